//! Godot from Debian's packages.
//!
//! Debian 12 and 13 have no recent Godot, so this takes it from a later suite, along with all the
//! libraries it needs, through a private apt state. Nothing is installed and root is not needed.

use std::env::consts::ARCH;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::cache::Cache;
use crate::{files, process};

const SUITE: &str = "forky";
const KEYRING: &str = "/usr/share/keyrings/debian-archive-keyring.gpg";

pub fn is_this_system() -> bool {
    os_release("ID").is_some_and(|id| id == "debian")
}

/// Unpacks the editor and the release template, and returns a script that starts the editor.
pub fn editor(cache: &Cache) -> Result<PathBuf> {
    let entry = cache.entry("godot-debian", |folder| {
        eprintln!(
            "Getting Godot from Debian's packages into {}",
            cache.root.display()
        );
        let root = folder.join("root");
        unpack(&["godot", "godot-template-release"], &root)?;
        write_launcher(&folder.join("godot"))
    })?;
    Ok(entry.join("godot"))
}

/// Unpacked packages, whose programs run only with the loader and the libraries among them.
pub struct Root(PathBuf);

impl Root {
    /// The packages that `launcher` starts Godot from, if it is such a script.
    pub fn beside(launcher: &Path) -> Option<Self> {
        Some(Self(launcher.with_file_name("root"))).filter(|root| root.release_template().exists())
    }

    pub fn release_template(&self) -> PathBuf {
        self.0.join("usr/bin/godot-template-release")
    }

    /// Starts a game that was exported with [`Self::release_template`].
    pub fn game(&self, game: &Path) -> Result<Command> {
        // Godot looks for its pack under the name of the running program, which is the loader.
        let loader = game.with_extension("loader");
        files::install(&self.loader(), &loader)?;
        let mut command = Command::new(loader);
        command
            .arg("--library-path")
            .arg(self.library_path())
            .arg(game);
        Ok(command)
    }

    fn libraries(&self) -> PathBuf {
        self.0.join(format!("usr/lib/{ARCH}-linux-gnu"))
    }

    fn library_path(&self) -> String {
        format!("{0}:{0}/pulseaudio", self.libraries().display())
    }

    fn loader(&self) -> PathBuf {
        self.libraries().join(if ARCH == "aarch64" {
            "ld-linux-aarch64.so.1"
        } else {
            "ld-linux-x86-64.so.2"
        })
    }
}

fn write_launcher(path: &Path) -> Result<()> {
    let root = Root("$root".into());
    let script = format!(
        "#!/bin/sh\nroot=$(dirname \"$(readlink -f \"$0\")\")/root\n\
         exec \"{}\" --library-path \"{}\" \"$root/usr/bin/godot\" \"$@\"\n",
        root.loader().display(),
        root.library_path(),
    );
    files::write(path, script)?;
    files::make_executable(path)
}

/// Unpacks `packages` and all that they depend on into `root`. Apt checks signatures and checksums.
fn unpack(packages: &[&str], root: &Path) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let state = scratch.path();
    fs::create_dir_all(state.join("lists/partial"))?;
    fs::create_dir_all(state.join("archives/partial"))?;
    // With nothing installed, as far as apt knows, it fetches every dependency.
    files::write(&state.join("status"), "")?;
    files::write(
        &state.join("sources.list"),
        format!("deb [signed-by={KEYRING}] {} {SUITE} main\n", mirror()?),
    )?;
    let apt = || {
        let mut apt = Command::new("apt-get");
        apt.args([
            "-qq",
            "-o",
            "Dir::Etc::sourceparts=/dev/null",
            "-o",
            "APT::Sandbox::User=root",
        ]);
        // The system's hooks, which tidy its own cache, need root.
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
    };
    files::write(
        &state.join("apt.conf"),
        "#clear APT::Update::Post-Invoke;\n#clear APT::Update::Post-Invoke-Success;\n",
    )?;
    process::output(apt().args(["update", "--error-on=any"]))?;
    process::output(
        apt()
            .args([
                "install",
                "--yes",
                "--download-only",
                "--no-install-recommends",
            ])
            .args(packages),
    )?;
    let archives = state.join("archives");
    for package in files::list(&archives)?
        .iter()
        .filter(|file| files::has_extension(file, "deb"))
    {
        process::run(
            Command::new("dpkg-deb")
                .arg("--extract")
                .arg(archives.join(package))
                .arg(root),
        )?;
    }
    Ok(())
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

fn os_release(key: &str) -> Option<String> {
    let text = fs::read_to_string("/etc/os-release").ok()?;
    let value = text
        .lines()
        .find_map(|line| line.strip_prefix(key)?.strip_prefix('='))?;
    Some(value.trim_matches('"').into())
}
