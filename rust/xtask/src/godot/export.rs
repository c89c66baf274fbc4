//! Exporting a project as a game.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::official::Release;
use super::{ARCHITECTURE, Godot, debian, run_tolerating};
use crate::cache::Cache;
use crate::files;

const LIMIT: Duration = Duration::from_secs(300);

/// An export preset. All else is Godot's default, so the game holds what a user's export would.
pub struct Preset<'a> {
    /// As Godot's export dialog names it.
    pub platform: &'a str,
    pub template: &'a Path,
    /// Lines for the preset's options.
    pub options: String,
    /// Parts of the warnings that the export may give.
    pub warnings: &'a [&'a str],
}

impl<'a> Preset<'a> {
    pub fn linux(template: &'a Path) -> Self {
        Self {
            platform: "Linux",
            template,
            options: format!("binary_format/architecture=\"{ARCHITECTURE}\""),
            warnings: &[],
        }
    }

    fn text(&self) -> String {
        let Self {
            platform, options, ..
        } = self;
        let template = serde_json::Value::from(self.template.to_string_lossy());
        format!(
            r#"[preset.0]
name="Game"
platform="{platform}"
runnable=true
export_filter="all_resources"
include_filter=""
exclude_filter=""

[preset.0.options]
custom_template/release={template}
{options}
"#
        )
    }
}

impl Godot {
    /// Exports `project` as the file `game`, and returns the log. The project's presets are overwritten.
    pub fn export(&self, project: &Path, preset: &Preset, game: &Path) -> Result<String> {
        files::write(&project.join("export_presets.cfg"), preset.text())?;
        self.import(project)?;
        let mut export = self.headless(project);
        export.args(["--export-release", "Game"]).arg(game);
        run_tolerating(&mut export, LIMIT, preset.warnings).context("the export failed")
    }

    /// Exports `project` into `folder` with the release template, and returns the command that starts the game.
    pub fn export_for_linux(&self, project: &Path, folder: &Path) -> Result<Command> {
        ensure!(
            cfg!(target_os = "linux"),
            "an exported Linux game runs on Linux only"
        );
        let debian = debian::Root::beside(&self.program);
        let template = match &debian {
            Some(root) => root.release_template(),
            None => Release::new(self.version)
                .template(&Cache::of_user()?, &format!("linux_release.{ARCHITECTURE}"))?,
        };
        let game = folder.join(format!("game.{ARCHITECTURE}"));
        self.export(project, &Preset::linux(&template), &game)?;
        match debian {
            Some(root) => root.game(&game),
            None => Ok(Command::new(game)),
        }
    }
}
