use std::sync::Arc;

use super::error::Warnings;
use super::file::MidiFile;
use super::renderer::MidiRenderer;
use super::sequence::{self, Sequence};
use super::{MidiError, MidiWarning, SoundFont};
use crate::music::{MusicData, Renderer, Timeline};
use crate::realtime::Shared;
use crate::synth::{Asset, Editable, InstructionSet, Instrument, Timbre};

/// What a user has chosen for a part. With either choice, it plays on chip voices.
#[derive(Clone, Debug, Default)]
pub struct PartSound {
    /// Replaces the waveform of each of its programs.
    pub timbre: Option<Timbre>,
    /// Replaces their envelopes.
    pub instrument: Option<Asset<Instrument>>,
}

/// What a MIDI file is played with.
#[derive(Clone)]
pub struct Sound {
    /// Without one, chip voices play all parts.
    pub soundfont: Option<Asset<SoundFont>>,
    /// Whether the SoundFont's voices have reverb and chorus.
    pub effects_enabled: bool,
    /// By the part's number. Parts past its end keep their programs.
    pub parts: Vec<PartSound>,
    /// The vector instructions of playbacks that are made from now on.
    pub instructions: InstructionSet,
}

impl Sound {
    /// Whether both play every note alike, but for the effects.
    pub(super) fn has_voices_of(&self, other: &Self) -> bool {
        fn both<T>(one: &Option<T>, other: &Option<T>, same: fn(&T, &T) -> bool) -> bool {
            match (one, other) {
                (Some(one), Some(other)) => same(one, other),
                _ => one.is_none() && other.is_none(),
            }
        }
        both(&self.soundfont, &other.soundfont, Asset::same)
            && self.parts.len() == other.parts.len()
            && self.parts.iter().zip(&other.parts).all(|(one, other)| {
                both(&one.timbre, &other.timbre, Timbre::same)
                    && both(&one.instrument, &other.instrument, Asset::same)
            })
    }
}

impl Default for Sound {
    fn default() -> Self {
        Self {
            soundfont: None,
            effects_enabled: true,
            parts: Vec::new(),
            instructions: InstructionSet::best(),
        }
    }
}

/// A MIDI file that is ready to play.
pub struct MidiData {
    sequence: Shared<Sequence>,
    timeline: Timeline,
    warnings: Vec<MidiWarning>,
    sound: Editable<Sound>,
}

impl MidiData {
    /// Reads a Standard MIDI File of any type, or an RMID file.
    pub fn read(bytes: &[u8]) -> Result<Self, MidiError> {
        let mut warnings = Warnings::default();
        let file = MidiFile::read(bytes, &mut warnings)?;
        let (sequence, timeline) = sequence::read(file, &mut warnings)?;
        Ok(Self {
            sequence: Shared::new(sequence),
            timeline,
            warnings: warnings.0,
            sound: Editable::default(),
        })
    }

    /// The flaws that it plays in spite of.
    pub fn warnings(&self) -> &[MidiWarning] {
        &self.warnings
    }

    /// Changes the sound of all its playbacks. Notes that are held go on with the new one.
    pub fn set_sound(&self, sound: Sound) {
        self.sound.set(sound);
    }
}

impl MusicData for MidiData {
    fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    fn renderer(self: Arc<Self>) -> Box<dyn Renderer> {
        Box::new(MidiRenderer::new(
            self.sequence.clone(),
            self.sound.asset(()),
            self.timeline.loop_start(),
        ))
    }
}
