//! The way that a song takes through its lines, worked out from its file.
//!
//! The library only tells its line by the wall clock, and its length ignores jumps and stops.

use blipkit_core::music::{MeterMap, TempoMap, Timeline, TimelineBuilder};

use super::notes;
use crate::file::{BadFile, Cue, Score, SongFile, Tempo};

pub(super) const TICKS_PER_BEAT: i32 = 24;

/// A checked song with its timing.
#[derive(Debug)]
pub struct SongData {
    pub(super) file: SongFile<'static>,
    /// The lines in the order in which they play, until the end or until one would repeat. Never empty.
    pub(super) steps: Vec<Step>,
    /// Where the library goes by itself after the last step, if that is a step.
    pub(super) loop_step: Option<usize>,
    name: String,
    timeline: Timeline,
}

/// One line on the first pass.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub line: i32,
    pub seconds: f64,
    pub tempo: Tempo,
    pub jump_mode: u16,
    /// Whether the line itself sets each half of the tempo. If not, a later pass may differ.
    pub sets_bpm: bool,
    pub sets_ticks: bool,
}

/// A stretch of the song at one tempo.
#[derive(Default)]
struct Steady {
    bpm: u16,
    since: f64,
    ticks: i32,
}

fn seconds_of(ticks: i32, bpm: u16) -> f64 {
    60.0 * f64::from(ticks) / (f64::from(bpm) * f64::from(TICKS_PER_BEAT))
}

impl Step {
    pub fn duration(&self) -> f64 {
        seconds_of(self.tempo.ticks_per_line.into(), self.tempo.bpm)
    }

    /// Applies the cues of the step's line. Returns the next line, or `None` if this one stops.
    fn follow_cues(&mut self, score: &Score) -> Option<i32> {
        (self.sets_bpm, self.sets_ticks) = (false, false);
        let mut next = self.line + 1;
        for cue in score.cues_on(self.line) {
            match cue {
                Cue::Bpm(bpm) => (self.tempo.bpm, self.sets_bpm) = (bpm, true),
                Cue::TicksPerLine(ticks) => {
                    (self.tempo.ticks_per_line, self.sets_ticks) = (ticks, true)
                }
                Cue::Stop => return None,
                Cue::JumpMode(mode) => self.jump_mode = mode,
                Cue::Jump { lines, pattern_x } => {
                    let lines = i32::from(lines);
                    next = match self.jump_mode {
                        1 => pattern_x + lines,
                        2 => pattern_x - lines,
                        3 => self.line + 1 + lines,
                        4 => self.line + 1 - lines,
                        _ => lines,
                    };
                }
            }
        }
        Some(next)
    }
}

impl SongData {
    /// Checks a `.sunvox` file and follows it from line 0.
    pub fn new(bytes: &[u8]) -> Result<Self, BadFile> {
        let (file, score) = SongFile::read(bytes)?;
        let mut step_of_line = vec![None; score.lines.max(1) as usize];
        let mut steps = Vec::new();
        let mut step = Step {
            line: 0,
            seconds: 0.0,
            tempo: score.first_tempo(),
            jump_mode: score.settings.jump_mode,
            sets_bpm: false,
            sets_ticks: false,
        };
        let mut steady = Steady::default();
        let loop_line = loop {
            let next = step.follow_cues(&score);
            if next.is_some() || steps.is_empty() {
                step_of_line[step.line as usize] = Some(steps.len());
                steps.push(step);
                // Adding up the lines one by one would move the late ones off their beats.
                if step.tempo.bpm != steady.bpm {
                    steady = Steady {
                        bpm: step.tempo.bpm,
                        since: step.seconds,
                        ticks: 0,
                    };
                }
                steady.ticks += i32::from(step.tempo.ticks_per_line);
                step.seconds = steady.since + seconds_of(steady.ticks, steady.bpm);
            }
            match next {
                Some(next) if next >= score.lines => break Some(score.settings.restart_line),
                Some(next) if next >= 0 && step_of_line[next as usize].is_none() => {
                    step.line = next
                }
                other => break other,
            }
        };
        let loop_step =
            loop_line.and_then(|line| *step_of_line.get(usize::try_from(line).ok()?)?);
        let (notes, part_names) = notes::list(&score, &steps, &step_of_line);
        let timeline = TimelineBuilder {
            end: step.seconds,
            repeat: Some(steps[loop_step.unwrap_or(0)].seconds..step.seconds),
            tempo: tempo_map(&steps),
            meter: MeterMap::new(bar_beats(&score, steps[0].tempo).into()),
            notes,
            part_names,
            ..TimelineBuilder::default()
        };
        Ok(Self {
            file: file.into_owned(),
            steps,
            loop_step,
            name: score.settings.name,
            timeline: timeline.build(),
        })
    }

    /// Its length, loop, beats and notes. A beat is 24 ticks, and each module is a part.
    pub fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// The file.
    pub fn bytes(&self) -> &[u8] {
        self.file.bytes()
    }

    /// The name that its author gave it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Seconds until it ends, stops, or first repeats a line.
    pub fn length(&self) -> f64 {
        self.timeline.length()
    }

    /// Its length in beats, or 0 unless that is a whole number at one tempo.
    pub fn beat_count(&self) -> u32 {
        let is_steady = self.timeline.tempo().changes().len() == 1;
        if is_steady {
            self.timeline.beat_count()
        } else {
            0
        }
    }

    /// The line that plays at `seconds`.
    pub fn line_at(&self, seconds: f64) -> i32 {
        self.steps[self.step_at(seconds)].line
    }

    /// The time to which it loops.
    pub(super) fn loop_start(&self) -> f64 {
        self.timeline.loop_start()
    }

    /// The index of the step that plays at `seconds` on the first pass.
    pub(super) fn step_at(&self, seconds: f64) -> usize {
        // Half a microsecond keeps a time that was worked out for a line's start on that line.
        self.steps
            .partition_point(|step| step.seconds <= seconds + 5e-7)
            .saturating_sub(1)
    }
}

fn tempo_map(steps: &[Step]) -> TempoMap {
    let mut map = TempoMap::new(steps[0].tempo.bpm.into());
    let mut ticks = 0;
    for (before, step) in steps.iter().zip(&steps[1..]) {
        ticks += i32::from(before.tempo.ticks_per_line);
        if step.tempo.bpm != before.tempo.bpm {
            let beat = f64::from(ticks) / f64::from(TICKS_PER_BEAT);
            map.push(step.seconds, beat, step.tempo.bpm.into());
        }
    }
    map
}

/// The beats in one bar of the tracker's grid.
fn bar_beats(score: &Score, tempo: Tempo) -> i32 {
    let or_four = |count: i32| if (1..=255).contains(&count) { count } else { 4 };
    let grid_beats = or_four(score.settings.beats_per_bar);
    // A beat of the grid is a number of lines, which need not add up to 24 ticks.
    let lines = grid_beats * or_four(score.settings.lines_per_beat);
    let ticks = lines * i32::from(tempo.ticks_per_line);
    if ticks % TICKS_PER_BEAT == 0 {
        ticks / TICKS_PER_BEAT
    } else {
        grid_beats
    }
}
