//! The game's side of a playback: notes and controller changes on their way to the mix.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64};

use blipkit_core::playback::History;
use blipkit_core::realtime::{Queue, Shared};

use crate::engine::{ControllerScale, Module, Scale, Slot};
use crate::error::{Error, Result, within};
use crate::event::{Event, TRACKS, notes};

// With one more event for each track, these stay below what the library takes between renders.
const QUEUED_NOTES: usize = 256;
const CONTROLLERS_PER_RENDER: usize = 200;

/// Steers a [`super::SongProcessor`] from any thread. No method waits, and none loses the latest state.
pub struct SongHandle {
    modules: Vec<Option<ModuleEntry>>,
    notes: Queue<(usize, Event)>,
    /// Each track's latest note since the queue was last full.
    overflow: [Latest; TRACKS as usize],
    controllers_changed: AtomicBool,
    history: Shared<History>,
}

struct ModuleEntry {
    name: String,
    controllers: Vec<ControllerEntry>,
}

struct ControllerEntry {
    name: String,
    scale: ControllerScale,
    /// What the file gives it.
    first_value: i32,
    change: Latest,
}

/// A place for one event, which a newer one replaces. No event that is sent is all zeros.
#[derive(Default)]
struct Latest(AtomicU64);

impl Latest {
    fn set(&self, event: Event) {
        self.0.store(u64::from_ne_bytes(event.to_bytes()), Relaxed);
    }

    fn is_set(&self) -> bool {
        self.0.load(Relaxed) != 0
    }

    fn take(&self) -> Option<Event> {
        self.is_set()
            .then(|| Event::from_bytes(self.0.swap(0, Relaxed).to_ne_bytes()))
    }
}

impl ModuleEntry {
    fn new(module: &Module) -> Self {
        let controllers = (0..module.controller_count())
            .filter_map(|number| module.controller(number.into()).ok())
            .map(|controller| ControllerEntry {
                name: controller.name(),
                scale: controller.scale(),
                first_value: controller.value(Scale::Stored),
                change: Latest::default(),
            });
        Self {
            name: module.name(),
            controllers: controllers.collect(),
        }
    }
}

impl SongHandle {
    pub(super) fn new(slot: &Slot) -> Self {
        let entry = |number: i32| {
            slot.module(number.into())
                .ok()
                .as_ref()
                .map(ModuleEntry::new)
        };
        Self {
            modules: (0..slot.module_entries()).map(entry).collect(),
            notes: Queue::new(QUEUED_NOTES),
            overflow: Default::default(),
            controllers_changed: AtomicBool::new(false),
            history: Shared::new(History::default()),
        }
    }

    /// Where the playback has been.
    pub fn history(&self) -> &Shared<History> {
        &self.history
    }

    /// The number of the first module called `name`.
    pub fn find_module(&self, name: &str) -> Option<usize> {
        self.modules
            .iter()
            .position(|entry| entry.as_ref().is_some_and(|module| module.name == name))
    }

    /// The number of a module's first controller called `name`.
    pub fn find_controller(&self, module: i64, name: &str) -> Result<Option<usize>> {
        Ok(self
            .module(module)?
            .controllers
            .iter()
            .position(|controller| controller.name == name))
    }

    /// Plays a note, which ends the last one on the same track.
    pub fn note_on(&self, module: i64, note: i64, velocity: i64, track: i64) -> Result<()> {
        self.module(module)?;
        within("note", note, 1..=127)?;
        within("velocity", velocity, 1..=129)?;
        self.send(track, Event::new([note, velocity, module, 0, 0, 0])?)
    }

    /// Releases a track's note.
    pub fn note_off(&self, track: i64) -> Result<()> {
        self.send(
            track,
            Event {
                note: notes::NOTE_OFF,
                ..Event::default()
            },
        )
    }

    /// Sets a controller to a value as the tracker shows it.
    pub fn set_controller(&self, module: i64, controller: i64, value: i64) -> Result<()> {
        let controllers = &self.module(module)?.controllers;
        if controllers.is_empty() {
            return Err(Error::unsuitable("module", module, "one with controllers"));
        }
        let last = controllers.len() as i32 - 1;
        let controller = &controllers[within("controller", controller, 0..=last)? as usize];
        controller
            .change
            .set(controller.scale.event(value, Scale::Shown)?);
        self.controllers_changed.store(true, Release);
        Ok(())
    }

    /// Hands what was sent to the library. Controllers go first, so that a note starts with them.
    pub(super) fn deliver(&self, slot: &Slot) {
        let send = |track: usize, event| drop(slot.send(track as i64, event));
        if self.controllers_changed.swap(false, Acquire) {
            let controllers = self
                .modules
                .iter()
                .flatten()
                .flat_map(|module| &module.controllers);
            let changes = controllers.filter_map(|controller| controller.change.take());
            let count = changes
                .take(CONTROLLERS_PER_RENDER)
                .map(|event| send(0, event))
                .count();
            if count == CONTROLLERS_PER_RENDER {
                self.controllers_changed.store(true, Release);
            }
        }
        self.notes
            .drain()
            .for_each(|(track, event)| send(track, event));
        for (track, latest) in self.overflow.iter().enumerate() {
            latest
                .take()
                .into_iter()
                .for_each(|event| send(track, event));
        }
    }

    /// Gives every controller the value that it has in the file, without allocating.
    pub(super) fn restore_controllers(&self, slot: &Slot) -> Result<()> {
        // A selector may be a unit, which changes the range of a slider. Any controller may drive
        // others, which the next round puts right.
        let mut has_changed = false;
        for (round, selectors) in [true, false, true, false].into_iter().enumerate() {
            if round == 2 && !has_changed {
                break;
            }
            for (number, entry) in (0..).zip(&self.modules) {
                let Some(entry) = entry else { continue };
                let module = slot.module(number)?;
                for (number, entry) in (0..).zip(&entry.controllers) {
                    if entry.scale.is_selector == selectors
                        && module.stored_value(number) != entry.first_value
                        && let Some(event) = entry.scale.stored_event(entry.first_value)
                    {
                        slot.send(0, event)?;
                        has_changed = true;
                    }
                }
            }
            slot.settle();
        }
        Ok(())
    }

    fn send(&self, track: i64, event: Event) -> Result<()> {
        let track = within("track", track, 0..=TRACKS - 1)? as usize;
        // A note must not overtake an older one that waits in the overflow.
        if self.overflow[track].is_set() || self.notes.push((track, event)).is_err() {
            self.overflow[track].set(event);
        }
        Ok(())
    }

    fn module(&self, number: i64) -> Result<&ModuleEntry> {
        let index = within("module", number, 0..=self.modules.len() as i32 - 1)?;
        self.modules[index as usize].as_ref().ok_or(Error::Missing {
            kind: "module",
            number,
        })
    }
}
