//! Downloads from other suites of Debian than this system's. Apt checks signatures and checksums.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::{files, process};

const KEYRING: &str = "/usr/share/keyrings/debian-archive-keyring.gpg";

/// A private state of apt, which needs no root and changes nothing in the system.
pub struct Apt(TempDir);

impl Apt {
    /// Reads the indexes of `suites`. The `kind` is `deb` or `deb-src`.
    pub fn new(kind: &str, suites: &[&str]) -> Result<Self> {
        let apt = Self(tempfile::tempdir()?);
        let state = apt.0.path();
        fs::create_dir_all(state.join("lists/partial"))?;
        fs::create_dir_all(state.join("archives/partial"))?;
        // With nothing installed, as far as apt knows, it fetches every dependency.
        files::write(&state.join("status"), "")?;
        let mirror = mirror()?;
        let sources = suites
            .iter()
            .map(|suite| format!("{kind} [signed-by={KEYRING}] {mirror} {suite} main\n"));
        files::write(&state.join("sources.list"), sources.collect::<String>())?;
        // The system's hooks, which tidy its own cache, need root.
        files::write(
            &state.join("apt.conf"),
            "#clear APT::Update::Post-Invoke;\n#clear APT::Update::Post-Invoke-Success;\n",
        )?;
        process::output(apt.command().args(["update", "--error-on=any"]))?;
        Ok(apt)
    }

    /// Downloads `packages` and all that they depend on, and returns their files.
    pub fn download(&self, packages: &[&str]) -> Result<Vec<PathBuf>> {
        let install = [
            "install",
            "--yes",
            "--download-only",
            "--no-install-recommends",
        ];
        process::output(self.command().args(install).args(packages))?;
        let archives = self.0.path().join("archives");
        let mut found = files::list(&archives)?;
        found.retain(|file| files::has_extension(file, "deb"));
        Ok(found.iter().map(|file| archives.join(file)).collect())
    }

    /// Downloads the upstream source of a package, and returns its tar file.
    pub fn source(&self, package: &str, suite: &str) -> Result<PathBuf> {
        let folder = self.0.path().join(package);
        fs::create_dir_all(&folder)?;
        process::output(self.command().current_dir(&folder).args([
            "source",
            "--download-only",
            "--tar-only",
            &format!("{package}/{suite}"),
        ]))?;
        let is_upstream = |file: &PathBuf| {
            file.to_string_lossy().contains(".orig.tar") && !files::has_extension(file, "asc")
        };
        let file = files::list(&folder)?.into_iter().find(is_upstream);
        Ok(folder.join(file.with_context(|| format!("apt brought no source of {package}"))?))
    }

    fn command(&self) -> Command {
        let state = self.0.path();
        let mut apt = Command::new("apt-get");
        apt.args([
            "-qq",
            "-o",
            "Dir::Etc::sourceparts=/dev/null",
            "-o",
            "APT::Sandbox::User=root",
        ]);
        apt.arg("-c").arg(state.join("apt.conf"));
        for (option, name) in [
            ("Dir::Etc::sourcelist", "sources.list"),
            ("Dir::State::lists", "lists"),
            ("Dir::State::status", "status"),
            ("Dir::Cache", ""),
        ] {
            apt.arg("-o")
                .arg(format!("{option}={}", state.join(name).display()));
        }
        apt
    }
}

/// The mirror from which this system takes its own packages.
fn mirror() -> Result<String> {
    let format = "$(REPO_URI) $(RELEASE) $(COMPONENT)";
    let sources = process::output(Command::new("apt-get").args([
        "indextargets",
        "--no-release-info",
        "--format",
        format,
    ]))?;
    let codename = os_release("VERSION_CODENAME").unwrap_or_default();
    let mirror = sources
        .lines()
        .find_map(|line| match line.split(' ').collect::<Vec<_>>()[..] {
            [uri, release, "main"]
                if uri.contains("debian")
                    && [&codename, "stable", "testing", "unstable", "sid"].contains(&release) =>
            {
                Some(uri)
            }
            _ => None,
        });
    Ok(mirror
        .context("apt's sources name no Debian mirror")?
        .into())
}

pub fn os_release(key: &str) -> Option<String> {
    let text = fs::read_to_string("/etc/os-release").ok()?;
    let value = text
        .lines()
        .find_map(|line| line.strip_prefix(key)?.strip_prefix('='))?;
    Some(value.trim_matches('"').into())
}
