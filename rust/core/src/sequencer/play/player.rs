use super::Controls;
use super::performance::Performance;
use crate::playback::{Frame, Pace, Source};
use crate::realtime::Shared;
use crate::synth::{InstructionSet, Mixer};

/// The processor of one playback of a song.
pub struct Player {
    mixer: Mixer,
    performance: Performance,
}

impl Player {
    /// Allocates all that it will ever need. The song's data is shared, not copied.
    pub fn new(controls: Shared<Controls>) -> Self {
        Self {
            mixer: Mixer::new(InstructionSet::best()),
            performance: Performance::new(controls),
        }
    }
}

impl Source for Player {
    fn start(&mut self, seconds: f64, pace: Pace) {
        let until_tick = self.performance.start(seconds, pace);
        self.mixer.reset_between_ticks(until_tick);
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        self.performance.take_up_controls(pace);
        self.mixer.mix(&mut self.performance, out, pace)
    }

    fn position(&self) -> f64 {
        self.performance.place(self.mixer.frames_ahead()).0
    }

    fn loop_count(&self) -> u32 {
        self.performance.place(self.mixer.frames_ahead()).1
    }
}
