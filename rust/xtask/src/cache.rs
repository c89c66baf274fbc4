//! Keeps what was downloaded and unpacked, for all of the user's checkouts.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// A folder of entries, each a folder that is either complete or absent.
pub struct Cache {
    pub root: PathBuf,
}

impl Cache {
    /// `blipkit` in the system's place for a user's caches.
    pub fn of_user() -> Result<Self> {
        let home_part = if cfg!(target_os = "macos") {
            "Library/Caches"
        } else {
            ".cache"
        };
        let base = ["XDG_CACHE_HOME", "LOCALAPPDATA"]
            .into_iter()
            .filter_map(|name| env::var_os(name).map(PathBuf::from))
            .find(|path| path.is_absolute())
            .or_else(|| Some(env::home_dir()?.join(home_part)))
            .context("found no folder for downloads: set XDG_CACHE_HOME")?;
        Ok(Self {
            root: base.join("blipkit"),
        })
    }

    /// Returns the entry `name`. If it is absent, `fill` first makes it in an empty folder, which is then moved.
    pub fn entry(&self, name: &str, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let entry = self.root.join(name);
        fs::create_dir_all(&self.root)
            .with_context(|| format!("cannot make {}", self.root.display()))?;
        let lock = File::create(self.root.join(format!("{name}.lock")))?;
        lock.lock()?;
        if !entry.exists() {
            let partial = self.root.join(format!("{name}.partial"));
            if partial.exists() {
                fs::remove_dir_all(&partial)?;
            }
            fs::create_dir(&partial)?;
            fill(&partial)?;
            fs::rename(partial, &entry)?;
        }
        Ok(entry)
    }
}
