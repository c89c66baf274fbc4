use std::ops::{Range, RangeInclusive};

use super::frames::{self, FramesError};
use super::instrument::offset_within;
use crate::realtime::Shared;

/// Recorded frames of 16 bits, in one channel or two.
#[derive(Debug, Default)]
pub struct Pcm {
    left: Box<[i16]>,
    right: Option<Box<[i16]>>,
}

impl Pcm {
    /// The fewest and the most frames. The latter is over 25 minutes at 44.1 kHz.
    pub const LEN: RangeInclusive<usize> = 2..=1 << 26;
    /// The value of a frame at full level.
    pub const FULL_SCALE: f32 = i16::MAX as f32;

    /// One channel from levels, which are scaled to `peak` if one is given, and clipped at 1.
    pub fn from_levels(levels: &[f32], peak: Option<f32>) -> Result<Self, FramesError> {
        let levels = frames::levels(levels, Self::LEN, peak)?;
        Self::mono(
            levels
                .map(|level| (level * Self::FULL_SCALE).round() as i16)
                .collect(),
        )
    }

    /// One channel.
    pub fn mono(frames: Vec<i16>) -> Result<Self, FramesError> {
        frames::check_count(frames.len(), Self::LEN)?;
        Ok(Self {
            left: frames.into(),
            right: None,
        })
    }

    /// Two channels.
    pub fn stereo(frames: &[[i16; 2]]) -> Result<Self, FramesError> {
        frames::check_count(frames.len(), Self::LEN)?;
        let channel = |side: usize| frames.iter().map(|frame| frame[side]).collect();
        Ok(Self {
            left: channel(0),
            right: Some(channel(1)),
        })
    }

    /// The only channel, or the left one.
    pub fn frames(&self) -> &[i16] {
        &self.left
    }

    /// The right channel, if there are two.
    pub fn right(&self) -> Option<&[i16]> {
        self.right.as_deref()
    }

    /// A place from 0 to the number of frames. Negative offsets count from the end, which is -1.
    /// While there are no frames, it is a place in those to come.
    pub fn offset(&self, offset: i64) -> usize {
        match self.left.len() {
            0 => offset.clamp(0, *Self::LEN.end() as i64) as usize,
            len => offset_within(offset, len),
        }
    }
}

/// What happens at the end of a sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Repeat {
    /// It stops.
    #[default]
    Never,
    /// It starts over.
    Loop,
    /// It turns round. So does its sustain range.
    Bounce,
}

/// How a sample is read between its frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Interpolation {
    /// The nearest frame, with the grit that this gives away from the original pitch.
    #[default]
    Stepped,
    /// A cubic curve through the frames.
    Smooth,
}

/// The way through a sample. Ranges are cut to the frames that there are, and may be reversed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    /// The frames that play.
    pub frames: Range<usize>,
    /// Whether they play from the last to the first.
    pub backward: bool,
    /// What happens after them.
    pub repeat: Repeat,
    /// Frames that loop until the note is released, counted from `frames.start`.
    pub sustain: Range<usize>,
}

impl Default for Region {
    fn default() -> Self {
        Self {
            frames: 0..usize::MAX,
            backward: false,
            repeat: Repeat::Never,
            sustain: 0..0,
        }
    }
}

/// A change to a [`Region`]. Offsets are as for [`Pcm::offset`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegionEdit {
    /// Plays from one offset to the other, backward if need be, and without a sustain range.
    Frames(i32, i32),
    /// Sets the sustain range.
    Sustain(i32, i32),
    /// Sets what happens at the end.
    Repeat(Repeat),
}

impl Region {
    /// Carries out `edit` on a region of `pcm`.
    pub fn edit(&mut self, edit: RegionEdit, pcm: &Pcm) {
        let between = |from: i32, to: i32| {
            let (from, to) = (pcm.offset(from.into()), pcm.offset(to.into()));
            (from.min(to)..from.max(to), from > to)
        };
        match edit {
            RegionEdit::Frames(from, to) => {
                (self.frames, self.backward) = between(from, to);
                self.sustain = 0..0;
            }
            RegionEdit::Sustain(from, to) => self.sustain = between(from, to).0,
            RegionEdit::Repeat(repeat) => self.repeat = repeat,
        }
    }
}

/// A recording and how to play it.
#[derive(Clone, Debug)]
pub struct Sample {
    /// The recording.
    pub pcm: Shared<Pcm>,
    /// Frames per second at [`Self::ORIGINAL_NOTE`]; within [`Self::RATES`].
    pub rate: u32,
    /// The way through it.
    pub region: Region,
    /// How it is read between frames.
    pub interpolation: Interpolation,
}

impl Sample {
    /// The note that plays a sample at its own speed.
    pub const ORIGINAL_NOTE: f32 = 48.0;
    /// The rate of a sample that does not state one.
    pub const DEFAULT_RATE: u32 = 44_100;
    /// The rates that a sample may have.
    pub const RATES: RangeInclusive<u32> = 1..=768_000;

    /// Plays `pcm` once, at the default rate.
    pub fn new(pcm: Pcm) -> Self {
        Self {
            pcm: Shared::new(pcm),
            rate: Self::DEFAULT_RATE,
            region: Region::default(),
            interpolation: Interpolation::default(),
        }
    }
}

impl Default for Sample {
    fn default() -> Self {
        Self::new(Pcm::default())
    }
}
