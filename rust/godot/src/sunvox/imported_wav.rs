//! Turns an imported sample back into a WAV file, which is what a Sampler takes.

use godot::classes::audio_stream_wav::LoopMode;
use godot::classes::{AudioServer, AudioStreamWav};
use godot::prelude::*;

/// Godot's resampler puts out this many frames before the first.
const DELAY: usize = 2;

/// A 16-bit file with the sample's rate, channels and loop.
pub fn to_file(sample: &Gd<AudioStreamWav>) -> Vec<u8> {
    let rate = sample.get_mix_rate();
    let channels = if sample.is_stereo() { 2 } else { 1 };
    let levels = decode(sample)
        .into_iter()
        .flat_map(|frame| [frame.x, frame.y].into_iter().take(channels));
    let sound: Vec<u8> = levels
        .flat_map(|level| ((level * 32767.0).round() as i16).to_le_bytes())
        .collect();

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
    chunk(b"RIFF", &body)
}

/// Playing is the only way to decode Godot's compressed formats.
fn decode(sample: &Gd<AudioStreamWav>) -> Vec<Vector2> {
    let server = AudioServer::singleton();
    let frames = (sample.get_length() * f64::from(sample.get_mix_rate())).round() as i32;
    let mut copy = sample.duplicate_resource();
    copy.set_mix_rate(server.get_mix_rate() as i32);
    // Without a loop, the last frames are lost.
    copy.set_loop_mode(LoopMode::FORWARD);
    copy.set_loop_begin(0);
    copy.set_loop_end(frames - 1);
    let Some(mut playback) = copy.instantiate_playback().filter(|_| frames > 1) else {
        return Vec::new();
    };
    playback.start();
    let mixed = playback.mix_audio(
        server.get_playback_speed_scale().recip(),
        frames + DELAY as i32,
    );
    mixed.as_slice().get(DELAY..).unwrap_or_default().to_vec()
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
