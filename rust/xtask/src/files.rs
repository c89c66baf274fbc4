//! Listing and copying trees of files.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// The files under `folder`, relative to it and sorted. Hidden folders, such as `.godot`, are left out.
pub fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?
    {
        let entry = entry?;
        let name = PathBuf::from(entry.file_name());
        if !entry.path().is_dir() {
            files.push(name);
        } else if !name.to_string_lossy().starts_with('.') {
            files.extend(list(&entry.path())?.into_iter().map(|file| name.join(file)));
        }
    }
    files.sort();
    Ok(files)
}

/// A relative path with forward slashes, as Godot and zip files spell it on every system.
pub fn slashed(path: &Path) -> String {
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    parts.join("/")
}

/// Whether the name of `path` ends in a dot and `extension`.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found == extension)
}

/// Writes a file, and makes its folder first.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(path.parent().context("a file needs a folder")?)
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Lets everyone run a file, on the systems that have such a permission.
pub fn make_executable(path: &Path) -> Result<()> {
    let permissions = fs::metadata(path)
        .with_context(|| format!("cannot find {}", path.display()))?
        .permissions();
    #[cfg(unix)]
    let permissions = {
        use std::os::unix::fs::PermissionsExt;
        fs::Permissions::from_mode(permissions.mode() | 0o111)
    };
    Ok(fs::set_permissions(path, permissions)?)
}

/// Copies a file unless the copy is up to date.
///
/// The old file is replaced by a rename: writing into a library crashes a Godot that has it loaded.
pub fn install(from: &Path, to: &Path) -> Result<()> {
    let copy = || -> Result<()> {
        let source = fs::metadata(from)?;
        let modified = source.modified()?;
        if fs::metadata(to)
            .is_ok_and(|old| old.len() == source.len() && old.modified().ok() == Some(modified))
        {
            return Ok(());
        }
        let folder = to.parent().context("a file needs a folder")?;
        fs::create_dir_all(folder)?;
        let mut partial = tempfile::NamedTempFile::new_in(folder)?;
        std::io::copy(&mut File::open(from)?, partial.as_file_mut())?;
        partial.as_file().set_modified(modified)?;
        partial.as_file().set_permissions(source.permissions())?;
        partial.persist(to)?;
        Ok(())
    };
    copy().with_context(|| format!("cannot copy {} to {}", from.display(), to.display()))
}

/// Makes `to` a copy of the folder `from`, keeping the side files that Godot wrote there.
pub fn mirror(from: &Path, to: &Path) -> Result<()> {
    for file in list(from)? {
        install(&from.join(&file), &to.join(&file))?;
    }
    for file in list(to)? {
        let owner = if is_side_file(&file) {
            file.with_extension("")
        } else {
            file.clone()
        };
        if !from.join(owner).exists() {
            fs::remove_file(to.join(file))?;
        }
    }
    Ok(())
}

fn is_side_file(path: &Path) -> bool {
    has_extension(path, "uid") || has_extension(path, "import")
}
