//! From an automaton back to a regex.
