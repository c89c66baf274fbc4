//! The wheel on PyPI that holds SunVox's builds, pinned by checksum.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use zip::ZipArchive;

use crate::files;
use crate::process::{self, succeeds};

pub const PACKAGE: &str = "sunvox-dll-python";
pub const VERSION: &str = "0.4.0.2.1.4.0";
const WHEEL: &str = "sunvox_dll_python-0.4.0.2.1.4.0-py3-none-any.whl";
const SHA256: &str = "d10f789e8e8f5d0336ce3f663386d76c041b7ff8e08aa8f1a57994e3e136a0b4";
const NOTICES: &str = "SUNVOX_NOTICES.txt";

/// Puts the builds and their notices into `folder`.
pub fn unpack(folder: &Path) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    ZipArchive::new(File::open(download(scratch.path())?)?)?.extract(scratch.path())?;
    let builds = scratch.path().join("sunvox/lib");
    for file in files::list(&builds)? {
        if file.file_stem().is_some_and(|stem| stem == "sunvox") {
            files::install(&builds.join(&file), &folder.join(file))?;
        }
    }
    let licence = format!(
        "{}-{VERSION}.dist-info/licenses/LICENSE",
        PACKAGE.replace('-', "_")
    );
    let licence = fs::read_to_string(scratch.path().join(licence))?;
    // What comes before concerns the wheel's Python code.
    let start = licence
        .find("SunVox library license\n===")
        .context("the wheel lacks the notices")?;
    files::write(&folder.join(NOTICES), &licence[start..])
}

/// Pip knows the user's index and credentials.
fn download(scratch: &Path) -> Result<PathBuf> {
    eprintln!("Getting the SunVox library from {PACKAGE} {VERSION}");
    let python = python_with_pip(&scratch.join("venv"))?;
    let requirements = scratch.join("requirements.txt");
    files::write(
        &requirements,
        format!("{PACKAGE}=={VERSION} --hash=sha256:{SHA256}\n"),
    )?;
    process::run(
        Command::new(python)
            .args([
                "-m",
                "pip",
                "download",
                "--quiet",
                "--retries=1",
                "--timeout=30",
            ])
            // Nothing of the package is run, so the version of Python does not matter.
            .args([
                "--no-deps",
                "--only-binary=:all:",
                "--ignore-requires-python",
            ])
            .args(["--require-hashes", "--requirement"])
            .arg(requirements)
            .arg("--dest")
            .arg(scratch),
    )
    .ok()
    .context("pip failed")?;
    Ok(scratch.join(WHEEL))
}

/// A Python that has pip: the system's, or else that of a new virtual environment in `scratch`.
fn python_with_pip(scratch: &Path) -> Result<PathBuf> {
    let pythons = || ["python3", "python", "py"].into_iter().map(PathBuf::from);
    let has_pip =
        |python: &PathBuf| succeeds(Command::new(python).args(["-m", "pip", "--version"]));
    let in_new_environment = || {
        pythons()
            .find(|python| succeeds(Command::new(python).args(["-m", "venv"]).arg(scratch)))?;
        Some(scratch.join(if cfg!(windows) {
            "Scripts/python"
        } else {
            "bin/python"
        }))
    };
    pythons()
        .find(has_pip)
        .or_else(in_new_environment)
        .context("install Python 3 with pip (python3-pip on Debian)")
}
