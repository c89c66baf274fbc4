//! `cargo xtask demo`: plays the demo, or renders its tune where there is no display.

use std::env;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::godot::{self, Godot};
use crate::workspace::Workspace;
use crate::{build, process};

const RENDER_LIMIT: Duration = Duration::from_secs(120);

pub fn run(workspace: &Workspace, options: &build::Options) -> Result<()> {
    let godot = Godot::find()?;
    let demo = workspace.demo();
    build::run(workspace, &options.or_quick())?;
    godot.import(&demo)?;
    if has_display() {
        return process::run(&mut godot.command(&demo));
    }
    let wav = workspace.fresh_output("tune.wav")?;
    godot::run_cleanly(
        godot.script(&demo, "res://render_tune.gd").arg(&wav),
        RENDER_LIMIT,
    )?;
    ensure!(wav.exists(), "Godot did not write {}", wav.display());
    println!(
        "There is no display, so the tune was rendered to\n{}",
        wav.display()
    );
    Ok(())
}

fn has_display() -> bool {
    cfg!(any(windows, target_os = "macos"))
        || ["DISPLAY", "WAYLAND_DISPLAY"]
            .into_iter()
            .any(|name| env::var_os(name).is_some_and(|value| !value.is_empty()))
}
