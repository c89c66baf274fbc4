//! The notes of a song's patterns, as they are written. Those that its modules make are not known.

use std::collections::{BTreeMap, HashMap, HashSet};

use blipkit_core::music::Note;

use super::data::Step;
use crate::event::{Event, TRACKS, effects, notes};
use crate::file::{Block, Score};

/// The most cells that are looked at. Clones multiply them, so a small file could have any number.
const MAX_CELLS: usize = 1 << 21;
/// The MIDI key of the tracker's note 1, which is C0.
const LOWEST_KEY: f32 = 12.0;
/// The value with which `SET_PITCH` plays C0. It falls by 256 for each semitone.
const LOWEST_PITCH: f32 = 30_720.0;

/// The event that starts or ends a note, and its line. The end of a pattern is an empty event.
type Cell = (i32, Event);

/// The notes of the first pass, and the names of the modules that play them.
pub(super) fn list(
    score: &Score,
    steps: &[Step],
    step_of_line: &[Option<usize>],
) -> (Vec<Note>, Vec<String>) {
    let run_ends = run_ends(steps);
    let timed = |(start, end): (Cell, Cell)| {
        let first = (*step_of_line.get(usize::try_from(start.0).ok()?)?)?;
        let step = &steps[first];
        let time = step.seconds + delay(start.1, step)?;
        let last = first.saturating_add((end.0.saturating_sub(start.0)) as usize);
        // A jump ends a note too.
        let mut end = match steps[..=run_ends[first]].get(last) {
            Some(step) => step.seconds + delay(end.1, step).unwrap_or(0.0),
            None => steps[run_ends[first]].seconds + steps[run_ends[first]].duration(),
        };
        if start.1.effect == effects::CUT {
            end = end.min(step.seconds + ticks(start.1, step));
        }
        Some(note(start.1, time, (end - time).max(0.0)))
    };
    let mut notes: Vec<Note> = written(score).into_iter().filter_map(timed).collect();

    let mut parts: BTreeMap<u32, u32> = notes.iter().map(|note| (note.part, 0)).collect();
    let (mut names, mut taken) = (Vec::new(), HashSet::new());
    for (&module, part) in &mut parts {
        let mut name = score.modules[module as usize].clone().unwrap_or_default();
        while name.is_empty() || !taken.insert(name.clone()) {
            name = format!("{name} {module}").trim_start().to_owned();
        }
        *part = names.len() as u32;
        names.push(name);
    }
    notes
        .iter_mut()
        .for_each(|note| note.part = parts[&note.part]);
    (notes, names)
}

/// The start and the end of each note, whether or not the song comes to its line.
fn written(score: &Score) -> Vec<(Cell, Cell)> {
    let starts_note = |event: Event| {
        let module = usize::from(event.module).checked_sub(1);
        matches!(event.note, 1..notes::NOTE_OFF | notes::SET_PITCH)
            && event.effect != effects::SLIDE_TO_NOTE
            && module.is_some_and(|module| matches!(score.modules.get(module), Some(Some(_))))
    };
    let is_ending = |event: Event| (notes::NOTE_OFF..=notes::CLEAN_SYNTHS).contains(&event.note);
    let never = (i32::MAX, Event::default());
    let (mut written, mut silences) = (Vec::<(Cell, Cell)>::new(), Vec::new());
    let (mut scanned, mut held, mut cells_left) = (HashMap::new(), HashMap::new(), MAX_CELLS);
    for block in &score.blocks {
        let scan = || block.cells_where(|event| starts_note(event) || is_ending(event));
        let cells = scanned.entry(block.source).or_insert_with(scan);
        let Some(left) = cells_left.checked_sub(cells.len()) else {
            break;
        };
        cells_left = left;
        let mut sounding: [Option<usize>; TRACKS as usize] =
            held.remove(&block.supertrack()).unwrap_or_default();
        for &(line, track, event) in &*cells {
            let cell = (block.x + line, event);
            if is_ending(event) && event.note != notes::NOTE_OFF {
                silences.push(cell);
            } else if let Some(index) = sounding[track].take() {
                written[index].1 = cell;
            }
            if starts_note(event) {
                sounding[track] = Some(written.len());
                written.push((cell, never));
            }
        }
        if block.holds_notes {
            held.insert(block.supertrack(), sounding);
        } else {
            (sounding.iter().flatten()).for_each(|&index| written[index].1 = end_of(block));
        }
    }
    silences.sort_by_key(|cell| cell.0);
    for (start, end) in &mut written {
        let next = silences.get(silences.partition_point(|cell| cell.0 <= start.0));
        *end = next.copied().filter(|next| next.0 < end.0).unwrap_or(*end);
    }
    written.retain(|(start, end)| start.0 <= end.0);
    written
}

fn end_of(block: &Block) -> Cell {
    (block.x + block.lines, Event::default())
}

/// For each step, the last one that follows it without a jump.
fn run_ends(steps: &[Step]) -> Vec<usize> {
    let runs = steps.chunk_by(|step, next| next.line == step.line + 1);
    let mut ends = Vec::with_capacity(steps.len());
    runs.for_each(|run| ends.extend(std::iter::repeat_n(ends.len() + run.len() - 1, run.len())));
    ends
}

/// The seconds into its line at which an event happens, unless the line is over by then.
fn delay(event: Event, step: &Step) -> Option<f64> {
    let fine = effects::FINE_DELAYS;
    let seconds = match event.effect {
        effects::DELAY => ticks(event, step),
        effect if fine.contains(&effect) => {
            step.duration() * f64::from(effect - fine.start) / fine.len() as f64
        }
        _ => 0.0,
    };
    (seconds < step.duration() * 0.999).then_some(seconds)
}

/// The seconds in the ticks that an effect's value gives.
fn ticks(event: Event, step: &Step) -> f64 {
    step.duration() * f64::from(event.value & 31) / f64::from(step.tempo.ticks_per_line)
}

/// The note whose part is still the number of its module.
fn note(event: Event, time: f64, duration: f64) -> Note {
    let semitones = match event.note {
        notes::SET_PITCH => (LOWEST_PITCH - f32::from(event.value)) / 256.0,
        note => f32::from(note - 1),
    };
    Note {
        time,
        duration,
        key: (LOWEST_KEY + semitones).max(0.0),
        velocity: match event.velocity {
            0 => 1.0,
            velocity => f32::from(velocity.min(129) - 1) / 128.0,
        },
        part: u32::from(event.module - 1),
    }
}
