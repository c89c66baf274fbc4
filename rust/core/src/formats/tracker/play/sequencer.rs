//! Walks through orders, rows and ticks, and obeys the effects that steer the whole song.

use super::recall;
use crate::formats::tracker::module::{Format, Module, Order};
use crate::formats::tracker::pattern::{Cell, Effect, nibbles};

/// A row of a module, as a tracker shows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    /// The place in the order list, from 0.
    pub order: u16,
    /// The row of that order's pattern, from 0.
    pub row: u16,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Tick {
    /// Counts from 0 in each repetition of the row.
    pub index: u16,
    /// Whether a row delay is repeating the row.
    pub is_repeat: bool,
    pub speed: u8,
    pub seconds: f64,
}

impl Tick {
    pub fn starts_row(&self) -> bool {
        self.index == 0 && !self.is_repeat
    }
}

#[derive(Clone, Debug)]
pub struct Sequencer {
    course: Course,
    /// The row that is playing, with `Sxy` decoded and the memories of S3M filled in.
    cells: Vec<Cell>,
    memories: Vec<Memory>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Course {
    /// The first order of the subsong.
    start: u16,
    place: Place,
    next: Place,
    /// Whether a jump, a break or the pattern's end leads to the next row.
    leaves_pattern: bool,
    speed: u8,
    tempo: u16,
    has_tempo_slide: bool,
    tick: u16,
    row_ticks: u16,
    repetition: u8,
    repetitions: u8,
    /// After a pattern loop, FastTracker 2 starts the next pattern on the loop's first row.
    first_row: u16,
}

#[derive(Clone, Copy, Debug, Default)]
struct Memory {
    loop_start: u16,
    loops_left: u8,
    params: [u8; 7],
}

/// Where the effects of a row lead.
#[derive(Default)]
struct Exits {
    order: Option<u16>,
    row: Option<u16>,
    loop_row: Option<u16>,
}

impl Sequencer {
    pub fn new(module: &Module, start: u16) -> Self {
        let channels = module.channels.len();
        let mut sequencer = Self {
            course: Course {
                start,
                speed: module.speed,
                tempo: module.tempo,
                ..Course::default()
            },
            cells: vec![Cell::default(); channels],
            memories: vec![Memory::default(); channels],
        };
        sequencer.course.next = sequencer.playable(module, start, 0);
        sequencer
    }

    pub fn restore(&mut self, other: &Self) {
        self.course = other.course;
        self.cells.clone_from(&other.cells);
        self.memories.clone_from(&other.memories);
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The row that the next tick starts, if it starts one.
    pub fn coming_row(&self) -> Option<Place> {
        let course = &self.course;
        (course.tick == 0 && course.repetition == 0).then_some(course.next)
    }

    /// Whether a jump, a break or the pattern's end leads to the coming row.
    pub fn leaves_pattern(&self) -> bool {
        self.course.leaves_pattern
    }

    /// A number that tells the passes of the running pattern loops apart; 0 outside of them.
    pub fn loop_state(&self) -> u64 {
        let counts = self.memories.iter().map(|memory| memory.loops_left);
        counts.fold(0, |state: u64, count| {
            state
                .wrapping_mul(0x0100_0000_01b3)
                .wrapping_add(count.into())
        })
    }

    pub fn tick(&mut self, module: &Module) -> Tick {
        let tempo_before = self.course.tempo;
        let starts_row = self.coming_row().is_some();
        if starts_row {
            self.start_row(module);
        } else if self.course.has_tempo_slide && self.course.tick != 0 {
            self.slide_tempo();
        }
        let course = &mut self.course;
        // ProTracker's timer takes a new tempo only when it next runs out.
        let is_late = module.format == Format::Mod && module.rules.original_tracker;
        let tick = Tick {
            index: course.tick,
            is_repeat: course.repetition > 0,
            speed: course.speed,
            seconds: 2.5 / f64::from(if is_late { tempo_before } else { course.tempo }),
        };
        course.tick += 1;
        if course.tick >= course.row_ticks {
            course.tick = 0;
            course.repetition = (course.repetition + 1) % course.repetitions;
        }
        tick
    }

    fn start_row(&mut self, module: &Module) {
        let place = self.course.next;
        self.course.place = place;
        self.course.has_tempo_slide = false;
        let pattern = module.pattern_at(place.order);
        if let Some(pattern) = pattern {
            pattern.read_row(place.row, &mut self.cells);
        }
        let is_scream = matches!(module.format, Format::S3m | Format::It);
        let (mut exits, mut row_delay, mut tick_delay) = (Exits::default(), None, 0);
        for channel in 0..self.cells.len() {
            let Cell { effect, param, .. } = self.decode(module, channel);
            match effect {
                Effect::Speed if param > 0 => self.course.speed = param,
                Effect::Tempo if module.rules.no_tempo => self.course.speed = param,
                Effect::Tempo if param >= 32 + u8::from(module.format == Format::S3m) => {
                    self.course.tempo = param.into();
                }
                Effect::Tempo => self.course.has_tempo_slide = module.format == Format::It,
                Effect::Jump => {
                    exits.order = Some(param.into());
                    match module.format {
                        Format::Mod | Format::Xm => exits.row = None,
                        Format::It => exits.loop_row = None,
                        Format::S3m => {}
                    }
                }
                Effect::Break if module.format == Format::S3m => {
                    let (tens, ones) = nibbles(param);
                    let row = u16::from(tens * 10 + ones);
                    exits.row = Some(row).filter(|&row| row < 64).or(exits.row);
                }
                Effect::Break => exits.row = Some(param.into()),
                Effect::PatternLoop => {
                    exits.loop_row = self.pattern_loop(module, channel, param).or(exits.loop_row);
                }
                Effect::RowDelay if !is_scream => row_delay = Some(param),
                Effect::RowDelay if param > 0 || module.format == Format::It => {
                    row_delay = row_delay.or(Some(param));
                }
                Effect::TickDelay => tick_delay += u16::from(param),
                _ => {}
            }
        }
        self.course.row_ticks = u16::from(self.course.speed) + tick_delay;
        self.course.repetitions = row_delay.unwrap_or(0) + 1;
        self.choose_next(module, exits, pattern.map_or(1, |pattern| pattern.rows));
    }

    /// Fills in the memories that decide what a cell's effect is.
    fn decode(&mut self, module: &Module, channel: usize) -> Cell {
        use Effect::*;
        let (cell, memory) = (&mut self.cells[channel], &mut self.memories[channel]);
        let slot = match (module.format, cell.effect) {
            (Format::Mod | Format::Xm, _) => return *cell,
            // Scream Tracker does not even read a channel that is switched off.
            (Format::S3m, _) if module.channels[channel].muted => {
                *cell = Cell::default();
                return *cell;
            }
            (_, Special) => Some(0),
            (Format::It, Tempo) => Some(1),
            (Format::It, _) => Option::None,
            (_, VolumeSlide | VibratoVolumeSlide | TonePortaVolumeSlide) => Some(1),
            (_, PortaDown | PortaUp) => Some(2),
            (_, Tremor) => Some(3),
            (_, Arpeggio) => Some(4),
            (_, RetriggerWithVolume) => Some(5),
            (_, Tremolo) => Some(6),
            _ => Option::None,
        };
        if module.format == Format::S3m && module.rules.original_tracker {
            // In Scream Tracker itself these share one memory, which every effect writes to.
            let last = recall(&mut memory.params[0], cell.param);
            cell.param = if slot.is_some() { last } else { cell.param };
        } else if let Some(slot) = slot {
            cell.param = recall(&mut memory.params[slot], cell.param);
        }
        if cell.effect == Special {
            (cell.effect, cell.param) = Effect::special(cell.param);
        }
        *cell
    }

    /// Returns the row to go back to, if any.
    fn pattern_loop(&mut self, module: &Module, channel: usize, count: u8) -> Option<u16> {
        let row = self.course.place.row;
        // Scream Tracker has one loop for all channels.
        let memory = &mut self.memories[if module.format == Format::S3m {
            0
        } else {
            channel
        }];
        if count == 0 {
            memory.loop_start = row;
            return None;
        }
        memory.loops_left = memory.loops_left.checked_sub(1).unwrap_or(count);
        if memory.loops_left > 0 {
            return Some(memory.loop_start);
        }
        if matches!(module.format, Format::S3m | Format::It) {
            memory.loop_start = row + 1;
        }
        None
    }

    fn choose_next(&mut self, module: &Module, exits: Exits, rows: u16) {
        let Place { order, row } = self.course.place;
        let is_amiga = module.format == Format::Mod && module.rules.original_tracker;
        let breaks = exits.order.is_some() || exits.row.is_some();
        let loop_wins = matches!(module.format, Format::It | Format::S3m) || !breaks;
        let loop_row = exits.loop_row.filter(|_| loop_wins);
        if let (Some(row), Format::Xm, true) =
            (loop_row, module.format, module.rules.original_tracker)
        {
            self.course.first_row = row;
        }
        let row = loop_row.unwrap_or(row + 1);
        self.course.leaves_pattern = row >= rows || (breaks && loop_row.is_none());
        if !self.course.leaves_pattern {
            self.course.next = Place { order, row };
            return;
        }
        let first_row = std::mem::take(&mut self.course.first_row);
        let row = exits.row.unwrap_or(if breaks { 0 } else { first_row });
        let mut next = self.playable(module, exits.order.unwrap_or(order + 1), row);
        if is_amiga && breaks && self.course.repetitions > 1 {
            // ProTracker spends the delay on the row that it has jumped to, without playing it.
            next = match next.row {
                63 => self.playable(module, next.order + 1, 0),
                row => self.playable(module, next.order, row + 1),
            };
        }
        if module.format == Format::S3m && next.order != order {
            self.memories[0].loop_start = 0;
        }
        self.course.next = next;
    }

    /// The first order from `order` on that has a pattern, going round at the song's end.
    fn playable(&self, module: &Module, order: u16, row: u16) -> Place {
        let from = |order: u16| {
            let entries = module.orders.get(usize::from(order)..)?;
            let skipped = entries.iter().position(|entry| *entry != Order::Skip)?;
            let order = order + skipped as u16;
            Some((order, module.pattern_at(order)?.rows))
        };
        let start = self.course.start;
        let restart = || from(module.restart).filter(|_| module.restart >= start);
        let (order, rows) = from(order)
            .or_else(restart)
            .or_else(|| from(start))
            .unwrap_or((start, 1));
        let row = if row < rows { row } else { 0 };
        Place { order, row }
    }

    fn slide_tempo(&mut self) {
        for cell in self.cells.iter().filter(|c| c.effect == Effect::Tempo) {
            let tempo = &mut self.course.tempo;
            match nibbles(cell.param) {
                (0, down) => *tempo = (*tempo - u16::from(down)).max(32),
                (1, up) => *tempo = (*tempo + u16::from(up)).min(255),
                _ => {}
            }
        }
    }
}
