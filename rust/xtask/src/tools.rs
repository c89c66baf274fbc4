//! Compilers and other programs, which are installed when a task first needs them.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::cache::Cache;
use crate::process;
use crate::workspace::Workspace;

const EMSCRIPTEN: &str = "emscripten=4.0.9";
/// conda-forge's Emscripten comes with an older Binaryen than it works with.
const BINARYEN: &str = "binaryen=121";
const ZIG: [&str; 2] = ["cargo-zigbuild==0.22.1", "ziglang==0.15.2"];
const SCONS: [&str; 1] = ["scons==4.9.1"];

/// Installs those of Debian's or Ubuntu's `packages` that are missing, unless there is a `program`.
pub fn install(workspace: &Workspace, program: &str, packages: &[&str]) -> Result<()> {
    let path = env::var_os("PATH").unwrap_or_default();
    if env::split_paths(&path).any(|folder| folder.join(program).exists()) {
        return Ok(());
    }
    process::run(Command::new(workspace.root.join(".ci/install")).args(packages))
        .with_context(|| format!("this needs {program}"))
}

/// Cargo with Zig as its linker, which links for macOS, Windows and any version of glibc.
pub fn cargo_with_zig() -> Result<Command> {
    let folder = from_pypi("zig", &ZIG)?;
    let mut cargo = Command::new(folder.join("bin/cargo-zigbuild"));
    cargo
        .env("CARGO_ZIGBUILD_ZIG_PATH", folder.join("ziglang/zig"))
        .env("CARGO_ZIGBUILD_CACHE_DIR", folder.join("wrappers"))
        .env("ZIG_GLOBAL_CACHE_DIR", folder.join("cache"))
        .env("PYTHONPATH", &folder);
    Ok(cargo)
}

/// Godot's build tool.
pub fn scons() -> Result<Command> {
    let mut python = Command::new("python3");
    python
        .args(["-m", "SCons"])
        .env("PYTHONPATH", from_pypi("scons", &SCONS)?);
    Ok(python)
}

/// Lets `command` find Emscripten: the one on the `PATH`, else conda-forge's.
pub fn add_emscripten(command: &mut Command) -> Result<()> {
    if process::succeeds(Command::new("emcc").arg("--version")) {
        return Ok(());
    }
    let emscripten = from_conda(EMSCRIPTEN).context("found no emcc on the PATH")?;
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = [emscripten.join("bin")]
        .into_iter()
        .chain(env::split_paths(&path));
    command
        .env("PATH", env::join_paths(folders)?)
        .env("EM_BINARYEN_ROOT", from_conda(BINARYEN)?);
    Ok(())
}

/// Whether Rust has, or rustup can get, the standard library for `target`.
pub fn has_std(target: &str) -> Result<bool> {
    Ok(rust_libraries()?.join(target).exists()
        || process::succeeds(Command::new("rustup").args(["target", "add", target])))
}

/// Lets `cargo` compile the standard library with `-Zbuild-std`, in a stable Rust too.
pub fn add_std_source(cargo: &mut Command) -> Result<()> {
    cargo.env("RUSTC_BOOTSTRAP", "1");
    if rust_libraries()?.join("src").exists()
        || process::succeeds(Command::new("rustup").args(["component", "add", "rust-src"]))
    {
        return Ok(());
    }
    let version = process::output(Command::new("rustc").arg("--version"))?;
    let version = version.split(' ').nth(1).context("rustc gave no version")?;
    let source = from_conda(&format!("rust-src={version}")).context("rustup has no rust-src")?;
    cargo.env(
        "__CARGO_TESTS_ONLY_SRC_ROOT",
        source.join("lib/rustlib/src/rust/library"),
    );
    Ok(())
}

fn rust_libraries() -> Result<PathBuf> {
    let root = process::output(Command::new("rustc").arg("--print=sysroot"))?;
    Ok(Path::new(root.trim_end()).join("lib/rustlib"))
}

fn from_pypi(name: &str, packages: &[&str]) -> Result<PathBuf> {
    let version = packages[0].rsplit('=').next().unwrap_or_default();
    Cache::of_user()?.entry(&format!("{name}-{version}"), |folder| {
        eprintln!("Getting {} from PyPI", packages.join(" and "));
        // Many systems' Python has no pip outside a virtual environment.
        let scratch = tempfile::tempdir()?;
        process::run(
            Command::new("python3")
                .args(["-m", "venv"])
                .arg(scratch.path()),
        )?;
        process::run(
            Command::new(scratch.path().join("bin/pip"))
                .args([
                    "install",
                    "--quiet",
                    "--disable-pip-version-check",
                    "--no-compile",
                    "--target",
                ])
                .arg(folder)
                .args(packages),
        )
    })
}

/// A conda environment cannot be moved, so it is made in place and is complete once it has a mark.
fn from_conda(package: &str) -> Result<PathBuf> {
    let folder = Cache::of_user()?
        .root
        .join(format!("conda-{}", package.replace('=', "-")));
    let mark = folder.join(".complete");
    if !mark.exists() {
        eprintln!("Getting {package} from conda-forge");
        let mut micromamba = Command::new("micromamba");
        micromamba.args([
            "create",
            "--yes",
            "--quiet",
            "--channel=conda-forge",
            package,
        ]);
        // The source needs none of the compilers that its package asks for.
        micromamba.args(package.starts_with("rust-src").then_some("--no-deps"));
        process::run(micromamba.arg("--prefix").arg(&folder))?;
        fs::write(mark, "")?;
    }
    Ok(folder)
}
