//! `cargo xtask package`: the add-on as a zip file for Godot's Asset Library.

mod notices;

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::platform::{self, Platform};
use crate::workspace::Workspace;
use crate::{build, files};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Packs the add-on with the libraries of all platforms that have been built, and returns the zip file.
pub fn run(workspace: &Workspace, options: &build::Choice) -> Result<PathBuf> {
    options.provide(workspace)?;
    let addon = workspace.addon();
    let platforms: Vec<&Platform> = platform::ALL
        .iter()
        .filter(|platform| addon.join(platform.library).exists())
        .collect();
    ensure!(
        !platforms.is_empty(),
        "{} holds no library: run `cargo xtask build`",
        addon.display()
    );

    for platform in &platforms {
        match build::inspect::check(&addon.join(platform.library), platform) {
            Err(error) if options.builds_for_shipping() => return Err(error),
            Err(error) => eprintln!("warning: {error:#}"),
            Ok(_) => {}
        }
    }

    let mut contents = BTreeMap::new();
    for file in files::list(&addon)? {
        // A game that holds SunVox owes it a credit, so users add it by choice.
        if !file.starts_with(crate::sunvox::FOLDER) {
            contents.insert(file.clone(), fs::read(addon.join(file))?);
        }
    }
    contents.insert("LICENSE".into(), fs::read(workspace.root.join("LICENSE"))?);
    contents.insert(
        "NOTICES.txt".into(),
        notices::compose(workspace, &platforms)?.into(),
    );

    let path = workspace.fresh_output(&format!("blipkit-{VERSION}.zip"))?;
    write_zip(&path, &contents)?;
    let names: Vec<_> = platforms.iter().map(|platform| platform.name).collect();
    println!(
        "Packed the add-on for {} into\n{}",
        names.join(", "),
        path.display()
    );
    Ok(path)
}

/// The entries are sorted and undated, so the same files give the same zip.
fn write_zip(path: &Path, contents: &BTreeMap<PathBuf, Vec<u8>>) -> Result<()> {
    let mut zip = ZipWriter::new(File::create(path)?);
    for (file, bytes) in contents {
        zip.start_file(
            format!("addons/blipkit/{}", files::slashed(file)),
            SimpleFileOptions::default(),
        )?;
        zip.write_all(bytes)?;
    }
    // The Asset Library drops a top folder that holds everything, so `addons` must not be alone.
    zip.start_file("blipkit_readme.txt", SimpleFileOptions::default())?;
    zip.write_all(include_bytes!("readme.txt"))?;
    zip.finish()?;
    Ok(())
}

#[test]
fn the_plugin_has_the_version_of_the_crates() -> Result<()> {
    let plugin = fs::read_to_string(Workspace::find()?.addon().join("plugin.cfg"))?;
    assert!(plugin.contains(&format!("version=\"{VERSION}\"")));
    Ok(())
}
