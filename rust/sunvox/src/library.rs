//! The library's file, and the private copies of it that make engines independent.

#![allow(unsafe_code)]

use std::env::consts::DLL_SUFFIX;
use std::error::Error as _;
use std::io::Write;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use parking_lot::Mutex;
use tempfile::TempPath;

use crate::api::Api;
use crate::engine::{Engine, Settings};
use crate::error::{Error, Result};

/// Each spare engine keeps about 3 MB and saves a player about 3 ms.
const MAX_SPARE_ENGINES: usize = 8;

/// What the Linux library needs even when it uses no sound card.
const ALSA: &str = "libasound.so.2";

/// The SunVox library, from which any number of engines can be made.
pub struct Library {
    code: Vec<u8>,
    folder: PathBuf,
    spare: Mutex<Vec<Engine>>,
    _alsa: Option<libloading::Library>,
}

/// One loaded copy of the library, with globals of its own.
pub(crate) struct Image {
    pub api: Api,
    /// Where temporary files can be made.
    pub folder: PathBuf,
    _code: libloading::Library,
    /// Windows cannot delete the copy until it is unloaded, which the order of fields sees to.
    _copy: Option<TempPath>,
}

impl Library {
    /// Reads the library at `path`, whose code will run, and proves that it loads.
    ///
    /// Copies go to the system's temporary folder, or to `fallback_folder` if none loads from there.
    pub fn open(path: &Path, fallback_folder: &Path) -> Result<Self> {
        let code = std::fs::read(path).map_err(|error| Error::Unloadable(error.to_string()))?;
        let alsa = load(Path::new(ALSA)).or_else(|_| load(&path.with_file_name(ALSA)));
        let mut library = Self {
            code,
            folder: std::env::temp_dir(),
            spare: Mutex::default(),
            _alsa: alsa.ok(),
        };
        if library.image().is_err() {
            library.folder = fallback_folder.into();
            library.image()?;
        }
        Ok(library)
    }

    /// Loading one path twice would give the same globals, so each image comes from a new file.
    pub(crate) fn image(&self) -> Result<Image> {
        let mut file = tempfile::Builder::new()
            .prefix("blipkit-sunvox-")
            .rand_bytes(12)
            .suffix(DLL_SUFFIX)
            .tempfile_in(&self.folder)?;
        file.write_all(&self.code)?;
        let copy = file.into_temp_path();
        let code = load(&copy)?;
        Ok(Image {
            // SAFETY: the image keeps the code for as long as the functions.
            api: unsafe { Api::find(&code) }?,
            folder: self.folder.clone(),
            _code: code,
            _copy: cfg!(windows).then_some(copy),
        })
    }

    /// An engine with no open slot that renders floats on request. `rate` is one that it supports.
    pub(crate) fn lend(self: &Arc<Self>, rate: u32) -> Result<Loan> {
        let spare = {
            let mut spare = self.spare.lock();
            spare.retain(|engine| engine.sample_rate() == rate);
            spare.pop()
        };
        let engine = match spare {
            Some(engine) => engine,
            None => Engine::new(self, &Settings::offline(rate)?)?,
        };
        Ok(Loan {
            engine: ManuallyDrop::new(engine),
            library: self.clone(),
        })
    }
}

/// An engine that goes back to its library, for the next player, when it is dropped.
pub(crate) struct Loan {
    engine: ManuallyDrop<Engine>,
    library: Arc<Library>,
}

impl Deref for Loan {
    type Target = Engine;

    fn deref(&self) -> &Engine {
        &self.engine
    }
}

impl DerefMut for Loan {
    fn deref_mut(&mut self) -> &mut Engine {
        &mut self.engine
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        // SAFETY: the field is not used again.
        let mut engine = unsafe { ManuallyDrop::take(&mut self.engine) };
        engine.close_all_slots();
        let mut spare = self.library.spare.lock();
        if spare.len() < MAX_SPARE_ENGINES {
            spare.push(engine);
        }
    }
}

fn load(path: &Path) -> Result<libloading::Library> {
    // SAFETY: the game's author put this code in place to be run. Its symbols stay local.
    unsafe { libloading::Library::new(path) }.map_err(|error| {
        Error::Unloadable(
            error
                .source()
                .map_or_else(|| error.to_string(), ToString::to_string),
        )
    })
}
