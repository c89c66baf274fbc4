//! Finding and running Godot.

mod apt;
mod debian;
mod export;
mod find;
mod import;
pub mod log;
mod official;
mod source;
mod template;
mod version;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, bail};

pub use self::export::Preset;
pub use self::template::Template;
use self::version::Version;
use crate::{files, process};

/// Godot's name for this machine's processor.
const ARCHITECTURE: &str = if cfg!(target_arch = "aarch64") {
    "arm64"
} else {
    "x86_64"
};

/// A Godot editor that runs on this machine.
pub struct Godot {
    program: PathBuf,
    version: Version,
}

impl Godot {
    /// The editor's program, or a script that starts it.
    pub fn program(&self) -> &Path {
        &self.program
    }

    /// Godot on `project`, with a window.
    pub fn command(&self, project: &Path) -> Command {
        let mut command = Command::new(&self.program);
        command.arg("--path").arg(project);
        command
    }

    /// Godot on `project`, with no window and no sound card.
    pub fn headless(&self, project: &Path) -> Command {
        let mut command = self.command(project);
        command.arg("--headless");
        command
    }

    /// Headless Godot on `script`, a `res://` path. Further arguments go to the script.
    pub fn script(&self, project: &Path, script: &str) -> Command {
        let mut command = self.headless(project);
        command.args(["--script", script, "--"]);
        command
    }
}

/// The `res://` path of a file given relative to its project.
pub fn resource_path(file: &Path) -> String {
    format!("res://{}", files::slashed(file))
}

/// Runs Godot and returns its log. A crash, a hang, or an error or warning in the log is an error.
pub fn run_cleanly(command: &mut Command, limit: Duration) -> Result<String> {
    run_tolerating(command, limit, &[])
}

/// As [`run_cleanly`], but for the complaints that hold one of the `tolerated` texts.
fn run_tolerating(command: &mut Command, limit: Duration, tolerated: &[&str]) -> Result<String> {
    let capture = process::capture(command, limit)?;
    let complaint = log::entries(&capture.log)
        .into_iter()
        .find_map(|entry| match entry {
            log::Entry::Complaint(text) if !tolerated.iter().any(|part| text.contains(part)) => {
                Some(text)
            }
            _ => None,
        });
    match capture
        .bad_ending()
        .or(complaint.map(|text| format!("logged {text}")))
    {
        Some(problem) => bail!("{}\n{command:?} {problem}", capture.log),
        None => Ok(capture.log),
    }
}
