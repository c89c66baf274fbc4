//! Running Cargo on the library, for one target.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use super::Options;
use super::inspect::{INSTALL_NAME, NEWEST_GLIBC, oldest_macos};
use crate::platform::{Platform, System};
use crate::workspace::Workspace;
use crate::{engine_api, process, tools};

/// Added to the flags in `.cargo/config.toml`.
const WEB_THREADS: &str = r#"target.wasm32-unknown-emscripten.rustflags=["-Clink-arg=-pthread","-Ctarget-feature=+atomics"]"#;

#[derive(Clone, Copy, PartialEq)]
pub enum Linker {
    /// The one that Cargo chooses, or that its settings name.
    System,
    Zig,
}

impl Linker {
    pub fn for_platform(platform: &Platform) -> Self {
        match platform.system {
            System::Linux => Self::Zig,
            System::Windows if !cfg!(windows) => Self::Zig,
            System::MacOs if !cfg!(target_os = "macos") => Self::Zig,
            _ => Self::System,
        }
    }
}

/// Builds the library and returns where Cargo put it. Without a `target`, it is for this machine.
pub fn library(
    workspace: &Workspace,
    options: &Options,
    platform: &Platform,
    target: Option<&str>,
    linker: Linker,
) -> Result<PathBuf> {
    let mut cargo = match linker {
        Linker::System => workspace.cargo(),
        Linker::Zig => tools::cargo_with_zig()?,
    };
    cargo.current_dir(&workspace.root).args([
        if target.is_some() { "rustc" } else { "build" },
        "--package=blipkit-godot",
        "--message-format=json-render-diagnostics",
        "--profile",
        options.profile(),
    ]);
    if !options.debug {
        cargo
            .args(["--no-default-features", "--features=used-api"])
            .env("GDRUST_GODOT_API_JSON", engine_api::write_used(workspace)?);
    }
    if let Some(target) = target {
        aim(&mut cargo, platform.system, target, linker)?;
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

/// Adds the arguments and tools that `target` needs.
fn aim(cargo: &mut Command, system: System, target: &str, linker: Linker) -> Result<()> {
    cargo.arg(match system {
        System::Linux => format!("--target={target}.{}.{}", NEWEST_GLIBC.0, NEWEST_GLIBC.1),
        _ => format!("--target={target}"),
    });
    if let System::Web { threads } = system {
        // The standard library that comes with Rust is no side module, has no threads, and unwinds.
        cargo.args([
            "-Zbuild-std=std,panic_abort",
            "-Zbuild-std-features=",
            "--features=godot/experimental-wasm",
        ]);
        cargo.args(
            threads
                .then_some(["--config", WEB_THREADS])
                .into_iter()
                .flatten(),
        );
        tools::add_std_source(cargo)?;
        return tools::add_emscripten(cargo);
    }
    if !tools::has_std(target)? {
        cargo.arg("-Zbuild-std=std,panic_unwind");
        tools::add_std_source(cargo)?;
    }
    if matches!(system, System::MacOs | System::Ios) {
        // Otherwise the library would go by its path on the machine that built it.
        cargo.args([
            "--",
            &format!("-Clink-arg=-Wl,-install_name,{INSTALL_NAME}"),
        ]);
    }
    if system == System::MacOs && linker == Linker::Zig {
        let processor = target.split('-').next().unwrap_or_default();
        let (major, minor) = oldest_macos(processor == "aarch64");
        // Zig ignores the version that Rust asks for, and would take macOS 13.
        cargo.arg(format!(
            "-Clink-args=-target {processor}-macos.{major}.{minor}-none"
        ));
    }
    Ok(())
}
