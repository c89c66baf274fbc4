//! The demo as a game that runs the test files named on its command line.

use std::fs;
use std::path::Path;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::process::Capture;
use crate::test::Verdict;
use crate::workspace::Workspace;
use crate::{files, godot};

/// Tests that hold in an exported game, where files are packed, converted or left out.
const EXPORT_TESTS: [&str; 2] = ["tests/export", "tests/platform"];

/// A new user's settings. A release template takes no script on its command line, so the test
/// runner becomes the main loop.
const SETTINGS: &str = r#"config_version=5
[application]
config/name="BlipKit tests"
run/main_loop_type="TestRunner"
run/main_scene="res://empty.tscn"
[editor_plugins]
enabled=PackedStringArray("res://addons/blipkit/plugin.cfg")
"#;

/// Copies the demo, with its add-on, to `project`.
pub fn make_project(workspace: &Workspace, project: &Path) -> Result<()> {
    files::mirror(&workspace.demo(), project)?;
    for (file, text) in [
        ("project.godot", SETTINGS),
        (
            "runner.gd",
            "class_name TestRunner\nextends \"res://tests/run.gd\"\n",
        ),
        (
            "empty.tscn",
            "[gd_scene format=3]\n[node name=\"Empty\" type=\"Node\"]\n",
        ),
    ] {
        files::write(&project.join(file), text)?;
    }
    Ok(())
}

/// Appends a section to the project's settings.
pub fn add_settings(project: &Path, settings: &str) -> Result<()> {
    let file = project.join("project.godot");
    files::write(&file, fs::read_to_string(&file)? + settings)
}

/// The `res://` paths of the tests for an exported game.
pub fn export_tests(project: &Path) -> Result<Vec<String>> {
    tests_in(project, |file| {
        EXPORT_TESTS.iter().any(|folder| file.starts_with(folder))
    })
}

/// The `res://` paths of the test files that `is_wanted` chooses by their paths in the project.
pub fn tests_in(project: &Path, is_wanted: impl Fn(&Path) -> bool) -> Result<Vec<String>> {
    let mut tests = files::list(project)?;
    tests.retain(|file| {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        name.starts_with("test_") && name.ends_with(".gd") && is_wanted(file)
    });
    ensure!(!tests.is_empty(), "found no test to run");
    Ok(tests
        .iter()
        .map(|file| godot::resource_path(file))
        .collect())
}

/// Runs tests, prints their verdict and their figures, and returns their log. It is an error if one fails.
pub fn judge(name: &str, run: impl FnOnce() -> Result<Capture>) -> Result<String> {
    let start = Instant::now();
    let capture = run()?;
    let log = capture.log.clone();
    let verdict = Verdict::of(capture);
    verdict.print(name, start.elapsed());
    for figure in log.lines().filter_map(|line| line.strip_prefix("@figure ")) {
        println!("     {figure}");
    }
    ensure!(verdict.failures.is_empty(), "{name} failed");
    Ok(log)
}
