//! Sound effects that take over parts of the music while they sound, as on a console.

use smallvec::SmallVec;

use super::MAX_SPAN;
use crate::dsp::{Curve, Fader};
use crate::playback::{Frame, Pace, SILENCE, Transport};
use crate::realtime::Shared;

/// The most frames in a span while an effect plays. Its parts come back within as many of its end.
const SPAN: usize = 32;
/// The frames in which an effect that is stopped fades out.
const STOP_FRAMES: f64 = 128.0;

/// A sound to mix into a song.
pub struct Effect {
    /// Plays it. The song starts and stops the transport.
    pub transport: Shared<Transport>,
    /// The parts that are silent meanwhile, by their place in the song's names.
    pub borrowed_parts: SmallVec<[usize; 4]>,
    /// The factor on its level.
    pub gain: f32,
}

/// More effects were asked for than wait for one mix.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error(
    "{} effects are already waiting to start, which is the most",
    Effect::MAX_AT_ONCE
)]
pub struct TooManyEffects;

impl Effect {
    /// The most effects that sound in one playback. Beyond that, the oldest makes way.
    pub const MAX_AT_ONCE: usize = 32;
}

/// The effects that play in one song.
pub(super) struct EffectMixer {
    /// Oldest first. It never grows past its capacity.
    playing: Vec<Playing>,
    /// Whether the borrowed parts may be others than at the last [`Self::take_change`].
    has_changed: bool,
}

struct Playing {
    effect: Shared<Effect>,
    fader: Fader,
    holds_parts: bool,
}

impl EffectMixer {
    pub fn new() -> Self {
        Self {
            playing: Vec::with_capacity(Effect::MAX_AT_ONCE),
            has_changed: false,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.playing.is_empty()
    }

    pub fn play(&mut self, effect: Shared<Effect>) {
        if self.playing.len() == Effect::MAX_AT_ONCE {
            self.playing.remove(0).effect.transport.stop();
        }
        effect.transport.start(0.0);
        self.playing.push(Playing {
            fader: Fader::steady(effect.gain),
            holds_parts: true,
            effect,
        });
        self.has_changed = true;
    }

    pub fn fade_out(&mut self) {
        for playing in &mut self.playing {
            playing.fader.fade_to(0.0, STOP_FRAMES, Curve::Linear);
            playing.holds_parts = false;
        }
        self.has_changed = true;
    }

    pub fn clear(&mut self) {
        self.has_changed |= !self.is_empty();
        for playing in self.playing.drain(..) {
            playing.effect.transport.stop();
        }
    }

    pub fn take_change(&mut self) -> bool {
        std::mem::take(&mut self.has_changed)
    }

    pub fn has_borrowed(&self, part: usize) -> bool {
        let holds = |it: &Playing| it.holds_parts && it.effect.borrowed_parts.contains(&part);
        self.playing.iter().any(holds)
    }

    pub fn most_frames(&self) -> usize {
        if self.is_empty() { MAX_SPAN } else { SPAN }
    }

    /// Adds the effects to `out`, which has at most [`Self::most_frames`].
    pub fn add_to(&mut self, out: &mut [Frame], pace: Pace) {
        self.playing.retain_mut(|playing| {
            let (transport, frames) =
                (&playing.effect.transport, &mut [SILENCE; SPAN][..out.len()]);
            transport.mix(frames, pace);
            playing.fader.apply(frames, 1.0);
            add(out, frames);
            if playing.holds_parts && !transport.is_sounding() {
                (playing.holds_parts, self.has_changed) = (false, true);
            }
            if !playing.holds_parts && playing.fader.gain() == 0.0 {
                transport.stop();
            }
            playing.holds_parts || transport.is_playing()
        });
    }
}

pub(super) fn add(out: &mut [Frame], frames: &[Frame]) {
    let samples = out.as_flattened_mut().iter_mut().zip(frames.as_flattened());
    samples.for_each(|(sum, sample)| *sum += sample);
}
