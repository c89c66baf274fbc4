//! Runs the operators of a bus's FM voices, eight voices at a time.
//!
//! A voice's span may be worked out after the voice has moved on, so the voice gets a [`Ticket`].
//! With that it fetches, at the start of the next span, what it needs to go on seamlessly.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::CHIP_RATE;
use crate::synth::Span;
use crate::synth::signal::kernels::{
    Batch, Block, FM_POINTS, FmEnd, FmVoice, InstructionSet, Staircase, StereoBuffer,
};
use crate::synth::signal::{LANES, LONGEST_SPAN, ONE, Stereo};

/// The fewest and the most points per frame. Outside these, at odd mix rates and speeds, the grid
/// leaves the chip's rate. The notes stay in tune.
const DENSITIES: (f64, f64) = (0.25, (FM_POINTS / LONGEST_SPAN) as f64 - 0.01);

/// The points of one span.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub points: usize,
    /// Samples of the chip; 1 as a rule.
    pub samples_per_point: f32,
    /// In frames, 32.32.
    first: u64,
    stride: u64,
}

/// How a voice learns where its span ended.
pub enum Outcome {
    Now(FmEnd),
    Later(Ticket),
}

/// Good for one span, on the mixer that gave it out.
#[derive(Clone, Copy, Debug)]
pub struct Ticket {
    mixer: u32,
    span: u32,
    place: u16,
}

pub struct FmMixer {
    instructions: InstructionSet,
    id: u32,
    /// Counts the spans that had voices.
    span: u32,
    grid: Option<Grid>,
    /// When the next span's first point falls.
    next_point: u64,
    batch: Batch,
    /// The voices of this span, and how many of them wait in the batch.
    voices: usize,
    waiting: usize,
    /// The sum of the voices, and of the levels that they had before the span.
    points: StereoBuffer<FM_POINTS>,
    from: Stereo,
    /// For even and odd spans, as voices may come in another order each time.
    ends: [Box<[FmEnd]>; 2],
}

impl FmMixer {
    /// The voices past `capacity`, a multiple of eight, are run one by one and at once.
    pub fn new(instructions: InstructionSet, capacity: u16) -> Self {
        static MADE: AtomicU32 = AtomicU32::new(0);
        Self {
            instructions,
            id: MADE.fetch_add(1, Relaxed),
            span: 0,
            grid: None,
            next_point: 0,
            batch: Batch::default(),
            voices: 0,
            waiting: 0,
            points: StereoBuffer::SILENT,
            from: Stereo::ZERO,
            ends: [(); 2].map(|()| vec![FmEnd::default(); capacity.into()].into()),
        }
    }

    /// Starts over, and voids all tickets.
    pub fn clear(&mut self) {
        self.finish(0, |_| ());
        (self.next_point, self.span) = (0, self.span.wrapping_add(2));
    }

    pub fn grid(&mut self, span: Span) -> Grid {
        *self.grid.get_or_insert_with(|| {
            let samples_per_frame = span.seconds_per_frame * CHIP_RATE;
            let density = samples_per_frame.clamp(DENSITIES.0, DENSITIES.1);
            let stride = (ONE as f64 / density).round() as u64;
            let ahead = (span.frames as u64 * ONE).saturating_sub(self.next_point);
            Grid {
                points: ahead.div_ceil(stride) as usize,
                samples_per_point: (samples_per_frame / density) as f32,
                first: self.next_point,
                stride,
            }
        })
    }

    /// Has the points of its next span fall on those of `other`.
    pub fn follow(&mut self, other: &mut Self, span: Span) {
        self.grid = Some(other.grid(span));
    }

    /// Where the next voice writes its blocks before [`Self::add`].
    pub fn blocks(&mut self) -> &mut [Block] {
        &mut self.batch.blocks[self.waiting]
    }

    /// Adds a voice that holds `level` on the bus.
    pub fn add(&mut self, voice: FmVoice, level: Stereo) -> Outcome {
        let place = self.voices;
        self.batch.voices[self.waiting] = voice;
        self.from = self.from + level;
        (self.voices, self.waiting) = (place + 1, self.waiting + 1);
        if place >= self.ends[0].len() {
            return Outcome::Now(self.run_batch()[0]);
        }
        if self.waiting == LANES {
            self.run_and_keep_ends();
        }
        Outcome::Later(Ticket {
            mixer: self.id,
            span: self.span,
            place: place as u16,
        })
    }

    /// Where the ticket's span ended, unless the voice has missed a span since.
    pub fn redeem(&self, ticket: Ticket) -> Option<FmEnd> {
        (ticket.mixer == self.id && ticket.span.wrapping_add(1) == self.span)
            .then(|| self.ends[ticket.span as usize % 2][usize::from(ticket.place)])
    }

    /// Ends a span of `frames`. If it had voices, `take` is given their sum.
    #[inline(always)]
    pub fn finish(&mut self, frames: usize, take: impl FnOnce(Staircase)) {
        let Some(grid) = self.grid else { return };
        if self.waiting > 0 {
            self.run_and_keep_ends();
        }
        if self.voices > 0 {
            take(Staircase {
                levels: self.points.0.each_ref().map(|side| &side[..grid.points]),
                from: self.from,
                first: grid.first,
                stride: grid.stride,
            });
            for side in &mut self.points.0 {
                side[..grid.points.next_multiple_of(LANES)].fill(0.0);
            }
            self.span = self.span.wrapping_add(1);
        }
        self.next_point = grid.first + grid.points as u64 * grid.stride - frames as u64 * ONE;
        (self.grid, self.voices, self.from) = (None, 0, Stereo::ZERO);
    }

    fn run_and_keep_ends(&mut self) {
        let places = self.voices - self.waiting..self.voices;
        let ends = self.run_batch();
        self.ends[self.span as usize % 2][places.clone()].copy_from_slice(&ends[..places.len()]);
    }

    fn run_batch(&mut self) -> [FmEnd; LANES] {
        let voices = std::mem::take(&mut self.waiting);
        let points = self.grid.map_or(0, |grid| grid.points);
        self.instructions
            .add_operators(&mut self.points, points, &self.batch, voices)
    }
}
