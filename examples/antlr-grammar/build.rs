//! Turns the grammar into `$OUT_DIR/Settings.rs`.

fn main() -> Result<(), lexgen_build::Error> {
    lexgen_build::compile("src/Settings.g4")
}
