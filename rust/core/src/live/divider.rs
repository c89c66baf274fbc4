use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU32, AtomicU64};

use crate::realtime::{Shared, Swap};
use crate::synth::Ticks;

/// Names a divider. No two have the same, and none has 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DividerId(pub i32);

/// What a divider's callback wants next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    /// The same interval again.
    GoOn,
    /// A new interval, of at least one tick.
    Every(Ticks),
    /// No more calls.
    Stop,
}

impl From<i64> for Reply {
    /// As scripts answer: 0, a positive interval, or a negative number.
    fn from(answer: i64) -> Self {
        match answer {
            0 => Self::GoOn,
            1.. => Self::Every(Ticks::saturating(answer)),
            _ => Self::Stop,
        }
    }
}

type Callback = Box<dyn Fn() -> Reply + Send + Sync>;

/// A callback that the mixer calls every so many ticks.
pub(super) struct Divider {
    pub id: DividerId,
    /// Emptied to remove the divider, which lets go of what the callback holds.
    callback: Swap<Callback>,
    interval: AtomicU32,
    is_due: AtomicBool,
    // Only the mixing thread uses these.
    ticks_left: AtomicU32,
    last_tick: AtomicU64,
}

impl Divider {
    pub fn new(interval: Ticks, callback: Callback) -> Self {
        static MADE: AtomicI32 = AtomicI32::new(0);
        Self {
            id: DividerId(MADE.fetch_add(1, Relaxed).rem_euclid(i32::MAX) + 1),
            callback: Swap::new(Some(Shared::new(callback))),
            interval: AtomicU32::new(interval.0),
            is_due: AtomicBool::new(true),
            ticks_left: AtomicU32::new(0),
            last_tick: AtomicU64::new(0),
        }
    }

    pub fn is_removed(&self) -> bool {
        self.callback.holds(None)
    }

    pub fn remove(&self) {
        self.callback.replace(None);
    }

    pub fn restart(&self, interval: Option<Ticks>) {
        if let Some(interval) = interval {
            self.interval.store(interval.0, Relaxed);
        }
        self.is_due.store(true, Relaxed);
    }

    /// Counts `tick`, unless it has already. Returns whether the callback ran.
    #[inline]
    pub fn tick(&self, tick: u64) -> bool {
        if self.last_tick.load(Relaxed) == tick {
            return false;
        }
        self.last_tick.store(tick, Relaxed);
        let ticks_left = self.ticks_left.load(Relaxed);
        if ticks_left > 1 && !self.is_due.load(Relaxed) {
            self.ticks_left.store(ticks_left - 1, Relaxed);
            return false;
        }
        self.call()
    }

    #[inline(never)]
    fn call(&self) -> bool {
        let Some(callback) = self.callback.get() else {
            return false;
        };
        match callback() {
            Reply::GoOn => {}
            Reply::Every(interval) => self.interval.store(interval.0, Relaxed),
            Reply::Stop => self.remove(),
        }
        // A restart from within the callback thus only sets the interval, as in godot-blipkit.
        self.is_due.store(false, Relaxed);
        self.ticks_left.store(self.interval.load(Relaxed), Relaxed);
        true
    }
}
