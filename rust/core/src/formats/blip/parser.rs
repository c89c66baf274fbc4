//! Reads the blocks of a song.

use super::arguments::{Arguments, leading_integer, look_up};
use super::commands::{self, Statement};
use super::definitions;
use super::help::Place;
use super::lexer::{Item, Lexer, Word};
use super::library::Library;
use super::limits::{DEEPEST_BLOCK, MAX_COMMANDS};
use super::linker::{Body, Linker, TrackId};
use super::patch::patch_line;
use super::problem::Mistake;
use super::sample::{Recordings, SampleBlock};
use super::scale::Scale;
use crate::sequencer::Score;
use crate::sequencer::script::{Cue, Operation};
use crate::synth::{Asset, FmPatch, Instrument, Timbre, Waveform};
use crate::text::{self, Finding, Load, Parsed, Warnings};

#[derive(Clone, Copy)]
enum Block {
    Track,
    Group,
    Instrument,
    Wave,
    Sample,
    Patch,
}

const BLOCKS: &[(&str, Block)] = &[
    ("track", Block::Track),
    ("grp", Block::Group),
    ("instr", Block::Instrument),
    ("wave", Block::Wave),
    ("fm", Block::Patch),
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
        linker: Linker::default(),
    };
    let body = text::check_size(text.len()).and_then(|()| parser.body(Level::Top, None, None));
    if body.is_ok() && parser.items == 0 {
        parser.warnings.add(|| Finding::new(0, Mistake::Empty));
    }
    let score = body.and_then(|global| {
        parser
            .linker
            .link(global, parser.scale.size(), &mut parser.warnings)
    });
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
    linker: Linker,
}

impl<'a> Parser<'a> {
    /// The commands of the global track, a track or a group, whose bracket is at `open`.
    fn body(&mut self, level: Level, track: TrackId, open: Option<usize>) -> Parsed<Body> {
        let mut body = Body::default();
        // The `x` or `z` that nothing gets past, until the next command has been warned of.
        let mut dead_end: Option<Word> = None;
        while let Some(words) = self.next_statement(level, track, open)? {
            let (command, offset) = (words[0], words[0].offset);
            let mut arguments = Arguments::new(Place::Track, &words, &mut self.warnings);
            let statement = commands::statement(&mut arguments, &self.library, &self.scale)?;
            match statement {
                Statement::Run(Operation::Cue(Cue::BarLine))
                | Statement::Scale(_)
                | Statement::Nothing => {}
                Statement::Run(Operation::Loop | Operation::Stop) => dead_end = Some(command),
                _ => {
                    if let Some(end) = dead_end.take() {
                        arguments.warn(command, || Mistake::Unreachable(end.quote()));
                    }
                }
            }
            match statement {
                Statement::Run(operation) => body.push(operation, offset),
                Statement::Send(commands) => {
                    for command in commands {
                        body.push(Operation::Send(command), offset);
                    }
                }
                Statement::Marker(name) => body.push(self.linker.marker(name), offset),
                Statement::Call(callee, count) => {
                    spend(&mut self.items, count - 1, offset)?;
                    let call = self.linker.call(callee, track);
                    (0..count).for_each(|_| body.push(call.clone(), offset));
                }
                Statement::Repeat(count) => {
                    spend(&mut self.items, body.section_len() * (count - 1), offset)?;
                    body.repeat_section(count);
                }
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
        place: Place,
        open: usize,
        mut read: impl FnMut(&mut Arguments, &mut Recordings) -> Parsed<()>,
    ) -> Parsed<()> {
        while let Some(words) = self.next_statement(Level::Innermost, None, Some(open))? {
            let mut arguments = Arguments::new(place, &words, &mut self.warnings);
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
                    return Err(Finding::new(offset, Mistake::StrayBracket));
                }
                (None, Some(offset)) => {
                    return Err(Finding::new(offset, Mistake::OpenBlock));
                }
            }
        }
    }

    fn next_item(&mut self) -> Parsed<Option<Item<'a>>> {
        let item = self.lexer.next_item()?;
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
        if self.depth > DEEPEST_BLOCK {
            let (what, max) = ("blocks inside each other", DEEPEST_BLOCK);
            return Err(Finding::new(offset, Mistake::TooMany { what, max }));
        }
        spend(&mut self.items, 1, offset).map(|()| item)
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
            (Level::Top, None) => "blocks begin with track, grp, instr, wave, fm or samp",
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
            self.next_item()?
                .ok_or(Finding::new(open, Mistake::OpenBlock))?;
        }
        Ok(())
    }

    fn define(&mut self, block: Block, words: &[Word], track: TrackId, open: usize) -> Parsed<()> {
        let mut header = Arguments::new(Place::Block, words, &mut self.warnings);
        match block {
            Block::Track => {
                let wave = self.library.wave(&mut header)?;
                let number = number(&mut header, "track")?;
                let number = self.linker.add_track(&words[0], number, header.word())?;
                header.finish();
                let body = self.body(Level::Track, Some(number), Some(open))?;
                self.linker.set_track(number, wave, body, open);
            }
            Block::Group => {
                let number = number(&mut header, "group")?;
                let name = header
                    .word()
                    .and(words.get(1 + usize::from(number.is_some())).copied());
                header.finish();
                let body = self.body(Level::Innermost, track, Some(open))?;
                self.linker
                    .add_group(&words[0], track, number, name, body)?;
            }
            Block::Instrument => {
                let (name, mut instrument) = (
                    self.library.instruments.new_name(&mut header)?,
                    Instrument::default(),
                );
                header.finish();
                self.lines(Place::Instrument, open, |line, _| {
                    definitions::instrument_line(&mut instrument, line)
                })?;
                self.library
                    .instruments
                    .insert(name, Asset::fixed(instrument));
            }
            Block::Wave => {
                let (name, mut levels) = (self.library.new_wave_name(&mut header)?, Vec::new());
                header.finish();
                self.lines(Place::Wave, open, |line, _| {
                    definitions::wave_line(&mut levels, line);
                    Ok(())
                })?;
                let wave = Waveform::new(&levels, None)
                    .map_err(|error| words[0].finding(Mistake::Frames("wave", error)))?;
                self.library
                    .waves
                    .insert(name, Timbre::Custom(Asset::fixed(wave)));
            }
            Block::Patch => {
                let (name, mut patch) =
                    (self.library.new_wave_name(&mut header)?, FmPatch::default());
                header.finish();
                self.lines(Place::Patch, open, |line, _| patch_line(&mut patch, line))?;
                self.library
                    .waves
                    .insert(name, Timbre::Fm(Asset::fixed(patch)));
            }
            Block::Sample => {
                let (name, mut sample) = (
                    self.library.samples.new_name(&mut header)?,
                    SampleBlock::default(),
                );
                header.finish();
                self.lines(Place::Sample, open, |line, recordings| {
                    sample.line(line, recordings)
                })?;
                self.library.samples.insert(name, sample.finish(&words[0])?);
            }
        }
        Ok(())
    }
}

/// Counts commands toward the limit. Those of a repeat count as if written out.
fn spend(items: &mut usize, count: usize, offset: usize) -> Parsed<()> {
    *items += count;
    if *items > MAX_COMMANDS {
        let (what, max) = ("commands", MAX_COMMANDS);
        return Err(Finding::new(offset, Mistake::TooMany { what, max }));
    }
    Ok(())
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
