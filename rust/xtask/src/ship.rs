//! `cargo xtask test-shipping`: tries each way by which the add-on reaches users and their players.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use zip::ZipArchive;

use crate::godot::{self, Godot};
use crate::workspace::Workspace;
use crate::{build, files, game, package, process};

const LIMIT: Duration = Duration::from_secs(120);
/// One file of the demo for each importer.
const SONGS: [&str; 2] = [
    "songs/effects/coin.blip",
    "scenes/sunvox/lantern_walk.sunvox",
];

const USUAL_FOLDER: &str = "addons/blipkit";
const OTHER_FOLDER: &str = "addons/third party/chip sound";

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
    /// Clone the last commit, build it from nothing and copy the add-on into another folder of an empty project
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
                // As the Asset Library does, this drops a top folder that holds everything.
                ZipArchive::new(File::open(package::run(workspace, &options.addon)?)?)?
                    .extract_unwrapped_root_dir(&project, |_| true)?;
                for file in ["LICENSE", "NOTICES.txt"] {
                    ensure!(
                        project.join(USUAL_FOLDER).join(file).exists(),
                        "the package lacks {file}"
                    );
                }
                play_as_user(workspace, &godot, &project, USUAL_FOLDER)?;
            }
            Way::Export => {
                options.addon.provide(workspace)?;
                play_exported(workspace, &godot, scratch.path())?;
            }
            Way::Clone => {
                let clone = clone_and_build(workspace, scratch.path())?;
                files::mirror(&clone.addon(), &project.join(OTHER_FOLDER))?;
                play_as_user(&clone, &godot, &project, OTHER_FOLDER)?;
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
    process::run(clone.cargo().args(["xtask", "build", "--profile=quick"]))?;
    Ok(clone)
}

/// Enables the plugin in a project that holds only the add-on, and runs the sound test that the manual gives users.
fn play_as_user(workspace: &Workspace, godot: &Godot, project: &Path, addon: &str) -> Result<()> {
    let manual = fs::read_to_string(workspace.root.join("doc/testing.md"))?;
    let example = manual
        .split("```")
        .find_map(|block| block.strip_prefix("gdscript"))
        .context("doc/testing.md has no script")?;
    files::write(&project.join("test_audio.gd"), example)?;
    let plugins = format!("enabled=PackedStringArray(\"res://{addon}/plugin.cfg\")");
    files::write(
        &project.join("project.godot"),
        format!("config_version=5\n[editor_plugins]\n{plugins}\n"),
    )?;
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

fn play_exported(workspace: &Workspace, godot: &Godot, folder: &Path) -> Result<()> {
    let project = folder.join("project");
    game::make_project(workspace, &project)?;
    let tests = game::export_tests(&project)?;
    let game = godot.export_for_linux(&project, folder)?;
    // The game must stand on its own.
    fs::remove_dir_all(project)?;
    for test in tests {
        let mut command = Command::new(game.get_program());
        command.args(game.get_args()).current_dir(folder);
        game::judge(&test, || {
            process::capture(command.args(["--headless", "--", &test]), LIMIT)
        })?;
    }
    Ok(())
}
