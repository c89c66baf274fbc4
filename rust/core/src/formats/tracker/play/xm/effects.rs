//! The effects and the volume column of XM.

use super::Channel;
use crate::formats::tracker::module::Module;
use crate::formats::tracker::pattern::{Cell, Effect, Volume, nibbles};
use crate::formats::tracker::play::pitch::approach;
use crate::formats::tracker::play::{
    Context, Voice, recall, retriggered_volume, slide_step, slide_volume,
};

/// Nearly every effect has a memory of its own. Pairs are for up and down.
#[derive(Clone, Copy, Debug, Default)]
pub struct Memory {
    pub offset: u8,
    porta: [u8; 2],
    fine_porta: [u8; 2],
    extra_fine_porta: [u8; 2],
    tone_porta: u8,
    volume_slide: u8,
    fine_volume: [u8; 2],
    global_volume_slide: u8,
    pan_slide: u8,
    retrigger_change: u8,
    retrigger_interval: u8,
    tremor: u8,
}

/// The signed step of an effect that has one letter and one memory for each direction.
fn step(memory: &mut [u8; 2], is_up: bool, param: u8) -> i32 {
    match is_up {
        true => recall(&mut memory[0], param).into(),
        false => -i32::from(recall(&mut memory[1], param)),
    }
}

impl Channel {
    pub(super) fn first_tick(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context) {
        let Cell { effect, param, .. } = cell;
        match cell.volume {
            Volume::Set(volume) => self.set_volume(volume),
            Volume::FineUp(amount) => self.slide_volume(amount.into()),
            Volume::FineDown(amount) => self.slide_volume(-i32::from(amount)),
            Volume::VibratoSpeed(speed) => self.vibrato.set(speed << 4),
            Volume::Pan(pan) => self.pan = pan * 4,
            Volume::TonePorta(speed) => _ = recall(&mut self.memory.tone_porta, speed),
            _ => {}
        }
        let memory = &mut self.memory;
        match effect {
            Effect::TonePorta if !matches!(cell.volume, Volume::TonePorta(_)) => {
                recall(&mut memory.tone_porta, param);
            }
            Effect::Pan => self.pan = param,
            Effect::CoarsePan if !context.module.rules.original_tracker => self.pan = param * 17,
            Effect::SetVolume => self.set_volume(param.min(64)),
            Effect::GlobalVolume => *context.global_volume = param.min(64) * 2,
            Effect::FinePortaUp | Effect::FinePortaDown => {
                let step = step(&mut memory.fine_porta, effect == Effect::FinePortaUp, param);
                self.slide_pitch(4 * step);
            }
            Effect::ExtraFinePortaUp | Effect::ExtraFinePortaDown => {
                let is_up = effect == Effect::ExtraFinePortaUp;
                let step = step(&mut memory.extra_fine_porta, is_up, param);
                self.slide_pitch(step);
            }
            Effect::FineVolumeUp | Effect::FineVolumeDown => {
                let step = step(
                    &mut memory.fine_volume,
                    effect == Effect::FineVolumeUp,
                    param,
                );
                self.slide_volume(step);
            }
            Effect::Glissando => self.glissando = param != 0,
            Effect::VibratoShape => self.vibrato.shape = param,
            Effect::TremoloShape => self.tremolo.shape = param,
            Effect::NoteCut if param == 0 => self.set_volume(0),
            Effect::EnvelopePosition => {
                if let Some(instrument) = context.module.instrument(self.instrument) {
                    self.modulation
                        .go_to(param.into(), instrument, context.module);
                }
            }
            Effect::RetriggerWithVolume => {
                let (change, interval) = nibbles(param);
                recall(&mut memory.retrigger_change, change);
                recall(&mut memory.retrigger_interval, interval);
                if matches!(cell.volume, Volume::None | Volume::Set(0)) {
                    self.count_to_retrigger(cell, voice, context.module);
                }
            }
            _ => {}
        }
    }

    pub(super) fn later_tick(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context) {
        let Cell { effect, param, .. } = cell;
        let (module, tick) = (context.module, context.tick);
        match cell.volume {
            Volume::SlideUp(amount) => self.slide_volume(amount.into()),
            Volume::SlideDown(amount) => self.slide_volume(-i32::from(amount)),
            Volume::Vibrato(depth) => self.vibrate(depth),
            Volume::PanLeft(0) => self.pan = 0,
            Volume::PanLeft(amount) => self.pan = self.pan.saturating_sub(amount),
            Volume::PanRight(amount) => self.pan = self.pan.saturating_add(amount),
            Volume::TonePorta(_) => self.glide(module),
            _ => {}
        }
        let is_due = tick.index == param.into();
        match effect {
            Effect::Arpeggio => self.arpeggio(param, context),
            Effect::PortaUp | Effect::PortaDown => {
                let step = step(&mut self.memory.porta, effect == Effect::PortaUp, param);
                self.slide_pitch(4 * step);
            }
            Effect::TonePorta | Effect::TonePortaVolumeSlide => self.glide(module),
            Effect::Vibrato => self.vibrate(param),
            Effect::VibratoVolumeSlide => self.vibrate(0),
            Effect::Tremolo => self.tremble(param),
            Effect::GlobalVolumeSlide => {
                let step = slide_step(recall(&mut self.memory.global_volume_slide, param));
                let volume = i32::from(*context.global_volume) + 2 * step;
                *context.global_volume = volume.clamp(0, 128) as u8;
            }
            Effect::PanSlide => {
                let step = slide_step(recall(&mut self.memory.pan_slide, param));
                self.pan = self.pan.saturating_add_signed(step as i8);
            }
            Effect::Tremor => {
                let is_on = self.tremor.tick(recall(&mut self.memory.tremor, param), 1);
                self.heard_volume = if is_on { self.volume } else { 0 };
            }
            Effect::Retrigger if param > 0 && tick.index.is_multiple_of(param.into()) => {
                self.retrigger(voice, module);
                self.restart_instrument(module);
            }
            Effect::RetriggerWithVolume => self.count_to_retrigger(cell, voice, module),
            Effect::NoteCut if is_due => self.set_volume(0),
            Effect::NoteDelay if is_due => self.play_delayed(cell, voice, module),
            Effect::KeyOff if tick.index == u16::from(param & 31) => self.key_off(voice, module),
            _ => {}
        }
        if let Effect::VolumeSlide | Effect::TonePortaVolumeSlide | Effect::VibratoVolumeSlide =
            effect
        {
            let step = slide_step(recall(&mut self.memory.volume_slide, param));
            self.slide_volume(step);
        }
    }

    fn slide_volume(&mut self, by: i32) {
        slide_volume(&mut self.volume, by);
        self.heard_volume = self.volume;
    }

    fn slide_pitch(&mut self, up: i32) {
        self.set_period((self.period - up).clamp(1, 31999));
    }

    fn glide(&mut self, module: &Module) {
        if self.target != 0 && self.period != 0 {
            let speed = 4 * i32::from(self.memory.tone_porta);
            let is_past = (self.target - self.period) * self.direction < 0;
            self.set_period(match module.rules.original_tracker {
                true if self.direction == 0 => return,
                true if is_past => self.target,
                _ => approach(self.period, self.target, speed),
            });
            if self.period == self.target {
                self.direction = 1;
            }
            if self.glissando {
                self.heard_period = self.period_above(0, module);
            }
        }
    }

    fn vibrate(&mut self, param: u8) {
        self.vibrato.set(param);
        self.heard_period = self.period + self.vibrato.level() / 32;
        self.vibrato.advance();
    }

    fn tremble(&mut self, param: u8) {
        self.tremolo.set(param);
        let mut level = self.tremolo.level();
        // FastTracker 2 looks at the vibrato's phase to tell which way the ramp goes.
        if self.tremolo.shape & 3 == 1 && (self.vibrato.phase ^ self.tremolo.phase) >= 128 {
            let full = 255 * i32::from(self.tremolo.depth);
            level = if self.tremolo.phase < 128 {
                full
            } else {
                -full
            } - level;
        }
        self.heard_volume = self.volume;
        slide_volume(&mut self.heard_volume, level / 64);
        self.tremolo.advance();
    }

    fn arpeggio(&mut self, param: u8, context: &Context) {
        let (module, tick) = (context.module, context.tick);
        // FastTracker 2 counts ticks downwards, through a table that has only sixteen entries.
        let step = match u16::from(tick.speed).saturating_sub(tick.index) {
            _ if !module.rules.original_tracker => tick.index % 3,
            left @ ..16 => left % 3,
            16 => 0,
            _ => 2,
        };
        self.heard_period = match step {
            0 => self.period,
            1 => self.period_above(param >> 4, module),
            _ => self.period_above(param & 15, module),
        };
    }

    fn count_to_retrigger(&mut self, cell: Cell, voice: &mut Voice, module: &Module) {
        self.retrigger_ticks += 1;
        if self.retrigger_ticks < self.memory.retrigger_interval {
            return;
        }
        self.retrigger_ticks = 0;
        self.set_volume(match cell.volume {
            Volume::Set(volume) => volume,
            _ => retriggered_volume(self.volume, self.memory.retrigger_change),
        });
        self.retrigger(voice, module);
    }
}
