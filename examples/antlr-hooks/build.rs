//! Turns the grammar into `$OUT_DIR/TaskLexer.rs`, which calls the hooks of `src/hooks.rs`.

fn main() -> Result<(), lexgen_build::Error> {
    lexgen_build::GrammarFile::new("src/TaskLexer.g4").hooks("crate::hooks::Context").compile()
}
