use crate::formats::midi::file::Division;

/// Microseconds per quarter note until a song says otherwise.
pub const INITIAL_TEMPO: u32 = 500_000;

/// Turns ticks into seconds and quarter notes. It sums in integers, so no error builds up.
pub struct Clock {
    division: Division,
    tempo: u32,
    /// The last change of tempo: its tick, its beat, and the sum of ticks times tempo up to it.
    tick: u64,
    beat: f64,
    elapsed: u128,
}

impl Clock {
    pub fn new(division: Division) -> Self {
        Self {
            division,
            tempo: INITIAL_TEMPO,
            tick: 0,
            beat: 0.0,
            elapsed: 0,
        }
    }

    /// No later call may be for an earlier tick.
    pub fn set_tempo(&mut self, tick: u64, tempo: u32) {
        (self.beat, self.elapsed) = (self.beat(tick), self.elapsed(tick));
        (self.tick, self.tempo) = (tick, tempo);
    }

    pub fn seconds(&self, tick: u64) -> f64 {
        match self.division {
            Division::PerQuarter(ticks) => self.elapsed(tick) as f64 / (1e6 * f64::from(ticks)),
            Division::PerSecond(ticks) => tick as f64 / ticks,
        }
    }

    pub fn beat(&self, tick: u64) -> f64 {
        match self.division {
            Division::PerQuarter(ticks) => tick as f64 / f64::from(ticks),
            Division::PerSecond(ticks) => {
                self.beat + (tick - self.tick) as f64 / ticks * 1e6 / f64::from(self.tempo)
            }
        }
    }

    fn elapsed(&self, tick: u64) -> u128 {
        self.elapsed + u128::from(tick - self.tick) * u128::from(self.tempo)
    }
}
