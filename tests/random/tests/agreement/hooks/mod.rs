//! Lexers with hooks agree with a path-by-path reference, however they are run.

mod compiled;
mod cuts;
mod shown;
mod trial;
mod whole;
