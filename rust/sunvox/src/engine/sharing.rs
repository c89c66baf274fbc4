//! One image for several engines, where no private copy of the library can be loaded.
//!
//! The image renders the sum of its slots. So an engine takes a lock for each use, and the slots of
//! all other engines are paused while it has that.

use std::cell::Cell;

use parking_lot::{ReentrantMutex, ReentrantMutexGuard};

use super::{Engine, SLOTS, Settings};
use crate::error::{Error, Result};

/// What the engines of one image have to agree on.
#[derive(Default)]
pub(crate) struct Sharing(ReentrantMutex<Users>);

#[derive(Default)]
pub(super) struct Users {
    count: Cell<usize>,
    /// The rate at which the image runs, and whether its one engine plays by itself.
    running: Cell<(u32, bool)>,
    last_id: Cell<u64>,
    /// The engine whose slots are not paused.
    current: Cell<u64>,
    taken_slots: [Cell<bool>; SLOTS],
}

pub(super) type Guard<'a> = ReentrantMutexGuard<'a, Users>;

impl Sharing {
    pub(super) fn lock(&self) -> Guard<'_> {
        self.0.lock()
    }
}

impl Users {
    /// Admits an engine, and returns its number. The first one's `init` starts the image.
    pub fn join(
        &self,
        settings: &Settings,
        plays_by_itself: bool,
        init: impl FnOnce() -> Result<()>,
    ) -> Result<u64> {
        let (rate, is_taken) = self.running.get();
        if self.count.get() == 0 {
            init()?;
            self.running.set((settings.real_rate(), plays_by_itself));
        } else if is_taken || plays_by_itself {
            let limit = "an engine on the sound card cannot run beside another";
            return Err(Error::OneEngine(limit.into()));
        } else if settings.needs_its_rate && settings.real_rate() != rate {
            return Err(Error::OneEngine(format!("it already runs at {rate} Hz")));
        }
        self.count.update(|count| count + 1);
        self.last_id.update(|id| id + 1);
        Ok(self.last_id.get())
    }

    /// Lets an engine go, and returns whether it was the last.
    pub fn leave(&self) -> bool {
        self.count.update(|count| count - 1);
        self.count.get() == 0
    }

    /// One of the image's slots that no engine has open.
    pub fn take_slot(&self) -> Result<i32> {
        let free = (self.taken_slots.iter()).position(|is_taken| !is_taken.replace(true));
        let full = || Error::OneEngine(format!("all its {SLOTS} slots are in use"));
        free.map(|number| number as i32).ok_or_else(full)
    }

    pub fn free_slot(&self, number: i32) {
        self.taken_slots[number as usize].set(false);
    }
}

impl Engine {
    /// Has a shared image behave as this engine's own, for as long as the result lives.
    pub(super) fn enter(&self) -> Option<Guard<'_>> {
        let users = self.image.sharing.as_ref()?.lock();
        if users.current.replace(self.id) != self.id {
            for (number, _) in (0..).zip(&users.taken_slots).filter(|it| it.1.get()) {
                (self.api().pause)(number);
            }
            for state in self.open_slots().filter(|state| !state.paused.get()) {
                (self.api().resume)(state.in_image);
            }
        }
        Some(users)
    }
}
