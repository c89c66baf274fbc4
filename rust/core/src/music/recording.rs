//! A whole song as 16-bit frames, with a loop that needs no synth.

use std::ops::Range;

use super::{MusicHandle, MusicProcessor, Song};
use crate::playback::{Pace, SILENCE, Source};
use crate::realtime::Shared;

/// The frames over which the end of a loop blends into what comes before its start.
/// Oscillators are at another phase on each pass, so a plain cut would click.
const BLEND: usize = 64;
const BLOCK: usize = 4096;

/// The sound of a song, clipped at full scale.
#[derive(Debug)]
pub struct Recording {
    /// Left and right.
    pub frames: Vec<[i16; 2]>,
    /// The frames that repeat. A copy of the first of them follows the last.
    pub repeat: Option<Range<usize>>,
}

/// A song that would take too much memory.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the song has {0} frames; a recording may have {max}, so lower the mix rate", max = Recording::MAX_FRAMES)]
pub struct TooLongToRecord(usize);

impl Recording {
    /// The most frames: 25 minutes at 44.1 kHz.
    pub const MAX_FRAMES: usize = 1 << 26;

    /// Plays `song` to the end of its tails, or of the first pass that sounds like all later ones.
    pub fn of(song: &Shared<Song>, mix_rate: u32) -> Result<Self, TooLongToRecord> {
        let (timeline, pace) = (song.timeline(), Pace::new(mix_rate, 1.0));
        let frames_in = |seconds: f64| (seconds * f64::from(pace.mix_rate())).round() as usize;
        let repeat = timeline.loops().then(|| {
            let start = frames_in(song.data().settled_loop_start());
            start..start + frames_in(timeline.loop_length()).max(1)
        });
        let expected = repeat
            .as_ref()
            .map_or(frames_in(timeline.length()), |repeat| repeat.end);
        if expected > Self::MAX_FRAMES {
            return Err(TooLongToRecord(expected));
        }

        let mut processor = MusicProcessor::new(MusicHandle::new(song.clone()));
        processor.start(0.0, pace);
        let limit = repeat
            .as_ref()
            .map_or(Self::MAX_FRAMES, |repeat| repeat.end);
        let (mut frames, mut block) = (Vec::with_capacity(expected + 1), vec![SILENCE; BLOCK]);
        let mut count = BLOCK;
        while count == BLOCK {
            count = processor.mix(&mut block[..BLOCK.min(limit - frames.len())], pace);
            frames.extend(
                block[..count]
                    .iter()
                    .map(|frame| frame.each_ref().map(quantized)),
            );
        }
        if let Some(repeat) = &repeat {
            // The user may have turned the loop off meanwhile.
            frames.resize(repeat.end, [0; 2]);
            blend(&mut frames, repeat);
            frames.push(frames[repeat.start]);
        }
        Ok(Self { frames, repeat })
    }
}

fn quantized(level: &f32) -> i16 {
    // Adding this leaves the nearest whole number in a float's lowest bits, which is many times
    // faster than `round`.
    const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
    (level.clamp(-1.0, 1.0) * f32::from(i16::MAX) + ROUNDER).to_bits() as i16
}

fn blend(frames: &mut [[i16; 2]], repeat: &Range<usize>) {
    let count = BLEND.min(repeat.len());
    for back in 1..=count {
        let lead_in = repeat
            .start
            .checked_sub(back)
            .map_or([0; 2], |frame| frames[frame]);
        let kept = (back - 1) as f32 / count as f32;
        for (level, lead_in) in frames[repeat.end - back].iter_mut().zip(lead_in) {
            *level = (f32::from(*level) * kept + f32::from(lead_in) * (1.0 - kept)).round() as i16;
        }
    }
}
