//! The song in a slot as a whole.

use super::sharing::Guard;
use super::{Engine, SlotState};
use crate::api::{Api, from_c, to_c};
use crate::error::{Error, Result, succeeded, within};
use crate::file::{MAX_LINES, SongFile};

/// An open slot. While the handle lives, the sound card's thread keeps out of the engine.
pub struct Slot<'a> {
    pub(super) engine: &'a Engine,
    /// The library's number for it.
    pub(super) number: i32,
    /// The caller's.
    name: i32,
    pub(super) state: &'a SlotState,
    _guard: Option<Guard<'a>>,
}

impl<'a> Slot<'a> {
    pub(super) fn new(engine: &'a Engine, name: i32, state: &'a SlotState) -> Self {
        let (_guard, number) = (engine.enter(), state.in_image);
        (engine.api().lock_slot)(number);
        Self {
            engine,
            number,
            name,
            state,
            _guard,
        }
    }

    /// Counts a script's lock. Each call is locked anyway, and holding the library's own lock
    /// between calls would hang the sound, or the game, whenever a script forgot to unlock.
    pub fn lock(&self) {
        self.state.locks.update(|locks| locks.saturating_add(1));
    }

    /// Undoes one [`Self::lock`].
    pub fn unlock(&self) -> Result<()> {
        let locks = self.state.locks.get().checked_sub(1);
        self.state
            .locks
            .set(locks.ok_or(Error::NotLocked(self.name))?);
        Ok(())
    }

    /// Replaces the song.
    pub fn load(&self, song: &SongFile) -> Result<()> {
        let (bytes, size) = song.raw();
        // SAFETY: the bytes are a checked song, which the library copies.
        let code = self.unlocked(|api| unsafe { (api.load_from_memory)(self.number, bytes, size) });
        self.state.unheard_events.set(0);
        succeeded("sv_load_from_memory", -code.abs()).map(drop)
    }

    /// The song as a `.sunvox` file.
    pub fn save(&self) -> Result<Vec<u8>> {
        self.settle();
        // What `sv_save_to_memory` returns belongs to the library's C runtime, which may not be ours.
        let path = self.engine.image.temporary_file()?;
        let name = to_c("the temporary folder", &path.to_string_lossy())?;
        // SAFETY: the text ends in a NUL.
        let code = unsafe { (self.api().save)(self.number, name.as_ptr()) };
        succeeded("sv_save", -code.abs())?;
        Ok(std::fs::read(&path)?)
    }

    /// The song's name.
    pub fn name(&self) -> String {
        // SAFETY: the file check sees to it that a name ends in a NUL.
        unsafe { from_c((self.api().get_song_name)(self.number)) }
    }

    /// Renames the song.
    pub fn set_name(&self, name: &str) -> Result<()> {
        let name = to_c("name", name)?;
        // SAFETY: the text ends in a NUL, and the library copies it.
        unsafe { (self.api().set_song_name)(self.number, name.as_ptr()) };
        Ok(())
    }

    /// Sets the volume, where 256 is full, unless `volume` is negative. Returns the old one.
    pub fn volume(&self, volume: i64) -> Result<i32> {
        let volume = within("vol", volume.max(-1), -1..=0xFFFF)?;
        Ok((self.api().volume)(self.number, volume))
    }

    /// Beats per minute, now. A beat is 24 ticks.
    pub fn bpm(&self) -> i32 {
        (self.api().get_song_bpm)(self.number)
    }

    /// Ticks per line, now.
    pub fn ticks_per_line(&self) -> i32 {
        (self.api().get_song_tpl)(self.number)
    }

    /// The length in frames.
    pub fn frames(&self) -> u32 {
        (self.api().get_song_length_frames)(self.number)
    }

    /// The length in lines.
    pub fn lines(&self) -> i32 {
        (self.api().get_song_length_lines)(self.number)
    }

    /// For each line, `bpm | ticks_per_line << 16` if `kind` is 0, or its first frame if it is 1.
    pub fn time_map(&self, start_line: i64, lines: i64, kind: i64) -> Result<Vec<u32>> {
        let start_line = within("start_line", start_line, -MAX_LINES..=MAX_LINES)?;
        let lines = within("len", lines, 1..=MAX_LINES)?;
        let kind = within("flags", kind, 0..=1)?;
        let mut map = vec![0; lines as usize];
        // SAFETY: the map holds `lines` items.
        let code = unsafe {
            (self.api().get_time_map)(self.number, start_line, lines, map.as_mut_ptr(), kind)
        };
        succeeded("sv_get_time_map", code).map(|_| map)
    }

    pub(super) fn api(&self) -> &Api {
        self.engine.api()
    }

    pub(super) fn unlocked_number(&self) -> Result<i32> {
        match self.state.locks.get() {
            0 => Ok(self.name),
            _ => Err(Error::StillLocked(self.name)),
        }
    }

    /// Makes a call that waits for the sound card's thread, and does its own locking.
    pub(super) fn unlocked<T>(&self, call: impl FnOnce(&Api) -> T) -> T {
        (self.api().unlock_slot)(self.number);
        let result = call(self.api());
        (self.api().lock_slot)(self.number);
        result
    }
}

impl Drop for Slot<'_> {
    fn drop(&mut self) {
        (self.api().unlock_slot)(self.number);
    }
}
