//! What a rule means for one particular switch.

use super::clock::{Clock, Time};
use super::fade::Ramp;
use super::playhead::{Cue, Playhead};
use super::timing::SLIVER;
use super::{FadeUnit, FromTime, StreamId, Timing, ToTime, Transition};

/// Why the music moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Request,
    Advance,
    Return,
}

/// A switch that waits for its frame.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub due: Time,
    pub destination: StreamId,
    pub cause: Cause,
    /// The fade of the source; without one, it rings out.
    pub fade_out: Option<Ramp>,
    /// When a source that would never ring out is cut.
    pub source_end: Time,
    pub fade_in: Option<Ramp>,
    pub to_time: ToTime,
    pub hold_source: bool,
    pub filler: Option<StreamId>,
    /// Where the source was left, once it has been. The plan then waits for the filler's end.
    pub left: Option<Departure>,
}

/// The place at which a clip was left.
#[derive(Clone, Copy, Debug)]
pub struct Departure {
    pub cue: Cue,
    pub beats: Option<f64>,
}

impl Plan {
    /// A switch from silence.
    pub fn at_once(destination: StreamId, clock: &Clock) -> Self {
        Self {
            due: clock.now(),
            destination,
            cause: Cause::Request,
            fade_out: None,
            source_end: clock.now(),
            fade_in: None,
            to_time: ToTime::Start,
            hold_source: false,
            filler: None,
            left: None,
        }
    }

    /// A switch by `rule` from the clip at `source`, without a filler.
    pub fn new(
        rule: &Transition,
        cause: Cause,
        source: &Playhead,
        destination: StreamId,
        clock: &Clock,
    ) -> Self {
        let (from_time, least_wait) = match cause {
            Cause::Request => (rule.from_time, 0.0),
            // Clips of no length that lead to each other must still let time pass.
            _ => (FromTime::End, SLIVER.max(clock.pace().seconds_per_frame())),
        };
        let at_end = from_time == FromTime::End;
        let wait = source.wait(from_time, clock).max(least_wait);
        let unit = match rule.fade_unit {
            FadeUnit::Beats => source.timing.tempo.beat(),
            FadeUnit::Seconds => None,
        };
        let mut seconds = f64::from(rule.fade_length) * unit.unwrap_or(1.0);

        let overlaps = at_end && rule.overlap_end && (rule.fades_out() || rule.fades_in());
        if overlaps && seconds > wait - least_wait {
            // A clip that advances by itself is heard first, however long the fade.
            seconds = if cause == Cause::Request {
                wait
            } else {
                wait / 2.0
            };
        }
        let ramp = Ramp {
            seconds,
            curve: rule.fade_curve,
        };
        let cut = (!at_end).then(|| Ramp::cut(clock.pace()));
        Self {
            due: clock.after(if overlaps { wait - seconds } else { wait }),
            destination,
            cause,
            fade_out: rule.fades_out().then_some(ramp).or(cut),
            source_end: clock.after(wait),
            fade_in: rule.fades_in().then_some(ramp),
            to_time: match rule.to_time {
                ToTime::SamePosition | ToTime::SameBeat if at_end => ToTime::Start,
                to_time => to_time,
            },
            hold_source: rule.hold_previous,
            filler: None,
            left: None,
        }
    }

    /// Where the destination begins, given its timing and where it last stopped.
    pub fn cue(&self, timing: &Timing, previous_position: f64, clock: &Clock) -> Cue {
        let start = Cue::new(self.due, 0.0);
        let at = |position: f64| Cue::new(self.due, position);
        let reach = clock.reach_seconds();
        let cue = match (self.to_time, self.left) {
            (ToTime::PreviousPosition, _) => at(previous_position),
            (ToTime::Start, _) | (_, None) => start,
            (to_time, Some(left)) => match left.beats.zip(timing.tempo.beat()) {
                Some((left_at, beat)) if to_time == ToTime::SameBeat && timing.end() > 0.0 => {
                    let position = left_at * beat;
                    // Wrapping keeps the place in the bar when the destination has fewer beats.
                    let passes = ((position + SLIVER) / timing.end()).floor();
                    let beats = (timing.end() / beat).round().max(1.0);
                    at((position - passes * beats * beat).max(0.0))
                }
                _ if left.cue.time == self.due => left.cue,
                _ => at(left.cue.position),
            },
        };
        let fits = timing.extent.length > 0.0 && cue.position + reach < timing.end();
        if fits { cue } else { start }
    }
}
