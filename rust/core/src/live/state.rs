//! What the handles and the processor both hold.

use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU16, AtomicU64, AtomicUsize};

use super::command_queue::{CommandQueue, TrackVoice};
use super::divider::Divider;
use crate::realtime::{Shared, SharedList, Swap, TryLock, is_main_thread};
use crate::synth::{Command, TickRate};

/// Rises after a divider is added or a track attached, in any stream. Until then, a stream without
/// dividers need not look for any.
pub(super) static DIVIDER_ARRIVALS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// The stream whose synced calls this thread is running.
    static SYNCING: Cell<*const StreamState> = const { Cell::new(std::ptr::null()) };
}

/// The fields that the mixer reads on every tick come first, to share a cache line.
#[repr(C)]
pub(super) struct TrackState {
    pub attachment: Swap<Attachment>,
    pub dividers: SharedList<Divider>,
    /// Whether the voice needs ticks even without commands.
    pub is_moving: AtomicBool,
    pub commands: CommandQueue,
    pub voice: TryLock<TrackVoice>,
}

/// A track's place in a stream, from one attach to the next detach.
pub(super) struct Attachment {
    pub track: Shared<TrackState>,
    pub stream: Shared<StreamState>,
}

pub(super) struct StreamState {
    pub attachments: SharedList<Attachment>,
    pub clock_rate: AtomicU16,
    pub calls: SharedList<Box<dyn Fn() + Send + Sync>>,
    /// Whether nothing has mixed the stream since it was made or declared idle.
    pub is_idle: AtomicBool,
    frames_on_main_thread: AtomicU64,
    frames_elsewhere: AtomicU64,
}

/// How many frames a stream has mixed so far, by the thread that asked for them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct MixedFrames {
    pub on_main_thread: u64,
    pub elsewhere: u64,
}

impl TrackState {
    pub fn new() -> Self {
        Self {
            attachment: Swap::default(),
            dividers: SharedList::default(),
            is_moving: AtomicBool::new(false),
            commands: CommandQueue::new(),
            voice: TryLock::default(),
        }
    }

    /// Whether an attachment that a stream listed is still this track's.
    pub fn is_attached_by(&self, attachment: &Shared<Attachment>) -> bool {
        self.attachment.holds(Some(attachment))
    }

    /// Moves to `attachment`, and returns whether there was one before.
    pub fn move_to(&self, attachment: Option<Shared<Attachment>>) -> bool {
        let old = self.attachment.replace(attachment);
        old.inspect(|old| old.stream.attachments.remove(|listed| listed.same(old)))
            .is_some()
    }

    /// Ends `attachment`, whose stream is ending, unless the track has moved on meanwhile.
    pub fn leave(&self, attachment: &Attachment) {
        let if_there = |current: Option<&Attachment>| {
            current
                .filter(|&current| std::ptr::eq(current, attachment))
                .map(|_| None)
                .ok_or(())
        };
        if self.attachment.update(if_there).is_ok() {
            self.commands.send(Command::Mute);
        }
    }
}

impl StreamState {
    pub fn new() -> Self {
        Self {
            attachments: SharedList::default(),
            clock_rate: AtomicU16::new(TickRate::DEFAULT.ticks),
            calls: SharedList::default(),
            is_idle: AtomicBool::new(true),
            frames_on_main_thread: AtomicU64::new(0),
            frames_elsewhere: AtomicU64::new(0),
        }
    }

    pub fn count_mix(&self, frames: usize) {
        self.is_idle.store(false, Relaxed);
        let count = if is_main_thread() {
            &self.frames_on_main_thread
        } else {
            &self.frames_elsewhere
        };
        // Only whoever has the mixer writes, so this need not be one atomic step.
        count.store(count.load(Relaxed) + frames as u64, Relaxed);
    }

    pub fn mixed_frames(&self) -> MixedFrames {
        MixedFrames {
            on_main_thread: self.frames_on_main_thread.load(Relaxed),
            elsewhere: self.frames_elsewhere.load(Relaxed),
        }
    }

    /// Whether this thread is inside one of the stream's synced calls.
    pub fn is_syncing(&self) -> bool {
        SYNCING.get() == self
    }

    /// Runs `calls`, inside which further synced calls run at once.
    pub fn sync(&self, calls: impl FnOnce()) {
        let outer = SYNCING.replace(self);
        calls();
        SYNCING.set(outer);
    }

    pub fn run_synced_calls(&self) {
        if !self.calls.is_empty() {
            self.sync(|| self.calls.take().iter().for_each(|call| call()));
        }
    }
}
