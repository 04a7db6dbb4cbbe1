//! Generates the lexers that the tests compile and run.

#[path = "src/hostile.rs"]
mod hostile;
#[path = "src/vocabulary.rs"]
mod vocabulary;

use lexgen_build::GrammarFile;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=grammars");
    for entry in std::fs::read_dir("grammars")? {
        lexgen_build::compile(entry?.path())?;
    }
    GrammarFile::new("hooks/Scripted.g4").hooks("super::Script").compile()?;
    let awkward = GrammarFile::new("hooks/Awkward.g4").lib("hooks/shared");
    with_skeleton(awkward.enum_name("Kind").crate_path("crate::runtime"), "Awkward")?;
    with_skeleton(GrammarFile::new("hooks/NoCode.g4"), "NoCode")?;

    lexgen_build::Builder::new("Token")
        .skip(r"\s+")
        .token("Let", "let")
        .regex("Name", "[a-z]+")
        .compile("words")?;

    lexgen_build::Builder::new("Token")
        .skip(" +")
        .mode("*")
        .declare_mode("query")
        .extends("default")
        .regex("Name", r"\b[a-z]+")
        .token("Slash", "/")
        .after(["Name", "Close"])
        .regex("Pattern", "/[^/]+/")
        .not_after(["Name", "Close"])
        .regex("LongText", r"\[(?<level>=*)\[")
        .until("]{level}]")
        .regex("Length", "(?<amount>[0-9]+)(?<unit>px|em)?")
        .describe("a length")
        .token("Yield", "yield")
        .mode("query")
        .token("Open", "(")
        .push("query")
        .token("Close", ")")
        .not_preceded_by(" ")
        .compile("built_context")?;

    let blank = lexgen_build::Builder::new("Token").skip(" ");
    let add = |builder: lexgen_build::Builder, (name, word)| builder.token(name, word);
    let hosted = vocabulary::words().fold(blank.clone().ignore_case_in_all(), add);
    hosted.regex("Name", "[a-z][a-z0-9_]*").compile("hosted_keywords")?;
    vocabulary::words().take(vocabulary::BARE_COUNT).fold(blank, add).compile("bare_keywords")?;

    let add_mode = |builder: lexgen_build::Builder, number: usize| {
        let mode = if number == 0 { "default".into() } else { number.to_string() };
        let next = if number == 59 { "default".into() } else { (number + 1).to_string() };
        let builder = builder.skip(" ").mode(&mode).token("If", "if").mode(&mode);
        builder.regex("Name", "[a-z]+").mode(&mode).switch(next)
    };
    (0..60).fold(lexgen_build::Builder::new("Token"), add_mode).compile("many_modes")?;
    hostile::generate_into(std::env::var("OUT_DIR")?.as_ref())
}

/// Also writes what `lexgen hooks` prints.
fn with_skeleton(file: GrammarFile, name: &str) -> Result<(), Box<dyn std::error::Error>> {
    let file = file.hooks("super::Context");
    file.compile()?;
    let skeleton =
        lexgen_build::__cli::Loaded::from_file(&file)?.skeleton().ok_or("no skeleton")?;
    Ok(std::fs::write(format!("{}/{name}Skeleton.rs", std::env::var("OUT_DIR")?), skeleton)?)
}
