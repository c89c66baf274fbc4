//! A channel of IT: how it reads notes and instruments.

use super::Voices;
use super::effects::Memory;
use super::note::PlayingNote;
use crate::formats::tracker::instrument::{Mapping, NoteAction};
use crate::formats::tracker::module::{ChannelSetup, Module};
use crate::formats::tracker::pattern::{Cell, Effect, Note, Volume};
use crate::formats::tracker::play::oscillator::{Oscillator, Tremor};
use crate::formats::tracker::play::{Context, Voice, pitch, recall};
use crate::formats::tracker::sample::FRAME;

#[derive(Clone, Copy, Debug, Default)]
pub struct Channel {
    /// The note that it plays or last played. It also holds the channel's volumes and filter.
    pub note: PlayingNote,
    /// What the last note column said, which a lone instrument number plays again.
    last_note: Note,
    instrument: u8,
    /// The channel's own, which a sample or an instrument overrides for its note alone.
    pub pan: i32,
    pub surround: bool,
    /// The frequency that a tone portamento slides to.
    pub target: Option<f64>,
    pub glissando: bool,
    pub vibrato: Oscillator,
    pub tremolo: Oscillator,
    pub panbrello: Oscillator,
    pub panbrello_offset: i32,
    pub tremor: Tremor,
    pub retrigger_ticks: u8,
    pub memory: Memory,
}

impl Channel {
    pub fn new(setup: &ChannelSetup) -> Self {
        Self {
            note: PlayingNote {
                channel_volume: setup.volume,
                cutoff: 127,
                ..PlayingNote::default()
            },
            last_note: Note::On(0),
            pan: setup.pan.into(),
            surround: setup.surround,
            ..Self::default()
        }
    }

    pub fn tick(&mut self, cell: Cell, voices: &mut Voices, context: &mut Context) {
        let tick = context.tick;
        if cell == Cell::default() {
            let offsets = self.plain_offsets();
            return self.note.tick(offsets, voices.own(), context);
        }
        let delay = match cell.effect {
            Effect::NoteDelay => u16::from(cell.param.max(1)),
            _ => 0,
        };
        if tick.starts_row() {
            self.memory.take(cell, context.module.rules.compatible_gxx);
            if delay >= tick.speed.into() {
                recall(&mut self.instrument, cell.instrument);
            }
        }
        if tick.index == delay && (delay > 0 || !tick.is_repeat) {
            self.read_note(cell, voices, context);
            self.start_volume_command(cell.volume);
        } else if tick.index > delay {
            self.continue_volume_command(cell.volume, voices.own(), context.module);
        }
        if tick.index == 0 {
            self.first_tick(cell, voices, context);
        }
        self.every_tick(cell, voices.own(), context);
        let offsets = self.offsets(cell, tick.index >= delay, voices.own(), context);
        self.note.tick(offsets, voices.own(), context);
    }

    fn mapping(&self, key: u8, module: &Module) -> Mapping {
        match module.instrument(self.instrument) {
            Some(instrument) => instrument.mapping(key),
            None if module.rules.instruments => Mapping {
                note: key,
                sample: 0,
            },
            None => Mapping {
                note: key,
                sample: self.instrument.into(),
            },
        }
    }

    fn read_note(&mut self, cell: Cell, voices: &mut Voices, context: &mut Context) {
        let module = context.module;
        if cell.note == Note::None && cell.instrument == 0 {
            return;
        }
        recall(&mut self.instrument, cell.instrument);
        if cell.note != Note::None {
            self.last_note = cell.note;
        }
        let is_playing = voices.own().is_playing(module);
        let mut sample = self.mapping(self.note.key, module).sample;
        match self.last_note {
            Note::On(key) => {
                let mapping = self.mapping(key, module);
                sample = mapping.sample;
                let is_same = match module.rules.instruments {
                    true => self.note.instrument == self.instrument,
                    false => self.note.sample == sample,
                };
                if sample == 0 && module.rules.instruments {
                    // A key without a sample is as good as an empty cell.
                    return;
                } else if is_playing && cell.has_tone_porta() {
                    self.glide(cell, key, mapping, voices.own(), context);
                } else if cell.note != Note::None || !is_playing || !is_same {
                    self.play(cell, key, mapping, voices, context);
                }
                if cell.effect == Effect::Offset && voices.own().is_playing(module) {
                    self.start_at_offset(voices.own(), module);
                }
            }
            Note::Off => self.note.apply(NoteAction::Off, voices.own(), module),
            Note::Fade => self.note.apply(NoteAction::Fade, voices.own(), module),
            Note::Cut => self.note.apply(NoteAction::Cut, voices.own(), module),
            Note::None => {}
        }
        if cell.instrument == 0 {
            return;
        }
        if let Some(sample) = module.sample(sample) {
            self.note.volume = sample.volume;
        }
        let restarts = module.rules.old_effects && !cell.has_tone_porta() && !self.note.is_new;
        if restarts && voices.own().is_playing(module) {
            self.take_instrument(true, context);
        }
    }

    fn play(
        &mut self,
        cell: Cell,
        key: u8,
        mapping: Mapping,
        voices: &mut Voices,
        context: &mut Context,
    ) {
        let module = context.module;
        let Some(sample) = module.sample(mapping.sample) else {
            return voices.own().stop();
        };
        let mut old = self.note;
        let instrument = if module.rules.instruments {
            self.instrument
        } else {
            0
        };
        let can_carry = voices.own().is_playing(module) && old.instrument == instrument;
        self.note = PlayingNote {
            key,
            instrument,
            sample: mapping.sample,
            frequency: pitch::frequency(mapping.note, sample.rate),
            is_new: true,
            is_released: false,
            vibrato_phase: 0,
            vibrato_depth: 0,
            ..old
        };
        voices.make_room(&mut old, &self.note, module);
        self.take_instrument(can_carry, context);
        if let Some(instrument) = module.instrument(instrument) {
            self.note.cutoff = instrument.cutoff.unwrap_or(old.cutoff);
            self.note.resonance = instrument.resonance.unwrap_or(old.resonance);
        }
        (self.target, self.panbrello_offset) = (None, 0);
        if cell.note != Note::None {
            self.vibrato.phase = 0;
        }
        voices.own().start(module, mapping.sample, 0);
        voices.own().strike(key);
    }

    fn glide(
        &mut self,
        cell: Cell,
        key: u8,
        mapping: Mapping,
        voice: &mut Voice,
        context: &mut Context,
    ) {
        let module = context.module;
        let is_compatible = module.rules.compatible_gxx;
        let is_other_instrument =
            module.rules.instruments && self.note.instrument != self.instrument;
        let is_other_sample =
            !is_compatible && cell.instrument != 0 && mapping.sample != self.note.sample;
        if !is_compatible {
            self.note.key = key;
        }
        if is_other_sample {
            let is_sustained = voice.playhead.is_sustained;
            self.note.sample = mapping.sample;
            self.note.vibrato_depth = 0;
            self.note.is_new = !module.rules.instruments;
            voice.start(module, mapping.sample, 0);
            if !is_sustained {
                voice.release_sustain(module);
            }
            self.take_levels(context);
        }
        if cell.instrument != 0 && (is_compatible || is_other_instrument) {
            self.take_instrument(true, context);
        }
        if let (Note::On(_), Some(sample)) = (cell.note, module.sample(self.note.sample)) {
            self.target = Some(pitch::frequency(mapping.note, sample.rate));
            voice.strike(key);
        }
    }

    /// Gives the note the channel's instrument, from its start.
    fn take_instrument(&mut self, can_carry: bool, context: &mut Context) {
        if let Some(instrument) = context.module.instrument(self.instrument) {
            self.note.instrument = self.instrument;
            self.note.restart_instrument(instrument, can_carry);
        }
        self.take_levels(context);
    }

    /// Works out the panning and the global volume from the note's instrument and sample.
    fn take_levels(&mut self, context: &mut Context) {
        let note = &mut self.note;
        let Some(sample) = context.module.sample(note.sample) else {
            return;
        };
        let instrument = context.module.instrument(note.instrument);
        let own_pan = sample
            .pan
            .or(instrument.and_then(|instrument| instrument.pan));
        note.pan = own_pan.map_or(self.pan, i32::from);
        note.surround = self.surround && own_pan.is_none();
        note.scale = f32::from(sample.global_volume) / 64.0;
        if let Some(instrument) = instrument {
            let distance = i32::from(note.key) - i32::from(instrument.pitch_pan_centre);
            let separation = distance * i32::from(instrument.pitch_pan_separation) / 2;
            let swing = context.random.next() * i32::from(instrument.pan_swing) / 32;
            note.pan = (note.pan + separation + swing).clamp(0, 256);
            let swing = (context.random.next() * i32::from(instrument.volume_swing)) as f32;
            let scale = f32::from(instrument.global_volume) / 128.0 * (1.0 + swing / 12800.0);
            note.scale = (note.scale * scale).min(1.0);
        }
    }

    fn start_at_offset(&mut self, voice: &mut Voice, module: &Module) {
        let wave = voice.playhead.wave(module);
        let end = wave.map_or(0, |wave| wave.end() / FRAME) as u32;
        match self.memory.offset() {
            offset if offset < end => voice.start(module, self.note.sample, offset),
            _ if module.rules.old_effects => voice.start(module, self.note.sample, end),
            _ => {}
        }
    }

    pub fn set_pan(&mut self, pan: i32) {
        self.pan = pan.clamp(0, 256);
        (self.note.pan, self.panbrello_offset) = (self.pan, 0);
        (self.surround, self.note.surround) = (false, false);
    }

    fn start_volume_command(&mut self, command: Volume) {
        match command {
            Volume::Set(volume) => self.note.volume = volume,
            Volume::Pan(pan) => self.set_pan(4 * i32::from(pan)),
            Volume::FineUp(_) => self.slide_volume_column(1),
            Volume::FineDown(_) => self.slide_volume_column(-1),
            _ => {}
        }
    }
}
