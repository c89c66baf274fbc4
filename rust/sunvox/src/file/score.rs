//! What a song's file says about time: its tempo, its patterns, and the cells that steer it.

use std::collections::HashMap;

use super::{Checked, at_most};
use crate::event::{Event, effects, notes};

pub const MAX_BPM: u16 = 16_000;
/// Clones multiply cues, so a small file could ask for any number of them.
const MAX_CUES: usize = 1 << 20;

const MUTED: i32 = 1 << 3;
const SOLO: i32 = 1 << 4;

/// The speed of a song. A beat is 24 ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tempo {
    pub bpm: u16,
    pub ticks_per_line: u8,
}

/// A cell that steers the song.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cue {
    Bpm(u16),
    TicksPerLine(u8),
    Stop,
    /// What a later jump counts from.
    JumpMode(u16),
    Jump {
        lines: u16,
        pattern_x: i32,
    },
}

/// A song's own settings, each 0 until the file gives it.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub name: String,
    pub bpm: u16,
    pub ticks_per_line: u8,
    pub lines_per_beat: i32,
    pub beats_per_bar: i32,
    pub restart_line: i32,
    pub jump_mode: u16,
    pub has_supertracks: bool,
    pub muted_supertracks: Vec<i32>,
}

/// A pattern or a clone on the timeline.
pub struct Block<'a> {
    /// The entry that owns the cells.
    pub source: usize,
    pub cells: &'a [u8],
    pub tracks: i32,
    pub lines: i32,
    pub x: i32,
    pub y: i32,
    pub flags: i32,
    /// Whether its notes go on into the next pattern of its supertrack.
    pub holds_notes: bool,
}

pub struct Score<'a> {
    pub settings: Settings,
    pub lines: i32,
    /// The patterns that are heard, in the order of their starts.
    pub blocks: Vec<Block<'a>>,
    /// The name of each entry of the table of modules, unless it is empty.
    pub modules: Vec<Option<String>>,
    /// By line, and within a line in the order in which the library plays them.
    cues: Vec<(i32, Cue)>,
}

impl<'a> Score<'a> {
    pub(super) fn new(
        settings: Settings,
        mut blocks: Vec<Block<'a>>,
        modules: Vec<Option<String>>,
    ) -> Checked<Self> {
        blocks.sort_by_key(|block| (block.x, block.lines));
        let has_solo = blocks.iter().any(|block| block.flags & SOLO != 0);
        let lines = (blocks.iter().map(|block| block.x + block.lines)).fold(0, i32::max);
        blocks.retain(|block| {
            block.flags & MUTED == 0
                && (!has_solo || block.flags & SOLO != 0)
                && !settings.mutes(block.supertrack())
        });
        let mut scanned = HashMap::new();
        let mut cues = Vec::new();
        for block in &blocks {
            let steering = scanned
                .entry(block.source)
                .or_insert_with(|| block.cells_where(|event| cues_of(event, 0).next().is_some()));
            at_most(
                MAX_CUES,
                "tempo changes and jumps",
                cues.len() + steering.len(),
            )?;
            cues.extend(steering.iter().flat_map(|&(line, _, event)| {
                cues_of(event, block.x).map(move |cue| (block.x + line, cue))
            }));
        }
        cues.sort_by_key(|&(line, _)| line);
        Ok(Self {
            settings,
            lines,
            blocks,
            modules,
            cues,
        })
    }

    /// The tempo before any line has played.
    pub fn first_tempo(&self) -> Tempo {
        let Settings {
            bpm,
            ticks_per_line,
            ..
        } = self.settings;
        Tempo {
            bpm: if bpm == 0 { 125 } else { bpm },
            ticks_per_line: if ticks_per_line == 0 {
                6
            } else {
                ticks_per_line
            },
        }
    }

    pub fn cues_on(&self, line: i32) -> impl Iterator<Item = Cue> {
        let first = self.cues.partition_point(|cue| cue.0 < line);
        self.cues[first..]
            .iter()
            .take_while(move |cue| cue.0 == line)
            .map(|cue| cue.1)
    }
}

impl Settings {
    fn mutes(&self, supertrack: i32) -> bool {
        let word = self.muted_supertracks.get(supertrack as usize / 32);
        self.has_supertracks && word.is_some_and(|word| word >> (supertrack % 32) & 1 != 0)
    }
}

impl Block<'_> {
    /// The row of the timeline on which it lies.
    pub fn supertrack(&self) -> i32 {
        ((self.y + 16) / 32).max(0)
    }

    /// The line, the track and the event of each cell that is wanted, in the order of playing.
    pub fn cells_where(&self, is_wanted: impl Fn(Event) -> bool) -> Vec<(i32, usize, Event)> {
        let events = self
            .cells
            .as_chunks()
            .0
            .iter()
            .map(|cell| Event::from_bytes(*cell));
        (0..)
            .zip(events)
            .filter(|&(_, event)| is_wanted(event))
            .map(|(index, event)| (index / self.tracks, (index % self.tracks) as usize, event))
            .collect()
    }
}

fn cues_of(event: Event, pattern_x: i32) -> impl Iterator<Item = Cue> {
    let effect = match (event.effect, event.value) {
        (effects::SPEED, ticks @ 0..32) => Some(Cue::TicksPerLine(ticks.max(1) as u8)),
        // These only change the tracker's grid.
        (effects::SPEED, 0xF000..0xF200) => None,
        (effects::SPEED | effects::BPM, bpm) => Some(Cue::Bpm(bpm.clamp(1, MAX_BPM))),
        (effects::STOP, _) => Some(Cue::Stop),
        (effects::JUMP, lines) => Some(Cue::Jump { lines, pattern_x }),
        (effects::JUMP_MODE, mode) => Some(Cue::JumpMode(mode)),
        _ => None,
    };
    effect
        .into_iter()
        .chain((event.note == notes::STOP).then_some(Cue::Stop))
}
