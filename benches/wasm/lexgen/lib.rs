//! lexgen's iterator and `tokenize`, for `run.mjs`.

macro_rules! lexers {
    ($($grammar:tt)+) => {
        interface::derive_iterator_filler!(lexgen, Lexgen, $($grammar)+);
        interface::derive_tokenizer!(TOKENIZE, tokenize, $($grammar)+);
    };
}

macro_rules! fillers {
    ($grammar:ident) => {
        &[$grammar::ITERATOR, $grammar::TOKENIZE]
    };
}

#[path = "../exports.rs"]
mod exports;
