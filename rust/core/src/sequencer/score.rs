use super::SequenceData;
use super::script::{Runner, Script, ScriptError, ScriptPart, Timing};
use crate::bytecode::{Address, Fault, Machine, Program, Slots};
use crate::dsp::effects::EffectSettings;
use crate::music::Song;
use crate::realtime::Shared;
use crate::synth::{Command, Shape, TickRate, Timbre, Voice};

/// What the parts of a song play. [`SequenceData::new`] checks that it can be played.
pub struct Score {
    pub(crate) code: Code,
    pub(crate) parts: Vec<Part>,
    pub(crate) timing: Timing,
    /// Until the code sets them up itself.
    pub(crate) effects: EffectSettings,
}

pub(crate) enum Code {
    Text(Script),
    Bytes(Shared<Program>, Shared<Slots>),
}

/// One voice and its place in the code, both as they are at the start.
pub(crate) struct Part {
    /// A part without a name plays no notes, and is not shown to users.
    pub name: Option<String>,
    pub reader: Reader,
    pub voice: Voice,
}

/// A place in the [`Code`] of the same kind.
#[derive(Clone, Debug, PartialEq)]
#[allow(
    clippy::large_enum_variant,
    reason = "a seek clones it, and must not allocate"
)]
pub(crate) enum Reader {
    Text(Runner),
    Bytes(Machine),
}

/// A part of a song that is made of byte code.
#[derive(Clone, Debug)]
pub struct BytecodePart {
    /// What users call it.
    pub name: String,
    /// Its first instruction.
    pub start: Address,
    /// Its waveform until the code sets another.
    pub shape: Shape,
}

/// Why a score cannot be played, and where that showed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}{trouble}", part.as_ref().map(|name| format!("in the part {name:?}, ")).unwrap_or_default())]
pub struct ScoreError {
    /// What is wrong.
    pub trouble: Trouble,
    /// The part that was playing.
    pub part: Option<String>,
    /// The offset in the text of the command that it had reached.
    pub(crate) offset: Option<usize>,
}

/// What can be wrong with a score that only shows by running it.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum Trouble {
    #[error(transparent)]
    Bytecode(#[from] Fault),
    #[error(transparent)]
    Script(#[from] ScriptError),
    #[error("the song is too long; it may last {} hours, and {} ticks summed over its parts", Song::MAX_SECONDS / 3600.0, SequenceData::MAX_TICKS)]
    TooLong,
    #[error(
        "the song runs too many commands; it may run {} in all, and {} in {} ticks",
        SequenceData::MAX_COMMANDS,
        SequenceData::MAX_COMMANDS_PER_STRETCH,
        SequenceData::STRETCH
    )]
    TooBusy,
    #[error(
        "the notes lie too close together; {} of them must take {} second",
        SequenceData::STRETCH,
        SequenceData::SHORTEST_STRETCH
    )]
    TooDense,
    #[error(
        "the song reaches too many markers; it may reach {}",
        SequenceData::MAX_MARKERS
    )]
    TooManyMarkers,
}

impl Score {
    /// The most parts of a song made of byte code, and the most tracks of a text.
    pub const MAX_PARTS: usize = 256;

    /// Parts that run byte code, with `step_ticks` until that sets its own.
    pub fn from_bytecode(
        program: Shared<Program>,
        slots: Shared<Slots>,
        parts: impl IntoIterator<Item = BytecodePart>,
        rate: TickRate,
        step_ticks: u16,
    ) -> Self {
        let part = |part: BytecodePart| {
            let mut machine = Machine::new(part.start);
            machine.step_ticks = step_ticks.max(1);
            let mut voice = Voice::default();
            voice.apply(Command::Timbre(Timbre::Shape(part.shape)));
            Part {
                name: Some(part.name),
                reader: Reader::Bytes(machine),
                voice,
            }
        };
        Self {
            code: Code::Bytes(program, slots),
            parts: parts.into_iter().map(part).collect(),
            timing: Timing::new(rate, false),
            effects: EffectSettings::default(),
        }
    }

    /// Parts that run a script. A tempo to start with makes its time exact.
    pub(crate) fn from_script(
        mut script: Script,
        parts: Vec<ScriptPart>,
        bpm: Option<f64>,
    ) -> Self {
        let mut timing = Timing::new(TickRate::DEFAULT, script.needs_exact_time());
        bpm.into_iter().for_each(|bpm| timing.set_bpm(bpm));
        let part = |ScriptPart {
                        name,
                        start,
                        mut voice,
                    }| {
            voice.apply(Command::AlignAttacks(timing.is_exact()));
            Part {
                name,
                reader: Reader::Text(Runner::new(start, timing.first_step())),
                voice,
            }
        };
        script.shrink_to_fit();
        Self {
            code: Code::Text(script),
            parts: parts.into_iter().map(part).collect(),
            timing,
            effects: EffectSettings::default(),
        }
    }

    pub(crate) fn with_effects(self, effects: EffectSettings) -> Self {
        Self { effects, ..self }
    }

    /// For each part, its place among those that have names.
    pub(crate) fn named_places(&self) -> impl Iterator<Item = Option<usize>> {
        let mut places = 0..;
        self.parts
            .iter()
            .map(move |part| part.name.as_ref().and_then(|_| places.next()))
    }

    /// The error for `trouble` in a part that has got as far as `reader`.
    pub(crate) fn error(&self, trouble: Trouble, part: usize, reader: &Reader) -> ScoreError {
        let offset = match (&self.code, reader) {
            (Code::Text(script), Reader::Text(runner)) => Some(runner.offset(script)),
            _ => None,
        };
        ScoreError {
            trouble,
            part: self.parts[part].name.clone(),
            offset,
        }
    }
}
