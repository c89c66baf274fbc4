//! Makes one of the synth's instruments of a track's envelope and tables.

use super::commands::Target;
use super::contour::{Contour, TICKS_PER_SECOND};
use super::levels::on_curve;
use super::table::Table;
use super::waves::{self, Wave};
use crate::synth::{Envelope, EnvelopeError, EnvelopeKind, Instrument};

/// The most frames that are worked out before a loop, in it, and after the release.
const MAX_FRAMES: usize = 4096;

/// All that an instrument is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Recipe {
    pub contour: Contour,
    /// By [`Target`], for the held and the released note: the table and its frames for each value.
    pub tables: [[Option<(usize, u16)>; 4]; 2],
    /// The decibels that a table of volumes spans, or 0 if it is linear.
    pub table_range: u8,
    pub frames_per_second: u16,
    /// By how many 64ths of a semitone each frame moves a released note.
    pub sweep: i32,
    /// The module whose tones a table of tones holds.
    pub module: i32,
}

/// The corners of an envelope: the ticks to each value.
#[derive(Default)]
struct Points {
    ticks: Vec<i32>,
    values: Vec<f32>,
    sustain: std::ops::Range<usize>,
}

impl Recipe {
    /// `None` if the notes need no instrument.
    pub fn instrument(&self, tables: &[Table]) -> Result<Option<Instrument>, EnvelopeError> {
        let is_bare = matches!(self.contour, Contour::GATE | Contour::Patch(_));
        if is_bare && self.sweep == 0 && self.tables.as_flattened().iter().all(Option::is_none) {
            return Ok(None);
        }
        let width = |tone| match waves::wave(self.module, tone) {
            Some(Wave::Pulse(sixteenths)) => f32::from(sixteenths),
            _ => 0.0,
        };
        let pitch = self.stepped(
            tables,
            &[Target::Pitch, Target::Note],
            self.sweep,
            |values| values[0] as f32 / 64.0 + values[1] as f32,
        );
        let duty = self.stepped(tables, &[Target::Tone], 0, |values| width(values[0]));
        let mut instrument = Instrument::default();
        for (kind, points) in [
            (EnvelopeKind::Volume, self.volume(tables)),
            (EnvelopeKind::Pitch, pitch),
            (EnvelopeKind::DutyCycle, duty),
        ] {
            let (start, len) = (points.sustain.start as i64, points.sustain.len() as i64);
            instrument = instrument.with(
                kind,
                Envelope::new(&points.values, &points.ticks, start, len)?,
            );
        }
        Ok(Some(instrument))
    }

    fn volume(&self, tables: &[Table]) -> Points {
        let (mut points, corners) = (Points::default(), self.contour.corners());
        let (end, settled) = corners[corners.len() - 1];
        let [held, released] = self.tables.map(|row| row[Target::Volume as usize]);
        let value = |(table, step): (usize, u16), frame: usize| {
            let share = tables[table].at(frame / usize::from(step)) as f32 / 128.0;
            on_curve(share.clamp(0.0, 1.0), self.table_range.into())
        };
        let is_patch = matches!(self.contour, Contour::Patch(_));
        if is_patch && held.is_none() && released.is_none() {
            return points;
        }
        if let Some(held) = held {
            let (intro, period) = frames(&tables[held.0], held.1);
            let settling = (end * f32::from(self.frames_per_second)).ceil() as usize;
            self.hold_frames(&mut points, intro.max(settling), period, |frame| {
                value(held, frame)
                    * between(
                        &corners,
                        (frame as f32 + 0.5) / f32::from(self.frames_per_second),
                    )
            });
        } else {
            // Even a note that cuts off the tail of another begins in silence.
            points.push(0, 0.0);
            let mut before = 0;
            for &(time, level) in &corners {
                let tick = (time * TICKS_PER_SECOND).round().min(1e9) as i32;
                points.push(tick - std::mem::replace(&mut before, tick), level);
            }
            points.hold(settled);
        }

        let ticks = self.contour.release_ticks();
        let is_steady = held.is_none() && corners.len() == 1 && end == 0.0;
        if let Some(released) = released {
            let level = if settled > 0.0 { settled } else { 0.5 };
            self.release_frames(&mut points, |frame| {
                value(released, frame)
                    * level
                    * self.contour.fade(self.tick(frame) as f32 / ticks as f32)
            });
        } else if let Contour::Rates(_) = self.contour {
            // A ramp heads for a fixed value, so the curve can only be drawn from a level that is
            // known. From any other, one straight line has about the same energy.
            let lines = if is_steady && ticks > 12 { 12 } else { 1 };
            let ticks = if lines == 1 { ticks / 3 } else { ticks };
            for line in 1..=lines {
                let length = ticks * line / lines - ticks * (line - 1) / lines;
                points.push(
                    length as i32,
                    settled * self.contour.fade(line as f32 / lines as f32),
                );
            }
        }
        let is_line = released.is_none() && !matches!(self.contour, Contour::Rates(_));
        points.push(if is_line { ticks as i32 } else { 0 }, 0.0);
        points
    }

    /// What `mix` makes of the tables of `targets`, frame by frame.
    fn stepped(
        &self,
        tables: &[Table],
        targets: &[Target],
        sweep: i32,
        mix: impl Fn([i32; 2]) -> f32,
    ) -> Points {
        let chosen = |stage: usize| {
            targets
                .iter()
                .map(move |&target| self.tables[stage][target as usize])
        };
        let value = |stage: usize, frame: usize| {
            let mut values = [0; 2];
            for (value, table) in values.iter_mut().zip(chosen(stage)) {
                *value = table.map_or(0, |(table, step)| {
                    tables[table].at(frame / usize::from(step))
                });
            }
            mix(values).clamp(-96.0, 96.0)
        };
        let mut points = Points::default();
        let moves_after_release = sweep != 0 || chosen(1).any(|table| table.is_some());
        let lengths = chosen(0)
            .flatten()
            .map(|(table, step)| frames(&tables[table], step));
        match lengths.reduce(|one, other| (one.0.max(other.0), common_period(one.1, other.1))) {
            Some((intro, period)) => {
                self.hold_frames(&mut points, intro, period, |frame| value(0, frame))
            }
            None if moves_after_release => {
                points.push(0, 0.0);
                points.hold(0.0);
            }
            None => {}
        }
        if moves_after_release {
            self.release_frames(&mut points, |frame| {
                (value(1, frame) + sweep as f32 * frame as f32 / 64.0).clamp(-96.0, 96.0)
            });
        }
        points
    }

    fn hold_frames(
        &self,
        points: &mut Points,
        intro: usize,
        period: usize,
        value: impl Fn(usize) -> f32,
    ) {
        let (intro, period) = (intro.min(MAX_FRAMES), period.min(MAX_FRAMES));
        (0..intro).for_each(|frame| points.step(self.ticks_in(frame), value(frame)));
        let start = points.values.len();
        for frame in intro..intro + period {
            points.push(0, value(frame));
            points.push(
                self.ticks_in(frame).max(i32::from(frame == intro)),
                value(frame),
            );
        }
        points.sustain = start..points.values.len();
    }

    fn release_frames(&self, points: &mut Points, value: impl Fn(usize) -> f32) {
        let ticks = self.contour.release_ticks() as i32;
        for frame in (0..MAX_FRAMES).take_while(|&frame| self.tick(frame) < ticks) {
            points.step(self.ticks_in(frame), value(frame));
        }
    }

    fn tick(&self, frame: usize) -> i32 {
        (frame as f32 * TICKS_PER_SECOND / f32::from(self.frames_per_second)).round() as i32
    }

    fn ticks_in(&self, frame: usize) -> i32 {
        self.tick(frame + 1) - self.tick(frame)
    }
}

impl Points {
    fn push(&mut self, ticks: i32, value: f32) {
        self.ticks.push(ticks);
        self.values.push(value);
    }

    /// Jumps to `value` and stays there for `ticks`.
    fn step(&mut self, ticks: i32, value: f32) {
        if self.values.last() != Some(&value) || self.values.len() == self.sustain.end {
            self.push(0, value);
            self.push(0, value);
        }
        self.ticks
            .last_mut()
            .into_iter()
            .for_each(|last| *last += ticks);
    }

    /// Stays at `value` until the release.
    fn hold(&mut self, value: f32) {
        self.push(240, value);
        self.sustain = self.values.len() - 1..self.values.len();
    }
}

/// The frames before a table's loop, and in it.
fn frames(table: &Table, step: u16) -> (usize, usize) {
    let step = usize::from(step);
    (
        table.repeat * step,
        if table.period() == 1 {
            1
        } else {
            table.period() * step
        },
    )
}

fn common_period(one: usize, other: usize) -> usize {
    let mut multiples = (1..)
        .map(|count| count * one)
        .take_while(|&period| period <= MAX_FRAMES);
    multiples
        .find(|period| period % other == 0)
        .unwrap_or(one.max(other))
}

/// The level at `time` on straight lines from silence through `corners`.
fn between(corners: &[(f32, f32)], time: f32) -> f32 {
    let mut from = (0.0, 0.0);
    for &to in corners {
        if time < to.0 {
            return from.1 + (to.1 - from.1) * (time - from.0) / (to.0 - from.0);
        }
        from = to;
    }
    from.1
}
