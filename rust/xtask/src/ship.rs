//! `cargo xtask test-shipping`: tries each way by which the add-on reaches users and their players.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use zip::ZipArchive;

use crate::godot::{self, Godot};
use crate::test::Verdict;
use crate::workspace::Workspace;
use crate::{build, files, package, process};

const LIMIT: Duration = Duration::from_secs(120);
const EXPORT_TESTS: &str = "tests/export";
/// One file of the demo for each importer.
const SONGS: [&str; 2] = [
    "songs/effects/coin.blip",
    "scenes/sunvox/lantern_walk.sunvox",
];

const USER_PROJECT: &str = r#"config_version=5
[editor_plugins]
enabled=PackedStringArray("res://addons/blipkit/plugin.cfg")
"#;

/// The demo's menu stays closed: Debian's release template logs errors whenever it frees a container.
const RUNNER_SETTINGS: &str = r#"
[application]
run/main_loop_type="TestRunner"
run/main_scene="res://empty.tscn"
"#;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    addon: build::Choice,
    /// The ways to try [default: all]
    ways: Vec<Way>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Way {
    /// Unpack the zip file into an empty project
    Package,
    /// Export the demo with the Linux release template and run the game
    Export,
    /// Clone the last commit, build it from nothing and copy the add-on into an empty project
    Clone,
}

pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let godot = Godot::find()?;
    let ways = if options.ways.is_empty() {
        Way::value_variants()
    } else {
        &options.ways
    };
    for way in ways {
        let scratch = tempfile::Builder::new()
            .prefix("blipkit shipping ")
            .tempdir()?;
        let project = scratch.path().join("project");
        match way {
            Way::Package => {
                ZipArchive::new(File::open(package::run(workspace, &options.addon)?)?)?
                    .extract(&project)?;
                for file in ["LICENSE", "NOTICES.txt"] {
                    ensure!(
                        project.join("addons/blipkit").join(file).exists(),
                        "the package lacks {file}"
                    );
                }
                play_as_user(workspace, &godot, &project)?;
            }
            Way::Export => {
                options.addon.provide(workspace)?;
                files::mirror(&workspace.demo(), &project)?;
                play_exported(&godot, &project, scratch.path())?;
            }
            Way::Clone => {
                let clone = clone_and_build(workspace, scratch.path())?;
                files::mirror(&clone.addon(), &project.join("addons/blipkit"))?;
                play_as_user(&clone, &godot, &project)?;
            }
        }
        println!("ok   {way:?}");
    }
    println!("\n{} passed, 0 failed", ways.len());
    Ok(())
}

fn clone_and_build(workspace: &Workspace, folder: &Path) -> Result<Workspace> {
    let clone = Workspace {
        root: folder.join("clone"),
    };
    // As over a URL, only what is committed arrives.
    process::run(
        Command::new("git")
            .args(["clone", "--quiet", "--no-local"])
            .arg(&workspace.root)
            .arg(&clone.root),
    )?;
    process::run(clone.cargo().args(["xtask", "build", "--debug"]))?;
    Ok(clone)
}

/// Enables the plugin in a project that holds only the add-on, and runs the sound test that the manual gives users.
fn play_as_user(workspace: &Workspace, godot: &Godot, project: &Path) -> Result<()> {
    let manual = fs::read_to_string(workspace.root.join("doc/testing.md"))?;
    let example = manual
        .split("```")
        .find_map(|block| block.strip_prefix("gdscript"))
        .context("doc/testing.md has no script")?;
    files::write(&project.join("test_audio.gd"), example)?;
    files::write(&project.join("project.godot"), USER_PROJECT)?;
    let copy_of = |song: &str| project.join("music").join(song);
    for song in SONGS {
        files::install(&workspace.demo().join(song), &copy_of(song))?;
    }
    godot.import(project)?;
    for song in SONGS {
        ensure!(
            copy_of(song).with_added_extension("import").exists(),
            "the first import passed over {song}"
        );
    }
    let log = godot::run_cleanly(&mut godot.script(project, "res://test_audio.gd"), LIMIT)?;
    ensure!(
        log.contains("The audio is fine"),
        "the manual's test did not finish:\n{log}"
    );
    Ok(())
}

fn play_exported(godot: &Godot, project: &Path, folder: &Path) -> Result<()> {
    // A release template takes no script on its command line, so the runner becomes the main loop.
    files::write(
        &project.join("runner.gd"),
        "class_name TestRunner\nextends \"res://tests/run.gd\"\n",
    )?;
    files::write(
        &project.join("empty.tscn"),
        "[gd_scene format=3]\n[node name=\"Empty\" type=\"Node\"]\n",
    )?;
    let settings = project.join("project.godot");
    files::write(&settings, fs::read_to_string(&settings)? + RUNNER_SETTINGS)?;

    let mut tests = files::list(&project.join(EXPORT_TESTS))?;
    tests.retain(|file| files::has_extension(file, "gd"));
    ensure!(!tests.is_empty(), "{EXPORT_TESTS} holds no test");
    let game = godot.export(project, folder)?;
    // The game must stand on its own.
    fs::remove_dir_all(project)?;
    for file in tests {
        let test = format!("res://{EXPORT_TESTS}/{}", files::slashed(&file));
        let mut command = Command::new(game.get_program());
        command.args(game.get_args()).current_dir(folder);
        let start = Instant::now();
        let verdict = Verdict::of(process::capture(
            command.args(["--headless", "--", &test]),
            LIMIT,
        )?);
        verdict.print(&test, start.elapsed());
        ensure!(
            verdict.failures.is_empty(),
            "the exported game failed its tests"
        );
    }
    Ok(())
}
