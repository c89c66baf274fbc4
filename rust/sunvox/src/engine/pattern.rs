//! The patterns of a song.

use std::ptr;

use super::Slot;
use crate::api::{Api, from_c, to_c};
use crate::error::{Error, Result, within};
use crate::event::{Event, TRACKS};
use crate::file::{MAX_LINES, MAX_PATTERNS};

/// A pattern that exists.
pub struct Pattern<'a> {
    slot: &'a Slot<'a>,
    number: i32,
}

/// A pattern's place on the timeline.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    line: i32,
    y: i32,
}

impl Placement {
    /// `x` is the pattern's first line, and `y` its height in the tracker's view.
    pub fn new(x: i64, y: i64) -> Result<Self> {
        Ok(Self {
            line: within("x", x, -MAX_LINES..=MAX_LINES)?,
            y: within("y", y, -MAX_LINES..=MAX_LINES)?,
        })
    }
}

impl Slot<'_> {
    /// The size of the table of patterns, which may have empty entries.
    pub fn pattern_entries(&self) -> i32 {
        (self.api().get_number_of_patterns)(self.number)
    }

    /// The pattern `number`, or `None` for an empty entry of the table.
    pub fn pattern_entry(&self, number: i64) -> Result<Option<Pattern<'_>>> {
        let number = match self.pattern_entries() {
            0 => {
                return Err(Error::Missing {
                    kind: "pattern",
                    number,
                });
            }
            entries => within("pat_num", number, 0..=entries - 1)?,
        };
        let exists = (self.api().get_pattern_lines)(self.number, number) > 0;
        Ok(exists.then_some(Pattern { slot: self, number }))
    }

    /// The pattern `number`.
    pub fn pattern(&self, number: i64) -> Result<Pattern<'_>> {
        self.pattern_entry(number)?.ok_or(Error::Missing {
            kind: "pattern",
            number,
        })
    }

    /// The number of the first pattern called `name`, or -1.
    pub fn find_pattern(&self, name: &str) -> Result<i32> {
        let name = to_c("name", name)?;
        // SAFETY: the text ends in a NUL.
        Ok(unsafe { (self.api().find_pattern)(self.number, name.as_ptr()) })
    }

    /// Adds an empty pattern.
    pub fn new_pattern(
        &self,
        at: Placement,
        tracks: i64,
        lines: i64,
        icon_seed: i32,
        name: &str,
    ) -> Result<Pattern<'_>> {
        let ((tracks, lines), name) = (size(tracks, lines)?, to_c("name", name)?);
        self.check_room_for_pattern()?;
        // SAFETY: the text ends in a NUL, and the library copies it.
        let number = unsafe {
            (self.api().new_pattern)(
                self.number,
                -1,
                at.line,
                at.y,
                tracks,
                lines,
                icon_seed,
                name.as_ptr(),
            )
        };
        self.pattern(number.into())
    }

    fn check_room_for_pattern(&self) -> Result<()> {
        if (0..MAX_PATTERNS as i64)
            .rev()
            .all(|number| self.pattern(number).is_ok())
        {
            return Err(Error::Full {
                things: "patterns",
                limit: MAX_PATTERNS,
            });
        }
        Ok(())
    }
}

impl<'a> Pattern<'a> {
    /// Its entry in the table.
    pub fn number(&self) -> i32 {
        self.number
    }

    /// Adds a pattern that shares this one's events.
    pub fn new_clone(&self, at: Placement) -> Result<Pattern<'a>> {
        self.slot.check_room_for_pattern()?;
        // SAFETY: a clone takes no name.
        let number = unsafe {
            (self.api().new_pattern)(
                self.slot.number,
                self.number,
                at.line,
                at.y,
                0,
                0,
                0,
                ptr::null(),
            )
        };
        self.slot.pattern(number.into())
    }

    /// Removes the pattern and its clones. A playing song goes on from the start of its line.
    pub fn remove(self) {
        // The library plays from a sorted list of patterns, which only a rewind brings up to date.
        let (slot, line) = (self.slot, self.slot.current_line());
        let was_playing = slot.is_playing();
        if was_playing {
            slot.stop();
        }
        (self.api().remove_pattern)(slot.number, self.number);
        (self.api().rewind)(slot.number, line as i32);
        if was_playing {
            slot.play();
        }
    }

    /// Its first line on the timeline.
    pub fn x(&self) -> i32 {
        (self.api().get_pattern_x)(self.slot.number, self.number)
    }

    /// Its height in the tracker's view.
    pub fn y(&self) -> i32 {
        (self.api().get_pattern_y)(self.slot.number, self.number)
    }

    /// Moves it.
    pub fn place(&self, at: Placement) {
        (self.api().set_pattern_xy)(self.slot.number, self.number, at.line, at.y);
    }

    /// How many tracks it has.
    pub fn tracks(&self) -> i32 {
        count_down(self.row_size(), |track| self.has_cell(track, 0))
    }

    /// How many lines it has.
    pub fn lines(&self) -> i32 {
        let room = (self.api().get_pattern_lines)(self.slot.number, self.number);
        count_down(room, |line| self.has_cell(0, line))
    }

    /// Resizes it; -1 keeps a size as it is.
    pub fn resize(&self, tracks: i64, lines: i64) -> Result<()> {
        let or_old = |new: i64, old: i32| if new == -1 { old.into() } else { new };
        let (tracks, lines) = size(or_old(tracks, self.tracks()), or_old(lines, self.lines()))?;
        // The library ignores a size that equals the room it has, so go by way of one that differs.
        (self.api().set_pattern_size)(self.slot.number, self.number, tracks, lines);
        if (self.tracks(), self.lines()) != (tracks, lines) {
            let detour = |size, actual| if size == actual { -1 } else { size + 1 };
            let (more_tracks, more_lines) =
                (detour(tracks, self.tracks()), detour(lines, self.lines()));
            (self.api().set_pattern_size)(self.slot.number, self.number, more_tracks, more_lines);
            (self.api().set_pattern_size)(self.slot.number, self.number, tracks, lines);
        }
        Ok(())
    }

    /// Its name.
    pub fn name(&self) -> String {
        // SAFETY: the library keeps a NUL after a pattern's name.
        unsafe { from_c((self.api().get_pattern_name)(self.slot.number, self.number)) }
    }

    /// Renames it.
    pub fn set_name(&self, name: &str) -> Result<()> {
        let name = to_c("name", name)?;
        // SAFETY: the text ends in a NUL, and the library copies it.
        unsafe { (self.api().set_pattern_name)(self.slot.number, self.number, name.as_ptr()) };
        Ok(())
    }

    /// Mutes or unmutes it, unless `mute` is `None`. Returns whether it was muted.
    pub fn mute(&self, mute: Option<bool>) -> bool {
        (self.api().pattern_mute)(self.slot.number, self.number, mute.map_or(-1, i32::from)) == 1
    }

    /// All its events, by track and then by line.
    pub fn events(&self) -> Vec<Vec<Event>> {
        let lines = self.lines();
        let column = |track| (0..lines).map(|line| self.read(track, line)).collect();
        (0..self.tracks()).map(column).collect()
    }

    /// The event in one cell.
    pub fn event(&self, track: i64, line: i64) -> Result<Event> {
        let (track, line) = self.cell(track, line)?;
        Ok(self.read(track, line))
    }

    /// Overwrites one cell.
    pub fn set_event(&self, track: i64, line: i64, event: Event) -> Result<()> {
        let (track, line) = self.cell(track, line)?;
        let [note, velocity, module, control, value] = event.columns();
        (self.api().set_pattern_event)(
            self.slot.number,
            self.number,
            track,
            line,
            note,
            velocity,
            module,
            control,
            value,
        );
        Ok(())
    }

    fn cell(&self, track: i64, line: i64) -> Result<(i32, i32)> {
        Ok((
            within("track", track, 0..=self.tracks() - 1)?,
            within("line", line, 0..=self.lines() - 1)?,
        ))
    }

    fn read(&self, track: i32, line: i32) -> Event {
        let cells = (self.api().get_pattern_data)(self.slot.number, self.number);
        // SAFETY: callers stay within the pattern's size, and the file check matches that to its data.
        unsafe { cells.add((line * self.row_size() + track) as usize).read() }
    }

    /// The library's getters tell the room that a pattern has, which never shrinks with it.
    fn row_size(&self) -> i32 {
        (self.api().get_pattern_tracks)(self.slot.number, self.number)
    }

    fn has_cell(&self, track: i32, line: i32) -> bool {
        (self.api().get_pattern_event)(self.slot.number, self.number, track, line, 0) >= 0
    }

    fn api(&self) -> &Api {
        self.slot.api()
    }
}

fn size(tracks: i64, lines: i64) -> Result<(i32, i32)> {
    Ok((
        within("tracks", tracks, 1..=TRACKS)?,
        within("lines", lines, 1..=MAX_LINES)?,
    ))
}

/// How many of the first `room` things exist, given that those come first.
fn count_down(room: i32, exists: impl Fn(i32) -> bool) -> i32 {
    (0..room)
        .rev()
        .find(|&index| exists(index))
        .map_or(0, |last| last + 1)
}
