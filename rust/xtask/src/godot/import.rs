//! Importing a project, which Godot needs before it runs one outside the editor.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result};

use super::{Godot, run_cleanly};
use crate::files;

const LIMIT: Duration = Duration::from_secs(300);

impl Godot {
    /// Imports `project`, unless nothing that an import looks at has changed since the last one.
    pub fn import(&self, project: &Path) -> Result<()> {
        let stamp = project.join(".godot/xtask_import");
        if fs::read_to_string(&stamp).ok() == Some(self.fingerprint(project)?) {
            return Ok(());
        }
        run_cleanly(self.headless(project).arg("--import"), LIMIT).context("the import failed")?;
        files::write(&stamp, self.fingerprint(project)?)
    }

    fn fingerprint(&self, project: &Path) -> Result<String> {
        let mut hasher = DefaultHasher::new();
        self.program.hash(&mut hasher);
        for file in files::list(project)? {
            let path = project.join(&file);
            file.hash(&mut hasher);
            if files::has_extension(&file, "gd") {
                // Of a script, an import keeps only its global name and its base.
                String::from_utf8_lossy(&fs::read(path)?)
                    .lines()
                    .filter(|line| line.contains("class_name ") || line.starts_with("extends "))
                    .for_each(|line| line.hash(&mut hasher));
            } else if !file.starts_with("addons/blipkit/bin") {
                fs::metadata(path)?.modified()?.hash(&mut hasher);
            }
        }
        Ok(hasher.finish().to_string())
    }
}
