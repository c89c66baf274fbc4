//! What an instrument of XM does to a note by itself: envelopes, fade-out and vibrato.

use crate::formats::tracker::instrument::{Envelope, FULL_FADE, Instrument};
use crate::formats::tracker::module::Module;
use crate::formats::tracker::play::oscillator::sine;
use crate::formats::tracker::sample::AutoVibrato;

#[derive(Clone, Copy, Debug, Default)]
pub struct Modulation {
    volume_tick: u16,
    pan_tick: u16,
    /// FastTracker 2 never lets the panning envelope leave its sustain point.
    is_pan_stuck: bool,
    is_released: bool,
    /// What has been lost of [`FULL_FADE`].
    faded: u16,
    fade_out: u16,
    vibrato_phase: u8,
    /// In 256ths of the depth's unit.
    vibrato_depth: u32,
}

pub struct Modulated {
    /// From 0 to 1.
    pub volume: f32,
    /// From -1 to 1.
    pub pan: f32,
    /// To be added.
    pub period: i32,
}

impl Modulation {
    pub fn new(instrument: Option<&Instrument>) -> Self {
        Self {
            fade_out: instrument.map_or(0, |instrument| instrument.fade_out),
            ..Self::default()
        }
    }

    pub fn release(&mut self) {
        self.is_released = true;
    }

    pub fn go_to(&mut self, tick: u16, instrument: &Instrument, module: &Module) {
        self.volume_tick = tick;
        // FastTracker 2 tests the wrong flag here.
        if instrument.volume_envelope.sustain.is_some() || !module.rules.original_tracker {
            (self.pan_tick, self.is_pan_stuck) = (tick, false);
        }
    }

    pub fn tick(
        &mut self,
        instrument: &Instrument,
        vibrato: AutoVibrato,
        module: &Module,
    ) -> Modulated {
        if self.is_released {
            self.faded = self.faded.saturating_add(self.fade_out).min(FULL_FADE);
        }
        let mut volume = f32::from(FULL_FADE - self.faded) / f32::from(FULL_FADE);
        if instrument.volume_envelope.enabled {
            let envelope = &instrument.volume_envelope;
            volume *= step(envelope, &mut self.volume_tick, self.is_released) / 64.0;
        }
        let mut pan = 0.0;
        if instrument.pan_envelope.enabled {
            let (before, is_released) = (self.pan_tick, self.is_released && !self.is_pan_stuck);
            pan = step(&instrument.pan_envelope, &mut self.pan_tick, is_released) / 32.0;
            self.is_pan_stuck = self.pan_tick == before && module.rules.original_tracker;
        }
        Modulated {
            volume,
            pan,
            period: self.vibrate(vibrato),
        }
    }

    fn vibrate(&mut self, vibrato: AutoVibrato) -> i32 {
        if vibrato.depth == 0 {
            return 0;
        }
        let full = u32::from(vibrato.depth) << 8;
        let rise = full.checked_div(vibrato.sweep.into()).unwrap_or(full + 1);
        if !self.is_released {
            self.vibrato_depth = (self.vibrato_depth + rise).min(full + 1);
        }
        // A release before the sweep has ended leaves only its first step.
        let is_cut_short = self.is_released && self.vibrato_depth <= full;
        let depth = if is_cut_short {
            rise
        } else {
            self.vibrato_depth
        };
        self.vibrato_phase = self.vibrato_phase.wrapping_add(vibrato.speed);
        let ramp = i32::from(self.vibrato_phase.cast_signed()) / 2;
        let level = match vibrato.shape {
            1 if self.vibrato_phase < 128 => -64,
            1 => 64,
            2 => ramp,
            3 => -ramp,
            _ => -sine(self.vibrato_phase) / 4,
        };
        (level * depth.min(full).cast_signed()) >> 14
    }
}

/// Returns the value at `tick`, and moves on. A loop does not play its last point.
fn step(envelope: &Envelope, tick: &mut u16, is_released: bool) -> f32 {
    let sustain = envelope.sustain.map(|[tick, _]| tick);
    if let Some([start, end]) = envelope.repeat
        && *tick == end
        && !(is_released && sustain == Some(end))
    {
        *tick = start;
    }
    let value = envelope.value_at(*tick);
    let is_held = !is_released && sustain == Some(*tick);
    let is_stuck = envelope.repeat == Some([*tick; 2]) && sustain != Some(*tick);
    if !is_held && !is_stuck {
        *tick = tick.saturating_add(1);
    }
    value
}
