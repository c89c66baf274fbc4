use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use super::status::SharedStatus;
use super::stingers::Stinger;
use super::{ClipInstance, ClipPool, FromTime, State, Status, StreamId, Trigger};
use crate::music::{Marker, MusicHandle};
use crate::playback::{History, Transport};
use crate::realtime::{AtomicF64, Queue, Shared, Swap};

/// The most stingers that may wait for their beat.
pub const MAX_STINGERS: usize = 16;

/// Events beyond this many are dropped until some are fetched.
const MAX_EVENTS: usize = 1024;

const CANCEL_REQUESTED: u64 = 1;
const CANCEL_ANY: u64 = 2;
const CANCELS: u64 = CANCEL_REQUESTED | CANCEL_ANY;
const IS_RETURN: u64 = 4;
const FLAG_BITS: u32 = 3;

/// Something that happened during a mix. Clips are given by index.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant tells of its fields")]
pub enum Event<M = Marker> {
    /// `clip` began to sound.
    ClipStarted { clip: usize },
    /// `clip` fell silent, fade and tail included.
    ClipEnded { clip: usize },
    /// The music will leave `from` for `to` in so many `seconds` of output.
    Scheduled {
        from: Option<usize>,
        to: usize,
        seconds: f64,
    },
    /// The current clip reached the beat of this number, counted from its start.
    Beat(u32),
    /// The current clip reached the bar of this number.
    Bar(u32),
    /// The current clip went back to `time`, for the so-manyth time since it started.
    Looped { count: u32, time: f64 },
    /// The current clip reached a marker.
    Marker(M),
}

/// The mixing thread cannot copy a marker's name, so it tells where to find it.
pub(super) type MixEvent = Event<(Shared<ClipInstance>, usize)>;

/// A stinger was refused.
#[derive(Debug, thiserror::Error)]
#[error("{MAX_STINGERS} stingers are waiting already, which is the most")]
pub struct TooManyStingers;

/// What game threads asked for since the last mix. The cancellation came first.
pub(super) struct Requests {
    pub cancel_requested: bool,
    pub cancel_any: bool,
    pub switch: Option<(StreamId, Trigger)>,
}

/// The game's side of an [`InteractiveProcessor`](super::InteractiveProcessor). Any thread may use it.
pub struct InteractiveHandle {
    pub(super) pool: Swap<ClipPool>,
    pub(super) stingers: Queue<Stinger>,
    /// Those in the queue, and those that the processor has taken and not started.
    pub(super) waiting_stingers: AtomicUsize,
    /// What the next start or seek goes on from.
    pub(super) restored: Swap<State>,
    pub(super) status: SharedStatus,
    pub(super) has_ended: AtomicBool,
    /// The sound of the initial clip as it is now, and as it was at the last start.
    initial: AtomicU64,
    opening: AtomicU64,
    /// The requested sound above the flags: one word, so that their order is never in doubt.
    requests: AtomicU64,
    tempo_scale: AtomicF64,
    events: Queue<MixEvent>,
    history: Shared<History>,
}

impl Default for InteractiveHandle {
    fn default() -> Self {
        Self {
            pool: Swap::default(),
            stingers: Queue::new(MAX_STINGERS),
            waiting_stingers: AtomicUsize::new(0),
            restored: Swap::default(),
            status: SharedStatus::new(),
            has_ended: AtomicBool::new(false),
            initial: AtomicU64::new(0),
            opening: AtomicU64::new(0),
            requests: AtomicU64::new(0),
            tempo_scale: AtomicF64::new(1.0),
            events: Queue::new(MAX_EVENTS),
            history: Shared::new(History::default()),
        }
    }
}

impl InteractiveHandle {
    /// Plays `pool` from the next mix on. A switch that is planned keeps its rule.
    pub fn set_pool(&self, pool: ClipPool) {
        let initial = pool.data().stream(pool.data().initial());
        self.pool.replace(Some(Shared::new(pool)));
        self.initial.store(initial.map_or(0, |it| it.0), Release);
    }

    /// Asks the next mix to plan a switch. The last request wins, and `None` withdraws it.
    pub fn request(&self, destination: Option<StreamId>) {
        let bits = destination.map_or(0, |stream| stream.0 << FLAG_BITS);
        self.update_requests(|requests| requests & CANCELS | bits);
    }

    /// As [`Self::request`], for the clip that is `held`. It is held no more after the switch.
    pub fn request_return(&self, held: StreamId) {
        self.update_requests(|requests| requests & CANCELS | IS_RETURN | held.0 << FLAG_BITS);
    }

    /// Drops the pending switch. If it was requested, the auto-advance that it replaced returns.
    pub fn cancel(&self) {
        self.update_requests(|requests| match requests & !CANCELS {
            0 => CANCEL_ANY,
            _ => requests & CANCELS | CANCEL_REQUESTED,
        });
    }

    /// Plays `instance` once over the music, from the current clip's `from_time`.
    pub fn play_stinger(
        &self,
        instance: ClipInstance,
        from_time: FromTime,
        volume: f32,
    ) -> Result<(), TooManyStingers> {
        let one_more = |count: usize| (count < MAX_STINGERS).then_some(count + 1);
        let counted = self
            .waiting_stingers
            .fetch_update(AcqRel, Acquire, one_more);
        counted.map_err(|_| TooManyStingers)?;
        let stinger = Stinger {
            instance: Shared::new(instance),
            from_time,
            volume,
        };
        self.stingers.push(stinger).map_err(|_| {
            self.waiting_stingers.fetch_sub(1, AcqRel);
            TooManyStingers
        })
    }

    /// The factor on the tempo of every song.
    pub fn tempo_scale(&self) -> f64 {
        self.tempo_scale.get()
    }

    /// Multiplies each song's own tempo scale. It is clamped as that is, and must not be NaN.
    pub fn set_tempo_scale(&self, scale: f64) {
        let (slowest, fastest) = MusicHandle::TEMPO_SCALES.into_inner();
        self.tempo_scale.set(scale.clamp(slowest, fastest));
    }

    /// Where the current clips have been.
    pub fn history(&self) -> &Shared<History> {
        &self.history
    }

    /// Whether the music ran out by itself after the last start.
    pub fn has_ended(&self) -> bool {
        self.has_ended.load(Relaxed)
    }

    /// Where the music stands that `transport` plays. A start, a request and a cancellation show
    /// at once.
    pub fn status(&self, transport: &Transport) -> Status {
        let mut status = match self.restored.get() {
            Some(state) => self.unmixed(state.status, state.position),
            None if !transport.is_playing() => Status::default(),
            None if transport.is_starting() => {
                let current = self.opening();
                let status = Status {
                    current,
                    ..Status::default()
                };
                self.unmixed(status, transport.position())
            }
            None => self.status.load(),
        };
        let requests = self.requests.load(Acquire);
        if requests != 0 && transport.is_playing() {
            let (pending, trigger) = requested(requests).unzip();
            let drops_advance = status.pending.is_some() && !status.trigger.is_request();
            status.is_advance_cancelled |= requests & CANCEL_ANY != 0 && drops_advance;
            (status.pending, status.trigger) = (pending, trigger.unwrap_or_default());
            status.seconds_to_switch = None;
        }
        status
    }

    /// All that [`Self::restore`] needs to go on from where `transport` is.
    pub fn state(&self, transport: &Transport) -> State {
        let (position, stops) = match self.restored.get() {
            Some(state) => (state.position, state.stops.clone()),
            None if transport.is_starting() => (transport.position(), Vec::new()),
            None => (transport.position(), self.status.stops()),
        };
        State {
            status: self.status(transport),
            position,
            stops,
        }
    }

    /// Goes on from `state` with the next mix of `transport`, or at its next start if it is stopped.
    pub fn restore(&self, state: State, transport: &Transport) {
        let position = state.position;
        self.requests.store(0, Release);
        self.restored.replace(Some(Shared::new(state)));
        transport.seek(position);
    }

    /// Removes the events that are waiting, the oldest first.
    pub fn events(&self) -> impl Iterator<Item = Event> {
        self.events.drain().map(|event| match event {
            Event::ClipStarted { clip } => Event::ClipStarted { clip },
            Event::ClipEnded { clip } => Event::ClipEnded { clip },
            Event::Scheduled { from, to, seconds } => Event::Scheduled { from, to, seconds },
            Event::Beat(beat) => Event::Beat(beat),
            Event::Bar(bar) => Event::Bar(bar),
            Event::Looped { count, time } => Event::Looped { count, time },
            Event::Marker((instance, index)) => {
                Event::Marker(instance.timing().timeline().markers()[index].clone())
            }
        })
    }

    /// Fixes the clip on which the music opens. It runs within the call that starts the transport.
    pub(super) fn note_start(&self) {
        self.opening.store(self.initial.load(Acquire), Release);
        self.has_ended.store(false, Relaxed);
    }

    pub(super) fn opening(&self) -> Option<StreamId> {
        Some(StreamId(self.opening.load(Acquire))).filter(|stream| stream.0 != 0)
    }

    pub(super) fn take_requests(&self) -> Option<Requests> {
        (self.requests.load(Relaxed) != 0).then(|| {
            let requests = self.requests.swap(0, AcqRel);
            Requests {
                cancel_requested: requests & CANCEL_REQUESTED != 0,
                cancel_any: requests & CANCEL_ANY != 0,
                switch: requested(requests),
            }
        })
    }

    pub(super) fn announce(&self, event: MixEvent) {
        let _unheard = self.events.push(event);
    }

    /// `status` with the figures of a clip that is about to begin at `seconds`.
    fn unmixed(&self, status: Status, seconds: f64) -> Status {
        let pool = self.pool.get();
        let instance = pool.as_ref().and_then(|pool| pool.first(status.current?));
        let timing = instance.map(|instance| instance.timing());
        Status {
            current: instance.and(status.current),
            beat: timing.and_then(|it| it.beat_at(it.on_grid(seconds))),
            bar: timing.and_then(|it| it.bar_at(it.on_grid(seconds))),
            seconds_to_switch: None,
            ..status
        }
    }

    fn update_requests(&self, change: impl Fn(u64) -> u64) {
        let change = |requests| Some(change(requests));
        let _always_ok = self.requests.fetch_update(AcqRel, Acquire, change);
    }
}

fn requested(requests: u64) -> Option<(StreamId, Trigger)> {
    let trigger = match requests & IS_RETURN {
        0 => Trigger::Request,
        _ => Trigger::ReturnRequest,
    };
    Some((StreamId(requests >> FLAG_BITS), trigger)).filter(|(stream, _)| stream.0 != 0)
}
