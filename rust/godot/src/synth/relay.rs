//! Keeps the editor's thumbnails away from live tracks.
//!
//! For a thumbnail the editor starts a playback, mixes a minute in one call and stops it. It does so on
//! any thread, the main one included, so only that call gives it away.

use blipkit_core::playback::{Deck, Frame, Pace, Source};
use blipkit_core::realtime::Shared;

const THUMBNAIL_SECONDS: usize = 60;

/// Passes on the sound of a deck, which it does not touch until a mix proves to be a real one.
pub struct Relay(pub Shared<Deck>);

impl Source for Relay {
    fn start(&mut self, _seconds: f64, _pace: Pace) {}

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        if out.len() == THUMBNAIL_SECONDS * pace.mix_rate() as usize {
            return 0;
        }
        if !self.0.is_playing() {
            self.0.start(0.0);
        }
        self.0.mix(out, pace)
    }

    fn position(&self) -> f64 {
        self.0.position()
    }
}
