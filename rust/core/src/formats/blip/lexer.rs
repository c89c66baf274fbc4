//! Cuts text into brackets and statements.

use super::limits::MAX_WORDS;
use super::problem::Mistake;
use crate::text::{Finding, Parsed, Quote};

/// The commands that took names before there were bar lines. A `|` may be part of such a name.
const TAKE_NAMES: &[&str] = &[
    "i", "w", "d", "load", "data", "track", "instr", "wave", "samp", "sample",
];

/// A name or an argument, as it stands in the text, without quotes.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub text: &'a str,
    pub offset: usize,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bare,
    /// Its escapes are known to be whole.
    Quoted,
    Base64,
}

pub enum Item<'a> {
    Open(usize),
    Close(usize),
    /// A name and its arguments; never empty.
    Statement(Vec<Word<'a>>),
}

impl Word<'_> {
    /// Stands in for a word that is missing.
    pub fn empty(offset: usize) -> Self {
        Self {
            text: "",
            offset,
            kind: Kind::Bare,
        }
    }

    pub fn is(&self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    pub fn quote(&self) -> Quote {
        Quote::new(self.text)
    }

    pub fn finding(&self, mistake: impl Into<Mistake>) -> Finding {
        Finding::new(self.offset, mistake.into())
    }

    /// The text with its escapes carried out.
    pub fn bytes(&self) -> Vec<u8> {
        if self.kind != Kind::Quoted {
            return self.text.into();
        }
        let (mut bytes, mut rest) = (Vec::new(), self.text.as_bytes());
        while let Some((byte, len)) = unescape(rest) {
            bytes.push(byte);
            rest = &rest[len..];
        }
        bytes
    }

    /// [`Self::bytes`] as a name or a path.
    pub fn name(&self) -> String {
        String::from_utf8_lossy(&self.bytes()).into_owned()
    }
}

/// The byte that `text` starts with, and how many stand for it; `None` if cut off or malformed.
fn unescape(text: &[u8]) -> Option<(u8, usize)> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    Some(match *text {
        [b'\\', b'x', high, low, ..] => ((digit(high)? * 16 + digit(low)?) as u8, 4),
        [b'\\', b'x', ..] | [b'\\'] | [] => return None,
        [b'\\', letter, ..] => {
            let control = b"abtnvfr".iter().position(|&known| known == letter);
            (control.map_or(letter, |index| 7 + index as u8), 2)
        }
        [byte, ..] => (byte, 1),
    })
}

fn is_line_break(character: char) -> bool {
    matches!(character, '\r' | '\n')
}

/// Joined files leave byte-order marks in the middle, so these count too.
fn is_blank(character: char) -> bool {
    (character.is_whitespace() && !is_line_break(character))
        || matches!(character, '\x07' | '\x08' | '\u{feff}' | '\u{200b}')
}

fn ends_word(character: char) -> bool {
    matches!(character, ':' | ';' | '[' | ']' | '%')
        || is_line_break(character)
        || is_blank(character)
}

pub struct Lexer<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    /// `None` at the end of the text.
    pub fn next_item(&mut self) -> Parsed<Option<Item<'a>>> {
        self.skip_gap(|character| character == ';');
        let offset = self.offset;
        let bracket = match self.peek() {
            None => return Ok(None),
            Some('[') => Item::Open(offset),
            Some(']') => Item::Close(offset),
            Some('|') => Item::Statement(vec![Word {
                text: "|",
                ..Word::empty(offset)
            }]),
            Some(_) => return Ok(Some(Item::Statement(self.statement()?))),
        };
        self.offset += 1;
        Ok(Some(bracket))
    }

    fn statement(&mut self) -> Parsed<Vec<Word<'a>>> {
        let mut words = Vec::<Word>::new();
        loop {
            if words.len() == MAX_WORDS {
                return Err(self.finding(Mistake::TooMany {
                    what: "arguments",
                    max: MAX_WORDS - 1,
                }));
            }
            let is_name = words
                .first()
                .is_some_and(|command| TAKE_NAMES.iter().any(|name| command.is(name)));
            words.push(self.word(is_name)?);
            self.take_while(is_blank);
            if self.peek() == Some(':') {
                let lone = self.finding(Mistake::LoneColon);
                self.offset += 1;
                self.skip_gap(|_| false);
                if self.peek().is_none_or(ends_word) {
                    return Err(lone);
                }
            } else if self
                .peek()
                .is_none_or(|next| ends_word(next) || next == '|')
            {
                return Ok(words);
            }
        }
    }

    fn word(&mut self, is_name: bool) -> Parsed<Word<'a>> {
        let ends_word = |character| ends_word(character) || (character == '|' && !is_name);
        let offset = self.offset;
        let (text, kind) = match self.rest().as_bytes() {
            [b':', ..] => return Err(self.finding(Mistake::LoneColon)),
            [b'\\', ..] => return Err(self.finding(Mistake::Unexpected('\\'))),
            [b'"', ..] => (self.quoted(1)?, Kind::Quoted),
            [b'!', b'"', ..] => (self.quoted(2)?, Kind::Base64),
            _ => {
                let is_stray = |character: char| {
                    matches!(character, '"' | '!') || character.is_ascii_control()
                };
                let text =
                    self.take_while(|character| !ends_word(character) && !is_stray(character));
                match self.peek().filter(|&next| !ends_word(next)) {
                    Some(stray @ ('"' | '!')) => {
                        return Err(self.finding(Mistake::Unexpected(stray)));
                    }
                    Some(stray) => return Err(self.finding(Mistake::Control(stray))),
                    None => {}
                }
                (text, Kind::Bare)
            }
        };
        Ok(Word { text, offset, kind })
    }

    fn quoted(&mut self, opening: usize) -> Parsed<&'a str> {
        let (start, bytes) = (self.offset + opening, self.text.as_bytes());
        let mut end = start;
        while bytes.get(end) != Some(&b'"') {
            match unescape(&bytes[end..]) {
                Some((_, len)) => end += len,
                None if bytes[end..].starts_with(b"\\x") => {
                    return Err(Finding::new(end, Mistake::Escape));
                }
                None => return Err(self.finding(Mistake::OpenQuote)),
            }
        }
        self.offset = end + 1;
        Ok(&self.text[start..end])
    }

    /// Skips blanks, line breaks, comments and what `also` admits.
    fn skip_gap(&mut self, also: impl Fn(char) -> bool) {
        loop {
            self.take_while(|character| {
                is_blank(character) || is_line_break(character) || also(character)
            });
            if self.peek() != Some('%') {
                return;
            }
            self.take_while(|character| !is_line_break(character));
        }
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest
            .find(|character| !belongs(character))
            .unwrap_or(rest.len())];
        self.offset += taken.len();
        taken
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn finding(&self, mistake: Mistake) -> Finding {
        Finding::new(self.offset, mistake)
    }
}
