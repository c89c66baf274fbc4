use std::f32::consts::LN_2;

use super::bus::Bus;
use super::oscillator::{Order, Oscillator};
use super::sampler::Sampler;
use crate::playback::{Frame, SILENCE};
use crate::synth::sound::{BUILT_IN, Follower};
use crate::synth::{Command, Region, RegionEdit, Sample, Shape, Span, Timbre, Waveform};

const CONCERT_PITCH: f64 = 440.0;
const CONCERT_NOTE: f32 = 45.0;

/// How a voice sounds from one tick to the next.
#[derive(Clone, Copy, Debug)]
pub struct Tone {
    pub note: f32,
    pub gains: [f32; 2],
    pub duty_cycle: u8,
}

#[derive(Clone, Debug)]
enum Source {
    Shape(Shape),
    Custom(Follower<Waveform>),
    Sample(Follower<Sample>, Sampler),
}

/// The sounding half of a voice: it plays a timbre at a [`Tone`] while it is open.
#[derive(Clone, Debug)]
pub struct Generator {
    timbre: Timbre,
    source: Source,
    oscillator: Oscillator,
    is_open: bool,
    tone: Tone,
    /// The frequency of the tone's note over that of [`Sample::ORIGINAL_NOTE`].
    pitch: f64,
    /// What it last put on the bus, and still holds there.
    level: Frame,
}

impl Default for Generator {
    fn default() -> Self {
        Self {
            timbre: Timbre::default(),
            source: Source::Shape(Shape::default()),
            oscillator: Oscillator::default(),
            is_open: false,
            tone: Tone {
                note: Sample::ORIGINAL_NOTE,
                gains: SILENCE,
                duty_cycle: Command::INITIAL_DUTY_CYCLE,
            },
            pitch: 1.0,
            level: SILENCE,
        }
    }
}

impl Generator {
    pub fn timbre(&self) -> &Timbre {
        &self.timbre
    }

    pub fn set_timbre(&mut self, timbre: Timbre) {
        if !(matches!(timbre, Timbre::Shape(_)) && timbre.same(&self.timbre)) {
            self.oscillator.restart();
        }
        self.source = match &timbre {
            Timbre::Shape(shape) => Source::Shape(*shape),
            Timbre::Custom(waveform) => Source::Custom(Follower::new(waveform.clone())),
            Timbre::Sample(sample) => {
                Source::Sample(Follower::new(sample.clone()), Sampler::default())
            }
        };
        self.timbre = timbre;
        self.rewind_sample();
    }

    /// As [`Self::set_timbre`], but a sample that is already set keeps its place.
    pub fn swap_timbre(&mut self, timbre: Timbre) {
        match &mut self.source {
            Source::Sample(sample, sampler) if timbre.same(&self.timbre) => {
                sampler.set_region(sample, None)
            }
            _ => self.set_timbre(timbre),
        }
    }

    /// The way through its sample, if it plays one.
    pub fn region(&self) -> Option<&Region> {
        match &self.source {
            Source::Sample(sample, sampler) => Some(sampler.region(sample)),
            _ => None,
        }
    }

    pub fn edit_region(&mut self, edit: RegionEdit) {
        if let Source::Sample(sample, sampler) = &mut self.source {
            let mut region = sampler.region(sample).clone();
            region.edit(edit, &sample.pcm);
            sampler.set_region(sample, Some(region));
        }
    }

    /// Takes on the level that `other` has left on the bus.
    pub fn take_level_of(&mut self, other: &Self) {
        self.level = other.level;
    }

    pub fn set_phase_wrap(&mut self, steps: u32) {
        self.oscillator.set_wrap(steps);
    }

    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub fn open(&mut self) {
        self.is_open = true;
        if let Source::Sample(sample, sampler) = &mut self.source {
            sampler.set_released(sample, false);
        }
    }

    pub fn close(&mut self) {
        self.is_open = false;
    }

    pub fn rewind_sample(&mut self) {
        if let Source::Sample(sample, sampler) = &mut self.source {
            sample.refresh();
            sampler.rewind(sample);
        }
    }

    /// Lets a sample play on past its sustain range. Returns whether it has one.
    pub fn leave_sustain(&mut self) -> bool {
        match &mut self.source {
            Source::Sample(sample, sampler) => sampler.set_released(sample, true),
            _ => false,
        }
    }

    #[inline]
    pub fn tune(&mut self, tone: Tone) {
        self.pitch = ratio(tone.note - Sample::ORIGINAL_NOTE).into();
        if tone.duty_cycle > self.tone.duty_cycle
            && matches!(self.source, Source::Shape(Shape::Square))
        {
            self.oscillator.widen_pulse(tone.duty_cycle);
        }
        self.tone = tone;
    }

    pub fn skip(&mut self, seconds: f64) {
        self.oscillator.rest();
        if let (true, Source::Sample(sample, sampler)) = (self.is_open, &mut self.source) {
            self.is_open = sampler.skip(sample, seconds * self.pitch);
        }
    }

    #[inline(always)]
    pub fn render(&mut self, bus: &mut Bus, span: Span, gain: f32) {
        if span.frames == 0 {
            return;
        }
        let gains = self.tone.gains.map(|side| side * gain);
        if !self.is_open || gains == SILENCE {
            return self.skip(span.frames as f64 * span.seconds_per_frame);
        }
        let original_hertz =
            CONCERT_PITCH * (f64::from(Sample::ORIGINAL_NOTE - CONCERT_NOTE) / 12.0).exp2();
        let frequency = self.pitch * (original_hertz * span.seconds_per_frame);
        let order = Order {
            frames: span.frames,
            frequency,
            gains,
        };
        let (oscillator, level) = (&mut self.oscillator, &mut self.level);

        let waveform = match &mut self.source {
            Source::Shape(Shape::Square) => &BUILT_IN.squares[usize::from(self.tone.duty_cycle)],
            Source::Shape(Shape::Triangle) => &BUILT_IN.triangle,
            Source::Shape(Shape::Sawtooth) => &BUILT_IN.sawtooth,
            Source::Shape(Shape::Sine) => &BUILT_IN.sine,
            Source::Shape(Shape::Noise) => return oscillator.play_noise(order, bus, level),
            Source::Custom(waveform) => {
                if waveform.refresh().is_some() {
                    oscillator.rest();
                }
                if oscillator.wraps() {
                    return oscillator.play_wrapped(waveform, order, bus, level);
                }
                waveform
            }
            Source::Sample(sample, sampler) => {
                sample.refresh();
                self.is_open = sampler.play(sample, self.pitch, span, gains, bus, level);
                return;
            }
        };
        oscillator.play(waveform, order, bus, level);
    }
}

/// The ratio of frequencies that an interval stands for, within 0.001 cent.
/// Each voice needs one on each tick, which a call into the C library would slow down.
#[inline(always)]
fn ratio(semitones: f32) -> f32 {
    // Adding this leaves the nearest whole number in a float's lowest bits.
    const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
    let rounded = semitones * (1.0 / 12.0) + ROUNDER;
    let x = (semitones - 12.0 * (rounded - ROUNDER)) * (LN_2 / 12.0);
    let square = x * x;
    let tail = (1.0 / 24.0 + x * (1.0 / 120.0)) + square * (1.0 / 720.0);
    let within_octave = (1.0 + x) + square * ((0.5 + x * (1.0 / 6.0)) + square * tail);
    f32::from_bits(
        within_octave
            .to_bits()
            .wrapping_add(rounded.to_bits() << 23),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_interval_is_in_tune_and_octaves_are_exact() {
        for semitones in (-4800..=4800).map(|cents| cents as f32 / 100.0) {
            let cents = 1200.0 * f64::from(ratio(semitones)).log2() - 100.0 * f64::from(semitones);
            assert!(
                cents.abs() < 0.001,
                "{semitones} semitones are off by {cents} cents"
            );
        }
        assert_eq!([-48.0, 0.0, 12.0].map(ratio), [0.0625, 1.0, 2.0]);
    }
}
