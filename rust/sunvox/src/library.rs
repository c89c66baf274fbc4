//! The library's file, and the private copies of it that make engines independent.

#![allow(unsafe_code)]

use std::env::consts::DLL_SUFFIX;
use std::error::Error as _;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use parking_lot::Mutex;
use tempfile::{NamedTempFile, TempPath};

use crate::api::Api;
use crate::engine::{Engine, Settings, Sharing};
use crate::error::{Error, Result};
use crate::file::SongFile;

/// Each spare engine keeps about 3 MB and saves a playback about 3 ms.
const MAX_SPARE_ENGINES: usize = 8;

/// What the Linux library needs even when it uses no sound card.
const ALSA: &str = "libasound.so.2";
/// How the name of a copy begins.
const COPY_PREFIX: &str = "blipkit-sunvox-";

/// The SunVox library, from which any number of engines can be made.
pub struct Library {
    images: Images,
    folders: Arc<[PathBuf]>,
    spare: Mutex<Vec<Engine>>,
    keeps_spares: AtomicBool,
    _alsa: Option<libloading::Library>,
}

/// Where an engine gets its image.
enum Images {
    /// Loading one path twice would give the same globals, so each image comes from a new file.
    Copies { code: Vec<u8>, folder: PathBuf },
    /// No copy can be loaded, as in a sandbox, so all engines take turns with the original.
    One(Arc<Image>),
}

/// One loaded copy of the library, with globals of its own.
pub(crate) struct Image {
    pub api: Api,
    /// Set if several engines use it.
    pub sharing: Option<Sharing>,
    folders: Arc<[PathBuf]>,
    _code: libloading::Library,
    /// Windows cannot delete the copy until it is unloaded, which the order of fields sees to.
    _copy: Option<TempPath>,
}

impl Library {
    /// Reads the library at `path`, whose code will run, and proves that it loads.
    ///
    /// Copies go to the first of `folders` from which one loads. If there is none, all engines share
    /// the original, and then a process may open only one `Library` at a time.
    pub fn open(path: &Path, folders: &[PathBuf]) -> Result<Self> {
        let code = std::fs::read(path).map_err(|error| Error::Unloadable(error.to_string()))?;
        let alsa = load(Path::new(ALSA)).or_else(|_| load(&path.with_file_name(ALSA)));
        let folders: Arc<[PathBuf]> = folders.into();
        folders.iter().for_each(|folder| remove_copies(folder));
        let takes_copies = |folder: &&PathBuf| Image::copy(&code, folder, &folders).is_ok();
        let images = match folders.iter().find(takes_copies).cloned() {
            Some(folder) => Images::Copies { code, folder },
            None => {
                let mut image = Image::new(path, &folders)?;
                image.sharing = Some(Sharing::default());
                Images::One(Arc::new(image))
            }
        };
        Ok(Self {
            images,
            folders,
            spare: Mutex::default(),
            keeps_spares: AtomicBool::new(true),
            _alsa: alsa.ok(),
        })
    }

    /// Frees the spare engines, and from now on each one that a playback hands back.
    pub fn keep_no_spares(&self) {
        self.keeps_spares.store(false, Relaxed);
        self.spare.lock().clear();
    }

    /// Whether all engines share one image, its 16 slots, its rate and a lock.
    pub fn is_shared(&self) -> bool {
        matches!(self.images, Images::One(_))
    }

    /// The `.sunvox` file that the library makes of a song.
    pub fn convert(self: &Arc<Self>, song: &SongFile) -> Result<Vec<u8>> {
        let last_rate = self.spare.lock().last().map(Engine::sample_rate);
        let mut engine = self.lend(last_rate.unwrap_or(44_100))?;
        engine.open_slot(0)?;
        let slot = engine.slot(0)?;
        slot.load(song)?;
        slot.save()
    }

    pub(crate) fn image(&self) -> Result<Arc<Image>> {
        match &self.images {
            Images::Copies { code, folder } => {
                Image::copy(code, folder, &self.folders).map(Arc::new)
            }
            Images::One(image) => Ok(image.clone()),
        }
    }

    /// An engine with no open slot that renders floats on request. `rate` is one that it supports,
    /// but a shared image that is running keeps its own.
    pub(crate) fn lend(self: &Arc<Self>, rate: u32) -> Result<Loan> {
        let spare = {
            let mut spare = self.spare.lock();
            spare.retain(|engine| engine.sample_rate() == rate);
            spare.pop()
        };
        let engine = match spare {
            Some(engine) => engine,
            None => Engine::new(self, &Settings::offline(rate)?.at_any_rate())?,
        };
        Ok(Loan {
            engine: ManuallyDrop::new(engine),
            library: self.clone(),
        })
    }
}

impl Image {
    fn new(path: &Path, folders: &Arc<[PathBuf]>) -> Result<Self> {
        let code = load(path)?;
        Ok(Self {
            // SAFETY: the image keeps the code for as long as the functions.
            api: unsafe { Api::find(&code) }?,
            sharing: None,
            folders: folders.clone(),
            _code: code,
            _copy: None,
        })
    }

    fn copy(code: &[u8], folder: &Path, folders: &Arc<[PathBuf]>) -> Result<Self> {
        let attempt = || {
            let mut file = tempfile::Builder::new()
                .prefix(COPY_PREFIX)
                .rand_bytes(12)
                .suffix(DLL_SUFFIX)
                .tempfile_in(folder)?;
            file.write_all(code)?;
            let copy = file.into_temp_path();
            let image = Self::new(&copy, folders)?;
            Ok(Self {
                _copy: cfg!(windows).then_some(copy),
                ..image
            })
        };
        // Another game that starts just now may take the new file for an old one, and remove it.
        attempt().or_else(|_: Error| attempt())
    }

    /// A new file in the first folder that takes one.
    pub fn temporary_file(&self) -> io::Result<TempPath> {
        let mut error = io::ErrorKind::NotFound.into();
        for folder in self.folders.iter() {
            match NamedTempFile::new_in(folder) {
                Ok(file) => return Ok(file.into_temp_path()),
                Err(failure) => error = failure,
            }
        }
        Err(error)
    }
}

/// Removes the copies that killed games have left. A running game loses nothing by it: Windows
/// refuses to remove a loaded copy, and other systems need its name no longer.
fn remove_copies(folder: &Path) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let name = name.to_string_lossy();
        if name.starts_with(COPY_PREFIX) && name.ends_with(DLL_SUFFIX) {
            let _in_use = std::fs::remove_file(entry.path());
        }
    }
}

/// An engine that goes back to its library, for the next playback, when it is dropped.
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
        // An idle engine would keep a shared image from starting at another rate.
        let is_wanted = self.library.keeps_spares.load(Relaxed) && !self.library.is_shared();
        if is_wanted && spare.len() < MAX_SPARE_ENGINES {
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
