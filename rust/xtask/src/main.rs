//! Builds, tests and packages BlipKit for Godot. Run it as `cargo xtask`.

mod bench;
mod build;
mod cache;
mod demo;
mod download;
mod engine_api;
mod files;
mod game;
mod godot;
mod lint;
mod package;
mod platform;
mod process;
mod reference;
mod ship;
mod sunvox;
mod test;
mod test_platform;
mod tools;
mod workspace;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use crate::godot::Godot;
use crate::platform::Platform;
use crate::workspace::Workspace;

/// Builds, tests and packages BlipKit for Godot.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the benchmarks, in the core and through Godot
    Bench(bench::Options),
    /// Build the add-on into addons/blipkit
    Build {
        #[command(flatten)]
        options: build::Options,
        /// Build for this platform instead of this machine, as doc/platforms.md describes
        #[arg(long, value_parser = Platform::named)]
        platform: Option<&'static Platform>,
    },
    /// Check the library and the editor's scripts against the API of each supported Godot
    CheckApi,
    /// Play the demo, or render its tune to a WAV file where there is no display
    Demo(build::Options),
    /// Print the path of the Godot that the tasks run, getting one if need be
    Godot,
    /// Run rustfmt, clippy, gdlint, the API check and the GDScript type check
    Lint(build::Choice),
    /// Pack the add-on, its licence and its notices into a zip file
    Package(build::Choice),
    /// Write doc/reference from the help pages in rust/godot/help
    Reference,
    /// Run an exported game on another platform, or through a real audio driver
    TestPlatform(test_platform::Options),
    /// Try the zip file, an exported game and a fresh clone
    TestShipping(ship::Options),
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
        Task::Bench(options) => bench::run(&workspace, &options),
        Task::Build {
            options,
            platform: None,
        } => build::run(&workspace, &options),
        Task::Build {
            options,
            platform: Some(platform),
        } => build::cross(&workspace, &options, platform),
        Task::CheckApi => engine_api::check(&workspace),
        Task::Demo(options) => demo::run(&workspace, &options),
        Task::Godot => Godot::find().map(|godot| println!("{}", godot.program().display())),
        Task::Lint(options) => lint::run(&workspace, &options),
        Task::Package(options) => package::run(&workspace, &options).map(drop),
        Task::Reference => reference::write(&workspace),
        Task::TestPlatform(options) => test_platform::run(&workspace, &options),
        Task::TestShipping(options) => ship::run(&workspace, &options),
        Task::Test(options) => test::run(&workspace, &options),
    }
}

#[test]
fn the_command_line_is_consistent() {
    <Task as clap::CommandFactory>::command().debug_assert();
}
