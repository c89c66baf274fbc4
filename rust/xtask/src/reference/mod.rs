//! `cargo xtask reference`: the class reference in `doc/`, made from the editor's help pages.

mod class;
mod markup;
mod page;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use self::class::Class;
use crate::files;
use crate::workspace::Workspace;

const SOURCE: &str = "rust/godot/help";
const OUTPUT: &str = "doc/reference";

pub fn write(workspace: &Workspace) -> Result<()> {
    let (pages, folder) = (pages(workspace)?, workspace.root.join(OUTPUT));
    for (name, text) in &pages {
        files::write(&folder.join(name), text)?;
    }
    for file in files::list(&folder)? {
        if !pages.contains_key(&file) {
            fs::remove_file(folder.join(file))?;
        }
    }
    println!("Wrote {} pages to {}", pages.len(), folder.display());
    Ok(())
}

/// Fails unless [`write`] would change nothing.
pub fn check(workspace: &Workspace) -> Result<()> {
    let (mut pages, folder) = (pages(workspace)?, workspace.root.join(OUTPUT));
    let mut stale = Vec::new();
    for file in files::list(&folder)? {
        let text = fs::read_to_string(folder.join(&file))?;
        if pages.remove(&file) != Some(text) {
            stale.push(file);
        }
    }
    stale.extend(pages.into_keys());
    ensure!(
        stale.is_empty(),
        "{OUTPUT} differs from {SOURCE} in {stale:?}; run `cargo xtask reference`"
    );
    Ok(())
}

/// The text of each file of the reference.
fn pages(workspace: &Workspace) -> Result<BTreeMap<PathBuf, String>> {
    let folder = workspace.root.join(SOURCE);
    let mut classes = Vec::new();
    for file in files::list(&folder)? {
        if files::has_extension(&file, "xml") {
            let class = Class::parse(&fs::read_to_string(folder.join(&file))?);
            classes.push(class.with_context(|| format!("in {SOURCE}/{}", file.display()))?);
        }
    }
    let mut pages = BTreeMap::from([("README.md".into(), page::index(&classes)?)]);
    for class in &classes {
        let text =
            page::of(class, &classes).with_context(|| format!("in {SOURCE}/{}.xml", class.name))?;
        pages.insert(format!("{}.md", class.name).into(), text);
    }
    Ok(pages)
}
