//! A sample that is playing: what a channel tells the mixer.

use crate::formats::tracker::mix::VoiceOutput;
use crate::formats::tracker::module::Module;
use crate::formats::tracker::sample::{FRAME, Wave};

/// A place in a sample.
#[derive(Clone, Copy, Debug, Default)]
pub struct Playhead {
    /// From 1, or 0 while stopped.
    pub sample: u16,
    /// Whether it keeps to the sustain loop, if the sample has one.
    pub is_sustained: bool,
    /// The sample whose loop follows when this one reaches its end, as on the Amiga.
    pub queued: Option<u16>,
    /// In frames of the [`Wave`], as 32.32.
    pub position: u64,
}

impl Playhead {
    pub fn wave<'a>(&self, module: &'a Module) -> Option<&'a Wave> {
        let sample = module.sample(self.sample)?;
        let sustain = sample.sustain_wave.as_ref().filter(|_| self.is_sustained);
        Some(sustain.unwrap_or(&sample.wave))
    }

    pub fn advance(&mut self, module: &Module, mut distance: u64) {
        if let Some(queued) = self.queued {
            let wave = self.wave(module);
            let left = wave.map_or(0, |wave| wave.distance_to_end(self.position));
            if distance >= left {
                distance -= left;
                self.queued = None;
                match module.sample(queued).filter(|next| next.wave.is_looped()) {
                    Some(next) => (self.sample, self.position) = (queued, next.wave.loop_start()),
                    None => self.sample = 0,
                }
            }
        }
        match self.wave(module) {
            Some(wave) if wave.is_looped() || self.position + distance < wave.limit() => {
                self.position = wave.wrap(self.position + distance);
            }
            _ => self.sample = 0,
        }
    }
}

/// The low-pass filter of IT.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FilterSetting {
    /// From 0 to 254: twice what a pattern says, since envelopes move it in finer steps.
    pub cutoff: u8,
    /// From 0 to 127.
    pub resonance: u8,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Voice {
    pub channel: u8,
    pub playhead: Playhead,
    /// Frames of the sample per second.
    pub frequency: f64,
    /// From 0 to 1.
    pub volume: f32,
    /// From 0, left, to 1, right.
    pub pan: f32,
    /// The right side is inverted.
    pub surround: bool,
    pub filter: Option<FilterSetting>,
    /// The key of a note that has begun, for the timeline, which takes it.
    pub struck: Option<u8>,
    /// Whether the last note has not been released.
    pub is_held: bool,
    /// The note's own volume, from 0 to 64, without envelopes and oscillators.
    pub velocity: u8,
    pub output: VoiceOutput,
}

impl Voice {
    pub fn new(channel: u8) -> Self {
        Self {
            channel,
            ..Self::default()
        }
    }

    /// Plays `sample` from the frame `offset`. Past the end of a loop, that goes round it.
    pub fn start(&mut self, module: &Module, sample: u16, offset: u32) {
        self.stop();
        self.playhead = Playhead {
            sample,
            is_sustained: true,
            queued: None,
            position: 0,
        };
        self.playhead.advance(module, u64::from(offset) * FRAME);
        if !self.is_playing(module) {
            self.playhead.sample = 0;
        }
    }

    pub fn stop(&mut self) {
        self.output.cut(self.playhead);
        self.playhead = Playhead::default();
    }

    /// Tells the timeline of a note.
    pub fn strike(&mut self, key: u8) {
        (self.struck, self.is_held) = (Some(key), true);
    }

    /// Leaves the sample's sustain loop.
    pub fn release_sustain(&mut self, module: &Module) {
        let playhead = &mut self.playhead;
        let sample = module.sample(playhead.sample);
        let sustain = sample.and_then(|sample| sample.sustain_wave.as_ref());
        if let (Some(sustain), true) = (sustain, std::mem::take(&mut playhead.is_sustained)) {
            playhead.position = sustain.recorded_position(playhead.position);
            playhead.advance(module, 0);
        }
    }

    pub fn is_playing(&self, module: &Module) -> bool {
        let wave = self.playhead.wave(module);
        wave.is_some_and(|wave| wave.is_looped() || self.playhead.position < wave.end())
    }

    pub fn skip(&mut self, module: &Module, seconds: f64) {
        if self.playhead.sample != 0 || self.playhead.queued.is_some() {
            self.playhead.advance(module, self.distance_in(seconds));
        }
    }

    /// How far the playhead moves in so many seconds.
    pub fn distance_in(&self, seconds: f64) -> u64 {
        // The bound keeps the distance of a whole span from overflowing.
        ((self.frequency * seconds).min(1e6) * FRAME as f64) as i64 as u64
    }
}
