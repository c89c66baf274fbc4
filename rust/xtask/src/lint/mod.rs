//! `cargo xtask lint`: rustfmt, clippy, gdlint, the API check, and Godot's own check of the scripts' types.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::godot::{self, Godot};
use crate::workspace::Workspace;
use crate::{build, engine_api, files, process, reference};

const TYPE_CHECK_LIMIT: Duration = Duration::from_secs(300);

/// Untyped declarations are errors, in add-ons too. Godot 4.6 renamed the second setting to the third.
const STRICT_SETTINGS: &str = r#"
[debug]
gdscript/warnings/untyped_declaration=2
gdscript/warnings/exclude_addons=false
gdscript/warnings/directory_rules={}
"#;

pub fn run(workspace: &Workspace, options: &build::Choice) -> Result<()> {
    process::run(workspace.cargo().args(["fmt", "--all", "--check"]))?;
    process::run(workspace.cargo().args([
        "clippy",
        "--workspace",
        "--all-targets",
        "--features=blipkit-fuzz/programs",
        "--",
        "--deny=warnings",
    ]))?;
    process::run(
        Command::new("gdlint")
            .current_dir(&workspace.root)
            .args(own_scripts(workspace)?),
    )
    .context("gdlint did not pass (it comes with `pip install gdtoolkit`)")?;

    reference::check(workspace)?;
    engine_api::check(workspace)?;

    options.provide(workspace)?;
    let project = tempfile::tempdir()?;
    files::mirror(&workspace.demo(), project.path())?;
    check_types(&Godot::find()?, project.path())?;
    println!("No lints");
    Ok(())
}

/// Every GDScript file that git does not ignore.
fn own_scripts(workspace: &Workspace) -> Result<Vec<PathBuf>> {
    let mut git = Command::new("git");
    git.current_dir(&workspace.root).args([
        "ls-files",
        "-z",
        "--cached",
        "--others",
        "--exclude-standard",
        "*.gd",
    ]);
    let listed = process::output(&mut git)?;
    Ok(listed
        .split_terminator('\0')
        .map(PathBuf::from)
        .filter(|file| workspace.root.join(file).exists())
        .collect())
}

/// Compiles the scripts outside `tests` with strict settings. This changes `project`.
fn check_types(godot: &Godot, project: &Path) -> Result<()> {
    let scripts: Vec<_> = files::list(project)?
        .iter()
        .filter(|file| files::has_extension(file, "gd") && !file.starts_with("tests"))
        .map(|file| godot::resource_path(file))
        .collect();
    files::write(&project.join("compile.gd"), include_str!("compile.gd"))?;
    godot.import(project)?;
    files::write(&project.join("override.cfg"), STRICT_SETTINGS)?;
    godot::run_cleanly(
        godot.script(project, "res://compile.gd").args(scripts),
        TYPE_CHECK_LIMIT,
    )
    .context("the type check failed")?;
    Ok(())
}

#[test]
fn only_untyped_scripts_outside_the_tests_fail_the_type_check() -> Result<()> {
    let typed =
        "@tool\nextends EditorPlugin\nfunc run() -> void:\n\tEditorInterface.get_base_control()\n";
    let project = tempfile::tempdir()?;
    for (file, text) in [
        ("project.godot", "config_version=5\n"),
        ("addons/a/typed.gd", typed),
        ("addons/a/variable.gd", "var count = 1\n"),
        ("scenes/return.gd", "func run():\n\tpass\n"),
        ("tests/loose.gd", "var count = 1\n"),
    ] {
        files::write(&project.path().join(file), text)?;
    }
    let log = format!(
        "{:#}",
        check_types(&Godot::find()?, project.path()).unwrap_err()
    );
    let blamed = |name: &str| log.contains(&format!("{name}.gd:"));
    assert!(
        blamed("variable") && blamed("return") && !blamed("typed") && !blamed("loose"),
        "{log}"
    );
    Ok(())
}
