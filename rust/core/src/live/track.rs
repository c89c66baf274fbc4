use std::sync::atomic::Ordering::Release;

use super::divider::{Divider, DividerId, Reply};
use super::settings::Settings;
use super::state::{Attachment, DIVIDER_ARRIVALS, TrackState};
use super::stream::StreamHandle;
use crate::realtime::Shared;
use crate::synth::{Command, Ticks, Timbre};

/// One voice, its settings and its dividers. Dropping it detaches it.
pub struct TrackHandle(Shared<TrackState>);

impl Default for TrackHandle {
    fn default() -> Self {
        Self(Shared::new(TrackState::new()))
    }
}

impl TrackHandle {
    /// Changes the voice on its next tick; from a divider's callback, on this one.
    /// It does not allocate.
    pub fn send(&self, command: Command) {
        self.0.commands.send(command);
    }

    /// What was last sent.
    pub fn settings(&self) -> &Settings {
        &self.0.commands.settings
    }

    /// Goes back to the square, and lets go of the custom waveform, the sample and the FM patch.
    pub fn clear_timbre(&self) {
        self.send(Command::Timbre(Timbre::default()));
        self.settings().set_assets(None, None, None);
    }

    /// Plays in `stream` from now on, and in no other.
    pub fn attach(&self, stream: &StreamHandle) {
        let stream = stream.state();
        if self
            .0
            .attachment
            .get()
            .is_some_and(|attachment| attachment.stream.same(stream))
        {
            return;
        }
        let attachment = Shared::new(Attachment {
            track: self.0.clone(),
            stream: stream.clone(),
        });
        stream.attachments.push(&attachment);
        self.0.move_to(Some(attachment));
        DIVIDER_ARRIVALS.fetch_add(1, Release);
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
        DIVIDER_ARRIVALS.fetch_add(1, Release);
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

impl Drop for TrackHandle {
    fn drop(&mut self) {
        self.detach();
        self.clear_dividers();
    }
}
