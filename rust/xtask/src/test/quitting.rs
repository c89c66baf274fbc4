//! Quitting while things play and render, which no test inside Godot can judge.

use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::godot::Godot;
use crate::process;

pub const SCRIPT: &str = "tests/reliability/quit_at_any_moment.gd";

/// Each run quits at another moment, from the first frame to between two bursts of mixing.
const RUNS: u32 = 10;

/// A warning is let through: Godot reports a playback as leaked if it was too busy to mix it out.
pub fn check(godot: &Godot, project: &Path, limit: Duration) -> Result<()> {
    for run in 0..RUNS {
        let mut command = godot.script(project, &format!("res://{SCRIPT}"));
        let capture = process::capture(command.arg(run.to_string()), limit)?;
        let (log, ending) = (&capture.log, capture.bad_ending());
        let is_clean = ending.is_none() && log.contains("quitting now") && !log.contains("ERROR");
        ensure!(
            is_clean,
            "{log}\n{SCRIPT}: {}",
            ending.unwrap_or("the log is not clean".into())
        );
    }
    println!("ok   {SCRIPT} ({RUNS} runs)");
    Ok(())
}
