//! The oscillator, the filters and the phaser, which run eight times in each frame.

use fastrand::Rng;

use super::Parameter::*;
use super::control::{Control, SUBSAMPLES, Step};
use super::{Flavor, SfxrData, Wave};

const PHASER_SIZE: usize = 1024;
const NOISE_LEVELS: usize = 32;
/// The frames before the target of a skip that are rendered, for the filters to settle.
const SETTLING_FRAMES: usize = 2048;
/// A level that only a filter far beyond its sliders reaches.
const MAX_LEVEL: f64 = 1024.0;
/// Less than this counts as silence, which keeps denormals out of the filters and the mix.
const SILENT: f64 = 1e-20;

/// Gives the frames of a sound, at [`super::RATE`]. It never allocates.
pub struct Synth {
    control: Control,
    wave: Wave,
    flavor: Flavor,
    gain: f64,
    phase: u32,
    random: Rng,
    noise: [f64; NOISE_LEVELS],
    filters: Filters,
    phaser: Phaser,
}

#[derive(Clone, Copy)]
struct Filters {
    has_low_pass: bool,
    cutoff: f64,
    cutoff_sweep: f64,
    damping: f64,
    position: f64,
    speed: f64,
    leak: f64,
    leak_sweep: f64,
    high: f64,
}

struct Phaser {
    offset: f64,
    sweep: f64,
    past: [f64; PHASER_SIZE],
    next: usize,
}

impl Synth {
    /// `seed` picks the noise.
    pub fn new(data: &SfxrData, seed: u64) -> Self {
        let signed_square = |value: f64| value * value.abs();
        let cutoff = data[LowPass].powi(3) * 0.1;
        let damping = 5.0 / (1.0 + data[Resonance].powi(2) * 20.0) * (0.01 + cutoff);
        let mut random = Rng::with_seed(seed);
        Self {
            control: Control::new(data),
            wave: data.wave,
            flavor: data.flavor,
            gain: match data.flavor {
                Flavor::Jsfxr => data[Volume].exp() - 1.0,
                Flavor::Sfxr => data[Volume] * 0.4,
            },
            phase: 0,
            noise: noise(&mut random),
            random,
            filters: Filters {
                has_low_pass: data[LowPass] != 1.0,
                cutoff,
                cutoff_sweep: 1.0 + data[LowPassSweep] * 0.0001,
                damping: damping.min(0.8),
                position: 0.0,
                speed: 0.0,
                leak: data[HighPass].powi(2) * 0.1,
                leak_sweep: 1.0 + data[HighPassSweep] * 0.0003,
                high: 0.0,
            },
            phaser: Phaser {
                offset: signed_square(data[PhaserOffset]) * 1020.0,
                sweep: signed_square(data[PhaserSweep]),
                past: [0.0; PHASER_SIZE],
                next: 0,
            },
        }
    }

    /// Passes over `frames` at a small part of their cost, and returns how many there were.
    pub fn pass_over(&mut self, frames: usize) -> usize {
        let unheard = frames.saturating_sub(SETTLING_FRAMES);
        let sweep = self.filters.cutoff_sweep.powi(SUBSAMPLES as i32);
        let mut passed = 0;
        while passed < unheard
            && let Some(step) = self.next_step()
        {
            self.phase = (self.phase + SUBSAMPLES) % step.period;
            self.filters.cutoff = (self.filters.cutoff * sweep).clamp(0.0, 0.1);
            passed += 1;
        }
        passed + self.take(frames - unheard).count()
    }

    fn next_step(&mut self) -> Option<Step> {
        let step = self.control.next()?;
        self.phaser.offset += self.phaser.sweep;
        self.filters.leak = (self.filters.leak * self.filters.leak_sweep).clamp(0.000_01, 0.1);
        Some(step)
    }

    /// The oscillator's level at a share of its period.
    fn wave(&self, share: f64, duty: f64) -> f64 {
        match (self.wave, self.flavor) {
            (Wave::Square, _) if share < duty => 0.5,
            (Wave::Square, _) => -0.5,
            (Wave::Sawtooth, Flavor::Sfxr) => 1.0 - 2.0 * share,
            (Wave::Sawtooth, _) if share < duty => 2.0 * share / duty - 1.0,
            (Wave::Sawtooth, _) => 1.0 - 2.0 * (share - duty) / (1.0 - duty),
            (Wave::Sine, _) => sine(share),
            (Wave::Noise, _) => self.noise[(share * NOISE_LEVELS as f64) as usize % NOISE_LEVELS],
        }
    }
}

impl Iterator for Synth {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        let step = self.next_step()?;
        let delay = match self.flavor {
            Flavor::Jsfxr => self.phaser.offset.floor(),
            Flavor::Sfxr => self.phaser.offset,
        };
        let delay = (delay.abs() as usize).min(PHASER_SIZE - 1);
        // A copy stays in registers.
        let (mut filters, mut sum) = (self.filters, 0.0);
        for _ in 0..SUBSAMPLES {
            self.phase += 1;
            if self.phase >= step.period {
                self.phase %= step.period;
                if self.wave == Wave::Noise {
                    self.noise = noise(&mut self.random);
                }
            }
            let share = f64::from(self.phase) / f64::from(step.period);
            let filtered = filters.apply(self.wave(share, step.duty));
            sum += self.phaser.apply(filtered, delay);
        }
        for state in [&mut filters.cutoff, &mut filters.speed, &mut filters.high] {
            *state = flushed(*state);
        }
        self.filters = filters;
        let level = sum / f64::from(SUBSAMPLES) * step.level * self.gain;
        Some(flushed(level).clamp(-MAX_LEVEL, MAX_LEVEL) as f32)
    }
}

impl Filters {
    fn apply(&mut self, input: f64) -> f64 {
        let before = self.position;
        if self.has_low_pass {
            self.cutoff = (self.cutoff * self.cutoff_sweep).clamp(0.0, 0.1);
            self.speed = (self.speed + (input - before) * self.cutoff) * (1.0 - self.damping);
            self.position += self.speed;
        } else {
            self.position = input;
        }
        self.high = (self.high + (self.position - before)) * (1.0 - self.leak);
        self.high
    }
}

impl Phaser {
    fn apply(&mut self, input: f64, delay: usize) -> f64 {
        self.next = (self.next + 1) % PHASER_SIZE;
        self.past[self.next] = input;
        input + self.past[self.next.wrapping_sub(delay) % PHASER_SIZE]
    }
}

/// 0 for what is too quiet to matter, and for NaN.
fn flushed(value: f64) -> f64 {
    if value.abs() >= SILENT { value } else { 0.0 }
}

fn noise(random: &mut Rng) -> [f64; NOISE_LEVELS] {
    let mut levels = [0.0; NOISE_LEVELS];
    // The highest noise needs all of them anew for each frame, so one draw gives four.
    for four in levels.as_chunks_mut::<4>().0 {
        let bits = random.u64(..);
        *four = [0, 16, 32, 48].map(|shift| f64::from((bits >> shift) as i16) / 32_768.0);
    }
    levels
}

/// The sine of a share of a turn, from 0 to 1, to within 4 millionths. The library's own would
/// cost more than all the rest of the synth.
fn sine(share: f64) -> f64 {
    let centred = 0.5 - share;
    let folded = (0.25 - (centred.abs() - 0.25).abs()).copysign(centred);
    let angle = folded * std::f64::consts::TAU;
    let terms = [1.0 / 72.0, 1.0 / 42.0, 1.0 / 20.0, 1.0 / 6.0];
    angle * (terms.iter()).fold(1.0, |series, term| 1.0 - angle * angle * term * series)
}
