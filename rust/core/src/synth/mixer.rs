use super::clock::Clock;
use super::{Bus, InstructionSet, TickRate};
use crate::playback::{Frame, Pace, SILENCE};

/// A run of frames in which no tick falls, but for one on its first frame.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// At most [`Bus::LONGEST_SPAN`]. It is 0 if the next tick falls on the same frame.
    pub frames: usize,
    /// Whether [`Voices::tick`] was called just before.
    pub on_tick: bool,
    /// Seconds of the voices' own time per frame.
    pub seconds_per_frame: f64,
}

impl Span {
    /// Its length in the voices' own time.
    pub fn seconds(self) -> f64 {
        f64::from(self.frames as u32) * self.seconds_per_frame
    }
}

/// Voices that play to one clock.
pub trait Voices {
    /// Does what happens on a tick. False ends the sound.
    fn tick(&mut self) -> bool;

    /// The rate of the clock from now on.
    fn rate(&self) -> TickRate;

    /// Adds the sound of each voice to `bus`.
    fn render(&mut self, bus: &mut Bus, span: Span);
}

/// Runs [`Voices`] and hands out their frames in blocks of any size.
///
/// It always renders whole spans and keeps what a block has no room for. That is why the output
/// does not depend on the size of the blocks.
pub struct Mixer {
    clock: Clock,
    bus: Bus,
    span: [Frame; Bus::LONGEST_SPAN],
    unread: std::ops::Range<usize>,
}

impl Mixer {
    /// The frames by which sound follows its tick: half the width of a band-limited step.
    pub const LATENCY: usize = super::signal::LATENCY;

    /// A silent mixer whose first tick is due. The first one builds tables, so make it on a game thread.
    pub fn new(instructions: InstructionSet) -> Self {
        Self {
            clock: Clock::new(),
            bus: Bus::new(instructions),
            span: [SILENCE; Bus::LONGEST_SPAN],
            unread: 0..0,
        }
    }

    /// Makes it as new, without allocating.
    pub fn reset(&mut self) {
        self.clock = Clock::new();
        self.bus.clear();
        self.unread = 0..0;
    }

    /// Overwrites the start of `out` and returns the number of frames; fewer once the sound ends.
    pub fn mix(&mut self, voices: &mut impl Voices, out: &mut [Frame], pace: Pace) -> usize {
        let mut written = 0;
        while written < out.len() {
            if self.unread.is_empty() {
                let Some(frames) = self.play_span(voices, pace) else {
                    break;
                };
                if Bus::room_for(frames) <= out.len() - written {
                    self.bus
                        .finish(&mut out[written..], frames, pace.mix_rate());
                    written += frames;
                    continue;
                }
                self.bus.finish(&mut self.span, frames, pace.mix_rate());
                self.unread = 0..frames;
            }
            let count = self.unread.len().min(out.len() - written);
            out[written..][..count].copy_from_slice(&self.span[self.unread.start..][..count]);
            self.unread.start += count;
            written += count;
        }
        written
    }

    /// Puts the next span on the bus and returns its frames, unless the sound has ended.
    fn play_span(&mut self, voices: &mut impl Voices, pace: Pace) -> Option<usize> {
        let on_tick = self.clock.is_due();
        if on_tick && !voices.tick() {
            return None;
        }
        self.clock.set_rate(voices.rate(), pace);
        if on_tick {
            self.clock.begin_tick();
        }
        let frames = self.clock.advance(Bus::LONGEST_SPAN);
        let seconds_per_frame = pace.seconds_per_frame();
        voices.render(
            &mut self.bus,
            Span {
                frames,
                on_tick,
                seconds_per_frame,
            },
        );
        Some(frames)
    }
}
