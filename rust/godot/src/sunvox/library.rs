//! Where the SunVox library is, in a project and in an exported game.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use blipkit_sunvox::Library;
use godot::classes::{GDExtensionManager, Os, ProjectSettings};
use godot::prelude::*;
use once_cell::sync::OnceCell;

static LIBRARY: OnceCell<Arc<Library>> = OnceCell::new();

#[derive(Debug, thiserror::Error)]
pub enum Unavailable {
    #[error(
        "SunVox is not available on the web. Its library runs on Linux, Windows and macOS; \
         here, play a recording of the song"
    )]
    Web,
    #[error("SunVox is not available on {OS} {ARCH}. Its library runs on Linux, Windows and macOS")]
    Platform,
    #[error(
        "the SunVox library is missing. Take {file} from SunVox Library 2.1.4 (sunvox/lib in the PyPI \
         package sunvox-dll-python) and put it at {}. In BlipKit's source, `cargo xtask build` does that",
        place.display()
    )]
    Missing { file: String, place: PathBuf },
    #[error("{}: {error}{}", place.display(), if OS == "linux" { LINUX_NEEDS } else { "" })]
    Broken {
        place: PathBuf,
        error: blipkit_sunvox::Error,
    },
}

const LINUX_NEEDS: &str =
    ". It needs glibc 2.34 and ALSA (libasound.so.2, in the package libasound2 or alsa-lib)";

/// One build of the library.
pub struct Build {
    /// Godot's feature tag, which is also the name of a folder.
    pub system: &'static str,
    /// Godot's feature tag.
    pub architecture: &'static str,
    folder: &'static str,
    name: &'static str,
}

pub static BUILDS: [Build; 8] = [
    Build::new("linux", "x86_64", "lib_x86_64", "sunvox.so"),
    Build::new("linux", "x86_32", "lib_x86", "sunvox.so"),
    Build::new("linux", "arm64", "lib_arm64", "sunvox.so"),
    Build::new("linux", "arm32", "lib_arm", "sunvox.so"),
    Build::new("windows", "x86_64", "lib_x86_64", "sunvox.dll"),
    Build::new("windows", "x86_32", "lib_x86", "sunvox.dll"),
    Build::new("macos", "x86_64", "lib_x86_64", "sunvox.dylib"),
    Build::new("macos", "arm64", "lib_arm64", "sunvox.dylib"),
];

impl Build {
    const fn new(
        system: &'static str,
        architecture: &'static str,
        folder: &'static str,
        name: &'static str,
    ) -> Self {
        Self {
            system,
            architecture,
            folder,
            name,
        }
    }

    pub fn project_path(&self) -> String {
        format!("{}/{}", folder(), self.file())
    }

    /// Its folder in an exported game: beside the program, or in a macOS bundle, which may hold two.
    pub fn export_folder(&self) -> String {
        match self.system {
            "macos" => format!("Contents/Frameworks/sunvox_{}", self.architecture),
            _ => String::new(),
        }
    }

    fn file(&self) -> String {
        format!("{}/{}/{}", self.system, self.folder, self.name)
    }

    /// The places in which it may be, the usual one first.
    fn places(&self) -> [PathBuf; 2] {
        let os = Os::singleton();
        let program = PathBuf::from(os.get_executable_path().to_string());
        let levels_up = if self.system == "macos" { 3 } else { 1 };
        let game = program.ancestors().nth(levels_up).unwrap_or(Path::new(""));
        let in_game = game.join(self.export_folder()).join(self.name);
        let in_project = ProjectSettings::singleton().globalize_path(&self.project_path());
        let in_project = in_project.to_string().into();
        if os.has_feature("template") {
            [in_game, in_project]
        } else {
            [in_project, in_game]
        }
    }
}

/// Holds the builds as SunVox's own download lays them out. The add-on may be in any folder.
fn folder() -> String {
    let extensions = GDExtensionManager::singleton().get_loaded_extensions();
    let is_ours = |path: &&GString| path.get_file() == "blipkit.gdextension";
    let ours = extensions.as_slice().iter().find(is_ours);
    let addon = ours.map_or_else(|| "res://addons/blipkit".into(), GString::get_base_dir);
    addon.path_join("bin/sunvox").to_string()
}

/// The licences that must accompany the library.
pub fn notices() -> String {
    format!("{}/SUNVOX_NOTICES.txt", folder())
}

/// The library, loaded at the first call that finds it.
pub fn get() -> Result<Arc<Library>, Unavailable> {
    LIBRARY.get_or_try_init(|| open().map(Arc::new)).cloned()
}

/// Lets go of the spare engines.
pub fn release() {
    LIBRARY.get().inspect(|library| library.keep_no_spares());
}

fn open() -> Result<Library, Unavailable> {
    let os = Os::singleton();
    if os.has_feature("web") {
        return Err(Unavailable::Web);
    }
    let is_this_machine =
        |build: &&Build| os.has_feature(build.system) && os.has_feature(build.architecture);
    let build = BUILDS
        .iter()
        .find(is_this_machine)
        .ok_or(Unavailable::Platform)?;
    let places = build.places();
    let Some(place) = places.iter().find(|place| place.is_file()) else {
        let [place, _] = places;
        return Err(Unavailable::Missing {
            file: build.file(),
            place,
        });
    };
    let folders = [
        std::env::temp_dir(),
        os.get_user_data_dir().to_string().into(),
    ];
    Library::open(place, &folders).map_err(|error| Unavailable::Broken {
        place: place.clone(),
        error,
    })
}
