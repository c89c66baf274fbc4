use super::clock::{Clock, Time};
use super::ensemble::Ensemble;
use super::fade::Fade;
use super::plan::{Cause, Departure, Plan};
use super::playhead::Cue;
use super::voice::Voice;
use super::{AutoAdvance, Cast, Event, FromTime, Handle, Status, StreamId, Timing};
use crate::realtime::Shared;

/// Decides which clip leads, and when the next one takes over.
pub struct Conductor {
    pub ensemble: Ensemble,
    /// The switch that a script asked for. It suspends `automatic`.
    requested: Option<Plan>,
    /// An auto-advance, or the way on from a filler.
    automatic: Option<Plan>,
    held: Option<StreamId>,
    next_beat: Option<Time>,
    handle: Shared<Handle>,
}

impl Conductor {
    pub fn new(handle: Shared<Handle>) -> Self {
        Self {
            ensemble: Ensemble::new(handle.clone()),
            requested: None,
            automatic: None,
            held: None,
            next_beat: None,
            handle,
        }
    }

    /// Stops everything and forgets the past.
    pub fn close(&mut self) {
        self.ensemble.reset();
        (self.requested, self.automatic) = (None, None);
        (self.held, self.next_beat) = (None, None);
    }

    /// Begins `seconds` into the initial clip.
    pub fn open(&mut self, seconds: f64, clock: &Clock) {
        let cast = &self.ensemble.cast;
        if let Some(stream) = cast.playable(cast.score().initial()) {
            self.lead_with(stream, |_| Cue::new(clock.now(), seconds), clock);
            self.plan_advance(None, clock);
        }
    }

    /// Jumps within the current clip, and plans the waiting switches again from there.
    pub fn seek(&mut self, seconds: f64, clock: &Clock) {
        let Some(lead) = &mut self.ensemble.lead else {
            return;
        };
        lead.jump(seconds, clock);
        self.next_beat = lead.playhead.next_announcement(true, clock);
        self.automatic = self.automatic.and_then(|plan| self.renew(plan, clock));
        self.requested = self.requested.and_then(|plan| self.renew(plan, clock));
        self.announce_plan(clock);
    }

    /// Follows an edit.
    pub fn recast(&mut self, cast: Shared<Cast>, clock: &Clock) {
        let has_gone = |plan: &mut Plan| cast.score().index_of(plan.destination).is_none();
        let timing = |lead: &Option<Voice>| lead.as_ref().map(|lead| lead.playhead.timing);
        let before = timing(&self.ensemble.lead);
        self.ensemble.recast(cast.clone(), clock);
        let way_on = self.automatic.take_if(has_gone);
        if let (Some(plan), Some(filler)) = (way_on, &mut self.ensemble.lead)
            && plan.left.is_some()
        {
            filler.ring_out(plan.due);
        }
        if timing(&self.ensemble.lead) != before {
            let lead = self.ensemble.lead.as_ref();
            self.next_beat = lead.and_then(|lead| lead.playhead.next_announcement(false, clock));
            self.automatic = self.automatic.and_then(|plan| self.renew(plan, clock));
        }
        if self.requested.take_if(has_gone).is_some() {
            self.resume_automatic(clock);
        }
    }

    /// Plans a switch in place of any that waits.
    pub fn request(&mut self, destination: StreamId, clock: &Clock) {
        if let Some(plan) = self.plan(destination, Cause::Request, clock) {
            self.requested = Some(plan);
            self.announce_plan(clock);
        }
    }

    /// Drops the requested switch; or, if there is none and `advance_too`, the auto-advance.
    pub fn cancel(&mut self, advance_too: bool, clock: &Clock) {
        if self.requested.take().is_some() {
            self.resume_automatic(clock);
        } else if advance_too {
            // Once a filler plays, the way back is gone.
            self.automatic.take_if(|plan| plan.left.is_none());
        }
    }

    pub fn pending(&self) -> Option<&Plan> {
        self.requested.as_ref().or(self.automatic.as_ref())
    }

    /// Carries out what is due, and returns the most frames that the next mix may have.
    pub fn prepare(&mut self, clock: &Clock) -> usize {
        while let Some(&plan) = self.pending().filter(|plan| clock.has_reached(plan.due)) {
            self.switch(plan, clock);
        }
        if self.next_beat.is_some_and(|time| clock.has_reached(time)) {
            self.announce_beat(clock);
        }
        let times = self.pending().map(|plan| plan.due).into_iter();
        let next = times.chain(self.next_beat).min();
        let most = next.map_or(usize::MAX, |time| clock.frames_until(time));
        self.ensemble.prepare(clock).min(most)
    }

    pub fn status(&self, clock: &Clock) -> Status {
        let lead = self.ensemble.lead.as_ref();
        let beat = lead.and_then(|lead| lead.playhead.beat(clock));
        let bar_beats = lead.map_or(0, |lead| lead.playhead.timing.tempo.bar_beats);
        Status {
            current: lead.and_then(|lead| lead.stream),
            beat,
            bar: beat.and_then(|beat| beat.checked_div(bar_beats)),
            pending: self.pending().map(|plan| plan.destination),
            seconds_to_switch: self.pending().map(|plan| seconds_until(plan.due, clock)),
        }
    }

    fn plan(&self, destination: StreamId, cause: Cause, clock: &Clock) -> Option<Plan> {
        let cast = &self.ensemble.cast;
        let to = cast.score().index_of(destination)?;
        cast.playable(to)?;
        let (Some(lead), Some(from)) = (&self.ensemble.lead, self.ensemble.lead_index()) else {
            return (cause == Cause::Request).then(|| Plan::at_once(destination, clock));
        };
        let rule = cast.score().rule_for(from, to);
        let filler = rule
            .filler_clip()
            .filter(|&clip| clip != from && clip != to);
        Some(Plan {
            filler: filler.and_then(|clip| cast.playable(clip)),
            ..Plan::new(&rule, cause, &lead.playhead, destination, clock)
        })
    }

    /// The same switch, timed from where the lead is now.
    fn renew(&self, plan: Plan, clock: &Clock) -> Option<Plan> {
        if plan.left.is_none() {
            return self.plan(plan.destination, plan.cause, clock);
        }
        let filler = self.ensemble.lead.as_ref();
        let wait = filler.map_or(0.0, |filler| filler.playhead.wait(FromTime::End, clock));
        let due = clock.after(wait);
        Some(Plan { due, ..plan })
    }

    fn resume_automatic(&mut self, clock: &Clock) {
        if let Some(overdue) = self.automatic.take_if(|plan| plan.due < clock.now()) {
            self.automatic = self.renew(overdue, clock);
        }
        self.announce_plan(clock);
    }

    /// Plans what follows the lead, unless that is the `filler` which led to it.
    fn plan_advance(&mut self, filler: Option<StreamId>, clock: &Clock) {
        let score = self.ensemble.cast.score();
        let next = self.ensemble.lead_index().and_then(|index| {
            if score.clips()[index].auto_advance == AutoAdvance::ReturnToHold {
                let held = self.held.filter(|&held| Some(held) != score.stream(index));
                return Some((held?, Cause::Return));
            }
            let next = score.stream(score.next_of(index)?)?;
            (Some(next) != filler).then_some((next, Cause::Advance))
        });
        self.automatic = next.and_then(|(next, cause)| self.plan(next, cause, clock));
        self.announce_plan(clock);
    }

    fn switch(&mut self, mut plan: Plan, clock: &Clock) {
        self.requested = None;
        let replaced = self.automatic.take();
        self.next_beat = None;

        if plan.left.is_some() {
            if let Some(mut filler) = self.ensemble.lead.take() {
                filler.ring_out(plan.due);
                self.ensemble.add(filler, clock);
            }
        } else if let Some(source) = self.ensemble.lead.take() {
            // A filler is no place to return to; the clip that it led to stands in.
            let way_on = replaced.filter(|replaced| replaced.left.is_some());
            self.update_hold(&plan, way_on.map(|way| way.destination).or(source.stream));
            plan.left = Some(self.leave(source, &plan, clock));
            if self.start_filler(plan, clock) {
                return;
            }
        }

        let previous = self.ensemble.previous_position(plan.destination);
        let cue = |timing: &Timing| plan.cue(timing, previous, clock);
        if let Some(lead) = self.lead_with(plan.destination, cue, clock) {
            lead.fade = Fade::entering(plan.fade_in);
        }
        self.plan_advance(plan.filler, clock);
    }

    fn update_hold(&mut self, plan: &Plan, source: Option<StreamId>) {
        if plan.cause == Cause::Return {
            self.held = None;
        }
        if plan.hold_source && source != Some(plan.destination) {
            self.held = source;
        }
    }

    fn leave(&mut self, mut source: Voice, plan: &Plan, clock: &Clock) -> Departure {
        let departure = Departure {
            cue: source.playhead.cue(plan.due, clock),
            beats: source.playhead.beats_at(plan.due, clock),
        };
        match plan.fade_out {
            Some(ramp) => source.fade.leave(ramp, clock.pace()),
            None => source.ring_out(plan.source_end),
        }
        self.ensemble.add(source, clock);
        departure
    }

    /// Lets the plan's filler lead, if it has one.
    fn start_filler(&mut self, plan: Plan, clock: &Clock) -> bool {
        let cue = |_: &Timing| Cue::new(plan.due, 0.0);
        let Some(filler) = plan.filler.and_then(|it| self.lead_with(it, cue, clock)) else {
            return false;
        };
        let due = plan.due + Time::from_seconds(filler.playhead.timing.end());
        self.automatic = Some(Plan { due, ..plan });
        true
    }

    fn lead_with(
        &mut self,
        stream: StreamId,
        cue: impl FnOnce(&Timing) -> Cue,
        clock: &Clock,
    ) -> Option<&mut Voice> {
        let clip = self.ensemble.cast.score().index_of(stream)?;
        let performer = self.ensemble.engage(stream, clock)?;
        let timing = self.ensemble.cast.timing(stream, &performer);
        self.handle.lead.replace(Some(performer.transport.clone()));
        let mut voice = Voice::start(performer, timing, cue(&timing), clock);
        voice.stream = Some(stream);
        self.next_beat = voice.playhead.next_announcement(true, clock);
        self.handle.announce(Event::ClipStarted { clip });
        Some(self.ensemble.lead.insert(voice))
    }

    fn announce_plan(&self, clock: &Clock) {
        let score = self.ensemble.cast.score();
        if let Some(plan) = self.pending()
            && let Some(to) = score.index_of(plan.destination)
        {
            self.handle.announce(Event::Scheduled {
                from: self.ensemble.lead_index(),
                to,
                seconds: seconds_until(plan.due, clock),
            });
        }
    }

    fn announce_beat(&mut self, clock: &Clock) {
        self.next_beat = None;
        let Some(lead) = &self.ensemble.lead else {
            return;
        };
        let Timing { extent, tempo } = lead.playhead.timing;
        let in_tail = |beat: &u32| !extent.loops() && (1..=*beat).contains(&tempo.beat_count);
        let beat = lead.playhead.beat(clock).filter(|beat| !in_tail(beat));
        if let Some(beat) = beat.filter(|_| lead.is_sounding()) {
            self.handle.announce(Event::Beat(beat));
            if beat.checked_rem(tempo.bar_beats) == Some(0) {
                self.handle.announce(Event::Bar(beat / tempo.bar_beats));
            }
            self.next_beat = lead.playhead.next_announcement(false, clock);
        }
    }
}

/// The seconds of output until the frame of `time`.
fn seconds_until(time: Time, clock: &Clock) -> f64 {
    clock.frames_until(time) as f64 / f64::from(clock.pace().mix_rate())
}
