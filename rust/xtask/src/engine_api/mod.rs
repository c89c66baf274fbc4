//! Godot's API files, as the `gdextension-api` crate ships them for each version.
//!
//! They tell which part of the engine the library needs bindings for, and whether the library and
//! the editor's scripts use anything that one of the supported versions lacks.

mod library;
mod scripts;
mod subset;
#[cfg(test)]
mod tests;
mod tokens;

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::workspace::Workspace;
use crate::{files, process};

/// The versions that BlipKit supports. The library is compiled against the first.
const VERSIONS: [&str; 4] = ["4.4", "4.5", "4.6", "4.7"];

/// One version's `extension_api.json`.
struct Api {
    version: &'static str,
    json: Value,
    /// Each class's list in `json`, and its place in that list.
    places: HashMap<String, (&'static str, usize)>,
}

impl Api {
    fn new(version: &'static str, json: Value) -> Self {
        let mut places = HashMap::new();
        for kind in ["builtin_classes", "classes"] {
            for (index, class) in list(&json[kind]).iter().enumerate() {
                places.insert(name(class).to_owned(), (kind, index));
            }
        }
        Self {
            version,
            json,
            places,
        }
    }

    fn class(&self, name: &str) -> Option<&Value> {
        let (kind, index) = self.places.get(name)?;
        Some(&self.json[kind][index])
    }

    /// The class and all that it inherits from.
    fn lineage(&self, class: &str) -> impl Iterator<Item = &Value> {
        std::iter::successors(self.class(class), |class| {
            self.class(class["inherits"].as_str()?)
        })
    }

    /// A method, property, signal, constant or enum of `class`, which may be inherited.
    fn member(&self, class: &str, member: &str) -> Option<&Value> {
        self.lineage(class)
            .flat_map(members)
            .find(|found| name(found) == member)
    }
}

fn members(class: &Value) -> impl Iterator<Item = &Value> {
    let values = list(&class["enums"])
        .iter()
        .flat_map(|item| list(&item["values"]));
    [
        "methods",
        "properties",
        "members",
        "signals",
        "constants",
        "enums",
    ]
    .into_iter()
    .flat_map(|kind| list(&class[kind]))
    .chain(values)
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn name(value: &Value) -> &str {
    value["name"].as_str().unwrap_or_default()
}

/// The source folders of the crates in the lock file.
struct Crates(Value);

impl Crates {
    fn find(workspace: &Workspace) -> Result<Self> {
        let metadata = process::output(workspace.cargo().args([
            "metadata",
            "--format-version=1",
            "--filter-platform=host-tuple",
        ]))?;
        Ok(Self(serde_json::from_str(&metadata)?))
    }

    fn source(&self, wanted: &str) -> Result<PathBuf> {
        let manifest = list(&self.0["packages"])
            .iter()
            .find(|package| name(package) == wanted)
            .and_then(|package| package["manifest_path"].as_str())
            .with_context(|| format!("the lock file has no {wanted}"))?;
        Ok(Path::new(manifest).with_file_name("src"))
    }

    fn api(&self, version: &'static str) -> Result<Api> {
        let folder = self.source("gdextension-api")?.join(version);
        let bytes = fs::read(folder.join("extension_api.json"))
            .with_context(|| format!("cannot read the API of Godot {version}"))?;
        Ok(Api::new(version, serde_json::from_slice(&bytes)?))
    }

    /// The part of `api` that our code and the hand-written code of the `godot` crate name.
    fn used(&self, api: &Api) -> Result<Value> {
        let mut words = BTreeSet::new();
        for source in ["blipkit-godot", "godot", "godot-core", "godot-macros"] {
            for text in texts(&self.source(source)?, "rs")?.values() {
                words.extend(subset::words(text).map(str::to_owned));
            }
        }
        Ok(subset::of(api, &words))
    }
}

/// The files under `folder` that have the `extension`, by their relative paths.
fn texts(folder: &Path, extension: &str) -> Result<HashMap<PathBuf, String>> {
    let mut texts = HashMap::new();
    for file in files::list(folder)? {
        if files::has_extension(&file, extension) {
            let text = fs::read_to_string(folder.join(&file))?;
            texts.insert(file, text);
        }
    }
    Ok(texts)
}

/// Writes an API file with only what the library uses, and returns its path.
///
/// Bindings for the whole engine take most of a build's time, and most of the library's size.
pub fn write_used(workspace: &Workspace) -> Result<PathBuf> {
    let crates = Crates::find(workspace)?;
    let text = crates.used(&crates.api(VERSIONS[0])?)?.to_string();
    // Cargo makes the bindings again when the path changes, and does not look at the file.
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let path = workspace
        .outputs()
        .join(format!("api/{:x}.json", hasher.finish()));
    files::write(&path, text)?;
    Ok(path)
}

/// Fails if the library or a script of the add-on uses what a supported version of Godot lacks.
pub fn check(workspace: &Workspace) -> Result<()> {
    let crates = Crates::find(workspace)?;
    let apis = VERSIONS.map(|version| crates.api(version));
    let apis = apis.into_iter().collect::<Result<Vec<_>>>()?;
    let mut problems = library::problems(&crates.used(&apis[0])?, &apis[1..]);

    let help = texts(&workspace.root.join("rust/godot/help"), "xml")?;
    let own_members = help.values().flat_map(|page| {
        let after_names = page.split(" name=\"").skip(1);
        after_names.filter_map(|rest| rest.split('"').next())
    });
    let scripts = texts(&workspace.addon(), "gd")?;
    problems.extend(scripts::problems(&scripts, own_members, &apis));
    ensure!(problems.is_empty(), "{}", problems.join("\n"));
    println!("Godot {} have all that is used", VERSIONS.join(", "));
    Ok(())
}
