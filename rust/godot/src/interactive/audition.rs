//! Makes a performer of any `AudioStream`, in the most exact way that the stream allows.
//!
//! | Stream | Mixed by |
//! |---|---|
//! | Ours | Its own transport |
//! | WAV | The core, from a copy of the data |
//! | Synchronized | The core, with a performer for each layer |
//! | Any other | Godot, through an [`EngineReader`] |

use std::sync::Arc;

use blipkit_core::interactive::tape::{Encoding, Tape, Wave, WaveReader};
use blipkit_core::interactive::{Ending, Layers, Performer, Tempo, Timing};
use blipkit_core::playback::{Source, Transport};
use blipkit_core::realtime::Shared;
use godot::classes::audio_stream_wav::{Format, LoopMode};
use godot::classes::{
    AudioStream, AudioStreamMp3, AudioStreamOggVorbis, AudioStreamPlayback,
    AudioStreamPlaybackResampled, AudioStreamSynchronized, AudioStreamWav,
};
use godot::prelude::*;

use super::engine_reader::{EngineReader, Origin, RESAMPLER_BLOCK};
use super::nesting::{self, BadNesting};
use super::survey;
use crate::gdext::pace::pace;
use crate::gdext::{Held, Mounted};
use crate::music::AudioStreamBlipKitSongPlayback;

/// A WAV with more bytes than this is left to Godot, as copying it would hold up the game.
const LARGEST_COPY: f64 = 16.0 * 1024.0 * 1024.0;

/// The gain of 60 dB, which keeps an absurd volume from overflowing the mix.
const LOUDEST: f32 = 1000.0;

#[derive(Debug, thiserror::Error)]
pub enum Unplayable {
    #[error("the {0} made no playback; it must be a stream that can play")]
    NoPlayback(GString),
    #[error(transparent)]
    Nesting(#[from] BadNesting),
}

/// A performer, and what it was made from.
#[derive(Clone)]
pub struct Player {
    pub performer: Performer,
    /// The stream's own playback, if that is what plays.
    pub playback: Option<Held<Gd<AudioStreamPlayback>>>,
    wave: Option<Wave>,
}

impl Player {
    pub fn new(stream: &Gd<AudioStream>) -> Result<Self, Unplayable> {
        if let Some(wave) = cast(stream).and_then(|wav| copy_wave(&wav)) {
            return Ok(Self::of_wave(wave));
        }
        if let Some(layered) = cast::<AudioStreamSynchronized>(stream) {
            return nesting::within(stream.instance_id(), || Self::of_layers(layered))?;
        }
        let playback = stream.clone().instantiate_playback();
        let playback = playback.ok_or_else(|| Unplayable::NoPlayback(stream.get_class()))?;
        let timing = Timing {
            extent: survey::extent(stream),
            tempo: survey::tempo(stream),
        };
        Ok(Self::of_playback(stream, playback, timing))
    }

    /// A second player of `stream`, which this one plays.
    pub fn understudy(&self, stream: &Gd<AudioStream>) -> Result<Self, Unplayable> {
        if let Some(wave) = &self.wave {
            return Ok(Self::of_wave(wave.clone()));
        }
        let playback = self.playback.as_deref().cloned();
        match playback.and_then(|it| it.try_cast::<AudioStreamBlipKitSongPlayback>().ok()) {
            // The layers of a song stay as they were set, whichever playback has its turn.
            Some(song) => {
                let twin = song.bind().twin().upcast();
                Ok(Self::of_playback(stream, twin, self.performer.timing))
            }
            None => Self::new(stream),
        }
    }

    /// Its performer, for use without the rest.
    pub fn into_performer(self) -> Performer {
        self.performer
    }

    fn of_playback(
        stream: &Gd<AudioStream>,
        playback: Gd<AudioStreamPlayback>,
        timing: Timing,
    ) -> Self {
        Self {
            performer: match Mounted::<Transport>::of(&playback) {
                Some(transport) => Performer { transport, timing },
                None => through_engine(stream, playback.clone(), timing),
            },
            playback: Some(Held::object(playback)),
            wave: None,
        }
    }

    fn of_wave(wave: Wave) -> Self {
        let timing = Timing {
            extent: wave.extent(),
            tempo: Tempo::default(),
        };
        let tape = Tape::new(WaveReader::new(wave.clone()), timing.extent);
        Self {
            performer: performer(tape, timing),
            playback: None,
            wave: Some(wave),
        }
    }

    fn of_layers(stream: Gd<AudioStreamSynchronized>) -> Result<Self, Unplayable> {
        let (mut slots, mut performers) = (Vec::new(), Vec::new());
        for slot in 0..stream.get_stream_count() {
            if let Some(layer) = stream.get_sync_stream(slot) {
                slots.push(slot);
                performers.push(Self::new(&layer)?.into_performer());
            }
        }
        let stream = Held::object(stream);
        let gain_of = move |layer: usize| gain(stream.get_sync_stream_volume(slots[layer]));
        let layers = Layers::new(performers, gain_of);
        let timing = layers.timing();
        Ok(Self {
            performer: performer(layers, timing),
            playback: None,
            wave: None,
        })
    }
}

/// The factor for a volume. It is 0 for what cannot be heard, and for NaN.
pub fn gain(decibels: f32) -> f32 {
    if decibels > -200.0 {
        10_f32.powf(decibels / 20.0).min(LOUDEST)
    } else {
        0.0
    }
}

fn cast<T: Inherits<AudioStream>>(stream: &Gd<AudioStream>) -> Option<Gd<T>> {
    stream.clone().try_cast().ok()
}

fn performer(source: impl Source + 'static, timing: Timing) -> Performer {
    let transport = Shared::new(Transport::new(source));
    Performer { transport, timing }
}

fn copy_wave(wav: &Gd<AudioStreamWav>) -> Option<Wave> {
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

fn through_engine(
    stream: &Gd<AudioStream>,
    playback: Gd<AudioStreamPlayback>,
    mut timing: Timing,
) -> Performer {
    let is_resampled = playback.clone().try_cast::<AudioStreamPlaybackResampled>();
    let reader = match file_rate(stream, || Some(playback.clone())) {
        Some(rate) if is_resampled.is_ok() => {
            let frames = file_frames(stream, rate);
            timing.extent = survey::file_extent(stream, frames, rate);
            let reader = EngineReader::new(playback, Origin::File { rate });
            match timing.extent.ending {
                Ending::Sharp => reader.ending_at(frames as usize, pace(1.0)),
                _ => reader,
            }
        }
        _ => {
            let mut inner = nesting::family(stream).skip(1);
            let rate = inner.find_map(|it| file_rate(&it, || it.clone().instantiate_playback()));
            let origin = rate.map_or(Origin::Unknown, |rate| Origin::Container { rate });
            EngineReader::new(playback, origin)
        }
    };
    performer(Tape::new(reader, timing.extent), timing)
}

/// The sampling rate of a WAV, Ogg or MP3 file.
fn file_rate(
    stream: &Gd<AudioStream>,
    playback: impl FnOnce() -> Option<Gd<AudioStreamPlayback>>,
) -> Option<f64> {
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
    Some(rate).filter(|rate| (1.0..=768_000.0).contains(rate))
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

/// A transport of its own for any stream.
pub fn transport_for(stream: &Gd<AudioStream>) -> Result<Shared<Transport>, Unplayable> {
    Ok(Player::new(stream)?.into_performer().transport)
}
