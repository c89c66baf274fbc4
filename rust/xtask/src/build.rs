//! `cargo xtask build`: makes the add-on complete and copies it into the demo.

use std::env::consts::{ARCH, DLL_EXTENSION, OS};
use std::path::PathBuf;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::workspace::Workspace;
use crate::{files, process};

#[derive(clap::Args, Default)]
#[group(skip)]
pub struct Options {
    /// Build without optimisation, which is quicker
    #[arg(long)]
    pub debug: bool,
}

pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let library = compile(workspace, options)?;
    let place = format!("bin/{OS}/libblipkit.{ARCH}.{DLL_EXTENSION}");
    files::install(&library, &workspace.addon().join(place))?;
    copy_into_demo(workspace)?;
    println!("Built {}", workspace.addon().display());
    Ok(())
}

/// Brings the demo's copy of the add-on up to date.
pub fn copy_into_demo(workspace: &Workspace) -> Result<()> {
    files::mirror(&workspace.addon(), &workspace.demo().join("addons/blipkit"))
}

/// Builds the library and returns where Cargo put it.
fn compile(workspace: &Workspace, options: &Options) -> Result<PathBuf> {
    let mut cargo = workspace.cargo();
    cargo.args([
        "build",
        "--package=blipkit-godot",
        "--message-format=json-render-diagnostics",
    ]);
    if !options.debug {
        cargo.arg("--release");
    }
    process::output(&mut cargo)?
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        .filter(|message| message["target"]["name"] == "blipkit")
        .flat_map(|message| message["filenames"].as_array().cloned().unwrap_or_default())
        .filter_map(|name| name.as_str().map(PathBuf::from))
        .find(|file| files::has_extension(file, DLL_EXTENSION))
        .context("Cargo built no library")
}
