//! What a song resource stores, and the way from that to a [`Song`].

use std::collections::BTreeMap;

use blipkit_core::bytecode::{Machine, Slots};
use blipkit_core::formats::blip;
use blipkit_core::realtime::Shared;
use blipkit_core::sequencer::{BytecodePart, Score, Song};
use blipkit_core::synth::{Shape, TickRate};
use godot::prelude::*;

use super::problem::Problem;
use crate::bytecode::BlipKitBytecode;
use crate::gdext::Held;

pub struct Content {
    /// Unless it is empty, the song is this text and the byte code is not used.
    pub source: String,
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
}

pub struct Part {
    pub name: String,
    pub label: String,
    pub shape: Shape,
}

/// The song that some [`Content`] makes. It is silent if there is an error.
pub struct Built {
    pub song: Shared<Song>,
    /// Warnings, then the error if there is one.
    problems: Vec<Problem>,
}

impl Default for Content {
    fn default() -> Self {
        Self {
            source: String::new(),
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
    /// Decodes and builds `.blip` text, and keeps the sample files that `load` hands over.
    pub fn from_blip(
        bytes: &[u8],
        mut load: impl FnMut(&str) -> Result<Vec<u8>, String>,
    ) -> (Self, Built) {
        let mut content = Self::default();
        let built = match blip::decode(bytes) {
            Ok(source) => {
                content.source = source;
                let keep = |path: &str| {
                    load(path).inspect(|bytes| {
                        _ = content.sample_files.insert(path.into(), bytes.clone())
                    })
                };
                blip::read(&content.source, keep).into()
            }
            Err(problem) => Built::failed(Problem::in_text(problem, true)),
        };
        (content, built)
    }

    pub fn build(&self) -> Built {
        if !self.source.is_empty() {
            return blip::read(&self.source, |path| self.sample_file(path)).into();
        }
        self.build_bytecode()
            .map_or_else(Built::failed, |song| Built {
                song: Shared::new(song),
                problems: Vec::new(),
            })
    }

    fn sample_file(&self, path: &str) -> Result<Vec<u8>, String> {
        let in_other_case = || {
            self.sample_files
                .iter()
                .find(|(name, _)| name.to_lowercase() == path.to_lowercase())
        };
        let found = self
            .sample_files
            .get(path)
            .or_else(|| Some(in_other_case()?.1));
        found
            .cloned()
            .ok_or_else(|| "it is not in sample_files; put it in the song's folder, or in code add it there first".into())
    }

    fn build_bytecode(&self) -> Result<Song, Problem> {
        let Some(bytecode) = &self.bytecode else {
            return Ok(Song::default());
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
        let parts = self.parts.iter().map(part).collect::<Result<Vec<_>, _>>()?;
        let rate = TickRate::per_second(self.clock_rate);
        Song::new(Score::from_bytecode(
            program,
            self.slots.clone(),
            parts,
            rate,
            self.step_ticks,
        ))
        .map_err(Problem::error)
    }
}

impl Built {
    pub fn failed(error: Problem) -> Self {
        Self {
            problems: vec![error],
            ..Self::default()
        }
    }

    pub fn error(&self) -> Option<&Problem> {
        self.problems.last().filter(|problem| problem.is_error)
    }

    /// `member` names the class and the member, and `file` where the song came from.
    pub fn log(&self, member: &str, file: &GString) {
        self.problems
            .iter()
            .for_each(|problem| problem.log(member, file));
    }

    pub fn problem_list(&self) -> Array<VarDictionary> {
        self.problems.iter().map(Problem::to_dictionary).collect()
    }
}

impl Default for Built {
    fn default() -> Self {
        Self {
            song: Shared::new(Song::default()),
            problems: Vec::new(),
        }
    }
}

impl From<blip::Reading> for Built {
    fn from(reading: blip::Reading) -> Self {
        let mut problems = Vec::from_iter(
            reading
                .warnings
                .into_iter()
                .map(|warning| Problem::in_text(warning, false)),
        );
        let song = reading
            .song
            .map_err(|error| problems.push(Problem::in_text(error, true)));
        Self {
            song: Shared::new(song.unwrap_or_default()),
            problems,
        }
    }
}
