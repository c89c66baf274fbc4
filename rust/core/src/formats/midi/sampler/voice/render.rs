//! A voice's work for each span.

use std::f32::consts::FRAC_1_SQRT_2;

use fearless_simd::Simd;

use super::Voice;
use crate::dsp::vectors::LANES;
use crate::formats::midi::channel::Channel;
use crate::formats::midi::pool::FADE;
use crate::formats::midi::sampler::bus::{Bus, add_ramped};
use crate::formats::midi::sampler::cursor::ONE;
use crate::formats::midi::sampler::envelope::hertz;
use crate::formats::midi::sampler::filter::LEAD;
use crate::formats::midi::soundfont::generator;

/// A voice that can only get quieter ends at this gain, -80 dB.
const INAUDIBLE: f32 = 1e-4;
/// A note whose envelope has fallen this far, by 26 dB, hides the error of a cheaper resampling.
const FAINT: f32 = 0.05;
/// The most frames between two updates of a pitch or a cutoff that an envelope or an LFO moves.
const SWEEP_STEP: usize = 64;
const LFO_STEP: usize = 128;
/// The most frames of a sample in one of output.
const FASTEST: f32 = 4096.0;

/// What holds for a voice during one span.
pub struct Context<'a> {
    pub channel: &'a Channel,
    pub frames: usize,
    pub seconds_per_frame: f64,
    pub transposition: f32,
    pub gain: f32,
    pub has_effects: bool,
}

impl Voice {
    /// Adds a span to `bus`, and returns whether there is more to come.
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, simd: S, bus: &mut Bus, context: &Context) -> bool {
        if std::mem::take(&mut self.is_stale) && self.detached_cents.is_none() {
            self.follow(context.channel);
        }
        let mut done = 0;
        while done < context.frames {
            let frames = self.step_length(context.frames - done, context.seconds_per_frame as f32);
            if !self.step(simd, bus, [done, frames], context) {
                return false;
            }
            done += frames;
        }
        true
    }

    /// The frames over which a straight line is close enough to its gain, and a constant to the rest.
    #[inline(always)]
    fn step_length(&self, most: usize, seconds_per_frame: f32) -> usize {
        let (age, parameters) = (self.age as f32, &self.parameters);
        let (has_sweep, has_lfo) = (parameters.uses.envelope, parameters.uses.lfo_for_tone);
        let most = if has_sweep && self.modulation.is_moving(age) && age < 0.25 {
            most.min(SWEEP_STEP)
        } else if has_lfo || has_sweep || age < self.onset.note.glide_seconds {
            most.min(LFO_STEP)
        } else {
            most
        };
        if age >= self.volume.hold {
            return most;
        }
        let corner = if age < self.volume.attack {
            self.volume.attack
        } else {
            self.volume.hold
        };
        most.min((((corner - age) / seconds_per_frame) as usize).saturating_add(1))
    }

    #[inline(always)]
    fn step<S: Simd>(
        &mut self,
        simd: S,
        bus: &mut Bus,
        place: [usize; 2],
        context: &Context,
    ) -> bool {
        let (frames, parameters) = (place[1], self.parameters);
        let (start, seconds_per_frame) = (self.age as f32, context.seconds_per_frame);
        self.age += f64::from(frames as u32) * seconds_per_frame;
        let end = self.age as f32;
        if start < self.volume.attack {
            return end < self.fade_end && !self.volume.has_peaked(end);
        }

        let middle = 0.5 * (start + end);
        // Most voices use only some of these, or none.
        let uses = parameters.uses;
        let vibrato = if uses.vibrato {
            self.vibrato.value(middle)
        } else {
            0.0
        };
        let lfo = if uses.lfo {
            self.lfo.value(middle)
        } else {
            0.0
        };
        let envelope = if uses.envelope {
            self.modulation.modulation(middle)
        } else {
            0.0
        };
        let note = &self.onset.note;
        let transposition = if note.program.is_drums {
            0.0
        } else {
            context.transposition
        };
        // Envelopes and LFOs move the pitch in whole cents, as in other players. Detuned layers
        // then beat at the same rate as there, and a slow swing seldom needs a new speed.
        let swing = parameters.vibrato_to_pitch * vibrato
            + parameters.lfo_to_pitch * lfo
            + parameters.envelope_to_pitch * envelope;
        let cents = self.cents
            + parameters.tuning
            + 100.0 * transposition
            + note.cents_at(middle)
            + self
                .detached_cents
                .unwrap_or_else(|| context.channel.cents())
            + swing.floor();
        let rate = (f64::from(self.speed_at(cents)) * seconds_per_frame).min(FASTEST.into());
        let rate = (rate * ONE as f64) as i64 as u64;

        let fade = ((self.fade_end - end) / FADE).clamp(0.0, 1.0);
        let octaves = self.volume.octaves(end);
        // A tremolo may not take a voice above its sample's own level.
        let tremolo = (octaves + parameters.lfo_to_volume * lfo).exp2();
        self.level = fade * tremolo.min(parameters.loudness.recip());
        // The controllers may still bring back a note that is held.
        let audible = if self.volume.is_released() {
            parameters.loudness
        } else {
            parameters.fullest_loudness
        };
        let is_over = fade == 0.0
            || self.volume.has_peaked(end)
                && self.level * audible < INAUDIBLE
                && (octaves + parameters.lfo_to_volume.abs()).exp2() * audible < INAUDIBLE;
        let level = self.level * context.gain;
        let is_silent = is_over || level * parameters.loudness < INAUDIBLE / 10.0;
        let to = scaled(parameters.gains, if is_silent { 0.0 } else { level });
        let from = std::mem::replace(&mut self.gains, to);
        self.is_new = false;

        if from[0] + from[1] > 0.0 || !is_silent {
            let [plain, filtered] = &mut bus.signals;
            let vectors = frames.div_ceil(LANES);
            let (plain, filtered) = (&mut plain[..LEAD + vectors], &mut filtered[..vectors]);
            let is_faint = self.level < FAINT && start >= self.volume.hold;
            self.cursor
                .read(simd, &self.font.frames, rate, is_faint, &mut plain[LEAD..]);

            let cutoff = parameters.cutoff
                + parameters.lfo_to_cutoff * lfo
                + parameters.envelope_to_cutoff * envelope;
            let signal = if cutoff >= generator::OPEN.into() && parameters.quality.is_none() {
                self.filter.bypass(&plain[LEAD..].as_flattened()[..frames]);
                &plain[LEAD..]
            } else {
                let cutoff = self.hertz_at(cutoff) * seconds_per_frame as f32;
                self.filter
                    .tune(simd, cutoff, parameters.quality.unwrap_or(FRAC_1_SQRT_2));
                self.filter.process(simd, plain, filtered, frames);
                filtered
            };
            let [dry, sends] = bus.sums.as_chunks_mut().0 else {
                unreachable!("four sums are two pairs")
            };
            add_ramped(
                simd,
                dry,
                signal,
                place,
                [[from[0], from[1]], [to[0], to[1]]],
            );
            let send_gains = [[from[2], from[3]], [to[2], to[3]]];
            if context.has_effects && from[2] + from[3] + to[2] + to[3] > 0.0 {
                add_ramped(simd, sends, signal, place, send_gains);
            }
        }
        self.cursor.advance(frames as u64 * rate);
        !is_over && !self.cursor.has_ended()
    }

    /// Working the filter out again is dear, so a cutoff moves in steps that are too small to hear.
    #[inline(always)]
    fn hertz_at(&mut self, cents: f32) -> f32 {
        let cents = cents.clamp(1500.0, generator::OPEN.into());
        if self.cutoff.0.is_nan() || (cents - self.cutoff.0).abs() > 8.0 {
            self.cutoff = (cents, hertz(cents));
        }
        self.cutoff.1
    }
}

#[inline(always)]
fn scaled([left, right, reverb, chorus]: [f32; 4], level: f32) -> [f32; 4] {
    [left * level, right * level, reverb * level, chorus * level]
}
