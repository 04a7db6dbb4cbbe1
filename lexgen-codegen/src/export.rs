//! Writes the drawings that `#[lexgen(export_dir = "..")]` asks for.

use std::path::Path;
use std::{fs, io};

use crate::diagnostic::{Diagnostics, printable};
use crate::grammar::{Export, Grammar};
use crate::machine;

pub(crate) fn export(grammar: &Grammar, export: &Export, diagnostics: &mut Diagnostics) {
    let Some(drawing) = machine::draw(&grammar.spec, machine::View::default(), diagnostics) else {
        return;
    };
    let path =
        Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&export.path);
    let formats = [("dot", drawing.to_dot()), ("mmd", drawing.to_mermaid())];
    let name = grammar.token.ident.to_string().to_lowercase();
    let files: Vec<_> =
        match formats.iter().find(|(ending, _)| path.extension() == Some(ending.as_ref())) {
            Some((_, text)) => vec![(path, text)],
            None => formats
                .iter()
                .map(|(ending, text)| (path.join(format!("{name}.{ending}")), text))
                .collect(),
        };
    for (file, text) in files {
        // A drawing is no reason to fail a build, which may run on a copy that is read-only.
        if let Err(error) = write_if_changed(&file, text) {
            let file = printable(&file.to_string_lossy());
            diagnostics.warn(export.span, format!("cannot write `{file}`: {error}"));
        }
    }
}

fn write_if_changed(file: &Path, text: &str) -> io::Result<()> {
    // Reading a pipe would wait for ever.
    if file.is_file() && fs::read(file).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(file, text)
}
