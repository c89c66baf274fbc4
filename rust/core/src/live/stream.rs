use std::ops::RangeInclusive;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::processor::StreamProcessor;
use super::state::{MixedFrames, StreamState};
use crate::playback::Transport;
use crate::realtime::{Shared, Swap};
use crate::synth::InstructionSet;

/// Tracks that play to one clock. Dropping it detaches them.
pub struct StreamHandle {
    state: Shared<StreamState>,
    processor: StreamProcessor,
    transport: Swap<Transport>,
    has_extra_transport: AtomicBool,
}

/// A stream has been given more calls between two mixes than it may keep.
#[derive(Debug, thiserror::Error)]
#[error("{max} calls are waiting for the next mix; there may be no more", max = StreamHandle::MAX_WAITING_CALLS)]
pub struct Backlog;

impl StreamHandle {
    /// The slowest and the fastest clock, in ticks per second.
    pub const CLOCK_RATES: RangeInclusive<u16> = 60..=960;
    /// The most synced calls between two mixes.
    pub const MAX_WAITING_CALLS: usize = 1 << 14;

    /// A stopped stream without tracks.
    pub fn new(instructions: InstructionSet) -> Self {
        let state = Shared::new(StreamState::new());
        let processor = StreamProcessor::new(state.clone(), instructions);
        let stream = Self {
            state,
            processor,
            transport: Swap::default(),
            has_extra_transport: AtomicBool::new(false),
        };
        stream.hand_over();
        stream
    }

    /// Starts, stops and mixes the stream. Its tracks go on from where they were, whatever the start.
    pub fn transport(&self) -> Shared<Transport> {
        self.transport
            .get()
            .expect("a stream has a transport from the start")
    }

    /// Stops the transport and makes a new one, so that a second player takes the stream over from the first.
    pub fn hand_over(&self) {
        let new = Shared::new(Transport::new(self.processor.clone()));
        self.transport.replace(Some(new)).inspect(|old| old.stop());
    }

    /// Ticks per second.
    pub fn clock_rate(&self) -> u16 {
        self.state.clock_rate.load(Relaxed)
    }

    /// Clamps `rate` to [`Self::CLOCK_RATES`].
    pub fn nearest_clock_rate(rate: i64) -> u16 {
        let (slowest, fastest) = Self::CLOCK_RATES.into_inner();
        rate.clamp(slowest.into(), fastest.into()) as u16
    }

    /// Sets the nearest clock rate.
    pub fn set_clock_rate(&self, rate: i64) {
        self.state
            .clock_rate
            .store(Self::nearest_clock_rate(rate), Relaxed);
    }

    /// A transport beside [`Self::transport`], whose starts and stops leave that one alone.
    pub fn extra_transport(&self) -> Transport {
        self.has_extra_transport.store(true, Relaxed);
        Transport::new(self.processor.clone())
    }

    /// What all its transports have mixed.
    pub fn mixed_frames(&self) -> MixedFrames {
        self.state.mixed_frames()
    }

    /// Tells that whatever played the stream has paused or gone without stopping it. The waiting
    /// synced calls run now, and later ones at once until the next start or mix.
    pub fn mark_idle(&self) {
        if self.state.calls.is_empty() {
            self.state.is_idle.store(true, Relaxed);
        } else if let Some(_no_ticks) = self.processor.hold_ticks() {
            self.state.is_idle.store(true, Relaxed);
            self.state.run_synced_calls();
        }
    }

    /// Runs `call` where no tick can come between its changes: at the start of the next mix.
    /// If the stream is stopped or idle, or this is such a call already, that is now.
    pub fn call_synced(&self, call: impl Fn() + Send + Sync + 'static) -> Result<(), Backlog> {
        let (state, transport) = (&self.state, self.transport());
        let is_playing = transport.is_playing();
        let is_idle = state.is_idle.load(Relaxed) && !(is_playing && transport.is_starting());
        if state.is_syncing() {
            call();
        } else if !is_playing && !self.has_extra_transport.load(Relaxed) {
            state.run_synced_calls();
            call();
        } else if let Some(_no_ticks) = is_idle.then(|| self.processor.hold_ticks()).flatten() {
            state.run_synced_calls();
            state.sync(call);
        } else if state.calls.list().count() < Self::MAX_WAITING_CALLS {
            state.calls.push(&Shared::new(Box::new(call)));
        } else {
            return Err(Backlog);
        }
        Ok(())
    }

    pub(super) fn state(&self) -> &Shared<StreamState> {
        &self.state
    }
}

impl Drop for StreamHandle {
    fn drop(&mut self) {
        self.state.calls.take();
        self.state
            .attachments
            .take()
            .iter()
            .for_each(|attachment| attachment.track.leave(attachment));
    }
}
