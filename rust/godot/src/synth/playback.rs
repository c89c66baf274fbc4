use blipkit_core::live::StreamHandle;
use blipkit_core::playback::Transport;
use blipkit_core::realtime::Shared;
use godot::classes::AudioStreamPlayback;
use godot::prelude::*;
use parking_lot::Mutex;

use super::usage::Usage;
use crate::gdext::{Playback, PlaybackState, register_playback};
use crate::runtime::{log_flaw, main_thread};

#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamBlipKitPlayback {
    /// Keeps the tracks attached for as long as anything may mix them.
    stream: Shared<StreamHandle>,
    transport: PlaybackState,
    usage: Mutex<Usage>,
    _collector: main_thread::CollectOnDrop,
    base: Base<AudioStreamPlayback>,
}

register_playback!(AudioStreamBlipKitPlayback);

impl Playback for AudioStreamBlipKitPlayback {}

impl AudioStreamBlipKitPlayback {
    /// The playback of the stream's own transport.
    pub(super) fn create(stream: &Shared<StreamHandle>) -> Gd<Self> {
        let playback = Self::with_transport(stream, stream.transport());
        main_thread::every_frame_for(&playback, |playback| playback.bind().watch_usage());
        playback
    }

    /// A playback whose starts and stops leave the stream's own alone.
    pub(super) fn extra(stream: &Shared<StreamHandle>) -> Gd<Self> {
        Self::with_transport(stream, Shared::new(stream.extra_transport()))
    }

    pub(super) fn count_request(&self) {
        self.usage.lock().count_request(self.stream.mixed_frames());
    }

    fn with_transport(stream: &Shared<StreamHandle>, transport: Shared<Transport>) -> Gd<Self> {
        Gd::from_init_fn(|base| Self {
            stream: stream.clone(),
            transport: PlaybackState::live(&base, transport),
            usage: Mutex::default(),
            _collector: main_thread::CollectOnDrop,
            base,
        })
    }

    fn watch_usage(&self) {
        // After a player has taken the stream over, its playback watches instead.
        if !self.transport.same(&self.stream.transport()) {
            return;
        }
        let mut usage = self.usage.lock();
        let frames = self.stream.mixed_frames();
        let is_idle = usage.is_idle(frames, self.transport.is_starting());
        let speed = usage.check_speed(frames, self.transport.was_restarted());
        drop(usage);
        if is_idle {
            self.stream.mark_idle();
        }
        if let Err(error) = speed {
            log_flaw("AudioStreamBlipKit", error);
        }
    }
}
