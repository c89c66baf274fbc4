//! The names that instruments, waves and samples go by.

use std::collections::HashMap;

use super::arguments::{Arguments, look_up, names};
use super::lexer::Word;
use super::limits::MAX_DEFINITIONS;
use super::problem::Mistake;
use crate::sequencer::script::Operation;
use crate::synth::{Asset, Instrument, Shape, Timbre};
use crate::text::{Parsed, Quote};

/// `None` stands for a track that is meant for samples.
const BUILT_IN: &[(&str, Option<Shape>)] = &[
    ("square", Some(Shape::Square)),
    ("triangle", Some(Shape::Triangle)),
    ("sawtooth", Some(Shape::Sawtooth)),
    ("noise", Some(Shape::Noise)),
    ("sine", Some(Shape::Sine)),
    ("sample", None),
    ("sqr", Some(Shape::Square)),
    ("tri", Some(Shape::Triangle)),
    ("saw", Some(Shape::Sawtooth)),
    ("noi", Some(Shape::Noise)),
    ("sin", Some(Shape::Sine)),
    ("smp", None),
];

/// Whether `name` is that of a built-in waveform.
pub fn is_built_in(name: &str) -> bool {
    BUILT_IN
        .iter()
        .any(|(known, _)| known.eq_ignore_ascii_case(name))
}

/// What has been defined so far.
pub struct Library {
    pub instruments: Names<Asset<Instrument>>,
    /// FM patches too, since `w` selects either.
    pub waves: Names<Timbre>,
    /// Each with its tuning in semitones.
    pub samples: Names<(Timbre, f32)>,
}

impl Library {
    pub fn new() -> Self {
        Self {
            instruments: Names::new("instrument", "instruments", "instr"),
            waves: Names::new("wave", "waves", "wave"),
            samples: Names::new("sample", "samples", "samp"),
        }
    }

    /// Reads the name of a wave, for a track's header or for `w`.
    pub fn wave(&self, arguments: &mut Arguments) -> Parsed<Operation> {
        let name = arguments.required("a waveform, such as square")?;
        let timbre = match look_up(BUILT_IN, &name)
            .filter(|_| !self.waves.exact.contains_key(&name.name()))
        {
            Some(Some(shape)) => Timbre::Shape(shape),
            Some(None) => {
                return Ok(Operation::Wave(
                    Timbre::default(),
                    Timbre::MELLOW_MASTER_VOLUME,
                ));
            }
            None => self.waves.get(&name).map_err(|_| {
                let allowed = format!(
                    "{} or a \"[wave\" or \"[fm\" defined above",
                    names(&BUILT_IN[..6])
                );
                name.finding(Mistake::Unlisted {
                    what: "waveform",
                    name: name.quote(),
                    allowed,
                })
            })?,
        };
        let volume = timbre.default_master_volume();
        Ok(Operation::Wave(timbre, volume))
    }

    /// The name for the wave that `header` begins.
    pub fn new_wave_name(&self, header: &mut Arguments) -> Parsed<String> {
        match header.peek() {
            Some(name) if BUILT_IN.iter().any(|&(built_in, _)| built_in == name.text) => Err(name
                .finding(Mistake::Duplicate {
                    what: "built-in wave",
                    name: name.quote(),
                })),
            _ => self.waves.new_name(header),
        }
    }
}

/// Definitions of one kind. Names match in any letter case, unless two differ only in that.
pub struct Names<T> {
    what: &'static str,
    plural: &'static str,
    block: &'static str,
    exact: HashMap<String, T>,
    folded: HashMap<String, T>,
}

impl<T: Clone> Names<T> {
    pub fn new(what: &'static str, plural: &'static str, block: &'static str) -> Self {
        Self {
            what,
            plural,
            block,
            exact: HashMap::new(),
            folded: HashMap::new(),
        }
    }

    pub fn get(&self, word: &Word) -> Parsed<T> {
        let name = word.name();
        let found = self
            .exact
            .get(&name)
            .or_else(|| self.folded.get(&name.to_lowercase()));
        found.cloned().ok_or_else(|| {
            word.finding(Mistake::Undefined {
                what: self.what,
                name: word.quote(),
                block: self.block,
            })
        })
    }

    /// The name that `header` gives, or else the number of definitions so far.
    pub fn new_name(&self, header: &mut Arguments) -> Parsed<String> {
        let word = header.word().filter(|word| !word.text.is_empty());
        let name = word.map_or_else(|| self.exact.len().to_string(), |word| word.name());
        let mistake = if self.exact.contains_key(&name) {
            Mistake::Duplicate {
                what: self.what,
                name: Quote::new(&name),
            }
        } else if self.exact.len() == MAX_DEFINITIONS {
            Mistake::TooMany {
                what: self.plural,
                max: MAX_DEFINITIONS,
            }
        } else {
            return Ok(name);
        };
        Err(word.unwrap_or(header.command).finding(mistake))
    }

    pub fn insert(&mut self, name: String, value: T) {
        self.folded
            .entry(name.to_lowercase())
            .or_insert(value.clone());
        self.exact.insert(name, value);
    }
}
