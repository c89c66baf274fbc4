//! The commands that change how a track sounds. Notes, lengths, octaves and repeats are notation.

use smallvec::SmallVec;

use super::dialect::Dialect;
use super::letters::{Letter, starts_with};
use super::problem::Log;

/// What a table moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Volume,
    Pitch,
    Note,
    Tone,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Tempo,
    Volume,
    Louder,
    Softer,
    Gate,
    EarlyRelease,
    Expression,
    Level,
    VolumeMode,
    ExpressionMode,
    Pan,
    FinePan,
    Detune,
    RelativeDetune,
    Transpose,
    Module,
    Tone,
    Release,
    TotalLevel,
    Filter,
    FilterMode,
    Lfo,
    Vibrato,
    Tremolo,
    Portamento,
    FrameRate,
    /// While the note is held, or else after its release.
    Table(Target, bool),
    Event,
    Duty,
    Envelope,
    Send(usize),
    Part,
    Marker,
    Meter,
    /// SiON has it, and the synth has nothing like it.
    Unplayed,
}

/// How a command is spelled, what it does, and the most numbers that it takes.
pub type Spelling = (&'static str, Name, usize);

const EVERY_DIALECT: &[Spelling] = &[("t", Name::Tempo, 1), ("v", Name::Volume, 1)];

const SION: &[Spelling] = &[
    ("(", Name::Louder, 1),
    (")", Name::Softer, 1),
    ("q", Name::Gate, 1),
    ("@q", Name::EarlyRelease, 2),
    ("x", Name::Expression, 1),
    ("@v", Name::Level, 8),
    ("%v", Name::VolumeMode, 2),
    ("%x", Name::ExpressionMode, 1),
    ("p", Name::Pan, 1),
    ("@p", Name::FinePan, 1),
    ("k", Name::Detune, 1),
    // SiON reads this as an `@` without numbers and a `k`, and many songs have it.
    ("@k", Name::Detune, 1),
    ("!@kr", Name::RelativeDetune, 1),
    ("kt", Name::Transpose, 1),
    ("%", Name::Module, 2),
    ("@", Name::Tone, 15),
    ("s", Name::Release, 2),
    ("@rr", Name::Release, 2),
    ("@tl", Name::TotalLevel, 1),
    ("@f", Name::Filter, 10),
    ("%f", Name::FilterMode, 1),
    ("@lfo", Name::Lfo, 2),
    ("mp", Name::Vibrato, 4),
    ("ma", Name::Tremolo, 4),
    ("po", Name::Portamento, 1),
    ("@fps", Name::FrameRate, 1),
    ("na", Name::Table(Target::Volume, true), 2),
    ("np", Name::Table(Target::Pitch, true), 2),
    ("nt", Name::Table(Target::Note, true), 2),
    ("@@", Name::Table(Target::Tone, true), 2),
    ("_na", Name::Table(Target::Volume, false), 2),
    ("_np", Name::Table(Target::Pitch, false), 2),
    ("_nt", Name::Table(Target::Note, false), 2),
    ("_@@", Name::Table(Target::Tone, false), 2),
    ("%e", Name::Event, 2),
];

const PLAIN: &[Spelling] = &[
    ("@duty", Name::Duty, 1),
    ("@env", Name::Envelope, 4),
    ("@echo", Name::Send(0), 1),
    ("@reverb", Name::Send(1), 1),
    ("@chorus", Name::Send(2), 1),
    ("@name", Name::Part, 0),
    ("@mark", Name::Marker, 0),
    ("@meter", Name::Meter, 1),
];

/// They must be known all the same, or their letters would be read as notes.
const UNPLAYED: &[&str] = &[
    "@al", "@fb", "@ml", "@dt", "@ph", "@fx", "@se", "@er", "@clock", "@mask", "@r", "@i", "@o",
    "i", "nf", "_nf", "!na", "%t",
];

/// A command as it is written.
#[derive(Clone, Debug)]
pub struct Call {
    pub spelling: &'static str,
    pub name: Name,
    /// `None` for one that is left out between commas.
    pub numbers: SmallVec<[Option<f64>; 2]>,
    /// What follows in quotes, or a table in braces.
    pub text: Option<String>,
    pub offset: u32,
}

/// The longest command that `letters` begin with.
pub fn find(letters: &[Letter], dialect: Dialect) -> Option<Spelling> {
    let only = |table: &'static [Spelling], is_known: bool| if is_known { table } else { &[] };
    let unplayed = if dialect == Dialect::Sion {
        UNPLAYED
    } else {
        &[]
    };
    (EVERY_DIALECT.iter())
        .chain(only(SION, dialect != Dialect::Mabinogi))
        .chain(only(PLAIN, dialect == Dialect::Plain))
        .copied()
        .chain(
            unplayed
                .iter()
                .map(|&spelling| (spelling, Name::Unplayed, usize::MAX)),
        )
        .filter(|(spelling, ..)| starts_with(letters, spelling))
        .max_by_key(|(spelling, ..)| spelling.len())
}

impl Call {
    pub fn number(&self, index: usize) -> Option<f64> {
        self.numbers.get(index).copied().flatten()
    }

    /// A number, clamped with a warning; `default` if it is left out.
    pub fn within(
        &self,
        index: usize,
        lowest: i32,
        highest: i32,
        default: i32,
        log: &mut Log,
    ) -> i32 {
        self.number(index).map_or(default, |number| {
            log.clamp(
                self.spelling,
                number,
                (lowest.into(), highest.into()),
                self.offset,
            ) as i32
        })
    }
}
