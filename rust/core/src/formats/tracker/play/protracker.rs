//! A channel of MOD.

use super::oscillator::Oscillator;
use super::pitch::{AMIGA_CLOCK, approach, ratio};
use super::{Context, Voice, recall, slide_step, slide_volume};
use crate::formats::tracker::module::{ChannelSetup, Module};
use crate::formats::tracker::pattern::{Cell, Effect, Note, nibbles};
use crate::formats::tracker::sample::FRAME;

/// ProTracker's lowest and highest notes.
const NOTES: [u8; 2] = [48, 83];
/// Its periods for them and all between, which are not quite evenly tuned.
const PERIODS: [u16; 36] = [
    856, 808, 762, 720, 678, 640, 604, 570, 538, 508, 480, 453, 428, 404, 381, 360, 339, 320, 302,
    285, 269, 254, 240, 226, 214, 202, 190, 180, 170, 160, 151, 143, 135, 127, 120, 113,
];

#[derive(Clone, Copy, Debug, Default)]
pub struct Channel {
    sample: u16,
    finetune: i8,
    period: i32,
    /// A period that a note delay has put off past its row.
    late_period: Option<i32>,
    target: Option<i32>,
    porta_speed: u8,
    glissando: bool,
    volume: u8,
    pan: u16,
    offset_memory: u8,
    /// Where notes start, until the next sample number.
    offset: u32,
    vibrato: Oscillator,
    tremolo: Oscillator,
}

impl Channel {
    pub fn new(setup: &ChannelSetup) -> Self {
        Self {
            pan: setup.pan,
            ..Self::default()
        }
    }

    fn period_of(&self, note: u8) -> i32 {
        match PERIODS.get(usize::from(note.wrapping_sub(NOTES[0]))) {
            Some(&period) if self.finetune == 0 => 4 * i32::from(period),
            listed => {
                let steps = 64.0 * (f32::from(note) - 60.0) + f32::from(self.finetune) / 2.0;
                let period = 428.0 / ratio(steps);
                (4.0 * listed.map_or(period, |_| period.round())).round() as i32
            }
        }
    }

    /// The first note that is no lower than the present pitch.
    fn note(&self) -> u8 {
        let steps = 12.0 * (1712.0 / self.period as f32).log2() - f32::from(self.finetune) / 128.0;
        (60.0 + steps - 0.15).ceil() as u8
    }

    fn start_row(&mut self, cell: Cell, voice: &mut Voice, module: &Module) {
        let is_amiga = module.rules.original_tracker;
        if let (Some(period), Note::None) = (self.late_period.take(), cell.note) {
            self.period = period;
        }
        if cell.instrument != 0 {
            (self.sample, self.offset) = (cell.instrument.into(), 0);
            if let Some(sample) = module.sample(self.sample) {
                (self.volume, self.finetune) = (sample.volume, sample.finetune);
            }
            if is_amiga && self.period != 0 {
                let is_other = voice.playhead.sample != self.sample;
                voice.playhead.queued = is_other.then_some(self.sample);
            }
        }
        let mut offset = 0;
        match cell.effect {
            Effect::Finetune => self.finetune = (cell.param << 4).cast_signed(),
            Effect::Offset => offset = 256 * u32::from(recall(&mut self.offset_memory, cell.param)),
            _ => {}
        }
        self.offset = self.offset.saturating_add(offset);
        match cell.note {
            Note::On(note) if cell.has_tone_porta() && self.period != 0 => {
                self.target = Some(self.period_of(note));
                voice.strike(note);
            }
            Note::On(_) if cell.effect == Effect::NoteDelay => {}
            Note::On(note) => {
                self.offset = if is_amiga { self.offset } else { offset };
                self.play(note, voice, module);
                // ProTracker adds the offset once more, for the notes that follow.
                self.offset = match is_amiga {
                    true => self.offset.saturating_add(offset),
                    false => 0,
                };
            }
            _ => {}
        }
    }

    fn play(&mut self, note: u8, voice: &mut Voice, module: &Module) {
        self.period = self.period_of(note);
        self.vibrato.restart();
        self.tremolo.restart();
        self.trigger(voice, module);
        voice.strike(note);
    }

    fn trigger(&mut self, voice: &mut Voice, module: &Module) {
        let offset = match module.sample(self.sample) {
            Some(sample) if u64::from(self.offset) * FRAME >= sample.wave.end() => {
                (sample.wave.loop_start() / FRAME) as u32
            }
            _ => self.offset,
        };
        voice.start(module, self.sample, offset);
    }

    fn slide(&mut self, by: i32, module: &Module) {
        if self.period != 0 {
            let period = self.period + 4 * by;
            self.period = match module.rules.amiga_limits {
                true if by < 0 => period.max(4 * 113),
                true => period.min(4 * 856),
                false => period.clamp(56, 1 << 16),
            };
        }
    }

    fn first_tick(&mut self, Cell { effect, param, .. }: Cell, module: &Module) {
        match effect {
            Effect::TonePorta => _ = recall(&mut self.porta_speed, param),
            Effect::Vibrato => self.vibrato.set(param),
            Effect::Tremolo => self.tremolo.set(param),
            Effect::Pan => self.pan = param.into(),
            Effect::CoarsePan => self.pan = u16::from(param) * 17,
            Effect::SetVolume => self.volume = param.min(64),
            Effect::FinePortaUp => self.slide(-i32::from(param), module),
            Effect::FinePortaDown => self.slide(param.into(), module),
            Effect::FineVolumeUp => slide_volume(&mut self.volume, param.into()),
            Effect::FineVolumeDown => slide_volume(&mut self.volume, -i32::from(param)),
            Effect::Glissando => self.glissando = param != 0,
            Effect::VibratoShape => self.vibrato.shape = param,
            Effect::TremoloShape => self.tremolo.shape = param,
            _ => {}
        }
    }

    fn later_tick(&mut self, cell: Cell, module: &Module) {
        match cell.effect {
            Effect::PortaUp => self.slide(-i32::from(cell.param), module),
            Effect::PortaDown => self.slide(cell.param.into(), module),
            Effect::VolumeSlide | Effect::TonePortaVolumeSlide | Effect::VibratoVolumeSlide => {
                slide_volume(&mut self.volume, slide_step(cell.param));
            }
            _ => {}
        }
        if let Some(target) = self.target.filter(|_| cell.has_tone_porta()) {
            self.period = approach(self.period, target, 4 * i32::from(self.porta_speed));
            self.target = Some(target).filter(|&target| target != self.period);
        }
    }

    fn timed_effects(&mut self, cell: Cell, voice: &mut Voice, context: &Context) {
        let (module, tick, param) = (context.module, context.tick, u16::from(cell.param));
        match (cell.effect, cell.note) {
            (Effect::NoteCut, _) if tick.index == param => self.volume = 0,
            (Effect::NoteDelay, Note::On(note)) if tick.index == param => {
                self.play(note, voice, module);
            }
            (Effect::NoteDelay, Note::On(note))
                if cell.param >= tick.speed && module.rules.original_tracker =>
            {
                self.late_period = Some(self.period_of(note));
            }
            (Effect::Retrigger, Note::On(_)) if tick.index == 0 => {}
            (Effect::Retrigger, _) if param > 0 && tick.index % param == 0 && self.period != 0 => {
                self.trigger(voice, module);
            }
            _ => {}
        }
    }

    fn arpeggio(&self, param: u8, context: &Context) -> i32 {
        let (first, second) = nibbles(param);
        let step = [0, first, second][usize::from(context.tick.index % 3)];
        if context.tick.index.is_multiple_of(3) {
            return self.period;
        }
        let note = self.note().saturating_add(step);
        // Past its table's end ProTracker reads a 0, and then the lowest notes again.
        match note.checked_sub(NOTES[1] + 1) {
            Some(0) if context.module.rules.original_tracker => 0,
            Some(past) if context.module.rules.original_tracker => {
                self.period_of(NOTES[0] + past - 1)
            }
            _ => self.period_of(note),
        }
    }
}

impl super::Channel for Channel {
    fn tick(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context) {
        let (module, tick) = (context.module, context.tick);
        if tick.starts_row() {
            self.start_row(cell, voice, module);
        } else {
            self.later_tick(cell, module);
        }
        if tick.index == 0 {
            self.first_tick(cell, module);
        }
        self.timed_effects(cell, voice, context);

        let (mut period, mut volume) = (self.period, self.volume);
        let oscillates = !(tick.starts_row() && module.rules.original_tracker);
        let advance = |oscillator: &mut Oscillator| {
            let level = oscillator.level();
            if !tick.starts_row() {
                oscillator.advance();
            }
            level
        };
        match cell.effect {
            _ if period == 0 => {}
            Effect::Arpeggio => period = self.arpeggio(cell.param, context),
            Effect::Vibrato | Effect::VibratoVolumeSlide if oscillates => {
                period += advance(&mut self.vibrato) / 128 * 4;
            }
            Effect::Tremolo if oscillates => {
                slide_volume(&mut volume, advance(&mut self.tremolo) / 64);
            }
            _ if self.glissando && cell.has_tone_porta() => period = self.period_of(self.note()),
            _ => {}
        }
        // The Amiga cannot fetch a sample faster than at its highest note.
        let shortest = if module.rules.amiga_limits {
            4 * 108
        } else {
            4
        };
        voice.frequency = match period {
            0 => 0.0,
            _ => AMIGA_CLOCK / f64::from(period.max(shortest)),
        };
        voice.velocity = self.volume;
        voice.volume = f32::from(volume) / 64.0;
        voice.pan = f32::from(self.pan) / 256.0;
    }
}
