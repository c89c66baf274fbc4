//! The commands of tracks and groups.

use super::arguments::{Arguments, FULL, leading_integer};
use super::lexer::Word;
use super::library::Library;
use super::problem::{Mistake, Parsed};
use super::scale::Scale;
use super::script::{Duration, Ending, Operation};
use super::tracks::TrackId;
use crate::synth::{Arpeggio, Command, Setting, TickRate, Timer};

const FASTEST_RATE: u32 = 4095;
const LONGEST_WRAP: i32 = 1 << 20;

/// What a statement in a track or a group comes to.
pub enum Statement {
    Run(Operation),
    /// A call, which is resolved once all groups are known.
    Call(u8, Owner),
    Scale(Scale),
    Nothing,
}

/// The track whose group is called.
#[derive(Clone, Copy)]
pub enum Owner {
    Same,
    Global,
    Track(u8),
}

impl Owner {
    /// The track that is meant by a call in the code of `caller`.
    pub fn seen_from(self, caller: TrackId) -> TrackId {
        match self {
            Self::Same => caller,
            Self::Global => None,
            Self::Track(number) => Some(number),
        }
    }
}

#[derive(Clone, Copy)]
enum Name {
    Attack,
    End(Ending),
    Steps,
    Ticks,
    DelayAttack,
    DelayEnd(Ending),
    ArpeggioSpeed,
    SongStep,
    TrackStep,
    TickRate,
    Level(Setting, i32),
    Transpose,
    Wave,
    DutyCycle,
    PhaseWrap,
    Kernel,
    Instrument,
    Effect,
    Sample,
    SampleRepeat,
    SampleFrames,
    SampleSustain,
    Call,
    LoopStart,
    Loop,
    Stop,
    Octave,
}

const NAMES: &[(&str, Name)] = &[
    ("a", Name::Attack),
    ("r", Name::End(Ending::Release)),
    ("m", Name::End(Ending::Mute)),
    ("s", Name::Steps),
    ("t", Name::Ticks),
    ("at", Name::DelayAttack),
    ("rt", Name::DelayEnd(Ending::Release)),
    ("mt", Name::DelayEnd(Ending::Mute)),
    ("as", Name::ArpeggioSpeed),
    ("v", Name::Level(Setting::Volume, 0)),
    ("vm", Name::Level(Setting::MasterVolume, 0)),
    ("p", Name::Level(Setting::Panning, -FULL)),
    ("pt", Name::Transpose),
    ("w", Name::Wave),
    ("dc", Name::DutyCycle),
    ("pw", Name::PhaseWrap),
    ("i", Name::Instrument),
    ("e", Name::Effect),
    ("d", Name::Sample),
    ("dr", Name::SampleRepeat),
    ("dn", Name::SampleFrames),
    ("ds", Name::SampleSustain),
    ("g", Name::Call),
    ("xb", Name::LoopStart),
    ("x", Name::Loop),
    ("z", Name::Stop),
    ("st", Name::SongStep),
    ("stepticks", Name::SongStep),
    ("stt", Name::TrackStep),
    ("tstepticks", Name::TrackStep),
    ("tr", Name::TickRate),
    ("tickrate", Name::TickRate),
    ("pk", Name::Kernel),
    ("pulsekernel", Name::Kernel),
    ("octave", Name::Octave),
];

#[derive(Clone, Copy)]
enum Effect {
    Slide(Timer),
    Tremolo,
    Vibrato,
}

const EFFECTS: &[(&str, Effect)] = &[
    ("vs", Effect::Slide(Timer::VolumeSlide)),
    ("ps", Effect::Slide(Timer::PanningSlide)),
    ("pr", Effect::Slide(Timer::Portamento)),
    ("tr", Effect::Tremolo),
    ("vb", Effect::Vibrato),
];

/// Notes and transpositions come out in degrees of the scale, not yet in semitones.
pub fn statement(arguments: &mut Arguments, library: &Library, scale: &Scale) -> Parsed<Statement> {
    let Some(name) = arguments.command_in(NAMES, "a track") else {
        return Ok(Statement::Nothing);
    };
    let send = Operation::Send;
    Ok(Statement::Run(match name {
        Name::Attack => attack(arguments, scale)?,
        Name::End(ending) => Operation::End(ending),
        Name::Steps | Name::Ticks => match (name, arguments.duration()) {
            (_, Duration::Ticks(0)) => return Ok(Statement::Nothing),
            (Name::Steps, Duration::Ticks(steps)) => Operation::Wait(Duration::Steps(steps, 1)),
            (_, duration) => Operation::Wait(duration),
        },
        Name::DelayAttack => Operation::DelayAttack(arguments.duration()),
        Name::DelayEnd(ending) => Operation::DelayEnd(ending, arguments.duration()),
        Name::ArpeggioSpeed => match arguments.duration() {
            Duration::Ticks(0) => send(Command::Time(
                Timer::ArpeggioDivider,
                Timer::ArpeggioDivider.initial(),
            )),
            duration => Operation::Time(Timer::ArpeggioDivider, duration),
        },
        Name::SongStep => Operation::SongStep(arguments.duration()),
        Name::TrackStep => Operation::TrackStep(arguments.duration()),
        Name::TickRate => Operation::TickRate(tick_rate(arguments.duration())),
        Name::Level(setting, lowest) => send(Command::Set(setting, arguments.level(lowest))),
        Name::Transpose => send(Command::Set(Setting::Pitch, arguments.semitones())),
        Name::Wave => library.wave(arguments)?,
        Name::DutyCycle => send(Command::DutyCycle(arguments.within(1..=15) as u8)),
        Name::PhaseWrap => send(Command::PhaseWrap(arguments.within(0..=LONGEST_WRAP) as u32)),
        // The synth has one kernel, which serves for both.
        Name::Kernel => {
            return arguments
                .choice("pulse kernel", &[("harm", ()), ("sinc", ())])
                .map(|()| Statement::Nothing);
        }
        Name::Instrument => send(Command::Instrument(
            arguments
                .word()
                .map(|name| library.instruments.get(&name))
                .transpose()?,
        )),
        Name::Effect => effect(arguments)?,
        Name::Sample => {
            let (timbre, tuning) = library
                .samples
                .get(&arguments.required("the name of a sample")?)?;
            Operation::Sample(timbre, tuning)
        }
        Name::SampleRepeat => send(Command::Region(arguments.repeat()?)),
        Name::SampleFrames => send(Command::Region(arguments.frames())),
        Name::SampleSustain => send(Command::Region(arguments.sustain())),
        Name::Call => {
            return arguments
                .word()
                .map_or(Ok(Statement::Call(0, Owner::Same)), |word| call(&word));
        }
        Name::LoopStart => Operation::LoopStart,
        Name::Loop => Operation::Loop,
        Name::Stop => Operation::Stop,
        Name::Octave => {
            return Scale::new(&{ arguments.command }, arguments.rest()).map(Statement::Scale);
        }
    }))
}

fn attack(arguments: &mut Arguments, scale: &Scale) -> Parsed<Operation> {
    let first = arguments.required("a note, as in a:c4")?;
    let (note, others) = (scale.note(&first, arguments.warnings)?, arguments.rest());
    if others.is_empty() {
        return Ok(Operation::Attack(note, Arpeggio::default()));
    }
    if let Some(extra) = others.get(Arpeggio::MAX - 1) {
        return Err(extra.finding(Mistake::TooMany {
            what: "notes in the arpeggio",
            max: Arpeggio::MAX,
        }));
    }
    let offsets = others
        .iter()
        .map(|word| Ok(scale.note(word, arguments.warnings)? - note));
    Ok(Operation::Attack(
        note,
        std::iter::once(Ok(0.0))
            .chain(offsets)
            .collect::<Parsed<_>>()?,
    ))
}

fn effect(arguments: &mut Arguments) -> Parsed<Operation> {
    let (effect, duration) = (arguments.choice("effect", EFFECTS)?, arguments.duration());
    Ok(match effect {
        Effect::Slide(timer) => Operation::Time(timer, duration),
        Effect::Tremolo => Operation::Wobble(
            Command::Tremolo,
            duration,
            arguments.level(0),
            arguments.duration(),
        ),
        Effect::Vibrato => Operation::Wobble(
            Command::Vibrato,
            duration,
            arguments.semitones(),
            arguments.duration(),
        ),
    })
}

/// `N` is ticks per second, but `N/M` is seconds per tick.
fn tick_rate(written: Duration) -> TickRate {
    let (seconds, ticks) = match written {
        Duration::Ticks(ticks) => (1, ticks),
        Duration::Steps(seconds, ticks) => (seconds, ticks),
    };
    let [seconds, ticks] = [seconds, ticks].map(|number| number.clamp(1, FASTEST_RATE) as u16);
    TickRate {
        ticks,
        seconds,
        ..TickRate::DEFAULT
    }
}

fn call(word: &Word) -> Parsed<Statement> {
    let read = || {
        let (group, rest) = leading_integer(word.text)?;
        let owner = match rest {
            "" => Owner::Same,
            "g" | "G" => Owner::Global,
            _ => Owner::Track(rest.strip_prefix(['t', 'T'])?.parse().ok()?),
        };
        Some(Statement::Call(group.try_into().ok()?, owner))
    };
    read().ok_or_else(|| word.finding(Mistake::Call(word.quote())))
}
