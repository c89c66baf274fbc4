//! What changes once in a frame: the pitch, the duty and the level.

use super::Parameter::*;
use super::{Flavor, RATE, SfxrData};

/// The subsamples of a frame, which is also the shortest period.
pub const SUBSAMPLES: u32 = 8;

/// What the oscillator is to do during one frame.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// In subsamples.
    pub period: u32,
    pub duty: f64,
    pub level: f64,
}

/// Gives a [`Step`] for each frame of a sound.
#[derive(Clone, Debug)]
pub struct Control {
    data: SfxrData,
    frame: u32,
    sweep: Sweep,
    repeat_time: Option<u32>,
    since_repeat: u32,
    longest_period: f64,
    slide_change: f64,
    vibrato_angle: f64,
    /// The frames of the attack, the hold and the decay.
    stages: [u32; 3],
    stage: usize,
    into_stage: u32,
}

/// The part that a repeat starts over.
#[derive(Clone, Debug)]
struct Sweep {
    period: f64,
    slide: f64,
    duty: f64,
    /// The frame of the jump, while that is still to come.
    jump_frame: Option<u32>,
}

impl SfxrData {
    /// The frames until it ends, by its envelope or at its frequency limit.
    pub fn frames(&self) -> usize {
        let control = Control::new(self);
        if self[FrequencyLimit] > 0.0 {
            return control.count();
        }
        control.stages.iter().sum::<u32>() as usize + 2
    }

    /// Its length in seconds.
    pub fn length(&self) -> f64 {
        self.frames() as f64 / f64::from(RATE)
    }
}

fn period(frequency: f64) -> f64 {
    100.0 / (frequency * frequency + 0.001)
}

/// The frames after which a jump or a repeat comes.
fn wait(speed: f64) -> u32 {
    ((1.0 - speed).powi(2) * 20_000.0 + 32.0) as u32
}

impl Sweep {
    fn new(data: &SfxrData, counted_from: u32) -> Self {
        Self {
            period: period(data[Frequency]),
            slide: 1.0 - data[Slide].powi(3) * 0.01,
            duty: 0.5 - data[Duty] * 0.5,
            jump_frame: (data[JumpSpeed] != 1.0).then(|| counted_from + wait(data[JumpSpeed])),
        }
    }
}

impl Control {
    pub fn new(data: &SfxrData) -> Self {
        let frames = |time: f64| (time * time * 100_000.0) as u32;
        Self {
            data: *data,
            frame: 0,
            sweep: Sweep::new(data, 0),
            repeat_time: (data[RepeatSpeed] != 0.0).then(|| wait(data[RepeatSpeed])),
            since_repeat: 0,
            longest_period: period(data[FrequencyLimit]),
            slide_change: -data[SlideChange].powi(3) * 0.000_001,
            vibrato_angle: 0.0,
            stages: [Attack, Sustain, Decay].map(|stage| frames(data[stage])),
            stage: 0,
            into_stage: 0,
        }
    }

    /// The period before the vibrato, unless it has passed the limit that ends the sound.
    fn next_period(&mut self) -> Option<f64> {
        let Self { data, sweep, .. } = self;
        self.since_repeat += 1;
        if self.repeat_time.is_some_and(|it| self.since_repeat >= it) {
            self.since_repeat = 0;
            let waits_again = data.flavor == Flavor::Sfxr;
            *sweep = Sweep::new(data, if waits_again { self.frame } else { 0 });
        }
        if sweep.jump_frame.take_if(|it| self.frame >= *it).is_some() {
            let size = data[Jump] * data[Jump];
            sweep.period *= match data[Jump] {
                0.0.. => 1.0 - size * 0.9,
                _ => 1.0 + size * 10.0,
            };
        }
        self.frame += 1;
        sweep.slide += self.slide_change;
        sweep.period *= sweep.slide;
        if sweep.period > self.longest_period {
            sweep.period = self.longest_period;
            if data[FrequencyLimit] > 0.0 {
                return None;
            }
        }
        // A long rise would go on into denormal numbers, which are slow.
        if sweep.period.abs() < f64::MIN_POSITIVE {
            sweep.period = 0.0;
        }
        Some(sweep.period)
    }

    fn next_level(&mut self) -> Option<f64> {
        self.into_stage += 1;
        if self.into_stage > *self.stages.get(self.stage)? {
            (self.stage, self.into_stage) = (self.stage + 1, 0);
        }
        let frames = *self.stages.get(self.stage)?;
        let passed = f64::from(self.into_stage) / f64::from(frames);
        Some(match self.stage {
            _ if frames == 0 => 0.0,
            0 => passed,
            1 => 1.0 + (1.0 - passed) * 2.0 * self.data[Punch],
            _ => 1.0 - passed,
        })
    }
}

impl Iterator for Control {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let Some((mut period, level)) = self.next_period().zip(self.next_level()) else {
            self.stage = self.stages.len();
            return None;
        };
        let data = &self.data;
        if data[VibratoDepth] > 0.0 {
            self.vibrato_angle += data[VibratoSpeed] * data[VibratoSpeed] * 0.01;
            period *= 1.0 + self.vibrato_angle.sin() * (data[VibratoDepth] * 0.5);
        }
        self.sweep.duty = (self.sweep.duty - data[DutySweep] * 0.000_05).clamp(0.0, 0.5);
        Some(Step {
            period: (period as u32).max(SUBSAMPLES),
            duty: self.sweep.duty,
            level,
        })
    }
}
