//! The logos lexers, which all speeds are relative to.
//!
//! They take minutes to compile. In a crate of their own, a change to lexgen does not rebuild them.

macro_rules! lexers {
    ($($grammar:tt)+) => {
        interface::derive_engine!(logos, Logos, $($grammar)+);
        interface::derive_iterator_filler!(logos, Logos, $($grammar)+);
    };
}

#[path = "../../grammars/c.rs"]
pub mod c;
#[path = "../../grammars/javascript.rs"]
pub mod javascript;
#[path = "../../grammars/json.rs"]
pub mod json;
#[path = "../../grammars/python.rs"]
pub mod python;
#[path = "../../grammars/rust.rs"]
pub mod rust;
#[path = "../../grammars/sql.rs"]
pub mod sql;
