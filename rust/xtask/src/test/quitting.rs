//! Quitting in mid-note, which no test inside Godot can judge.

use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::godot::Godot;
use crate::process;

pub const SCRIPT: &str = "tests/synth/quit_in_mid_note.gd";

/// Each run quits at another point between two of the audio driver's bursts of mixing.
const RUNS: u32 = 10;

/// Godot may report the playback that it still holds as leaked; anything else is an error.
pub fn check(godot: &Godot, project: &Path, limit: Duration) -> Result<()> {
    for run in 0..RUNS {
        let mut command = godot.script(project, &format!("res://{SCRIPT}"));
        let capture = process::capture(command.arg((f64::from(run) / 100.0).to_string()), limit)?;
        let (log, ending) = (&capture.log, capture.bad_ending());
        let is_clean =
            ending.is_none() && log.contains("quitting in mid-note") && !log.contains("ERROR");
        ensure!(
            is_clean,
            "{log}\n{SCRIPT}: {}",
            ending.unwrap_or("the log is not clean".into())
        );
    }
    println!("ok   {SCRIPT} ({RUNS} runs)");
    Ok(())
}
