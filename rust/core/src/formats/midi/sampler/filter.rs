//! A voice's low-pass filter, with two poles, worked out a vector of frames at a time.

use std::f64::consts::TAU;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};

use super::cursor::FULL_SCALE;
use super::{LANES, Vector};

/// The highest cutoff, as a share of the mix rate.
const HIGHEST: f32 = 0.45;
/// Added to every frame, so that the state never decays into denormals.
const FLOOR: f32 = 1e-12 * FULL_SCALE;

/// What each thing that is known before a vector adds to the frames of that vector.
#[derive(Clone, Debug, Default)]
struct Responses {
    /// A vector of silence, then the response to a frame, so that any later frame's is a slice.
    impulse: [f32; 2 * LANES],
    /// For the last two inputs.
    inputs: [Vector; 2],
    /// For the last output, and for its difference from the one before. At low cutoffs those two
    /// keep their precision, where the last two outputs would cancel.
    level: Vector,
    slope: Vector,
    /// What those two add to the next slope.
    to_slope: [f32; 2],
}

impl Responses {
    /// What each vector of `input` gives by itself. `before` is the frame before it, and the one before that.
    #[inline(always)]
    fn drive<S: Simd>(&self, simd: S, mut before: [f32; 2], input: &[Vector], out: &mut [Vector]) {
        let of_last = f32x8::load_array_ref(simd, &self.inputs[0]);
        let of_previous = f32x8::load_array_ref(simd, &self.inputs[1]);
        for index in 0..input.len().min(out.len()) {
            let input = &input[index];
            let mut even = of_last.mul_add(before[0], FLOOR);
            let mut odd = of_previous * before[1];
            for pair in 0..LANES / 2 {
                even = self.of_frame(simd, 2 * pair).mul_add(input[2 * pair], even);
                odd = self
                    .of_frame(simd, 2 * pair + 1)
                    .mul_add(input[2 * pair + 1], odd);
            }
            (even + odd).store_array(&mut out[index]);
            before = [input[7], input[6]];
        }
    }

    /// Adds what the earlier output gives. The state has a short recurrence of its own, so that
    /// it need not wait for the output.
    #[inline(always)]
    fn feed_back<S: Simd>(&self, simd: S, [level, slope]: [f32; 2], out: &mut [Vector]) {
        let (mut level, mut slope) = (f32x8::splat(simd, level), f32x8::splat(simd, slope));
        let third = u32x8::splat(simd, 0x0b0a_0908).to_bytes();
        let fourth = u32x8::splat(simd, 0x0f0e_0d0c).to_bytes();
        for out in out {
            let driven = f32x8::load_array_ref(simd, out);
            let (_, high) = driven.split();
            let high = high.combine(high);
            let last = high.swizzle_dyn_within_blocks(fourth);
            let rise = last - high.swizzle_dyn_within_blocks(third);
            level
                .mul_add(self.level, slope.mul_add(self.slope, driven))
                .store_array(out);
            (level, slope) = (
                level.mul_add(self.level[7], slope.mul_add(self.slope[7], last)),
                level.mul_add(self.to_slope[0], slope.mul_add(self.to_slope[1], rise)),
            );
        }
    }

    #[inline(always)]
    fn of_frame<S: Simd>(&self, simd: S, lane: usize) -> f32x8<S> {
        f32x8::from_slice(simd, &self.impulse[LANES - lane..][..LANES])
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
    pub fn tune(&mut self, cutoff: f32, quality: f32) {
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
        for lane in 0..LANES {
            let [older, old, now] = [poles[lane], poles[lane + 1], poles[lane + 2]];
            responses.impulse[LANES + lane] = (gain * (now + 2.0 * old + older)) as f32;
            responses.inputs[0][lane] = (gain * (2.0 * now + old)) as f32;
            responses.inputs[1][lane] = (gain * now) as f32;
            (responses.level[lane], responses.slope[lane]) =
                (level(lane) as f32, slope(lane) as f32);
        }
        responses.to_slope = [(level(7) - level(6)) as f32, (slope(7) - slope(6)) as f32];
    }

    /// Keeps up with `frames` that pass it by, so that it can come in without a click.
    #[inline(always)]
    pub fn bypass(&mut self, frames: &[f32]) {
        self.inputs = last_two(frames, self.inputs[0]);
        (self.level, self.slope) = (self.inputs[0], self.inputs[0] - self.inputs[1]);
        self.tuning = (HIGHEST, 0.0);
    }

    /// Filters all of `input` into `out`, and moves on by `frames` of it.
    #[inline(always)]
    pub fn process<S: Simd>(
        &mut self,
        simd: S,
        input: &[Vector],
        out: &mut [Vector],
        frames: usize,
    ) {
        // Two short loops overlap their iterations far better than one long one does.
        self.responses.drive(simd, self.inputs, input, out);
        self.responses
            .feed_back(simd, [self.level, self.slope], out);
        self.inputs = last_two(&input.as_flattened()[..frames], self.inputs[0]);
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
