//! Statements and blocks, each with the bytes that it takes up in the text.

use std::ops::Range;

use crate::formats::blip::lexer::{Item, Kind, Lexer, Word};
use crate::formats::blip::scale::Scale;
use crate::text::Warnings;

/// Blocks nest no deeper in a song that plays.
const DEEPEST: usize = 3;

#[derive(Clone, Default)]
pub struct Statement<'a> {
    /// Empty only for the header of the whole text.
    pub words: Vec<Word<'a>>,
    pub range: Range<usize>,
}

#[derive(Clone, Default)]
pub struct Block<'a> {
    pub header: Statement<'a>,
    /// From its `[` to after its `]`.
    pub range: Range<usize>,
    pub statements: Vec<Statement<'a>>,
    pub blocks: Vec<Block<'a>>,
}

/// The whole text as one block, unless its words or brackets are wrong.
pub fn parse(text: &str) -> Option<Block<'_>> {
    let (mut lexer, mut open) = (Lexer::new(text), vec![Block::default()]);
    while let Some(item) = lexer.next_item().ok()? {
        let is_top = open.len() == 1;
        match item {
            Item::Open(_) if open.len() > DEEPEST => return None,
            Item::Open(offset) => open.push(Block {
                range: offset..offset,
                ..Block::default()
            }),
            Item::Close(offset) => {
                let mut block = open.pop()?;
                block.range.end = offset + 1;
                open.last_mut()?.blocks.push(block);
            }
            Item::Statement(words) => {
                let (block, range) = (
                    open.last_mut()?,
                    words[0].offset..range_of(words.last()?).end,
                );
                if is_top || !block.header.words.is_empty() {
                    block.statements.push(Statement { words, range });
                } else {
                    block.header = Statement { words, range };
                }
            }
        }
    }
    open.pop().filter(|_| open.is_empty())
}

/// The bytes of a word, with its quotes.
pub fn range_of(word: &Word) -> Range<usize> {
    let quotes = match word.kind {
        Kind::Bare => 0,
        Kind::Quoted => 2,
        Kind::Base64 => 3,
    };
    word.offset..word.offset + word.text.len() + quotes
}

/// Whether a statement says the same as `text`, though perhaps with other blanks, or `Eb4` for `d#4`.
pub fn is_spelling_of(statement: &Statement, text: &str) -> bool {
    let Ok(Some(Item::Statement(words))) = Lexer::new(text).next_item() else {
        return false;
    };
    let note = |word: &Word| Scale::default().note(word, &mut Warnings::default()).ok();
    let is_same = |(one, two): (&Word, &Word)| {
        one.text == two.text || (statement.is("a") && note(one).is_some() && note(one) == note(two))
    };
    statement.is(words[0].text)
        && statement.words.len() == words.len()
        && statement.arguments().iter().zip(&words[1..]).all(is_same)
}

/// `name` as one word, in quotes if it needs them.
pub fn word_for(name: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || "_-.#".contains(character);
    if !name.is_empty() && name.chars().all(is_plain) {
        return name.into();
    }
    let escaped = name.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_ascii_control() => format!("\\x{:02x}", character as u8),
        _ => character.into(),
    });
    format!("\"{}\"", String::from_iter(escaped))
}

impl<'a> Statement<'a> {
    pub fn is(&self, command: &str) -> bool {
        self.words.first().is_some_and(|word| word.is(command))
    }

    pub fn is_any(&self, commands: &[&str]) -> bool {
        commands.iter().any(|command| self.is(command))
    }

    pub fn arguments(&self) -> &[Word<'a>] {
        self.words.get(1..).unwrap_or_default()
    }

    /// Its first argument as a name.
    pub fn name(&self) -> Option<String> {
        self.arguments().first().map(Word::name)
    }

    /// Its first argument as a number.
    pub fn number(&self) -> Option<f64> {
        let number = self.arguments().first()?.text.parse().ok();
        number.filter(|number: &f64| number.is_finite())
    }
}

impl Block<'_> {
    pub fn is(&self, kind: &str) -> bool {
        self.header.is(kind)
    }
}
