//! Downloads, through the `curl` that Linux, macOS and Windows come with and the user's proxy settings.

use std::fs::File;
use std::io::{self, Seek};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha512};

use crate::process;

/// Downloads a small text file.
pub fn text(url: &str) -> Result<String> {
    process::output(&mut curl(url)).with_context(|| format!("cannot download {url}"))
}

/// Downloads into a nameless file and returns it if it has the `checksum`: SHA-512, in hex.
pub fn verified(url: &str, checksum: &str) -> Result<File> {
    eprintln!("Downloading {url}");
    let mut file = tempfile::tempfile()?;
    process::run(curl(url).stdout(file.try_clone()?))
        .with_context(|| format!("cannot download {url}"))?;
    file.rewind()?;
    let found = hex_digest(&file)?;
    ensure!(
        found.eq_ignore_ascii_case(checksum),
        "{url} has the checksum {found}, not {checksum}"
    );
    file.rewind()?;
    Ok(file)
}

fn hex_digest(mut file: &File) -> Result<String> {
    let mut digest = Sha512::new();
    io::copy(&mut file, &mut digest)?;
    Ok(format!("{:x}", digest.finalize()))
}

fn curl(url: &str) -> Command {
    let mut curl = Command::new("curl");
    curl.args([
        "--fail",
        "--location",
        "--silent",
        "--show-error",
        "--retry",
        "2",
    ]);
    // Gives up on a connection that stalls, however large the file.
    curl.args([
        "--connect-timeout",
        "30",
        "--speed-limit",
        "1",
        "--speed-time",
        "60",
    ]);
    curl.args(["--url", url]);
    curl
}
