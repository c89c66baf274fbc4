//! The mixing thread's side of a playback.

use fastrand::Rng;

use super::synth::Synth;
use super::{RATE, SfxrData};
use crate::dsp::Resampler;
use crate::playback::{Frame, Pace, SILENCE, Source};

/// Plays a sound once.
pub struct SfxrProcessor {
    data: SfxrData,
    variation: f64,
    random: Rng,
    /// What the last start made of `data`, and the seed of its noise. A seek keeps both.
    playing: (SfxrData, u64),
    synth: Box<Synth>,
    rendered: usize,
    resampler: Resampler,
}

impl SfxrProcessor {
    /// With a `variation` above 0, up to 1, each start plays another variant, as `seed` decides.
    pub fn new(data: SfxrData, variation: f64, seed: u64) -> Self {
        Self {
            data,
            variation,
            random: Rng::with_seed(seed),
            playing: (data, 0),
            synth: Box::new(Synth::new(&data, 0)),
            rendered: 0,
            resampler: Resampler::new(),
        }
    }
}

impl SfxrData {
    /// All its frames at a mix rate, in one channel and not clipped.
    pub fn render(&self, mix_rate: u32) -> Vec<f32> {
        let (mut processor, mut levels) = (SfxrProcessor::new(*self, 0.0, 0), Vec::new());
        let mut block = [SILENCE; 512];
        loop {
            let count = processor.mix(&mut block, Pace::new(mix_rate, 1.0));
            levels.extend(block[..count].iter().map(|frame| frame[0]));
            if count < block.len() {
                return levels;
            }
        }
    }
}

impl Source for SfxrProcessor {
    fn start(&mut self, seconds: f64, pace: Pace) {
        if self.variation > 0.0 {
            let variant = self.data.varied(self.variation, &mut self.random);
            self.playing = (variant, self.random.u64(..));
        }
        self.seek(seconds, pace);
    }

    fn seek(&mut self, seconds: f64, _: Pace) {
        *self.synth = Synth::new(&self.playing.0, self.playing.1);
        self.rendered = (self.synth).pass_over((seconds * f64::from(RATE)).round() as usize);
        self.resampler.reset();
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let step = f64::from(RATE) * pace.speed() / f64::from(pace.mix_rate());
        self.resampler.mix(out, step, |block| {
            let pairs = block.iter_mut().zip(&mut *self.synth);
            let count = pairs.map(|(frame, level)| *frame = [level; 2]).count();
            self.rendered += count;
            count
        })
    }

    fn position(&self) -> f64 {
        (self.rendered as f64 - self.resampler.lead().max(0.0)) / f64::from(RATE)
    }
}
