use smallvec::{SmallVec, smallvec};

use super::tempo::snapped;

/// Turns beats into bars and back, through changes of meter.
///
/// Add changes in order. A bar's beats are finite and above 0, and may be a fraction: 7/8 is 3.5.
#[derive(Clone, Debug, PartialEq)]
pub struct MeterMap(SmallVec<[MeterChange; 1]>);

#[derive(Clone, Copy, Debug, PartialEq)]
struct MeterChange {
    beat: f64,
    bar: f64,
    bar_beats: f64,
}

impl MeterMap {
    /// One meter, from bar 0 on beat 0.
    pub fn new(bar_beats: f64) -> Self {
        Self(smallvec![MeterChange {
            beat: 0.0,
            bar: 0.0,
            bar_beats,
        }])
    }

    /// Changes the meter from a bar on.
    pub fn push_at_bar(&mut self, bar: u32, bar_beats: f64) {
        self.push_at_beat(self.beat_of(bar.into()), bar_beats);
    }

    /// Begins a bar of `bar_beats` on `beat`. A bar that is under way there is cut short.
    pub fn push_at_beat(&mut self, beat: f64, bar_beats: f64) {
        let (last, bar) = (self.0.len() - 1, self.bar_at(beat));
        if bar <= self.0[last].bar {
            self.0[last].bar_beats = bar_beats;
        } else if bar_beats != self.0[last].bar_beats || bar.fract() != 0.0 {
            self.0.push(MeterChange {
                beat,
                bar: bar.ceil(),
                bar_beats,
            });
        }
    }

    /// The bars and meters from which [`Self::push_at_bar`] makes the same bars.
    pub fn changes(&self) -> Vec<(u32, f64)> {
        let mut changes = Vec::new();
        for (index, change) in self.0.iter().enumerate() {
            changes.push((change.bar as u32, change.bar_beats));
            let Some(next) = self.0.get(index + 1) else {
                break;
            };
            let (last_bar, beats) = (next.bar - 1.0, next.beat - self.beat_of(next.bar - 1.0));
            if snapped(beats - change.bar_beats) != 0.0 {
                changes.pop_if(|last| last.0 == last_bar as u32);
                changes.push((last_bar as u32, beats));
            }
        }
        changes
    }

    /// The beats of the bar that holds `beat`.
    pub fn bar_beats_at(&self, beat: f64) -> f64 {
        self.at_beat(beat).bar_beats
    }

    /// The bars from the start to `beat`, with their fraction.
    pub fn bar_at(&self, beat: f64) -> f64 {
        let change = self.at_beat(beat);
        snapped(change.bar + (beat - change.beat) / change.bar_beats)
    }

    /// The beat on which a bar falls.
    pub fn beat_of(&self, bar: f64) -> f64 {
        let index = self.index(|change| change.bar <= bar);
        let change = self.0[index];
        let beat = change.beat + (bar - change.bar) * change.bar_beats;
        self.0
            .get(index + 1)
            .map_or(beat, |next| beat.min(next.beat))
    }

    fn at_beat(&self, beat: f64) -> MeterChange {
        self.0[self.index(|change| snapped(change.beat - beat) <= 0.0)]
    }

    fn index(&self, has_begun: impl Fn(&MeterChange) -> bool) -> usize {
        self.0.partition_point(has_begun).saturating_sub(1)
    }
}

impl Default for MeterMap {
    /// Four beats a bar.
    fn default() -> Self {
        Self::new(4.0)
    }
}
