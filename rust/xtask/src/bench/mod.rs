//! `cargo xtask bench`: the core's benchmarks, then those in `demo/bench` through Godot.

mod picture;
mod synth;

use std::path::PathBuf;

use anyhow::Result;

use crate::godot::{self, Godot};
use crate::workspace::Workspace;
use crate::{build, files, process};

#[derive(clap::Args)]
pub struct Options {
    /// Measure the add-on as it was last built
    #[arg(long)]
    no_build: bool,
    /// The folder of another add-on with godot-blipkit's classes, to measure beside ours
    #[arg(long, value_name = "FOLDER")]
    peer: Option<PathBuf>,
    /// Run only the benchmarks whose name holds this: core, synth, or a script in demo/bench
    word: Option<String>,
}

pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let is_wanted = |name: &str| {
        let is_wanted = name.contains(options.word.as_deref().unwrap_or_default());
        if is_wanted {
            println!("\n## {name}\n");
        }
        is_wanted
    };
    let godot = Godot::find()?;
    if !options.no_build {
        build::run(workspace, &build::Options { debug: false })?;
    }
    if is_wanted("core") {
        process::run(workspace.cargo().args([
            "bench",
            "--quiet",
            "--package=blipkit-core",
            "--bench=*",
        ]))?;
    }
    if is_wanted("synth") {
        synth::run(workspace, &godot, options.peer.as_deref())?;
    }

    let demo = workspace.demo();
    godot.import(&demo)?;
    for file in files::list(&demo.join("bench"))? {
        let is_script = files::has_extension(&file, "gd") && file.components().count() == 1;
        if is_script && is_wanted(&files::slashed(&file.with_extension(""))) {
            let script = godot::resource_path(&PathBuf::from("bench").join(file));
            process::run(&mut godot.script(&demo, &script))?;
        }
    }
    Ok(())
}
