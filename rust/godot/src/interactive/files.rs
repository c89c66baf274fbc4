//! Instances of the streams that Godot brings: its three kinds of file, and whatever holds them.

use std::sync::Arc;

use blipkit_core::interactive::{ClipInstance, Encoding, Ending, Resampled, Wave};
use godot::classes::audio_stream_wav::{Format, LoopMode};
use godot::classes::{
    AudioStream, AudioStreamMp3, AudioStreamOggVorbis, AudioStreamPlayback,
    AudioStreamPlaybackResampled, AudioStreamWav,
};
use godot::prelude::*;

use super::engine_reader::{EngineReader, File, Origin, RESAMPLER_BLOCK, RESAMPLER_DELAY};
use super::{nesting, stream_info};
use crate::gdext::pace::pace;

/// A WAV with more bytes than this is left to Godot, as copying it would hold up the game.
const LARGEST_COPY: f64 = 16.0 * 1024.0 * 1024.0;

pub fn cast<T: Inherits<AudioStream>>(stream: &Gd<AudioStream>) -> Option<Gd<T>> {
    stream.clone().try_cast().ok()
}

/// `None` if it is left to Godot.
pub fn copy_wave(wav: &Gd<AudioStreamWav>) -> Option<Wave> {
    let (encoding, sample_bytes) = match wav.get_format() {
        Format::FORMAT_8_BITS => (Encoding::Pcm8, 1.0),
        Format::FORMAT_16_BITS => (Encoding::Pcm16, 2.0),
        // Godot cannot start ADPCM anywhere but at 0, so it is copied whatever its size.
        Format::IMA_ADPCM => (Encoding::Adpcm, 0.0),
        Format::QOA => (Encoding::Qoa, 0.4),
        _ => return None,
    };
    let (rate, stereo) = (wav.get_mix_rate(), wav.is_stereo());
    let samples = wav.get_length() * f64::from(rate) * if stereo { 2.0 } else { 1.0 };
    let loops = match wav.get_loop_mode() {
        _ if samples * sample_bytes > LARGEST_COPY => return None,
        LoopMode::DISABLED => false,
        LoopMode::FORWARD => true,
        _ if encoding == Encoding::Adpcm => true,
        _ => return None,
    };
    let data = Arc::new(wav.get_data().to_vec());
    let wave = Wave::new(data, encoding, stereo, rate.unsigned_abs());
    let [begin, end] = [wav.get_loop_begin(), wav.get_loop_end()].map(|at| at.max(0) as usize);
    Some(if loops {
        wave.looping(begin..end)
    } else {
        wave
    })
}

/// An instance that reads `playback`, which is not one of ours.
pub fn through_engine(stream: &Gd<AudioStream>, playback: Gd<AudioStreamPlayback>) -> ClipInstance {
    let mut sound = stream_info::sound_info(stream);
    let reader = match file_of(stream, || Some(playback.clone())) {
        Some(file) => {
            let frames = file_frames(stream, file.rate);
            sound.extent = stream_info::file_extent(stream, frames, file.rate);
            let reader = EngineReader::new(playback, Origin::File(file));
            match sound.extent.ending {
                Ending::Sharp => reader.ending_at(frames as usize, pace(1.0)),
                _ => reader,
            }
        }
        None => {
            let mut inner = nesting::family(stream).skip(1);
            let file = inner.find_map(|it| file_of(&it, || it.clone().instantiate_playback()));
            EngineReader::new(playback, file.map_or(Origin::Unknown, Origin::Container))
        }
    };
    ClipInstance::of_source(Resampled::new(reader, sound.extent), sound)
}

/// How Godot plays `stream`, if that is a WAV, Ogg or MP3 file.
fn file_of(
    stream: &Gd<AudioStream>,
    playback: impl Fn() -> Option<Gd<AudioStreamPlayback>>,
) -> Option<File> {
    let rate = if let Some(wav) = cast::<AudioStreamWav>(stream) {
        wav.get_mix_rate().into()
    } else if let Some(ogg) = cast::<AudioStreamOggVorbis>(stream) {
        ogg.get_packet_sequence()?.get_sampling_rate().into()
    } else {
        // An MP3 does not tell its rate, but starting it moves its position on by one block.
        cast::<AudioStreamMp3>(stream)?;
        let mut playback = playback()?;
        playback.start();
        (RESAMPLER_BLOCK as f64 / playback.get_playback_position()).round()
    };
    // In Godot 4.4, a WAV's playback steps through its data by itself and is not late.
    let is_late = cast::<AudioStreamWav>(stream).is_none()
        || playback()?
            .try_cast::<AudioStreamPlaybackResampled>()
            .is_ok();
    let delay = if is_late { RESAMPLER_DELAY } else { 0 };
    (1.0..=768_000.0)
        .contains(&rate)
        .then_some(File { rate, delay })
}

fn file_frames(stream: &Gd<AudioStream>, rate: f64) -> f64 {
    // The length has single precision, which misses frames after four minutes.
    let packets = cast::<AudioStreamOggVorbis>(stream).and_then(|ogg| ogg.get_packet_sequence());
    let last = packets.and_then(|it| it.get_packet_granule_positions().as_slice().last().copied());
    last.map_or_else(
        || (stream.get_length() * rate).round(),
        |frames| frames.max(0) as f64,
    )
}
