//! The check of a song: its settings and patterns here, its modules in `module`.

use super::chunks::{Chunk, chunks};
use super::module::ModuleCheck;
use super::score::{Block, MAX_BPM, Score, Settings};
use super::{BadFile, Checked, MAX_LINES, MAX_MODULES, MAX_PATTERNS, at_most};
use crate::event::{Event, TRACKS};

pub const SIGNATURE: &[u8] = b"SVOX\0\0\0\0";

/// The flag of a pattern whose notes go on after its end.
const HOLDS_NOTES: i32 = 2;

/// One entry of the table of patterns.
#[derive(Clone, Copy, Default)]
struct Entry<'a> {
    parent: Option<usize>,
    cells: &'a [u8],
    has_icon: bool,
    holds_notes: bool,
    lines: i32,
    // The library carries these over from one entry to the next.
    tracks: i32,
    x: i32,
    y: i32,
    flags: i32,
}

#[derive(Default)]
struct SongCheck<'a> {
    settings: Settings,
    entry: Entry<'a>,
    patterns: Vec<Entry<'a>>,
    module: ModuleCheck<'a>,
    /// The name of each entry of the table of modules, unless it is empty.
    modules: Vec<Option<String>>,
    last_linked: i32,
}

/// `depth` is the number of modules that the song is inside.
pub fn check(bytes: &[u8], depth: usize) -> Checked<Score<'_>> {
    if !bytes.starts_with(SIGNATURE) {
        return Err(BadFile::not("a .sunvox file", bytes));
    }
    let mut song = SongCheck::default();
    let mut complete = false;
    for chunk in chunks(bytes) {
        let chunk = chunk?;
        song.read_setting(chunk)?;
        song.read_pattern(chunk)?;
        complete = chunk.id == b"SEND";
        if complete {
            song.end_module(chunk)?;
        } else {
            song.module.read(chunk, depth)?;
        }
    }
    if !complete {
        return Err(BadFile::Truncated(
            "it does not end with a whole module".into(),
        ));
    }
    // Nothing counts the modules, so only a link shows that the last ones are gone.
    if song.last_linked as usize >= song.modules.len() {
        return Err(BadFile::Truncated(format!(
            "module {} is linked to, but missing",
            song.last_linked
        )));
    }
    let blocks = song.blocks();
    Score::new(song.settings, blocks, song.modules)
}

impl<'a> SongCheck<'a> {
    fn read_setting(&mut self, chunk: Chunk) -> Checked<()> {
        let settings = &mut self.settings;
        match chunk.id {
            b"NAME" if !chunk.payload.is_empty() => {
                settings.name = String::from_utf8_lossy(chunk.text()?).into_owned();
            }
            b"BPM " => settings.bpm = chunk.number_in(0..=MAX_BPM.into())? as u16,
            b"SPED" => settings.ticks_per_line = chunk.number_in(0..=255)? as u8,
            b"TGRD" => settings.lines_per_beat = chunk.number()?,
            b"TGD2" => settings.beats_per_bar = chunk.number()?,
            b"REPS" => settings.restart_line = chunk.number_in(-2 * MAX_LINES..=2 * MAX_LINES)?,
            b"TIME" => drop(chunk.number_in(-2 * MAX_LINES..=2 * MAX_LINES)?),
            b"GVOL" => drop(chunk.number_in(0..=0xFFFF)?),
            b"JAMD" => settings.jump_mode = chunk.number()? as u16,
            b"FLGS" => settings.has_supertracks |= chunk.number()? & 1 != 0,
            b"STMT" => settings.muted_supertracks = chunk.numbers().take(2).collect(),
            _ => {}
        }
        Ok(())
    }

    fn read_pattern(&mut self, chunk: Chunk<'a>) -> Checked<()> {
        let entry = &mut self.entry;
        match chunk.id {
            b"PDTA" => entry.cells = chunk.payload,
            b"PCHN" => entry.tracks = chunk.number_in(1..=TRACKS)?,
            b"PLIN" => entry.lines = chunk.number_in(1..=MAX_LINES)?,
            b"PXXX" => entry.x = chunk.number_in(-MAX_LINES..=MAX_LINES)?,
            b"PYYY" => entry.y = chunk.number_in(-MAX_LINES..=MAX_LINES)?,
            b"PPAR" => entry.parent = Some(chunk.number_in(0..=MAX_PATTERNS as i32)? as usize),
            b"PFFF" => entry.flags = chunk.number()?,
            b"PFLG" => entry.holds_notes = chunk.numbers().any(|flags| flags & HOLDS_NOTES != 0),
            b"PICO" => entry.has_icon = chunk.at_least(32).map(|_| true)?,
            b"PFGC" | b"PBGC" => drop(chunk.at_least(3)?),
            b"PEND" => {
                let size = entry.tracks as usize * entry.lines as usize * size_of::<Event>();
                if entry.cells.len() < size || (entry.lines > 0 && !(entry.has_icon && size > 0)) {
                    return Err(chunk.damaged("ends a pattern that lacks part of its data"));
                }
                entry.cells = &entry.cells[..size];
                self.patterns.push(*entry);
                (entry.parent, entry.cells, entry.has_icon, entry.lines) = (None, &[], false, 0);
                at_most(MAX_PATTERNS, "patterns", self.patterns.len())?;
            }
            _ => {}
        }
        Ok(())
    }

    fn end_module(&mut self, end: Chunk) -> Checked<()> {
        let module = std::mem::take(&mut self.module);
        module.finish(end, self.modules.is_empty())?;
        self.last_linked = self.last_linked.max(module.last_linked());
        self.modules.push(module.name());
        at_most(MAX_MODULES, "modules", self.modules.len())
    }

    /// The patterns that are on the timeline. The library drops a clone of nothing.
    fn blocks(&self) -> Vec<Block<'a>> {
        let block = |(number, entry): (usize, &Entry)| {
            let source = entry.parent.unwrap_or(number);
            let content = self.patterns.get(source)?;
            (content.lines > 0 && content.parent.is_none()).then_some(Block {
                source,
                cells: content.cells,
                tracks: content.tracks,
                lines: content.lines,
                holds_notes: content.holds_notes && self.settings.has_supertracks,
                x: entry.x,
                y: entry.y,
                flags: entry.flags,
            })
        };
        self.patterns.iter().enumerate().filter_map(block).collect()
    }
}
