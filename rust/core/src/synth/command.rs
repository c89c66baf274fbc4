use std::ops::RangeInclusive;

use super::{Asset, FilterMode, Instrument, RegionEdit, Ticks, Timbre};

/// The highest note. The lowest is 0, and 45 is 440 Hz.
pub const MAX_NOTE: f32 = 96.0;

const LONGEST_EFFECT: u32 = 1 << 16;

/// One change to a voice. It takes effect on the voice's next tick, and order matters.
///
/// No number in a command may be NaN. Others are [`Self::clamped`] to their range.
#[derive(Clone, Debug)]
pub enum Command {
    /// Starts a note, or moves a held one to a new pitch without restarting its envelopes.
    Attack(f32),
    /// Lets the note run out through the rest of its envelopes or its sample.
    Release,
    /// Ends the note at once.
    Mute,
    /// Sets a level, an offset of pitch or a setting of the filter.
    Set(Setting, f32),
    /// Sets a length or an interval.
    Time(Timer, Ticks),
    /// Sets the square's pulse width in sixteenths.
    DutyCycle(u8),
    /// Restarts noise or a custom waveform after so many steps; 0 for never.
    PhaseWrap(u32),
    /// Sets the wobble of the volume.
    Tremolo(Wobble),
    /// Sets the wobble of the pitch, in semitones.
    Vibrato(Wobble),
    /// Sets the offsets that the note cycles through.
    Arpeggio(Arpeggio),
    /// Sets the envelopes. A held note starts on them at once.
    Instrument(Option<Asset<Instrument>>),
    /// Mutes, then plays with another timbre. All but a shape clear the sample pitch.
    Timbre(Timbre),
    /// Plays on with another timbre.
    SwapTimbre(Timbre),
    /// Changes the way through the sample, for this voice and until its timbre changes.
    Region(RegionEdit),
    /// Whether the triangle is either silent or at full volume, as on a console's chip.
    FixedTriangle(bool),
    /// Whether a square that begins out of silence begins with an edge, and so is heard at once.
    /// Otherwise it goes on from where its last note ended.
    AlignAttacks(bool),
    /// Turns the filter on or off.
    FilterMode(FilterMode),
    /// Sets how each note moves the filter's cutoff.
    FilterEnvelope(FilterEnvelope),
    /// Mutes and restores every default but the timbre and the master volume.
    Reset,
}

/// A level, an offset of pitch or a setting of the filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// From 0 to 1.
    Volume,
    /// From 0 to 1. It follows the timbre until it is first set.
    MasterVolume,
    /// From -1, which is left, to 1.
    Panning,
    /// Semitones added to every note.
    Pitch,
    /// Semitones added to the notes of a sample.
    SamplePitch,
    /// The filter's, from 20 to 20,000 Hz.
    Cutoff,
    /// From 0, which gives the filter no peak, to 1.
    Resonance,
}

impl Setting {
    /// Every setting, in the order of their numbers.
    pub const ALL: [Self; 7] = [
        Self::Volume,
        Self::MasterVolume,
        Self::Panning,
        Self::Pitch,
        Self::SamplePitch,
        Self::Cutoff,
        Self::Resonance,
    ];

    /// The cutoff of a new voice.
    pub const INITIAL_CUTOFF: f32 = 2000.0;

    /// The values that it can have.
    pub fn range(self) -> RangeInclusive<f32> {
        match self {
            Self::Volume | Self::MasterVolume | Self::Resonance => 0.0..=1.0,
            Self::Cutoff => 20.0..=20_000.0,
            Self::Panning => -1.0..=1.0,
            Self::Pitch | Self::SamplePitch => -48.0..=48.0,
        }
    }

    /// Its value in a new voice; `None` for the master volume.
    pub fn initial(self) -> Option<f32> {
        match self {
            Self::Volume => Some(1.0),
            Self::MasterVolume => None,
            Self::Panning | Self::Pitch | Self::SamplePitch | Self::Resonance => Some(0.0),
            Self::Cutoff => Some(Self::INITIAL_CUTOFF),
        }
    }
}

/// The length of a slide, or the interval at which something steps. An interval of 0 stops it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timer {
    /// How long a change of volume takes.
    VolumeSlide,
    /// How long a change of panning takes.
    PanningSlide,
    /// How long the change from one held note to the next takes.
    Portamento,
    /// Ticks per step of slides, tremolo and vibrato.
    EffectDivider,
    /// Ticks per note of the arpeggio.
    ArpeggioDivider,
    /// Ticks per value of an envelope without steps.
    InstrumentDivider,
    /// How long a change of the filter's cutoff takes.
    CutoffSlide,
}

impl Timer {
    /// Every timer, in the order of their numbers.
    pub const ALL: [Self; 7] = [
        Self::VolumeSlide,
        Self::PanningSlide,
        Self::Portamento,
        Self::EffectDivider,
        Self::ArpeggioDivider,
        Self::InstrumentDivider,
        Self::CutoffSlide,
    ];

    /// Its value in a new voice.
    pub fn initial(self) -> Ticks {
        match self {
            Self::VolumeSlide | Self::PanningSlide | Self::Portamento | Self::CutoffSlide => {
                Ticks(0)
            }
            Self::EffectDivider => Ticks(1),
            Self::ArpeggioDivider | Self::InstrumentDivider => Ticks(4),
        }
    }
}

/// A triangular swing around zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wobble {
    /// A quarter of the cycle; 0 turns it off.
    pub quarter: Ticks,
    /// The farthest that it swings.
    pub depth: f32,
    /// How long it takes to get from the previous quarter and depth to these.
    pub slide: Ticks,
}

impl Wobble {
    fn clamped(self, lowest: f32, highest: f32) -> Self {
        Self {
            quarter: self.quarter.min(Ticks(LONGEST_EFFECT)),
            depth: self.depth.clamp(lowest, highest),
            slide: self.slide.min(Ticks(LONGEST_EFFECT)),
        }
    }
}

/// Moves the filter's cutoff away from its setting and back, anew with each note.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FilterEnvelope {
    /// The semitones that it adds at its peak, up to [`Self::DEEPEST`] either way; 0 turns it off.
    pub depth: f32,
    /// The rise to the peak.
    pub attack: Ticks,
    /// The fall from there to the sustain.
    pub decay: Ticks,
    /// The share of the depth that stays while the note is held, from 0 to 1.
    pub sustain: f32,
    /// The way back after the release.
    pub release: Ticks,
}

impl FilterEnvelope {
    /// Ten octaves, which is the whole range of the cutoff.
    pub const DEEPEST: f32 = 120.0;

    fn clamped(self) -> Self {
        let [attack, decay, release] =
            [self.attack, self.decay, self.release].map(|ticks| ticks.min(Ticks(LONGEST_EFFECT)));
        Self {
            depth: self.depth.clamp(-Self::DEEPEST, Self::DEEPEST),
            attack,
            decay,
            sustain: self.sustain.clamp(0.0, 1.0),
            release,
        }
    }
}

/// Offsets from a note, in semitones.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Arpeggio {
    offsets: [f32; Self::MAX],
    len: u8,
}

impl Arpeggio {
    /// The most offsets that an arpeggio holds.
    pub const MAX: usize = 8;

    /// The offsets, in the order in which they play.
    pub fn offsets(&self) -> &[f32] {
        &self.offsets[..self.len.into()]
    }
}

impl FromIterator<f32> for Arpeggio {
    /// Takes the first [`Self::MAX`] offsets, and clamps each to the range of notes.
    fn from_iter<I: IntoIterator<Item = f32>>(offsets: I) -> Self {
        let mut arpeggio = Self::default();
        for (place, offset) in arpeggio.offsets.iter_mut().zip(offsets) {
            *place = offset.clamp(-MAX_NOTE, MAX_NOTE);
            arpeggio.len += 1;
        }
        arpeggio
    }
}

impl Command {
    /// The pulse width of a new voice.
    pub const INITIAL_DUTY_CYCLE: u8 = 4;

    /// What a value of a track's `note` stands for: -2 and below mutes, and the rest below 0 releases.
    pub fn note(value: f32) -> Self {
        match value {
            0.0.. => Self::Attack(value),
            ..=-2.0 => Self::Mute,
            _ => Self::Release,
        }
    }

    /// The same command with its values in range.
    pub fn clamped(self) -> Self {
        match self {
            Self::Attack(note) => Self::Attack(note.clamp(0.0, MAX_NOTE)),
            Self::Set(setting, value) => {
                let range = setting.range();
                Self::Set(setting, value.clamp(*range.start(), *range.end()))
            }
            Self::Time(
                slide @ (Timer::VolumeSlide
                | Timer::PanningSlide
                | Timer::Portamento
                | Timer::CutoffSlide),
                ticks,
            ) => Self::Time(slide, ticks.min(Ticks(LONGEST_EFFECT))),
            Self::DutyCycle(sixteenths) => Self::DutyCycle(sixteenths.clamp(1, 15)),
            Self::PhaseWrap(1) => Self::PhaseWrap(2),
            Self::Tremolo(wobble) => Self::Tremolo(wobble.clamped(0.0, 1.0)),
            Self::Vibrato(wobble) => Self::Vibrato(wobble.clamped(-MAX_NOTE, MAX_NOTE)),
            Self::FilterEnvelope(envelope) => Self::FilterEnvelope(envelope.clamped()),
            other => other,
        }
    }
}
