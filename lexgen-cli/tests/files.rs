//! Which files the command writes, and how.

mod common;

use common::Folder;

const DONE: &str = "[exit 0]\n";

#[test]
fn only_generating_writes_drawings() {
    let grammar = "#[lexgen(export_dir = \"graphs\")] enum Token { #[token(\"a\")] A }";
    let folder = Folder::with(&[("t.rs", grammar), ("input", "a")]);
    let run = |arguments: &[&str]| {
        let output = folder.command(arguments).env_remove("CARGO_MANIFEST_DIR").output().unwrap();
        (output.status.code(), folder.path("graphs").exists())
    };
    assert_eq!(run(&["generate", "t.rs", "-o", "out.rs", "--check"]), (Some(1), false));
    assert_eq!(run(&["check", "t.rs"]), (Some(0), false));
    assert_eq!(run(&["graph", "t.rs"]), (Some(0), false));
    assert_eq!(run(&["tokens", "t.rs", "input"]), (Some(0), false));
    assert!(!folder.path("out.rs").exists());
    assert_eq!(run(&["generate", "t.rs", "-o", "out.rs"]), (Some(0), true));
}

#[test]
fn a_folder_is_no_output() {
    let folder = Folder::with(&[("A.g4", "lexer grammar A; A: 'a';")]);
    let printed = folder.run(&["generate", "A.g4", "-o", "."], "");
    assert!(
        printed.starts_with("error: cannot write `.`") && !printed.ends_with(DONE),
        "{printed}"
    );
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, File, Permissions};
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    use std::process::Command;

    use super::{DONE, Folder};

    fn folder_and_code() -> (Folder, String) {
        let folder = Folder::with(&[("A.g4", "lexer grammar A; A: 'a';")]);
        let code = folder.run(&["generate", "A.g4"], "").strip_suffix(DONE).unwrap().to_owned();
        (folder, code)
    }

    fn generate(folder: &Folder, output: &str) -> String {
        folder.run(&["generate", "A.g4", "-o", output], "")
    }

    #[test]
    fn links_stay_and_their_target_is_written() {
        let (folder, code) = folder_and_code();
        fs::create_dir(folder.path("sub")).unwrap();
        symlink("sub/second", folder.path("first")).unwrap();
        symlink("../target.rs", folder.path("sub/second")).unwrap();
        assert_eq!(generate(&folder, "first"), DONE);
        assert_eq!(folder.read("target.rs"), code);

        folder.write("target.rs", "old");
        fs::set_permissions(folder.path("target.rs"), Permissions::from_mode(0o640)).unwrap();
        assert_eq!(generate(&folder, "first"), DONE);
        assert_eq!(folder.read("target.rs"), code);
        assert_eq!(
            folder.path("target.rs").metadata().unwrap().permissions().mode() & 0o777,
            0o640
        );
        assert!(folder.path("first").is_symlink() && folder.path("sub/second").is_symlink());
    }

    #[test]
    fn a_link_to_itself_or_to_the_grammar_is_refused() {
        let (folder, _) = folder_and_code();
        symlink("circle", folder.path("circle")).unwrap();
        symlink("A.g4", folder.path("grammar")).unwrap();
        assert!(generate(&folder, "circle").contains("too many levels of symbolic links"));
        assert!(generate(&folder, "grammar").contains("would overwrite the grammar"));
    }

    #[test]
    fn a_pipe_is_written_to() {
        let (folder, code) = folder_and_code();
        let pipe = folder.path("pipe");
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let mut child = folder.command(&["generate", "A.g4", "-o", "pipe"]).spawn().unwrap();
        assert_eq!(folder.read("pipe"), code);
        assert!(child.wait().unwrap().success() && pipe.metadata().unwrap().file_type().is_fifo());
    }

    #[test]
    fn an_open_file_is_written_to() {
        let (folder, code) = folder_and_code();
        symlink("/dev/fd/1", folder.path("stdout")).unwrap();
        assert_eq!(generate(&folder, "stdout"), code.clone() + DONE);

        folder.write("log", "before\n");
        let log = File::options().append(true).open(folder.path("log")).unwrap();
        let mut command = folder.command(&["generate", "A.g4", "-o", "stdout"]);
        assert!(command.stdout(log).status().unwrap().success());
        assert_eq!(folder.read("log"), format!("before\n{code}"));
    }

    #[test]
    fn a_check_reads_no_further_than_it_must() {
        let (folder, _) = folder_and_code();
        let printed = folder.run(&["generate", "A.g4", "-o", "/dev/zero", "--check"], "");
        assert!(printed.ends_with("[exit 1]\n"), "{printed}");
    }
}
