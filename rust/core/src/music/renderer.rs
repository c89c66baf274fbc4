use super::ROUNDING;
use crate::playback::{Frame, Pace};

/// The most frames in a span.
pub const MAX_SPAN: usize = 256;

/// Room for the frames of any span.
pub type SpanFrames = [Frame; MAX_SPAN];

/// Makes the sound of one playback of a song, a span at a time.
///
/// The processor keeps the clock. A renderer plays each tick or event once [`Span::has_reached`]
/// its time, and ends its span at the next one. Spans never depend on the size of the host's
/// blocks, so neither does the sound.
///
/// Every method runs on the mixing thread, so none may wait, allocate, free, log or do I/O.
pub trait Renderer: Send {
    /// Starts afresh, with the notes and the settings that playing up to there would have left.
    /// A tick or an event at that very time is still to be played. It comes before any other call.
    fn seek(&mut self, seek: Seek);

    /// The clock has reached the end of the loop, and goes on from its start.
    ///
    /// What lies in the last frame before the end may not have been played yet.
    fn repeat(&mut self);

    /// The song is over. No further note begins, and those that are held are let go.
    fn finish(&mut self);

    /// Overwrites the start of `out` and returns the number of frames, from 1 to
    /// [`Span::most_frames`]. It may use the rest of `out` as it likes.
    fn render(&mut self, out: &mut SpanFrames, span: &Span) -> usize;

    /// Whether anything is still to be heard. It is only asked after [`Self::finish`], and must
    /// turn false in the end.
    fn is_sounding(&self) -> bool;
}

/// Where a renderer is to start.
#[derive(Clone, Copy, Debug, Default)]
pub struct Seek {
    /// The time in the song. It lies past the length only in a song that does not loop. Then it
    /// means the tails, which may be left out, and [`Renderer::finish`] follows.
    pub time: f64,
    /// Whether the loop has been taken before, so that the last pass may still be heard.
    pub is_repeat: bool,
    /// The semitones that are added to every note.
    pub transposition: f32,
}

/// What holds for the next few frames.
#[derive(Clone, Copy, Debug)]
pub struct Span<'a> {
    /// The mix rate, and the speed that moves pitch and tempo together.
    pub pace: Pace,
    /// The factor on the tempo alone. The span's times already hold it.
    pub tempo_scale: f64,
    /// The semitones that are added to every note but a drum's.
    pub transposition: f32,
    /// The gain of each part, which is 0 or far from denormal. A fade comes as short spans with
    /// small steps, so a renderer need not smooth it.
    pub gains: &'a [f32],
    pub(super) time: f64,
    pub(super) most_frames: usize,
    /// Set for a moment on both sides of a jump. The song stands still then, and nothing new begins.
    pub(super) is_held: bool,
}

impl Span<'_> {
    /// The time in the song of its first frame.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// By how much each frame moves the time in the song.
    pub fn seconds_per_frame(&self) -> f64 {
        self.pace.seconds_per_frame() * self.tempo_scale
    }

    /// The most frames that it may have, from 1 to [`MAX_SPAN`].
    pub fn most_frames(&self) -> usize {
        self.most_frames
    }

    /// Whether something at `time` is due. It falls on the first frame that is not before its time.
    #[inline]
    pub fn has_reached(&self, time: f64) -> bool {
        time <= self.time + ROUNDING && !self.is_held
    }

    /// The frames until `time` is reached, but from 1 to [`Self::most_frames`].
    #[inline]
    pub fn frames_until(&self, time: f64) -> usize {
        if self.is_held {
            return self.most_frames;
        }
        frames_between(self.time, time, self.seconds_per_frame()).min(self.most_frames)
    }
}

/// The frames from `now` to the first that is not before `time`; at least 1.
#[inline]
pub(super) fn frames_between(now: f64, time: f64, seconds_per_frame: f64) -> usize {
    // Rounding up by hand is faster than `ceil`, which is a call on plain x86-64.
    let frames = ((time - ROUNDING - now) / seconds_per_frame).min(1e9);
    let whole = frames as u32;
    (whole + u32::from(f64::from(whole) < frames)).max(1) as usize
}
