//! `cargo xtask test`: the Rust tests, then each GDScript test file in a headless Godot of its own,
//! then the editor's.

mod editor;
mod quitting;
#[cfg(test)]
mod tests;
mod verdict;

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

pub use self::verdict::Verdict;
use crate::godot::Godot;
use crate::workspace::Workspace;
use crate::{build, files, process};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    addon: build::Choice,
    /// Skip the Rust tests
    #[arg(long)]
    godot_only: bool,
    /// Count a GDScript test file as hung after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 120)]
    time_limit: u32,
    /// Run only the GDScript test files whose path holds this
    word: Option<String>,
}

pub fn run(workspace: &Workspace, options: &Options) -> Result<()> {
    let demo = workspace.demo();
    let word = options.word.as_deref().unwrap_or_default();
    let mut test_files = find_files(&demo, word)?;
    let mut tests_quitting = quitting::SCRIPT.contains(word);
    ensure!(
        tests_quitting || !test_files.is_empty(),
        "no test_*.gd under demo/tests has {word:?} in its path"
    );
    let godot = Godot::find()?;
    let needs_sunvox = |file: &String| file.contains("sunvox") || file.contains("reliability");
    let sunvox = (tests_quitting || test_files.iter().any(needs_sunvox))
        .then(|| crate::sunvox::install(workspace));
    let has_sunvox = matches!(sunvox, Some(Ok(())));
    tests_quitting &= has_sunvox;
    test_files.retain(|file| has_sunvox || !needs_sunvox(file));

    if !options.godot_only {
        process::run(
            workspace
                .cargo()
                .args(["test", "--workspace", "--exclude=blipkit-godot"]),
        )?;
        if has_sunvox {
            process::run(workspace.cargo().args([
                "test",
                "--package=blipkit-sunvox",
                "--test=player",
                "--",
                "--ignored",
            ]))?;
        }
    }
    options.addon.provide(workspace)?;
    let (editor_files, test_files): (Vec<_>, Vec<_>) = test_files
        .into_iter()
        .partition(|file| file.starts_with(editor::FOLDER));
    if tests_quitting || !test_files.is_empty() {
        godot.import(&demo)?;
    }

    let limit = Duration::from_secs(options.time_limit.into());
    let (mut passed, mut failed) = (0, 0);
    let mut count = |name: &str, start: Instant, verdict: Verdict| {
        verdict.print(name, start.elapsed());
        passed += verdict.passed;
        failed += verdict.failures.len();
    };
    for file in test_files {
        let start = Instant::now();
        count(&file, start, run_file(&godot, &demo, &file, limit)?);
    }
    if !editor_files.is_empty() {
        // Starting the editor takes about as long as a file does.
        let limit = limit * (editor_files.len() as u32 + 1);
        let start = Instant::now();
        let verdict = editor::run(workspace, &godot, &editor_files, limit)?;
        count(editor::FOLDER, start, verdict);
    }
    if let Some(Err(error)) = sunvox {
        println!("FAIL the SunVox tests did not run: {error:#}");
        failed += 1;
    }
    if tests_quitting {
        quitting::check(&godot, &demo, limit)?;
        passed += 1;
    }
    println!("\n{passed} passed, {failed} failed");
    if failed > 0 {
        // The count stays the last line.
        std::process::exit(1);
    }
    Ok(())
}

/// The test files whose path holds `word`, relative to the project.
fn find_files(project: &Path, word: &str) -> Result<Vec<String>> {
    Ok(files::list(&project.join("tests"))?
        .iter()
        .filter(|file| files::has_extension(file, "gd"))
        .filter(|file| {
            file.file_name()
                .is_some_and(|name| name.to_string_lossy().starts_with("test_"))
        })
        .map(|file| format!("tests/{}", files::slashed(file)))
        .filter(|path| path.contains(word))
        .collect())
}

fn run_file(godot: &Godot, project: &Path, file: &str, limit: Duration) -> Result<Verdict> {
    let mut command = godot.script(project, "res://tests/run.gd");
    Ok(Verdict::of(process::capture(
        command.arg(format!("res://{file}")),
        limit,
    )?))
}
