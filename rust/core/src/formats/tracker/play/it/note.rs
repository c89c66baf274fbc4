//! A note of IT with its envelopes, fade-out, vibrato and filter.

use crate::formats::tracker::instrument::{Envelope, FULL_FADE, Instrument, NoteAction};
use crate::formats::tracker::module::Module;
use crate::formats::tracker::play::oscillator::{Oscillator, Random};
use crate::formats::tracker::play::pitch::ratio;
use crate::formats::tracker::play::{Context, FilterSetting, Voice};
use crate::formats::tracker::sample::AutoVibrato;

#[derive(Clone, Copy, Debug, Default)]
pub struct PlayingNote {
    /// As the pattern has it, before the instrument maps it.
    pub key: u8,
    /// 0 in a module that has only samples.
    pub instrument: u8,
    pub sample: u16,
    pub frequency: f64,
    pub volume: u8,
    pub channel_volume: u8,
    /// The sample's and the instrument's global volumes, with the random swing.
    pub scale: f32,
    /// From 0 to 256.
    pub pan: i32,
    pub surround: bool,
    pub cutoff: u8,
    pub resonance: u8,
    /// Until its first tick. Only a new note can switch the filter off.
    pub is_new: bool,
    pub is_released: bool,
    pub is_fading: bool,
    /// What has been lost of [`FULL_FADE`].
    pub faded: u16,
    pub new_note_action: NoteAction,
    /// For the volume, the panning and the pitch.
    pub envelopes: [EnvelopeState; 3],
    pub vibrato_phase: u8,
    /// In 256ths of the depth's unit.
    pub vibrato_depth: u16,
}

/// What the channel's effects add for one tick.
#[derive(Clone, Copy)]
pub struct Offsets {
    pub frequency: f64,
    pub volume: u8,
    pub pan: i32,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct EnvelopeState {
    /// While it is off, it keeps its last value.
    pub is_on: bool,
    tick: u16,
    value: Option<f32>,
    has_ended: bool,
}

impl EnvelopeState {
    /// Returns the value at the present tick, and moves on. A loop plays its last point.
    #[inline]
    fn step(&mut self, envelope: &Envelope, is_released: bool) -> Option<f32> {
        if self.is_on && !envelope.is_empty() {
            self.value = Some(envelope.value_at(self.tick));
            let sustain = envelope.sustain.filter(|_| !is_released);
            match sustain.or(envelope.repeat) {
                Some([start, end]) if self.tick >= end => self.tick = start,
                None if self.tick >= envelope.last_tick() => self.has_ended = true,
                _ => self.tick += 1,
            }
        }
        self.value
    }
}

impl PlayingNote {
    /// Starts the instrument afresh. With `can_carry`, envelopes that are set to do so go on.
    pub fn restart_instrument(&mut self, instrument: &Instrument, can_carry: bool) {
        let envelopes = [
            &instrument.volume_envelope,
            &instrument.pan_envelope,
            &instrument.pitch_envelope,
        ];
        for (state, envelope) in self.envelopes.iter_mut().zip(envelopes) {
            *state = EnvelopeState {
                is_on: envelope.enabled,
                tick: if can_carry && envelope.carry {
                    state.tick
                } else {
                    0
                },
                ..EnvelopeState::default()
            };
        }
        self.new_note_action = instrument.new_note_action;
        (self.is_released, self.is_fading, self.faded) = (false, false, 0);
    }

    pub fn apply(&mut self, action: NoteAction, voice: &mut Voice, module: &Module) {
        match action {
            NoteAction::Continue => return,
            NoteAction::Cut => voice.stop(),
            NoteAction::Fade => self.is_fading = true,
            NoteAction::Off => {
                self.is_released = true;
                voice.release_sustain(module);
            }
        }
        voice.is_held = false;
    }

    pub fn offsets_in_background(&self) -> Offsets {
        Offsets {
            frequency: self.frequency,
            volume: self.volume,
            pan: 0,
        }
    }

    pub fn tick(&mut self, offsets: Offsets, voice: &mut Voice, context: &mut Context) {
        let module = context.module;
        let Some(sample) = module.sample(voice.playhead.sample) else {
            return;
        };
        let mut volume = f32::from(offsets.volume) * f32::from(self.channel_volume) / 4096.0;
        let mut pan = (self.pan + offsets.pan).clamp(0, 256) as f32;
        let mut pitch = self.vibrate(sample.vibrato, context.random);
        let mut cutoff = f32::from(self.cutoff) * 2.0;
        if let Some(instrument) = module.instrument(self.instrument) {
            let [_, pan_state, pitch_state] = &mut self.envelopes;
            if let Some(value) = pan_state.step(&instrument.pan_envelope, self.is_released) {
                pan += value / 32.0 * (128.0 - (pan - 128.0).abs());
            }
            match pitch_state.step(&instrument.pitch_envelope, self.is_released) {
                Some(value) if instrument.pitch_envelope_filters => cutoff *= (value + 32.0) / 64.0,
                Some(value) => pitch += value * 32.0,
                None => {}
            }
            let Some(level) = self.fade(instrument) else {
                return voice.stop();
            };
            volume *= level;
        }
        let filter = FilterSetting {
            cutoff: cutoff as u8,
            resonance: self.resonance,
        };
        if filter.cutoff < 254 || filter.resonance > 0 {
            voice.filter = Some(filter);
        } else if self.is_new {
            voice.filter = None;
        }
        self.is_new = false;
        voice.frequency = offsets.frequency * ratio(pitch);
        voice.velocity = self.volume;
        voice.volume = volume * self.scale;
        voice.pan = if self.surround { 0.5 } else { pan / 256.0 };
        voice.surround = self.surround;
    }

    /// The level of the volume envelope and the fade-out together, unless the note is over.
    fn fade(&mut self, instrument: &Instrument) -> Option<f32> {
        let (state, envelope) = (&mut self.envelopes[0], &instrument.volume_envelope);
        let level = state.step(envelope, self.is_released).unwrap_or(64.0);
        // A release fades the note, unless its envelope can run to an end that does.
        let can_end = state.is_on && envelope.repeat.is_none();
        self.is_fading |= state.has_ended || (self.is_released && !can_end);
        if self.is_fading {
            self.faded = self.faded.saturating_add(instrument.fade_out);
        }
        let left = f32::from(FULL_FADE.saturating_sub(self.faded)) / f32::from(FULL_FADE);
        let is_over = left == 0.0 || (state.has_ended && level == 0.0);
        (!is_over).then_some(level / 64.0 * left)
    }

    /// In 64ths of a semitone.
    fn vibrate(&mut self, vibrato: AutoVibrato, random: &mut Random) -> f32 {
        if vibrato.depth == 0 || vibrato.speed == 0 {
            return 0.0;
        }
        let full = u16::from(vibrato.depth) << 8;
        self.vibrato_depth = (self.vibrato_depth + u16::from(vibrato.sweep)).min(full);
        let oscillator = Oscillator {
            phase: self.vibrato_phase,
            shape: vibrato.shape,
            ..Oscillator::default()
        };
        self.vibrato_phase = self.vibrato_phase.wrapping_add(vibrato.speed);
        (oscillator.it_level(random) * i32::from(self.vibrato_depth >> 8) / 64) as f32
    }
}
