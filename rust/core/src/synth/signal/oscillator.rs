//! Plays staircases and noise.

use std::ops::Range;

use super::bus::Bus;
use super::kernels::Step;
use super::noise::Noise;
use super::segment::{Method, Segment};
use super::steps::{Stride, WrapCounter};
use super::{ONE, Stereo};
use crate::synth::sound::{Waveform, Wavetable};

/// Changes of level per frame from which a table is cheaper than steps, and below which a voice
/// goes back to steps. The gap keeps vibrato from changing the method again and again.
const DENSE: f32 = 0.09;
const SPARSE: f32 = 0.075;

/// A period at this many cycles per frame, or more, is filtered away altogether.
const INAUDIBLE: f64 = 0.75;

/// What a voice asks of its oscillator for one span.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub frames: usize,
    /// Cycles per frame.
    pub frequency: f64,
    pub gains: Stereo,
}

#[derive(Clone, Debug)]
pub struct Oscillator {
    /// In 2^-32 of the period; for noise and wrapped waveforms, of the step.
    phase: u32,
    method: Method,
    /// The frequencies at which the method still serves. That is none while it rests.
    keeps_method: Range<f32>,
    counter: WrapCounter,
    noise: Noise,
    wrapped_level: f32,
}

impl Default for Oscillator {
    fn default() -> Self {
        Self {
            phase: 0,
            method: Method::Resting,
            keeps_method: 0.0..0.0,
            counter: WrapCounter::new(0),
            noise: Noise::new(),
            wrapped_level: 0.0,
        }
    }
}

impl Oscillator {
    /// Goes back to the start of the waveform, or of a new one.
    pub fn restart(&mut self) {
        self.set_wrap(self.counter.wrap());
    }

    pub fn set_wrap(&mut self, steps: u32) {
        *self = Self {
            counter: WrapCounter::new(steps),
            ..Self::default()
        };
    }

    pub fn wraps(&self) -> bool {
        self.counter.wrap() > 0
    }

    pub fn rest(&mut self) {
        (self.method, self.keeps_method) = (Method::Resting, 0.0..0.0);
    }

    /// Goes to the start of the pulse of a square with this width, or to its end.
    pub fn go_to_edge(&mut self, duty_cycle: u8, is_end: bool) {
        let width = usize::from(duty_cycle);
        let step = Waveform::pulse_start(width) + if is_end { width } else { 0 };
        self.phase = ((ONE / 16) as u32).wrapping_mul(step as u32);
        self.rest();
    }

    /// A pulse that widens early in the period starts the period over, as it does in godot-blipkit.
    pub fn widen_pulse(&mut self, duty_cycle: u8) {
        const STEP: u32 = (ONE / 16) as u32;
        if self.phase.wrapping_add(STEP) / STEP < duty_cycle.into() {
            self.phase = 15 * STEP + self.phase % STEP;
        }
    }

    /// Plays a waveform whole, period after period. `level` is what the voice holds on the bus.
    #[inline(always)]
    pub fn play(
        &mut self,
        waveform: &Waveform,
        request: Request,
        bus: &mut Bus,
        level: &mut Stereo,
    ) {
        let frequency = request.frequency.min(INAUDIBLE);
        let rate = fixed(frequency) as u32;
        let segment = |phase| Segment {
            waveform,
            phase,
            rate,
            gains: request.gains,
        };
        if !self.keeps_method.contains(&(frequency as f32)) {
            self.take_best_method(segment(self.phase), frequency as f32, bus, level);
        }
        let segment = segment(self.phase);
        self.phase = self
            .phase
            .wrapping_add(rate.wrapping_mul(request.frames as u32));

        if let Method::Table(table) = self.method {
            bus.curve(
                level,
                request.frames,
                segment.table(table).curve(),
                [segment.phase, rate],
                request.gains,
            );
        } else {
            bus.step_to(level, request.gains * segment.level());
            bus.steps(
                #[inline(always)]
                || segment.steps(request.frames),
                request.gains,
            );
            let last = Segment {
                phase: self.phase,
                ..segment
            }
            .level();
            *level = request.gains * last;
        }
    }

    /// Plays noise, which restarts if the oscillator wraps.
    #[inline(always)]
    pub fn play_noise(&mut self, request: Request, bus: &mut Bus, level: &mut Stereo) {
        if self.begin_irregular() {
            self.noise.shift(1, &mut self.counter);
        }
        bus.step_to(level, request.gains * self.noise.level());
        let (stride, time, count) = self.advance_irregular(Noise::STEPS, request);

        let (is_tone, mut height) = (self.wraps(), 2.0 * self.noise.level());
        let (noise, counter) = (&mut self.noise, &mut self.counter);
        if is_tone {
            let flip = move |time| {
                height = -height;
                Step { time, height }
            };
            bus.steps(
                #[inline(always)]
                move || noise.changes(counter, stride, time, count).map(flip),
                request.gains,
            );
        } else {
            bus.flips(
                #[inline(always)]
                move || noise.changes(counter, stride, time, count),
                request.gains * -height,
            );
        }
        *level = request.gains * self.noise.level();
    }

    /// Plays a waveform that restarts before or after the end of its period.
    #[inline(never)]
    pub fn play_wrapped(
        &mut self,
        waveform: &Waveform,
        request: Request,
        bus: &mut Bus,
        level: &mut Stereo,
    ) {
        let levels = waveform.levels();
        let next_level = |counter: &mut WrapCounter| {
            let level = levels[counter.step() as usize % levels.len()];
            counter.advance(1);
            level
        };
        if self.begin_irregular() {
            self.wrapped_level = next_level(&mut self.counter);
        }
        bus.step_to(level, request.gains * self.wrapped_level);
        let (stride, first, count) = self.advance_irregular(levels.len(), request);
        let steps = (0..count).map(|step| {
            let before = std::mem::replace(&mut self.wrapped_level, next_level(&mut self.counter));
            Step {
                time: first + step * stride.frames_per_step,
                height: self.wrapped_level - before,
            }
        });
        bus.steps(|| steps.filter(|step| step.height != 0.0), request.gains);
        *level = request.gains * self.wrapped_level;
    }

    #[inline(never)]
    fn take_best_method(
        &mut self,
        segment: Segment,
        frequency: f32,
        bus: &mut Bus,
        level: &mut Stereo,
    ) {
        let (tables, edges) = (segment.waveform.tables(), segment.waveform.edge_count());
        let lowest_for_table = match self.method {
            _ if tables.is_empty() => f32::INFINITY,
            Method::Table(_) => SPARSE / edges,
            Method::Resting | Method::Steps => DENSE / edges,
        };
        let table = (frequency >= lowest_for_table)
            .then(|| Wavetable::pick(tables, frequency))
            .flatten();
        let method = table.map_or(Method::Steps, |table| Method::Table(table as u8));
        self.keeps_method = match table.map(|table| tables[table].frequencies()) {
            Some(suited) => suited.start.max(SPARSE / edges)..suited.end,
            None => 0.0..lowest_for_table,
        };
        match (std::mem::replace(&mut self.method, method), method) {
            (old, new) if old == new => {}
            (Method::Resting, _) => self.phase = segment.phase_of_next_step(),
            (old, new) => segment.change_method(old, new, bus, level),
        }
    }

    /// Returns whether a new step begins now.
    fn begin_irregular(&mut self) -> bool {
        let was_resting = std::mem::replace(&mut self.method, Method::Steps) == Method::Resting;
        if was_resting {
            self.phase = 0;
        }
        was_resting
    }

    /// Returns the stride, the time of the span's first step and the number of its steps.
    #[inline(always)]
    fn advance_irregular(
        &mut self,
        steps_per_cycle: usize,
        request: Request,
    ) -> (Stride, u64, u64) {
        // Past this many steps per frame, more would only cost time.
        const FASTEST: u64 = 16 * ONE;
        let stride = Stride::new((fixed(request.frequency) * steps_per_cycle as u64).min(FASTEST));
        let (time, count) = stride.upcoming(self.phase.into(), request.frames);
        self.phase = self
            .phase
            .wrapping_add((stride.rate * request.frames as u64) as u32);
        (stride, time, count)
    }
}

/// A frequency below 2^20 cycles per frame, in 32.32.
#[inline(always)]
fn fixed(frequency: f64) -> u64 {
    // Adding this leaves the rounded result in the lowest bits, sooner than a conversion would.
    const SHIFTER: f64 = (1 << 20) as f64;
    (frequency + SHIFTER).to_bits() - SHIFTER.to_bits()
}
