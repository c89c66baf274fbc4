//! What can be wrong with a `.blip` text.

use super::limits::{MAX_SAMPLE_BYTES, SCALE_SIZES};
use crate::sequencer::Notice;
use crate::synth::{EnvelopeError, FramesError};
use crate::text::{Amount, Quote};

/// What is wrong, and what would be right.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Mistake {
    #[error("there are too many {what}; there may be {max}")]
    TooMany { what: &'static str, max: usize },
    #[error("the quote is never closed; end it with another \"")]
    OpenQuote,
    #[error("\"\\x\" must be followed by two hexadecimal digits")]
    Escape,
    #[error("unexpected {0:?}; put the whole argument in quotes if it belongs there")]
    Unexpected(char),
    #[error("unexpected control character {0:?}; remove it, or save the song as plain text")]
    Control(char),
    #[error("nothing stands on one side of this \":\"; add the value or remove the colon")]
    LoneColon,
    #[error("the block is never closed; end it with \"]\"")]
    OpenBlock,
    #[error("\"]\" closes no block; remove it or add the \"[\"")]
    StrayBracket,
    #[error("{command} needs {what}")]
    Missing { command: Quote, what: &'static str },
    #[error("unknown note {0}; write a name, an octave and any cents, as in {1}")]
    Note(Quote, String),
    #[error("unknown {what} {name}; use {allowed}")]
    Unlisted {
        what: &'static str,
        name: Quote,
        allowed: String,
    },
    #[error("the {what} {name} is not defined; define it with \"[{block}\" before it is used")]
    Undefined {
        what: &'static str,
        name: Quote,
        block: &'static str,
    },
    #[error("the {what} {name} is already defined; give this one another name or number")]
    Duplicate { what: &'static str, name: Quote },
    #[error("the {what} number is {found}; it must be from 0 to 255")]
    Number { what: &'static str, found: Quote },
    #[error(
        "cannot call {0}; write a group's name, or its number as in 2, 2g (global) or 2t1 (of track 1)"
    )]
    Call(Quote),
    #[error("{owner} has no group {name}; define it with \"[grp:{name}\"")]
    NoGroup { owner: String, name: String },
    #[error("the scale has {0} notes; it must have from {least} to {most}", least = SCALE_SIZES.start(), most = SCALE_SIZES.end())]
    ScaleSize(usize),
    #[error("{0} cannot name a note; use up to 7 of the letters a to z, \"#\", \"^\" and \".\"")]
    NoteName(Quote),
    #[error("\">\" stands before \"<\"; the order is attack, \"<\", sustain, \">\", release")]
    SustainOrder,
    #[error("in the envelope, {0}")]
    Envelope(#[from] EnvelopeError),
    #[error("in the {0}, {1}")]
    Frames(&'static str, FramesError),
    #[error("the path {0} leaves the song's folder; move the file there and give a relative path")]
    OutsideFolder(Quote),
    #[error("cannot load the sample {0}: {1}")]
    Load(Quote, String),
    #[error("cannot read the sample {0}: {1}; save it as a PCM or float WAV file")]
    Wav(Quote, String),
    #[error("the sample has {0} channels; it must have 1 or 2")]
    Channels(i64),
    #[error("the data cannot be read; write it in base64 as !\"...\", or with \\xHH escapes")]
    Data,
    #[error("the samples are too large; together they may have {} MiB", MAX_SAMPLE_BYTES >> 20)]
    SamplesTooLarge,

    // The rest are warnings.
    #[error("unknown command {name} is skipped; {place} takes {allowed}")]
    UnknownCommand {
        name: Quote,
        place: &'static str,
        allowed: String,
    },
    #[error("the block {name} is skipped; {allowed}")]
    UnknownBlock { name: Quote, allowed: &'static str },
    #[error("{0} is read as {1}; write a whole number, in plain digits and \"-\"")]
    NotANumber(Quote, i32),
    #[error("{0} is not used; put a \";\" before it if it is a command")]
    Unused(Quote),
    #[error("{0} is not used; a ramp is a pair of ticks and a value")]
    LoneTicks(Quote),
    #[error("a ramp of {0} ticks never arrives; write 0 or more ticks, then the value")]
    NegativeTicks(Quote),
    #[error("\">\" does nothing by itself; mark the start of the sustain with \"<\"")]
    NoSustain,
    #[error("the note {0} is out of range, and plays as the nearest one that is not")]
    NoteRange(Quote),
    #[error("the song is empty; a first note is a:c4; s:4")]
    Empty,
    #[error("{0} lacks a number, which is read as 0; write it as {1}")]
    MissingNumber(Quote, &'static str),
    #[error("{found} is read as {nearest}; write a number from {lowest} to {highest}")]
    Clamped {
        found: Quote,
        nearest: f64,
        lowest: f64,
        highest: f64,
    },
    #[error("{0} is out of range; this line takes values from {1} to {2}")]
    EnvelopeValue(Quote, i32, i32),
    #[error("{0} is negative, and is read as 0; a time is 0 or more ticks")]
    NegativeTime(Quote),
    #[error("{0} is read as {1}/{2}; write a fraction of two numbers from 1 up")]
    Fraction(Quote, u32, u32),
    #[error("this waits for no time; write a number from 1 up or a fraction, as in {0}")]
    NoWait(&'static str),
    #[error("a step of 0 ticks makes every \"s\" last one tick; write 1 or more")]
    NoStep,
    #[error(
        "{0} is not a division: it makes the step {1} times as long as it was; write the ticks as a whole number, or set a tempo with \"bpm\""
    )]
    StepFraction(Quote, f64),
    #[error("{0} means {1} seconds for each tick; write ticks a second as a whole number")]
    SlowRate(Quote, f64),
    #[error(
        "\"<\" has no \">\", so the sustain runs to the end of the line and there is no release; add \">\" where the sustain ends"
    )]
    OpenSustain,
    #[error("there is an earlier {0}, which this one replaces; remove one of them")]
    Replaced(Quote),
    #[error("this line replaces an earlier one that moves the same thing; remove one of them")]
    ReplacedEnvelope,
    #[error("{0} and the values after it are not used; a wave has at most {1}")]
    LongWave(Quote, usize),
    #[error("{0} is not used, as the command takes no more; write it as {1}")]
    Spare(Quote, &'static str),
    #[error(
        "this is never played, as it follows {0}; move it up, or give \"x\" a count to go on after it"
    )]
    Unreachable(Quote),
    #[error("nothing goes back to this \"xb\"; end the loop with \"x\"")]
    OpenLoop,
    #[error(
        "the fraction comes to {0}, which is rounded down to {1}; write that number, or set the tempo with \"bpm\", which makes waits exact"
    )]
    Rounded(Amount, u64),
    #[error(
        "this fraction of a step is rounded by less than a microsecond, which keeps the tracks from looping together; use a divisor made of factors up to 13"
    )]
    InexactFraction,
    #[error("this bar line is {0} {1} the start of bar {2}; check the waits since the last one")]
    OffBar(Amount, &'static str, u64),
    #[error(
        "this track stops where the others loop, which makes their first pass an intro; end it with \"x\", or with \"z\" if that is meant"
    )]
    LoneStop,
}

/// The warning for what running the song has shown.
pub fn word_notice(notice: &Notice) -> Option<String> {
    let mistake = match *notice {
        Notice::UnevenLoop(ref uneven) => return Some(uneven.describe("step", 1.0)),
        Notice::Rounded(ticks) => Mistake::Rounded(Amount(ticks, "tick"), ticks as u64),
        Notice::InexactFraction => Mistake::InexactFraction,
        Notice::OffBar { steps, bar } => {
            let side = if steps < 0.0 { "before" } else { "after" };
            Mistake::OffBar(Amount(steps.abs(), "step"), side, bar)
        }
        Notice::LoneStop => Mistake::LoneStop,
    };
    Some(mistake.to_string())
}
