//! Lexers whose names, literals, comments and file names try to be more than text.

use std::error::Error;
use std::fs;
use std::path::Path;

/// Ends a comment and a string, steers a terminal, and turns the direction of writing.
pub const TEXT: &str = "*/ \"\u{1B}[31m\u{9B}\u{202E}\u{2066}é";

/// Generates the lexers into `folder`, for the tests to compile.
#[allow(clippy::missing_errors_doc)]
pub fn generate_into(folder: &Path) -> Result<(), Box<dyn Error>> {
    let lines = format!("{TEXT}\n\r\\");
    let built = lexgen_build::Builder::new("Token")
        .attribute(format!("#[doc = {lines:?}]"))
        .token("Größe", &lines)
        .push(&lines)
        .skip_nested(TEXT, "\u{202C}")
        .mode(&lines);
    fs::write(folder.join("hostile_builder.rs"), built.generate()?)?;

    let antlr = format!("grammar Ü; // {TEXT}\nr: '{TEXT}';\nÄ: [\u{202E}\"];");
    let rust = format!(
        "/// {TEXT}\npub const RAW: (&str, char) = (r#\"{TEXT}\"#, '\u{202E}');\n\
         #[doc = {lines:?}]\npub enum Token {{ #[token(r#\"{TEXT}\"#)] Text }}"
    );
    // Windows allows no quote, star or control character in a file's name.
    let stem = if cfg!(windows) { "ä \u{202E}".into() } else { lines.replace('/', "") };
    for (ending, text) in [("g4", antlr), ("rs", rust)] {
        let path = folder.join(format!("{stem}.{ending}"));
        fs::write(&path, text)?;
        fs::write(folder.join(format!("hostile_{ending}.rs")), lexgen_build::generate(&path)?)?;
    }
    Ok(())
}
