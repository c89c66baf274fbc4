//! The tests of the inspectors. They share one run of the real editor, which is slow to start.

use std::fs;
use std::io::{BufRead, BufReader, ErrorKind};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::Verdict;
use crate::godot::Godot;
use crate::workspace::Workspace;
use crate::{files, process};

/// Where these tests are in the demo.
pub const FOLDER: &str = "tests/editor/";
/// What they need from the demo.
const FIXTURES: &[&str] = &[
    FOLDER,
    "tests/bus_listener.gd",
    "tests/midi/files.gd",
    "tests/module/modules.gd",
    "tests/reliability/surface.gd",
    "tests/sound.gd",
    "tests/suite.gd",
    "scenes/sunvox/lantern_walk.sunvox",
];
const SCREEN: &str = "1280x1400";
/// What Godot says of every screen that is drawn in software.
const NO_VSYNC: &str = "WARNING: Could not set V-Sync mode";

const PROJECT: &str = r#"config_version=5
[editor_plugins]
enabled=PackedStringArray("res://addons/blipkit/plugin.cfg", "res://tests/editor/plugin.cfg")
[rendering]
renderer/rendering_method="gl_compatibility"
"#;
/// The tests listen on a bus, so the editor saves the layout. If it has to make that file, it may
/// not know the file's UID at the next save.
const BUS_LAYOUT: &str = "[gd_resource type=\"AudioBusLayout\" format=3]\n[resource]\n";

/// Runs `test_files` in a project that Godot has never opened, with the editor's default settings.
pub fn run(
    workspace: &Workspace,
    godot: &Godot,
    test_files: &[String],
    limit: Duration,
) -> Result<Verdict> {
    let scratch = tempfile::tempdir()?;
    let project = scratch.path().join("project");
    make_project(workspace, &project)?;
    let screenshots = workspace.root.join("target/xtask/screenshots");
    fs::create_dir_all(&screenshots)?;

    let mut command = godot.command(&project);
    let screen = Screen::start()?;
    match &screen {
        Some(screen) => command
            .env("DISPLAY", &screen.display)
            .args(["--display-driver", "x11", "--audio-driver", "Dummy"])
            .args(["--resolution", SCREEN, "--position", "0,0"]),
        None => {
            println!(
                "note: there is no Xvfb, so the editor runs headless and takes no screenshots"
            );
            command.arg("--headless")
        }
    };
    for variable in [
        "HOME",
        "XDG_CACHE_HOME",
        "XDG_CONFIG_HOME",
        "XDG_DATA_HOME",
        "APPDATA",
        "LOCALAPPDATA",
    ] {
        command.env(variable, scratch.path());
    }
    command
        .args(["--editor", "--single-window", "--language", "en", "--"])
        .arg(screenshots)
        .args(test_files.iter().map(|file| format!("res://{file}")));
    let mut capture = process::capture(&mut command, limit)?;
    capture.log = capture.log.replace(NO_VSYNC, "note: no V-Sync");
    Ok(Verdict::of(capture))
}

fn make_project(workspace: &Workspace, project: &Path) -> Result<()> {
    files::mirror(&workspace.addon(), &project.join("addons/blipkit"))?;
    for file in files::list(&workspace.demo())? {
        if FIXTURES.iter().any(|fixture| file.starts_with(fixture)) {
            files::install(&workspace.demo().join(&file), &project.join(&file))?;
        }
    }
    files::write(&project.join("default_bus_layout.tres"), BUS_LAYOUT)?;
    files::write(&project.join("project.godot"), PROJECT)
}

/// An X server that draws into memory, for as long as this lives.
struct Screen {
    server: Child,
    display: String,
}

impl Screen {
    /// `None` where Godot does not use X, or Xvfb is not installed.
    fn start() -> Result<Option<Self>> {
        if !cfg!(target_os = "linux") {
            return Ok(None);
        }
        // It picks a free display, and prints the number once it is ready.
        let spawned = Command::new("Xvfb")
            .args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"])
            .args(["-screen", "0", &format!("{SCREEN}x24")])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let server = match spawned {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            spawned => spawned.context("cannot start Xvfb")?,
        };
        let mut screen = Self {
            server,
            display: String::new(),
        };
        let output = screen.server.stdout.take().context("Xvfb has no output")?;
        let mut number = String::new();
        BufReader::new(output).read_line(&mut number)?;
        ensure!(!number.is_empty(), "Xvfb quit before it opened a display");
        screen.display = format!(":{}", number.trim());
        Ok(Some(screen))
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
