//! Plays notes on a SoundFont.

mod bus;
mod cursor;
mod envelope;
mod filter;
mod parameters;
mod voice;

use fearless_simd::dispatch;

use super::channel::{CHANNELS, Change, Channel};
use super::pool::{PooledVoice, VoicePool};
use super::renderer::Onset;
use super::soundfont::generator::EXCLUSIVE_CLASS;
use super::{SOUNDFONT_POLYPHONY, SoundFont};
use crate::dsp::effects::{ChorusSettings, EffectSettings, ReverbSettings, SendEffects};
use crate::music::Span;
use crate::playback::Frame;
use crate::realtime::Shared;
use crate::synth::InstructionSet;
use bus::Bus;
use voice::{Context, Voice};

/// A small room, like that of other players.
const REVERB: ReverbSettings = ReverbSettings {
    seconds: 1.0,
    damping: 0.3,
    width: 0.8,
};
/// How loud the reverb and the chorus return. Fonts and songs set their sends for about this much.
const RETURNS: [f32; 2] = [1.35, 2.5];

pub struct Sampler {
    instructions: InstructionSet,
    pool: VoicePool<Voice>,
    bus: Bus,
    effects: SendEffects,
}

impl Sampler {
    pub fn new(instructions: InstructionSet) -> Self {
        Self {
            instructions,
            pool: VoicePool::new(SOUNDFONT_POLYPHONY),
            bus: Bus::SILENT,
            effects: SendEffects::new(EffectSettings {
                echo: None,
                reverb: Some(REVERB),
                chorus: Some(ChorusSettings::default()),
            }),
        }
    }

    pub fn clear(&mut self) {
        self.pool.voices.clear();
        self.effects.clear();
    }

    pub fn is_sounding(&self) -> bool {
        !self.pool.voices.is_empty() || self.effects.is_ringing()
    }

    pub fn start(
        &mut self,
        font: &Shared<SoundFont>,
        onset: Onset,
        channel: &Channel,
        transposition: f32,
    ) {
        let note = onset.note;
        // A transposed note takes the samples that were recorded for its new pitch.
        let shift = if note.program.is_drums {
            0.0
        } else {
            transposition
        };
        let key = (f32::from(note.key) + shift + 0.5).clamp(0.0, 127.0) as u8;
        let layers = || font.layers(note.program, key, note.velocity);
        let is_resumed = onset.age > 0.0;
        for layer in layers().filter(|_| !is_resumed) {
            let class = font.parts_of(layer).0[1].generators[EXCLUSIVE_CLASS];
            if class != 0 {
                let others = self
                    .pool
                    .matching(|other| other.note.channel == note.channel);
                others
                    .filter(|voice| voice.exclusive_class == class)
                    .for_each(Voice::choke);
            }
        }
        for layer in layers() {
            // Notes are resumed from the latest back, so these would be stolen anyway.
            if is_resumed && self.pool.is_full() {
                return;
            }
            if let Some(voice) = Voice::new(font, layer, onset, key, channel) {
                self.pool.add(voice);
            }
        }
    }

    pub fn release(&mut self, which: impl Fn(&Onset) -> bool) {
        self.pool.matching(which).for_each(Voice::release);
    }

    pub fn silence(&mut self, which: impl Fn(&Onset) -> bool) {
        self.pool.matching(which).for_each(Voice::fade_out);
    }

    pub fn press_key(&mut self, channel: u8, key: u8, pressure: u8) {
        let voices = self
            .pool
            .matching(|onset| (onset.note.channel, onset.note.key) == (channel, key));
        voices.for_each(|voice| voice.press(pressure));
    }

    pub fn notice(&mut self, channel: u8, change: Change) {
        let voices = self.pool.matching(|onset| onset.note.channel == channel);
        voices.for_each(|voice| voice.notice(change));
    }

    /// The voices that sound now keep their channels' settings as they are.
    pub fn detach(&mut self, channels: &[Channel; CHANNELS]) {
        for voice in &mut self.pool.voices {
            voice.detach(&channels[usize::from(voice.onset.note.channel)]);
        }
    }

    /// Adds a span of sound to `out`.
    pub fn add(
        &mut self,
        out: &mut [Frame],
        channels: &[Channel; CHANNELS],
        span: &Span,
        has_effects: bool,
    ) {
        if !self.is_sounding() {
            return;
        }
        let (frames, seconds_per_frame) = (out.len(), span.pace.seconds_per_frame());
        let (voices, bus) = (&mut self.pool.voices, &mut self.bus);
        dispatch!(self.instructions.level(), simd => {
            let mut index = 0;
            while let Some(voice) = voices.get_mut(index) {
                let note = &voice.onset.note;
                let context = Context {
                    channel: &channels[usize::from(note.channel)],
                    frames,
                    seconds_per_frame,
                    transposition: span.transposition,
                    gain: span.gains[usize::from(note.part)],
                    has_effects,
                };
                if voice.add(simd, bus, &context) {
                    index += 1;
                } else {
                    voices.swap_remove(index);
                }
            }
            let [left, right, ..] = &mut bus.sums;
            for ((out, left), right) in out.iter_mut().zip(left).zip(right) {
                *out = [out[0] + std::mem::take(left), out[1] + std::mem::take(right)];
            }
        });

        if has_effects {
            let inputs = self.effects.inputs().into_iter().flatten();
            for ((input, sum), gain) in inputs.zip(&mut self.bus.sums[2..]).zip(RETURNS) {
                for (input, sum) in input.iter_mut().zip(&mut sum[..frames]) {
                    *input = gain * std::mem::take(sum);
                }
            }
        }
        if has_effects || self.effects.is_ringing() {
            self.effects.add_returns(out, span.pace.mix_rate());
        }
    }
}
