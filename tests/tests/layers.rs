//! The runtime's imports run one way, as docs/architecture.md draws them.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 9] =
    ["probe", "text", "error", "automaton", "engine", "lexer", "adapters", "stream", "generated"];

fn files(path: &Path) -> Vec<PathBuf> {
    fs::read_dir(path).map_or_else(
        |_| vec![path.with_extension("rs")],
        |entries| entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
    )
}

#[test]
fn each_layer_imports_only_from_those_below_it() {
    let (root, mut count) = (Path::new("../lexgen-core/src"), 0);
    for (height, layer) in LAYERS.iter().enumerate() {
        // Its tests use the crate from above.
        for file in files(&root.join(layer)).iter().filter(|file| !file.ends_with("linear_time.rs"))
        {
            let text = fs::read_to_string(file).unwrap();
            for import in text.lines().filter_map(|line| line.split_once("use crate::")) {
                let from = import.1.split([':', ';']).next().unwrap();
                let is_macro =
                    *layer == "generated" && (from == "{" || from.starts_with("__lexgen"));
                let is_below = LAYERS[..=height].contains(&from) && from != "generated";
                assert!(is_below || is_macro, "{} imports {}", file.display(), import.1);
                count += 1;
            }
        }
    }
    assert!(count > 100, "only {count} imports were found");
}
