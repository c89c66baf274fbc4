//! The song that a stream's content makes, with the user's overrides.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};

use blipkit_core::music::{MusicData, Overrides, Song};
use blipkit_core::realtime::{Shared, Swap, is_main_thread, is_mixing};
use parking_lot::Mutex;

use super::Problem;

/// What a stream's content makes.
pub struct Build {
    /// Silence if there is an error.
    pub data: Arc<dyn MusicData>,
    /// Warnings, then the error if there is one.
    pub problems: Vec<Problem>,
}

/// A [`Build`] that is ready to play.
pub struct Built {
    pub song: Shared<Song>,
    pub problems: Vec<Problem>,
}

/// Containers ask for a song's length and tempo while they mix, so reading takes no lock.
pub struct SongState {
    built: Swap<Built>,
    /// The thread that last changed the content without building it, or 0.
    outdated_by: AtomicUsize,
    /// Also held while a build is made, so that a later edit's build is the one that stays.
    overrides: Mutex<Overrides>,
}

impl Build {
    pub fn of(data: Arc<dyn MusicData>) -> Self {
        Self {
            data,
            problems: Vec::new(),
        }
    }

    pub fn failed(error: Problem) -> Self {
        Self {
            problems: vec![error],
            ..Self::default()
        }
    }

    fn with(self, overrides: Overrides) -> Shared<Built> {
        Shared::new(Built {
            song: Song::new(self.data, overrides),
            problems: self.problems,
        })
    }
}

impl Default for Build {
    fn default() -> Self {
        Self::of(Song::silence())
    }
}

impl Built {
    pub fn error(&self) -> Option<&Problem> {
        self.problems.last().filter(|problem| problem.is_error)
    }
}

impl Default for SongState {
    fn default() -> Self {
        Self {
            built: Swap::new(Some(Build::default().with(Overrides::default()))),
            outdated_by: AtomicUsize::new(0),
            overrides: Mutex::default(),
        }
    }
}

impl SongState {
    /// Notes that the content has changed. The next use builds it, so many edits cost one build.
    pub fn outdate(&self) {
        self.outdated_by.store(this_thread(), Release);
    }

    /// Takes a build that was made along with the content.
    pub fn replace(&self, build: Build) {
        let overrides = self.overrides.lock();
        self.outdated_by.store(0, Release);
        self.built.replace(Some(build.with(*overrides)));
    }

    /// The song as the content now is. Only for game threads.
    pub fn up_to_date(&self, build: impl FnOnce() -> Build) -> Shared<Built> {
        let overrides = self.overrides.lock();
        if self.outdated_by.swap(0, AcqRel) != 0 {
            self.built.replace(Some(build().with(*overrides)));
        }
        self.last_built()
    }

    /// As [`Self::up_to_date`], but a thread that may be Godot's audio thread gets the last build.
    pub fn for_any_thread(&self, build: impl FnOnce() -> Build) -> Shared<Built> {
        let editor = self.outdated_by.load(Acquire);
        if editor != 0 && !is_mixing() && (editor == this_thread() || is_main_thread()) {
            self.up_to_date(build)
        } else {
            self.last_built()
        }
    }

    pub fn last_built(&self) -> Shared<Built> {
        self.built.get().expect("a song is built from the start")
    }

    pub fn overrides(&self) -> Overrides {
        *self.overrides.lock()
    }

    pub fn edit_overrides(&self, edit: impl FnOnce(&mut Overrides)) {
        let mut overrides = self.overrides.lock();
        edit(&mut overrides);
        self.last_built().song.set_overrides(*overrides);
    }
}

/// A number for this thread. `std::thread::current` would allocate on a thread of Godot's.
fn this_thread() -> usize {
    thread_local!(static PLACE: u8 = const { 0 });
    PLACE.with(|place| std::ptr::from_ref(place).addr())
}
