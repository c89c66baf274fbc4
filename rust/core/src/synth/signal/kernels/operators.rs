//! The operators of eight FM voices, one voice to a lane.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u32x8};

use super::vectors::{StereoBuffer, accumulate, columns};
use crate::synth::Wiring;
use crate::synth::signal::{LANES, LONGEST_SPAN, Stereo};

/// The most points in a span.
pub const FM_POINTS: usize = 3 * LONGEST_SPAN;
/// The points for which rates stay fixed and gains move in a straight line.
pub const BLOCK: usize = 32;
/// The attenuation that halves a gain.
pub const HALVING: f32 = 64.0;
/// From this attenuation on, the chip's 14 bits are all 0.
pub const INAUDIBLE: f32 = 13.0 * HALVING;
/// The cycles by which an operator at its full level moves the phase of the next.
pub const DEPTH: f32 = 4.0;
/// Adding this leaves the nearest whole number in a float's lowest bits.
const ROUNDER: f32 = (3 << 22) as f32;
/// The chip has 1024 phases, whose faint grain is part of its sound. A float near this whole
/// number has as many, so each sum with it is rounded as on the chip, at no cost.
const PHASE_ROUNDER: f32 = ROUNDER / 1024.0;

/// A voice's four operators at the start of a block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    /// In cycles.
    pub phases: [f32; 4],
    /// In cycles per point.
    pub rates: [f32; 4],
    pub attenuations: [f32; 4],
}

/// What stays the same for a voice throughout a span.
#[derive(Clone, Copy, Debug)]
pub struct FmVoice {
    pub wiring: Wiring,
    /// The cycles by which each of `history` moves the first operator's phase.
    pub feedback: f32,
    /// The first operator's last output, and the one before it.
    pub history: [f32; 2],
    pub gains: Stereo,
}

/// Where a voice's span ended.
#[derive(Clone, Copy, Debug, Default)]
pub struct FmEnd {
    pub history: [f32; 2],
    pub level: Stereo,
}

/// A span of up to eight voices. Each has one block more than it plays, for its last attenuations.
#[derive(Debug, Default)]
pub struct Batch {
    pub voices: [FmVoice; LANES],
    pub blocks: [[Block; FM_POINTS / BLOCK + 1]; LANES],
}

impl Default for FmVoice {
    fn default() -> Self {
        Self {
            wiring: Wiring::ALL[0],
            feedback: 0.0,
            history: [0.0; 2],
            gains: Stereo::ZERO,
        }
    }
}

/// One operator of each voice, within a block.
#[derive(Clone, Copy)]
struct Operator<S: Simd> {
    phase: f32x8<S>,
    rate: f32x8<S>,
    gain: f32x8<S>,
    slope: f32x8<S>,
}

impl<S: Simd> Operator<S> {
    #[inline(always)]
    fn coarse_phase(&self) -> f32x8<S> {
        self.phase + PHASE_ROUNDER
    }

    /// Its output at `phase`, which is its own plus what modulates it. Moves on to the next point.
    #[inline(always)]
    fn next(&mut self, phase: f32x8<S>) -> f32x8<S> {
        // The odd polynomial that is nearest to sin(2 * pi * x) from -0.5 to 0.5. It is 6e-6 off at most.
        const SINE: [f32; 5] = [6.283_056, -41.331_215, 81.366_81, -74.478, 32.781_39];
        let x = phase - ((phase + ROUNDER) - ROUNDER);
        let square = x * x;
        // Two halves side by side are done sooner than one chain, which feedback has to wait for.
        let low = square.mul_add(SINE[1], SINE[0]);
        let high = square.mul_add(SINE[4], SINE[3]).mul_add(square, SINE[2]);
        let output = high.mul_add(square * square, low) * (x * self.gain);
        self.phase += self.rate;
        self.gain += self.slope;
        output
    }
}

#[inline(always)]
pub fn add_operators<S: Simd>(
    simd: S,
    out: &mut StereoBuffer<FM_POINTS>,
    points: usize,
    batch: &Batch,
    voices: usize,
) -> [FmEnd; LANES] {
    // The spare lanes run on what an earlier batch left, and are not added.
    let lanes = |number: &dyn Fn(&FmVoice) -> f32| batch.voices.each_ref().map(number);
    let weight = |is_on: bool, weight: f32| if is_on { weight } else { 0.0 };
    let inputs = [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)]
        .map(|(from, to)| lanes(&|voice| weight(voice.wiring.modulates(from, to), DEPTH)));
    let heard = [0, 1, 2].map(|index| lanes(&|voice| weight(voice.wiring.is_carrier(index), 1.0)));
    let feedback = f32x8::load_array(simd, lanes(&|voice| voice.feedback));
    let mut last = f32x8::load_array(simd, lanes(&|voice| voice.history[0]));
    let mut before = f32x8::load_array(simd, lanes(&|voice| voice.history[1]));

    // For each point: what modulates the last two, and the carriers so far.
    let [mut into_third, mut into_fourth, mut sums] = [[[0.0; LANES]; BLOCK]; 3];
    let mut gains = gains_at(simd, batch, 0);
    for index in 0..points.div_ceil(BLOCK) {
        let count = (points - index * BLOCK).min(BLOCK);
        let phases = columns(simd, rows(batch, index, |block| &block.phases));
        let rates = columns(simd, rows(batch, index, |block| &block.rates));
        let targets = gains_at(simd, batch, index + 1);
        let per_point = 1.0 / count as f32;
        macro_rules! operator {
            ($index:literal) => {
                Operator {
                    phase: phases[$index],
                    rate: rates[$index],
                    gain: gains[$index],
                    slope: (targets[$index] - gains[$index]) * per_point,
                }
            };
        }
        macro_rules! load {
            ($array:expr) => {
                f32x8::load_array_ref(simd, &$array)
            };
        }

        // Short loops let the processor overlap many points, which one long chain would not.
        let (mut one, mut two) = (operator!(0), operator!(1));
        for point in 0..count {
            let output = one.next((last + before).mul_add(feedback, one.coarse_phase()));
            (last, before) = (output, last);
            let second = two.next(output.mul_add(inputs[0], two.coarse_phase()));
            (second.mul_add(inputs[2], output * load!(inputs[1])))
                .store_array(&mut into_third[point]);
            (second.mul_add(inputs[4], output * load!(inputs[3])))
                .store_array(&mut into_fourth[point]);
            (second.mul_add(heard[1], output * load!(heard[0]))).store_array(&mut sums[point]);
        }
        let mut three = operator!(2);
        for point in 0..count {
            let third = three.next(three.coarse_phase() + load!(into_third[point]));
            (third.mul_add(inputs[5], into_fourth[point])).store_array(&mut into_fourth[point]);
            (third.mul_add(heard[2], sums[point])).store_array(&mut sums[point]);
        }
        let mut four = operator!(3);
        for point in 0..count {
            let fourth = four.next(four.coarse_phase() + load!(into_fourth[point]));
            converted(fourth + load!(sums[point])).store_array(&mut sums[point]);
        }
        gains = targets;

        let rows = sums.as_chunks::<LANES>().0;
        for (out, rows) in out.vectors_from(index * BLOCK, count).zip(rows) {
            add_lanes(simd, out, rows, &batch.voices[..voices]);
        }
    }
    std::array::from_fn(|lane| FmEnd {
        history: [last[lane], before[lane]],
        level: batch.voices[lane].gains * sums[points.wrapping_sub(1) % BLOCK][lane],
    })
}

/// A level as the chip's converter has it: in units of 2^-13, and to nine significant bits.
#[inline(always)]
fn converted<S: Simd>(level: f32x8<S>) -> f32x8<S> {
    const OUTPUT_ROUNDER: f32 = ROUNDER / 8192.0;
    const LAST_BIT: u32 = 1 << (f32::MANTISSA_DIGITS - 9);
    let bits: u32x8<S> = ((level + OUTPUT_ROUNDER) - OUTPUT_ROUNDER).to_bits();
    f32x8::from_bits((bits + LAST_BIT / 2) & !(LAST_BIT - 1))
}

/// Adds eight points of each voice to `out`.
#[inline(always)]
fn add_lanes<S: Simd>(
    simd: S,
    [left, right]: [&mut [f32; LANES]; 2],
    points: &[[f32; LANES]; LANES],
    voices: &[FmVoice],
) {
    let mut sums = [*left, *right];
    for (half, voices) in voices.chunks(4).enumerate().take(2) {
        let rows = points.each_ref().map(|point| &point.as_chunks().0[half]);
        for (signal, voice) in columns(simd, rows).into_iter().zip(voices) {
            accumulate(sums.each_mut(), signal, voice.gains);
        }
    }
    [*left, *right] = sums;
}

#[inline(always)]
fn rows(batch: &Batch, index: usize, row: impl Fn(&Block) -> &[f32; 4]) -> [&[f32; 4]; LANES] {
    batch.blocks.each_ref().map(|blocks| row(&blocks[index]))
}

#[inline(always)]
fn gains_at<S: Simd>(simd: S, batch: &Batch, index: usize) -> [f32x8<S>; 4] {
    let [a, b, c, d] = columns(simd, rows(batch, index, |block| &block.attenuations));
    [gain(a), gain(b), gain(c), gain(d)]
}

/// The gain of the nearest whole attenuation, as the chip has no others, within 0.001 dB.
#[inline(always)]
fn gain<S: Simd>(attenuation: f32x8<S>) -> f32x8<S> {
    const POWER: [f32; 4] = [std::f32::consts::LN_2, 0.240_226_5, 0.055_8, 0.009_67];
    let whole = (attenuation.min(INAUDIBLE) + ROUNDER) - ROUNDER;
    let octaves = whole * (-1.0 / HALVING);
    let rounded = octaves + ROUNDER;
    let x = octaves - (rounded - ROUNDER);
    let within = x
        .mul_add(POWER[3], POWER[2])
        .mul_add(x, POWER[1])
        .mul_add(x, POWER[0])
        .mul_add(x, 1.0);
    let bits: u32x8<S> = within.to_bits() + (rounded.to_bits() << 23);
    let silence = f32x8::splat(attenuation.simd, 0.0);
    attenuation
        .simd_lt(INAUDIBLE)
        .select(f32x8::from_bits(bits), silence)
}
