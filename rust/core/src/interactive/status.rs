//! Where the music stands, and how the mixing thread tells game threads of it.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use super::{MAX_CLIPS, StreamId};
use crate::realtime::AtomicF64;

/// Why the music moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trigger {
    /// A script asked for the clip.
    #[default]
    Request,
    /// A script asked for the held clip.
    ReturnRequest,
    /// The clip leads to its next clip.
    Advance,
    /// The clip leads to the held clip.
    Return,
    /// A filler leads to its destination.
    Filler,
}

impl Trigger {
    const ALL: [Self; 5] = [
        Self::Request,
        Self::ReturnRequest,
        Self::Advance,
        Self::Return,
        Self::Filler,
    ];

    pub(super) fn is_request(self) -> bool {
        matches!(self, Self::Request | Self::ReturnRequest)
    }
}

/// Where the music stood after the latest mix.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Status {
    /// The sound of the current clip.
    pub current: Option<StreamId>,
    /// The beats from the clip's start, with their fraction.
    pub beat: Option<f64>,
    /// The bars, likewise.
    pub bar: Option<f64>,
    /// The sound that the music is about to move to.
    pub pending: Option<StreamId>,
    /// Why it is about to.
    pub trigger: Trigger,
    /// The seconds of output until that move, once a mix has planned it.
    pub seconds_to_switch: Option<f64>,
    /// The sound that a return leads to.
    pub held: Option<StreamId>,
    /// Whether the current clip's auto-advance was cancelled.
    pub is_advance_cancelled: bool,
}

/// All that a playback needs to go on from where another was.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    /// The clips. Its figures of time are not used.
    pub status: Status,
    /// The position in the current clip.
    pub position: f64,
    /// Where other clips last stopped sounding.
    pub stops: Vec<(StreamId, f64)>,
}

/// A [`Status`] and the stops, in atomics.
pub(super) struct SharedStatus {
    streams: [AtomicU64; 3],
    /// NaN stands for what is absent.
    figures: [AtomicF64; 3],
    trigger: AtomicUsize,
    is_advance_cancelled: AtomicBool,
    stops: [(AtomicU64, AtomicF64); MAX_CLIPS],
    stop_count: AtomicUsize,
}

impl SharedStatus {
    pub fn new() -> Self {
        Self {
            streams: Default::default(),
            figures: [(); 3].map(|()| AtomicF64::new(f64::NAN)),
            trigger: AtomicUsize::new(0),
            is_advance_cancelled: AtomicBool::new(false),
            stops: std::array::from_fn(|_| (AtomicU64::new(0), AtomicF64::new(0.0))),
            stop_count: AtomicUsize::new(0),
        }
    }

    pub fn store(&self, status: Status, stops: &[(StreamId, f64)]) {
        let streams = [status.current, status.pending, status.held];
        for (cell, stream) in self.streams.iter().zip(streams) {
            cell.store(stream.map_or(0, |stream| stream.0), Relaxed);
        }
        let figures = [status.beat, status.bar, status.seconds_to_switch];
        for (cell, figure) in self.figures.iter().zip(figures) {
            cell.set(figure.unwrap_or(f64::NAN));
        }
        self.trigger.store(status.trigger as usize, Relaxed);
        self.is_advance_cancelled
            .store(status.is_advance_cancelled, Relaxed);
        for (cell, (stream, position)) in self.stops.iter().zip(stops) {
            cell.0.store(stream.0, Relaxed);
            cell.1.set(*position);
        }
        self.stop_count.store(stops.len(), Relaxed);
    }

    pub fn load(&self) -> Status {
        let stream = |cell: &AtomicU64| Some(StreamId(cell.load(Relaxed))).filter(|it| it.0 != 0);
        let figure = |cell: &AtomicF64| Some(cell.get()).filter(|figure| !figure.is_nan());
        let [current, pending, held] = self.streams.each_ref().map(stream);
        let [beat, bar, seconds_to_switch] = self.figures.each_ref().map(figure);
        Status {
            current,
            beat,
            bar,
            pending,
            trigger: Trigger::ALL[self.trigger.load(Relaxed)],
            seconds_to_switch,
            held,
            is_advance_cancelled: self.is_advance_cancelled.load(Relaxed),
        }
    }

    pub fn stops(&self) -> Vec<(StreamId, f64)> {
        let cells = self.stops.iter().take(self.stop_count.load(Relaxed));
        let stops = cells.map(|cell| (StreamId(cell.0.load(Relaxed)), cell.1.get()));
        stops.collect()
    }
}
