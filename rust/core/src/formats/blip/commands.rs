//! The commands of tracks and groups.

use super::arguments::{Arguments, FULL, WIDEST_CENTS, leading_integer};
use super::effects;
use super::lexer::Word;
use super::library::Library;
use super::limits::{MAX_BAR_BEATS, MAX_BPM, MAX_REPEATS};
use super::linker::{Callee, Owner};
use super::problem::Mistake;
use super::scale::Scale;
use super::times::{step, tick_rate, wait};
use crate::sequencer::script::{Cue, Duration, Ending, Operation, Script, Swing};
use crate::synth::{Arpeggio, Command, Setting, Timer};
use crate::text::Parsed;

const LONGEST_WRAP: i32 = 1 << 20;

/// What a statement in a track or a group comes to.
pub enum Statement {
    Run(Operation),
    /// Several commands for the voice.
    Send(Vec<Command>),
    /// So many calls, which are resolved once all groups are known.
    Call(Callee, usize),
    /// The end of a section that plays so many times.
    Repeat(usize),
    Marker(String),
    Scale(Scale),
    Nothing,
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
    Bpm,
    Meter,
    Swing,
    Marker,
    BarLine,
    Filter,
    FilterEnvelope,
    Send,
    Echo,
    Reverb,
    Chorus,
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
    ("f", Name::Filter),
    ("fe", Name::FilterEnvelope),
    ("send", Name::Send),
    ("echo", Name::Echo),
    ("reverb", Name::Reverb),
    ("chorus", Name::Chorus),
    ("d", Name::Sample),
    ("dr", Name::SampleRepeat),
    ("dn", Name::SampleFrames),
    ("ds", Name::SampleSustain),
    ("g", Name::Call),
    ("xb", Name::LoopStart),
    ("x", Name::Loop),
    ("z", Name::Stop),
    ("|", Name::BarLine),
    ("bpm", Name::Bpm),
    ("meter", Name::Meter),
    ("swing", Name::Swing),
    ("mark", Name::Marker),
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
    ("fs", Effect::Slide(Timer::CutoffSlide)),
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
        Name::Steps | Name::Ticks => match wait(arguments, matches!(name, Name::Steps)) {
            Some(duration) => Operation::Wait(duration),
            None => return Ok(Statement::Nothing),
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
        Name::SongStep => Operation::SongStep(step(arguments)),
        Name::TrackStep => Operation::TrackStep(step(arguments)),
        Name::TickRate => Operation::TickRate(tick_rate(arguments)),
        Name::Level(setting, lowest) => send(Command::Set(setting, arguments.level(lowest))),
        Name::Transpose => {
            let four_octaves = 400 * scale.size() as i32;
            send(Command::Set(Setting::Pitch, arguments.cents(four_octaves)))
        }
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
        Name::Filter => return effects::filter(arguments).map(Statement::Send),
        Name::FilterEnvelope => send(effects::filter_envelope(arguments)),
        Name::Send => effects::send(arguments)?,
        Name::Echo => effects::echo(arguments),
        Name::Reverb => effects::reverb(arguments)?,
        Name::Chorus => effects::chorus(arguments)?,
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
            let callee = match arguments.word() {
                Some(word) => callee(&word)?,
                None => Callee::Number(arguments.integer() as u8, Owner::Same),
            };
            return Ok(Statement::Call(callee, count(arguments).unwrap_or(1)));
        }
        Name::LoopStart => Operation::LoopStart,
        Name::Loop => match count(arguments) {
            Some(count) => return Ok(Statement::Repeat(count)),
            None => Operation::Loop,
        },
        Name::BarLine => Operation::Cue(Cue::BarLine),
        Name::Bpm => Operation::Bpm(arguments.decimal("a tempo, as in bpm:128", 1.0..=MAX_BPM)?),
        Name::Meter => {
            let what = "the beats in a bar, as in meter:3";
            if arguments.peek().is_none() {
                arguments.required(what)?;
            }
            Operation::Cue(Cue::Meter(arguments.within(1..=MAX_BAR_BEATS) as u32))
        }
        Name::Swing => Operation::Swing(Swing {
            percent: arguments.decimal("a percentage, as in swing:60", Swing::PERCENTS)?,
            steps: arguments.within_or(1..=2, 1) as u8,
        }),
        Name::Marker => {
            let name = arguments.required("a name, as in mark:verse")?;
            if name.text.len() > Script::LONGEST_NAME {
                let (what, max) = ("bytes in the name", Script::LONGEST_NAME);
                return Err(name.finding(Mistake::TooMany { what, max }));
            }
            return Ok(Statement::Marker(name.name()));
        }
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
    let (effect, duration) = (
        arguments.choice("effect", EFFECTS)?,
        arguments.effect_duration(),
    );
    // An effect that is turned off needs no depth.
    let has_depth = duration != Duration::Ticks(0) || arguments.peek().is_some();
    Ok(match effect {
        Effect::Slide(timer) => Operation::Time(timer, duration),
        Effect::Tremolo => Operation::Wobble(
            Command::Tremolo,
            duration,
            if has_depth { arguments.level(0) } else { 0.0 },
            arguments.effect_duration(),
        ),
        Effect::Vibrato => Operation::Wobble(
            Command::Vibrato,
            duration,
            if has_depth {
                arguments.cents(WIDEST_CENTS)
            } else {
                0.0
            },
            arguments.effect_duration(),
        ),
    })
}

/// How often to play, if a number follows. Any other word is more likely the next command.
fn count(arguments: &mut Arguments) -> Option<usize> {
    leading_integer(arguments.peek()?.text)?;
    Some(arguments.within(1..=MAX_REPEATS) as usize)
}

fn callee(word: &Word) -> Parsed<Callee> {
    if leading_integer(word.text).is_none() {
        return Ok(Callee::Name(word.name()));
    }
    let read = || {
        let (group, rest) = leading_integer(word.text)?;
        let owner = match rest {
            "" => Owner::Same,
            "g" | "G" => Owner::Global,
            _ => Owner::Track(rest.strip_prefix(['t', 'T'])?.parse().ok()?),
        };
        Some(Callee::Number(group.try_into().ok()?, owner))
    };
    read().ok_or_else(|| word.finding(Mistake::Call(word.quote())))
}
