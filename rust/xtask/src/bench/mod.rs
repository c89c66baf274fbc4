//! `cargo xtask bench`: the core's benchmarks, those in `demo/bench` through Godot, and the web's.

mod picture;
mod synth;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::godot::{self, Godot};
use crate::platform::Platform;
use crate::workspace::Workspace;
use crate::{build, files, process, test_platform};

const SCRIPT_LIMIT: Duration = Duration::from_secs(600);

#[derive(clap::Args)]
pub struct Options {
    /// Measure the add-on as it was last built
    #[arg(long)]
    no_build: bool,
    /// The folder of another add-on with godot-blipkit's classes, to measure beside ours
    #[arg(long, value_name = "FOLDER")]
    peer: Option<PathBuf>,
    /// Run only the benchmarks whose name holds this: core, synth, web, or a script in demo/bench
    word: Option<String>,
}

pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let demo = workspace.demo();
    let mut names = vec!["core".to_owned(), "synth".to_owned()];
    names.extend(scripts(&demo)?);
    if cfg!(target_os = "linux") {
        names.push("web".to_owned());
    }
    let word = options.word.as_deref().unwrap_or_default();
    let wanted: Vec<_> = names.iter().filter(|name| name.contains(word)).collect();
    ensure!(
        !wanted.is_empty(),
        "no benchmark has {word:?} in its name. There are {}",
        names.join(", ")
    );

    let godot = Godot::find()?;
    if options.no_build {
        build::copy_into_demo(workspace)?;
    } else {
        build::run(workspace, &build::Options::default())?;
    }
    for name in wanted {
        println!("\n## {name}\n");
        match name.as_str() {
            "core" => process::run(workspace.cargo().args([
                "bench",
                "--quiet",
                "--package=blipkit-core",
                "--bench=*",
            ]))?,
            "synth" => synth::run(workspace, &godot, options.peer.as_deref())?,
            "web" => {
                if !options.no_build {
                    let platform = Platform::named("web-nothreads")?;
                    build::cross(workspace, &build::Options::default(), platform)?;
                }
                test_platform::bench_web(workspace)?;
            }
            _ => {
                godot.import(&demo)?;
                let mut command = godot.script(&demo, &format!("res://bench/{name}.gd"));
                print!("{}", godot::run_cleanly(&mut command, SCRIPT_LIMIT)?);
            }
        }
    }
    Ok(())
}

/// The names of the scripts that lie directly in the demo's `bench` folder.
fn scripts(demo: &Path) -> Result<Vec<String>> {
    Ok(files::list(&demo.join("bench"))?
        .iter()
        .filter(|file| files::has_extension(file, "gd") && file.components().count() == 1)
        .map(|file| files::slashed(&file.with_extension("")))
        .collect())
}
