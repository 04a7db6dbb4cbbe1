//! A .g4 grammar's code, run as hooks. `tests/random` compares many more grammars with a reference.

mod actions;
mod chunks;
mod going_back;
mod made_tokens;
mod panics;
mod predicates;
mod reading;
mod script;
mod skeletons;
mod steering;
mod streams;
mod time;

/// One lexer is generated with this path for the runtime.
use lexgen as runtime;
