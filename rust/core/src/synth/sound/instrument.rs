use std::ops::Range;

/// What an envelope moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnvelopeKind {
    /// Multiplies the volume.
    Volume,
    /// Adds to the panning.
    Panning,
    /// Adds semitones.
    Pitch,
    /// Replaces the duty cycle, unless it is 0.
    DutyCycle,
}

impl EnvelopeKind {
    /// Every kind, in the order of their numbers.
    pub const ALL: [Self; 4] = [Self::Volume, Self::Panning, Self::Pitch, Self::DutyCycle];
}

/// Up to one envelope of each kind.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Instrument([Envelope; 4]);

impl Instrument {
    /// The envelope of that kind, which is empty if there is none.
    pub fn envelope(&self, kind: EnvelopeKind) -> &Envelope {
        &self.0[kind as usize]
    }

    /// The same instrument with one envelope replaced.
    #[must_use]
    pub fn with(mut self, kind: EnvelopeKind, envelope: Envelope) -> Self {
        self.0[kind as usize] = envelope;
        self
    }
}

/// Why values cannot become an envelope.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum EnvelopeError {
    #[error("there are {0} values; there may be at most {max}", max = Envelope::MAX_LEN)]
    TooLong(usize),
    #[error("there are {steps} steps for {values} values; give one for each value, or none")]
    Mismatch { steps: usize, values: usize },
    #[error("value {index} is {value}; it must be a number from -{max} to {max}", max = Envelope::MAX_VALUE)]
    Value { index: usize, value: f32 },
    #[error("step {index} is {ticks}; it must be 0 or more ticks")]
    Step { index: usize, ticks: i32 },
    #[error("the sustain range at offset {offset} takes 0 ticks; it must take at least 1")]
    InstantSustain { offset: usize },
}

/// Values that a note goes through. The sustain range loops until the note is released.
///
/// With steps, each value is reached in a straight line, in that many ticks. Without, the voice's
/// instrument divider paces them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Envelope {
    values: Box<[f32]>,
    steps: Box<[i32]>,
    sustain: Range<usize>,
}

impl Envelope {
    /// The most values in an envelope.
    pub const MAX_LEN: usize = 1 << 16;
    /// The largest magnitude of a value.
    pub const MAX_VALUE: f32 = 65_536.0;

    /// A negative `sustain_offset` counts from the end, which is -1. The range is clamped to the values.
    pub fn new(
        values: &[f32],
        steps: &[i32],
        sustain_offset: i64,
        sustain_length: i64,
    ) -> Result<Self, EnvelopeError> {
        let len = values.len();
        if len > Self::MAX_LEN {
            return Err(EnvelopeError::TooLong(len));
        }
        if !steps.is_empty() && steps.len() != len {
            return Err(EnvelopeError::Mismatch {
                steps: steps.len(),
                values: len,
            });
        }
        let allowed = -Self::MAX_VALUE..=Self::MAX_VALUE;
        if let Some(index) = values.iter().position(|value| !allowed.contains(value)) {
            return Err(EnvelopeError::Value {
                index,
                value: values[index],
            });
        }
        if let Some(index) = steps.iter().position(|&ticks| ticks < 0) {
            return Err(EnvelopeError::Step {
                index,
                ticks: steps[index],
            });
        }
        let offset = offset_within(sustain_offset, len);
        let sustain = offset..offset + sustain_length.clamp(0, (len - offset) as i64) as usize;
        if !steps.is_empty()
            && offset < len
            && steps[sustain.clone()].iter().all(|&ticks| ticks == 0)
        {
            return Err(EnvelopeError::InstantSustain { offset });
        }
        Ok(Self {
            values: values.into(),
            steps: steps.into(),
            sustain,
        })
    }

    /// A volume envelope that rises to 1, falls to `sustain`, and after the release to 0.
    pub fn adsr(
        attack: i32,
        decay: i32,
        sustain: f32,
        release: i32,
    ) -> Result<Self, EnvelopeError> {
        Self::new(
            &[1.0, sustain, sustain, 0.0],
            &[attack, decay, 240, release],
            2,
            1,
        )
    }

    /// Whether it has no values, and so no effect.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The values, in order.
    pub fn values(&self) -> &[f32] {
        &self.values
    }

    /// The ticks to reach each value, none of them negative; or none at all.
    pub fn steps(&self) -> &[i32] {
        &self.steps
    }

    /// The values that loop while the note is held.
    pub fn sustain(&self) -> Range<usize> {
        self.sustain.clone()
    }
}

/// A place in `0..=len`. Negative offsets count from the end, which is -1.
pub(super) fn offset_within(offset: i64, len: usize) -> usize {
    let from_start = if offset < 0 {
        offset + len as i64 + 1
    } else {
        offset
    };
    from_start.clamp(0, len as i64) as usize
}
