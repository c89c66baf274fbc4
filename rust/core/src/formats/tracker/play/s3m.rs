//! A channel of S3M. The sequencer has filled in the memories of most of its effects.

use super::oscillator::{Oscillator, Tremor};
use super::pitch::{self, PC_CLOCK, approach};
use super::{Context, Voice, recall, retriggered_volume, slide_step, slide_volume};
use crate::formats::tracker::module::{ChannelSetup, Module};
use crate::formats::tracker::pattern::{Cell, Effect, MIDDLE_C, Note, Volume, nibbles};

/// Scream Tracker's periods for the octave from middle C, which are not quite evenly tuned.
const PERIODS: [u32; 12] = [
    1712, 1616, 1524, 1440, 1356, 1280, 1208, 1140, 1076, 1016, 960, 907,
];
const AMIGA_PERIODS: [i32; 2] = [4 * 113, 4 * 856];

#[derive(Clone, Copy, Debug, Default)]
pub struct Channel {
    /// The sample of the next note.
    sample: u16,
    rate: u32,
    note: u8,
    /// 0 before the first note, and after a cut.
    period: i32,
    /// Where the last arpeggio left off, which a slide goes on from.
    arpeggio_period: Option<i32>,
    target: i32,
    porta_speed: u8,
    glissando: bool,
    volume: u8,
    channel_volume: u8,
    pan: u16,
    surround: bool,
    offset_memory: u8,
    /// Where notes start, until the next sample number.
    offset: u32,
    retrigger_ticks: u8,
    vibrato: Oscillator,
    tremolo: Oscillator,
    tremor: Tremor,
}

impl Channel {
    pub fn new(setup: &ChannelSetup) -> Self {
        Self {
            pan: setup.pan,
            channel_volume: 64,
            rate: 8363,
            ..Self::default()
        }
    }

    fn period_of(&self, note: u8) -> i32 {
        let period = (8363 * 32 * PERIODS[usize::from(note % 12)]) >> (note / 12);
        (period / self.rate).max(1) as i32
    }

    fn read_note(&mut self, cell: Cell, voice: &mut Voice, module: &Module) {
        let glides = cell.has_tone_porta() && voice.is_playing(module);
        if cell.instrument != 0 {
            let sample = module.sample(cell.instrument.into());
            if let Some(sample) = sample.filter(|sample| sample.wave.end() > 0) {
                self.volume = sample.volume;
            }
            (self.sample, self.offset) = (cell.instrument.into(), 0);
        }
        if cell.effect == Effect::Offset {
            self.offset = 256 * u32::from(recall(&mut self.offset_memory, cell.param));
        }
        match cell.note {
            Note::On(note) if glides => {
                (self.note, self.target) = (note, self.period_of(note));
                voice.strike(note);
            }
            Note::On(note) => {
                self.rate = module
                    .sample(self.sample)
                    .map_or(8363, |sample| sample.rate);
                self.period = self.period_of(note);
                (self.note, self.target) = (note, self.period);
                self.arpeggio_period = None;
                self.vibrato.restart();
                self.tremolo.restart();
                voice.start(module, self.sample, self.offset);
                voice.strike(note);
            }
            Note::Cut => self.cut(voice),
            _ => {}
        }
        match cell.volume {
            Volume::Set(volume) => self.volume = volume,
            Volume::Pan(pan) => self.set_pan(u16::from(pan) * 4),
            _ => {}
        }
    }

    fn cut(&mut self, voice: &mut Voice) {
        self.period = 0;
        voice.stop();
    }

    fn set_pan(&mut self, pan: u16) {
        (self.pan, self.surround) = (pan, false);
    }

    fn first_tick(&mut self, Cell { effect, param, .. }: Cell, context: &mut Context) {
        match effect {
            Effect::TonePorta => _ = recall(&mut self.porta_speed, param),
            Effect::Vibrato | Effect::FineVibrato => self.vibrato.set(param),
            Effect::Tremolo => self.tremolo.set(param),
            Effect::GlobalVolume if param <= 64 => *context.global_volume = param * 2,
            Effect::ChannelVolume if param <= 64 => self.channel_volume = param,
            Effect::Pan if param <= 128 => self.set_pan(u16::from(param) * 2),
            Effect::Pan if param == 0xa4 => (self.pan, self.surround) = (128, true),
            Effect::SoundControl if param == 0 => self.surround = false,
            Effect::SoundControl if param == 1 => (self.pan, self.surround) = (128, true),
            Effect::CoarsePan => self.set_pan((u16::from(param) * 256 + 8) / 15),
            Effect::Glissando => self.glissando = param != 0,
            Effect::VibratoShape => self.vibrato.shape = param & 3,
            Effect::TremoloShape => self.tremolo.shape = param & 3,
            Effect::Finetune if self.period != 0 => {
                let steps = (f32::from(param) - 8.0) * 8.0;
                self.rate = (pitch::MIDDLE_RATE * pitch::ratio(steps)) as u32;
                self.period = self.period_of(self.note);
            }
            _ => {}
        }
    }

    fn slides(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context) {
        let (rules, is_first) = (context.module.rules, context.tick.index == 0);
        let step = match nibbles(cell.param) {
            (up @ 1.., 15) => i32::from(up) * i32::from(is_first),
            (15, down @ 1..) => -i32::from(down) * i32::from(is_first),
            (0, 15) | (15, 0) => slide_step(cell.param),
            _ if is_first && !rules.fast_volume_slides => 0,
            (up, 0) => up.into(),
            (_, down) => -i32::from(down),
        };
        match cell.effect {
            Effect::TonePortaVolumeSlide | Effect::VibratoVolumeSlide
                if is_first && rules.original_tracker => {}
            Effect::VolumeSlide | Effect::TonePortaVolumeSlide | Effect::VibratoVolumeSlide => {
                slide_volume(&mut self.volume, step);
            }
            // Scream Tracker lacks these three, which other trackers write to its files.
            Effect::ChannelVolumeSlide => slide_volume(&mut self.channel_volume, step),
            Effect::PanSlide => self.pan = (i32::from(self.pan) - 4 * step).clamp(0, 256) as u16,
            Effect::GlobalVolumeSlide => {
                let volume = i32::from(*context.global_volume) + 2 * step;
                *context.global_volume = volume.clamp(0, 128) as u8;
            }
            Effect::PortaUp | Effect::PortaDown if self.period != 0 => {
                let step = pitch::slide_step(cell.param, is_first);
                self.period = self.arpeggio_period.take().unwrap_or(self.period);
                self.period += if cell.effect == Effect::PortaUp {
                    -step
                } else {
                    step
                };
                self.period = match rules.amiga_limits {
                    true => self.period.clamp(AMIGA_PERIODS[0], AMIGA_PERIODS[1]),
                    false => self.period.min(32767),
                };
                if self.period <= 0 {
                    self.cut(voice);
                }
            }
            _ => {}
        }
        if cell.has_tone_porta() && !is_first && self.period != 0 {
            self.period = approach(self.period, self.target, 4 * i32::from(self.porta_speed));
        }
    }

    fn retrigger(&mut self, cell: Cell, voice: &mut Voice, module: &Module) {
        let (change, interval) = nibbles(cell.param);
        if cell.effect != Effect::RetriggerWithVolume {
            self.retrigger_ticks = 0;
            return;
        }
        if self.retrigger_ticks >= interval.max(1) {
            self.retrigger_ticks = 0;
            if self.period != 0 {
                self.volume = retriggered_volume(self.volume, change);
                voice.start(module, self.sample, 0);
            }
        }
        self.retrigger_ticks += 1;
    }
}

impl super::Channel for Channel {
    fn tick(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context) {
        let (module, tick) = (context.module, context.tick);
        let is_due = match cell.effect {
            Effect::NoteDelay if cell.param > 0 => tick.index == cell.param.into(),
            _ => tick.starts_row(),
        };
        if is_due {
            self.read_note(cell, voice, module);
        }
        if tick.index == 0 {
            self.first_tick(cell, context);
        }
        self.slides(cell, voice, context);
        self.retrigger(cell, voice, module);

        let (mut period, mut volume) = (self.period, self.volume);
        let mut advance = |oscillator: &mut Oscillator| {
            let level = match oscillator.shape {
                3 => context.random.next() * 2 * i32::from(oscillator.depth),
                _ => oscillator.level(),
            };
            if tick.index != 0 {
                oscillator.advance();
            }
            level
        };
        match cell.effect {
            _ if period == 0 => {}
            Effect::Arpeggio => {
                let (first, second) = nibbles(cell.param);
                let step = [0, first, second][usize::from(tick.index % 3)];
                if step != 0 {
                    period = self.period_of(self.note + step);
                }
                self.arpeggio_period = Some(period);
            }
            Effect::Vibrato | Effect::VibratoVolumeSlide => {
                period += advance(&mut self.vibrato) / 32
            }
            Effect::FineVibrato => period += advance(&mut self.vibrato) / 128,
            Effect::Tremolo if volume > 0 => {
                slide_volume(&mut volume, advance(&mut self.tremolo) / 128)
            }
            Effect::Tremor if !self.tremor.tick(cell.param, 1) => volume = 0,
            Effect::NoteCut if cell.param > 0 && tick.index == cell.param.into() => self.cut(voice),
            _ if self.glissando && cell.has_tone_porta() => {
                let semitones = 12.0 * (self.period_of(MIDDLE_C) as f32 / period as f32).log2();
                let note = (f32::from(MIDDLE_C) + semitones).round().min(119.0);
                period = self.period_of(note as u8);
            }
            _ => {}
        }
        if cell.effect != Effect::Arpeggio {
            self.arpeggio_period = None;
        }
        period = match module.rules {
            rules if rules.amiga_limits => period.clamp(AMIGA_PERIODS[0], AMIGA_PERIODS[1]),
            rules if rules.original_tracker => period.max(64),
            _ => period.max(1),
        };
        voice.frequency = PC_CLOCK / f64::from(period);
        voice.velocity = self.volume;
        voice.volume = f32::from(volume) * f32::from(self.channel_volume) / 4096.0;
        voice.pan = f32::from(self.pan) / 256.0;
        voice.surround = self.surround;
    }
}
