//! `cargo xtask test-platform`: runs the add-on where `cargo xtask test` does not reach.
//!
//! These run on Linux. The scripts that they run are in `demo/tests/platform`.

mod browser;
mod pulse;
mod web;
mod windows;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use tempfile::TempDir;

use self::pulse::Pulse;
use crate::godot::{Godot, Preset, Template};
use crate::platform::Platform;
use crate::workspace::Workspace;
use crate::{build, game, process};

const LIMIT: Duration = Duration::from_secs(600);

#[derive(clap::Args)]
pub struct Options {
    name: Name,
    #[command(flatten)]
    addon: build::Choice,
    /// Godot's output latency in `audio-driver`, for a machine that is too busy for the default
    #[arg(long, value_name = "MILLISECONDS")]
    output_latency: Option<u32>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Name {
    /// An export without threads, in Chromium
    Web,
    /// An export with threads, in Chromium
    WebThreads,
    /// The headless tests and an exported game, under Wine
    Windows,
    /// A Linux game whose engine has no 3D, and no module but GDScript
    Trimmed,
    /// A minute of busy playing through PulseAudio, and the heard position
    AudioDriver,
}

/// What every platform's test starts from.
struct Setup<'a> {
    workspace: &'a Workspace,
    godot: Godot,
    /// An empty folder but for the project.
    scratch: TempDir,
    project: PathBuf,
}

pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    ensure!(cfg!(target_os = "linux"), "the platform tests run on Linux");
    // The editor that exports the game needs this machine's library.
    options.addon.provide(workspace)?;
    let platform = match options.name {
        Name::Web => Some("web-nothreads"),
        Name::WebThreads => Some("web"),
        Name::Windows => Some("windows-x86_64"),
        Name::Trimmed | Name::AudioDriver => None,
    };
    if let Some(platform) = platform {
        options
            .addon
            .provide_for(workspace, Platform::named(platform)?)?;
    }

    let setup = Setup::new(workspace)?;
    if let Some(latency) = options.output_latency {
        let settings = format!("[audio]\ndriver/output_latency={latency}\n");
        game::add_settings(&setup.project, &settings)?;
    }
    match options.name {
        Name::Web => web::test(&setup, false),
        Name::WebThreads => web::test(&setup, true),
        Name::Windows => windows::test(&setup),
        Name::Trimmed => test_trimmed(&setup),
        Name::AudioDriver => test_audio_driver(&setup),
    }?;
    println!("\n{:?} passed", options.name);
    Ok(())
}

/// Prints what each kind of sound costs in Chromium, beside this machine's library.
pub fn bench_web(workspace: &Workspace) -> Result<()> {
    web::bench(&Setup::new(workspace)?)
}

impl<'a> Setup<'a> {
    fn new(workspace: &'a Workspace) -> Result<Self> {
        let scratch = TempDir::with_prefix("blipkit-platform")?;
        let project = scratch.path().join("Projekt für 音楽");
        game::make_project(workspace, &project)?;
        Ok(Self {
            workspace,
            godot: Godot::find()?,
            scratch,
            project,
        })
    }

    fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    /// Exports the project into a folder of its own, and returns the game's file and the log.
    fn export(&self, preset: &Preset, file: &str) -> Result<(PathBuf, String)> {
        let folder = self.scratch().join("Spiel für 音楽");
        fs::create_dir_all(&folder)?;
        let log = self
            .godot
            .export(&self.project, preset, &folder.join(file))?;
        Ok((folder.join(file), log))
    }
}

/// The `res://` path of a script that only these tests run.
fn script(name: &str) -> String {
    format!("res://tests/platform/{name}.gd")
}

/// Runs each test file with a command of its own, and fails at the end if any has failed.
fn run_each(tests: &[String], command: impl Fn(&str) -> Command) -> Result<()> {
    let results = tests
        .iter()
        .map(|test| game::judge(test, || process::capture(&mut command(test), LIMIT)));
    let errors: Vec<_> = results
        .filter_map(Result::err)
        .map(|error| format!("{error:#}"))
        .collect();
    ensure!(errors.is_empty(), "{}", errors.join("\n"));
    Ok(())
}

fn test_trimmed(setup: &Setup) -> Result<()> {
    let template = setup
        .godot
        .template(setup.workspace, Template::TrimmedLinux)?;
    let (game, _) = setup.export(&Preset::linux(&template), "game")?;
    let mut tests = game::export_tests(&setup.project)?;
    tests.push(script("without_modules"));
    run_each(&tests, |test| {
        let mut command = Command::new(&game);
        command.args(["--headless", "--", test]);
        command
    })
}

fn test_audio_driver(setup: &Setup) -> Result<()> {
    setup.godot.import(&setup.project)?;
    let pulse = Pulse::start(setup)?;
    let mut errors = Vec::new();
    for name in ["every_stream", "stall", "busy_minute", "heard_position"] {
        let scenario = script(&format!("recorded/{name}"));
        let mut godot = setup.godot.command(&setup.project);
        godot.args([
            "--display-driver",
            "headless",
            "--audio-driver",
            "PulseAudio",
            "--",
            &scenario,
        ]);
        pulse.connect(&mut godot);
        let result = pulse.record(setup, &scenario, || process::capture(&mut godot, LIMIT));
        errors.extend(result.err().map(|error| format!("{error:#}")));
    }
    ensure!(errors.is_empty(), "{}", errors.join("\n"));
    Ok(())
}
