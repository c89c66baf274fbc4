use smallvec::{SmallVec, smallvec};

/// Counts of beats or bars that differ by less than this differ only by rounding.
const COUNT_ROUNDING: f64 = 1e-6;

/// `count`, or the whole number that it misses only by rounding.
pub(super) fn snapped(count: f64) -> f64 {
    let whole = count.round();
    if (whole - count).abs() < COUNT_ROUNDING {
        whole
    } else {
        count
    }
}

/// Turns seconds into beats and back, through changes of tempo.
///
/// Add changes in order. Each `bpm` is finite and above 0.
#[derive(Clone, Debug, PartialEq)]
pub struct TempoMap(SmallVec<[TempoChange; 1]>);

#[derive(Clone, Copy, Debug, PartialEq)]
struct TempoChange {
    time: f64,
    beat: f64,
    bpm: f64,
}

impl TempoMap {
    /// One tempo, from beat 0 at time 0.
    pub fn new(bpm: f64) -> Self {
        Self(smallvec![TempoChange {
            time: 0.0,
            beat: 0.0,
            bpm,
        }])
    }

    /// Changes the tempo at a time.
    pub fn push_at_time(&mut self, time: f64, bpm: f64) {
        self.push(time, self.beat_at(time), bpm);
    }

    /// Changes the tempo on a beat.
    pub fn push_at_beat(&mut self, beat: f64, bpm: f64) {
        self.push(self.time_of(beat), beat, bpm);
    }

    /// Puts `beat` at `time`, and goes on at `bpm`. The beat may lie ahead of where the last tempo
    /// leads, which cuts a beat short, as where a tracker's pattern ends early.
    pub fn push(&mut self, time: f64, beat: f64, bpm: f64) {
        let last = self.0.len() - 1;
        let change = TempoChange { time, beat, bpm };
        if time <= self.0[last].time {
            self.0[last].bpm = bpm;
        } else if bpm != self.0[last].bpm || (beat - self.beat_at(time)).abs() >= COUNT_ROUNDING {
            self.0.push(change);
        }
    }

    /// The beats and tempos from which [`Self::push_at_beat`] puts each beat at the same time.
    /// A beat that was cut short is a faster one there.
    pub fn changes(&self) -> Vec<(f64, f64)> {
        let mut changes = Vec::new();
        for (index, change) in self.0.iter().enumerate() {
            changes.push((change.beat, change.bpm));
            let Some(next) = self.0.get(index + 1) else {
                break;
            };
            let reached = snapped(change.beat + (next.time - change.time) * change.bpm / 60.0);
            if next.beat - reached >= COUNT_ROUNDING {
                let beat = (reached.ceil() - 1.0).max(change.beat);
                changes.pop_if(|last| last.0 == beat);
                changes.push((
                    beat,
                    60.0 * (next.beat - beat) / (next.time - self.time_of(beat)),
                ));
            }
        }
        changes
    }

    /// Beats per minute at a time.
    pub fn bpm_at(&self, time: f64) -> f64 {
        self.0[self.index(|change| change.time <= time + crate::music::ROUNDING)].bpm
    }

    /// The beats from the start to `time`, with their fraction.
    pub fn beat_at(&self, time: f64) -> f64 {
        let change = self.0[self.index(|change| change.time <= time + crate::music::ROUNDING)];
        snapped(change.beat + (time - change.time) * change.bpm / 60.0)
    }

    /// When a beat falls.
    pub fn time_of(&self, beat: f64) -> f64 {
        let index = self.index(|change| change.beat <= beat);
        let change = self.0[index];
        let time = change.time + (beat - change.beat) * 60.0 / change.bpm;
        self.0
            .get(index + 1)
            .map_or(time, |next| time.min(next.time))
    }

    fn index(&self, has_begun: impl Fn(&TempoChange) -> bool) -> usize {
        self.0.partition_point(has_begun).saturating_sub(1)
    }
}

impl Default for TempoMap {
    /// 120 beats a minute, as in a MIDI file that names no tempo.
    fn default() -> Self {
        Self::new(120.0)
    }
}
