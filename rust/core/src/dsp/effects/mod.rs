//! The echo, the reverb and the chorus that songs send to, and a limiter.
//!
//! For each span, call [`SendEffects::send`] with the sound of everything that has sends, and then
//! [`SendEffects::add_returns`] once. Only making the effects allocates.

mod chorus;
mod delay_line;
mod echo;
mod limiter;
mod reverb;

use crate::playback::Frame;
use chorus::Chorus;
pub use chorus::ChorusSettings;
use delay_line::CHUNK;
use echo::Echo;
pub use echo::EchoSettings;
pub use limiter::Limiter;
use reverb::Reverb;
pub use reverb::ReverbSettings;

/// The most frames in a span.
pub const LONGEST_SPAN: usize = 256;

/// The delays have room for this mix rate. Above it they are shorter than they should be.
const HIGHEST_RATE: f32 = 192_000.0;
/// The share of its level at which a tail counts as over, -90 dB.
const INAUDIBLE: f32 = 3.2e-5;

/// How much of a sound goes to each effect, from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Sends {
    pub echo: f32,
    pub reverb: f32,
    pub chorus: f32,
}

/// Which effects there are. One that is `None` takes neither memory nor time.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct EffectSettings {
    pub echo: Option<EchoSettings>,
    pub reverb: Option<ReverbSettings>,
    pub chorus: Option<ChorusSettings>,
}

/// Turns one channel of input into a wet stereo sound.
trait Effect {
    /// For how many seconds it sounds after its input has ended.
    fn tail(&self) -> f32;

    /// Adds its answer to `input`, which has at most [`CHUNK`] frames, to as many of `out`.
    fn add(&mut self, input: &[f32], out: &mut [Frame], mix_rate: f32);

    fn clear(&mut self);
}

/// An effect with its input. It costs nothing once its tail is over.
struct EffectBus<E> {
    effect: E,
    input: [f32; LONGEST_SPAN],
    frames_left: usize,
}

impl<E: Effect> EffectBus<E> {
    fn new(effect: E) -> Self {
        Self {
            effect,
            input: [0.0; LONGEST_SPAN],
            frames_left: 0,
        }
    }

    fn add_return(&mut self, out: &mut [Frame], mix_rate: f32) {
        let input = &mut self.input[..out.len()];
        if input.iter().fold(false, |any, &level| any | (level != 0.0)) {
            self.frames_left = (self.effect.tail() * mix_rate) as usize + LONGEST_SPAN;
        }
        if self.frames_left == 0 {
            return;
        }
        for (input, out) in input.chunks(CHUNK).zip(out.chunks_mut(CHUNK)) {
            self.effect.add(input, out, mix_rate);
        }
        input.fill(0.0);
        if self.frames_left <= out.len() {
            self.clear();
        } else {
            self.frames_left -= out.len();
        }
    }

    fn clear(&mut self) {
        self.input.fill(0.0);
        if std::mem::take(&mut self.frames_left) > 0 {
            self.effect.clear();
        }
    }
}

/// One echo, one reverb and one chorus, side by side. Each takes the middle of what is sent to it.
pub struct SendEffects {
    echo: Option<EffectBus<Echo>>,
    reverb: Option<EffectBus<Reverb>>,
    chorus: Option<EffectBus<Chorus>>,
}

impl SendEffects {
    /// Settings are clamped to their ranges, and none may be NaN.
    pub fn new(settings: EffectSettings) -> Self {
        Self {
            echo: settings.echo.map(Echo::new).map(EffectBus::new),
            reverb: settings.reverb.map(Reverb::new).map(EffectBus::new),
            chorus: settings.chorus.map(Chorus::new).map(EffectBus::new),
        }
    }

    /// The inputs of the echo, the reverb and the chorus for this span, to add to.
    pub fn inputs(&mut self) -> [Option<&mut [f32; LONGEST_SPAN]>; 3] {
        [
            self.echo.as_mut().map(|bus| &mut bus.input),
            self.reverb.as_mut().map(|bus| &mut bus.input),
            self.chorus.as_mut().map(|bus| &mut bus.input),
        ]
    }

    /// Sends one span of a sound.
    pub fn send(&mut self, sound: &[Frame], sends: Sends) {
        let levels = [sends.echo, sends.reverb, sends.chorus];
        for (input, level) in self.inputs().into_iter().zip(levels) {
            if let Some(input) = input.filter(|_| level > 0.0) {
                for (input, [left, right]) in input.iter_mut().zip(sound) {
                    *input += (left + right) * (0.5 * level);
                }
            }
        }
    }

    /// Ends the span, of at most [`LONGEST_SPAN`] frames, and adds the effects' sound to `out`.
    pub fn add_returns(&mut self, out: &mut [Frame], mix_rate: u32) {
        let mix_rate = (mix_rate as f32).min(HIGHEST_RATE);
        if let Some(echo) = &mut self.echo {
            echo.add_return(out, mix_rate);
        }
        if let Some(reverb) = &mut self.reverb {
            reverb.add_return(out, mix_rate);
        }
        if let Some(chorus) = &mut self.chorus {
            chorus.add_return(out, mix_rate);
        }
    }

    /// Whether a tail is still sounding.
    pub fn is_ringing(&self) -> bool {
        self.echo.as_ref().is_some_and(|bus| bus.frames_left > 0)
            || self.reverb.as_ref().is_some_and(|bus| bus.frames_left > 0)
            || self.chorus.as_ref().is_some_and(|bus| bus.frames_left > 0)
    }

    /// Cuts the tails, as for a seek.
    pub fn clear(&mut self) {
        self.echo.iter_mut().for_each(EffectBus::clear);
        self.reverb.iter_mut().for_each(EffectBus::clear);
        self.chorus.iter_mut().for_each(EffectBus::clear);
    }
}
