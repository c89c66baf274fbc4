//! Errors on their way to Godot's log.

use std::cell::Cell;
use std::fmt::Display;
use std::sync::LazyLock;

use blipkit_core::realtime::{Queue, is_main_thread, is_mixing};
use godot::prelude::*;

/// Errors from callbacks on the audio thread, which must not write to the log.
/// A flood of them is cut off at this many per frame.
static DELAYED: LazyLock<Queue<String>> = LazyLock::new(|| Queue::new(64));

thread_local! {
    static REFUSALS: Cell<usize> = const { Cell::new(0) };
}

/// Logs why a call is refused. `place` names the class and the member, as in `BlipKitTrack.note`.
pub fn report(place: &str, error: impl Display) {
    REFUSALS.set(REFUSALS.get().wrapping_add(1));
    log_flaw(place, error);
}

/// The result of `call`, and whether it [`report`]ed anything.
pub fn watch_reports<T>(call: impl FnOnce() -> T) -> (T, bool) {
    let before = REFUSALS.get();
    (call(), REFUSALS.get() != before)
}

/// As [`report`], for what is wrong with content that is kept all the same.
pub fn log_flaw(place: &str, error: impl Display) {
    let text = format!("{place}: {error}");
    if is_mixing() && !is_main_thread() {
        let _flooded = DELAYED.push(text);
    } else {
        godot_error!("{text}");
    }
}

/// Logs the errors that other threads held back.
pub(super) fn flush() {
    for text in DELAYED.drain() {
        godot_error!("{text}");
    }
}

pub trait OrReport<T> {
    /// The value, or `None` after [`report`]ing the error.
    fn or_report(self, place: &str) -> Option<T>;
}

impl<T, E: Display> OrReport<T> for Result<T, E> {
    fn or_report(self, place: &str) -> Option<T> {
        self.map_err(|error| report(place, error)).ok()
    }
}
