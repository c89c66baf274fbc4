//! What every playback holds, and the list of all playbacks.

#![allow(unsafe_code)]

use std::ops::Deref;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use blipkit_core::playback::{Frame, Pace, SILENCE, Transport};
use blipkit_core::realtime::{self, Shared};
use godot::classes::{AudioStreamPlayback, Engine};
use godot::prelude::*;

use super::direct_state::DirectState;
use super::pace;
pub use super::registry::Key;
use super::registry::{Registration, Registry};

/// What the editor mixes, in one call, for the thumbnail of a stream that has no length.
const THUMBNAIL_SECONDS: usize = 60;

static IS_EDITOR: LazyLock<bool> = LazyLock::new(|| Engine::singleton().is_editor_hint());

/// A playback's work for each frame. It returns whether the playback must last until the next one.
pub type Task = Box<dyn FnMut(&Gd<RefCounted>) -> bool + Send>;

/// Every playback of ours. Its tasks are freed with it.
pub static PLAYBACKS: Registry<Vec<Task>> = Registry::new();

/// The field that makes a class a playback of a [`Transport`].
pub struct PlaybackState {
    _registration: Registration<Vec<Task>>,
    activity: DirectState<Activity>,
}

/// A transport, and what Godot has asked of it.
pub struct Activity {
    pub transport: Shared<Transport>,
    pub key: Key,
    /// Whether mixing it uses up sound that somebody else wants to hear.
    is_live: bool,
    was_restarted: AtomicBool,
    mixes_off_main_thread: AtomicU32,
}

impl PlaybackState {
    pub fn new(base: &Base<AudioStreamPlayback>, transport: Shared<Transport>) -> Self {
        Self::with(base, transport, false)
    }

    /// For a stream whose playbacks all share one sound, of which a thumbnail must get nothing.
    pub fn live(base: &Base<AudioStreamPlayback>, transport: Shared<Transport>) -> Self {
        Self::with(base, transport, true)
    }

    fn with(base: &Base<AudioStreamPlayback>, transport: Shared<Transport>, is_live: bool) -> Self {
        pace::prepare();
        LazyLock::force(&IS_EDITOR);
        // A script that renders in a loop runs no frame that would free its earlier playbacks.
        realtime::collect();
        // SAFETY: this is a field of the object, which Godot drops before it frees the memory.
        let registration = unsafe { PLAYBACKS.add(base.obj_sys(), Vec::new()) };
        let activity = Activity {
            transport,
            key: registration.key,
            is_live,
            was_restarted: AtomicBool::new(false),
            mixes_off_main_thread: AtomicU32::new(0),
        };
        Self {
            _registration: registration,
            activity: DirectState::new(base, Shared::new(activity)),
        }
    }

    /// `None` if the playback is not one of ours.
    pub fn transport_of<T: GodotClass>(playback: &Gd<T>) -> Option<Shared<Transport>> {
        Activity::of(playback).map(|activity| activity.transport.clone())
    }

    /// Whether it was already playing when it was last started.
    pub fn was_restarted(&self) -> bool {
        self.activity.was_restarted.load(Relaxed)
    }
}

impl Deref for PlaybackState {
    type Target = Shared<Transport>;

    fn deref(&self) -> &Shared<Transport> {
        &self.activity.transport
    }
}

impl Activity {
    pub fn of<T: GodotClass>(playback: &Gd<T>) -> Option<Shared<Self>> {
        DirectState::of(playback)
    }

    /// A count that wraps.
    pub fn mixes_off_main_thread(&self) -> u32 {
        self.mixes_off_main_thread.load(Relaxed)
    }

    pub(super) fn start(&self, seconds: f64) {
        self.was_restarted
            .store(self.transport.is_playing(), Relaxed);
        self.transport.start(seconds);
    }

    pub(super) fn mix(&self, out: &mut [Frame], pace: Pace) -> usize {
        // The editor draws on any thread, the main one included, so only this call gives it away.
        if self.is_live && *IS_EDITOR && out.len() == THUMBNAIL_SECONDS * pace.mix_rate() as usize {
            out.fill(SILENCE);
            return 0;
        }
        if !realtime::is_main_thread() {
            self.mixes_off_main_thread.fetch_add(1, Relaxed);
        }
        self.transport.mix_for_engine(out, pace)
    }
}
