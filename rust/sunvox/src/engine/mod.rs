//! One running copy of the library, and the checked handles to what is in it.

#![allow(unsafe_code)]

mod clock;
mod content;
mod controller;
mod module;
mod output;
mod pattern;
mod settings;
mod sharing;
mod slot;
mod transport;

use std::cell::Cell;
use std::sync::Arc;

pub(crate) use controller::ControllerScale;
pub use controller::{Controller, Scale};
pub use module::{Module, Position};
pub use output::Input;
pub use pattern::{Pattern, Placement};
pub(crate) use settings::RATES;
pub use settings::{Settings, flags};
pub(crate) use sharing::Sharing;
pub use slot::Slot;

use self::clock::Clock;
use crate::api::{Api, from_c, in_float_mode};
use crate::error::{Error, Result, succeeded, within};
use crate::library::{Image, Library};

pub(crate) const SLOTS: usize = 16;

/// An initialised copy of the library. It shares nothing with any other engine, unless
/// [`Library::is_shared`].
pub struct Engine {
    image: Arc<Image>,
    /// Tells it from the other engines of a shared image.
    id: u64,
    output: Output,
    renders_floats: bool,
    slots: [Option<SlotState>; SLOTS],
}

/// Who asks for the sound.
enum Output {
    Caller,
    SoundCard,
    /// The sound card was asked for, but there is none.
    Nobody(#[expect(dead_code, reason = "it runs until it is dropped")] Clock),
}

/// What the library does not tell about an open slot.
#[derive(Default)]
struct SlotState {
    /// The library's number for it, which differs from the engine's in a shared image.
    in_image: i32,
    locks: Cell<u32>,
    paused: Cell<bool>,
    /// Events sent since the last render.
    unheard_events: Cell<u32>,
}

impl Engine {
    /// Starts an engine. Without a sound card, one that asks for it keeps time in silence.
    pub fn new(library: &Library, settings: &Settings) -> Result<Self> {
        if settings.has(flags::OFFLINE) {
            return Self::start(library, settings, false);
        }
        if let Ok(mut engine) = Self::start(library, settings, true) {
            engine.output = Output::SoundCard;
            return Ok(engine);
        }
        let mut silent = settings.clone();
        silent.flags |= flags::OFFLINE | flags::AUDIO_FLOAT32;
        let mut engine = Self::start(library, &silent, true)?;
        engine.output = Output::Nobody(Clock::start(engine.image.clone(), engine.sample_rate())?);
        Ok(engine)
    }

    fn start(library: &Library, settings: &Settings, plays_by_itself: bool) -> Result<Self> {
        let image = library.image()?;
        let init = |flags| {
            // SAFETY: the image is not running, and the text ends in a NUL.
            let version = in_float_mode(|| unsafe {
                (image.api.init)(settings.config.as_ptr(), settings.rate, 2, flags)
            });
            succeeded("sv_init", version).map(drop)
        };
        // Later engines may want floats, and integers can be made of those.
        let floats = settings.flags & !flags::AUDIO_INT16 | flags::AUDIO_FLOAT32;
        let id = match &image.sharing {
            Some(sharing) => (sharing.lock()).join(settings, plays_by_itself, || init(floats))?,
            None => init(settings.flags).map(|()| 0)?,
        };
        Ok(Self {
            image,
            id,
            output: Output::Caller,
            renders_floats: settings.has(flags::AUDIO_FLOAT32),
            slots: Default::default(),
        })
    }

    /// True if the engine was to play on a sound card and found none.
    pub fn lacks_sound_card(&self) -> bool {
        matches!(self.output, Output::Nobody(_))
    }

    /// Frames per second.
    pub fn sample_rate(&self) -> u32 {
        (self.api().get_sample_rate)().unsigned_abs()
    }

    /// The library's clock, which wraps.
    pub fn ticks(&self) -> u32 {
        (self.api().get_ticks)()
    }

    /// The speed of [`Self::ticks`].
    pub fn ticks_per_second(&self) -> u32 {
        (self.api().get_ticks_per_second)()
    }

    /// Opens or closes the sound input, as the songs' Input modules need it.
    pub fn update_input(&mut self) {
        let _guard = self.enter();
        (self.api().update_input)();
    }

    /// The last `size` bytes of the library's log.
    pub fn log(&mut self, size: i64) -> Result<String> {
        let size = within("size", size, 0..=i32::MAX)?;
        let _guard = self.enter();
        // SAFETY: the library returns null, or text that lasts until the next call.
        Ok(unsafe { from_c((self.api().get_log)(size)) })
    }

    /// The open slot `number`.
    pub fn slot(&mut self, number: i64) -> Result<Slot<'_>> {
        let number = slot_number(number)?;
        let state = self.slots[number as usize].as_ref();
        Ok(Slot::new(
            self,
            number,
            state.ok_or(Error::SlotClosed(number))?,
        ))
    }

    /// Opens a closed slot with an empty song.
    pub fn open_slot(&mut self, number: i64) -> Result<()> {
        let number = slot_number(number)?;
        if self.slots[number as usize].is_some() {
            return Err(Error::SlotOpen(number));
        }
        let guard = self.enter();
        let in_image = guard
            .as_ref()
            .map_or(Ok(number), |users| users.take_slot())?;
        succeeded("sv_open_slot", (self.api().open_slot)(in_image))
            .inspect_err(|_| guard.iter().for_each(|users| users.free_slot(in_image)))?;
        // The library keeps this from the slot's last use.
        (self.api().set_event_t)(in_image, 0, 0);
        drop(guard);
        self.slots[number as usize] = Some(SlotState {
            in_image,
            ..SlotState::default()
        });
        Ok(())
    }

    /// Opens the lowest closed slot and returns its number.
    pub fn acquire_slot(&mut self) -> Result<i64> {
        let free = self.slots.iter().position(Option::is_none);
        let number = free.ok_or(Error::NoFreeSlot)? as i64;
        self.open_slot(number).map(|()| number)
    }

    /// Closes an open slot that is not locked, and discards its song.
    pub fn close_slot(&mut self, number: i64) -> Result<()> {
        let number = self.slot(number)?.unlocked_number()?;
        self.close(number as usize);
        Ok(())
    }

    pub(crate) fn close_all_slots(&mut self) {
        (0..SLOTS).for_each(|number| self.close(number));
    }

    fn close(&mut self, number: usize) {
        if let Some(SlotState { in_image, .. }) = self.slots[number].take() {
            let guard = self.enter();
            (self.api().close_slot)(in_image);
            guard.inspect(|users| users.free_slot(in_image));
        }
    }

    fn api(&self) -> &Api {
        &self.image.api
    }

    fn is_offline(&self) -> bool {
        matches!(self.output, Output::Caller)
    }

    fn open_slots(&self) -> impl Iterator<Item = &SlotState> {
        self.slots.iter().flatten()
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        // The clock's thread has to end first, and `sv_deinit` would leak the songs.
        self.output = Output::Caller;
        self.close_all_slots();
        let guard = self.enter();
        if guard.as_ref().is_none_or(|users| users.leave()) {
            in_float_mode(|| (self.api().deinit)());
        }
    }
}

fn slot_number(number: i64) -> Result<i32> {
    within("slot", number, 0..=SLOTS as i32 - 1)
}
