//! Tells from a live stream's mixes whether anything still plays it, and whether two things do.
//!
//! Godot says neither. A player that stops or pauses only ceases to mix, and every container that
//! holds the stream gets the same playback.

use std::time::{Duration, Instant};

use blipkit_core::live::MixedFrames;
use godot::classes::AudioServer;
use godot::prelude::*;

/// Longer than any audio driver rests between two mixes.
const IDLE_AFTER: Duration = Duration::from_millis(200);
/// Long enough for the bursts in which drivers mix to even out.
const SPEED_WINDOW: Duration = Duration::from_secs(1);
/// The speeds of two to four mixers that keep time. A thread that renders is far faster.
const DOUBLED_SPEEDS: std::ops::Range<f64> = 1.6..4.5;

#[derive(Debug, thiserror::Error)]
#[error(
    "two layers, voices or players mix this stream at once, so it runs too fast; a live synth \
     sounds in one place at a time, so give each its own AudioStreamBlipKit"
)]
pub struct MixedTwice;

pub struct Usage {
    /// What was last seen of the mixes and of a pending start, and since when.
    last_change: ((MixedFrames, bool), Instant),
    window_start: (u64, Instant),
    /// How often the playback was handed out: in all, and last without a mix in between.
    requests: u32,
    requests_in_a_row: u32,
    frames_at_request: MixedFrames,
    has_told: bool,
}

impl Default for Usage {
    fn default() -> Self {
        Self {
            last_change: (Default::default(), Instant::now()),
            window_start: (0, Instant::now()),
            requests: 0,
            requests_in_a_row: 0,
            frames_at_request: MixedFrames::default(),
            has_told: false,
        }
    }
}

impl Usage {
    /// Call this when the playback is handed out.
    pub fn count_request(&mut self, frames: MixedFrames) {
        if std::mem::replace(&mut self.frames_at_request, frames) != frames {
            self.requests_in_a_row = 0;
        }
        self.requests = self.requests.saturating_add(1);
        self.requests_in_a_row = self.requests_in_a_row.saturating_add(1);
    }

    /// Whether the server has gone on for a while without the stream. Call this in every frame.
    pub fn is_idle(&mut self, frames: MixedFrames, is_starting: bool) -> bool {
        if self.last_change.0 != (frames, is_starting) {
            self.last_change = ((frames, is_starting), Instant::now());
        }
        let rest = self.last_change.1.elapsed();
        rest >= IDLE_AFTER
            && AudioServer::singleton().get_time_since_last_mix() < rest.as_secs_f64()
    }

    /// Fails once if the stream is mixed twice. Call this in every frame.
    pub fn check_speed(
        &mut self,
        frames: MixedFrames,
        was_restarted: bool,
    ) -> Result<(), MixedTwice> {
        // A script's mixes keep no time, but a container asks for its playbacks together.
        let is_doubled_by_script = self.requests_in_a_row > 1
            && was_restarted
            && frames.on_main_thread > self.frames_at_request.on_main_thread;
        let is_doubled_by_server = self.is_too_fast(frames.elsewhere) && self.requests > 1;
        if (is_doubled_by_script || is_doubled_by_server) && !self.has_told {
            self.has_told = true;
            return Err(MixedTwice);
        }
        Ok(())
    }

    fn is_too_fast(&mut self, frames: u64) -> bool {
        let (earlier, began) = self.window_start;
        let time = began.elapsed();
        if frames == earlier || time >= SPEED_WINDOW || self.requests == 0 {
            self.window_start = (frames, Instant::now());
        }
        time >= SPEED_WINDOW && {
            let expected = time.as_secs_f64() * f64::from(AudioServer::singleton().get_mix_rate());
            DOUBLED_SPEEDS.contains(&((frames - earlier) as f64 / expected))
        }
    }
}
