//! A track's settings, and the patterns that it plays one after another.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::pattern::{LONGEST, Note, Pattern, drum_of, wait_of};
use super::syntax::{Block, Statement};
use crate::formats::blip::lexer::Word;

/// The commands that end a track's settings.
const PLAYING: &[&str] = &["a", "r", "m", "s", "t", "g", "x", "xb", "z", "|", "mark"];
/// After one of these, the steps of a track no longer say where it is.
const OFF_GRID: &[&str] = &["t", "stt", "tstepticks", "x", "xb", "z"];
/// The most sections that are laid out.
const MOST_SECTIONS: usize = 1 << 14;
/// Groups that nest deeper are not measured, which bounds the work for any text.
const DEEPEST_CALL: usize = 2;

/// A `[track` block.
pub struct Track<'a> {
    /// The name of its part.
    pub name: String,
    /// The groups that take no time and start a note. A track that has some is shown as a drum grid.
    pub kit: Vec<Drum>,
    /// What it plays, in order, for as far as that can be told in steps.
    pub sections: Vec<Section>,
    /// The section with which its loop begins, if it loops.
    pub loop_start: Option<usize>,
    pub(super) block: Block<'a>,
    /// How many of its statements set it up before anything plays.
    pub(super) settings: usize,
    /// Each with the section before which it stands.
    pub(super) markers: Vec<(usize, String)>,
    /// Whether all of it is calls, rests, markers and a loop.
    pub(super) is_arranged: bool,
    /// The groups that it can call: its own, then those at the top.
    pub(super) groups: Vec<Group<'a>>,
}

/// A sound of a drum kit.
#[derive(Clone, Debug)]
pub struct Drum {
    /// The name of its group.
    pub name: String,
    /// The instrument that it selects.
    pub instrument: Option<String>,
}

/// A stretch of a track: a call of a pattern, a rest, or notes that stand in the track itself.
#[derive(Clone, Debug)]
pub struct Section {
    /// In units from the start of the song.
    pub start: u32,
    /// In units.
    pub length: u32,
    /// The name of the group that it calls.
    pub name: Option<String>,
    pub(super) source: Source,
    /// `None` if it is read-only.
    pub(super) pattern: Option<Rc<Pattern>>,
}

/// Where the statements of a section stand.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// In this one of the track's groups, which is called by this word.
    Group(usize, String),
    /// It is this one of the track's statements, a wait.
    Rest(usize),
    /// It is these of the track's statements.
    Inline(Range<usize>),
}

#[derive(Clone)]
pub(super) struct Group<'a> {
    /// Its name, or else its number.
    pub name: String,
    pub number: usize,
    pub is_own: bool,
    pub block: Rc<Block<'a>>,
}

pub(super) fn all<'a>(top: &Block<'a>) -> Vec<Track<'a>> {
    let (shared, mut numbers) = (groups_in(top, false), Vec::new());
    let blocks = top.blocks.iter().filter(|block| block.is("track"));
    let has_scale = |block: &Block| {
        block
            .statements
            .iter()
            .any(|statement| statement.is("octave"))
    };
    let inner = top
        .blocks
        .iter()
        .flat_map(|block| std::iter::once(block).chain(&block.blocks));
    let knows_notes = !std::iter::once(top).chain(inner).any(has_scale);
    let track = |block: &Block<'a>| {
        let (given, name) = number_and_name(block.header.arguments().get(1..).unwrap_or_default());
        let number = claim(given, &mut numbers);
        let groups = groups_in(block, true)
            .into_iter()
            .chain(shared.iter().cloned())
            .collect();
        Track::new(
            name.unwrap_or_else(|| format!("track{number}")),
            block,
            groups,
            knows_notes,
        )
    };
    blocks.map(track).collect()
}

/// What the last words of a header give.
fn number_and_name(words: &[Word]) -> (Option<usize>, Option<String>) {
    let number = words.first().and_then(|word| word.text.parse().ok());
    (
        number,
        words.get(usize::from(number.is_some())).map(Word::name),
    )
}

impl Group<'_> {
    pub fn is_called(&self, name: &str) -> bool {
        self.name == name || name.parse() == Ok(self.number)
    }
}

/// The number that is given, or else the lowest that is free.
fn claim(given: Option<usize>, taken: &mut Vec<usize>) -> usize {
    let number = given.or_else(|| (0..).find(|number| !taken.contains(number)));
    taken.extend(number);
    number.unwrap_or_default()
}

fn groups_in<'a>(block: &Block<'a>, is_own: bool) -> Vec<Group<'a>> {
    let mut numbers = Vec::new();
    let group = |block: &Block<'a>| {
        let (given, name) = number_and_name(block.header.arguments());
        let number = claim(given, &mut numbers);
        Group {
            name: name.unwrap_or_else(|| number.to_string()),
            number,
            is_own,
            block: Rc::new(block.clone()),
        }
    };
    block
        .blocks
        .iter()
        .filter(|block| block.is("grp"))
        .map(group)
        .collect()
}

impl<'a> Track<'a> {
    fn new(name: String, block: &Block<'a>, groups: Vec<Group<'a>>, knows_notes: bool) -> Self {
        let is_drum = |group: &&Group| {
            let has = |commands| group.block.statements.iter().any(|it| it.is_any(commands));
            group.is_own && has(&["a"]) && !has(&["s", "g"]) && !has(OFF_GRID)
        };
        let drum = |group: &Group| Drum {
            name: group.name.clone(),
            instrument: group
                .block
                .statements
                .iter()
                .rfind(|it| it.is("i"))
                .and_then(Statement::name),
        };
        let mut track = Self {
            name,
            kit: groups.iter().filter(is_drum).map(drum).collect(),
            sections: Vec::new(),
            loop_start: None,
            settings: block
                .statements
                .iter()
                .take_while(|it| !it.is_any(PLAYING))
                .count(),
            block: Block {
                header: block.header.clone(),
                range: block.range.clone(),
                statements: block.statements.clone(),
                blocks: Vec::new(),
            },
            markers: Vec::new(),
            is_arranged: true,
            groups,
        };
        let is_on_grid = !block.statements[..track.settings]
            .iter()
            .any(|it| it.is_any(OFF_GRID));
        let is_laid_out = is_on_grid && track.lay_out().is_some();
        track.is_arranged &= is_laid_out;
        if !knows_notes {
            track
                .sections
                .iter_mut()
                .for_each(|section| section.pattern = None);
        }
        track
    }

    /// The notes that can be edited, in order, with times from the start of the song.
    pub fn notes(&self) -> impl Iterator<Item = Note> {
        self.sections.iter().flat_map(|section| {
            let notes = section.pattern.iter().flat_map(|pattern| pattern.notes());
            notes.map(|note| Note {
                start: section.start + note.start,
                ..note
            })
        })
    }

    /// The place of the section that holds a time.
    pub fn section_at(&self, time: u32) -> Option<usize> {
        let place = self
            .sections
            .partition_point(|section| section.start + section.length <= time);
        (place < self.sections.len()).then_some(place)
    }

    /// The names of the groups that are `length` long, and so fit into such a column.
    pub fn patterns_of_length(&self, length: u32) -> impl Iterator<Item = &str> {
        let fits = move |place: &usize| {
            self.groups[*place].is_own && self.length_of(*place, 0) == Some(length)
        };
        (0..self.groups.len())
            .filter(fits)
            .map(|place| self.groups[place].name.as_str())
    }

    pub(super) fn end(&self) -> u32 {
        self.sections
            .last()
            .map_or(0, |last| last.start + last.length)
    }

    /// Finds the sections. `None` means that it has given up before the end.
    fn lay_out(&mut self) -> Option<()> {
        let (count, mut place, mut loop_start) = (self.block.statements.len(), self.settings, 0);
        let mut patterns = HashMap::new();
        while place < count {
            let statements = &self.block.statements[place..];
            let is_note =
                |it: &Statement| it.is_any(&["a", "r", "m"]) || drum_of(it, &self.kit).is_some();
            let run = statements
                .iter()
                .take_while(|it| is_note(it) || it.is_any(&["s", "|"]))
                .count();
            let (statement, mut taken) = (&statements[0], 1);
            if statements[..run].iter().any(is_note) {
                let length = self.length_of_statements(&statements[..run], true, 0)?;
                let pattern = Pattern::read(&statements[..run], &self.kit).map(Rc::new);
                self.add(length, None, Source::Inline(place..place + run), pattern)?;
                (self.is_arranged, taken) = (false, run);
            } else if statement.is("s") {
                let rest = Pattern::rest(wait_of(statement)?, &self.kit);
                self.add(rest.length, None, Source::Rest(place), Some(Rc::new(rest)))?;
            } else if statement.is("g") {
                let (group, times) = self.called_by(statement, true)?;
                let source = Source::Group(group, statement.words[1].name());
                let (length, pattern) = patterns.entry(group).or_insert_with(|| {
                    let pattern = Pattern::read(&self.groups[group].block.statements, &self.kit);
                    (self.length_of(group, 0), pattern.map(Rc::new))
                });
                for _ in 0..times {
                    let name = Some(self.groups[group].name.clone());
                    self.add((*length)?, name, source.clone(), pattern.clone())?;
                }
            } else if statement.is("mark") {
                self.markers.push((self.sections.len(), statement.name()?));
            } else if statement.is("xb") {
                loop_start = self.sections.len();
            } else if statement.is("x") && statement.words.len() == 1 {
                self.loop_start = Some(loop_start);
                return (place + 1 == count).then_some(());
            } else if statement.is_any(OFF_GRID) {
                return None;
            } else {
                self.is_arranged = false;
            }
            place += taken;
        }
        Some(())
    }

    fn add(
        &mut self,
        length: u32,
        name: Option<String>,
        source: Source,
        pattern: Option<Rc<Pattern>>,
    ) -> Option<()> {
        let start = self.end();
        if length == 0 {
            self.is_arranged = false;
        } else {
            self.sections.push(Section {
                start,
                length,
                name,
                source,
                pattern,
            });
        }
        (start + length <= LONGEST && self.sections.len() <= MOST_SECTIONS).then_some(())
    }

    /// The group that a `g` calls, and how often. Only a call in the track sees its own groups.
    fn called_by(&self, call: &Statement, sees_own: bool) -> Option<(usize, u32)> {
        let name = call.name()?;
        let is_number = |text: &&str| text.parse::<u8>().is_ok();
        let (name, is_own, is_shared) = match name.strip_suffix('g').filter(is_number) {
            Some(number) => (number, false, true),
            None => (
                name.as_str(),
                sees_own,
                !sees_own || !is_number(&name.as_str()),
            ),
        };
        let is_meant =
            |group: &Group| group.is_called(name) && if group.is_own { is_own } else { is_shared };
        let times = call
            .words
            .get(2)
            .map_or(Some(1), |word| word.text.parse().ok())?;
        let group = self.groups.iter().position(is_meant)?;
        (1..=MOST_SECTIONS as u32)
            .contains(&times)
            .then_some((group, times))
    }

    fn length_of(&self, group: usize, depth: usize) -> Option<u32> {
        let Group { block, is_own, .. } = &self.groups[group];
        self.length_of_statements(&block.statements, *is_own, depth)
    }

    fn length_of_statements(
        &self,
        statements: &[Statement],
        sees_own: bool,
        depth: usize,
    ) -> Option<u32> {
        let mut lengths = HashMap::new();
        statements.iter().try_fold(0_u32, |sum, statement| {
            let length = if statement.is("s") {
                wait_of(statement)?
            } else if statement.is("g") && depth < DEEPEST_CALL {
                let (group, times) = self.called_by(statement, sees_own)?;
                let length = lengths
                    .entry(group)
                    .or_insert_with(|| self.length_of(group, depth + 1));
                (*length)?.checked_mul(times)?
            } else {
                (!statement.is("g") && !statement.is_any(OFF_GRID)).then_some(0)?
            };
            sum.checked_add(length).filter(|&sum| sum <= LONGEST)
        })
    }
}

impl Section {
    /// Whether a piano roll can express all that it does.
    pub fn is_editable(&self) -> bool {
        self.pattern.is_some()
    }
}
