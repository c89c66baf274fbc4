//! A channel of XM: how it reads notes and instruments.
//!
//! FastTracker 2 keeps a heard pitch and volume beside the real ones. Effects such as vibrato
//! change only what is heard, and that stays until something sets it again.

mod effects;
mod modulation;

use super::oscillator::{Oscillator, Tremor};
use super::pitch::{MIDDLE_RATE, PC_CLOCK, ratio};
use super::{Context, Voice, recall};
use crate::formats::tracker::module::{ChannelSetup, Module};
use crate::formats::tracker::pattern::{Cell, Effect, MIDDLE_C, Note, Volume};
use crate::formats::tracker::sample::FRAME;
use modulation::Modulation;

/// The linear period of middle C. It falls by 64 for each semitone.
const MIDDLE_PERIOD: i32 = 4608;

#[derive(Clone, Copy, Debug, Default)]
pub struct Channel {
    /// The last instrument number, which only the next note takes up.
    next_instrument: u8,
    instrument: u8,
    sample: u16,
    note: Option<u8>,
    transpose: i8,
    finetune: i8,
    period: i32,
    heard_period: i32,
    target: i32,
    /// How the period moves to the target: -1, 0 or 1. Only a note or the arrival changes it.
    direction: i32,
    glissando: bool,
    volume: u8,
    heard_volume: u8,
    pan: u8,
    last_effect: Effect,
    retrigger_ticks: u8,
    vibrato: Oscillator,
    tremolo: Oscillator,
    tremor: Tremor,
    memory: effects::Memory,
    modulation: Modulation,
    /// The last period that was heard and its frequency, which is dear to work out.
    tuned: (i32, f64),
}

impl Channel {
    pub fn new(_: &ChannelSetup) -> Self {
        Self {
            pan: 128,
            ..Self::default()
        }
    }

    /// `note` includes the sample's transposition.
    fn period_of(&self, note: i32, module: &Module) -> i32 {
        // FastTracker 2 drops the lowest three bits of the finetune.
        let finetune = self.finetune
            & if module.rules.original_tracker {
                !7
            } else {
                !0
            };
        let steps = 64 * (note - i32::from(MIDDLE_C)) + i32::from(finetune) / 2;
        match module.rules.linear_slides {
            true => MIDDLE_PERIOD - steps,
            false => (1712.0 / ratio(steps as f32)).round() as i32,
        }
    }

    /// The period of the note that lies `semitones` above the one nearest to the present pitch.
    fn period_above(&self, semitones: u8, module: &Module) -> i32 {
        let steps = match module.rules.linear_slides {
            true => (MIDDLE_PERIOD - self.period) as f32,
            false => 768.0 * (1712.0 / self.period.max(1) as f32).log2(),
        };
        let nearest = ((steps - f32::from(self.finetune) / 2.0) / 64.0).round() as i32;
        let note = nearest + i32::from(MIDDLE_C) + i32::from(semitones);
        let highest = if module.rules.original_tracker {
            108
        } else {
            131
        };
        self.period_of(note.min(highest), module)
    }

    /// The note with the sample's transposition, unless that is out of range.
    fn transposed(&self, note: u8) -> Option<i32> {
        Some(i32::from(note) + i32::from(self.transpose)).filter(|note| (11..131).contains(note))
    }

    fn set_period(&mut self, period: i32) {
        (self.period, self.heard_period) = (period, period);
    }

    fn set_volume(&mut self, volume: u8) {
        (self.volume, self.heard_volume) = (volume, volume);
    }

    fn start_row(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context) {
        let module = context.module;
        let is_vibrato = |effect| matches!(effect, Effect::Vibrato | Effect::VibratoVolumeSlide);
        let last = std::mem::replace(&mut self.last_effect, cell.effect);
        if last == Effect::Arpeggio || (is_vibrato(last) && !is_vibrato(cell.effect)) {
            self.heard_period = self.period;
        }
        recall(&mut self.next_instrument, cell.instrument);
        if cell.effect == Effect::NoteDelay && cell.param > 0 {
            return;
        }
        let retriggers = (cell.effect, cell.param) == (Effect::Retrigger, 0);
        let keys_off = (cell.effect, cell.param) == (Effect::KeyOff, 0)
            && !matches!(cell.volume, Volume::TonePorta(_));
        let note = if keys_off { Note::Off } else { cell.note };
        // Other trackers start a note that has nothing to slide from.
        let can_glide = module.rules.original_tracker || voice.is_playing(module);
        match note {
            Note::Off => self.key_off(voice, module),
            Note::On(note) if cell.has_tone_porta() && !retriggers && can_glide => {
                if let Some(transposed) = self.transposed(note) {
                    self.target = self.period_of(transposed, module);
                    self.direction = (self.target - self.period).signum();
                    voice.strike(note);
                }
            }
            Note::On(note) => {
                self.trigger(Some(note), cell, voice, module);
                voice.strike(note);
                if cell.has_tone_porta() {
                    self.target = self.period;
                }
            }
            _ if retriggers => self.trigger(None, cell, voice, module),
            _ => {}
        }
        if cell.instrument != 0 {
            self.take_sample_defaults(module);
            if note != Note::Off {
                self.restart_instrument(module);
            }
        }
        self.first_tick(cell, voice, context);
    }

    fn play_delayed(&mut self, cell: Cell, voice: &mut Voice, module: &Module) {
        match cell.note {
            Note::Off => self.key_off(voice, module),
            Note::On(note) => {
                self.trigger(Some(note), Cell::default(), voice, module);
                voice.strike(note);
            }
            _ => self.retrigger(voice, module),
        }
        if cell.instrument != 0 {
            self.take_sample_defaults(module);
        }
        if cell.note != Note::Off || module.rules.original_tracker {
            self.restart_instrument(module);
        }
        match cell.volume {
            Volume::Set(volume) => self.set_volume(volume),
            Volume::Pan(pan) if cell.note != Note::Off => self.pan = pan * 4,
            _ => {}
        }
    }

    fn retrigger(&mut self, voice: &mut Voice, module: &Module) {
        self.trigger(None, Cell::default(), voice, module);
    }

    /// Starts the sample for `note`, or for the last one.
    fn trigger(&mut self, note: Option<u8>, cell: Cell, voice: &mut Voice, module: &Module) {
        self.note = note.or(self.note);
        let Some(note) = self.note else {
            return;
        };
        self.instrument = self.next_instrument;
        let instrument = module.instrument(self.instrument);
        self.sample = instrument.map_or(0, |instrument| instrument.mapping(note).sample);
        let sample = module.sample(self.sample);
        self.transpose = sample.map_or(0, |sample| sample.transpose);
        let Some(transposed) = self.transposed(note) else {
            return;
        };
        self.finetune = match cell.effect {
            Effect::Finetune => (cell.param << 4 ^ 128).cast_signed(),
            _ => sample.map_or(0, |sample| sample.finetune),
        };
        self.set_period(self.period_of(transposed, module));
        let offset = match cell.effect {
            Effect::Offset => 256 * u32::from(recall(&mut self.memory.offset, cell.param)),
            _ => 0,
        };
        match sample.is_some_and(|sample| u64::from(offset) * FRAME < sample.wave.end()) {
            true => voice.start(module, self.sample, offset),
            false => voice.stop(),
        }
    }

    fn take_sample_defaults(&mut self, module: &Module) {
        let sample = module.sample(self.sample);
        self.set_volume(sample.map_or(0, |sample| sample.volume));
        self.pan = sample.and_then(|sample| sample.pan).unwrap_or(128) as u8;
    }

    fn restart_instrument(&mut self, module: &Module) {
        self.vibrato.restart();
        self.tremolo.restart();
        (self.retrigger_ticks, self.tremor) = (0, Tremor::default());
        self.modulation = Modulation::new(module.instrument(self.instrument));
    }

    fn key_off(&mut self, voice: &mut Voice, module: &Module) {
        voice.is_held = false;
        self.modulation.release();
        let instrument = module.instrument(self.instrument);
        if !instrument.is_some_and(|instrument| instrument.volume_envelope.enabled) {
            self.set_volume(0);
        }
    }

    fn frequency(&mut self, period: i32, module: &Module) -> f64 {
        if period != self.tuned.0 {
            let frequency = match module.rules.linear_slides {
                _ if period <= 0 => 0.0,
                // FastTracker 2 works in 16 bits and 32 octaves, so the lowest pitches wrap around.
                true => {
                    let steps = (2 * MIDDLE_PERIOD - period).rem_euclid(1 << 16);
                    let octaves_down = (14 - steps / 768) & 31;
                    MIDDLE_RATE * ratio((steps % 768 + 768 * (8 - octaves_down)) as f32)
                }
                false => PC_CLOCK / f64::from(period),
            };
            self.tuned = (period, frequency);
        }
        self.tuned.1
    }
}

impl super::Channel for Channel {
    fn tick(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context) {
        if context.tick.starts_row() {
            self.start_row(cell, voice, context);
        } else {
            self.later_tick(cell, voice, context);
        }
        let module = context.module;
        let (Some(instrument), Some(sample)) = (
            module.instrument(self.instrument),
            module.sample(self.sample),
        ) else {
            return;
        };
        let modulated = self.modulation.tick(instrument, sample.vibrato, module);
        let pan = f32::from(self.pan);
        voice.frequency = self.frequency(self.heard_period + modulated.period, module);
        voice.velocity = self.volume;
        voice.volume = f32::from(self.heard_volume) / 64.0 * modulated.volume;
        voice.pan = (pan + modulated.pan * (128.0 - (pan - 128.0).abs())) / 256.0;
    }
}
