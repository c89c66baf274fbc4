//! Cuts the letters of a track into tokens.

use super::commands::{self, Call, Name};
use super::dialect::Dialect;
use super::letters::{Letter, take, take_while, text_of};
use super::limits::{MAX_ARGUMENTS, MAX_DIVISOR, MAX_TOKENS};
use super::preprocessor::TRANSPOSE;
use super::problem::{Log, Mistake};
use super::repeats::Bracket;
use crate::text::{Parsed, Quote};

/// A length as it is written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Length {
    /// Of a whole note. Without one it is the default length, and 0 is none at all.
    pub divisor: Option<u16>,
    pub dots: u8,
}

/// How a note leads into the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    /// Without a new attack.
    Slur,
    /// Without a gap, but with a new attack.
    Touch,
    /// Gliding there all the way.
    Bend,
}

#[derive(Clone, Copy, Debug)]
pub enum Token {
    /// Its letter, from 0 for `c` to 6 for `b`, and its sharps.
    Note(u8, i8, Length),
    /// A note by its distance from `o0c`.
    Key(i32),
    Rest(Length),
    Tie(Length),
    Join(Join),
    DefaultLength(Length),
    Octave(i32),
    /// So many times `>`, or `<` if negative.
    OctaveShift(i32),
    Transpose(i32),
    TupletStart,
    TupletEnd(Length),
    /// Part of a repeat that means the same as its passes written out.
    Repeat(Bracket),
    /// Part of a repeat whose octaves and lengths are fixed before it is written out.
    FixedRepeat(Bracket),
    LoopPoint,
    /// By its place among the song's calls.
    Call(u32),
}

pub struct Lexer<'a> {
    pub rest: &'a [Letter],
    pub dialect: Dialect,
    pub calls: &'a mut Vec<Call>,
    pub log: &'a mut Log,
}

impl<'a> Lexer<'a> {
    /// Each with its place in the text.
    pub fn tokens(mut self) -> Parsed<Vec<(Token, u32)>> {
        let mut tokens = Vec::new();
        while let Some(&Letter { offset, .. }) = self.rest.first() {
            if tokens.len().max(self.calls.len()) > MAX_TOKENS {
                return Err(Mistake::TooManyTokens.at(offset));
            }
            if !take(&mut self.rest, " ") {
                tokens.extend(self.token(offset)?.map(|token| (token, offset)));
            }
        }
        Ok(tokens)
    }

    fn token(&mut self, offset: u32) -> Parsed<Option<Token>> {
        let (is_sion, is_plain) = (
            self.dialect == Dialect::Sion,
            self.dialect == Dialect::Plain,
        );
        if take(&mut self.rest, TRANSPOSE) {
            return Ok(Some(Token::Transpose(self.integer().unwrap_or(0))));
        }
        let start = self.rest;
        let is_written_out = !is_sion || take(&mut self.rest, "!");
        if let Some(bracket) = self.bracket() {
            let token = if is_written_out {
                Token::Repeat
            } else {
                Token::FixedRepeat
            };
            return Ok(Some(token(bracket)));
        }
        let first = start[0].value.to_ascii_lowercase();
        self.rest = &start[1..];
        Ok(Some(match first {
            'a'..='g' => Token::Note(
                (first as u8 - b'a' + 5) % 7,
                self.sharps(),
                self.length(offset)?,
            ),
            'r' => Token::Rest(self.length(offset)?),
            '^' => Token::Tie(self.length(offset)?),
            'l' => match self.length(offset)? {
                Length { divisor: None, .. } if is_plain => {
                    return Err(needs("l", "a length, as in l8", offset));
                }
                length => Token::DefaultLength(length),
            },
            'o' => match self.integer() {
                None if is_plain => return Err(needs("o", "an octave, as in o4", offset)),
                octave => {
                    let octave = octave.unwrap_or(self.dialect.first_octave());
                    Token::Octave(self.log.clamp("o", octave.into(), (0.0, 9.0), offset) as i32)
                }
            },
            '<' | '>' => {
                let count = if is_sion {
                    self.integer().unwrap_or(1)
                } else {
                    1
                };
                Token::OctaveShift(if first == '>' { count } else { -count })
            }
            '&' if is_sion && take(&mut self.rest, "&") => Token::Join(Join::Touch),
            '&' => match self.length(offset)? {
                length @ Length {
                    divisor: Some(_), ..
                } if !is_sion => Token::Tie(length),
                _ => Token::Join(Join::Slur),
            },
            'n' if self.dialect == Dialect::Mabinogi => Token::Key(
                self.integer()
                    .ok_or_else(|| needs("n", "a note's number, as in n57", offset))?,
            ),
            '*' if is_sion || is_plain => Token::Join(Join::Bend),
            '$' if is_sion || is_plain => Token::LoopPoint,
            '{' if is_plain => Token::TupletStart,
            '}' if is_plain => Token::TupletEnd(self.length(offset)?),
            _ => {
                self.rest = start;
                return self.command(offset);
            }
        }))
    }

    fn bracket(&mut self) -> Option<Bracket> {
        if self.dialect == Dialect::Mabinogi {
            None
        } else if take(&mut self.rest, "[") {
            Some(Bracket::Open(self.integer()))
        } else if take(&mut self.rest, "]") {
            Some(Bracket::Close(self.integer()))
        } else {
            take(&mut self.rest, "|").then_some(Bracket::Exit)
        }
    }

    fn command(&mut self, offset: u32) -> Parsed<Option<Token>> {
        let start = self.rest;
        let found = commands::find(start, self.dialect);
        self.rest = &start[found.map_or(1, |(spelling, ..)| spelling.len())..];
        let is_word = self
            .rest
            .first()
            .is_some_and(|next| next.value.is_ascii_alphabetic());
        let Some((spelling, name, most)) =
            found.filter(|&(spelling, ..)| !(is_word && matches!(spelling, "@" | "%")))
        else {
            return self.unknown(start).map(|()| None);
        };
        let mut call = Call {
            spelling,
            name,
            numbers: Default::default(),
            text: self.text(name)?,
            offset,
        };
        loop {
            call.numbers.push(self.number(name == Name::Tempo));
            take(&mut self.rest, " ");
            if !take(&mut self.rest, ",") {
                break;
            }
            if call.numbers.len() == MAX_ARGUMENTS {
                return Err(Mistake::TooMany("numbers in the command", MAX_ARGUMENTS).at(offset));
            }
        }
        if call.numbers.iter().skip(most).any(Option::is_some) {
            self.log
                .warn(offset, || Mistake::Spare(Quote::new(spelling), most));
        }
        let must_have_number = name == Name::Meter
            || (call.text.is_none()
                && ["t", "v", "q", "x", "p", "k", "kt", "s", "@"].contains(&spelling));
        if self.dialect == Dialect::Plain
            && must_have_number
            && call.numbers.iter().all(Option::is_none)
        {
            return Err(needs(spelling, "a number", offset));
        }
        self.calls.push(call);
        Ok(Some(Token::Call(self.calls.len() as u32 - 1)))
    }

    /// SiON passes over whatever it does not know, and its songs are full of stray characters.
    fn unknown(&mut self, start: &'a [Letter]) -> Parsed<()> {
        let Letter { value, offset } = start[0];
        let is_prefix = "@%_!".contains(value);
        self.rest = &start[1..];
        let word = take_while(&mut self.rest, |next| {
            is_prefix && (next.is_ascii_alphabetic() || next == '@')
        });
        let quote = Quote::new(&text_of(&start[..=word.len()]));
        let advice = match self.dialect {
            Dialect::Sion if value.is_ascii_alphabetic() || !word.is_empty() => {
                // Its numbers go with it.
                take_while(&mut self.rest, |next| {
                    next.is_ascii_digit() || ",-".contains(next)
                });
                self.log.skip(&text_of(&start[..=word.len()]), offset);
                return Ok(());
            }
            Dialect::Sion => {
                self.log
                    .warn_once("a stray character", offset, || Mistake::Stray(quote));
                return Ok(());
            }
            Dialect::Plain => {
                "notes are a to g and a rest is r; for a song from SiON, begin with /* dialect: sion */"
            }
            Dialect::Mabinogi => {
                "Mabinogi's MML has the notes a to g, and r, n, o, l, t, v, <, > and &"
            }
        };
        Err(Mistake::UnknownCommand(quote, advice).at(offset))
    }

    /// A name in quotes, or a table in braces with the numbers that scale it.
    fn text(&mut self, name: Name) -> Parsed<Option<String>> {
        take(&mut self.rest, " ");
        let (open, close) = match name {
            Name::Table(..) if self.dialect == Dialect::Sion => ("{", "}"),
            Name::Tone | Name::Part | Name::Marker if self.dialect == Dialect::Plain => {
                ("\"", "\"")
            }
            _ => return Ok(None),
        };
        let Some(first) = self
            .rest
            .first()
            .copied()
            .filter(|_| take(&mut self.rest, open))
        else {
            return Ok(None);
        };
        let mut text = text_of(take_while(&mut self.rest, |value| !close.contains(value)));
        if !take(&mut self.rest, close) {
            return Err(Mistake::Unclosed(open, close).at(first.offset));
        }
        if open == "{" {
            text.push('}');
            text += &text_of(take_while(&mut self.rest, |value| {
                value.is_ascii_digit() || "*+-.".contains(value)
            }));
        }
        Ok(Some(text))
    }

    fn sharps(&mut self) -> i8 {
        let most = if self.dialect == Dialect::Sion { 1 } else { 12 };
        let mut sharps = 0;
        for _ in 0..most {
            match self.rest.first().map(|letter| letter.value) {
                Some('+' | '#' | '♯') => sharps += 1,
                Some('-' | '♭') => sharps -= 1,
                _ => break,
            }
            self.rest = &self.rest[1..];
        }
        sharps
    }

    fn length(&mut self, offset: u32) -> Parsed<Length> {
        let shortest = i32::from(self.dialect != Dialect::Sion);
        let divisor = self.integer();
        if let Some(wrong) =
            divisor.filter(|divisor| !(shortest..=MAX_DIVISOR as i32).contains(divisor))
        {
            return Err(Mistake::Length(wrong.into()).at(offset));
        }
        take(&mut self.rest, " ");
        Ok(Length {
            divisor: divisor.map(|divisor| divisor as u16),
            dots: take_while(&mut self.rest, |value| value == '.')
                .len()
                .min(32) as u8,
        })
    }

    /// Far enough from the ends of its type to be negated and added to.
    fn integer(&mut self) -> Option<i32> {
        self.number(false)
            .map(|number| number.clamp(-1e9, 1e9) as i32)
    }

    fn number(&mut self, may_have_point: bool) -> Option<f64> {
        let mut rest = self.rest;
        take(&mut rest, " ");
        let sign = if take(&mut rest, "-") { -1.0 } else { 1.0 };
        let digits = |rest: &mut &[Letter]| {
            let digits = take_while(rest, |value| value.is_ascii_digit());
            let add = |sum: f64, digit: &Letter| {
                (sum * 10.0 + f64::from(digit.value as u8 - b'0')).min(1e15)
            };
            (!digits.is_empty()).then(|| (digits.iter().fold(0.0, add), digits.len()))
        };
        let (mut number, _) = digits(&mut rest)?;
        self.rest = rest;
        if may_have_point
            && take(&mut rest, ".")
            && let Some((decimals, places)) = digits(&mut rest)
        {
            number += decimals / 10_f64.powi(places.min(300) as i32);
            self.rest = rest;
        }
        Some(sign * number)
    }
}

fn needs(command: &str, what: &'static str, offset: u32) -> crate::text::Finding {
    Mistake::Missing(Quote::new(command), what).at(offset)
}
