//! The scanners in C, from the generators that were on PATH when this crate was built.
//!
//! They have no names for their kinds, which are numbered as in the other engines.

#[cfg(flex)]
mod flex;
#[cfg(re2c)]
mod re2c;
#[cfg(any(re2c, flex))]
mod scanner;

use interface::Engine;

/// Each generator, and whether it was there. A grammar's engines are in this order.
pub const GENERATORS: [(&str, bool); 2] = [("re2c", cfg!(re2c)), ("flex", cfg!(flex))];

macro_rules! engines {
    ($grammar:ident) => {
        &[
            #[cfg(re2c)]
            re2c::engine!($grammar),
            #[cfg(flex)]
            flex::engine!($grammar),
        ]
    };
}

pub const C: &[Engine] = engines!(c);
pub const JAVASCRIPT: &[Engine] = engines!(javascript);
pub const JSON: &[Engine] = engines!(json);
pub const PYTHON: &[Engine] = engines!(python);
pub const RUST: &[Engine] = engines!(rust);
pub const SQL: &[Engine] = engines!(sql);
