//! The headless tests and an exported game, under Wine.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::{LIMIT, Setup, run_each, script};
use crate::godot::{Preset, Template};
use crate::{files, game, process, tools};

/// The editor's tests need a display.
const NEEDS_DISPLAY: [&str; 1] = ["tests/editor"];
/// These need parts of Godot that a trimmed template lacks, or take a template for an exported game.
const NEEDS_WHOLE_ENGINE: [&str; 6] = [
    "tests/demo",
    "tests/export",
    "tests/help",
    "tests/reliability/test_damaged_values.gd",
    "tests/song/test_players.gd",
    "tests/sunvox/test_missing_library.gd",
];

/// A Windows installation of our own, whose programs are ended when this is dropped.
struct Wine {
    prefix: PathBuf,
}

impl Wine {
    fn install(setup: &Setup) -> Result<Self> {
        tools::install(setup.workspace, "wine", &["wine", "wine64"])?;
        let wine = Self {
            prefix: setup.scratch().join("wine"),
        };
        let boot = process::capture(wine.command("wine").args(["wineboot", "--init"]), LIMIT)?;
        ensure!(
            boot.bad_ending().is_none(),
            "Wine did not start:\n{}",
            boot.log
        );
        let library = wine
            .prefix
            .join("drive_c/windows/system32/bcryptprimitives.dll");
        if !library.exists() {
            let compiler = "x86_64-w64-mingw32-gcc";
            tools::install(setup.workspace, compiler, &["gcc-mingw-w64-x86-64-posix"])?;
            let source = setup.scratch().join("process_prng.c");
            files::write(&source, include_str!("process_prng.c"))?;
            process::run(
                Command::new(compiler)
                    .args(["-shared", "-o"])
                    .args([library, source]),
            )?;
        }
        Ok(wine)
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .env("WINEPREFIX", &self.prefix)
            .envs([
                ("WINEDEBUG", "-all"),
                ("WINEDLLOVERRIDES", "mscoree,mshtml="),
                ("LC_ALL", "C.UTF-8"),
            ])
            .env_remove("TMPDIR");
        command
    }

    fn godot(&self, program: &Path, project: Option<&Path>, test: &str) -> Command {
        let mut command = self.command("wine");
        command.arg(program).arg("--headless");
        // What a game's pack lacks, this template would look for in the working folder.
        command.current_dir(&self.prefix);
        if let Some(project) = project {
            command
                .arg("--path")
                .arg(format!("Z:{}", project.display()));
        }
        command.args(["--", test]);
        command
    }

    /// The count of libraries in the user's folders, the temporary one among them.
    fn stray_libraries(&self) -> Result<usize> {
        let mut find = Command::new("find");
        find.arg(self.prefix.join("drive_c/users"))
            .arg(self.prefix.join("drive_c/windows/temp"));
        let found =
            process::output(find.args(["-type", "f", "-ipath", "*sunvox*", "-size", "+100k"]))?;
        Ok(found.lines().count())
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        process::succeeds(self.command("wineserver").arg("--kill"));
    }
}

pub fn test(setup: &Setup) -> Result<()> {
    let template = setup.godot.template(setup.workspace, Template::Windows)?;
    let preset = Preset {
        platform: "Windows Desktop",
        template: &template,
        options: "application/modify_resources=false".into(),
        warnings: &[],
    };
    let (game, _) = setup.export(&preset, "game.exe")?;
    let wine = Wine::install(setup)?;

    println!("The exported game:");
    let exported = run_each(&game::export_tests(&setup.project)?, |test| {
        wine.godot(&game, None, test)
    });
    let killed = test_killing(&wine, &game);

    println!("The headless tests:");
    // Some of them run the manual's examples.
    files::mirror(
        &setup.workspace.root.join("doc"),
        &setup.scratch().join("doc"),
    )?;
    let godot = setup.godot.for_windows(setup.workspace)?;
    let is_trimmed = setup.godot.has_trimmed_templates();
    let tests = game::tests_in(&setup.project, |file| {
        let is_in = |paths: &[&str]| paths.iter().any(|path| file.starts_with(path));
        !(is_in(&NEEDS_DISPLAY) || is_trimmed && is_in(&NEEDS_WHOLE_ENGINE))
    })?;
    let headless = run_each(&tests, |test| {
        wine.godot(&godot, Some(&setup.project), test)
    });
    exported.and(killed).and(headless)
}

/// The editor's Stop button kills a game, and Windows cannot delete a library that is in use.
fn test_killing(wine: &Wine, game: &Path) -> Result<()> {
    let mut counts = Vec::new();
    for _ in 0..3 {
        let log = process::capture(&mut wine.godot(game, None, &script("killed")), LIMIT)?.log;
        ensure!(
            log.contains("Killed while playing"),
            "SunVox did not play:\n{log}"
        );
        counts.push(wine.stray_libraries()?);
    }
    ensure!(
        counts[2] <= counts[0],
        "copies of SunVox pile up: {counts:?}"
    );
    println!("ok   copies of SunVox left after each of three kills: {counts:?}");
    Ok(())
}
