//! Keeps a live stream in use for as long as something plays it, and thumbnails away from it.
//!
//! For a thumbnail the editor starts a playback, mixes a minute in one call and stops it. It does so on
//! any thread, the main one included, so only that call gives it away.

use blipkit_core::playback::{Frame, Pace, Source, Transport};
use blipkit_core::realtime::Shared;
use godot::prelude::*;

use super::stream::AudioStreamBlipKitPlayback;
use crate::gdext::Held;

const THUMBNAIL_SECONDS: usize = 60;

/// Passes on the sound of a playback, which it does not touch until a mix proves to be a real one.
pub struct Relay {
    transport: Shared<Transport>,
    /// The reference tells `call_synced` that the stream is in use.
    _playback: Held<Gd<AudioStreamBlipKitPlayback>>,
}

impl Relay {
    pub fn new(playback: Gd<AudioStreamBlipKitPlayback>) -> Self {
        let transport = playback.bind().transport.clone();
        Self {
            transport,
            _playback: Held::object(playback),
        }
    }
}

impl Source for Relay {
    fn start(&mut self, _seconds: f64, _pace: Pace) {}

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        if out.len() == THUMBNAIL_SECONDS * pace.mix_rate() as usize {
            return 0;
        }
        if !self.transport.is_playing() {
            self.transport.start(0.0);
        }
        self.transport.mix(out, pace)
    }

    fn position(&self) -> f64 {
        self.transport.position()
    }
}
