//! Plays samples, in two stages: frames are picked onto a grid, and the grid is resampled.
//!
//! A stepped sample takes the nearest frame for each point of a grid of at least 44.1 kHz, so its
//! grit is the same at every mix rate. A smooth one makes its own frames the grid.

use super::bus::{Bus, FASTEST_GRID};
use super::kernels::InstructionSet;
use super::playhead::{Playhead, Route};
use super::sample_sum::{DENSEST, KEPT};
use super::{LANES, ONE, Stereo};

use crate::synth::{Interpolation, Pcm, Region, Sample};

#[derive(Clone, Debug, Default)]
pub struct Sampler {
    playhead: Playhead,
    /// Where the next frame lies between two points, in 2^-32.
    between: u64,
    kept: [[f32; KEPT]; 2],
    /// Takes the place of the sample's own.
    region: Option<Region>,
    /// Kept, because working it out takes three divisions.
    grid: Option<Grid>,
}

/// A sample's rate and interpolation, its pitch, and the seconds per frame of output.
type GridInputs = (u32, Interpolation, f64, f64);

/// The ratios are 32.32.
#[derive(Clone, Copy, Debug)]
struct Grid {
    inputs: GridInputs,
    frames_per_point: i64,
    points_per_frame: u64,
    /// Whether it is the grid of the bus's sum of samples.
    is_shared: bool,
}

impl Grid {
    fn new(inputs: GridInputs) -> Self {
        let (rate, interpolation, pitch, seconds_per_frame) = inputs;
        let rate = rate.max(1);
        let frames_per_second = f64::from(rate) * pitch;
        let wanted = match interpolation {
            Interpolation::Stepped => f64::from(rate * Sample::DEFAULT_RATE.div_ceil(rate)),
            Interpolation::Smooth => frames_per_second,
        };
        let points_per_second = wanted.min(f64::from(FASTEST_GRID) / seconds_per_frame);
        let fixed = |ratio: f64| ((ratio * ONE as f64 + 0.5) as i64).max(1);
        let points_per_frame = fixed(points_per_second * seconds_per_frame) as u64;
        Self {
            inputs,
            frames_per_point: fixed(frames_per_second / points_per_second),
            points_per_frame,
            is_shared: interpolation == Interpolation::Stepped
                && points_per_second == f64::from(Sample::DEFAULT_RATE)
                && points_per_frame != ONE
                && points_per_frame <= DENSEST,
        }
    }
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
        let inputs = (
            sample.rate,
            sample.interpolation,
            pitch,
            span.seconds_per_frame,
        );
        let grid = match self.grid {
            Some(grid) if grid.inputs == inputs => grid,
            _ => *self.grid.insert(Grid::new(inputs)),
        };
        let Grid {
            frames_per_point,
            points_per_frame,
            ..
        } = grid;
        let is_summed = grid.is_shared && !bus.is_solo();
        let end = self.between + points_per_frame * span.frames as u64;
        let count = if is_summed {
            bus.samples.join(points_per_frame, span.frames)
        } else {
            (end / ONE) as usize
        };
        let instructions = bus.instructions();

        let start = self.playhead;
        let mut channel = |side: usize, frames: &[i16], gains: Stereo, level: &mut Stereo| {
            self.playhead = start;
            bus.points[..KEPT].copy_from_slice(&self.kept[side]);
            let points = &mut bus.points[KEPT - 1..KEPT + count];
            let goes_on = pick(
                instructions,
                &mut self.playhead,
                &route,
                &frames[route.frames.clone()],
                frames_per_point,
                points,
            );
            self.kept[side].copy_from_slice(&bus.points[count..count + KEPT]);
            let gains = gains * (1.0 / Pcm::FULL_SCALE);
            if is_summed {
                bus.samples
                    .add(instructions, &bus.points[KEPT..], count, gains, level);
            } else {
                bus.resampled(level, span.frames, [self.between, points_per_frame], gains);
            }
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
#[inline(always)]
fn pick(
    instructions: InstructionSet,
    playhead: &mut Playhead,
    route: &Route,
    frames: &[i16],
    rate: i64,
    points: &mut [f32],
) -> bool {
    let mut filled = 1;
    let goes_on = playhead.advance(route, rate, points.len() - 1, |position, rate, count| {
        pick_run(
            instructions,
            frames,
            position,
            rate,
            &mut points[filled..filled + count],
        );
        filled += count;
    });
    let last = points[filled - 1];
    points[filled..].fill(last);
    goes_on
}

/// Fills `points` with the frames at `first` and every `rate` on, both 32.32.
#[inline(always)]
fn pick_run(
    instructions: InstructionSet,
    frames: &[i16],
    first: i64,
    rate: i64,
    points: &mut [f32],
) {
    let done = instructions.pick(frames, [first as u64, rate as u64], points);
    let (first, points) = (first + rate * done as i64, &mut points[done..]);
    if points.len() >= LANES {
        return pick_far_apart(frames, first, rate, points);
    }
    fill(points, first, rate, |place| frames[(place >> 32) as usize]);
}

#[inline(never)]
fn pick_far_apart(frames: &[i16], first: i64, rate: i64, points: &mut [f32]) {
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
        for len in [2, 31, 97, 150, 1023, 1024, 1025, 5000] {
            let frames = Vec::from_iter((0..len as i16).map(|frame| frame.wrapping_mul(12_345)));
            let places = (0..=12).map(|twelfths| (len * ONE as i64 - 1) * twelfths / 12);
            for (from, to) in places
                .clone()
                .flat_map(|from| places.clone().map(move |to| (from, to)))
            {
                let (mut points, rate) = ([0.0; 45], (to - from) / 44);
                for (_, instructions) in InstructionSet::available() {
                    pick_run(instructions, &frames, from, rate, &mut points);
                    let expected = |n| frames[((from + rate * n as i64) >> 32) as usize].into();
                    assert_eq!(points, std::array::from_fn::<f32, 45, _>(expected));
                }
            }
        }
    }
}
