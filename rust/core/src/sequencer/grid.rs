use super::conductor::{Conductor, Cursor};
use crate::bytecode::Machine;

const STEPS_PER_BEAT: f64 = 4.0;

/// Where the beats of a song lie. A beat is four steps, so it follows changes of tempo.
#[derive(Debug, Default)]
pub struct Grid {
    /// In order, and the first from time 0.
    tempos: Vec<Tempo>,
    step_ticks: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Tempo {
    from_seconds: f64,
    from_beat: f64,
    bpm: f64,
}

impl Grid {
    /// Takes note of the tempo after `conductor` has played the tick at `seconds`.
    ///
    /// It starts with the step that most parts have, and changes only when all agree on another.
    pub fn follow(&mut self, conductor: &Conductor, seconds: f64) {
        let steps = || conductor.cursors().iter().filter_map(Cursor::step_ticks);
        let step_ticks = match self.step_ticks {
            None => {
                let parts_with = |ticks: &u32| steps().filter(|other| other == ticks).count();
                steps()
                    .rev()
                    .max_by_key(parts_with)
                    .unwrap_or(Machine::DEFAULT_STEP_TICKS.into())
            }
            Some(before) => steps()
                .next()
                .filter(|&first| steps().all(|other| other == first))
                .unwrap_or(before),
        };
        self.step_ticks = Some(step_ticks);

        let rate = conductor.rate();
        let bpm = 60.0 * f64::from(rate.ticks)
            / (f64::from(rate.seconds) * f64::from(step_ticks.max(1)) * STEPS_PER_BEAT);
        if self.tempos.last().is_none_or(|tempo| tempo.bpm != bpm) {
            let from_beat = if self.tempos.is_empty() {
                0.0
            } else {
                self.beat_at(seconds)
            };
            self.tempos.push(Tempo {
                from_seconds: seconds,
                from_beat,
                bpm,
            });
        }
    }

    /// The tempo at the start.
    pub fn bpm(&self) -> f64 {
        self.tempos[0].bpm
    }

    pub fn beat_at(&self, seconds: f64) -> f64 {
        let tempo = self.last(|tempo| tempo.from_seconds <= seconds);
        tempo.from_beat + (seconds - tempo.from_seconds) * tempo.bpm / 60.0
    }

    pub fn time_of(&self, beat: f64) -> f64 {
        let tempo = self.last(|tempo| tempo.from_beat <= beat);
        tempo.from_seconds + (beat - tempo.from_beat) * 60.0 / tempo.bpm
    }

    fn last(&self, has_begun: impl Fn(&Tempo) -> bool) -> Tempo {
        self.tempos[self.tempos.partition_point(has_begun).saturating_sub(1)]
    }
}
