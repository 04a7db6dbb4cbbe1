//! Generates the lexers that the tests compile and run.

#[path = "src/vocabulary.rs"]
mod vocabulary;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=grammars");
    for entry in std::fs::read_dir("grammars")? {
        lexgen_build::compile(entry?.path())?;
    }
    lexgen_build::Builder::new("Token")
        .skip(r"\s+")
        .token("Let", "let")
        .regex("Name", "[a-z]+")
        .compile("words")?;

    let blank = lexgen_build::Builder::new("Token").skip(" ");
    let add = |builder: lexgen_build::Builder, (name, word)| builder.token(name, word);
    let hosted = vocabulary::words().fold(blank.clone().ignore_case_in_all(), add);
    hosted.regex("Name", "[a-z][a-z0-9_]*").compile("hosted_keywords")?;
    vocabulary::words().take(vocabulary::BARE_COUNT).fold(blank, add).compile("bare_keywords")?;
    Ok(())
}
