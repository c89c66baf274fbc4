//! Plays samples, in two stages: frames are picked onto a grid, and the grid is resampled.
//!
//! A stepped sample takes the nearest frame for each point of a grid of at least 44.1 kHz, so its
//! grit is the same at every mix rate. A smooth one makes its own frames the grid.

use super::ONE;
use super::bus::Bus;
use super::playhead::{Playhead, Route};
use crate::playback::Frame;
use crate::synth::{Interpolation, Pcm, Region, Sample};

/// The most points of the grid per frame of output.
pub const FASTEST_GRID: u32 = 4;
/// The points around a frame that its curve needs. They are kept from one span to the next.
const KEPT: usize = 4;

#[derive(Clone, Debug, Default)]
pub struct Sampler {
    playhead: Playhead,
    /// Where the next frame lies between two points, in 2^-32.
    between: u64,
    kept: [[f32; KEPT]; 2],
    /// Takes the place of the sample's own.
    region: Option<Region>,
}

impl Sampler {
    pub fn region<'a>(&'a self, sample: &'a Sample) -> &'a Region {
        self.region.as_ref().unwrap_or(&sample.region)
    }

    /// `None` goes back to the sample's own region. It starts over if other frames are to play.
    pub fn set_region(&mut self, sample: &Sample, region: Option<Region>) {
        let before = self.region(sample).clone();
        self.region = region;
        let after = self.region(sample);
        if (&after.frames, after.backward) != (&before.frames, before.backward) {
            self.rewind(sample);
        }
    }

    fn route(&self, sample: &Sample) -> Route {
        Route::new(self.region(sample), sample.pcm.frames().len())
    }

    pub fn rewind(&mut self, sample: &Sample) {
        (self.playhead, self.between) = (Playhead::at_start(&self.route(sample)), 0);
    }

    /// Returns whether the sample has a sustain range.
    pub fn set_released(&mut self, sample: &Sample, is_released: bool) -> bool {
        self.playhead.is_released = is_released;
        self.route(sample).has_sustain()
    }

    /// Moves on by `seconds` at the sample's own speed. Returns false once it has ended.
    pub fn skip(&mut self, sample: &Sample, seconds: f64) -> bool {
        let route = self.route(sample);
        let distance = (seconds * f64::from(sample.rate)).min(f64::from(1 << 28)) * ONE as f64;
        !route.frames.is_empty()
            && self
                .playhead
                .advance(&route, (distance as i64).max(1), 1, |_, _, _| ())
    }

    /// Plays a span at `pitch` times the sample's own speed. Returns false once it has ended.
    #[inline(never)]
    pub fn play(
        &mut self,
        sample: &Sample,
        pitch: f64,
        span: crate::synth::Span,
        gains: [f32; 2],
        bus: &mut Bus,
        level: &mut Frame,
    ) -> bool {
        let route = self.route(sample);
        if route.frames.is_empty() {
            return false;
        }
        let rate = f64::from(sample.rate.max(1));
        let grid = match sample.interpolation {
            Interpolation::Stepped => {
                rate * f64::from(Sample::DEFAULT_RATE.div_ceil(sample.rate.max(1)))
            }
            Interpolation::Smooth => rate * pitch,
        };
        let grid = grid.min(f64::from(FASTEST_GRID) / span.seconds_per_frame);
        let fixed = |ratio: f64| ((ratio * ONE as f64 + 0.5) as i64).max(1);
        let (frames_per_point, points_per_frame) = (
            fixed(rate * pitch / grid),
            fixed(grid * span.seconds_per_frame) as u64,
        );
        let end = self.between + points_per_frame * span.frames as u64;
        let count = (end / ONE) as usize;

        let start = self.playhead;
        let mut channel = |side: usize, frames: &[i16], gains: [f32; 2], level: &mut Frame| {
            self.playhead = start;
            bus.points[..KEPT].copy_from_slice(&self.kept[side]);
            let points = &mut bus.points[KEPT - 1..KEPT + count];
            let goes_on = pick(
                &mut self.playhead,
                &route,
                &frames[route.frames.clone()],
                frames_per_point,
                points,
            );
            self.kept[side].copy_from_slice(&bus.points[count..count + KEPT]);
            bus.resampled(
                level,
                span.frames,
                [self.between, points_per_frame],
                gains.map(|gain| gain / Pcm::FULL_SCALE),
            );
            goes_on
        };
        let goes_on = if let Some(right) = sample.pcm.right() {
            let mut sides = [[level[0], 0.0], [0.0, level[1]]];
            channel(0, sample.pcm.frames(), [gains[0], 0.0], &mut sides[0]);
            let goes_on = channel(1, right, [0.0, gains[1]], &mut sides[1]);
            *level = [sides[0][0], sides[1][1]];
            goes_on
        } else {
            channel(0, sample.pcm.frames(), gains, level)
        };
        self.between = end % ONE;
        goes_on
    }
}

/// Fills `points` after the first with the nearest frames. Past the end, the last one holds.
fn pick(
    playhead: &mut Playhead,
    route: &Route,
    frames: &[i16],
    rate: i64,
    points: &mut [f32],
) -> bool {
    let mut filled = 1;
    let goes_on = playhead.advance(
        route,
        rate,
        points.len() - 1,
        |mut position, rate, count| {
            for point in &mut points[filled..filled + count] {
                *point = frames[(position >> 32) as usize].into();
                position += rate;
            }
            filled += count;
        },
    );
    let last = points[filled - 1];
    points[filled..].fill(last);
    goes_on
}
