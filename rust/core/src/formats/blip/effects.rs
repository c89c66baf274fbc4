//! The commands of the filter, and of the song's echo, reverb and chorus.

use super::arguments::{Arguments, FULL};
use crate::dsp::effects::{ChorusSettings, EchoSettings, ReverbSettings};
use crate::sequencer::script::{Cue, Operation};
use crate::synth::{Command, FilterEnvelope, FilterMode, Setting, Ticks};
use crate::text::Parsed;

const FILTER_MODES: &[(&str, FilterMode)] = &[
    ("lp", FilterMode::LowPass),
    ("bp", FilterMode::BandPass),
    ("hp", FilterMode::HighPass),
];
const SENDS: &[(&str, usize)] = &[("echo", 0), ("reverb", 1), ("chorus", 2)];
const LONGEST_STAGE: i32 = 1 << 16;

pub fn filter(arguments: &mut Arguments) -> Parsed<Vec<Command>> {
    if arguments.peek().is_none() {
        return Ok(vec![Command::FilterMode(FilterMode::Off)]);
    }
    let mode = arguments.choice("filter", FILTER_MODES)?;
    let range = Setting::Cutoff.range();
    let hertz = arguments.within(*range.start() as i32..=*range.end() as i32);
    Ok(vec![
        Command::FilterMode(mode),
        Command::Set(Setting::Cutoff, hertz as f32),
        Command::Set(Setting::Resonance, share(arguments, 0.0)),
    ])
}

pub fn filter_envelope(arguments: &mut Arguments) -> Command {
    let deepest = 100 * FilterEnvelope::DEEPEST as i32;
    let depth = arguments.within_or(-deepest..=deepest, 0) as f32 / 100.0;
    if depth == 0.0 && arguments.peek().is_none() {
        return Command::FilterEnvelope(FilterEnvelope::default());
    }
    let ticks = |arguments: &mut Arguments| Ticks(arguments.within(0..=LONGEST_STAGE) as u32);
    Command::FilterEnvelope(FilterEnvelope {
        depth,
        attack: ticks(arguments),
        decay: ticks(arguments),
        sustain: arguments.level(0),
        release: ticks(arguments),
    })
}

pub fn send(arguments: &mut Arguments) -> Parsed<Operation> {
    let effect = arguments.choice("effect", SENDS)?;
    Ok(Operation::Cue(Cue::Send(effect, arguments.level(0))))
}

/// Its time is only known once the tempo is.
pub fn echo(arguments: &mut Arguments) -> Operation {
    let (time, usual) = (arguments.duration(), EchoSettings::default());
    let most = (EchoSettings::MOST_FEEDBACK * FULL as f32) as i32;
    let feedback = arguments
        .peek()
        .map(|_| arguments.within(0..=most) as f32 / FULL as f32);
    let settings = EchoSettings {
        feedback: feedback.unwrap_or(usual.feedback),
        damping: share(arguments, usual.damping),
        width: share(arguments, usual.width),
        ..usual
    };
    Operation::Echo(time, settings)
}

pub fn reverb(arguments: &mut Arguments) -> Parsed<Operation> {
    let usual = ReverbSettings::default();
    Ok(Operation::Cue(Cue::Reverb(ReverbSettings {
        seconds: arguments.decimal(
            "its seconds, as in reverb:1.5",
            widened(ReverbSettings::SECONDS),
        )? as f32,
        damping: share(arguments, usual.damping),
        width: share(arguments, usual.width),
    })))
}

pub fn chorus(arguments: &mut Arguments) -> Parsed<Operation> {
    let usual = ChorusSettings::default().depth / ChorusSettings::MOST_DEPTH;
    Ok(Operation::Cue(Cue::Chorus(ChorusSettings {
        hertz: arguments.decimal(
            "its swings a second, as in chorus:0.4",
            widened(ChorusSettings::HERTZ),
        )? as f32,
        depth: share(arguments, usual) * ChorusSettings::MOST_DEPTH,
    })))
}

/// A level that may be left out.
fn share(arguments: &mut Arguments, usual: f32) -> f32 {
    arguments.peek().map_or(usual, |_| arguments.level(0))
}

/// Rounded, so that the ends read in a message as they do in the source.
fn widened(range: std::ops::RangeInclusive<f32>) -> std::ops::RangeInclusive<f64> {
    let round = |end: &f32| (f64::from(*end) * 1000.0).round() / 1000.0;
    round(range.start())..=round(range.end())
}
