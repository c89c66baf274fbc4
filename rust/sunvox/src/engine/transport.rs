//! Playing a slot's song, and sending it events.

use std::time::Duration;

use super::Slot;
use crate::error::{Result, within};
use crate::event::{Event, TRACKS};
use crate::file::MAX_LINES;

/// The library holds 511 events between renders and silently drops the rest, play and stop too.
const MAX_UNHEARD_EVENTS: u32 = 500;
/// Long enough for a sound card to ask for the block in which an event is due.
const SOUND_CARD_DELAY: Duration = Duration::from_millis(150);

impl Slot<'_> {
    /// Plays from the current line.
    pub fn play(&self) {
        self.unlocked(|api| (api.play)(self.number));
    }

    /// Plays from line 0.
    pub fn play_from_beginning(&self) {
        self.unlocked(|api| (api.play_from_beginning)(self.number));
    }

    /// Stops the song. If it is stopped already, this silences its notes and echoes.
    pub fn stop(&self) {
        self.unlocked(|api| (api.stop)(self.number));
        if self.state.paused.get() {
            // A second stop ends a pause.
            self.pause();
        }
    }

    /// Moves to the start of `line`.
    pub fn rewind(&self, line: i64) -> Result<()> {
        let line = within("line_num", line, -MAX_LINES..=MAX_LINES)?;
        self.unlocked(|api| (api.rewind)(self.number, line));
        Ok(())
    }

    /// Freezes the slot, echoes included.
    pub fn pause(&self) {
        (self.api().pause)(self.number);
        self.state.paused.set(true);
    }

    /// Ends a pause.
    pub fn resume(&self) {
        (self.api().resume)(self.number);
        self.state.paused.set(false);
    }

    /// Ends a pause when any slot plays effect `0x33`. Nothing else ends that wait.
    pub fn sync_resume(&self) {
        (self.api().sync_resume)(self.number);
        self.state.paused.set(false);
    }

    /// Whether the song stops at its end. If not, it loops.
    pub fn autostop(&self) -> bool {
        (self.api().get_autostop)(self.number) != 0
    }

    /// Sets [`Self::autostop`].
    pub fn set_autostop(&self, autostop: bool) {
        (self.api().set_autostop)(self.number, autostop.into());
    }

    /// True from a play until a stop, pauses included.
    pub fn is_playing(&self) -> bool {
        (self.api().end_of_song)(self.number) == 0
    }

    /// The line that is being heard by the library's clock, in steps of 1/32.
    pub fn current_line(&self) -> f64 {
        f64::from((self.api().get_current_line2)(self.number)) / 32.0
    }

    /// The level of the sound that is being heard, from 0 to 255.
    pub fn signal_level(&self, channel: i64) -> Result<i32> {
        let channel = within("channel", channel, 0..=1)?;
        Ok((self.api().get_current_signal_level)(self.number, channel))
    }

    /// Stamps later events with `ticks`, where 0 is as soon as possible; or with the time of sending.
    pub fn set_event_time(&self, ticks: Option<u32>) {
        (self.api().set_event_t)(self.number, ticks.is_some().into(), ticks.unwrap_or(0));
    }

    /// Plays an event on one of the 32 live tracks.
    pub fn send(&self, track: i64, event: Event) -> Result<()> {
        let track = within("track_num", track, 0..=TRACKS - 1)?;
        if self.engine.is_offline() && self.state.unheard_events.get() >= MAX_UNHEARD_EVENTS {
            self.settle();
        }
        let [note, velocity, module, control, value] = event.columns();
        (self.api().send_event)(self.number, track, note, velocity, module, control, value);
        self.state
            .unheard_events
            .update(|count| count.saturating_add(1));
        Ok(())
    }

    /// As [`Self::settle`], unless that would take a frame from a playing song, or take time.
    pub(super) fn settle_if_idle(&self) {
        if self.engine.is_offline() && !self.is_playing() {
            self.settle();
        }
    }

    /// Has the library carry out the events that were sent, so that their results can be read.
    pub(crate) fn settle(&self) {
        if self.state.unheard_events.replace(0) == 0 {
            return;
        }
        if !self.engine.is_offline() {
            self.unlocked(|_| std::thread::sleep(SOUND_CARD_DELAY));
        } else if self.state.paused.get() {
            self.resume();
            self.engine.nudge(self.number);
            self.pause();
        } else {
            self.engine.nudge(self.number);
        }
    }
}
