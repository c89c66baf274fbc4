//! A voice's low-pass filter, with two poles, worked out a vector of frames at a time.

use std::f64::consts::TAU;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};

use crate::dsp::vectors::{FULL_SCALE, LANES, Vector, as_float, lane_numbers};

/// The highest cutoff, as a share of the mix rate.
const HIGHEST: f32 = 0.45;
/// Added to every frame, so that the state never decays into denormals.
const FLOOR: f32 = 1e-12 * FULL_SCALE;

/// The inputs that a frame depends on, but for those that the last output stands for.
const DELAYS: usize = LANES + 2;
/// The vectors that must lead the input, to make room for the frames before it.
pub const LEAD: usize = DELAYS.div_ceil(LANES);

/// What each thing that is known before a vector adds to the frames of that vector.
#[derive(Clone, Debug, Default)]
struct Responses {
    /// For the input that is so many frames older than each lane. Those that came more than two
    /// frames before the vector add nothing.
    inputs: [Vector; DELAYS],
    /// For the last output, and for its difference from the one before. At low cutoffs those two
    /// keep their precision, where the last two outputs would cancel.
    level: Vector,
    slope: Vector,
    /// What those two add to the next level, and to the next slope. The first pair repeats their last
    /// lanes, since reading those makes the compiler put both vectors together anew for each use.
    to_level: [f32; 2],
    to_slope: [f32; 2],
}

impl Responses {
    /// What each vector of `input` after the [`LEAD`] gives by itself.
    #[inline(always)]
    fn drive<S: Simd>(&self, simd: S, input: &[Vector], out: &mut [Vector]) {
        let mut responses = [f32x8::splat(simd, 0.0); DELAYS];
        for (response, stored) in responses.iter_mut().zip(&self.inputs) {
            *response = f32x8::load_array_ref(simd, stored);
        }
        for (input, out) in input.windows(LEAD + 1).zip(out) {
            let mut sums = [f32x8::splat(simd, FLOOR), f32x8::splat(simd, 0.0)];
            for delay in 0..DELAYS {
                let older = &input.as_flattened()[LEAD * LANES - delay..][..LANES];
                let sum = &mut sums[delay % 2];
                *sum = f32x8::from_slice(simd, older).mul_add(responses[delay], *sum);
            }
            (sums[0] + sums[1]).store_array(out);
        }
    }

    /// Adds what the earlier output gives. The state has a short recurrence of its own, so that
    /// it need not wait for the output.
    #[inline(always)]
    fn feed_back<S: Simd>(&self, simd: S, [level, slope]: [f32; 2], out: &mut [Vector]) {
        let (mut level, mut slope) = (f32x8::splat(simd, level), f32x8::splat(simd, slope));
        let of_level = f32x8::load_array_ref(simd, &self.level);
        let of_slope = f32x8::load_array_ref(simd, &self.slope);
        let (to_level, to_slope) = (self.to_level, self.to_slope);
        let third = u32x8::splat(simd, 0x0b0a_0908).to_bytes();
        let fourth = u32x8::splat(simd, 0x0f0e_0d0c).to_bytes();
        for out in out {
            let driven = f32x8::load_array_ref(simd, out);
            let (_, high) = driven.split();
            let high = high.combine(high);
            let last = high.swizzle_dyn_within_blocks(fourth);
            let rise = last - high.swizzle_dyn_within_blocks(third);
            level
                .mul_add(of_level, slope.mul_add(of_slope, driven))
                .store_array(out);
            (level, slope) = (
                level.mul_add(to_level[0], slope.mul_add(to_level[1], last)),
                level.mul_add(to_slope[0], slope.mul_add(to_slope[1], rise)),
            );
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Filter {
    /// The cutoff as a share of the mix rate, and the quality factor.
    tuning: (f32, f32),
    responses: Responses,
    /// The last input and the one before.
    inputs: [f32; 2],
    level: f32,
    slope: f32,
}

impl Filter {
    #[inline(always)]
    pub fn tune<S: Simd>(&mut self, simd: S, cutoff: f32, quality: f32) {
        let cutoff = cutoff.clamp(1e-5, HIGHEST);
        if (cutoff, quality) == self.tuning {
            return;
        }
        // A slope that was right for a higher cutoff would make a lower one overshoot.
        self.slope *= (cutoff / self.tuning.0).min(1.0);
        self.tuning = (cutoff, quality);

        let (half_sine, half_cosine) = (cutoff * (TAU / 2.0) as f32).sin_cos();
        let (half_sine, half_cosine) = (f64::from(half_sine), f64::from(half_cosine));
        let damping = half_sine * half_cosine / f64::from(quality);
        let scale = (1.0 + damping).recip();
        let (gain, keep) = (half_sine * half_sine * scale, (1.0 - damping) * scale);
        // The response of the poles alone, after two frames of silence.
        let mut poles = [0.0; LANES + 3];
        poles[2] = 1.0;
        for at in 3..poles.len() {
            poles[at] = (1.0 + keep - 4.0 * gain) * poles[at - 1] - keep * poles[at - 2];
        }
        let level = |lane: usize| poles[lane + 3] - keep * poles[lane + 2];
        let slope = |lane: usize| keep * poles[lane + 2];
        let responses = &mut self.responses;
        // For a frame of this vector, for the last frame before it, and for the one before that.
        let mut of_frames = [[0.0; LANES]; 3];
        for lane in 0..LANES {
            let [older, old, now] = [poles[lane], poles[lane + 1], poles[lane + 2]];
            of_frames[0][lane] = (gain * (now + 2.0 * old + older)) as f32;
            of_frames[1][lane] = (gain * (2.0 * now + old)) as f32;
            of_frames[2][lane] = (gain * now) as f32;
            (responses.level[lane], responses.slope[lane]) =
                (level(lane) as f32, slope(lane) as f32);
        }
        let lanes = as_float(lane_numbers(simd));
        let [_, of_last, of_previous] = of_frames;
        for delay in 0..DELAYS {
            let own = f32x8::splat(simd, of_frames[0][delay % LANES]);
            let mut response = lanes
                .simd_ge(delay as f32)
                .select(own, f32x8::splat(simd, 0.0));
            for (before, of_frame) in [(1.0, of_last), (2.0, of_previous)] {
                let of_frame = f32x8::load_array(simd, of_frame);
                response = lanes
                    .simd_eq(delay as f32 - before)
                    .select(of_frame, response);
            }
            response.store_array(&mut responses.inputs[delay]);
        }
        responses.to_level = [level(7) as f32, slope(7) as f32];
        responses.to_slope = [(level(7) - level(6)) as f32, (slope(7) - slope(6)) as f32];
    }

    /// Keeps up with `frames` that pass it by, so that it can come in without a click.
    #[inline(always)]
    pub fn bypass(&mut self, frames: &[f32]) {
        self.inputs = last_two(frames, self.inputs[0]);
        (self.level, self.slope) = (self.inputs[0], self.inputs[0] - self.inputs[1]);
        self.tuning = (HIGHEST, 0.0);
    }

    /// Filters all of `input` after its [`LEAD`] into `out`, and moves on by `frames` of it.
    /// In a function of its own, its loops keep to registers.
    #[inline(never)]
    pub fn process<S: Simd>(
        &mut self,
        simd: S,
        input: &mut [Vector],
        out: &mut [Vector],
        frames: usize,
    ) {
        let [.., previous, last] = &mut input[LEAD - 1];
        [*last, *previous] = self.inputs;
        simd.vectorize(
            #[inline(always)]
            || {
                // Two short loops overlap their iterations far better than one long one does.
                self.responses.drive(simd, input, out);
                self.responses
                    .feed_back(simd, [self.level, self.slope], out);
            },
        );
        self.inputs = last_two(&input[LEAD..].as_flattened()[..frames], self.inputs[0]);
        let [last, previous] = last_two(&out.as_flattened()[..frames], self.level);
        (self.level, self.slope) = (last, last - previous);
    }
}

#[inline(always)]
fn last_two(frames: &[f32], before: f32) -> [f32; 2] {
    match *frames {
        [.., previous, last] => [last, previous],
        [last] => [last, before],
        [] => [before; 2],
    }
}
