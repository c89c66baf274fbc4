//! The licences of the crates that are linked into the library.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::platform::Platform;
use crate::workspace::Workspace;
use crate::{files, process};

/// The licences that ask no more of a game than a notice.
const PERMISSIVE: [&str; 8] = [
    "MIT",
    "Apache-2.0",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "ISC",
    "Zlib",
    "Unicode-3.0",
    "Unlicense",
];
/// The one other licence, which `notices.txt` explains and links to.
const GODOT_LICENCE: &str = "MPL-2.0";

/// The text of the notices file. It is an error if a crate's licence does not suit a closed-source game.
pub fn compose(workspace: &Workspace, platforms: &[&Platform]) -> Result<String> {
    let mut notices = include_str!("notices.txt").to_owned();
    let mut holders = BTreeMap::<String, Vec<String>>::new();
    for package in linked_packages(workspace, platforms)? {
        let field = |key: &str| package[key].as_str().unwrap_or_default();
        let (name, licence) = (field("name"), field("license"));
        let is_godot = licence == GODOT_LICENCE && field("repository").contains("/godot-rust/");
        ensure!(
            is_godot || is_permissive(licence),
            "the licence of {name}, {licence:?}, is not one of {PERMISSIVE:?}"
        );
        writeln!(
            notices,
            "{name} {} ({licence}), {}",
            field("version"),
            field("repository")
        )?;

        let texts = licence_texts(
            Path::new(field("manifest_path"))
                .parent()
                .context("a crate needs a folder")?,
        )?;
        ensure!(
            is_godot || !texts.is_empty(),
            "{name} comes without the text of its licence"
        );
        for text in texts {
            holders.entry(text).or_default().push(name.into());
        }
    }
    let sections: BTreeSet<_> = holders
        .into_iter()
        .map(|(text, names)| (names.join(", "), text))
        .collect();
    for (names, text) in sections {
        write!(
            notices,
            "\n{rule}\n{names}\n{rule}\n\n{text}\n",
            rule = "-".repeat(79)
        )?;
    }
    Ok(notices)
}

/// Cargo's record of each linked crate but ours. Macros and build scripts leave no code of their own.
fn linked_packages(workspace: &Workspace, platforms: &[&Platform]) -> Result<Vec<Value>> {
    let mut tree = workspace.cargo();
    tree.args([
        "tree",
        "--package=blipkit-godot",
        "--edges=normal,no-proc-macro",
        "--prefix=none",
    ]);
    let mut metadata = workspace.cargo();
    metadata.args(["metadata", "--format-version=1"]);
    for cargo in [&mut tree, &mut metadata] {
        // The web's flags need nightly Rust, and do not change what is linked.
        cargo.env("CARGO_ENCODED_RUSTFLAGS", "");
    }
    for target in platforms.iter().flat_map(|platform| platform.targets) {
        tree.args(["--target", target]);
        metadata.args(["--filter-platform", target]);
    }
    let tree = process::output(&mut tree)?;
    let linked: BTreeSet<_> = tree
        .lines()
        .filter_map(|line| line.split_once(" v"))
        .map(|(name, rest)| (Some(name), rest.split(' ').next()))
        .collect();
    let metadata: Value = serde_json::from_str(&process::output(&mut metadata)?)?;
    let packages = metadata["packages"]
        .as_array()
        .context("Cargo listed no packages")?;
    Ok(packages
        .iter()
        .filter(|package| !package["source"].is_null())
        .filter(|package| linked.contains(&(package["name"].as_str(), package["version"].as_str())))
        .cloned()
        .collect())
}

fn licence_texts(folder: &Path) -> Result<Vec<String>> {
    let is_licence = |file: &Path| {
        let name = files::slashed(file).to_uppercase();
        ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"]
            .iter()
            .any(|start| name.starts_with(start))
    };
    let mut texts = Vec::new();
    for file in files::list(folder)?.iter().filter(|file| is_licence(file)) {
        texts.push(
            String::from_utf8_lossy(&fs::read(folder.join(file))?)
                .replace("\r\n", "\n")
                .trim_end()
                .into(),
        );
    }
    Ok(texts)
}

/// Whether each part of an SPDX expression offers a permissive choice. Brackets are read only where
/// they enclose such a choice, and any other form is refused.
fn is_permissive(expression: &str) -> bool {
    expression.replace('/', " OR ").split(" AND ").all(|part| {
        let choice = part
            .strip_prefix('(')
            .and_then(|part| part.strip_suffix(')'))
            .unwrap_or(part);
        !choice.contains(['(', ')'])
            && choice
                .split(" OR ")
                .any(|licence| PERMISSIVE.contains(&licence.trim()))
    })
}

#[test]
fn a_licence_passes_only_if_every_part_can_be_permissive() {
    for licence in [
        "MIT",
        "MIT/Apache-2.0",
        "GPL-3.0 OR MIT",
        "(MIT OR Apache-2.0) AND Unicode-3.0",
    ] {
        assert!(is_permissive(licence), "{licence}");
    }
    for licence in [
        "",
        "GPL-3.0",
        "MPL-2.0",
        "MIT AND LGPL-2.1",
        "(MIT OR Zlib) AND GPL-2.0",
    ] {
        assert!(!is_permissive(licence), "{licence}");
    }
}

#[test]
fn the_notices_name_what_any_platform_links_and_no_tool() -> Result<()> {
    let notices = compose(&Workspace::find()?, &crate::platform::ALL.each_ref())?;
    let lists = |name: &str| {
        notices
            .lines()
            .any(|line| line.starts_with(&format!("{name} ")))
    };
    assert!(
        lists("godot-core")
            && lists("parking_lot")
            && notices.contains("Permission is hereby granted")
    );
    assert!(
        !lists("godot-macros") && !lists("proptest") && !lists("clap") && !lists("blipkit-core")
    );
    Ok(())
}
