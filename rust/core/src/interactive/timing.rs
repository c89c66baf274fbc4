//! Where the beats, the bars and the end of a clip lie. All times are seconds of the clip.

/// Files round their lengths to whole frames, so points this close together are one point.
pub(super) const SLIVER: f64 = 0.001;

/// The pulse of a clip. A zero means that the figure is unknown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tempo {
    /// Beats per minute.
    pub bpm: f64,
    /// Beats per bar.
    pub bar_beats: u32,
    /// Beats in the clip, without any tail.
    pub beat_count: u32,
}

impl Tempo {
    /// The fastest tempo that a user may state.
    pub const MOST_BPM: f64 = 10_000.0;
    /// The most beats that a user may state for a bar or a clip.
    pub const MOST_BEATS: f64 = 1_000_000.0;

    /// Fills each unknown figure from `other`.
    pub fn or(self, other: Self) -> Self {
        let known = |own: u32, other: u32| if own > 0 { own } else { other };
        Self {
            bpm: if self.bpm > 0.0 { self.bpm } else { other.bpm },
            bar_beats: known(self.bar_beats, other.bar_beats),
            beat_count: known(self.beat_count, other.beat_count),
        }
    }

    pub(super) fn beat(&self) -> Option<f64> {
        Some(60.0 / self.bpm).filter(|beat| beat.is_normal() && *beat > 0.0)
    }

    pub(super) fn bar(&self) -> Option<f64> {
        self.beats(self.bar_beats)
    }

    fn beats(&self, count: u32) -> Option<f64> {
        Some(self.beat()? * f64::from(count)).filter(|_| count > 0)
    }
}

/// What a sound does when it reaches its length.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Ending {
    /// It ends, perhaps after ringing on for a moment.
    #[default]
    Tail,
    /// It ends on that very frame, as a recording does.
    Sharp,
    /// It goes on from an earlier point.
    Loop {
        /// That point.
        start: f64,
    },
}

/// How long a sound lasts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    /// The time to its end, or to the end of its loop; 0 if unknown.
    pub length: f64,
    /// What happens there.
    pub ending: Ending,
}

impl Extent {
    pub(super) fn loops(&self) -> bool {
        matches!(self.ending, Ending::Loop { .. })
    }

    /// The number of loops and the position after playing straight on for `seconds`.
    pub(super) fn wrap(&self, seconds: f64) -> (u32, f64) {
        match self.ending {
            Ending::Loop { start } if start < self.length && seconds >= self.length => {
                let (beyond, period) = (seconds - start, self.length - start);
                ((beyond / period) as u32, start + beyond % period)
            }
            _ => (0, seconds),
        }
    }
}

/// All that the scheduler must know about a sound.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Timing {
    /// How long it lasts.
    pub extent: Extent,
    /// Its pulse, counted from its start.
    pub tempo: Tempo,
}

impl Timing {
    /// The musical end of one pass, which a tail may follow; 0 if unknown.
    pub fn end(&self) -> f64 {
        let counted = self.tempo.beats(self.tempo.beat_count);
        counted.unwrap_or(self.extent.length)
    }

    /// Whether beats are counted anew at each loop of the sound. They run on through a loop that
    /// is too short to hold a beat, a bar or the beat count.
    pub(super) fn follows_loop(&self) -> bool {
        let unit = self.tempo.bar().or(self.tempo.beat()).unwrap_or(0.0);
        let length = self.extent.length;
        self.extent.loops() && length > 0.0 && length + SLIVER >= unit.max(self.end())
    }

    /// The length of a loop that holds whole beats, without the rounding of a file.
    pub(super) fn loop_in_beats(&self) -> Option<f64> {
        let Ending::Loop { start } = self.extent.ending else {
            return None;
        };
        let (period, beat) = (self.extent.length - start, self.tempo.beat()?);
        let whole = (period / beat).round() * beat;
        (whole > 0.0 && (whole - period).abs() < SLIVER).then_some(whole)
    }

    /// The loop in which the count of beats runs, if it has one.
    pub(super) fn cycle(&self) -> Option<Extent> {
        let Tempo {
            bar_beats,
            beat_count,
            ..
        } = self.tempo;
        if self.follows_loop() {
            Some(self.extent)
        } else if self.extent.loops() && beat_count >= bar_beats {
            self.tempo.beats(beat_count).map(|length| Extent {
                length,
                ending: Ending::Loop { start: 0.0 },
            })
        } else {
            None
        }
    }

    /// The first multiple of `unit` after `position`, or the restart of the loop if that is sooner.
    pub(super) fn next_multiple(&self, unit: f64, position: f64) -> f64 {
        let next = ((position / unit).floor() + 1.0) * unit;
        match self.cycle() {
            Some(cycle) if next > cycle.length + SLIVER => cycle.length,
            _ => next,
        }
    }

    /// The end of the pass that `position` lies in. In a tail, that has gone by.
    pub(super) fn pass_end(&self, position: f64) -> f64 {
        let end = self.end();
        if self.extent.loops() && self.cycle().is_none() && end > 0.0 {
            self.next_multiple(end, position)
        } else {
            end
        }
    }
}
