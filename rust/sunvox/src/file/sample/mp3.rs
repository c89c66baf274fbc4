//! MP3 files, cut down to a chain of whole frames, which is what the library can be trusted with.

use super::MAX_SAMPLES;

/// The library knows a file of any MPEG version by this empty tag, and only some by their frames.
const EMPTY_TAG: &[u8] = b"ID3\x03\0\0\0\0\0\0";
/// The library takes the silence that an encoder says it added off the length, unchecked. That is
/// at most the samples of this many frames.
const FRAMES_OF_SILENCE: usize = 17;
const SAMPLES_PER_FRAME: usize = 2 * 1152;

/// The frames at the start of `bytes`, unless there are fewer than two. A tag may follow them.
pub fn whole_frames(bytes: &[u8]) -> Option<Vec<u8>> {
    let sound = &bytes[bytes.iter().position(|&byte| byte != 0)?..];
    let (first_size, format) = frame(sound)?;
    let (mut end, mut frames) = (0, 0);
    while let Some((size, _)) = frame(&sound[end..]).filter(|frame| frame.1 == format) {
        (end, frames) = (end + size, frames + 1);
    }
    let describes_file = |word: &[u8]| matches!(word, b"Xing" | b"Info");
    let has_summary = sound[..first_size].windows(4).any(describes_file);
    let start = if has_summary && frames < FRAMES_OF_SILENCE {
        first_size
    } else {
        0
    };
    (2..=MAX_SAMPLES / SAMPLES_PER_FRAME)
        .contains(&frames)
        .then(|| [EMPTY_TAG, &sound[start..end]].concat())
}

/// The size of the whole Layer III frame that begins `bytes`, with its rate and whether it is mono.
fn frame(bytes: &[u8]) -> Option<(usize, (usize, bool))> {
    const KILOBITS: [[usize; 14]; 2] = [
        [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
        [
            32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320,
        ],
    ];
    let &[0xff, kind, speed, mode] = bytes.first_chunk()? else {
        return None;
    };
    // The later versions of MPEG halve and quarter the rate.
    let halvings = match kind & 0xfe {
        0xfa => 0,
        0xf2 => 1,
        0xe2 => 2,
        _ => return None,
    };
    let is_first_version = usize::from(halvings == 0);
    let kilobits = KILOBITS[is_first_version].get(usize::from(speed >> 4).checked_sub(1)?)?;
    let rate = [44_100, 48_000, 32_000].get(usize::from(speed >> 2 & 3))? >> halvings;
    let size = (72_000 << is_first_version) * kilobits / rate + usize::from(speed >> 1 & 1);
    (size <= bytes.len()).then_some((size, (rate, mode >> 6 == 3)))
}
