//! The engines that lexgen is compared with, and the interface that all engines share.
//!
//! They take minutes to compile. In a crate of their own, a change to lexgen does not rebuild them.

mod derive;
mod engine;
#[cfg(re2c)]
mod re2c;
mod text;

pub use engine::{Checksum, Engine, Lexeme};
pub use text::Text;

macro_rules! lexers {
    ($($grammar:tt)+) => {
        crate::derive_engine!(logos, Logos, $($grammar)+);
    };
}

#[path = "../../grammars/c.rs"]
mod c;
#[path = "../../grammars/json.rs"]
mod json;
#[path = "../../grammars/rust.rs"]
mod rust;
#[path = "../../grammars/sql.rs"]
mod sql;

/// Whether re2c was on PATH when this crate was built.
pub const HAS_RE2C: bool = cfg!(re2c);

pub struct Baselines {
    pub logos: Engine,
    pub re2c: Option<Engine>,
}

macro_rules! baselines {
    ($grammar:ident, $plain_loop:ident, $next:ident) => {
        Baselines {
            logos: $grammar::ENGINE,
            #[cfg(re2c)]
            re2c: Some(re2c::engine!($plain_loop, $next, $grammar::ENGINE.kinds)),
            #[cfg(not(re2c))]
            re2c: None,
        }
    };
}

pub static C: Baselines = baselines!(c, c_plain_loop, c_next);
pub static RUST: Baselines = baselines!(rust, rust_plain_loop, rust_next);
pub static JSON: Baselines = baselines!(json, json_plain_loop, json_next);
pub static SQL: Baselines = baselines!(sql, sql_plain_loop, sql_next);
/// A scanner in C has no counterpart of a token's field.
pub static C_WITH_TEXT: Baselines = Baselines { logos: c::with_text::ENGINE, re2c: None };
