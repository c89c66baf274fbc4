//! Builds, tests and packages BlipKit for Godot. Run it as `cargo xtask`.

mod build;
mod files;
mod godot;
mod process;
mod test;
mod workspace;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use crate::workspace::Workspace;

/// Builds, tests and packages BlipKit for Godot.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Build the add-on into addons/blipkit
    Build(build::Options),
    /// Run the Rust tests, then the GDScript tests in headless Godot
    Test(test::Options),
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> Result<()> {
    let workspace = Workspace::find()?;
    match task {
        Task::Build(options) => build::run(&workspace, &options),
        Task::Test(options) => test::run(&workspace, &options),
    }
}

#[test]
fn the_command_line_is_consistent() {
    <Task as clap::CommandFactory>::command().debug_assert();
}
