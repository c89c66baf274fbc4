use super::{Asset, FmPatch, Sample, Waveform};

/// A built-in waveform.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    /// 16 steps, of which the duty cycle's are high.
    #[default]
    Square,
    /// 32 steps on 16 levels.
    Triangle,
    /// 8 random steps per period.
    Noise,
    /// 7 falling steps.
    Sawtooth,
    /// 32 steps.
    Sine,
}

impl Shape {
    /// Every shape, in the order of their numbers in scripts and byte code.
    pub const ALL: [Self; 5] = [
        Self::Square,
        Self::Triangle,
        Self::Noise,
        Self::Sawtooth,
        Self::Sine,
    ];
}

/// What a voice plays its notes with.
#[derive(Clone, Debug)]
pub enum Timbre {
    /// A built-in waveform.
    Shape(Shape),
    /// A waveform of the user's.
    Custom(Asset<Waveform>),
    /// A recording.
    Sample(Asset<Sample>),
    /// Four operators of FM.
    Fm(Asset<FmPatch>),
}

impl Timbre {
    /// The default master volume of triangles, sines and samples, twice that of the rest.
    pub(crate) const MELLOW_MASTER_VOLUME: f32 = 0.3;

    /// The master volume until one is set.
    pub fn default_master_volume(&self) -> f32 {
        match self {
            Self::Shape(Shape::Triangle | Shape::Sine) | Self::Sample(_) => {
                Self::MELLOW_MASTER_VOLUME
            }
            Self::Shape(_) | Self::Custom(_) | Self::Fm(_) => Self::MELLOW_MASTER_VOLUME / 2.0,
        }
    }

    /// Whether both are the same shape or refer to the same asset.
    pub fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Shape(one), Self::Shape(other)) => one == other,
            (Self::Custom(one), Self::Custom(other)) => one.same(other),
            (Self::Sample(one), Self::Sample(other)) => one.same(other),
            (Self::Fm(one), Self::Fm(other)) => one.same(other),
            _ => false,
        }
    }
}

impl Default for Timbre {
    fn default() -> Self {
        Self::Shape(Shape::default())
    }
}
