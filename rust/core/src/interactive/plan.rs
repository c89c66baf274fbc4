//! What a rule means for one particular switch.

use super::clock::{Clock, Time};
use super::playhead::{Cue, Playhead};
use super::timing::Unit;
use super::voice::Ramp;
use super::{
    ClipInstance, FadeUnit, FromTime, SLIVER, StreamId, Timing, ToTime, Transition, Trigger,
};
use crate::realtime::Shared;

/// A switch that waits for its frame.
#[derive(Clone)]
pub struct Plan {
    /// The current clip's travel at the switch.
    pub at: f64,
    pub destination: StreamId,
    pub trigger: Trigger,
    /// The fade of the source; without one, it rings out.
    pub fade_out: Option<Ramp>,
    /// The travel at which a source that would never ring out is cut.
    pub source_end: f64,
    /// Whether the switch waits for a marker or the end, so that a marker there has been reached.
    pub reaches_marker: bool,
    pub fade_in: Option<Ramp>,
    pub to_time: ToTime,
    /// The time of the marker on which the destination begins.
    pub landing: Option<f64>,
    pub hold_source: bool,
    pub filler: Option<StreamId>,
    /// The clip that the switch enters, if that has a pickup.
    pub pickup: Option<Pickup>,
    /// Where the source was left, once it has been.
    pub left: Option<Departure>,
}

/// A clip that starts ahead of the switch, so that its first downbeat falls on it.
#[derive(Clone)]
pub struct Pickup {
    pub instance: Shared<ClipInstance>,
    pub has_begun: bool,
}

impl Pickup {
    fn of(instance: &Shared<ClipInstance>) -> Option<Self> {
        (instance.timing().pickup > 0.0).then(|| Self {
            instance: instance.clone(),
            has_begun: false,
        })
    }

    /// Its length in seconds of the music.
    pub fn seconds(&self, clock: &Clock) -> f64 {
        self.instance.timing().pickup / self.instance.rate(clock.pace())
    }
}

/// The place at which a clip was left.
#[derive(Clone, Copy, Debug)]
pub struct Departure {
    pub cue: Cue,
    pub beats: Option<f64>,
}

/// A clip that a switch leads to or through.
pub type Entry<'a> = (StreamId, &'a Shared<ClipInstance>);

impl Plan {
    /// A switch without a fade, to the start of `destination`.
    pub fn plain(at: f64, destination: StreamId, trigger: Trigger) -> Self {
        Self {
            at,
            destination,
            trigger,
            fade_out: None,
            source_end: at,
            reaches_marker: true,
            fade_in: None,
            to_time: ToTime::Start,
            landing: None,
            hold_source: false,
            filler: None,
            pickup: None,
            left: None,
        }
    }

    /// A switch by `rule` from the clip at `source`.
    pub fn new(
        rule: &Transition,
        trigger: Trigger,
        source: &Playhead,
        (destination, instance): Entry,
        filler: Option<Entry>,
        clock: &Clock,
    ) -> Self {
        let (from_time, least_wait) = if trigger.is_request() {
            (rule.from_time, 0.0)
        } else {
            // Clips of no length that lead to each other must still let time pass.
            (FromTime::End, SLIVER.max(source.seconds_per_frame(clock)))
        };
        let at_end = from_time == FromTime::End;
        let timeline = instance.timing().timeline();
        let landing = rule.to_marker.as_ref().and_then(|it| timeline.marker(it));
        let mut plan = Self {
            reaches_marker: at_end || from_time == FromTime::NextMarker,
            to_time: match rule.to_time {
                ToTime::SamePosition | ToTime::SameBeat if at_end => ToTime::Start,
                to_time => to_time,
            },
            landing: landing.map(|marker| marker.time),
            hold_source: rule.hold_previous,
            filler: filler.map(|filler| filler.0),
            ..Self::plain(0.0, destination, trigger)
        };
        plan.pickup = match filler {
            Some((_, filler)) => Pickup::of(filler),
            None => plan.pickup_of(instance),
        };

        let notice = plan.pickup.as_ref().map_or(0.0, |it| it.seconds(clock));
        let marker = rule.from_marker.as_deref();
        let wait = source.wait(from_time, marker, notice * source.rate(), clock);
        let wait = wait.max(least_wait);
        let overlaps = at_end && rule.overlap_end && (rule.fades_out() || rule.fades_in());
        let mut ramp = ramp(rule, source, wait, overlaps);
        if overlaps && ramp.seconds > wait - least_wait {
            // A clip that advances by itself is heard first, however long the fade.
            ramp.seconds = wait / if trigger.is_request() { 1.0 } else { 2.0 };
        }
        plan.source_end = source.travel(clock) + wait;
        plan.at = plan.source_end - if overlaps { ramp.seconds } else { 0.0 };
        plan.fade_in = rule.fades_in().then(|| ramp.clone());
        let cut = (!at_end).then(|| Ramp::cut(clock.pace()));
        plan.fade_out = rule.fades_out().then_some(ramp).or(cut);
        plan
    }

    /// The rest of this switch, once `filler` plays.
    pub fn after(self, filler: &Timing, destination: Option<&Shared<ClipInstance>>) -> Self {
        Self {
            at: filler.end,
            trigger: Trigger::Filler,
            reaches_marker: true,
            pickup: destination.and_then(|it| self.pickup_of(it)),
            ..self
        }
    }

    /// The clip that begins at the switch, and its fade.
    pub fn entry(&self) -> (StreamId, Option<Ramp>) {
        match self.filler.filter(|_| self.trigger != Trigger::Filler) {
            Some(filler) => (filler, None),
            None => (self.destination, self.fade_in.clone()),
        }
    }

    fn pickup_of(&self, destination: &Shared<ClipInstance>) -> Option<Pickup> {
        let is_from_start = self.to_time == ToTime::Start && self.landing.is_none();
        Pickup::of(destination).filter(|_| is_from_start)
    }

    /// Where the destination begins at `due`, given its timing and where it last stopped.
    pub fn cue(&self, due: Time, timing: &Timing, previous_position: f64, clock: &Clock) -> Cue {
        let at = |position: f64| Cue::new(due, position);
        let cue = match (self.landing, self.to_time, self.left) {
            (Some(marker), ..) => at(marker),
            (_, ToTime::PreviousPosition, _) => at(previous_position),
            (_, ToTime::Start, _) | (.., None) => at(0.0),
            (_, to_time, Some(left)) => match left.beats.and_then(|it| same_beat(timing, it)) {
                Some(position) if to_time == ToTime::SameBeat => at(position),
                _ if left.cue.time == due => left.cue,
                _ => at(left.cue.position),
            },
        };
        let end = match self.landing {
            Some(_) if timing.end == 0.0 => return cue,
            _ => timing.end,
        };
        let fits = timing.extent.length > 0.0 && cue.position + clock.reach_seconds() < end;
        if fits { cue } else { at(0.0) }
    }
}

/// The fade of a switch that is `wait` ahead. If it `overlaps`, it ends there, in `source`'s seconds.
fn ramp(rule: &Transition, source: &Playhead, wait: f64, overlaps: bool) -> Ramp {
    let length = f64::from(rule.fade_length);
    let beats = if overlaps { -length } else { length };
    let counted = match rule.fade_unit {
        FadeUnit::Beats => source
            .timing()
            .seconds_of(beats, source.grid_position() + wait),
        FadeUnit::Seconds => None,
    };
    let own_seconds = counted.or(overlaps.then(|| length * source.rate()));
    Ramp {
        seconds: own_seconds.unwrap_or(length),
        curve: rule.fade_curve,
        timed_by: own_seconds.map(|_| source.instance.clone()),
    }
}

/// The time of `beat`. Wrapping keeps the place in the bar when the clip has fewer beats.
fn same_beat(timing: &Timing, beat: f64) -> Option<f64> {
    let beats = timing.beat_at(timing.end).filter(|beats| *beats > 0.0)?;
    let passes = (timing.beat_at(timing.time_of(Unit::Beat, beat) + SLIVER)? / beats).floor();
    let wrapped = beat - passes * beats.round().max(1.0);
    Some(timing.time_of(Unit::Beat, wrapped.max(0.0)))
}
