//! IMA ADPCM, as Godot's importer writes it.

use audio_codec_algorithms::{AdpcmImaState, decode_adpcm_ima};

/// Decodes one or two channels into interleaved little-endian words.
pub fn to_pcm16(data: &[u8], channels: usize) -> Vec<u8> {
    let mut states = [AdpcmImaState::new(), AdpcmImaState::new()];
    let mut pcm = Vec::with_capacity(data.len() * 4);
    for bytes in data.chunks_exact(channels) {
        for shift in [0, 4] {
            for (state, byte) in states.iter_mut().zip(bytes) {
                pcm.extend(decode_adpcm_ima(byte >> shift, state).to_le_bytes());
            }
        }
    }
    pcm
}
