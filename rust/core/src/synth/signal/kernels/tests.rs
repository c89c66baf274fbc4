//! Each kernel, on each instruction set of this processor, against a plain loop in double precision.

use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{BLOCK, Batch, Block, FM_POINTS, FmVoice};
use super::{InstructionSet, Leak, POINTS, Step, StereoBuffer, TAIL, room_for_steps};
use crate::synth::Wiring;
use crate::synth::signal::step_shape::{PHASE_BITS, ROW, STEP_SHAPE, TAPS};
use crate::synth::signal::{ONE, Stereo};
use crate::synth::sound::Curve;

const GAINS: Stereo = Stereo::new(0.5, -0.25);
const BEFORE: f32 = 0.125;
const ROOM: usize = room_for_steps(256);

fn level() -> impl Strategy<Value = f32> + Clone {
    -1.0f32..1.0
}

fn cycles(phase: u32, rate: u32, frame: u32) -> f64 {
    f64::from(phase.wrapping_add(rate.wrapping_mul(frame))) / ONE as f64
}

/// `values` times the gains, and zeros after them.
fn on_both_sides(values: &[f32]) -> StereoBuffer<ROOM> {
    let side = |gain: f32| {
        std::array::from_fn(|frame| values.get(frame).map_or(0.0, |value| gain * value))
    };
    StereoBuffer(GAINS.to_array().map(side))
}

/// Checks that `kernel` adds `expected` times the gains, and gives the last of it if anything.
fn check(
    expected: &[f64],
    kernel: impl Fn(InstructionSet, &mut StereoBuffer<ROOM>) -> Option<f32>,
) {
    for (name, set) in InstructionSet::available() {
        let mut out = StereoBuffer([[BEFORE; ROOM]; 2]);
        if let Some(last) = kernel(set, &mut out) {
            assert!(
                (f64::from(last) - expected[expected.len() - 1]).abs() < 1e-5,
                "{name}"
            );
        }
        for (channel, gain) in out.0.iter().zip(GAINS.to_array()) {
            for (frame, (actual, expected)) in channel.iter().zip(expected).enumerate() {
                let error = f64::from(actual - BEFORE) - f64::from(gain) * expected;
                assert!(
                    error.abs() < 1e-5,
                    "{name} is off by {error} at frame {frame}"
                );
            }
        }
    }
}

/// The taps of a step that lies so many phases after a frame, up to a whole frame.
fn taps_of(phase: usize) -> &'static [f32] {
    let row = phase.min((1 << PHASE_BITS) - 1);
    &STEP_SHAPE.rows(row)[(phase - row) * ROW..][..TAPS]
}

#[test]
fn every_phase_of_the_step_rises_by_one() {
    for phase in 0..=1 << PHASE_BITS {
        assert!((taps_of(phase).iter().sum::<f32>() - 1.0).abs() < 3e-7);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn steps_match_a_plain_loop(steps in vec((0..=256 * ONE, level()), 0..40)) {
        let mut expected = [0.0; ROOM];
        for &(time, height) in &steps {
            let time = time as f64 / ONE as f64;
            let phase = time.fract() * f64::from(1 << PHASE_BITS);
            for tap in 0..TAPS {
                let [early, late] = [0, 1].map(|row| f64::from(taps_of(phase as usize + row)[tap]));
                expected[time as usize + tap] += f64::from(height) * (early + (late - early) * phase.fract());
            }
        }
        check(&expected, |set, out| {
            set.add_steps(out, || steps.iter().map(|&(time, height)| Step { time, height }), GAINS, &STEP_SHAPE);
            None
        });
    }

    #[test]
    fn flips_are_steps_up_and_down_at_the_nearest_phase(times in vec(0..=256 * ONE, 0..40)) {
        let mut expected = [0.0; ROOM];
        for (&time, height) in times.iter().zip([1.0, -1.0].into_iter().cycle()) {
            let phases = (time as f64 / ONE as f64 * f64::from(1 << PHASE_BITS)).round() as usize;
            let (frame, phase) = (phases >> PHASE_BITS, phases % (1 << PHASE_BITS));
            for tap in 0..TAPS {
                expected[frame + tap] += height * f64::from(taps_of(phase)[tap]);
            }
        }
        check(&expected, |set, out| {
            set.add_flips(out, || times.iter().copied(), GAINS, &STEP_SHAPE);
            None
        });
    }

    #[test]
    fn spline_matches_a_plain_loop(points in vec(-1.0f64..1.0, 2048), bits in 7..=11_usize, frames in 1..=256u32, phase: u32, rate: u32) {
        let len = 1_usize << bits;
        let expected = Vec::from_iter((0..frames).map(|frame| {
            let place = cycles(phase, rate, frame) * len as f64;
            let (x, y) = (place.fract(), 1.0 - place.fract());
            let inner = |x: f64| 4.0 - 6.0 * x * x + 3.0 * x.powi(3);
            let weights = [y.powi(3), inner(x), inner(y), x.powi(3)];
            (place as usize + len - 1..).zip(weights).map(|(index, weight)| points[index % len] * weight / 6.0).sum()
        }));
        let curve = Curve::spline(&points[..len]);
        check(&expected, |set, out| Some(set.add_curve(out, frames as usize, &curve, [phase, rate], GAINS)));
    }

    #[test]
    fn odd_cosines_match_a_plain_loop(offset in level(), levels in vec(0.5f64..1.0, 1..=7), delay in 0.0..TAU, frames in 1..=256u32, phase: u32, rate: u32) {
        // They fall off as a triangle's do.
        let harmonics = Vec::from_iter((1..2 * levels.len()).map(|number| {
            let (level, angle) = (levels[number / 2] * (number % 2) as f64 / (4 * number.pow(2) - 3) as f64, number as f64 * delay);
            (level * angle.cos(), level * angle.sin())
        }));
        let expected = Vec::from_iter((0..frames).map(|frame| {
            let angles = (1..).map(|number| TAU * f64::from(number) * cycles(phase, rate, frame));
            f64::from(offset) + harmonics.iter().zip(angles).map(|((cosine, sine), angle)| cosine * angle.cos() + sine * angle.sin()).sum::<f64>()
        }));
        let curve = Curve::cosine(offset.into(), &harmonics).unwrap();
        check(&expected, |set, out| Some(set.add_curve(out, frames as usize, &curve, [phase, rate], GAINS)));
    }

    #[test]
    fn resampling_matches_a_plain_loop(points in vec(level(), POINTS), frames in 1..=256u64, way in prop_oneof![Just([0, ONE]), [0..ONE, 1..4 * ONE]]) {
        let expected = Vec::from_iter((0..frames).map(|frame| {
            let place = (way[0] + way[1] * frame) as f64 / ONE as f64;
            let ([a, b, c, d], x) = ([0, 1, 2, 3].map(|n| f64::from(points[place as usize + n])), place.fract());
            b + 0.5 * x * (c - a + x * (2.0 * a - 5.0 * b + 4.0 * c - d + x * (3.0 * (b - c) + d - a)))
        }));
        let points: &[f32; POINTS] = points[..].try_into().unwrap();
        check(&expected, |set, out| Some(set.add_resampled(out, frames as usize, points, way, GAINS)));
    }

    #[test]
    fn operators_match_a_plain_loop(voices in vec((0..8_usize, [-0.5f32..0.5, -0.5f32..0.5, -0.5f32..0.5, -0.5f32..0.5]), 1..=8), points in 1..=FM_POINTS) {
        // Their gains fall from block to block, from 1/32 for a modulator and 1/4 for a carrier.
        let attenuation = |wiring: Wiring, index, block: usize| if wiring.is_carrier(index) { 128 } else { 320 } + 6 * block;
        let (mut batch, mut expected) = (Batch::default(), vec![0.0; points]);
        for (lane, &(algorithm, rates)) in voices.iter().enumerate() {
            let (wiring, mut history) = (Wiring::ALL[algorithm], [0.0; 2]);
            let phase = |index: usize, point: usize| (f64::from(rates[index]) * point as f64).fract();
            batch.voices[lane] = FmVoice { wiring, feedback: 0.125, history: [0.0; 2], gains: GAINS };
            batch.blocks[lane] = std::array::from_fn(|block| Block {
                phases: std::array::from_fn(|index| phase(index, block * BLOCK) as f32),
                rates,
                attenuations: std::array::from_fn(|index| attenuation(wiring, index, block) as f32),
            });
            for (point, expected) in expected.iter_mut().enumerate() {
                let (block, mut outputs) = (point / BLOCK, [0.0; 4]);
                let share = (point % BLOCK) as f64 / (points - block * BLOCK).min(BLOCK) as f64;
                for index in 0..4 {
                    let [from, to] = [block, block + 1].map(|block| (attenuation(wiring, index, block) as f64 / -64.0).exp2());
                    let inputs: f64 = (0..index).filter(|&source| wiring.modulates(source, index)).map(|source| 4.0 * outputs[source]).sum();
                    let feedback = if index == 0 { (history[0] + history[1]) / 8.0 } else { 0.0 };
                    outputs[index] = (from + (to - from) * share) * (TAU * (phase(index, point) + inputs + feedback)).sin();
                    *expected += outputs[index] * f64::from(u8::from(wiring.is_carrier(index)));
                }
                history = [outputs[0], history[0]];
            }
        }
        for (name, set) in InstructionSet::available() {
            let mut out = StereoBuffer::SILENT;
            let ends = set.add_operators(&mut out, points, &batch, voices.len());
            // The chip's coarse phases are the error.
            for (actual, expected) in out.0[0].iter().zip(&expected) {
                prop_assert!((f64::from(actual / GAINS.left) - expected).abs() < 0.02, "{name}");
            }
            let last: f32 = ends[..voices.len()].iter().map(|end| end.level.right).sum();
            prop_assert!((last - out.0[1][points - 1]).abs() < 1e-5, "{name}");
        }
    }

    #[test]
    fn differences_match_a_plain_loop(levels in vec(level(), 2..256)) {
        let expected = Vec::from_iter(levels.windows(2).map(|pair| f64::from(pair[1]) - f64::from(pair[0])));
        check(&expected, |set, out| {
            for (channel, gain) in out.0.iter_mut().zip(GAINS.to_array()) {
                set.add_differences(channel, &Vec::from_iter(levels.iter().map(|level| level * gain)));
            }
            None
        });
    }

    #[test]
    fn integration_matches_a_plain_loop(differences in vec(-0.2f32..0.2, 256 + TAIL), frames in 1..=256_usize, first in level(), keep in 0.9f64..1.0) {
        let (summed, tail) = differences[..frames + TAIL].split_at(frames);
        let expected = Vec::from_iter(summed.iter().scan(f64::from(first), |level, &difference| {
            *level = *level * keep + f64::from(difference);
            Some(*level)
        }));
        check(&expected, |set, out| {
            let (mut left_over, mut levels) = (on_both_sides(&differences[..frames + TAIL]), [[0.0; 2]; 256]);
            set.integrate(&mut levels, frames, &mut left_over, (GAINS * first).to_array(), &Leak::new(keep));
            assert_eq!(left_over.0, on_both_sides(tail).0);
            for (side, channel) in out.0.iter_mut().enumerate() {
                channel.iter_mut().zip(levels).for_each(|(out, frame)| *out += frame[side]);
            }
            None
        });
    }
}
