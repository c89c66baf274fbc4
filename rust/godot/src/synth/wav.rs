//! The frames of an `AudioStreamWAV`, in any of its formats.
//!
//! Compressed data is decoded here, not by the engine, whose result depends on the server's
//! playback speed and lacks the last frames.

use blipkit_core::dsp::{adpcm, qoa, wav};
use blipkit_core::synth::Pcm;
use godot::classes::AudioStreamWav;
use godot::classes::audio_stream_wav::Format;
use godot::prelude::*;

/// The zeros with which Godot starts each channel of IMA ADPCM.
const ADPCM_HEADER: usize = 4;

#[derive(Debug, thiserror::Error)]
pub enum WavError {
    #[error("the WAV has more than {0} frames; it may have no more")]
    TooLong(usize),
    #[error("the WAV's QOA data is damaged ({0}); import it again")]
    Qoa(#[from] qoa::Damage),
    #[error("the WAV's format is {0}; it must be 8-bit, 16-bit, IMA ADPCM or QOA")]
    Format(i32),
}

/// The level of each frame, with two channels mixed into one.
pub fn levels(wav: &Gd<AudioStreamWav>) -> Result<Vec<f32>, WavError> {
    decode(wav, mono)?
}

/// Hands `take` the interleaved samples, the number of channels and the level of full scale.
pub fn decode<T>(
    wav: &Gd<AudioStreamWav>,
    take: impl FnOnce(&mut dyn ExactSizeIterator<Item = i16>, usize, i16) -> T,
) -> Result<T, WavError> {
    let (data, channels) = (wav.get_data(), if wav.is_stereo() { 2 } else { 1 });
    let data = data.as_slice();
    Ok(match wav.get_format() {
        Format::FORMAT_8_BITS => take(
            &mut data.iter().map(|byte| byte.cast_signed().into()),
            channels,
            i8::MAX.into(),
        ),
        Format::FORMAT_16_BITS => take(&mut words(data), channels, i16::MAX),
        Format::IMA_ADPCM => {
            let data = adpcm::to_pcm16(
                data.get(ADPCM_HEADER * channels..).unwrap_or_default(),
                channels,
            );
            take(&mut words(&data), channels, i16::MAX)
        }
        Format::QOA => {
            let (channels, mut samples) = qoa::samples(data)?;
            take(&mut samples, channels, i16::MAX)
        }
        other => return Err(WavError::Format(other.ord())),
    })
}

fn mono(
    samples: &mut dyn ExactSizeIterator<Item = i16>,
    channels: usize,
    full_scale: i16,
) -> Result<Vec<f32>, WavError> {
    let most = *Pcm::LEN.end();
    if samples.len() / channels > most {
        return Err(WavError::TooLong(most));
    }
    Ok(wav::downmix(samples, channels, full_scale))
}

fn words(data: &[u8]) -> impl ExactSizeIterator<Item = i16> {
    data.as_chunks().0.iter().copied().map(i16::from_le_bytes)
}
