//! `lexgen generate`.

use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::path::PathBuf;

use lexgen_build::__cli::replace_if_changed;

use crate::failure::{Answer, Failure, shown};
use crate::{grammar, terminal};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: grammar::ForCode,
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and exit with 1 unless the file is up to date
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Answer, Failure> {
    let loaded = arguments.grammar.load()?;
    let target = arguments.output.as_ref().filter(|path| path.as_os_str() != "-");
    if let Some(path) = target.filter(|path| loaded.is_read_from(path)) {
        return Err(Failure::Other(format!(
            "the output would overwrite the grammar `{}`",
            shown(path)
        )));
    }
    let generated = if arguments.check { loaded.without_drawings() } else { loaded }.generate()?;
    terminal::messages(&generated.warnings);
    match (target, arguments.check) {
        (None, false) => out.write_all(generated.code.as_bytes())?,
        (None, true) => {
            return Err(Failure::Other("`--check` needs a file to compare with".into()));
        }
        (Some(path), false) => match replace_if_changed(path, &generated.code) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {}
            other => other.map_err(|error| Failure::file("write", path, &error))?,
        },
        (Some(path), true) => {
            // A device may have no end, and no line ending makes the code twice as long.
            let (mut old, most) = (Vec::new(), 2 * generated.code.len() as u64);
            match File::open(path).and_then(|file| file.take(most).read_to_end(&mut old)) {
                Err(error) if error.kind() != ErrorKind::NotFound => {
                    return Err(Failure::file("read", path, &error));
                }
                _ => {}
            }
            // Git may have checked the file out with other line endings.
            if String::from_utf8_lossy(&old).replace("\r\n", "\n") != generated.code {
                terminal::say(&format!(
                    "`{}` is not up to date; run this without `--check`",
                    shown(path)
                ));
                return Ok(Answer::No);
            }
        }
    }
    Ok(Answer::Yes)
}
