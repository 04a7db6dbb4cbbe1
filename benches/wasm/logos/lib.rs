//! The iterator of logos, for `run.mjs`.

macro_rules! lexers {
    ($($grammar:tt)+) => {
        interface::derive_iterator_filler!(logos, Logos, $($grammar)+);
    };
}

macro_rules! fillers {
    ($grammar:ident) => {
        &[$grammar::ITERATOR]
    };
}

#[path = "../exports.rs"]
mod exports;
