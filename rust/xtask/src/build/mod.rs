//! `cargo xtask build`: makes the add-on complete and copies it into the demo.

mod compile;
pub mod inspect;
mod universal;

use std::fs;
use std::path::Path;

use anyhow::Result;

use self::compile::Linker;
use crate::platform::Platform;
use crate::workspace::Workspace;
use crate::{files, tools};

#[derive(clap::Args, Clone, Default)]
#[group(skip)]
pub struct Options {
    /// Build with debug checks, and with bindings for the whole engine, which later edits reuse
    #[arg(long)]
    pub debug: bool,
    /// Cargo's profile: `release` is what ships, and `quick` optimises only the sound code
    #[arg(long, conflicts_with = "debug")]
    pub profile: Option<String>,
}

impl Options {
    /// These options, with the `quick` profile unless the user chose another.
    pub fn or_quick(&self) -> Self {
        Self {
            debug: self.debug,
            profile: self.profile.clone().or(Some("quick".into())),
        }
    }

    fn profile(&self) -> &str {
        match &self.profile {
            _ if self.debug => "dev",
            Some(profile) => profile,
            None => "release",
        }
    }

    fn is_for_shipping(&self) -> bool {
        !["dev", "quick"].contains(&self.profile())
    }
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

    /// Adds the library for another platform, unless nothing is to be built.
    pub fn provide_for(&self, workspace: &Workspace, platform: &Platform) -> Result<()> {
        if self.no_build {
            copy_into_demo(workspace)
        } else {
            cross(workspace, &self.build, platform)
        }
    }

    /// Whether this builds a library that must be fit for players' machines.
    pub fn builds_for_shipping(&self) -> bool {
        !self.no_build && self.build.is_for_shipping()
    }
}

/// Builds the library for this machine.
pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let platform = Platform::host()?;
    if cfg!(target_os = "linux") && options.is_for_shipping() {
        match tools::cargo_with_zig() {
            Ok(_) => return cross(workspace, options, platform),
            Err(error) => eprintln!("note: the library will need this system's glibc: {error:#}"),
        }
    }
    let library = compile::library(workspace, options, platform, None, Linker::System)?;
    install(workspace, &library, platform)
}

/// Builds the library for the players of `platform`, and checks that their systems can load it.
pub fn cross(workspace: &Workspace, options: &Options, platform: &Platform) -> Result<()> {
    let linker = Linker::for_platform(platform);
    let mut libraries = Vec::new();
    for target in platform.targets {
        libraries.push(compile::library(
            workspace,
            options,
            platform,
            Some(target),
            linker,
        )?);
    }
    let library = match &libraries[..] {
        [library] => library.clone(),
        slices => {
            let slices = slices.iter().map(fs::read).collect::<Result<Vec<_>, _>>()?;
            let path = workspace.fresh_output("universal.dylib")?;
            files::write(&path, universal::join(&slices)?)?;
            path
        }
    };
    println!("{}: {}", platform.name, inspect::check(&library, platform)?);
    install(workspace, &library, platform)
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
