//! The frames of an `AudioStreamWAV`, in any of its formats.
//!
//! Compressed data is decoded here, not by the engine, whose result depends on the server's
//! playback speed and lacks the last frames.

use blipkit_core::interactive::tape::adpcm;
use blipkit_core::synth::Pcm;
use godot::classes::AudioStreamWav;
use godot::classes::audio_stream_wav::Format;
use godot::prelude::*;
use qoaudio::{QoaDecoder, QoaItem};

/// The zeros with which Godot starts each channel of IMA ADPCM.
const ADPCM_HEADER: usize = 4;

#[derive(Debug, thiserror::Error)]
pub enum WavError {
    #[error("the WAV has more than {0} frames; it may have no more")]
    TooLong(usize),
    #[error("the WAV's QOA data is damaged ({0}); import it again")]
    Qoa(#[from] qoaudio::DecodeError),
    #[error("the WAV's format is {0}; it must be 8-bit, 16-bit, IMA ADPCM or QOA")]
    Format(i32),
}

/// The level of each frame, with two channels mixed into one.
pub fn levels(wav: &Gd<AudioStreamWav>) -> Result<Vec<f32>, WavError> {
    decode(wav, |samples, channels, full_scale| {
        mono(samples, channels, full_scale)
    })
}

/// Hands `take` the interleaved samples, the number of channels and the level of full scale.
pub fn decode<T>(
    wav: &Gd<AudioStreamWav>,
    take: impl FnOnce(
        &mut dyn Iterator<Item = Result<i16, WavError>>,
        usize,
        i16,
    ) -> Result<T, WavError>,
) -> Result<T, WavError> {
    let (data, channels) = (wav.get_data(), if wav.is_stereo() { 2 } else { 1 });
    let data = data.as_slice();
    match wav.get_format() {
        Format::FORMAT_8_BITS => take(
            &mut data.iter().map(|byte| Ok(byte.cast_signed().into())),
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
            let decoder = QoaDecoder::new(data)?;
            let channels = decoder.current_frame_header().num_channels.max(1).into();
            let mut samples = decoder.filter_map(|item| match item {
                Ok(QoaItem::Sample(sample)) => Some(Ok(sample)),
                Ok(QoaItem::FrameHeader(_)) => None,
                Err(error) => Some(Err(error.into())),
            });
            take(&mut samples, channels, i16::MAX)
        }
        other => Err(WavError::Format(other.ord())),
    }
}

fn mono(
    samples: impl Iterator<Item = Result<i16, WavError>>,
    channels: usize,
    full_scale: impl Into<f32>,
) -> Result<Vec<f32>, WavError> {
    let (most, scale) = (*Pcm::LEN.end(), full_scale.into() * channels as f32);
    let known_count = samples.size_hint().0 / channels;
    let (mut levels, mut sum) = (Vec::new(), 0.0);
    for (index, sample) in samples.enumerate() {
        if known_count.max(index / channels + 1) > most {
            return Err(WavError::TooLong(most));
        }
        sum += f32::from(sample?);
        if (index + 1) % channels == 0 {
            levels.push(std::mem::take(&mut sum) / scale);
        }
    }
    Ok(levels)
}

fn words(data: &[u8]) -> impl Iterator<Item = Result<i16, WavError>> {
    data.as_chunks()
        .0
        .iter()
        .map(|&bytes| Ok(i16::from_le_bytes(bytes)))
}
