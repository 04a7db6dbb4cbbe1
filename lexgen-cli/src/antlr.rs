//! `lexgen hooks` and `lexgen vocabulary`.

use std::io::Write;

use lexgen_build::__cli::Loaded;

use crate::failure::{Answer, Failure};
use crate::grammar::{Files, Names};
use crate::terminal;

#[derive(clap::Args)]
pub struct HookArguments {
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    names: Names,
}

pub fn hooks(
    HookArguments { files, names }: &HookArguments,
    out: &mut impl Write,
) -> Result<Answer, Failure> {
    let loaded = Loaded::from_file(&names.given_to(files.antlr_file("hooks")?.hooks("Context")))?;
    terminal::messages(&loaded.report()?);
    out.write_all(loaded.skeleton().unwrap_or_default().as_bytes())?;
    Ok(Answer::Yes)
}

pub fn vocabulary(files: &Files, out: &mut impl Write) -> Result<Answer, Failure> {
    // Code changes no number, so it is no obstacle.
    let loaded = Loaded::from_file(&files.antlr_file("a vocabulary")?.hooks("Context"))?;
    terminal::messages(&loaded.report()?);
    let unknown = || Failure::Other("the numbers depend on the grammar's `tokenVocab`".into());
    out.write_all(loaded.vocabulary().ok_or_else(unknown)?.as_bytes())?;
    Ok(Answer::Yes)
}
