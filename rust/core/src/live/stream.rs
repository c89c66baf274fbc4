use std::cell::Cell;
use std::ops::RangeInclusive;
use std::sync::atomic::AtomicU16;
use std::sync::atomic::Ordering::Relaxed;

use super::processor::Processor;
use super::track::Seat;
use crate::playback::Transport;
use crate::realtime::{Roster, Shared, Swap};
use crate::synth::{InstructionSet, TickRate};

thread_local! {
    /// The stream whose synced calls this thread is running.
    static SYNCING: Cell<*const StreamState> = const { Cell::new(std::ptr::null()) };
}

/// Tracks that play to one clock. Dropping it detaches them.
pub struct Stream {
    state: Shared<StreamState>,
    processor: Processor,
    transport: Swap<Transport>,
}

type Call = Box<dyn Fn() + Send + Sync>;

pub(super) struct StreamState {
    pub seats: Roster<Seat>,
    pub clock_rate: AtomicU16,
    calls: Roster<Call>,
}

impl StreamState {
    pub fn run_synced_calls(&self) {
        if !self.calls.is_empty() {
            let outer = SYNCING.replace(self);
            self.calls.take().iter().for_each(|call| call());
            SYNCING.set(outer);
        }
    }
}

/// A paused stream has been given more calls than it may keep.
#[derive(Debug, thiserror::Error)]
#[error("{max} calls are waiting for a stream that does not mix; there may be no more", max = Stream::MAX_WAITING_CALLS)]
pub struct Backlog;

impl Stream {
    /// The slowest and the fastest clock, in ticks per second.
    pub const CLOCK_RATES: RangeInclusive<u16> = 60..=960;
    /// The most synced calls between two mixes.
    pub const MAX_WAITING_CALLS: usize = 1 << 14;

    /// A stopped stream without tracks.
    pub fn new(instructions: InstructionSet) -> Self {
        let state = Shared::new(StreamState {
            seats: Roster::default(),
            clock_rate: AtomicU16::new(TickRate::DEFAULT.ticks),
            calls: Roster::default(),
        });
        let processor = Processor::new(state.clone(), instructions);
        let stream = Self {
            state,
            processor,
            transport: Swap::default(),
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

    /// Runs `call` where no tick can come between its changes: at the start of the next mix.
    /// If the stream is stopped, or this is such a call already, that is now.
    pub fn call_synced(&self, call: impl Fn() + Send + Sync + 'static) -> Result<(), Backlog> {
        if SYNCING.get() == &*self.state {
            call();
        } else if !self.transport().is_playing() {
            self.state.run_synced_calls();
            call();
        } else if self.state.calls.list().count() < Self::MAX_WAITING_CALLS {
            self.state.calls.push(&Shared::new(Box::new(call)));
        } else {
            return Err(Backlog);
        }
        Ok(())
    }

    pub(super) fn state(&self) -> &Shared<StreamState> {
        &self.state
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.state.calls.take();
        self.state
            .seats
            .take()
            .iter()
            .for_each(|seat| seat.track.leave(seat));
    }
}
