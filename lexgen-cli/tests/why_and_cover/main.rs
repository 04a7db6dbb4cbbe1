//! `lexgen why` and `lexgen cover`.

mod agreement;
#[path = "../common/mod.rs"]
mod common;
mod cover;
mod grammars;
mod places;
mod reasons;
mod wording;

use common::Folder;
use serde_json::Value;

/// A folder with `grammar`, and the name that it has there.
fn folder_with(grammar: &str) -> (Folder, &'static str) {
    let name = if grammar.contains("enum Token") { "t.rs" } else { "T.g4" };
    (Folder::with(&[(name, grammar)]), name)
}

/// What the command prints as JSON, unless it refuses.
fn json(folder: &Folder, arguments: &[&str]) -> Option<Value> {
    let output = folder.command(arguments).args(["--format", "json"]).output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    match output.status.code() {
        Some(0 | 1) => Some(serde_json::from_slice(&output.stdout).expect(&messages)),
        Some(2) => None,
        _ => panic!("{arguments:?} crashed: {messages}"),
    }
}

fn why(grammar: &str, input: impl AsRef<[u8]>, at: &str) -> Value {
    let (folder, name) = folder_with(grammar);
    folder.write("in", input);
    let arguments = ["why", name, "in", "--at", at];
    json(&folder, &arguments).unwrap_or_else(|| panic!("{}", folder.run(&arguments, "")))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap().try_into().unwrap()
}
