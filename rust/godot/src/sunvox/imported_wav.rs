//! Turns an imported sample back into a WAV file, which is what a Sampler takes.

use godot::classes::AudioStreamWav;
use godot::classes::audio_stream_wav::LoopMode;
use godot::prelude::*;

use crate::synth::wav::{self, WavError};

/// A 16-bit file with the sample's rate, channels and loop.
pub fn to_file(sample: &Gd<AudioStreamWav>) -> Result<Vec<u8>, WavError> {
    let (sound, channels) = wav::decode(sample, |samples, channels, full_scale| {
        let gain = if full_scale == i16::MAX { 1 } else { 256 };
        let sound = samples.flat_map(|sample| (sample * gain).to_le_bytes());
        (Vec::from_iter(sound), channels)
    })?;
    let rate = sample.get_mix_rate();
    let frame_size = 2 * channels as i32;
    let format = [
        1 | (channels as i32) << 16,
        rate,
        rate.wrapping_mul(frame_size),
        frame_size | 16 << 16,
    ];
    let mut body = [
        b"WAVE".to_vec(),
        chunk(b"fmt ", &numbers(&format)),
        chunk(b"data", &sound),
    ]
    .concat();
    let kinds = [LoopMode::FORWARD, LoopMode::PINGPONG, LoopMode::BACKWARD];
    if let Some(kind) = kinds
        .iter()
        .position(|&kind| kind == sample.get_loop_mode())
    {
        let header = [0, 0, 0, 60, 0, 0, 0, 1, 0];
        let one_loop = [
            0,
            kind as i32,
            sample.get_loop_begin(),
            sample.get_loop_end(),
            0,
            0,
        ];
        body.extend(chunk(
            b"smpl",
            &[numbers(&header), numbers(&one_loop)].concat(),
        ));
    }
    Ok(chunk(b"RIFF", &body))
}

fn numbers(numbers: &[i32]) -> Vec<u8> {
    numbers
        .iter()
        .flat_map(|number| number.to_le_bytes())
        .collect()
}

fn chunk(id: &[u8; 4], payload: &[u8]) -> Vec<u8> {
    [id, &(payload.len() as u32).to_le_bytes(), payload].concat()
}
