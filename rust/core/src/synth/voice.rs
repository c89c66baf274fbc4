use super::control::{Arpeggiator, Effects, Envelopes, Motion};
use super::filter::VoiceFilter;
use super::signal::{Generator, Stereo, Tone};
use super::{
    Asset, Bus, Command, EnvelopeKind, Instrument, MAX_NOTE, Setting, Shape, Span, Timbre, Timer,
};

/// Every voice is doubled, so that a sine, which spans ±0.5, peaks at its master volume.
const OUTPUT_GAIN: f32 = 2.0;
/// A gain below this is silence. That keeps denormals out of the mix.
const SILENT: f32 = 1e-7;

/// One monophonic sound. On each tick: [`Self::apply`] commands, [`Self::tick`], [`Self::render`].
///
/// None of its methods allocates or frees, and neither does cloning or dropping it.
// In this order the filter, which is large and seldom on, stays out of the cache.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Voice {
    /// From an attack until a release, a mute or the end of the envelopes.
    is_held: bool,
    /// Whether anything has moved since the generator was last tuned.
    has_moved: bool,
    /// Whether the filter is on, or has anything left to do.
    has_filter: bool,
    settings: Settings,
    master_volume: Option<f32>,
    transposition: f32,
    effects: Effects,
    arpeggiator: Arpeggiator,
    envelopes: Envelopes,
    generator: Generator,
    filter: VoiceFilter,
}

#[derive(Clone, Debug)]
struct Settings {
    pitch: f32,
    sample_pitch: f32,
    duty_cycle: u8,
    fixed_triangle: bool,
    aligns_attacks: bool,
}

impl Default for Voice {
    fn default() -> Self {
        Self {
            is_held: false,
            has_moved: true,
            has_filter: false,
            filter: VoiceFilter::new(),
            settings: Settings {
                pitch: 0.0,
                sample_pitch: 0.0,
                duty_cycle: Command::INITIAL_DUTY_CYCLE,
                fixed_triangle: false,
                aligns_attacks: false,
            },
            master_volume: None,
            transposition: 0.0,
            effects: Effects::new(),
            arpeggiator: Arpeggiator::new(),
            envelopes: Envelopes::new(),
            generator: Generator::default(),
        }
    }
}

impl Voice {
    /// Whether a note has begun and was neither released nor ended by its envelopes.
    pub fn is_held(&self) -> bool {
        self.is_held
    }

    /// Whether a note or its tail is playing, if only at a volume of 0.
    pub fn is_sounding(&self) -> bool {
        self.generator.is_open()
    }

    /// Whether ticks and rendering change nothing until the next command.
    pub fn is_at_rest(&self) -> bool {
        !(self.is_sounding()
            || self.effects.any_is_on()
            || self.arpeggiator.is_on()
            || self.envelopes.is_running()
            || self.has_filter && !self.filter.is_at_rest())
    }

    /// What it plays its notes with.
    pub fn timbre(&self) -> &Timbre {
        self.generator.timbre()
    }

    /// Whether it is in a note that will end without a further command.
    pub fn ends_by_itself(&self) -> bool {
        self.generator.will_end() || self.envelopes.will_end()
    }

    /// Whether its note, though not over, will stay silent until a further command.
    pub fn has_faded_out(&self) -> bool {
        self.envelopes.has_faded_out() || self.effects.volume.is_at(0.0)
    }

    /// Whether both are about as high and as loud, with one timbre. Vibrato hardly counts.
    pub fn sounds_like(&self, other: &Self) -> bool {
        let audible = |voice: &Self| {
            Some(voice.tone()).filter(|tone| voice.is_sounding() && tone.gains != Stereo::ZERO)
        };
        match (audible(self), audible(other)) {
            (Some(one), Some(two)) => {
                self.timbre().same(other.timbre())
                    && one.duty_cycle == two.duty_cycle
                    && (one.note - two.note).abs() < 0.75
                    && (one.gains - two.gains)
                        .to_array()
                        .iter()
                        .all(|gap| gap.abs() < 0.01)
            }
            (one, two) => one.is_none() && two.is_none(),
        }
    }

    /// Adds semitones to every note from the next tick on. No command changes them.
    pub fn transpose(&mut self, semitones: f32) {
        self.has_moved |= semitones != self.transposition;
        self.transposition = semitones;
    }

    /// Becomes a copy of `other` in the middle of a mix. A plain copy would forget the level that
    /// it holds on the bus, and many of those would add up.
    pub fn replace_with(&mut self, other: &Self) {
        let before = std::mem::replace(self, other.clone());
        self.generator.take_level_of(&before.generator);
        self.filter.take_signal_of(&before.filter);
        self.has_filter |= before.has_filter;
    }

    /// Carries out a command.
    pub fn apply(&mut self, command: Command) {
        self.has_moved = true;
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
    }

    /// Steps the arpeggio and the envelopes, fixes the tone until the next tick, then steps the effects.
    #[inline]
    pub fn tick(&mut self) {
        self.step(true);
    }

    /// Lets a tick of `seconds` pass without sound, faster than [`Self::tick`] and [`Self::skip`] do.
    /// It must have another [`Self::tick`] before it renders.
    pub fn skip_tick(&mut self, seconds: f64) {
        // Only a sample's place and the envelopes of FM depend on the tone.
        let needs_tone = matches!(self.timbre(), Timbre::Sample(_) | Timbre::Fm(_));
        self.step(needs_tone);
        if needs_tone {
            self.skip(seconds);
        }
    }

    #[inline(always)]
    fn step(&mut self, needs_tone: bool) {
        self.has_moved |= self.arpeggiator.tick();
        match self.envelopes.tick() {
            Motion::Still => {}
            Motion::Moved => self.has_moved = true,
            Motion::Ended if !self.is_held && self.patch_ends_note() => self.has_moved = true,
            Motion::Ended => self.mute(),
        }
        if needs_tone && self.is_sounding() {
            if std::mem::take(&mut self.has_moved) {
                self.generator.tune(self.tone());
            }
            debug_assert_eq!(self.generator.tone(), self.tone());
        }
        self.has_moved |= self.effects.tick();
        if self.has_filter {
            self.has_filter = self.filter.tick();
        }
    }

    /// Adds its sound to `bus`.
    #[inline]
    pub fn render(&mut self, bus: &mut Bus, span: Span) {
        self.render_with_gain(bus, span, 1.0);
    }

    /// Adds its sound to `bus`, times `gain`, which is 0 or far from denormal.
    #[inline]
    pub fn render_with_gain(&mut self, bus: &mut Bus, span: Span, gain: f32) {
        if self.has_filter {
            self.filter.render(&mut self.generator, bus, span, gain);
        } else {
            self.generator.render(bus, span, gain);
        }
    }

    /// Lets `seconds` pass without sound, in place of [`Self::render`].
    pub fn skip(&mut self, seconds: f64) {
        self.generator.skip(seconds);
        if self.has_filter {
            self.filter.skip();
        }
    }

    #[inline(always)]
    fn tone(&self) -> Tone {
        let (effects, envelope) = (&self.effects, |kind| self.envelopes.value(kind));

        let mut note = effects.note.value() + self.arpeggiator.offset() + effects.vibrato.value();
        note += envelope(EnvelopeKind::Pitch) + self.settings.pitch + self.transposition;
        if matches!(self.timbre(), Timbre::Sample(_)) {
            note += self.settings.sample_pitch;
        }

        let mut volume = effects.volume.value() * envelope(EnvelopeKind::Volume);
        if self.settings.fixed_triangle && matches!(self.timbre(), Timbre::Shape(Shape::Triangle)) {
            volume = if volume > 0.0 { 1.0 } else { 0.0 };
        } else {
            volume *= 1.0 - effects.tremolo.value().abs();
        }
        let gain = volume.clamp(0.0, 1.0) * self.master_volume() * OUTPUT_GAIN;
        let panning = effects.panning.value() + envelope(EnvelopeKind::Panning);
        let side = |share: f32| {
            Some(gain * share.clamp(0.0, 1.0))
                .filter(|&gain| gain >= SILENT)
                .unwrap_or(0.0)
        };

        // The nudge keeps a ramp that is a rounding error short of a whole number from falling below it.
        let sixteenths = envelope(EnvelopeKind::DutyCycle) + 1e-4;
        let duty_cycle = if sixteenths.abs() < 1.0 {
            self.settings.duty_cycle
        } else {
            sixteenths.clamp(1.0, 15.0) as u8
        };
        Tone {
            note: note.clamp(0.0, MAX_NOTE),
            gains: Stereo::new(side(1.0 - panning), side(1.0 + panning)),
            duty_cycle,
        }
    }

    fn master_volume(&self) -> f32 {
        self.master_volume
            .unwrap_or_else(|| self.timbre().default_master_volume())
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
    fn patch_ends_note(&self) -> bool {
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

    fn mute(&mut self) {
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
