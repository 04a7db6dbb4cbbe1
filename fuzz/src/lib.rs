//! What must hold for any grammar file.

use lexgen_build::__cli::Loaded;
use lexgen_build::GrammarFile;
use lexgen_codegen::machine;

/// Low, so that the time goes into many small grammars.
const MAX_STATES: usize = 500;

/// Takes a file through the whole generator, and a .g4 grammar also with hooks.
///
/// # Panics
/// If rules with no error give no valid Rust, or the output has a character that steers a terminal.
pub fn generate(file_name: &str, contents: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(file_name);
    std::fs::write(&path, contents).unwrap();
    let file = GrammarFile::new(&path).max_states(MAX_STATES);
    check(&file.clone().ignore_code());
    if path.extension().is_some_and(|extension| extension == "g4") {
        check(&file.hooks("Context"));
    }
    // proc-macro2 would keep every text that it has parsed.
    proc_macro2::extra::invalidate_current_thread_spans();
}

fn check(file: &GrammarFile) {
    let mut loaded = match Loaded::from_file(file) {
        Ok(loaded) => loaded,
        Err(error) => return assert_is_text(&error.to_string()),
    };
    for grammar in &loaded.grammars {
        machine::compile(&grammar.spec, &mut loaded.diagnostics);
    }
    match loaded.report() {
        Err(error) => assert_is_text(&error.to_string()),
        Ok(warnings) => {
            for warning in warnings {
                assert_is_text(&warning.to_string());
            }
            let skeleton = loaded.skeleton().unwrap_or_default();
            let code = loaded.generate().expect("the rules have no error").code + &skeleton;
            assert!(syn::parse_file(&code).is_ok(), "this is not Rust:\n{code}");
            assert!(!code.contains(changes_direction), "rustc would refuse this:\n{code}");
        }
    }
}

fn assert_is_text(report: &str) {
    let steers = |c: char| c.is_control() && c != '\n' || changes_direction(c);
    assert!(!report.contains(steers), "{report:?}");
}

fn changes_direction(c: char) -> bool {
    matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
