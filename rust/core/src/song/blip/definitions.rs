//! Instruments and waves, and the names that they and samples go by.

use std::collections::HashMap;

use super::arguments::{Arguments, FULL, look_up, names};
use super::lexer::Word;
use super::problem::{Mistake, Parsed, Quote};
use super::script::Operation;
use crate::synth::{Asset, Envelope, EnvelopeKind, Instrument, Shape, Timbre, Waveform};

/// The most definitions of each kind.
const MAX_DEFINITIONS: usize = 1024;
/// The master volume of a track that is meant for samples.
const SAMPLE_MASTER_VOLUME: f32 = 0.3;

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

/// What has been defined so far.
pub struct Library {
    pub instruments: Names<Asset<Instrument>>,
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
            Some(None) => return Ok(Operation::Wave(Timbre::default(), SAMPLE_MASTER_VOLUME)),
            None => self.waves.get(&name).map_err(|_| {
                let allowed = format!("{} or a \"[wave\" defined above", names(&BUILT_IN[..6]));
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
    fn new(what: &'static str, plural: &'static str, block: &'static str) -> Self {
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

#[derive(Clone, Copy)]
enum Line {
    Stepped(EnvelopeKind),
    Ramped(EnvelopeKind),
    Adsr,
}

const INSTRUMENT_LINES: &[(&str, Line)] = &[
    ("v", Line::Stepped(EnvelopeKind::Volume)),
    ("a", Line::Stepped(EnvelopeKind::Pitch)),
    ("p", Line::Stepped(EnvelopeKind::Panning)),
    ("dc", Line::Stepped(EnvelopeKind::DutyCycle)),
    ("vnv", Line::Ramped(EnvelopeKind::Volume)),
    ("anv", Line::Ramped(EnvelopeKind::Pitch)),
    ("pnv", Line::Ramped(EnvelopeKind::Panning)),
    ("dcnv", Line::Ramped(EnvelopeKind::DutyCycle)),
    ("adsr", Line::Adsr),
];

/// Carries out a statement of an `[instr` block.
pub fn instrument_line(instrument: &mut Instrument, line: &mut Arguments) -> Parsed<()> {
    let (kind, envelope) = match line.command_in(INSTRUMENT_LINES, "an instrument") {
        None => return Ok(()),
        Some(Line::Stepped(kind)) => (kind, envelope(line, kind, false)?),
        Some(Line::Ramped(kind)) => (kind, envelope(line, kind, true)?),
        Some(Line::Adsr) => {
            let adsr = Envelope::adsr(
                line.integer(),
                line.integer(),
                line.level(0),
                line.integer(),
            );
            (
                EnvelopeKind::Volume,
                adsr.map_err(|error| line.command.finding(error))?,
            )
        }
    };
    *instrument = std::mem::take(instrument).with(kind, envelope);
    Ok(())
}

fn envelope(line: &mut Arguments, kind: EnvelopeKind, is_ramped: bool) -> Parsed<Envelope> {
    let unit = match kind {
        EnvelopeKind::Volume | EnvelopeKind::Panning => FULL as f32,
        EnvelopeKind::Pitch => 100.0,
        EnvelopeKind::DutyCycle => 1.0,
    };
    let (mut values, mut steps, mut start, mut end) = (Vec::new(), Vec::new(), None, None);
    while let Some(word) = line.peek() {
        match word.text {
            "<" => start = line.word().map(|_| values.len()),
            ">" => end = line.word().map(|word| (values.len(), word)),
            _ if is_ramped => {
                let ticks = line.integer();
                if line.peek().is_none() {
                    line.warnings
                        .add(|| word.finding(Mistake::LoneTicks(word.quote())));
                    break;
                }
                if ticks < 0 {
                    line.warnings
                        .add(|| word.finding(Mistake::NegativeTicks(word.quote())));
                }
                steps.push(if ticks < 0 { i32::MAX } else { ticks });
                values.push(line.integer() as f32 / unit);
            }
            _ => values.push(line.integer() as f32 / unit),
        }
    }
    let sustain = match (start, end) {
        (Some(start), Some((end, word))) if end < start => {
            return Err(word.finding(Mistake::SustainOrder));
        }
        (Some(start), end) => start..end.map_or(values.len(), |(end, _)| end),
        (None, end) => {
            if let Some((_, word)) = end {
                line.warnings.add(|| word.finding(Mistake::NoSustain));
            }
            values.len()..values.len()
        }
    };
    Envelope::new(&values, &steps, sustain.start as i64, sustain.len() as i64)
        .map_err(|error| line.command.finding(error))
}

/// Carries out a statement of a `[wave` block.
pub fn wave_line(levels: &mut Vec<f32>, line: &mut Arguments) {
    if line.command_in(&[("s", ())], "a wave").is_some() {
        levels.clear();
        while line.peek().is_some() && levels.len() < *Waveform::LEN.end() {
            levels.push(line.level(-FULL));
        }
    }
}
