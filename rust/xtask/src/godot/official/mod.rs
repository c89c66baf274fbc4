//! Godot from its official releases, checked against the checksums published with them.

#[cfg(test)]
mod tests;

use std::env::consts::{ARCH, OS};
use std::fs::File;
use std::io;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use zip::ZipArchive;

use super::version::Version;
use crate::cache::Cache;
use crate::{download, files};

const SITE: &str = "https://github.com/godotengine/godot/releases/download";

/// One stable release.
pub struct Release {
    version: Version,
    site: String,
}

impl Release {
    pub fn new(version: Version) -> Self {
        Self {
            version,
            site: SITE.into(),
        }
    }

    /// Unpacks the editor for this machine and returns its program.
    pub fn editor(&self, cache: &Cache) -> Result<PathBuf> {
        let (archive, program) = self.editor_names()?;
        let entry = cache.entry(&format!("godot-{}", self.version), |folder| {
            self.archive(&archive)?.extract(folder)?;
            files::make_executable(&folder.join(&program))
        })?;
        Ok(entry.join(program))
    }

    /// Unpacks the export template of this name and returns it.
    pub fn template(&self, cache: &Cache, name: &str) -> Result<PathBuf> {
        let entry = cache.entry(&format!("template-{}-{name}", self.version), |folder| {
            let mut archive = self.archive(&format!("{}_export_templates.tpz", self.stem()))?;
            io::copy(
                &mut archive.by_name(&format!("templates/{name}"))?,
                &mut File::create(folder.join(name))?,
            )?;
            Ok(())
        })?;
        Ok(entry.join(name))
    }

    /// Unpacks the editor for Windows, on any system, and returns its program.
    pub fn windows_editor(&self, cache: &Cache) -> Result<PathBuf> {
        let program = format!("{}_win64.exe", self.stem());
        let entry = cache.entry(&format!("godot-{}-windows", self.version), |folder| {
            Ok(self.archive(&format!("{program}.zip"))?.extract(folder)?)
        })?;
        Ok(entry.join(program))
    }

    fn stem(&self) -> String {
        format!("Godot_v{}-stable", self.version)
    }

    /// The names of the editor's archive and of the program in it.
    fn editor_names(&self) -> Result<(String, String)> {
        let stem = self.stem();
        let program = match (OS, ARCH) {
            ("macos", _) => {
                return Ok((
                    format!("{stem}_macos.universal.zip"),
                    "Godot.app/Contents/MacOS/Godot".into(),
                ));
            }
            ("linux", "x86_64" | "aarch64") => format!("{stem}_linux.{}", super::ARCHITECTURE),
            ("windows", "x86_64") => format!("{stem}_win64.exe"),
            _ => bail!("no download of Godot is known for {OS} on {ARCH}"),
        };
        Ok((format!("{program}.zip"), program))
    }

    fn archive(&self, name: &str) -> Result<ZipArchive<File>> {
        let folder = format!("{}/{}-stable", self.site, self.version);
        let sums = download::text(&format!("{folder}/SHA512-SUMS.txt"))?;
        let checksum = sums
            .lines()
            .filter_map(|line| line.split_once(' '))
            .find_map(|(checksum, file)| (file.trim() == name).then_some(checksum))
            .with_context(|| format!("Godot {} lists no checksum for {name}", self.version))?;
        Ok(ZipArchive::new(download::verified(
            &format!("{folder}/{name}"),
            checksum,
        )?)?)
    }
}
