use std::ops::RangeInclusive;

/// Below this a level counts as silence, which also keeps denormals out of the mix.
const SILENT: f32 = 1e-7;

/// Why frames cannot become a waveform or a sample.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum FramesError {
    #[error("there are {count} frames; there must be from {} to {}", allowed.start(), allowed.end())]
    Count {
        count: usize,
        allowed: RangeInclusive<usize>,
    },
    #[error("frame {index} is {value}; it must be a finite number")]
    NotFinite { index: usize, value: f32 },
    #[error("the amplitude is NaN; it must be a number from 0 to 1")]
    Amplitude,
}

pub(super) fn check_count(count: usize, allowed: RangeInclusive<usize>) -> Result<(), FramesError> {
    if allowed.contains(&count) {
        Ok(())
    } else {
        Err(FramesError::Count { count, allowed })
    }
}

/// Checks `frames`, scales them so that the largest is `peak` if one is given, and clips them at 1.
pub(super) fn levels(
    frames: &[f32],
    allowed: RangeInclusive<usize>,
    peak: Option<f32>,
) -> Result<impl Iterator<Item = f32>, FramesError> {
    check_count(frames.len(), allowed)?;
    if let Some(index) = frames.iter().position(|frame| !frame.is_finite()) {
        return Err(FramesError::NotFinite {
            index,
            value: frames[index],
        });
    }
    let largest = frames
        .iter()
        .fold(0.0, |largest, frame| frame.abs().max(largest));
    let scale = match peak {
        None => 1.0,
        Some(peak) if peak.is_nan() => return Err(FramesError::Amplitude),
        Some(_) if largest < SILENT => 0.0,
        Some(peak) => f64::from(peak.clamp(0.0, 1.0)) / f64::from(largest),
    };
    let scaled = frames
        .iter()
        .map(move |&frame| (f64::from(frame) * scale).clamp(-1.0, 1.0) as f32);
    Ok(scaled.map(|level| if level.abs() < SILENT { 0.0 } else { level }))
}
