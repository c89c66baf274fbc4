use std::sync::atomic::AtomicBool;

use super::divider::Divider;
use super::mailbox::{Mailbox, Recipient};
use super::stream::StreamState;
use super::{DividerId, Reply, Settings, Stream};
use crate::realtime::{Roster, Shared, Swap, Turn};
use crate::synth::{Command, Ticks, Timbre};

/// One voice, its settings and its dividers. Dropping it detaches it.
pub struct Track(Shared<TrackState>);

/// The fields that the mixer reads on every tick come first, to share a cache line.
#[repr(C)]
pub(super) struct TrackState {
    pub seat: Swap<Seat>,
    pub dividers: Roster<Divider>,
    /// Whether the voice needs ticks even without mail.
    pub is_moving: AtomicBool,
    pub mailbox: Mailbox,
    pub recipient: Turn<Recipient>,
}

/// A track's place in a stream, from one attach to the next detach.
pub(super) struct Seat {
    pub track: Shared<TrackState>,
    stream: Shared<StreamState>,
}

impl TrackState {
    /// Whether a seat that a stream listed is still this track's.
    pub fn sits_in(&self, seat: &Shared<Seat>) -> bool {
        self.seat.holds(Some(seat))
    }

    /// Moves to `seat`, and returns whether there was one before.
    fn move_to(&self, seat: Option<Shared<Seat>>) -> bool {
        let old = self.seat.replace(seat);
        old.inspect(|old| old.stream.seats.remove(|listed| listed.same(old)))
            .is_some()
    }

    /// Leaves `seat`, whose stream is ending, unless it has moved on meanwhile.
    pub fn leave(&self, seat: &Seat) {
        let if_there = |current: Option<&Seat>| {
            current
                .filter(|&current| std::ptr::eq(current, seat))
                .map(|_| None)
                .ok_or(())
        };
        if self.seat.update(if_there).is_ok() {
            self.mailbox.send(Command::Mute);
        }
    }
}

impl Default for Track {
    fn default() -> Self {
        Self(Shared::new(TrackState {
            seat: Swap::default(),
            dividers: Roster::default(),
            is_moving: AtomicBool::new(false),
            mailbox: Mailbox::new(),
            recipient: Turn::default(),
        }))
    }
}

impl Track {
    /// Changes the voice on its next tick; from a divider's callback, on this one.
    /// It does not allocate.
    pub fn send(&self, command: Command) {
        self.0.mailbox.send(command);
    }

    /// What was last sent.
    pub fn settings(&self) -> &Settings {
        &self.0.mailbox.settings
    }

    /// Goes back to the square, and lets go of the custom waveform and the sample.
    pub fn clear_timbre(&self) {
        self.send(Command::Timbre(Timbre::default()));
        self.settings().set_assets(None, None);
    }

    /// Plays in `stream` from now on, and in no other.
    pub fn attach(&self, stream: &Stream) {
        let stream = stream.state();
        if self
            .0
            .seat
            .get()
            .is_some_and(|seat| seat.stream.same(stream))
        {
            return;
        }
        let seat = Shared::new(Seat {
            track: self.0.clone(),
            stream: stream.clone(),
        });
        stream.seats.push(&seat);
        self.0.move_to(Some(seat));
    }

    /// Leaves its stream, which mutes it and pauses its dividers.
    pub fn detach(&self) {
        if self.0.move_to(None) {
            self.send(Command::Mute);
        }
    }

    /// Has the mixer call `callback` on the next tick, and from then on once per `interval`.
    pub fn add_divider(
        &self,
        interval: Ticks,
        callback: impl Fn() -> Reply + Send + Sync + 'static,
    ) -> DividerId {
        let divider = Shared::new(Divider::new(interval, Box::new(callback)));
        // The mixer cannot change the list, so those that stopped themselves are still in it.
        self.0.dividers.remove(|divider| divider.is_removed());
        self.0.dividers.push(&divider);
        divider.id
    }

    /// The dividers, in the order in which they run.
    pub fn dividers(&self) -> Vec<DividerId> {
        let dividers = self.0.dividers.list();
        dividers
            .iter()
            .filter(|divider| !divider.is_removed())
            .map(|divider| divider.id)
            .collect()
    }

    /// Returns whether there was such a divider.
    pub fn remove_divider(&self, id: DividerId) -> bool {
        let found = self.divider(id).inspect(|divider| divider.remove());
        self.0.dividers.remove(|divider| divider.is_removed());
        found.is_some()
    }

    /// Makes a divider fire on its next tick, and maybe changes its interval.
    /// Returns whether there is such a divider.
    pub fn restart_divider(&self, id: DividerId, interval: Option<Ticks>) -> bool {
        self.divider(id)
            .inspect(|divider| divider.restart(interval))
            .is_some()
    }

    /// Removes all dividers.
    pub fn clear_dividers(&self) {
        self.0
            .dividers
            .take()
            .iter()
            .for_each(|divider| divider.remove());
    }

    fn divider(&self, id: DividerId) -> Option<Shared<Divider>> {
        self.0
            .dividers
            .list()
            .iter()
            .find(|divider| divider.id == id && !divider.is_removed())
            .cloned()
    }
}

impl Drop for Track {
    fn drop(&mut self) {
        self.detach();
        self.clear_dividers();
    }
}
