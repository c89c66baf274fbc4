//! Plays notes on the chip synth's voices.

mod design;
mod drums;
mod programs;
mod voice;
mod waves;

use super::channel::Channel;
use super::pool::{PooledVoice, VoicePool};
use super::renderer::Onset;
use super::{CHIP_POLYPHONY, PartSound};
use crate::music::{Span, SpanFrames};
use crate::synth::{Bus, InstructionSet, TickRate};
use voice::{Controls, Voice};
use waves::Wave;

/// The seconds from one step of an instrument's envelopes to the next, as on a new track.
const TICK: f64 = 1.0 / TickRate::DEFAULT.ticks as f64;
/// The seconds in which the bus lets go of the last voice's level.
const BUS_TAIL: f64 = 0.2;
/// The fewest frames between two changes of a gain.
const SHORTEST_STEP: usize = 4;

pub struct ChipSynth {
    pool: VoicePool<Voice>,
    bus: Bus,
    until_tick: f64,
    until_silence: f64,
}

impl ChipSynth {
    pub fn new(instructions: InstructionSet) -> Self {
        Wave::prepare();
        Self {
            pool: VoicePool::new(CHIP_POLYPHONY),
            bus: Bus::new(instructions),
            until_tick: 0.0,
            until_silence: 0.0,
        }
    }

    pub fn clear(&mut self) {
        self.pool.voices.clear();
        self.bus.clear();
        (self.until_tick, self.until_silence) = (0.0, 0.0);
    }

    pub fn is_sounding(&self) -> bool {
        !self.pool.voices.is_empty() || self.until_silence > 0.0
    }

    pub fn start(&mut self, onset: Onset, part: &PartSound, channel: &Channel, transposition: f32) {
        let note = onset.note;
        if onset.age > 0.0 {
            // Notes are resumed from the latest back, so this one would be stolen anyway.
            if self.pool.is_full() {
                return;
            }
        } else {
            // Two equal waveforms on one key could cancel, so the older gives way.
            let group = |key| {
                drums::group(key)
                    .filter(|_| note.program.is_drums)
                    .unwrap_or(key)
            };
            self.silence(|other| {
                let other = other.note;
                (other.channel, other.part) == (note.channel, note.part)
                    && group(other.key) == group(note.key)
                    && (note.program.is_drums
                        || other.end <= note.start
                        || other.release <= note.release)
            });
        }
        let (first, second) = match note.program.is_drums {
            true => drums::designs(note.key),
            false => (programs::design(note.program.number), None),
        };
        let is_changed = part.timbre.is_some() || part.instrument.is_some();
        for design in [Some(first), second.filter(|_| !is_changed)]
            .into_iter()
            .flatten()
        {
            self.pool
                .add(Voice::new(onset, design, part, channel, transposition));
        }
    }

    pub fn release(&mut self, which: impl Fn(&Onset) -> bool) {
        self.pool.matching(which).for_each(Voice::release);
    }

    pub fn silence(&mut self, which: impl Fn(&Onset) -> bool) {
        self.pool.matching(which).for_each(Voice::fade_out);
    }

    pub fn notice(&mut self, number: u8, channel: &Channel) {
        let voices = self.pool.matching(|onset| onset.note.channel == number);
        for voice in voices.filter(|voice| !voice.is_detached) {
            voice.controls = Controls::new(channel);
        }
    }

    /// The voices that sound now keep their channels' settings as they are.
    pub fn detach(&mut self) {
        self.pool
            .voices
            .iter_mut()
            .for_each(|voice| voice.is_detached = true);
    }

    /// Overwrites the start of `out`, and returns the number of frames, from 1 to `most`.
    pub fn render(&mut self, out: &mut SpanFrames, most: usize, span: &Span) -> usize {
        let (voices, seconds_per_frame) = (&mut self.pool.voices, span.pace.seconds_per_frame());
        let on_tick = self.until_tick <= 0.0;
        while self.until_tick <= 0.0 {
            voices.iter_mut().for_each(Voice::tick);
            self.until_tick += TICK;
        }
        let steady = voices.iter().map(Voice::steady_seconds).fold(1.0, f32::min);
        let frames = most
            .min((self.until_tick / seconds_per_frame) as usize + 1)
            .min(((f64::from(steady) / seconds_per_frame) as usize).max(SHORTEST_STEP));

        if !voices.is_empty() {
            self.until_silence = BUS_TAIL;
        }
        voices.retain_mut(|voice| voice.render(&mut self.bus, frames, on_tick, span));
        self.bus.finish(out, frames, span.pace.mix_rate());
        self.until_tick -= frames as f64 * seconds_per_frame;
        self.until_silence -= frames as f64 / f64::from(span.pace.mix_rate());
        if !self.is_sounding() {
            self.clear();
        }
        frames
    }
}
