//! Reads the blocks of a song.

use super::MAX_SIZE;
use super::arguments::{Arguments, leading_integer, look_up};
use super::commands::{self, Statement};
use super::definitions;
use super::lexer::{Item, Lexer, Word};
use super::library::Library;
use super::problem::{Finding, Mistake, Parsed, Warnings};
use super::sample::{Load, Recordings, SampleBlock};
use super::scale::Scale;
use super::tracks::{Body, TrackId, Tracks};
use crate::sequencer::Score;
use crate::synth::{Asset, Instrument, Timbre, Waveform};

/// The most statements and brackets in a song.
const MAX_ITEMS: usize = 1 << 20;
/// How deep blocks may nest. Only two levels mean anything; the rest are skipped.
const DEEPEST: usize = 16;

#[derive(Clone, Copy)]
enum Block {
    Track,
    Group,
    Instrument,
    Wave,
    Sample,
}

const BLOCKS: &[(&str, Block)] = &[
    ("track", Block::Track),
    ("grp", Block::Group),
    ("instr", Block::Instrument),
    ("wave", Block::Wave),
    ("samp", Block::Sample),
    ("sample", Block::Sample),
];

/// Where statements stand, which decides the blocks that may stand among them.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Top,
    Track,
    Innermost,
}

pub fn parse(text: &str, load: Load) -> (Parsed<Score>, Warnings) {
    let mut parser = Parser {
        lexer: Lexer::new(text),
        items: 0,
        depth: 0,
        warnings: Warnings::default(),
        library: Library::new(),
        recordings: Recordings::new(load),
        scale: Scale::default(),
        tracks: Tracks::default(),
    };
    let body = match text.len() {
        ..=MAX_SIZE => parser.body(Level::Top, None, None),
        _ => Err(Finding {
            offset: 0,
            mistake: Mistake::TooLarge,
        }),
    };
    if body.is_ok() && parser.items == 0 {
        parser.warnings.add(|| Finding {
            offset: 0,
            mistake: Mistake::Empty,
        });
    }
    let score = body.and_then(|global| parser.tracks.link(global, parser.scale.size()));
    (score, parser.warnings)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    items: usize,
    depth: usize,
    warnings: Warnings,
    library: Library,
    recordings: Recordings<'a>,
    scale: Scale,
    tracks: Tracks,
}

impl<'a> Parser<'a> {
    /// The commands of the global track, a track or a group, whose bracket is at `open`.
    fn body(&mut self, level: Level, track: TrackId, open: Option<usize>) -> Parsed<Body> {
        let mut body = Body::default();
        while let Some(words) = self.next_statement(level, track, open)? {
            let mut arguments = Arguments::new(&words, &mut self.warnings);
            match commands::statement(&mut arguments, &self.library, &self.scale)? {
                Statement::Run(operation) => body.push(operation, words[0].offset),
                Statement::Call(group, owner) => body.push_call(group, owner, words[0].offset),
                Statement::Scale(scale) => self.scale = scale,
                Statement::Nothing => {}
            }
            arguments.finish();
        }
        Ok(body)
    }

    /// Hands `read` each statement of a definition.
    fn lines(
        &mut self,
        open: usize,
        mut read: impl FnMut(&mut Arguments, &mut Recordings) -> Parsed<()>,
    ) -> Parsed<()> {
        while let Some(words) = self.next_statement(Level::Innermost, None, Some(open))? {
            let mut arguments = Arguments::new(&words, &mut self.warnings);
            read(&mut arguments, &mut self.recordings)?;
            arguments.finish();
        }
        Ok(())
    }

    /// The next statement of the block that began at `open`, after reading any blocks before it.
    fn next_statement(
        &mut self,
        level: Level,
        track: TrackId,
        open: Option<usize>,
    ) -> Parsed<Option<Vec<Word<'a>>>> {
        loop {
            match (self.next_item()?, open) {
                (Some(Item::Statement(words)), _) => return Ok(Some(words)),
                (Some(Item::Open(offset)), _) => self.block(level, track, offset)?,
                (Some(Item::Close(_)), Some(_)) | (None, None) => return Ok(None),
                (Some(Item::Close(offset)), None) => {
                    return Err(Finding {
                        offset,
                        mistake: Mistake::StrayBracket,
                    });
                }
                (None, Some(offset)) => {
                    return Err(Finding {
                        offset,
                        mistake: Mistake::OpenBlock,
                    });
                }
            }
        }
    }

    fn next_item(&mut self) -> Parsed<Option<Item<'a>>> {
        let item = self.lexer.next_item()?;
        let too_many = |offset, what, max| {
            Err(Finding {
                offset,
                mistake: Mistake::TooMany { what, max },
            })
        };
        let offset = match &item {
            None => return Ok(None),
            Some(Item::Statement(words)) => words[0].offset,
            Some(Item::Open(offset)) => {
                self.depth += 1;
                *offset
            }
            Some(Item::Close(offset)) => {
                self.depth = self.depth.saturating_sub(1);
                *offset
            }
        };
        self.items += 1;
        if self.depth > DEEPEST {
            too_many(offset, "blocks inside each other", DEEPEST)
        } else if self.items > MAX_ITEMS {
            too_many(offset, "commands", MAX_ITEMS)
        } else {
            Ok(item)
        }
    }

    fn block(&mut self, level: Level, track: TrackId, open: usize) -> Parsed<()> {
        let outside = self.depth - 1;
        let words = match self.next_item()? {
            Some(Item::Statement(words)) => words,
            _ => vec![Word::empty(open)],
        };
        let allowed = match (level, look_up(BLOCKS, &words[0])) {
            (Level::Top, Some(block)) | (Level::Track, Some(block @ Block::Group)) => {
                return self.define(block, &words, track, open);
            }
            (Level::Top, None) => "blocks begin with track, grp, instr, wave or samp",
            (Level::Track, _) => "only \"[grp\" may stand in a track, so is a \"]\" missing above?",
            (Level::Innermost, _) => "no block may stand here, so is a \"]\" missing above?",
        };
        self.warnings.add(|| {
            words[0].finding(Mistake::UnknownBlock {
                name: words[0].quote(),
                allowed,
            })
        });
        while self.depth > outside {
            self.next_item()?.ok_or(Finding {
                offset: open,
                mistake: Mistake::OpenBlock,
            })?;
        }
        Ok(())
    }

    fn define(&mut self, block: Block, words: &[Word], track: TrackId, open: usize) -> Parsed<()> {
        let mut header = Arguments::new(words, &mut self.warnings);
        match block {
            Block::Track => {
                let wave = self.library.wave(&mut header)?;
                let number = number(&mut header, "track")?;
                let number = self.tracks.add_track(&words[0], number, header.word())?;
                header.finish();
                let body = self.body(Level::Track, Some(number), Some(open))?;
                self.tracks.set_track(number, wave, body, open);
            }
            Block::Group => {
                let number = number(&mut header, "group")?;
                header.finish();
                let body = self.body(Level::Innermost, track, Some(open))?;
                self.tracks.add_group(&words[0], track, number, body)?;
            }
            Block::Instrument => {
                let (name, mut instrument) = (
                    self.library.instruments.new_name(&mut header)?,
                    Instrument::default(),
                );
                header.finish();
                self.lines(open, |line, _| {
                    definitions::instrument_line(&mut instrument, line)
                })?;
                self.library
                    .instruments
                    .insert(name, Asset::fixed(instrument));
            }
            Block::Wave => {
                let (name, mut levels) = (self.library.new_wave_name(&mut header)?, Vec::new());
                header.finish();
                self.lines(open, |line, _| {
                    definitions::wave_line(&mut levels, line);
                    Ok(())
                })?;
                let wave = Waveform::new(&levels, None)
                    .map_err(|error| words[0].finding(Mistake::Frames("wave", error)))?;
                self.library
                    .waves
                    .insert(name, Timbre::Custom(Asset::fixed(wave)));
            }
            Block::Sample => {
                let (name, mut sample) = (
                    self.library.samples.new_name(&mut header)?,
                    SampleBlock::default(),
                );
                header.finish();
                self.lines(open, |line, recordings| sample.line(line, recordings))?;
                self.library.samples.insert(name, sample.finish(&words[0])?);
            }
        }
        Ok(())
    }
}

/// The number of a track or a group, if the next argument is one.
fn number(header: &mut Arguments, what: &'static str) -> Parsed<Option<u8>> {
    let Some(word) = header
        .peek()
        .filter(|word| leading_integer(word.text).is_some())
    else {
        return Ok(None);
    };
    let number = header.integer().try_into();
    number.map(Some).map_err(|_| {
        word.finding(Mistake::Number {
            what,
            found: word.quote(),
        })
    })
}
