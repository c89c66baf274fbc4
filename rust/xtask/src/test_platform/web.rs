//! An exported game in Chromium, whose sound is recorded as it leaves the browser.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::browser::Browser;
use super::pulse::Pulse;
use super::{Setup, script};
use crate::godot::{Preset, Template};
use crate::{files, game, tools};

/// Parts of the export's warnings.
const NO_SUNVOX: &str = "SunVox is not available";
const SAMPLE_PLAYBACK: &str = "Default Playback Type";

pub fn test(setup: &Setup, threads: bool) -> Result<()> {
    tools::install(setup.workspace, "chromium", &["chromium"])?;
    let template = setup
        .godot
        .template(setup.workspace, Template::Web { threads })?;
    files::write(
        &setup.project.join("shell.html"),
        include_str!("shell.html"),
    )?;
    let pulse = Pulse::start(setup)?;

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
    game::add_settings(
        &setup.project,
        "[audio]\ngeneral/default_playback_type.web=0\n",
    )?;
    export(setup, &template, threads, &[NO_SUNVOX])?;
    let mut tests = game::export_tests(&setup.project)?;
    tests.retain(|test| !test.contains("sunvox"));
    tests.push(script("on_the_web"));
    if setup.godot.has_trimmed_templates() {
        tests.push(script("without_modules"));
    }
    game::judge("the game's tests", || browser.run(&pulse, &tests)).and(recorded)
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
