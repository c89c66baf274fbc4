use std::f32::consts::PI;
use std::f64::consts::TAU;
use std::mem::replace;
use std::sync::LazyLock;

use super::fm::FmMixer;
use super::kernels::{InstructionSet, Leak, POINTS, Step, StereoBuffer, TAIL, room_for_steps};
use super::sample_sum::SampleSum;
use super::step_shape::{LATENCY, STEP_SHAPE, StepShape};
use super::{LANES, Stereo};

use crate::playback::{Frame, SILENCE};
use crate::synth::Span;
use crate::synth::sound::{BUILT_IN, Curve};

const SPAN: usize = super::LONGEST_SPAN;
/// The frames of a [`Bus::patch`], and those over which it fades out.
pub const PATCH: usize = TAIL;
pub const FADE: usize = 32;
/// The most of [`Bus::points`] per frame of output.
pub const FASTEST_GRID: u32 = 4;
const _: () = assert!((SPAN + LANES) * FASTEST_GRID as usize + 8 <= POINTS);

/// The pole of the high-pass that takes the offset out of the mix.
const HIGH_PASS_HERTZ: f64 = 13.7;
/// A level that has decayed to this is cut, long before it could become denormal.
const DECAYED: f32 = 1e-10;
/// The FM voices that can share vectors. Each one past these costs about as much as eight.
const FM_VOICES: u16 = 512;
/// Sets the leak of an insert. Any rate would do, since the leak is undone afterwards.
const INSERT_RATE: u32 = 44_100;

/// What [`Bus::insert`] keeps for one voice from span to span.
#[derive(Clone, Debug)]
pub struct Insert {
    /// The ends of its steps, which reach past the span.
    tail: [[f32; TAIL]; 2],
    /// Its last frame before the effect, and after it.
    input: Frame,
    output: Frame,
}

impl Default for Insert {
    fn default() -> Self {
        Self {
            tail: [[0.0; TAIL]; 2],
            input: SILENCE,
            output: SILENCE,
        }
    }
}

impl Insert {
    /// The largest level that is stored in it.
    pub fn peak(&self) -> f32 {
        let levels = self.tail.as_flattened().iter().chain(&self.input);
        levels.fold(0.0, |peak, level| level.abs().max(peak))
    }
}

/// Where voices meet. It holds changes of level, not levels, and sums them up once for all voices.
///
/// So a voice that stops writing keeps its last level, which the high-pass fades without a click.
pub struct Bus {
    instructions: InstructionSet,
    step_shape: &'static StepShape,
    fade: [f32; FADE],
    differences: StereoBuffer<{ room_for_steps(SPAN) }>,
    /// Frames from the start of the span in which `differences` may not be zero.
    dirty: usize,

    /// The steps at the very start of the span, which every change of gain makes, added up.
    first_step: Stereo,
    /// Frames added directly, and the sum of the levels that their voices had before the span.
    direct: StereoBuffer<SPAN>,
    direct_from: Option<Stereo>,
    /// Room for a sampler to lay out its points.
    pub(super) points: [f32; POINTS],
    level: Frame,
    /// The high-pass, and the mix rate that it is for.
    leak: (Leak, u32),
    pub(super) samples: SampleSum,
    pub(super) fm: Box<FmMixer>,
    /// Where one voice at a time plays alone, for an effect. That bus has none.
    solo: Option<Box<Self>>,
}

impl Bus {
    /// The most frames in a span.
    pub const LONGEST_SPAN: usize = SPAN;

    pub(crate) fn new(instructions: InstructionSet) -> Self {
        LazyLock::force(&BUILT_IN);
        let solo = Box::new(Self::with(instructions, 0, None));
        Self::with(instructions, FM_VOICES, Some(solo))
    }

    fn with(instructions: InstructionSet, fm_voices: u16, solo: Option<Box<Self>>) -> Self {
        Self {
            fm: Box::new(FmMixer::new(instructions, fm_voices)),
            solo,
            samples: SampleSum::EMPTY,
            instructions,
            step_shape: &STEP_SHAPE,
            fade: std::array::from_fn(|frame| {
                0.5 + 0.5 * (PI * (frame + 1) as f32 / FADE as f32).cos()
            }),
            differences: StereoBuffer::SILENT,
            dirty: 0,
            first_step: Stereo::ZERO,
            direct: StereoBuffer::SILENT,
            direct_from: None,
            points: [0.0; POINTS],
            level: SILENCE,
            leak: (Leak::new(1.0), 0),
        }
    }

    pub(crate) fn clear(&mut self) {
        (self.differences, self.dirty, self.level) = (StereoBuffer::SILENT, 0, SILENCE);
        self.fm.clear();
        self.samples = SampleSum::EMPTY;
    }

    /// Adds what `effect` makes of the frames that `play` gives, with no further delay.
    pub(in crate::synth) fn insert(
        &mut self,
        insert: &mut Insert,
        span: Span,
        play: impl FnOnce(&mut Self),
        effect: impl FnOnce(&mut [Frame]),
    ) {
        let Some(solo) = &mut self.solo else { return };
        for (differences, tail) in solo.differences.0.iter_mut().zip(&insert.tail) {
            differences[..TAIL].copy_from_slice(tail);
        }
        (solo.level, solo.dirty) = (insert.input, usize::MAX);
        solo.fm.follow(&mut self.fm, span);
        play(solo);
        let mut frames = [SILENCE; SPAN + 1];
        solo.finish(&mut frames[1..], span.frames, INSERT_RATE);
        for (differences, tail) in solo.differences.0.iter().zip(&mut insert.tail) {
            tail.copy_from_slice(&differences[..TAIL]);
        }
        insert.input = solo.level;

        effect(&mut frames[1..=span.frames]);
        frames[0] = replace(&mut insert.output, frames[span.frames]);
        // Undoing the other bus's leak leaves the voice with one high-pass, as all others have.
        let keep = share_kept(INSERT_RATE) as f32;
        let [left, right] = &mut self.differences.0;
        let pairs = frames.iter().zip(&frames[1..=span.frames]);
        for ((left, right), (before, now)) in left.iter_mut().zip(right).zip(pairs) {
            *left += now[0] - keep * before[0];
            *right += now[1] - keep * before[1];
        }
        self.dirty = usize::MAX;
    }

    /// Ends an insert, and lets the steps that were on their way to it through.
    pub(in crate::synth) fn bypass(&mut self, insert: &Insert) {
        for (differences, tail) in self.differences.0.iter_mut().zip(&insert.tail) {
            differences
                .iter_mut()
                .zip(tail)
                .for_each(|(sum, rest)| *sum += rest);
        }
        self.dirty = usize::MAX;
    }

    /// Adds band-limited steps.
    #[inline(always)]
    pub(super) fn steps<Steps: Iterator<Item = Step>>(
        &mut self,
        steps: impl FnOnce() -> Steps,
        gains: Stereo,
    ) {
        self.instructions
            .add_steps(&mut self.differences, steps, gains, self.step_shape);
        self.dirty = usize::MAX;
    }

    /// Adds the steps of noise, which go up and down in turn.
    #[inline(always)]
    pub(super) fn flips<Times: Iterator<Item = u64>>(
        &mut self,
        times: impl FnOnce() -> Times,
        first_height: Stereo,
    ) {
        self.instructions
            .add_flips(&mut self.differences, times, first_height, self.step_shape);
        self.dirty = usize::MAX;
    }

    /// Takes a voice at `level` to `target`, in a band-limited step at the span's start.
    #[inline(always)]
    pub(super) fn step_to(&mut self, level: &mut Stereo, target: Stereo) {
        self.first_step = self.first_step + (target - replace(level, target));
    }

    /// As [`Self::step_to`], but abruptly, on the span's first direct frame.
    pub(super) fn jump_to(&mut self, level: &mut Stereo, target: Stereo) {
        self.jump(target - replace(level, target));
    }

    /// Adds a span read from a wavetable by a voice at `level`, and updates that.
    #[inline(always)]
    pub(super) fn curve(
        &mut self,
        level: &mut Stereo,
        frames: usize,
        curve: &Curve,
        phase: [u32; 2],
        gains: Stereo,
    ) {
        let last = self
            .instructions
            .add_curve(&mut self.direct, frames, curve, phase, gains);
        self.took_direct(level, last, gains);
    }

    /// Adds a span read from [`Self::points`] by a voice at `level`, and updates that.
    pub(super) fn resampled(
        &mut self,
        level: &mut Stereo,
        frames: usize,
        position: [u64; 2],
        gains: Stereo,
    ) {
        let last = self.instructions.add_resampled(
            &mut self.direct,
            frames,
            &self.points,
            position,
            gains,
        );
        self.took_direct(level, last, gains);
    }

    fn jump(&mut self, height: Stereo) {
        for (differences, height) in self.differences.0.iter_mut().zip(height.to_array()) {
            differences[LATENCY] += height;
        }
        self.dirty = usize::MAX;
    }

    /// Adds `levels` from frame `first` on: `held` of them in full, then [`FADE`] fading out.
    pub(super) fn patch(&mut self, levels: &StereoBuffer<PATCH>, first: usize, held: usize) {
        for (differences, levels) in self.differences.0.iter_mut().zip(&levels.0) {
            let mut faded = [0.0; PATCH + 1];
            faded[1..].copy_from_slice(levels);
            faded[1 + held..]
                .iter_mut()
                .zip(&self.fade)
                .for_each(|(level, share)| *level *= share);
            self.instructions
                .add_differences(&mut differences[first..first + held + FADE], &faded);
        }
        self.dirty = usize::MAX;
    }

    /// The first frames that `steps` alone would give, from a level of 0 and without the high-pass.
    pub(super) fn preview_steps(
        &self,
        steps: impl Iterator<Item = Step>,
        gains: Stereo,
    ) -> StereoBuffer<PATCH> {
        let mut differences = StereoBuffer::<{ room_for_steps(PATCH) }>::SILENT;
        self.instructions
            .add_steps(&mut differences, || steps, gains, self.step_shape);
        StereoBuffer(differences.0.map(|differences| {
            let mut level = 0.0;
            std::array::from_fn(|frame| {
                level += differences[frame];
                level
            })
        }))
    }

    /// Whether it plays one voice after another, and so can keep nothing from span to span.
    pub(super) fn is_solo(&self) -> bool {
        self.solo.is_none()
    }

    pub(in crate::synth) fn instructions(&self) -> InstructionSet {
        self.instructions
    }

    /// The room that [`Self::finish`] needs for a span of `frames`.
    pub(in crate::synth) fn room_for(frames: usize) -> usize {
        frames.next_multiple_of(LANES)
    }

    /// Ends the span and writes its frames to the start of `out`.
    pub(crate) fn finish(&mut self, out: &mut [Frame], frames: usize, mix_rate: u32) {
        if frames == 0 {
            return;
        }

        let first_step = replace(&mut self.first_step, Stereo::ZERO);
        if first_step != Stereo::ZERO {
            let step = Step {
                time: 0,
                height: 1.0,
            };
            self.steps(|| std::iter::once(step), first_step);
        }
        if let Some(from) = self.samples.finish(
            self.instructions,
            &mut self.direct,
            frames,
            &mut self.points,
        ) {
            self.direct_from = Some(self.direct_from.unwrap_or_default() + from);
        }
        self.add_direct(frames);
        self.fm.finish(frames, |sum| {
            self.instructions
                .add_staircase(&mut self.differences, sum, self.step_shape);
            self.dirty = usize::MAX;
        });
        if self.dirty == 0 && self.level == SILENCE {
            out[..frames].fill(SILENCE);
            return;
        }
        if self.leak.1 != mix_rate {
            self.leak = (Leak::new(share_kept(mix_rate)), mix_rate);
        }
        self.instructions
            .integrate(out, frames, &mut self.differences, self.level, &self.leak.0);
        self.level = out[frames - 1].map(|level| if level.abs() < DECAYED { 0.0 } else { level });
        self.dirty = self.dirty.saturating_sub(frames).min(TAIL);
    }

    #[inline(always)]
    fn took_direct(&mut self, level: &mut Stereo, last: f32, gains: Stereo) {
        self.direct_from =
            Some(self.direct_from.unwrap_or_default() + replace(level, gains * last));
    }

    /// Direct frames are delayed to line up with the middle of a step.
    fn add_direct(&mut self, frames: usize) {
        let Some(from) = self.direct_from.take() else {
            return;
        };
        self.jump(Stereo::new(self.direct.0[0][0], self.direct.0[1][0]) - from);
        for (differences, direct) in self.differences.0.iter_mut().zip(&mut self.direct.0) {
            self.instructions
                .add_differences(&mut differences[LATENCY + 1..LATENCY + frames], direct);
            direct[..frames.next_multiple_of(LANES)].fill(0.0);
        }
    }
}

/// The share of a level that the high-pass leaves after a frame.
fn share_kept(mix_rate: u32) -> f64 {
    1.0 - TAU * HIGH_PASS_HERTZ / f64::from(mix_rate)
}
