//! Where things are in the checkout.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::process;

/// The checkout in which the task was started.
pub struct Workspace {
    pub root: PathBuf,
}

impl Workspace {
    /// Asks Cargo, since one xtask binary may serve several checkouts.
    pub fn find() -> Result<Self> {
        let manifest = PathBuf::from(
            process::output(cargo().args([
                "locate-project",
                "--workspace",
                "--message-format=plain",
            ]))?
            .trim_end(),
        );
        let root = manifest.parent().context("Cargo named no workspace")?;
        Ok(Self { root: root.into() })
    }

    /// The folder that users copy into their project.
    pub fn addon(&self) -> PathBuf {
        self.root.join("addons/blipkit")
    }

    /// The Godot project with the demo and the GDScript tests.
    pub fn demo(&self) -> PathBuf {
        self.root.join("demo")
    }

    /// The folder for the tasks' results.
    pub fn outputs(&self) -> PathBuf {
        self.root.join("target").join("xtask")
    }

    /// A path for a task's result. An earlier result is removed.
    pub fn fresh_output(&self, name: &str) -> Result<PathBuf> {
        let folder = self.outputs();
        fs::create_dir_all(&folder)?;
        let path = folder.join(name);
        if path.exists() {
            fs::remove_file(&path)?;
        }
        Ok(path)
    }

    /// Cargo, to be run at the root.
    pub fn cargo(&self) -> Command {
        let mut command = cargo();
        command.current_dir(&self.root);
        command
    }
}

fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}
