//! What commands do to a voice.

use super::Voice;
use super::filter::VoiceFilter;
use crate::synth::control::Change;
use crate::synth::{Asset, Command, Instrument, Setting, Timbre, Timer};

impl Voice {
    /// Carries out a command.
    pub fn apply(&mut self, command: Command) {
        self.change = Change::Anything;
        match command.clamped() {
            Command::Attack(note) => self.attack(note),
            Command::Release => self.release(),
            Command::Mute => self.mute(),
            Command::Set(Setting::Volume, volume) => self.effects.volume.go_to(volume),
            Command::Set(Setting::MasterVolume, volume) => self.master_volume = Some(volume),
            Command::Set(Setting::Panning, panning) => self.effects.panning.go_to(panning),
            Command::Set(Setting::Pitch, pitch) => self.settings.pitch = pitch,
            Command::Set(Setting::SamplePitch, pitch) => self.settings.sample_pitch = pitch,
            Command::Set(Setting::Cutoff, hertz) => self.wake_filter().cutoff.go_to(hertz),
            Command::Set(Setting::Resonance, resonance) => self.filter.resonance = resonance,
            Command::Time(Timer::CutoffSlide, ticks) => self.wake_filter().cutoff.set_slide(ticks),
            Command::Time(Timer::VolumeSlide, ticks) => self.effects.volume.set_length(ticks),
            Command::Time(Timer::PanningSlide, ticks) => self.effects.panning.set_length(ticks),
            Command::Time(Timer::Portamento, ticks) => self.effects.note.set_length(ticks),
            Command::Time(Timer::EffectDivider, ticks) => {
                self.effects.set_divider(ticks);
                self.filter.cutoff.set_divider(ticks);
            }
            Command::Time(Timer::ArpeggioDivider, ticks) => self.arpeggiator.set_divider(ticks),
            Command::Time(Timer::InstrumentDivider, ticks) => self.envelopes.set_divider(ticks),
            Command::DutyCycle(sixteenths) => self.settings.duty_cycle = sixteenths,
            Command::PhaseWrap(steps) => self.generator.set_phase_wrap(steps),
            Command::Tremolo(wobble) => self.effects.tremolo.set(wobble),
            Command::Vibrato(wobble) => self.effects.vibrato.set(wobble),
            Command::Arpeggio(arpeggio) => self.arpeggiator.set(arpeggio),
            Command::Instrument(instrument) => self.set_instrument(instrument),
            Command::Timbre(timbre) => self.set_timbre(timbre),
            Command::SwapTimbre(timbre) => self.generator.swap_timbre(timbre),
            Command::Region(edit) => self.generator.edit_region(edit),
            Command::FixedTriangle(is_fixed) => self.settings.fixed_triangle = is_fixed,
            Command::AlignAttacks(aligns) => self.settings.aligns_attacks = aligns,
            Command::FilterMode(mode) => self.wake_filter().mode = mode,
            Command::FilterEnvelope(envelope) => self.wake_filter().cutoff.set_envelope(envelope),
            Command::Reset => self.reset(),
        }
        self.effects.wake();
        self.has_sequences = self.arpeggiator.is_on() || self.envelopes.instrument().is_some();
    }

    fn attack(&mut self, note: f32) {
        self.effects.note.go_to(note);
        if !self.is_held {
            self.is_held = true;
            self.effects.note.arrive();
            self.envelopes.attack(self.settings.duty_cycle);
            self.arpeggiator.rewind();
            self.generator.rewind_sample();
            if self.has_filter {
                self.filter.attack();
            }
        }
        if self.settings.aligns_attacks && !self.is_sounding() {
            self.generator.align();
        }
        self.generator.open();
    }

    fn release(&mut self) {
        self.is_held = false;
        if self.has_filter {
            self.filter.cutoff.release();
        }
        let timbre_has_tail = self.generator.leave_sustain();
        let has_tail = match self.envelopes.instrument() {
            Some(_) => self.envelopes.release() || timbre_has_tail && self.patch_ends_note(),
            None => timbre_has_tail,
        };
        if !has_tail {
            self.mute();
        }
    }

    /// An instrument that leaves the volume alone does not cut an FM patch's release short.
    pub(super) fn patch_ends_note(&self) -> bool {
        matches!(self.timbre(), Timbre::Fm(_)) && !self.envelopes.has_volume_envelope()
    }

    /// A filter that is off has missed the notes.
    fn wake_filter(&mut self) -> &mut VoiceFilter {
        match (std::mem::replace(&mut self.has_filter, true), self.is_held) {
            (true, _) => {}
            (false, true) => self.filter.attack(),
            (false, false) => self.filter.cutoff.stop(),
        }
        &mut self.filter
    }

    pub(super) fn mute(&mut self) {
        if self.has_filter {
            self.filter.cutoff.release();
        }
        self.is_held = false;
        self.effects.note.arrive();
        self.envelopes.stop();
        self.generator.close();
    }

    fn set_instrument(&mut self, instrument: Option<Asset<Instrument>>) {
        match (self.envelopes.instrument(), &instrument) {
            (None, None) => return,
            (Some(old), Some(new)) if old.same(new) => return,
            _ => self.envelopes.set_instrument(instrument),
        }
        if self.is_held {
            self.envelopes.attack(self.settings.duty_cycle)
        } else {
            self.mute()
        }
    }

    fn set_timbre(&mut self, timbre: Timbre) {
        self.mute();
        if !matches!(timbre, Timbre::Shape(_)) {
            self.settings.sample_pitch = 0.0;
        }
        self.generator.set_timbre(timbre);
    }

    fn reset(&mut self) {
        self.mute();
        self.generator.set_phase_wrap(0);
        let mut filter = VoiceFilter::new();
        filter.take_signal_of(&self.filter);
        *self = Self {
            has_filter: self.has_filter,
            filter,
            master_volume: Some(self.master_volume()),
            transposition: self.transposition,
            generator: std::mem::take(&mut self.generator),
            ..Self::default()
        };
    }
}
