//! An exported game in Chromium, whose sound is recorded as it leaves the browser.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::browser::Browser;
use super::pulse::Pulse;
use super::{LIMIT, Setup, script};
use crate::godot::{Preset, Template};
use crate::{files, game, process, tools};

/// Parts of the export's warnings.
const NO_SUNVOX: &str = "SunVox is not available";
const SAMPLE_PLAYBACK: &str = "Default Playback Type";
const STREAM_PLAYBACK: &str = "[audio]\ngeneral/default_playback_type.web=0\n";
/// Both libraries take turns this often, and each figure is the best.
const ROUNDS: usize = 3;

pub fn test(setup: &Setup, threads: bool) -> Result<()> {
    let (template, pulse) = prepare(setup, threads)?;

    println!("With a new project's settings:");
    let browser = Browser::serving(export(
        setup,
        &template,
        threads,
        &[NO_SUNVOX, SAMPLE_PLAYBACK],
    )?)?;
    let scenario = [script("recorded/every_stream")];
    let recorded = pulse.record(setup, &scenario[0], || browser.run(&pulse, &scenario));

    println!("With the playback type that the export asks for:");
    game::add_settings(&setup.project, STREAM_PLAYBACK)?;
    export(setup, &template, threads, &[NO_SUNVOX])?;
    let mut tests = game::export_tests(&setup.project)?;
    tests.retain(|test| !test.contains("sunvox"));
    tests.push(script("on_the_web"));
    if setup.godot.has_trimmed_templates() {
        tests.push(script("without_modules"));
    }
    game::judge("the game's tests", || browser.run(&pulse, &tests)).and(recorded)
}

pub fn bench(setup: &Setup) -> Result<()> {
    let (template, pulse) = prepare(setup, false)?;
    game::add_settings(&setup.project, STREAM_PLAYBACK)?;
    let browser = Browser::serving(export(setup, &template, false, &[NO_SUNVOX])?)?;
    let speed = [script("speed")];
    let mut native = setup.godot.headless(&setup.project);
    native.arg("--").args(&speed);

    let mut rows: Vec<(String, [f64; 2])> = Vec::new();
    for _ in 0..ROUNDS {
        let logs = [
            game::judge("here", || process::capture(&mut native, LIMIT))?,
            game::judge("in Chromium", || browser.run(&pulse, &speed))?,
        ];
        for (side, log) in logs.iter().enumerate() {
            let times = log
                .lines()
                .filter_map(|line| line.strip_prefix("@time ")?.split_once(' '));
            for (row, (time, sound)) in times.enumerate() {
                if row == rows.len() {
                    rows.push((sound.into(), [f64::INFINITY; 2]));
                }
                rows[row].1[side] = rows[row].1[side].min(time.parse()?);
            }
        }
    }
    println!("\nMicroseconds per second of sound\n");
    println!("| Sound | Native | Chromium | Times as dear |\n|---|--:|--:|--:|");
    for (sound, [native, web]) in rows {
        println!("| {sound} | {native} | {web} | {:.1} |", web / native);
    }
    Ok(())
}

/// Returns the template, and a server for the browser to play into.
fn prepare(setup: &Setup, threads: bool) -> Result<(PathBuf, Pulse)> {
    tools::install(setup.workspace, "chromium", &["chromium"])?;
    let template = setup
        .godot
        .template(setup.workspace, Template::Web { threads })?;
    files::write(
        &setup.project.join("shell.html"),
        include_str!("shell.html"),
    )?;
    // Godot's buffer must hold several of the browser's.
    game::add_settings(&setup.project, "[audio]\ndriver/output_latency.web=200\n")?;
    Ok((template, Pulse::start(setup)?))
}

/// Returns the game's folder. The export must give these `warnings`, and no others.
fn export(setup: &Setup, template: &Path, threads: bool, warnings: &[&str]) -> Result<PathBuf> {
    let preset = Preset {
        platform: "Web",
        template,
        options: format!(
            "variant/extensions_support=true\nvariant/thread_support={threads}\n\
             html/custom_html_shell=\"res://shell.html\""
        ),
        warnings: &[warnings, &["completed with warnings"]].concat(),
    };
    let (page, log) = setup.export(&preset, "index.html")?;
    for warning in warnings {
        ensure!(
            log.contains(warning),
            "the export did not warn: {warning}\n{log}"
        );
    }
    Ok(page.with_file_name(""))
}
