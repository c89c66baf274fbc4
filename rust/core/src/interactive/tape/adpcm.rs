//! IMA ADPCM, as Godot's importer writes it.

const STEPS: [i32; 89] = [
    7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66,
    73, 80, 88, 97, 107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449,
    494, 544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272,
    2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493,
    10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];

#[derive(Clone, Copy, Default)]
struct Channel {
    sample: i32,
    step_index: usize,
}

impl Channel {
    fn decode(&mut self, code: u8) -> i16 {
        let step = STEPS[self.step_index];
        let share = |bit: u8, shift: u8| if code & bit == 0 { 0 } else { step >> shift };
        let size = (step >> 3) + share(1, 2) + share(2, 1) + share(4, 0);
        let change = if code & 8 == 0 { size } else { -size };
        self.sample = (self.sample + change).clamp(i16::MIN.into(), i16::MAX.into());
        self.step_index = match usize::from(code & 7) {
            0..4 => self.step_index.saturating_sub(1),
            large => (self.step_index + 2 * (large - 3)).min(STEPS.len() - 1),
        };
        self.sample as i16
    }
}

/// Decodes one or two channels into interleaved little-endian words.
pub fn to_pcm16(data: &[u8], channels: usize) -> Vec<u8> {
    let mut states = [Channel::default(); 2];
    let mut pcm = Vec::with_capacity(data.len() * 4);
    for bytes in data.chunks_exact(channels) {
        for shift in [0, 4] {
            for (state, byte) in states.iter_mut().zip(bytes) {
                pcm.extend(state.decode(byte >> shift & 15).to_le_bytes());
            }
        }
    }
    pcm
}
