//! `cargo xtask build`: makes the add-on complete and copies it into the demo.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::platform::Platform;
use crate::workspace::Workspace;
use crate::{files, process};

#[derive(clap::Args, Default)]
#[group(skip)]
pub struct Options {
    /// Build without optimisation, which is quicker
    #[arg(long)]
    pub debug: bool,
}

/// The options of a task that needs the add-on, built or as it is.
#[derive(clap::Args)]
pub struct Choice {
    #[command(flatten)]
    build: Options,
    /// Use the library that is already in addons/blipkit
    #[arg(long)]
    no_build: bool,
}

impl Choice {
    /// Leaves the chosen add-on in `addons` and in the demo.
    pub fn provide(&self, workspace: &Workspace) -> Result<()> {
        if self.no_build {
            copy_into_demo(workspace)
        } else {
            run(workspace, &self.build)
        }
    }
}

/// Builds the library for this machine.
pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let platform = Platform::host()?;
    let library = compile(workspace, options, platform, None)?;
    install(workspace, &library, platform)
}

/// Builds the library for `platform`, whose Rust targets and linker must be installed.
pub fn cross(workspace: &Workspace, options: &Options, platform: &Platform) -> Result<()> {
    let libraries = platform
        .targets
        .iter()
        .map(|target| compile(workspace, options, platform, Some(target)));
    match &libraries.collect::<Result<Vec<_>>>()?[..] {
        [library] => install(workspace, library, platform),
        slices => {
            let universal = workspace.fresh_output("universal.dylib")?;
            process::run(
                Command::new("lipo")
                    .arg("-create")
                    .args(slices)
                    .arg("-output")
                    .arg(&universal),
            )?;
            install(workspace, &universal, platform)
        }
    }
}

/// Brings the demo's copy of the add-on up to date.
pub fn copy_into_demo(workspace: &Workspace) -> Result<()> {
    files::mirror(&workspace.addon(), &workspace.demo().join("addons/blipkit"))
}

fn install(workspace: &Workspace, library: &Path, platform: &Platform) -> Result<()> {
    files::install(library, &workspace.addon().join(platform.library))?;
    crate::sunvox::offer(workspace);
    copy_into_demo(workspace)?;
    println!(
        "Built {} for {}",
        workspace.addon().display(),
        platform.name
    );
    Ok(())
}

/// Builds the library and returns where Cargo put it.
fn compile(
    workspace: &Workspace,
    options: &Options,
    platform: &Platform,
    target: Option<&str>,
) -> Result<PathBuf> {
    let mut cargo = workspace.cargo();
    cargo.args([
        "build",
        "--package=blipkit-godot",
        "--message-format=json-render-diagnostics",
    ]);
    cargo.args(target.map(|target| format!("--target={target}")));
    if !options.debug {
        cargo.arg("--release");
    }
    if platform.name == "web" {
        // The standard library that comes with Rust is built without threads.
        cargo.args(["-Zbuild-std", "--features=godot/experimental-wasm"]);
    }
    let extension = Path::new(platform.library).extension();
    process::output(&mut cargo)?
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        .filter(|message| message["target"]["name"] == "blipkit")
        .flat_map(|message| message["filenames"].as_array().cloned().unwrap_or_default())
        .filter_map(|name| name.as_str().map(PathBuf::from))
        .find(|file| file.extension() == extension)
        .context("Cargo built no library")
}
