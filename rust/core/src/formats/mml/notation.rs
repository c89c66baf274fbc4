//! Gives each note its key and its length.

use super::dialect::Dialect;
use super::lexer::{Join, Length, Token};
use super::problem::Mistake;
use super::repeats::{self, Bracket};
use crate::sequencer::script::PULSES_PER_STEP;
use crate::text::Parsed;

/// Musical time, so much finer than the sequencer's pulses that a million lengths which do not
/// divide a whole note still add up to the right pulse.
pub type Time = u128;

const FINE_BITS: u32 = 32;
pub const WHOLE_NOTE: Time = (16 * PULSES_PER_STEP as Time) << FINE_BITS;
/// Far more than a song may last, and far less than overflows.
const LONGEST: Time = WHOLE_NOTE << 20;
const NATURALS: [i32; 7] = [0, 2, 4, 5, 7, 9, 11];

pub fn pulses(time: Time) -> u64 {
    ((time + (1 << (FINE_BITS - 1))) >> FINE_BITS).min(1 << 60) as u64
}

/// What a song's directives say of its notation.
#[derive(Clone, Copy)]
pub struct Notation {
    pub dialect: Dialect,
    /// By how many octaves `>` goes up.
    pub octave_step: i32,
    /// The sharps of each letter, from `c` to `b`.
    pub signature: [i8; 7],
}

#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// With its MIDI key.
    Note(i32, Time),
    Rest(Time),
    Tie(Time),
    Join(Join),
    LoopPoint,
    Call(u32),
    /// None is left in what [`Notation::events`] returns.
    Bracket(Bracket),
}

impl Event {
    pub fn length(self) -> Time {
        match self {
            Self::Note(_, length) | Self::Rest(length) | Self::Tie(length) => length,
            _ => 0,
        }
    }
}

impl Notation {
    /// The events of a track in the order in which they play, each with its place in the text.
    pub fn events(
        &self,
        tokens: &[(Token, u32)],
        allowance: &mut usize,
    ) -> Parsed<Vec<(Event, u32)>> {
        let too_many = || Mistake::TooManyTokens.at(tokens.last().map_or(0, |&(_, offset)| offset));
        *allowance = allowance.checked_sub(tokens.len()).ok_or_else(too_many)?;
        let repeat = |token| {
            if let Token::Repeat(bracket) = token {
                Some(bracket)
            } else {
                None
            }
        };
        let events = self.resolve(&repeats::write_out(tokens, repeat, allowance)?)?;
        let fixed = |event| {
            if let Event::Bracket(bracket) = event {
                Some(bracket)
            } else {
                None
            }
        };
        repeats::write_out(&events, fixed, allowance)
    }

    fn resolve(&self, tokens: &[(Token, u32)]) -> Parsed<Vec<(Event, u32)>> {
        let (mut octave, mut transposition) = (i64::from(self.dialect.first_octave()), 0_i64);
        let (mut default, mut follows_default) = (WHOLE_NOTE / 4, false);
        let (mut events, mut tuplet) = (Vec::with_capacity(tokens.len()), None::<(usize, u32)>);
        for &(token, offset) in tokens {
            let time = |length: Length| match tuplet {
                Some(_) if length != Length::default() => Err(Mistake::Tuplet.at(offset)),
                _ => Ok(self.time(length, default)),
            };
            let key = |above_c: i32, octave: i64| {
                let key =
                    i64::from(self.dialect.lowest_key() + above_c) + 12 * octave + transposition;
                key.clamp(-1000, 1000) as i32
            };
            let extends_default = std::mem::replace(&mut follows_default, false);
            let event = match token {
                Token::Note(letter, sharps, length) => {
                    let letter = usize::from(letter);
                    let above_c = NATURALS[letter] + i32::from(sharps + self.signature[letter]);
                    Event::Note(key(above_c, octave), time(length)?)
                }
                Token::Key(number) => Event::Note(key(number, 0), default),
                Token::Rest(length) => Event::Rest(time(length)?),
                Token::Tie(length) if !extends_default => Event::Tie(time(length)?),
                Token::Join(join) => Event::Join(join),
                Token::FixedRepeat(bracket) | Token::Repeat(bracket) => Event::Bracket(bracket),
                Token::LoopPoint => Event::LoopPoint,
                Token::Call(call) => Event::Call(call),
                Token::Tie(length) | Token::DefaultLength(length) => {
                    let before = if matches!(token, Token::Tie(_)) {
                        default
                    } else {
                        0
                    };
                    (default, follows_default) =
                        ((before + self.time(length, default)).min(LONGEST), true);
                    continue;
                }
                Token::Octave(number) => {
                    octave = number.into();
                    continue;
                }
                Token::OctaveShift(count) => {
                    octave += i64::from(count * self.octave_step);
                    continue;
                }
                Token::Transpose(semitones) => {
                    transposition += i64::from(semitones);
                    continue;
                }
                Token::TupletStart => match tuplet.replace((events.len(), offset)) {
                    Some(_) => return Err(Mistake::Tuplet.at(offset)),
                    None => continue,
                },
                Token::TupletEnd(length) => {
                    let (start, _) = tuplet
                        .take()
                        .ok_or_else(|| Mistake::Unopened("}", "{").at(offset))?;
                    share(&mut events[start..], self.time(length, default))
                        .ok_or_else(|| Mistake::Tuplet.at(offset))?;
                    continue;
                }
            };
            events.push((event, offset));
        }
        tuplet.map_or(Ok(events), |(_, offset)| {
            Err(Mistake::Unclosed("{", "}").at(offset))
        })
    }

    fn time(&self, length: Length, default: Time) -> Time {
        let tick = self
            .dialect
            .resolution()
            .map_or(1, |ticks| WHOLE_NOTE / ticks);
        let plain = match length.divisor {
            Some(divisor) => WHOLE_NOTE.checked_div(divisor.into()).unwrap_or(0),
            None => default,
        } / tick;
        (0..=length.dots).map(|dot| plain >> dot).sum::<Time>() * tick
    }
}

/// Gives the notes and rests of a tuplet equal shares of `total`; `None` if there are none.
fn share(events: &mut [(Event, u32)], total: Time) -> Option<()> {
    let count = events
        .iter()
        .filter(|(event, _)| event.length() > 0)
        .count();
    let each = total.checked_div(count as Time)?;
    for (event, _) in events {
        if let Event::Note(_, length) | Event::Rest(length) | Event::Tie(length) = event {
            *length = each;
        }
    }
    Some(())
}
