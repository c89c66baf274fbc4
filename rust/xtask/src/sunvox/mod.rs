//! Gets the SunVox library, which is optional and which no checkout or package holds.

mod alsa;
mod wheel;

use std::env::consts::ARCH;

use anyhow::{Context, Result};

use self::alsa::LIBRARY;
use self::wheel::{PACKAGE, VERSION};
use crate::cache::Cache;
use crate::files;
use crate::workspace::Workspace;

/// Where the extension looks for the builds, relative to the add-on.
pub const FOLDER: &str = "bin/sunvox";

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
        .entry(&format!("sunvox-{VERSION}"), wheel::unpack)
        .with_context(|| format!("cannot get the SunVox library ({PACKAGE} {VERSION} on PyPI)"))?;
    for file in files::list(&builds)? {
        files::install(&builds.join(&file), &folder.join(file))?;
    }
    if cfg!(target_os = "linux") && !alsa::is_installed() {
        let unpacked = cache
            .entry("alsa", alsa::unpack)
            .with_context(|| format!("SunVox needs {LIBRARY}: install libasound2 or alsa-lib"))?;
        let build = format!("linux/lib_{}", ARCH.replace("aarch64", "arm64"));
        files::install(&unpacked.join(LIBRARY), &folder.join(build).join(LIBRARY))?;
    }
    Ok(())
}
