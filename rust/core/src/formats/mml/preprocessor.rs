//! Drops comments, divides a text into directives and tracks, and writes its macros out.
//!
//! Macros are text, and may end in the middle of a command, so this works on characters.

use super::dialect::Dialect;
use super::letters::{Letter, starts_with, take, take_while, text_of};
use super::limits::MAX_LETTERS;
use super::problem::{Log, Mistake};
use crate::text::{Parsed, Quote};

/// What a transposed macro is put between. It is SiON's own command for that.
pub const TRANSPOSE: &str = "!@ns";
const MABINOGI_START: &str = "mml@";

/// `#NAME number {body} rest;`, of which only the name must be there.
pub struct Directive {
    /// In capitals, with its `#`.
    pub name: String,
    pub offset: u32,
    pub number: Option<u32>,
    pub body: Option<String>,
    pub rest: Vec<Letter>,
}

/// A text without comments and macros.
pub struct Source {
    pub dialect: Dialect,
    pub directives: Vec<Directive>,
    pub tracks: Vec<Vec<Letter>>,
}

/// Whether `text` says that it is MML, by a first comment with its dialect or by `MML@`.
pub fn names_its_dialect(text: &str) -> bool {
    let start = text.trim_start().get(..MABINOGI_START.len());
    start.is_some_and(|start| start.eq_ignore_ascii_case(MABINOGI_START))
        || !matches!(Dialect::named_in(text), Ok(None))
}

pub fn read(text: &str, dialect: Dialect, log: &mut Log) -> Parsed<Source> {
    let named = Dialect::named_in(text)?;
    let letters = without_comments(text, named.unwrap_or(dialect))?;
    let dialect = match named {
        None if starts_with(&letters, MABINOGI_START) => Dialect::Mabinogi,
        _ => named.unwrap_or(dialect),
    };
    let mut preprocessor = Preprocessor {
        source: Source {
            dialect,
            directives: Vec::new(),
            tracks: Vec::new(),
        },
        macros: Default::default(),
        is_dynamic: false,
        letters_left: MAX_LETTERS,
        log,
    };
    preprocessor.statements(&letters)?;
    Ok(preprocessor.source)
}

/// Each run of comments and blanks becomes one space, and those at the start nothing.
fn without_comments(text: &str, dialect: Dialect) -> Parsed<Vec<Letter>> {
    let (mut letters, mut rest, mut is_quoted) = (Vec::<Letter>::new(), text, false);
    while let Some(value) = rest.chars().next() {
        let offset = (text.len() - rest.len()) as u32;
        let is_blank = value.is_whitespace() || matches!(value, '\u{feff}' | '\u{200b}');
        is_quoted = (is_quoted != (value == '"' && dialect == Dialect::Plain))
            && !matches!(value, '\r' | '\n');
        let gap = match rest.as_bytes() {
            _ if is_quoted => None,
            [b'/', b'/', ..] => Some(rest.find(['\r', '\n']).unwrap_or(rest.len())),
            [b'/', b'*', ..] => Some(
                4 + rest[2..]
                    .find("*/")
                    .ok_or_else(|| Mistake::Unclosed("/*", "*/").at(offset))?,
            ),
            _ => is_blank.then_some(value.len_utf8()),
        };
        rest = &rest[gap.unwrap_or(value.len_utf8())..];
        if gap.is_none() {
            letters.push(Letter { value, offset });
        } else if letters.last().is_some_and(|last| last.value != ' ') {
            letters.push(Letter { value: ' ', offset });
        }
        if letters.len() > MAX_LETTERS {
            return Err(Mistake::TooManyLetters.at(offset));
        }
    }
    Ok(letters)
}

struct Preprocessor<'a> {
    source: Source,
    /// From `A` to `Z`.
    macros: [Option<std::rc::Rc<Vec<Letter>>>; 26],
    /// Whether the macros in a macro are looked up when it is used, not when it is defined.
    is_dynamic: bool,
    letters_left: usize,
    log: &'a mut Log,
}

impl Preprocessor<'_> {
    fn statements(&mut self, mut rest: &[Letter]) -> Parsed<()> {
        let (dialect, mut track) = (self.source.dialect, Vec::new());
        while let Some(&first) = rest.first() {
            let ends_track =
                first.value == ';' || (first.value == ',' && dialect == Dialect::Mabinogi);
            if ends_track || first.value == ' ' {
                rest = &rest[1..];
                if ends_track && !track.is_empty() {
                    self.source.tracks.push(std::mem::take(&mut track));
                }
            } else if first.value == '#' {
                if !self.directive(&mut rest)? {
                    break;
                }
            } else if !(dialect == Dialect::Mabinogi && take(&mut rest, MABINOGI_START)) {
                let notes = self.take_notes(&mut rest);
                self.expand(notes, &mut track, 0, true)?;
            }
        }
        self.source
            .tracks
            .extend(Some(track).filter(|track| !track.is_empty()));
        Ok(())
    }

    /// Takes all up to the end of the track, or up to a `#` that is no sharp.
    fn take_notes<'a>(&self, rest: &mut &'a [Letter]) -> &'a [Letter] {
        let (dialect, mut is_quoted, mut before) = (self.source.dialect, false, ' ');
        let len = rest.iter().position(|letter| {
            let follows_note = "abcdefg#"
                .contains(std::mem::replace(&mut before, letter.value).to_ascii_lowercase());
            is_quoted ^= letter.value == '"' && dialect == Dialect::Plain;
            match letter.value {
                _ if is_quoted => false,
                ',' => dialect == Dialect::Mabinogi,
                '#' => !follows_note && dialect != Dialect::Sion,
                value => value == ';',
            }
        });
        rest.split_off(..len.unwrap_or(rest.len()))
            .unwrap_or_default()
    }

    /// Reads a directive or the definition of a macro. Returns false for `#END`.
    fn directive(&mut self, rest: &mut &[Letter]) -> Parsed<bool> {
        let offset = rest.split_off_first().map_or(0, |letter| letter.offset);
        let name = text_of(take_while(rest, |value| {
            value.is_ascii_alphabetic() || "@-".contains(value)
        }));
        take(rest, " ");
        let appends = take(rest, "+=");
        if appends || take(rest, "=") {
            let mut is_quoted = false;
            let is_plain = self.source.dialect == Dialect::Plain;
            let len = rest.iter().position(|letter| {
                is_quoted ^= is_plain && letter.value == '"';
                letter.value == ';' && !is_quoted
            });
            let body = rest
                .split_off(..len.unwrap_or(rest.len()))
                .unwrap_or_default();
            take(rest, ";");
            return self.define(&name, body, appends, offset).map(|()| true);
        }
        let name = format!("#{}", name.to_ascii_uppercase());
        if name == "#END" {
            return Ok(false);
        }
        let digits = text_of(take_while(rest, |value| value.is_ascii_digit()));
        take(rest, " ");
        let mut body = None;
        if let Some(open) = rest.first().copied().filter(|_| take(rest, "{")) {
            body = Some(
                text_of(take_while(rest, |value| value != '}'))
                    .trim()
                    .to_owned(),
            );
            if !take(rest, "}") {
                return Err(Mistake::Unclosed("{", "}").at(open.offset));
            }
        }
        take(rest, " ");
        let directive = Directive {
            name,
            offset,
            number: (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX)),
            body,
            rest: take_while(rest, |value| value != ';').into(),
        };
        take(rest, ";");
        if directive.name == "#MACRO" {
            self.is_dynamic = directive.argument().eq_ignore_ascii_case("dynamic");
        }
        self.source.directives.push(directive);
        Ok(true)
    }

    /// `names` are capitals and ranges of them, as in `A`, `ABC` or `A-C`.
    fn define(&mut self, names: &str, body: &[Letter], appends: bool, offset: u32) -> Parsed<()> {
        if names.is_empty()
            || !names
                .bytes()
                .all(|name| name.is_ascii_uppercase() || name == b'-')
        {
            let what = "a capital from A to Z as its name, as in #A=cde;";
            return Err(Mistake::Missing(Quote::new(&format!("#{names}=")), what).at(offset));
        }
        let mut letters = Vec::new();
        if self.is_dynamic {
            letters.extend(body);
        } else {
            self.expand(body, &mut letters, 0, false)?;
        }
        let names = names.as_bytes();
        for (index, &name) in names.iter().enumerate() {
            let range = match name {
                b'-' => {
                    let before = index.checked_sub(1).map(|before| names[before]);
                    let capital = |name: Option<u8>| name.filter(u8::is_ascii_uppercase);
                    capital(before).map_or(b'A', |before| before + 1)
                        ..capital(names.get(index + 1).copied()).unwrap_or(b'Z' + 1)
                }
                _ => name..name + 1,
            };
            for name in range {
                self.spend(letters.len() + 1, offset)?;
                let text = std::rc::Rc::make_mut(
                    self.macros[usize::from(name - b'A')].get_or_insert_default(),
                );
                text.truncate(if appends { text.len() } else { 0 });
                text.extend(&letters);
            }
        }
        Ok(())
    }

    /// Adds `rest` to `out` with its macros written out. `active` has a bit for each macro that
    /// led here. In a definition, the plain dialect keeps capitals that may yet become macros.
    fn expand(
        &mut self,
        mut rest: &[Letter],
        out: &mut Vec<Letter>,
        active: u32,
        is_used: bool,
    ) -> Parsed<()> {
        let (dialect, mut is_quoted) = (self.source.dialect, false);
        while let Some(&letter) = rest.split_off_first() {
            let Letter { value, offset } = letter;
            self.spend(1, offset)?;
            is_quoted ^= value == '"' && dialect == Dialect::Plain;
            let index =
                (value.is_ascii_uppercase() && !is_quoted).then(|| value as usize - 'A' as usize);
            let Some((index, text)) =
                index.and_then(|index| Some((index, self.macros[index].clone()?)))
            else {
                if index.is_some() && dialect == Dialect::Sion {
                    take_transposition(&mut rest);
                    self.log
                        .warn_once("an empty macro", offset, || Mistake::EmptyMacro(value));
                } else {
                    out.push(letter);
                }
                continue;
            };
            if active & (1 << index) != 0 {
                return Err(Mistake::Recursion(value).at(offset));
            }
            let semitones = take_transposition(&mut rest);
            let transpose = |out: &mut Vec<Letter>, sign: i32| {
                let text = semitones
                    .map(|semitones| format!("{TRANSPOSE}{} ", sign * i32::from(semitones)));
                out.extend(
                    text.unwrap_or_default()
                        .chars()
                        .map(|value| Letter { value, offset }),
                );
            };
            self.spend(semitones.map_or(0, |_| 20), offset)?;
            transpose(out, 1);
            if is_used {
                self.expand(&text, out, active | (1 << index), true)?;
            } else {
                self.spend(text.len(), offset)?;
                out.extend(text.iter());
            }
            transpose(out, -1);
        }
        Ok(())
    }

    fn spend(&mut self, letters: usize, offset: u32) -> Parsed<()> {
        self.letters_left = (self.letters_left.checked_sub(letters))
            .ok_or_else(|| Mistake::TooManyLetters.at(offset))?;
        Ok(())
    }
}

/// Takes the `(2)` of `A(2)`. Any other parenthesis is a command.
fn take_transposition(rest: &mut &[Letter]) -> Option<i16> {
    let mut after = *rest;
    take(&mut after, "(").then_some(())?;
    let number = take_while(&mut after, |value| {
        value.is_ascii_digit() || "+-".contains(value)
    });
    let semitones = text_of(number)
        .parse()
        .ok()
        .filter(|_| take(&mut after, ")"))?;
    *rest = after;
    Some(semitones)
}

impl Directive {
    /// Its body, or without braces the rest.
    pub fn argument(&self) -> String {
        (self.body.clone()).unwrap_or_else(|| text_of(&self.rest).trim().to_owned())
    }

    /// The error that it needs `what`.
    pub fn needs(&self, what: &'static str) -> crate::text::Finding {
        Mistake::Missing(Quote::new(&self.name), what).at(self.offset)
    }
}
