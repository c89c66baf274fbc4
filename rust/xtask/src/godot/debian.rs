//! Godot from Debian's packages.
//!
//! Debian 12 and 13 have no recent Godot, so this takes it from a later suite, along with all the
//! libraries it needs, through a private apt state. Nothing is installed and root is not needed.

use std::env::consts::ARCH;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::apt::{Apt, os_release};
use crate::cache::Cache;
use crate::{files, process};

pub const SUITE: &str = "forky";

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

/// Unpacks `packages` and all that they depend on into `root`.
fn unpack(packages: &[&str], root: &Path) -> Result<()> {
    let apt = Apt::new("deb", &[SUITE])?;
    for package in apt.download(packages)? {
        process::run(
            Command::new("dpkg-deb")
                .arg("--extract")
                .arg(package)
                .arg(root),
        )?;
    }
    Ok(())
}
