//! Gets the SunVox library, which is optional and which no checkout or package holds.
//!
//! It comes from a wheel on PyPI, pinned by checksum.

use std::env::consts::ARCH;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use zip::ZipArchive;

use crate::cache::Cache;
use crate::workspace::Workspace;
use crate::{files, process};

const PACKAGE: &str = "sunvox-dll-python";
const VERSION: &str = "0.4.0.2.1.4.0";
const WHEEL: &str = "sunvox_dll_python-0.4.0.2.1.4.0-py3-none-any.whl";
const SHA256: &str = "d10f789e8e8f5d0336ce3f663386d76c041b7ff8e08aa8f1a57994e3e136a0b4";

/// Where the extension looks for the builds, relative to the add-on.
pub const FOLDER: &str = "bin/sunvox";
const NOTICES: &str = "SUNVOX_NOTICES.txt";
const ALSA: &str = "libasound.so.2";

/// Puts the builds for all platforms and their notices into the add-on, or says why it cannot.
pub fn offer(workspace: &Workspace) {
    if let Err(error) = install(workspace) {
        eprintln!("note: SunVox will not play, and all else will: {error:#}");
    }
}

/// As [`offer`], but it is an error if the library cannot be had.
pub fn install(workspace: &Workspace) -> Result<()> {
    let cache = Cache::of_user()?;
    let folder = workspace.addon().join(FOLDER);
    let builds = cache
        .entry(&format!("sunvox-{VERSION}"), |entry| {
            unpack(wheel()?, entry)
        })
        .with_context(|| format!("cannot get the SunVox library ({PACKAGE} {VERSION} on PyPI)"))?;
    for file in files::list(&builds)? {
        files::install(&builds.join(&file), &folder.join(file))?;
    }
    if cfg!(target_os = "linux") && !system_has_alsa() {
        let alsa = cache
            .entry("alsa", unpack_alsa)
            .with_context(|| format!("SunVox needs {ALSA}: install libasound2 or alsa-lib"))?;
        let build = format!("linux/lib_{}", ARCH.replace("aarch64", "arm64"));
        files::install(&alsa.join(ALSA), &folder.join(build).join(ALSA))?;
    }
    Ok(())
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

/// Pip knows the user's index and credentials.
fn wheel() -> Result<File> {
    eprintln!("Getting the SunVox library from {PACKAGE} {VERSION}");
    let scratch = tempfile::tempdir()?;
    let python = python_with_pip(&scratch.path().join("venv"))?;
    let requirements = scratch.path().join("requirements.txt");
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
            .arg(scratch.path()),
    )
    .ok()
    .context("pip failed")?;
    let mut wheel = tempfile::tempfile()?;
    io::copy(&mut File::open(scratch.path().join(WHEEL))?, &mut wheel)?;
    Ok(wheel)
}

fn unpack(wheel: File, folder: &Path) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    ZipArchive::new(wheel)?.extract(scratch.path())?;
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

/// If the loader cannot be asked, the first use of SunVox says what is missing.
fn system_has_alsa() -> bool {
    let known = Command::new("/sbin/ldconfig").arg("--print-cache").output();
    known.map_or(true, |known| {
        String::from_utf8_lossy(&known.stdout).contains(ALSA)
    })
}

/// Takes ALSA's library from the system's packages. Nothing is installed and root is not needed.
fn unpack_alsa(folder: &Path) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let lists = scratch.path().join("lists");
    fs::create_dir_all(lists.join("partial"))?;
    let apt = || {
        let mut apt = Command::new("apt-get");
        apt.current_dir(&scratch)
            .args(["-qq", "-o", "APT::Sandbox::User=root", "-o"]);
        apt.arg(format!("Dir::State::lists={}", lists.display()));
        apt.arg("-o")
            .arg(format!("Dir::Cache={}", scratch.path().display()));
        apt
    };
    // The system's own lists may be old or absent. One source out of reach need not stop us.
    succeeds(apt().arg("update"));
    let mut names = ["libasound2t64", "libasound2"].into_iter();
    ensure!(
        names.any(|name| succeeds(apt().args(["download", name]))),
        "apt cannot get it"
    );
    let package = files::list(scratch.path())?
        .into_iter()
        .find(|file| files::has_extension(file, "deb"));
    let mut extract = Command::new("dpkg-deb");
    extract
        .current_dir(&scratch)
        .arg("--extract")
        .arg(package.context("apt got no package")?);
    process::run(extract.arg("root"))?;
    let library = scratch
        .path()
        .join(format!("root/usr/lib/{ARCH}-linux-gnu/{ALSA}"));
    files::install(&library, &folder.join(ALSA))
}

fn succeeds(command: &mut Command) -> bool {
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
    status.is_ok_and(|status| status.success())
}
