//! Finds the end or the loop of a score, by running it from one wait to the next.

use std::collections::HashMap;

use super::SequenceData;
use super::cursors::Sequencer;
use super::score::{Score, ScoreError, Trouble};
use crate::music::Song;

/// Parts that take longer than this to come round together count as never doing so.
const LONGEST_COMMON_LOOP: f64 = 1200.0;

/// The outline of a song, in ticks.
#[derive(Clone, Copy, Debug)]
pub struct Outline {
    /// The tick on which the last part stops, or the first that repeats an earlier one.
    pub end: u64,
    /// The tick that `end` repeats.
    pub loop_start: Option<u64>,
    /// Whether the parts never come round together, so that the loop is only that of the last one.
    pub drifts: bool,
}

impl Outline {
    pub fn of(score: &Score) -> Result<Self, ScoreError> {
        let mut sequencer = Sequencer::new(score);
        let longest = first_passes(score, &mut sequencer)?;
        if sequencer.is_over() {
            return Ok(longest);
        }
        Ok(period(score, sequencer)
            .and_then(|period| first_loop(score, period))
            .unwrap_or(longest))
    }
}

impl Score {
    /// Finds what is wrong with the first pass of each part, in a fraction of the time of a build.
    pub fn check(&self) -> Result<(), ScoreError> {
        first_passes(self, &mut Sequencer::new(self)).map(drop)
    }
}

/// Plays the next tick on which something happens, unless that is past a limit.
fn step(score: &Score, sequencer: &mut Sequencer, tick: u64) -> Result<(), ScoreError> {
    sequencer.wait_until(tick);
    let ticks = tick.saturating_mul(score.parts.len() as u64);
    if sequencer.seconds() > Song::MAX_SECONDS || ticks > SequenceData::MAX_TICKS {
        return Err(sequencer.blame(score, Trouble::TooLong));
    }
    sequencer.play(score, |_, _| (), |_, _, _| ());
    sequencer.check(score)?;
    if sequencer.commands() > SequenceData::MAX_COMMANDS {
        return Err(sequencer.blame(score, Trouble::TooBusy));
    }
    Ok(())
}

/// Runs until each part has stopped or come round once. Returns the end of the last to do so,
/// with the start of the last loop that came round.
fn first_passes(score: &Score, sequencer: &mut Sequencer) -> Result<Outline, ScoreError> {
    // For each part that is still on its first pass: the tick on which it was at each place.
    let mut visits = vec![Some(HashMap::new()); score.parts.len()];
    let (mut due, mut loop_len) = (Vec::new(), None);
    loop {
        let tick = sequencer.due();
        due.clear();
        due.extend((0..visits.len()).filter(|&part| sequencer.is_next(part)));
        step(score, sequencer, tick)?;
        let mut came_round = None;
        for &part in &due {
            let cursor = &sequencer.cursors()[part];
            let Some(places) = &mut visits[part] else {
                continue;
            };
            let earlier = cursor.place().and_then(|place| places.insert(place, tick));
            came_round = came_round.max(earlier.map(|earlier| tick - earlier));
            if earlier.is_some() || cursor.step().is_none() {
                visits[part] = None;
            }
        }
        loop_len = came_round.or(loop_len);
        if visits.iter().all(Option::is_none) {
            return Ok(Outline {
                end: tick,
                loop_start: loop_len.map(|len| tick - len),
                drifts: !sequencer.is_over(),
            });
        }
    }
}

/// The ticks after which all parts, each of them now in its loop, are again where they were.
fn period(score: &Score, mut sequencer: Sequencer) -> Option<u64> {
    let deadline = sequencer.seconds() * 3.0 + LONGEST_COMMON_LOOP;
    let mut mark = sequencer.clone();
    // Changes of tempo can take another pass to settle, so the mark moves on once.
    let mut settled = Some(sequencer.tick() * 2);
    while sequencer.seconds() < deadline {
        let tick = sequencer.due();
        step(score, &mut sequencer, tick).ok()?;
        if sequencer.is_in_step_with(&mark) {
            return Some(sequencer.tick() - mark.tick());
        }
        if settled.take_if(|settled| tick > *settled).is_some() {
            mark.copy_from(&sequencer);
        }
    }
    None
}

/// Runs two sequencers `period` ticks apart until they are in step.
fn first_loop(score: &Score, period: u64) -> Option<Outline> {
    let (mut behind, mut ahead) = (Sequencer::new(score), Sequencer::new(score));
    while ahead.due() < period {
        let tick = ahead.due();
        step(score, &mut ahead, tick).ok()?;
    }
    loop {
        let tick = behind.due().min(ahead.due() - period);
        step(score, &mut behind, tick).ok()?;
        step(score, &mut ahead, tick + period).ok()?;
        if behind.is_in_step_with(&ahead) {
            return Some(Outline {
                end: tick + period,
                loop_start: Some(tick),
                drifts: false,
            });
        }
    }
}
