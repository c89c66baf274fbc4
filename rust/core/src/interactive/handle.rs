use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::sync::atomic::{AtomicI64, AtomicU64};

use super::{Cast, FromTime, Performer, StreamId};
use crate::playback::Transport;
use crate::realtime::{AtomicF64, Queue, Shared, Swap};

/// The most stingers that may wait for the next mix, and the most that wait for their beat.
pub const MAX_STINGERS: usize = 16;

/// Events beyond this many are dropped until some are fetched.
const MAX_EVENTS: usize = 1024;

const CANCEL_REQUESTED: u64 = 1;
const CANCEL_ANY: u64 = 2;
const CANCEL_BITS: u32 = 2;
const CANCELS: u64 = CANCEL_REQUESTED | CANCEL_ANY;

/// Something that happened during a mix. Clips are given by index.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "each variant tells of its fields")]
pub enum Event {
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
}

/// Where the music stood after the latest mix.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Status {
    /// The sound of the current clip.
    pub current: Option<StreamId>,
    /// The beat, counted from the clip's start.
    pub beat: Option<u32>,
    /// The bar, likewise.
    pub bar: Option<u32>,
    /// The sound that the music is about to move to.
    pub pending: Option<StreamId>,
    /// The seconds of output until that move, once a mix has planned it.
    pub seconds_to_switch: Option<f64>,
}

/// A stinger was refused.
#[derive(Debug, thiserror::Error)]
#[error("{MAX_STINGERS} stingers are waiting already, which is the most")]
pub struct TooManyStingers;

pub(super) struct Stinger {
    pub performer: Performer,
    pub from_time: FromTime,
    pub volume: f32,
}

/// What game threads asked for since the last mix. The cancellation came first.
pub(super) struct Requests {
    pub cancel_requested: bool,
    pub cancel_any: bool,
    pub switch: Option<StreamId>,
}

/// The game's side of a [`Scheduler`](super::Scheduler). Any thread may use it.
pub struct Handle {
    pub(super) cast: Swap<Cast>,
    pub(super) lead: Swap<Transport>,
    pub(super) stingers: Queue<Stinger>,
    /// The requested sound above the cancel bits: one word, so that their order is never in doubt.
    requests: AtomicU64,
    events: Queue<Event>,
    // The status, with -1 for what is absent.
    current: AtomicI64,
    beat: AtomicI64,
    bar: AtomicI64,
    pending: AtomicI64,
    seconds_to_switch: AtomicF64,
}

impl Default for Handle {
    fn default() -> Self {
        Self {
            cast: Swap::default(),
            lead: Swap::default(),
            stingers: Queue::new(MAX_STINGERS),
            requests: AtomicU64::new(0),
            events: Queue::new(MAX_EVENTS),
            current: AtomicI64::new(-1),
            beat: AtomicI64::new(-1),
            bar: AtomicI64::new(-1),
            pending: AtomicI64::new(-1),
            seconds_to_switch: AtomicF64::new(-1.0),
        }
    }
}

impl Handle {
    /// Plays `cast` from the next mix on. A switch that is planned keeps its rule.
    pub fn set_cast(&self, cast: Cast) {
        self.cast.replace(Some(Shared::new(cast)));
    }

    /// Asks the next mix to plan a switch. The last request wins, and `None` withdraws it.
    pub fn request(&self, destination: Option<StreamId>) {
        let bits = destination.map_or(0, |stream| stream.0 << CANCEL_BITS);
        self.update_requests(|requests| requests & CANCELS | bits);
    }

    /// Drops the pending switch. If it was requested, the auto-advance that it replaced returns.
    pub fn cancel(&self) {
        self.update_requests(|requests| match requests & !CANCELS {
            0 => CANCEL_ANY,
            _ => requests & CANCELS | CANCEL_REQUESTED,
        });
    }

    /// Plays `performer` once over the music, from the current clip's `from_time`.
    pub fn play_stinger(
        &self,
        performer: Performer,
        from_time: FromTime,
        volume: f32,
    ) -> Result<(), TooManyStingers> {
        let stinger = Stinger {
            performer,
            from_time,
            volume,
        };
        self.stingers.push(stinger).map_err(|_| TooManyStingers)
    }

    /// Where the music stands. A request or cancellation shows at once.
    pub fn status(&self) -> Status {
        let stream = |bits: &AtomicI64| bits.load(Relaxed).try_into().ok().map(StreamId);
        let mut status = Status {
            current: stream(&self.current),
            beat: self.beat.load(Relaxed).try_into().ok(),
            bar: self.bar.load(Relaxed).try_into().ok(),
            pending: stream(&self.pending),
            seconds_to_switch: Some(self.seconds_to_switch.get()).filter(|time| *time >= 0.0),
        };
        let requests = self.requests.load(Acquire);
        if requests != 0 {
            status.pending = requested(requests);
            status.seconds_to_switch = None;
        }
        status
    }

    /// Where the music stands when it is started at `seconds`, before a mix has said so.
    pub fn opening_status(&self, seconds: f64) -> Status {
        let cast = self.cast.get();
        let opening = cast.as_ref().and_then(|cast| {
            let stream = cast.score().stream(cast.score().initial())?;
            Some((stream, cast.timing(stream, cast.performers(stream).next()?)))
        });
        let (current, timing) = opening.unzip();
        let timing = timing.unwrap_or_default();
        let position = timing.cycle().map_or(seconds, |it| it.wrap(seconds).1);
        let beat = timing.tempo.beat().map(|beat| (position / beat) as u32);
        Status {
            current,
            beat,
            bar: beat.and_then(|beat| beat.checked_div(timing.tempo.bar_beats)),
            pending: requested(self.requests.load(Acquire)),
            seconds_to_switch: None,
        }
    }

    /// Whether `transport` is the latest to have played the current clip.
    pub fn is_led_by(&self, transport: &Shared<Transport>) -> bool {
        self.lead.holds(Some(transport))
    }

    /// Removes the events that are waiting, the oldest first.
    pub fn events(&self) -> impl Iterator<Item = Event> {
        self.events.drain()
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

    pub(super) fn announce(&self, event: Event) {
        let _unheard = self.events.push(event);
    }

    pub(super) fn publish(&self, status: Status) {
        let bits = |stream: Option<StreamId>| stream.map_or(-1, |stream| stream.0.cast_signed());
        self.current.store(bits(status.current), Relaxed);
        self.beat.store(status.beat.map_or(-1, i64::from), Relaxed);
        self.bar.store(status.bar.map_or(-1, i64::from), Relaxed);
        self.pending.store(bits(status.pending), Relaxed);
        self.seconds_to_switch
            .set(status.seconds_to_switch.unwrap_or(-1.0));
    }

    fn update_requests(&self, change: impl Fn(u64) -> u64) {
        let change = |requests| Some(change(requests));
        let _always_ok = self.requests.fetch_update(AcqRel, Acquire, change);
    }
}

fn requested(requests: u64) -> Option<StreamId> {
    Some(StreamId(requests >> CANCEL_BITS)).filter(|stream| stream.0 != 0)
}
