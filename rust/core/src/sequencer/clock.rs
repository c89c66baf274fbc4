//! Places a score's ticks and events in seconds.
//!
//! In exact time an event may fall between two ticks. The tick before it is then made up to half a
//! tick longer or shorter, so that every event has a tick of its own. A note's envelopes thus begin
//! with the note, keep their speed at any tempo, and a loop lasts a whole number of ticks.

use super::script::Timing;

pub const NEVER: u64 = u64::MAX;

#[derive(Clone, Copy, Debug)]
pub struct Clock {
    /// The tick that plays next.
    pub tick: u64,
    /// The tick and the pulse of the next event.
    pub due: u64,
    pub pulse: u64,
    pub timing: Timing,
    /// A tick and its time, from which all ticks are even up to the next odd one.
    even_since: (u64, f64),
    /// The pulse and the time at which the tempo was set. Times are worked out from there, so that
    /// no error builds up.
    tempo_since: (u64, f64),
    /// The pulse of the last event.
    last_pulse: u64,
    /// In exact time, when the next event is due.
    due_seconds: Option<f64>,
}

impl Clock {
    pub fn new(timing: Timing) -> Self {
        Self {
            tick: 0,
            due: 0,
            pulse: 0,
            timing,
            even_since: (0, 0.0),
            tempo_since: (0, 0.0),
            last_pulse: 0,
            due_seconds: None,
        }
    }

    /// The time of the tick that plays next.
    #[inline]
    pub fn seconds(&self) -> f64 {
        match self.due_seconds {
            Some(seconds) if self.tick == self.due => seconds,
            _ => self.even_seconds(self.tick),
        }
    }

    /// The length of the tick that was played last.
    #[inline]
    pub fn tick_seconds(&self) -> f64 {
        match self.due_seconds {
            Some(seconds) if self.tick == self.due => seconds - self.even_seconds(self.tick - 1),
            _ => self.timing.seconds_of_ticks(1),
        }
    }

    /// Takes note that the event which was due has been played, and has left `timing`.
    pub fn pass_event(&mut self, timing: Timing) {
        let has_changed = timing != self.timing;
        if has_changed || timing.is_exact() {
            self.even_since = (self.tick, self.seconds());
        }
        if has_changed {
            self.tempo_since = (self.pulse, self.even_since.1);
        }
        (self.timing, self.last_pulse, self.due_seconds) = (timing, self.pulse, None);
    }

    /// Makes `pulse`, which lies after the last event, the next one.
    pub fn schedule(&mut self, pulse: u64) {
        if !self.timing.is_exact() {
            (self.due, self.pulse) = (pulse, pulse);
        } else if pulse == NEVER {
            self.even_since = (self.tick, self.seconds());
            (self.due, self.pulse, self.due_seconds) = (NEVER, NEVER, None);
        } else if pulse != self.pulse {
            let ticks =
                self.timing.seconds(pulse - self.last_pulse) / self.timing.seconds_of_ticks(1);
            let (since_pulse, since) = self.tempo_since;
            self.due = self.even_since.0 + ticks.round().clamp(1.0, 1e15) as u64;
            self.pulse = pulse;
            self.due_seconds = Some(since + self.timing.seconds(pulse - since_pulse));
        }
    }

    /// Whether both have the same ticks to play up to their next events, and the same tempo.
    pub fn is_in_step_with(&self, other: &Self) -> bool {
        let ahead = |clock: &Self| {
            (clock.due != NEVER).then(|| {
                let gap = clock
                    .timing
                    .is_exact()
                    .then(|| clock.pulse - clock.last_pulse);
                (
                    clock.due - clock.tick,
                    gap,
                    clock.timing.swing.phase(clock.pulse),
                )
            })
        };
        self.timing == other.timing && ahead(self) == ahead(other)
    }

    #[inline]
    fn even_seconds(&self, tick: u64) -> f64 {
        let (since_tick, since) = self.even_since;
        since + self.timing.seconds_of_ticks(tick - since_tick)
    }
}
