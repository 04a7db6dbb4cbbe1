//! Has ANTLR generate its Java lexer for a grammar, and compiles that with its driver.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::file_stem;
use crate::Result;

const DRIVER: &str = include_str!("drivers/LexerDriver.java");
const TOOL: &str = "org.antlr.v4.Tool";

pub struct Antlr {
    pub version: String,
    pub java_version: String,
    jar: PathBuf,
    folder: PathBuf,
    class_path: OsString,
}

impl Antlr {
    /// Checks that the JDK and the jar work. Lexers will be generated in `folder`.
    pub fn find(jar: Option<&Path>, folder: PathBuf) -> Result<Self> {
        let jar = jar.ok_or("name ANTLR's complete jar with --antlr-jar or ANTLR_JAR")?;
        if !jar.is_file() {
            return Err(format!("there is no ANTLR jar at `{}`", jar.display()).into());
        }
        let jdk = |program| {
            output(Command::new(program).arg("--version"))
                .map_err(|error| format!("antlr needs a JDK, 11 or later, on PATH: {error}"))
        };
        let java_version = jdk("java")?.lines().next().unwrap_or_default().to_owned();
        jdk("javac")?;

        let banner = output(Command::new("java").arg("-cp").arg(jar).arg(TOOL))
            .map_err(|error| format!("`{}` is not ANTLR's complete jar: {error}", jar.display()))?;
        let number = banner.lines().next().and_then(|line| line.split_whitespace().last());
        Ok(Self {
            version: format!("ANTLR {}", number.unwrap_or_default()),
            java_version,
            class_path: env::join_paths([jar, &folder])?,
            jar: jar.to_owned(),
            folder,
        })
    }

    /// Replaces the previous lexer, and returns the name of the new one's class.
    pub fn generate(&self, grammar: &Path) -> Result<String> {
        if self.folder.exists() {
            fs::remove_dir_all(&self.folder)?;
        }
        fs::create_dir_all(&self.folder)?;
        let mut tool = Command::new("java");
        tool.arg("-cp").arg(&self.jar).arg(TOOL);
        tool.args(["-Dlanguage=Java", "-encoding", "UTF-8", "-no-listener", "-Xexact-output-dir"]);
        output(tool.arg("-o").arg(&self.folder).arg(grammar))?;

        // A combined grammar adds `Lexer` to its name, and a lexer grammar does not.
        let stem = file_stem(grammar);
        let (class, lexer) = [format!("{stem}Lexer"), stem.into_owned()]
            .into_iter()
            .map(|class| (class.clone(), self.folder.join(class + ".java")))
            .find(|(_, lexer)| lexer.is_file())
            .ok_or_else(|| format!("ANTLR generated no lexer from `{}`", grammar.display()))?;

        let driver = self.folder.join("LexerDriver.java");
        fs::write(&driver, DRIVER)?;
        let mut javac = Command::new("javac");
        javac.args(["-encoding", "UTF-8", "-cp"]).arg(&self.jar).arg("-d").arg(&self.folder);
        output(javac.arg(&lexer).arg(driver))?;

        // The grammar's `@header` may have put the lexer in a package.
        let source = fs::read_to_string(lexer)?;
        let package = (source.lines())
            .find_map(|line| line.trim().strip_prefix("package ")?.split(';').next());
        Ok(package.map_or_else(|| class.clone(), |package| format!("{}.{class}", package.trim())))
    }

    pub fn driver(&self, class: &str) -> Command {
        let mut java = Command::new("java");
        java.arg("-cp").arg(&self.class_path).args(["LexerDriver", class]);
        java
    }
}

/// What the command printed. If it fails, the error holds its complaints.
fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.output().map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        let complaints = String::from_utf8_lossy(&output.stderr);
        return Err(
            format!("{program} failed ({})\n{}", output.status, complaints.trim_end()).into()
        );
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
