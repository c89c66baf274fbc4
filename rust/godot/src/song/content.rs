//! What a song resource stores, and the way from that to a song.

use std::collections::BTreeMap;
use std::sync::Arc;

use blipkit_core::bytecode::{Machine, Slots};
use blipkit_core::formats::{blip, mml};
use blipkit_core::realtime::Shared;
use blipkit_core::sequencer::{BytecodePart, Score, SequenceData};
use blipkit_core::synth::{Shape, TickRate};
use blipkit_core::text;
use godot::prelude::*;

use super::files::NoSample;
use super::notation::Notation;
use crate::bytecode::BlipKitBytecode;
use crate::gdext::Held;
use crate::music::{Build, Problem};

pub struct Content {
    /// Unless it is empty, the song is this text and the byte code is not used.
    pub source: String,
    pub notation: Notation,
    /// WAV files, by their path in `source`.
    pub sample_files: BTreeMap<String, Vec<u8>>,
    pub bytecode: Option<Held<Gd<BlipKitBytecode>>>,
    pub parts: Vec<Part>,
    pub slots: Shared<Slots>,
    pub slot_counts: SlotCounts,
    pub clock_rate: u16,
    pub step_ticks: u16,
}

/// How many slots of each kind are listed. The inspector adds an empty one before it fills it.
#[derive(Default)]
pub struct SlotCounts {
    pub instruments: usize,
    pub waveforms: usize,
    pub samples: usize,
    pub fm_patches: usize,
}

pub struct Part {
    pub name: String,
    pub label: String,
    pub shape: Shape,
}

impl Default for Content {
    fn default() -> Self {
        Self {
            source: String::new(),
            notation: Notation::default(),
            sample_files: BTreeMap::new(),
            bytecode: None,
            parts: Vec::new(),
            slots: Shared::new(Slots::default()),
            slot_counts: SlotCounts::default(),
            clock_rate: TickRate::DEFAULT.ticks,
            step_ticks: Machine::DEFAULT_STEP_TICKS,
        }
    }
}

impl Content {
    /// Decodes and builds a text, and keeps the sample files that `load` hands over.
    pub fn take_text(
        &mut self,
        bytes: &[u8],
        load: impl Fn(&str) -> Result<Vec<u8>, NoSample>,
    ) -> Build {
        self.source = match text::decode(bytes) {
            Ok(source) => source,
            Err(problem) => return Build::failed(placed(problem, Problem::error)),
        };
        build_text(&self.source, self.notation, |path| {
            load(path).inspect(|bytes| _ = self.sample_files.insert(path.into(), bytes.clone()))
        })
    }

    pub fn build(&self) -> Build {
        if self.source.is_empty() {
            self.build_bytecode().unwrap_or_else(Build::failed)
        } else {
            build_text(&self.source, self.notation, |path| self.sample_file(path))
        }
    }

    /// Whether the byte code can play this part.
    pub fn check_part(&self, part: &Part) -> Result<(), Problem> {
        let score = self.score(std::slice::from_ref(part))?;
        score.map_or(Ok(()), |score| score.check().map_err(Problem::error))
    }

    fn build_bytecode(&self) -> Result<Build, Problem> {
        let Some(score) = self.score(&self.parts)? else {
            return Ok(Build::default());
        };
        let data = SequenceData::new(score).map_err(Problem::error)?;
        Ok(Build::of(Arc::new(data)))
    }

    /// The byte code with these parts, if there is any.
    fn score(&self, parts: &[Part]) -> Result<Option<Score>, Problem> {
        let Some(bytecode) = &self.bytecode else {
            return Ok(None);
        };
        let program = bytecode.bind().program().map_err(Problem::error)?;
        let part = |Part { name, label, shape }: &Part| match program.entry(label) {
            Some(start) => Ok(BytecodePart {
                name: name.clone(),
                start,
                shape: *shape,
            }),
            None => Err(Problem::error(format_args!(
                "the label {label:?} of the part {name:?} does not exist; it must be a public label of the byte code"
            ))),
        };
        let parts = parts.iter().map(part).collect::<Result<Vec<_>, _>>()?;
        let rate = TickRate::per_second(self.clock_rate);
        let score = Score::from_bytecode(program, self.slots.clone(), parts, rate, self.step_ticks);
        Ok(Some(score))
    }

    fn sample_file(&self, path: &str) -> Result<Vec<u8>, NoSample> {
        let in_other_case = || {
            let mut files = self.sample_files.iter();
            files.find(|(name, _)| name.to_lowercase() == path.to_lowercase())
        };
        let found = self
            .sample_files
            .get(path)
            .or_else(|| Some(in_other_case()?.1));
        found.cloned().ok_or(NoSample::NotStored)
    }
}

fn build_text(
    source: &str,
    notation: Notation,
    mut load: impl FnMut(&str) -> Result<Vec<u8>, NoSample>,
) -> Build {
    let named = || mml::names_its_dialect(source).then(mml::Dialect::default);
    let reading = match notation.dialect().or_else(named) {
        Some(dialect) => mml::read(source, dialect),
        None => blip::read(source, |path| load(path).map_err(|error| error.to_string())),
    };
    let mut build = match reading.song {
        Ok(data) => Build::of(data),
        Err(error) => Build::failed(placed(error, Problem::error)),
    };
    let warnings = reading.warnings.into_iter();
    build.problems.splice(
        ..0,
        warnings.map(|warning| placed(warning, Problem::warning)),
    );
    build
}

fn placed(problem: text::Problem, kind: fn(String) -> Problem) -> Problem {
    kind(problem.message).at(problem.line, problem.column)
}
