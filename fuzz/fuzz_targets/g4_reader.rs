//! Any bytes as an ANTLR grammar.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lexgen_fuzz::generate("Fuzzed.g4", bytes));
