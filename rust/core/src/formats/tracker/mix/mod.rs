//! Turns the player's voices into frames.

mod filter;
mod kernels;

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

use super::module::Module;
use super::play::{Player, Playhead, Voice};
use crate::dsp::vectors::{FULL_SCALE, LANES, Vector};
use crate::music::{MAX_SPAN, SpanFrames};
use crate::synth::InstructionSet;
use filter::Filter;
use kernels::{Ramp, Reading};

/// The seconds in which a new note reaches its volume. Longer would blunt the drums.
const ATTACK: f64 = 0.0004;
/// The seconds in which any other change of volume is made, so that it does not click.
const RAMP: f64 = 0.002;
/// The seconds in which the last notes fade when the song is over.
const LAST_RAMP: f64 = 0.05;

/// How the level between two points of a sample is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Interpolation {
    /// It stays that of the first, which is bright and gritty.
    None,
    /// It lies on a straight line.
    Linear,
    /// It lies on a curve through four points, which adds the fewest false tones.
    #[default]
    Cubic,
}

/// What the mixer keeps of a voice from span to span.
#[derive(Clone, Copy, Debug, Default)]
pub struct VoiceOutput {
    present: Sound,
    /// The sound that was cut off, while it fades.
    fading: Option<(Playhead, Sound)>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Sound {
    step: u64,
    ramp: Ramp,
    has_begun: bool,
    filter: Filter,
}

impl VoiceOutput {
    /// Lets what was playing at `playhead` fade, and makes ready for a new sound.
    pub fn cut(&mut self, playhead: Playhead) {
        let sound = std::mem::take(&mut self.present);
        if playhead.sample != 0 && !sound.is_silent() {
            self.fading = Some((playhead, sound));
        }
    }

    /// Whether no sound that was cut off is still fading.
    pub fn is_silent(&self) -> bool {
        self.fading.is_none()
    }
}

impl Sound {
    fn is_silent(&self) -> bool {
        self.ramp.ends == [0.0; 2] && self.ramp.frames == 0
    }

    #[inline]
    fn aim(&mut self, ends: [f32; 2], frames: u32) {
        let old = self.ramp;
        if ends != old.ends {
            let now = |side: usize| old.ends[side] - old.slopes[side] * old.frames as f32;
            let slopes = [0, 1].map(|side| (ends[side] - now(side)) / frames as f32);
            self.ramp = Ramp {
                ends,
                slopes,
                frames,
            };
        }
    }
}

/// What holds for all voices during a span.
#[derive(Clone, Copy)]
pub struct Mix<'a> {
    pub module: &'a Module,
    pub frames: usize,
    pub mix_rate: u32,
    /// The factor on every pitch.
    pub pitch: f64,
    /// The part of that factor which also moves the filters, as on a tape.
    pub speed: f64,
    pub part_gains: &'a [f32],
    pub interpolation: Interpolation,
    pub stereo_width: f32,
    /// Whether the voices or the settings may have changed since the last span.
    pub has_changed: bool,
    /// Whether the song is over, so that all voices fade.
    pub is_over: bool,
}

#[repr(align(32))]
pub struct Mixer {
    sides: [[Vector; MAX_SPAN / LANES]; 2],
    /// It has a vector to spare, because a sample may take over from another on any frame.
    signal: [Vector; MAX_SPAN / LANES + 1],
    instructions: InstructionSet,
}

impl Mixer {
    pub fn new(instructions: InstructionSet) -> Self {
        Self {
            sides: [[[0.0; LANES]; _]; 2],
            signal: [[0.0; LANES]; _],
            instructions,
        }
    }

    /// Overwrites the start of `out`, and returns whether any voice was heard.
    pub fn render(&mut self, out: &mut SpanFrames, player: &mut Player, mix: &Mix) -> bool {
        if mix.has_changed {
            let global = f32::from(player.global_volume) / 128.0;
            for voice in &mut player.voices {
                follow(voice, global * mix.module.gain / FULL_SCALE, mix);
            }
        }
        dispatch!(self.instructions.level(), simd => self.add_all(simd, out, &mut player.voices, mix))
    }

    #[inline(always)]
    fn add_all<S: Simd>(
        &mut self,
        simd: S,
        out: &mut SpanFrames,
        voices: &mut [Voice],
        mix: &Mix,
    ) -> bool {
        let vectors = mix.frames.div_ceil(LANES);
        self.sides = [[[0.0; LANES]; _]; 2];
        let mut is_heard = false;
        for voice in voices {
            let gain = mix.part_gains[usize::from(voice.channel)];
            let VoiceOutput { present, fading } = &mut voice.output;
            let old = fading.as_mut().map(|(playhead, sound)| (playhead, sound));
            for (playhead, sound) in [(&mut voice.playhead, present)].into_iter().chain(old) {
                if playhead.sample != 0 || playhead.queued.is_some() {
                    is_heard |= !sound.is_silent();
                    self.add(simd, playhead, sound, gain, mix);
                }
            }
            fading.take_if(|(playhead, sound)| playhead.sample == 0 || sound.is_silent());
        }
        let out = out.as_flattened_mut().as_chunks_mut().0;
        let sides = [&self.sides[0][..vectors], &self.sides[1][..vectors]];
        kernels::interleave(simd, out, sides, mix.stereo_width);
        is_heard
    }

    #[inline(always)]
    fn add<S: Simd>(
        &mut self,
        simd: S,
        playhead: &mut Playhead,
        sound: &mut Sound,
        gain: f32,
        mix: &Mix,
    ) {
        if !sound.is_silent() && gain != 0.0 {
            let vectors = mix.frames.div_ceil(LANES);
            let is_stereo = playhead
                .wave(mix.module)
                .is_some_and(|w| w.sides().len() == 2);
            let scales: &[_] = match is_stereo {
                true => &[[gain, 0.0], [0.0, gain]],
                false => &[[gain; 2]],
            };
            for (side, &scales) in scales.iter().enumerate() {
                self.read(simd, *playhead, side, sound.step, mix);
                if sound.filter.is_on() {
                    sound
                        .filter
                        .apply(side, &mut self.signal.as_flattened_mut()[..mix.frames]);
                }
                let [left, right] = &mut self.sides;
                kernels::accumulate(
                    simd,
                    [left, right],
                    &self.signal[..vectors],
                    sound.ramp,
                    scales,
                );
            }
        }
        sound.ramp.frames = sound.ramp.frames.saturating_sub(mix.frames as u32);
        playhead.advance(mix.module, sound.step * mix.frames as u64);
    }

    /// Fills the signal from one side of the sample, and from the one that is queued after it.
    #[inline(always)]
    fn read<S: Simd>(
        &mut self,
        simd: S,
        mut playhead: Playhead,
        side: usize,
        step: u64,
        mix: &Mix,
    ) {
        let mut done = 0;
        while done < mix.frames {
            let wave = playhead.wave(mix.module);
            let mut frames = mix.frames - done;
            if playhead.queued.is_some() {
                let left = wave.map_or(0, |wave| wave.distance_to_end(playhead.position));
                frames = left.div_ceil(step.max(1)).min(frames as u64) as usize;
            }
            let rest = self.signal.as_flattened_mut()[done..].as_chunks_mut().0;
            let out = &mut rest[..frames.div_ceil(LANES)];
            match wave.and_then(|wave| Some((wave, wave.sides().get(side)?))) {
                Some((wave, points)) => {
                    let position = playhead.position;
                    let reading = Reading {
                        wave,
                        points,
                        position,
                        step,
                    };
                    kernels::resample(simd, out, reading, mix.interpolation);
                }
                None => out.fill([0.0; LANES]),
            }
            done += frames;
            if done < mix.frames {
                playhead.advance(mix.module, step.max(1) * frames as u64);
            }
        }
    }
}

/// Takes up what the player has set.
fn follow(voice: &mut Voice, scale: f32, mix: &Mix) {
    let (module, rate) = (mix.module, f64::from(mix.mix_rate));
    let frames = |seconds: f64| (seconds * rate) as u32 + 1;
    if let Some((_, sound)) = &mut voice.output.fading {
        sound.aim([0.0; 2], frames(RAMP));
    }
    if voice.playhead.sample == 0 && voice.playhead.queued.is_none() {
        return;
    }
    let pan = if module.rules.mono {
        0.5
    } else {
        voice.pan.clamp(0.0, 1.0)
    };
    let [left, right] = match module.rules.constant_power_pan {
        true => [1.0 - pan, pan].map(f32::sqrt),
        false => [1.0 - pan, pan],
    };
    // A narrower image would cancel the inverted side of a surround voice.
    let is_inverted = voice.surround && mix.stereo_width >= 0.5 && !module.rules.mono;
    let is_muted = mix.is_over || module.channels[usize::from(voice.channel)].muted;
    let volume = if is_muted { 0.0 } else { voice.volume * scale };
    let gains = [
        left * volume,
        if is_inverted { -right } else { right } * volume,
    ];

    let step = voice.distance_in(mix.pitch / rate);
    let sound = &mut voice.output.present;
    let ramp = match std::mem::replace(&mut sound.has_begun, true) {
        _ if mix.is_over => LAST_RAMP,
        true => RAMP,
        false => ATTACK,
    };
    sound.step = step;
    sound.aim(gains, frames(ramp));
    sound.filter.tune(
        voice.filter,
        (rate / mix.speed) as f32,
        module.rules.wide_filter,
    );
}
