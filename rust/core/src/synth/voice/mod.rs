//! One voice: its commands, its ticks and its filter.

mod commands;
mod filter;
mod tone;

use super::control::{Arpeggiator, Change, Effects, Envelopes, Motion};
use super::signal::{Generator, Stereo, Tone};
use super::{Bus, Command, EnvelopeKind, Shape, Span, Timbre};
use filter::VoiceFilter;
use tone::SteadyTone;

/// One monophonic sound. On each tick: [`Self::apply`] commands, [`Self::tick`], [`Self::render`].
///
/// None of its methods allocates or frees, and neither does cloning or dropping it.
// What every tick reads comes first, so that the rest stays out of the cache.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Voice {
    /// From an attack until a release, a mute or the end of the envelopes.
    is_held: bool,
    /// What has moved since the generator was last tuned.
    change: Change,
    /// Whether it has an arpeggio or an instrument.
    has_sequences: bool,
    /// Whether the filter is on, or has anything left to do.
    has_filter: bool,
    steady: SteadyTone,
    effects: Effects,
    generator: Generator,
    settings: Settings,
    master_volume: Option<f32>,
    transposition: f32,
    arpeggiator: Arpeggiator,
    envelopes: Envelopes,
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
            change: Change::Anything,
            has_sequences: false,
            steady: SteadyTone::default(),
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
    /// The bytes at its start that a tick of a plain note reads.
    pub(crate) const HOT_BYTES: usize =
        std::mem::offset_of!(Self, generator) + Generator::HOT_BYTES;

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
        if semitones != self.transposition {
            self.change = Change::Anything;
        }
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
        if self.has_sequences {
            self.step_sequences();
        }
        if needs_tone && self.is_sounding() {
            let change = std::mem::take(&mut self.change);
            if change == Change::Anything {
                self.steady = self.steady_tone();
            }
            if change != Change::Nothing {
                self.generator.tune(self.with_lfos(&self.steady));
            }
            debug_assert_eq!(self.generator.tone(), self.tone());
        }
        self.change = self.change.max(self.effects.tick());
        if self.has_filter {
            self.has_filter = self.filter.tick();
        }
    }

    #[inline(always)]
    fn step_sequences(&mut self) {
        match (self.arpeggiator.tick(), self.envelopes.tick()) {
            (false, Motion::Still) => {}
            (_, Motion::Ended) if self.is_held || !self.patch_ends_note() => self.mute(),
            _ => self.change = Change::Anything,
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

    fn tone(&self) -> Tone {
        self.with_lfos(&self.steady_tone())
    }

    #[inline(always)]
    fn with_lfos(&self, steady: &SteadyTone) -> Tone {
        steady.with(self.effects.vibrato.value(), self.effects.tremolo.value())
    }

    #[inline(always)]
    fn steady_tone(&self) -> SteadyTone {
        let (effects, envelope) = (&self.effects, |kind| self.envelopes.value(kind));

        let mut note = effects.note.value() + self.arpeggiator.offset();
        note += envelope(EnvelopeKind::Pitch) + self.settings.pitch + self.transposition;
        if matches!(self.timbre(), Timbre::Sample(_)) {
            note += self.settings.sample_pitch;
        }
        let volume = effects.volume.value() * envelope(EnvelopeKind::Volume);
        let is_fixed =
            self.settings.fixed_triangle && matches!(self.timbre(), Timbre::Shape(Shape::Triangle));
        let panning = effects.panning.value() + envelope(EnvelopeKind::Panning);

        // The nudge keeps a ramp that is a rounding error short of a whole number from falling below it.
        let sixteenths = envelope(EnvelopeKind::DutyCycle) + 1e-4;
        let duty_cycle = if sixteenths.abs() < 1.0 {
            self.settings.duty_cycle
        } else {
            sixteenths.clamp(1.0, 15.0) as u8
        };
        SteadyTone {
            note,
            volume: if is_fixed {
                f32::from(volume > 0.0)
            } else {
                volume
            },
            tremolo_share: f32::from(!is_fixed),
            gains: SteadyTone::gains(self.master_volume(), panning),
            duty_cycle,
        }
    }

    fn master_volume(&self) -> f32 {
        self.master_volume
            .unwrap_or_else(|| self.timbre().default_master_volume())
    }
}
