//! Sound effects from a seed, as `.blip` text that [`crate::formats::blip::read`] makes a song of.
//!
//! Games store seeds, so the text for an [`Effect`] must never change. A new sound needs a new
//! [`Kind`], and a new slider a default that leaves the text as it is.

mod layer;
mod random;
mod recipes;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use self::random::SplitMix64;

/// A family of sounds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// Two or three quick steps up, and a ring.
    #[default]
    Coin,
    /// A rising slide.
    Jump,
    /// A steep fall from high up.
    Laser,
    /// A burst of noise over a thud.
    Hit,
    /// Long noise that sinks to a rumble.
    Explosion,
    /// A chord that climbs.
    PowerUp,
}

/// A way to bend what the seed picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slider {
    /// Semitones added throughout.
    Pitch,
    /// Multiplies every time.
    Length,
    /// Multiplies how far the pitch travels.
    Sweep,
    /// The depth of a fast vibrato, in semitones.
    Vibrato,
    /// Multiplies the level.
    Volume,
}

impl Slider {
    /// The values that it can have.
    pub fn range(self) -> RangeInclusive<f64> {
        match self {
            Self::Pitch => -24.0..=24.0,
            Self::Length => 0.25..=4.0,
            Self::Sweep => 0.0..=2.0,
            Self::Vibrato => 0.0..=12.0,
            Self::Volume => 0.0..=1.0,
        }
    }
}

/// All that decides a sound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Effect {
    /// Its family.
    pub kind: Kind,
    /// Picks one sound of the family.
    pub seed: i64,
    sliders: [f64; 5],
}

impl Default for Effect {
    fn default() -> Self {
        Self {
            kind: Kind::default(),
            seed: 0,
            sliders: [0.0, 1.0, 1.0, 0.0, 1.0],
        }
    }
}

impl Effect {
    /// Where a slider stands.
    pub fn slider(&self, slider: Slider) -> f64 {
        self.sliders[slider as usize]
    }

    /// Clamps `value`, which must not be NaN, to the slider's range.
    pub fn set_slider(&mut self, slider: Slider, value: f64) {
        let (lowest, highest) = slider.range().into_inner();
        self.sliders[slider as usize] = value.clamp(lowest, highest);
    }

    /// The song that plays it once. It is the same on every machine.
    pub fn to_blip(&self) -> String {
        let layers = recipes::layers(self.kind, &mut SplitMix64::new(self.seed, self.kind as u64));
        let blocks = String::from_iter(layers.iter().map(|layer| layer.to_blip(self)));
        format!("% {:?}, seed {}\n{blocks}", self.kind, self.seed)
    }
}
