//! Slips in a script that only show when it is run. They change nothing of its sound.

use std::collections::HashSet;

use super::script::{Cue, PULSES_PER_STEP, STEPS_PER_BEAT};
use crate::music::TimelineBuilder;
use crate::text::Amount;

/// Loops that come round together after this many passes of the longest may well be meant to.
const MOST_PASSES_OF_A_POLYMETER: u64 = 4;
/// A bar line that misses by fewer steps than this misses by rounding.
const STEP_ROUNDING: f64 = 1e-4;

/// Each format words these in its own terms.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// A fraction of a step, which is so many ticks, has been rounded down.
    Rounded(f64),
    /// In exact time, a fraction of a step is no whole number of pulses.
    InexactFraction,
    /// A bar line lies so many steps after the start of a bar, which counts from 1.
    OffBar {
        steps: f64,
        bar: u64,
    },
    UnevenLoop(UnevenLoop),
    /// A track stops just where another loops.
    LoneStop,
}

/// A track's loop does not fit that of another.
#[derive(Clone, Debug, PartialEq)]
pub struct UnevenLoop {
    steps: f64,
    other_name: String,
    other_steps: f64,
    /// The seconds after which the song repeats, if it does.
    period: Option<f64>,
}

/// Where and when a track has given a cue.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// In the text.
    pub offset: usize,
    /// As it is written, without swing.
    pub pulse: u64,
    /// The pulses by which swing delays it.
    pub delay: i64,
    /// The pulses in a step of the track.
    pub step: u64,
}

/// Follows the cues of all tracks through the first pass of a song.
pub struct Checker {
    pub notices: Vec<(usize, Notice)>,
    is_exact: bool,
    /// The places that have a notice, since a loop or a group comes back to them.
    offsets: HashSet<usize>,
    tracks: Vec<Track>,
}

#[derive(Clone, Default)]
struct Track {
    loop_start: (u64, f64),
    first_loop: Option<Loop>,
    end: Option<Place>,
    /// By how many steps its last bar line missed.
    miss: f64,
}

#[derive(Clone, Copy)]
struct Loop {
    end: Place,
    pulses: u64,
    seconds: f64,
}

impl Checker {
    pub fn new(parts: usize, is_exact: bool) -> Self {
        Self {
            notices: Vec::new(),
            is_exact,
            offsets: HashSet::new(),
            tracks: vec![Track::default(); parts],
        }
    }

    /// `timeline` has the tempo and the meter up to and at `time`.
    pub fn take_cue(
        &mut self,
        part: usize,
        cue: Cue,
        place: Place,
        time: f64,
        timeline: &TimelineBuilder,
    ) {
        let track = &mut self.tracks[part];
        match cue {
            Cue::LoopStart => track.loop_start = (place.pulse, time),
            Cue::Loop => {
                let (pulse, start) = track.loop_start;
                track.first_loop.get_or_insert(Loop {
                    end: place,
                    pulses: place.pulse - pulse,
                    seconds: time - start,
                });
            }
            Cue::TrackEnd => track.end = Some(place),
            Cue::Rounded(_) if self.is_exact => self.add(place, Notice::InexactFraction),
            Cue::Rounded(ticks) => self.add(place, Notice::Rounded(ticks)),
            Cue::BarLine if track.first_loop.is_none() => {
                let delay = place.delay as f64 / PULSES_PER_STEP as f64 / STEPS_PER_BEAT;
                let beat = timeline.tempo.beat_at(time) - delay;
                let bar = timeline.meter.bar_at(beat).round();
                let steps = (beat - timeline.meter.beat_of(bar)) * STEPS_PER_BEAT;
                // After one slip every later line misses too, and by as much.
                let is_new =
                    (steps - std::mem::replace(&mut track.miss, steps)).abs() > STEP_ROUNDING;
                if is_new && steps.abs() > STEP_ROUNDING {
                    self.add(
                        place,
                        Notice::OffBar {
                            steps,
                            bar: bar as u64 + 1,
                        },
                    );
                }
            }
            _ => {}
        }
    }

    /// Compares the loops of the tracks. `period` is the song's loop in seconds, if it has a true one.
    pub fn compare_loops(&mut self, names: &[Option<&str>], period: Option<f64>) {
        let loops = Vec::from_iter(
            (self.tracks.iter().enumerate()).filter_map(|(part, track)| {
                Some((part, track.first_loop.filter(|first| first.pulses > 0)?))
            }),
        );
        let stops = self
            .tracks
            .iter()
            .zip(names)
            .filter_map(|(track, name)| name.and(track.end));
        for end in Vec::from_iter(stops) {
            if loops.iter().any(|(_, first)| first.end.pulse == end.pulse) {
                self.add(end, Notice::LoneStop);
            }
        }

        let fits = |one: &Loop, other: &Loop| {
            one.pulses
                .max(other.pulses)
                .is_multiple_of(one.pulses.min(other.pulses))
        };
        let is_in_beats = |first: &Loop| first.steps() % STEPS_PER_BEAT == 0.0;
        // The slip is more likely in a loop of 63 steps than in one of 64.
        let evenness = |first: &Loop| match first.steps().fract() {
            0.0 => Some((first.steps() as u64).trailing_zeros().min(4)),
            _ => None,
        };
        let Some(&(model_part, model)) = loops.iter().max_by_key(|(_, one)| {
            (
                evenness(one),
                loops.iter().filter(|(_, other)| fits(one, other)).count(),
                one.pulses,
            )
        }) else {
            return;
        };
        let longest = loops
            .iter()
            .map(|(_, first)| first.seconds)
            .fold(0.0, f64::max);
        let passes = period.map_or(u64::MAX, |period| (period / longest).round() as u64);
        for (_, first) in loops.iter().filter(|(_, first)| !fits(first, &model)) {
            let is_polymeter = is_in_beats(first) || first.steps() < STEPS_PER_BEAT;
            if passes
                > if is_polymeter {
                    MOST_PASSES_OF_A_POLYMETER
                } else {
                    1
                }
            {
                let uneven = UnevenLoop {
                    steps: first.steps(),
                    other_name: names[model_part].unwrap_or("the song").into(),
                    other_steps: model.pulses as f64 / first.end.step.max(1) as f64,
                    period,
                };
                self.add(first.end, Notice::UnevenLoop(uneven));
            }
        }
    }

    fn add(&mut self, place: Place, notice: Notice) {
        if self.offsets.insert(place.offset) {
            self.notices.push((place.offset, notice));
        }
    }
}

impl Loop {
    fn steps(&self) -> f64 {
        self.pulses as f64 / self.end.step.max(1) as f64
    }
}

impl UnevenLoop {
    /// The warning, with lengths in a `unit` of so many steps.
    pub fn describe(&self, unit: &'static str, steps_in_unit: f64) -> String {
        let (own, other) = (self.steps, self.other_steps);
        let fitting = if own > other {
            (own / other).round() * other
        } else {
            other / (other / own).log2().round().exp2()
        };
        let amount = |steps: f64| Amount(steps.abs() / steps_in_unit, unit);
        let outcome = match self.period.map(|seconds| seconds.round() as u64) {
            Some(seconds) => format!(
                "the song only repeats after {}:{:02}",
                seconds / 60,
                seconds % 60
            ),
            None => "they drift apart".into(),
        };
        format!(
            "this loop lasts {} and that of {:?} {}, so {outcome}; it seems to be {} too {}",
            amount(own),
            self.other_name,
            amount(other),
            amount(own - fitting),
            if own < fitting { "short" } else { "long" },
        )
    }
}
