//! ALSA's library, without which SunVox does not load on Linux.

use std::env::consts::ARCH;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::files;
use crate::process::{self, succeeds};

pub const LIBRARY: &str = "libasound.so.2";

/// If the loader cannot be asked, the first use of SunVox says what is missing.
pub fn is_installed() -> bool {
    let known = Command::new("/sbin/ldconfig").arg("--print-cache").output();
    known.map_or(true, |known| {
        String::from_utf8_lossy(&known.stdout).contains(LIBRARY)
    })
}

/// Takes it from the system's packages. Nothing is installed and root is not needed.
pub fn unpack(folder: &Path) -> Result<()> {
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
        .join(format!("root/usr/lib/{ARCH}-linux-gnu/{LIBRARY}"));
    files::install(&library, &folder.join(LIBRARY))
}
