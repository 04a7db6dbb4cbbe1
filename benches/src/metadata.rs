//! Asks cargo where the benchmark's dependencies and its target folder are.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::Result;

pub struct Metadata(Value);

pub struct Package {
    pub version: String,
    pub folder: PathBuf,
}

impl Metadata {
    pub fn query() -> Result<Self> {
        let output = Command::new(env!("CARGO"))
            .args(["metadata", "--format-version", "1"])
            .args(["--manifest-path", env!("CARGO_MANIFEST_PATH")])
            .stderr(Stdio::inherit())
            .output()
            .map_err(|error| format!("cannot run cargo: {error}"))?;
        if !output.status.success() {
            return Err("`cargo metadata` failed".into());
        }
        Ok(Self(serde_json::from_slice(&output.stdout)?))
    }

    pub fn target_folder(&self) -> Result<&Path> {
        string(&self.0, "target_directory").map(Path::new)
    }

    /// A direct dependency. Other packages may bring in other versions under the same name.
    pub fn dependency(&self, name: &str) -> Result<Package> {
        let resolve = &self.0["resolve"];
        let direct = items(&resolve["nodes"])
            .find(|node| node["id"] == resolve["root"])
            .map_or(&Value::Null, |root| &root["dependencies"]);
        let package = items(&self.0["packages"])
            .find(|package| package["name"] == name && items(direct).any(|id| *id == package["id"]))
            .ok_or_else(|| format!("`cargo metadata` lists no dependency `{name}`"))?;
        let mut folder = PathBuf::from(string(package, "manifest_path")?);
        folder.pop();
        Ok(Package { version: string(package, "version")?.to_owned(), folder })
    }
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

fn string<'v>(object: &'v Value, key: &str) -> Result<&'v str> {
    Ok(object[key].as_str().ok_or_else(|| format!("`cargo metadata` gave no `{key}`"))?)
}
