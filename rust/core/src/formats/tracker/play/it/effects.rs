//! The effects and the volume column of IT.

use super::Voices;
use super::channel::Channel;
use super::note::Offsets;
use crate::formats::tracker::instrument::NoteAction;
use crate::formats::tracker::macros::FilterChange;
use crate::formats::tracker::module::Module;
use crate::formats::tracker::pattern::{Cell, Effect, Note, Volume, nibbles};
use crate::formats::tracker::play::pitch::{self, PC_CLOCK};
use crate::formats::tracker::play::{Context, Voice, recall, retriggered_volume, slide_volume};

/// A note that slides past this frequency stops.
const HIGHEST: f64 = 1e9;

#[derive(Clone, Copy, Debug, Default)]
pub struct Memory {
    volume_slide: u8,
    volume_column_slide: u8,
    channel_volume_slide: u8,
    global_volume_slide: u8,
    pan_slide: u8,
    porta: u8,
    tone_porta: u8,
    tremor: u8,
    arpeggio: u8,
    retrigger: u8,
    offset: u8,
    high_offset: u8,
    selected_macro: u8,
    /// The ticks for which a random panbrello keeps its value.
    panbrello_ticks: u8,
}

impl Memory {
    /// Takes the parameters of a row, in the order in which Impulse Tracker does.
    pub fn take(
        &mut self,
        Cell {
            volume,
            effect,
            param,
            ..
        }: Cell,
        compatible_gxx: bool,
    ) {
        let mut porta = |param: u8, is_tone_porta: bool| {
            if is_tone_porta || !compatible_gxx {
                recall(&mut self.tone_porta, param);
            }
            if !is_tone_porta || !compatible_gxx {
                recall(&mut self.porta, param);
            }
        };
        if effect == Effect::TonePorta {
            porta(param, true);
        }
        match volume {
            Volume::TonePorta(speed) => porta(speed, true),
            Volume::PortaUp(speed) | Volume::PortaDown(speed) => porta(speed, false),
            Volume::SlideUp(step)
            | Volume::SlideDown(step)
            | Volume::FineUp(step)
            | Volume::FineDown(step) => _ = recall(&mut self.volume_column_slide, step),
            _ => {}
        }
        let memory = match effect {
            Effect::PortaUp | Effect::PortaDown => return porta(param, false),
            Effect::VolumeSlide | Effect::TonePortaVolumeSlide | Effect::VibratoVolumeSlide => {
                &mut self.volume_slide
            }
            Effect::ChannelVolumeSlide => &mut self.channel_volume_slide,
            Effect::GlobalVolumeSlide => &mut self.global_volume_slide,
            Effect::PanSlide => &mut self.pan_slide,
            Effect::Tremor => &mut self.tremor,
            Effect::Arpeggio => &mut self.arpeggio,
            Effect::RetriggerWithVolume => &mut self.retrigger,
            Effect::Offset => &mut self.offset,
            _ => return,
        };
        recall(memory, param);
    }

    pub fn offset(&self) -> u32 {
        u32::from(self.high_offset) << 16 | u32::from(self.offset) << 8
    }
}

/// The step of a slide whose digits are up and down. An `F` makes the other digit a fine slide.
fn slide_step(param: u8, is_first_tick: bool) -> i32 {
    match (nibbles(param), is_first_tick) {
        ((up, 0), false) | ((up @ 1.., 15), true) => up.into(),
        ((0, down), false) | ((15, down @ 1..), true) => -i32::from(down),
        _ => 0,
    }
}

/// `frequency`, raised by so many 64ths of a semitone or quarters of an Amiga period.
fn raised(frequency: f64, steps: i32, module: &Module) -> f64 {
    match module.rules.linear_slides {
        true => frequency * pitch::ratio(steps as f32),
        false => PC_CLOCK / (PC_CLOCK / frequency - f64::from(steps)).max(PC_CLOCK / HIGHEST / 2.0),
    }
}

impl Channel {
    pub fn slide_volume_column(&mut self, direction: i32) {
        let step = direction * i32::from(self.memory.volume_column_slide);
        slide_volume(&mut self.note.volume, step);
    }

    pub fn continue_volume_command(&mut self, command: Volume, voice: &mut Voice, module: &Module) {
        let porta = 4 * i32::from(self.memory.porta);
        match command {
            Volume::SlideUp(_) => self.slide_volume_column(1),
            Volume::SlideDown(_) => self.slide_volume_column(-1),
            Volume::PortaUp(_) => self.slide_pitch(porta, voice, module),
            Volume::PortaDown(_) => self.slide_pitch(-porta, voice, module),
            Volume::TonePorta(_) => self.slide_to_target(module),
            _ => {}
        }
    }

    pub fn first_tick(&mut self, cell: Cell, voices: &mut Voices, context: &mut Context) {
        let (module, param) = (context.module, cell.param);
        match cell.effect {
            // The depth is kept in fine steps, so that either effect goes on with the other's.
            Effect::Vibrato | Effect::FineVibrato => {
                self.vibrato.set(param);
                if cell.effect == Effect::Vibrato && param & 15 != 0 {
                    self.vibrato.depth *= 4;
                }
            }
            Effect::Tremolo => self.tremolo.set(param),
            Effect::Panbrello => self.panbrello.set(param),
            Effect::ChannelVolume if param <= 64 => self.note.channel_volume = param,
            Effect::GlobalVolume if param <= 128 => *context.global_volume = param,
            Effect::Pan => self.set_pan(param.into()),
            Effect::CoarsePan => self.set_pan((i32::from(param) * 256 + 8) / 15),
            Effect::SoundControl if param <= 1 => {
                if param == 1 {
                    self.set_pan(128);
                }
                (self.surround, self.note.surround) = (param == 1, param == 1);
            }
            Effect::Glissando => self.glissando = param != 0,
            Effect::VibratoShape if param < 4 => self.vibrato.shape = param,
            Effect::TremoloShape if param < 4 => self.tremolo.shape = param,
            Effect::PanbrelloShape if param < 4 => {
                (self.panbrello.shape, self.panbrello.phase) = (param, 0);
            }
            Effect::HighOffset => self.memory.high_offset = param,
            Effect::SelectMacro => self.memory.selected_macro = param,
            Effect::Macro => self.run_macro(param, voices.own(), context),
            Effect::InstrumentControl => match usize::from(param) {
                action @ 0..3 => {
                    let action = [NoteAction::Cut, NoteAction::Off, NoteAction::Fade][action];
                    for (note, voice) in voices.past() {
                        note.apply(action, voice, module);
                    }
                }
                action @ 3..7 => self.note.new_note_action = NoteAction::ALL[action - 3],
                switch @ 7..13 => self.note.envelopes[(switch - 7) / 2].is_on = switch % 2 == 0,
                _ => {}
            },
            _ => {}
        }
        if let Volume::Vibrato(depth) = cell.volume {
            recall(&mut self.vibrato.depth, 4 * depth);
        }
    }

    pub fn every_tick(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context) {
        let (module, memory, is_first) = (context.module, self.memory, context.tick.index == 0);
        match cell.effect {
            Effect::VolumeSlide | Effect::TonePortaVolumeSlide | Effect::VibratoVolumeSlide => {
                // The fastest slides also run on the first tick.
                let is_first = is_first && !matches!(memory.volume_slide, 0x0f | 0xf0);
                slide_volume(
                    &mut self.note.volume,
                    slide_step(memory.volume_slide, is_first),
                );
            }
            Effect::ChannelVolumeSlide => {
                let step = slide_step(memory.channel_volume_slide, is_first);
                slide_volume(&mut self.note.channel_volume, step);
            }
            Effect::GlobalVolumeSlide => {
                let step = slide_step(memory.global_volume_slide, is_first) as i8;
                *context.global_volume = context.global_volume.saturating_add_signed(step).min(128);
            }
            Effect::PanSlide if !self.note.surround => {
                let pan = if voice.is_playing(module) {
                    self.note.pan
                } else {
                    self.pan
                };
                self.set_pan(pan - 4 * slide_step(memory.pan_slide, is_first));
            }
            Effect::PortaUp => {
                self.slide_pitch(pitch::slide_step(memory.porta, is_first), voice, module)
            }
            Effect::PortaDown => {
                self.slide_pitch(-pitch::slide_step(memory.porta, is_first), voice, module)
            }
            Effect::NoteCut if context.tick.index == cell.param.max(1).into() => voice.stop(),
            Effect::RetriggerWithVolume if voice.is_playing(module) => {
                let (change, interval) = nibbles(memory.retrigger);
                if context.tick.starts_row() && cell.note != Note::None {
                    self.retrigger_ticks = interval;
                } else if self.retrigger_ticks > 1 {
                    self.retrigger_ticks -= 1;
                } else {
                    self.retrigger_ticks = interval;
                    self.note.volume = retriggered_volume(self.note.volume, change);
                    voice.start(module, self.note.sample, 0);
                }
            }
            _ => {}
        }
        if matches!(
            cell.effect,
            Effect::TonePorta | Effect::TonePortaVolumeSlide
        ) && !is_first
        {
            self.slide_to_target(module);
        }
    }

    fn slide_pitch(&mut self, steps: i32, voice: &mut Voice, module: &Module) {
        self.note.frequency = raised(self.note.frequency, steps, module).max(1.0);
        if self.note.frequency > HIGHEST {
            self.note.frequency = HIGHEST;
            voice.stop();
        }
    }

    fn slide_to_target(&mut self, module: &Module) {
        let Some(target) = self.target else {
            return;
        };
        let (frequency, steps) = (self.note.frequency, 4 * i32::from(self.memory.tone_porta));
        self.note.frequency = match frequency < target {
            true => raised(frequency, steps, module).min(target),
            false => raised(frequency, -steps, module).max(target),
        };
        self.target = Some(target).filter(|&target| target != self.note.frequency);
    }

    pub fn plain_offsets(&self) -> Offsets {
        Offsets {
            pan: self.panbrello_offset,
            ..self.note.offsets_in_background()
        }
    }

    /// Runs the effects that change only what this tick sounds like.
    pub fn offsets(
        &mut self,
        cell: Cell,
        is_volume_due: bool,
        voice: &Voice,
        context: &mut Context,
    ) -> Offsets {
        let (module, tick) = (context.module, context.tick);
        let mut offsets = self.plain_offsets();
        if !voice.is_playing(module) {
            return offsets;
        }
        let is_old = module.rules.old_effects;
        let advances = tick.index != 0 || !is_old;
        let mut vibratos = u8::from(is_volume_due && matches!(cell.volume, Volume::Vibrato(_)));
        match cell.effect {
            Effect::Vibrato | Effect::FineVibrato | Effect::VibratoVolumeSlide => vibratos += 1,
            Effect::Arpeggio => {
                let (first, second) = nibbles(self.memory.arpeggio);
                let step = [0, first, second][usize::from(tick.index % 3)];
                offsets.frequency *= pitch::semitones(step.into());
            }
            Effect::Tremor if !self.tremor.tick(self.memory.tremor, is_old.into()) => {
                offsets.volume = 0;
            }
            Effect::Tremolo => {
                let level = self.tremolo.it_level(context.random) * i32::from(self.tremolo.depth);
                slide_volume(&mut offsets.volume, level / 32);
                if advances {
                    self.tremolo.advance();
                }
            }
            Effect::Panbrello => {
                self.step_panbrello(context);
                offsets.pan = self.panbrello_offset;
            }
            _ => {}
        }
        if let Some(target) = self
            .target
            .filter(|_| self.glissando && cell.has_tone_porta())
        {
            let semitones = (12.0 * (offsets.frequency / target).log2()).round();
            offsets.frequency = target * pitch::semitones(semitones as i32);
        }
        for _ in 0..vibratos {
            if advances {
                self.vibrato.advance();
            }
            let level = self.vibrato.it_level(context.random) * i32::from(self.vibrato.depth);
            // The old vibrato is twice as deep, and upside down.
            let steps = if is_old { -level / 32 } else { level / 64 };
            offsets.frequency = raised(offsets.frequency, steps, module);
        }
        offsets
    }

    fn step_panbrello(&mut self, context: &mut Context) {
        let panbrello = &mut self.panbrello;
        // With noise, the speed is the number of ticks for which a value is kept.
        if panbrello.shape == 3 && self.memory.panbrello_ticks > 1 {
            self.memory.panbrello_ticks -= 1;
            return;
        }
        self.memory.panbrello_ticks = panbrello.speed;
        let level = panbrello.it_level(context.random) * i32::from(panbrello.depth);
        self.panbrello_offset = (level + 2) / 8;
        panbrello.phase = panbrello.phase.wrapping_add(panbrello.speed);
    }

    fn run_macro(&mut self, param: u8, voice: &Voice, context: &Context) {
        let (before, memory) = (self.note, self.memory);
        let global = f32::from(*context.global_volume) / 128.0;
        let volume = f32::from(before.volume) * f32::from(before.channel_volume) / 4096.0;
        let letter = |letter: u8| match letter {
            b'n' => before.key,
            b'v' => (128.0 * volume * before.scale * global).clamp(1.0, 127.0) as u8,
            b'u' => (128.0 * voice.volume * global).clamp(1.0, 127.0) as u8,
            b'x' => (before.pan / 2).min(127) as u8,
            b'y' => (128.0 * voice.pan).min(127.0) as u8,
            b'h' => voice.channel,
            b'o' => memory.offset,
            _ => 0,
        };
        let change = |change| match change {
            FilterChange::Cutoff(cutoff) => self.note.cutoff = cutoff,
            FilterChange::Resonance(resonance) => self.note.resonance = resonance,
        };
        let macros = &context.module.macros;
        macros.run(memory.selected_macro, param, letter, change);
    }
}
