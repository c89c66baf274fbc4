//! Plays samples, in two stages: frames are picked onto a grid, and the grid is resampled.
//!
//! A stepped sample takes the nearest frame for each point of a grid of at least 44.1 kHz, so its
//! grit is the same at every mix rate. A smooth one makes its own frames the grid.

use super::bus::{Bus, FASTEST_GRID};
use super::playhead::{Playhead, Route};
use super::{LANES, ONE, Stereo};

use crate::synth::{Interpolation, Pcm, Region, Sample};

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

    pub fn will_end(&self, sample: &Sample) -> bool {
        self.playhead.will_end(&self.route(sample))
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
        gains: Stereo,
        bus: &mut Bus,
        level: &mut Stereo,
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
        let mut channel = |side: usize, frames: &[i16], gains: Stereo, level: &mut Stereo| {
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
                gains * (1.0 / Pcm::FULL_SCALE),
            );
            goes_on
        };
        let goes_on = if let Some(right) = sample.pcm.right() {
            let mut sides = [Stereo::new(level.left, 0.0), Stereo::new(0.0, level.right)];
            channel(
                0,
                sample.pcm.frames(),
                Stereo::new(gains.left, 0.0),
                &mut sides[0],
            );
            let goes_on = channel(1, right, Stereo::new(0.0, gains.right), &mut sides[1]);
            *level = sides[0] + sides[1];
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
    let goes_on = playhead.advance(route, rate, points.len() - 1, |position, rate, count| {
        pick_run(frames, position, rate, &mut points[filled..filled + count]);
        filled += count;
    });
    let last = points[filled - 1];
    points[filled..].fill(last);
    goes_on
}

/// Fills `points` with the frames at `first` and every `rate` on, both 32.32.
#[inline(never)]
fn pick_run(frames: &[i16], first: i64, rate: i64, points: &mut [f32]) {
    // Most runs fit in a window, whose reads need no check of bounds as its size is a power of two.
    const BITS: u32 = 10;
    let last = first + rate * (points.len() as i64 - 1);
    let start = ((first.max(last) >> 32) as usize + 1).saturating_sub(1 << BITS);
    let window = frames[start..].first_chunk::<{ 1 << BITS }>();
    let first_within = first - start as i64 * ONE as i64;
    match window.filter(|_| first.min(last) >> 32 >= start as i64) {
        Some(window) => fill(
            points,
            first_within << (32 - BITS),
            rate << (32 - BITS),
            |place| window[(place as u64 >> (64 - BITS)) as usize],
        ),
        None => fill(points, first, rate, |place| frames[(place >> 32) as usize]),
    }
}

#[inline(always)]
fn fill(points: &mut [f32], mut place: i64, stride: i64, frame_at: impl Fn(i64) -> i16) {
    let ahead = |place: i64, count: usize| place.wrapping_add(stride.wrapping_mul(count as i64));
    // Whole vectors of frames become floats at once.
    let (vectors, rest) = points.as_chunks_mut::<LANES>();
    for vector in vectors {
        *vector = std::array::from_fn(|lane| frame_at(ahead(place, lane))).map(f32::from);
        place = ahead(place, LANES);
    }
    for (lane, point) in rest.iter_mut().enumerate() {
        *point = frame_at(ahead(place, lane)).into();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_has_the_nearest_frames_at_any_place_speed_and_direction() {
        for len in [2, 1023, 1024, 1025, 5000] {
            let frames = Vec::from_iter(0..len as i16);
            let places = (0..=12).map(|twelfths| (len * ONE as i64 - 1) * twelfths / 12);
            for (from, to) in places
                .clone()
                .flat_map(|from| places.clone().map(move |to| (from, to)))
            {
                let (mut points, rate) = ([0.0; 45], (to - from) / 44);
                pick_run(&frames, from, rate, &mut points);
                assert_eq!(
                    points,
                    std::array::from_fn(|n| ((from + rate * n as i64) >> 32) as f32)
                );
            }
        }
    }
}
