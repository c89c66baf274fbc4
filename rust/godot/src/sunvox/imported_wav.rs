//! Turns an imported sample back into a WAV file, which is what a Sampler takes.

use blipkit_core::dsp::wav::{Header, Loop, LoopKind, write_words};
use godot::classes::AudioStreamWav;
use godot::classes::audio_stream_wav::LoopMode;
use godot::prelude::*;

use crate::synth::wav::{self, WavError};

/// A 16-bit file with the sample's rate, channels and loop.
pub fn to_file(sample: &Gd<AudioStreamWav>) -> Result<Vec<u8>, WavError> {
    let kind = match sample.get_loop_mode() {
        LoopMode::FORWARD => Some(LoopKind::Forward),
        LoopMode::PINGPONG => Some(LoopKind::PingPong),
        LoopMode::BACKWARD => Some(LoopKind::Backward),
        _ => None,
    };
    let frames = sample.get_loop_begin().cast_unsigned()..sample.get_loop_end().cast_unsigned();
    wav::decode(sample, |samples, channels, full_scale| {
        let header = Header {
            channels,
            rate: sample.get_mix_rate().cast_unsigned(),
            key: None,
            first_loop: kind.map(|kind| Loop { kind, frames }),
        };
        let gain = if full_scale == i16::MAX { 1 } else { 256 };
        write_words(&header, samples.map(|sample| sample * gain))
    })
}
