//! Chooses the Godot to run, and gets one if the machine has none.

use std::env;
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::official::Release;
use super::version::Version;
use super::{Godot, debian};
use crate::cache::Cache;
use crate::process;

const OLDEST: Version = Version(4, 4, 0);
/// The official release for a machine that has no Godot.
const DEFAULT: Version = Version(4, 6, 3);
const LIMIT: Duration = Duration::from_secs(60);

impl Godot {
    /// Takes `$GODOT`, else the official release `$GODOT_VERSION`, else a Godot on the `PATH`, else
    /// Debian's, else the default official release.
    pub fn find() -> Result<Self> {
        choose().with_context(|| {
            format!(
                "found no Godot to run. Install Godot {OLDEST} or later from https://godotengine.org/download, \
                 and put it on the PATH as `godot` or set GODOT to its program file"
            )
        })
    }

    fn at(program: PathBuf) -> Result<Self> {
        let answer = process::capture(
            Command::new(&program).args(["--headless", "--version"]),
            LIMIT,
        )?;
        let version = usable_version(&answer.log).with_context(|| program.display().to_string())?;
        Ok(Self { program, version })
    }
}

fn usable_version(answer: &str) -> Result<Version> {
    let version = answer.lines().find_map(|line| line.parse().ok());
    let version = version.with_context(|| format!("it gave no version, but {answer:?}"))?;
    ensure!(version >= OLDEST, "it is Godot {version}");
    Ok(version)
}

fn choose() -> Result<Godot> {
    let setting = |name| env::var_os(name).filter(|value| !value.is_empty());
    if let Some(program) = setting("GODOT") {
        // Godot changes its directory, and so may we. A bare name is for the PATH.
        let is_path = Path::new(&program).components().count() > 1;
        return Godot::at(if is_path {
            path::absolute(program)?
        } else {
            program.into()
        });
    }
    if let Some(version) = setting("GODOT_VERSION") {
        return official(version.to_string_lossy().parse()?);
    }
    if let Some(godot) = ["godot", "godot4"]
        .into_iter()
        .find_map(|name| Godot::at(name.into()).ok())
    {
        return Ok(godot);
    }
    if debian::is_this_system() {
        match debian::editor(&Cache::of_user()?).and_then(Godot::at) {
            Ok(godot) => return Ok(godot),
            Err(error) => eprintln!("Debian's Godot is not to be had: {error:#}"),
        }
    }
    official(DEFAULT)
}

fn official(version: Version) -> Result<Godot> {
    Godot::at(Release::new(version).editor(&Cache::of_user()?)?)
}

#[test]
fn only_a_recent_godot_is_usable() {
    let verdict = |answer| usable_version(answer).map_err(|error| error.to_string());
    assert_eq!(
        verdict("a loader's notice\n4.4.stable.official\n"),
        Ok(OLDEST)
    );
    assert_eq!(
        verdict("4.3.stable.official"),
        Err("it is Godot 4.3".into())
    );
    assert_eq!(
        verdict("usage"),
        Err("it gave no version, but \"usage\"".into())
    );
}
