//! Exporting a project as a Linux game.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::official::Release;
use super::{ARCHITECTURE, Godot, debian, run_cleanly};
use crate::cache::Cache;
use crate::files;

const LIMIT: Duration = Duration::from_secs(300);

impl Godot {
    /// Exports `project` into `folder` with the release template, and returns the command that starts
    /// the game. The project's export presets are overwritten.
    pub fn export(&self, project: &Path, folder: &Path) -> Result<Command> {
        ensure!(
            cfg!(target_os = "linux"),
            "an exported Linux game runs on Linux only"
        );
        let debian = debian::Root::beside(&self.program);
        let template = match &debian {
            Some(root) => root.release_template(),
            None => Release::new(self.version).linux_template(&Cache::of_user()?)?,
        };
        files::write(&project.join("export_presets.cfg"), preset(&template))?;
        self.import(project)?;
        let game = folder.join(format!("game.{ARCHITECTURE}"));
        run_cleanly(
            self.headless(project)
                .args(["--export-release", "Linux"])
                .arg(&game),
            LIMIT,
        )
        .context("the export failed")?;
        match debian {
            Some(root) => root.game(&game),
            None => Ok(Command::new(game)),
        }
    }
}

/// Godot's defaults, so the game holds what a user's export would.
fn preset(template: &Path) -> String {
    let template = serde_json::Value::from(template.to_string_lossy());
    format!(
        r#"[preset.0]
name="Linux"
platform="Linux"
runnable=true
export_filter="all_resources"
include_filter=""
exclude_filter=""

[preset.0.options]
custom_template/release={template}
binary_format/architecture="{ARCHITECTURE}"
"#
    )
}
