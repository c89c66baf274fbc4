//! Decides which clip leads, and when the next one takes over. `switch.rs` carries that out.

mod switch;

use super::announcer::Announcer;
use super::clock::{Clock, Time};
use super::plan::Plan;
use super::playhead::Cue;
use super::stingers::{Stinger, Stingers};
use super::timing::Unit;
use super::voice_mixer::VoiceMixer;
use super::{
    AutoAdvance, ClipPool, Event, FromTime, InteractiveHandle, SLIVER, State, Status, StreamId,
    Trigger,
};
use crate::realtime::Shared;

pub struct Scheduler {
    pub mixer: VoiceMixer,
    /// The switch that a script asked for. It suspends `automatic`.
    requested: Option<Plan>,
    /// An auto-advance, or the way on from a filler.
    automatic: Option<Plan>,
    /// Whether the auto-advance cannot be planned until a game thread has made an instance.
    awaits_instance: bool,
    is_advance_cancelled: bool,
    held: Option<StreamId>,
    stingers: Stingers,
    announcer: Announcer,
    handle: Shared<InteractiveHandle>,
}

impl Scheduler {
    pub fn new(handle: Shared<InteractiveHandle>) -> Self {
        Self {
            mixer: VoiceMixer::new(handle.clone()),
            requested: None,
            automatic: None,
            awaits_instance: false,
            is_advance_cancelled: false,
            held: None,
            stingers: Stingers::new(handle.clone()),
            announcer: Announcer::default(),
            handle,
        }
    }

    /// Stops everything and forgets the past.
    pub fn close(&mut self) {
        self.mixer.reset();
        self.forget_plans();
    }

    fn forget_plans(&mut self) {
        self.stingers.clear();
        (self.requested, self.automatic, self.held) = (None, None, None);
        (self.awaits_instance, self.is_advance_cancelled) = (false, false);
        self.announcer = Announcer::default();
    }

    /// Begins `seconds` into the clip that plays `stream`, or into the initial one if that has gone.
    pub fn open(&mut self, stream: Option<StreamId>, seconds: f64, clock: &Clock) {
        let data = self.mixer.pool.data();
        let stream = stream.filter(|&stream| data.index_of(stream).is_some());
        if let Some(stream) = stream.or(data.stream(data.initial())) {
            self.lead_with(stream, Cue::new(clock.now(), seconds), None, clock);
            self.plan_advance(None, clock);
        }
    }

    /// Cuts all that sounds, and goes on from `state`.
    pub fn restore(&mut self, state: &State, clock: &Clock) {
        let Status {
            current,
            pending,
            trigger,
            ..
        } = state.status;
        self.mixer.cut_all(&state.stops, clock);
        self.forget_plans();
        self.held = state.status.held;
        if let Some(stream) = current {
            self.lead_with(stream, Cue::new(clock.now(), state.position), None, clock);
        }
        if let (Some(destination), Trigger::Filler) = (pending, trigger) {
            self.plan_way_on(Plan::plain(0.0, destination, trigger));
        } else if state.status.is_advance_cancelled {
            self.is_advance_cancelled = true;
        } else {
            self.plan_advance(None, clock);
        }
        if let Some(destination) = pending.filter(|_| trigger.is_request()) {
            self.request(destination, trigger, clock);
        }
    }

    /// Jumps within the current clip.
    pub fn seek(&mut self, seconds: f64, clock: &Clock) {
        if let Some(lead) = &mut self.mixer.lead {
            lead.jump(seconds, clock);
            lead.jumped = Some(0.0);
            self.follow_jump(clock);
        }
    }

    /// Catches up with what the current clip did during a span.
    pub fn follow_lead(&mut self, clock: &Clock) {
        self.follow_jump(clock);
        if let Some(lead) = &self.mixer.lead {
            self.announcer.tell_loops(&lead.playhead, &self.handle);
        }
    }

    /// If the current clip has jumped, plans all that waits again from there.
    fn follow_jump(&mut self, clock: &Clock) {
        if let Some(lead) = &mut self.mixer.lead
            && let Some(since) = lead.jumped.take()
        {
            self.announcer = Announcer::entering(&lead.playhead, since, clock);
            self.replan(clock);
            self.announce_plan(clock);
        }
    }

    fn replan(&mut self, clock: &Clock) {
        self.drop_pickup(clock);
        self.stingers.replan(self.mixer.lead.as_ref(), clock);
        self.automatic = self.automatic.take().and_then(|it| self.renew(it, clock));
        self.requested = self.requested.take().and_then(|it| self.renew(it, clock));
    }

    /// Follows an edit, or takes new instances.
    pub fn set_pool(&mut self, pool: Shared<ClipPool>, clock: &Clock) {
        let has_gone = |plan: &mut Plan| pool.data().index_of(plan.destination).is_none();
        let has_lead_changed = self.mixer.set_pool(pool.clone(), clock);
        let way_on = self.automatic.take_if(has_gone);
        if let (Some(plan), Some(filler)) = (way_on, &mut self.mixer.lead)
            && plan.trigger == Trigger::Filler
        {
            filler.ring_out(plan.at);
        }
        if has_lead_changed {
            let playhead = self.mixer.lead.as_ref().map(|lead| &lead.playhead);
            self.announcer =
                playhead.map_or_else(Announcer::default, |it| Announcer::passing(it, clock));
            self.replan(clock);
        }
        if self.awaits_instance {
            self.plan_advance(None, clock);
        }
        if self.requested.take_if(has_gone).is_some() {
            self.resume_automatic(clock);
        }
    }

    /// Plans a switch in place of any that waits.
    pub fn request(&mut self, destination: StreamId, trigger: Trigger, clock: &Clock) {
        // Planning anew would put the switch off for as long as a script keeps asking for it.
        let is_under_way = |plan: &Plan| {
            plan.destination == destination && plan.pickup.as_ref().is_some_and(|it| it.has_begun)
        };
        if !self.pending().is_some_and(is_under_way)
            && let Some(plan) = self.plan(destination, trigger, clock)
        {
            self.drop_pickup(clock);
            self.requested = Some(plan);
            self.announce_plan(clock);
        }
    }

    /// Drops the requested switch; or, if there is none and `advance_too`, the auto-advance.
    pub fn cancel(&mut self, advance_too: bool, clock: &Clock) {
        // Once a filler plays, the way back is gone.
        let is_filler = self
            .pending()
            .is_some_and(|it| it.trigger == Trigger::Filler);
        if self.requested.take().is_some() {
            self.resume_automatic(clock);
        } else if advance_too && !is_filler {
            self.drop_pickup(clock);
            let awaited = std::mem::take(&mut self.awaits_instance);
            self.is_advance_cancelled |= self.automatic.take().is_some() || awaited;
        }
    }

    pub fn add_stinger(&mut self, stinger: Stinger, clock: &Clock) {
        self.prepare(clock);
        self.stingers.add(stinger, self.mixer.lead.as_ref(), clock);
    }

    pub fn has_ended(&self) -> bool {
        self.mixer.is_silent()
            && self.pending().is_none()
            && self.stingers.is_empty()
            && !self.awaits_instance
            && !self.mixer.pool.data().keeps_alive
    }

    /// Carries out what is due, and returns the most frames that the next mix may have.
    pub fn prepare(&mut self, clock: &Clock) -> usize {
        if let Some(lead) = &mut self.mixer.lead {
            lead.playhead.follow_tempo(clock);
        }
        let mut most = self.stingers.start_due(&mut self.mixer, clock);
        while let Some(plan) = self.pending() {
            let due = self.due(plan, clock);
            let pickup = plan.pickup.as_ref().filter(|pickup| !pickup.has_begun);
            let next = due - Time::from_seconds(pickup.map_or(0.0, |it| it.seconds(clock)));
            if !clock.has_reached(next) {
                let playhead = self.mixer.lead.as_ref().map(|lead| &lead.playhead);
                most = most.min(playhead.map_or(1, |it| it.frames_before(next, clock)));
                break;
            } else if pickup.is_some() {
                self.start_pickup(next, clock);
            } else {
                self.switch(due, clock);
            }
        }
        if let Some(lead) = &self.mixer.lead {
            most = most.min(self.announcer.tell(lead, &self.handle, clock));
        }
        self.mixer.prepare(clock).min(most)
    }

    /// Tells of the markers at the very end of the last clip.
    pub fn tell_last_markers(&mut self, clock: &Clock) {
        if let Some(lead) = &self.mixer.lead {
            let travel = lead.playhead.travel(clock) + SLIVER;
            self.announcer.finish(&lead.playhead, travel, &self.handle);
        }
    }

    pub fn status(&self, clock: &Clock) -> Status {
        let (lead, pending) = (self.mixer.lead.as_ref(), self.pending());
        Status {
            current: lead.and_then(|lead| lead.stream),
            beat: lead.and_then(|lead| lead.playhead.count(Unit::Beat, clock)),
            bar: lead.and_then(|lead| lead.playhead.count(Unit::Bar, clock)),
            pending: pending.map(|plan| plan.destination),
            trigger: pending.map(|plan| plan.trigger).unwrap_or_default(),
            seconds_to_switch: pending.map(|plan| self.seconds_until(plan, clock)),
            held: self.held,
            is_advance_cancelled: self.is_advance_cancelled,
        }
    }

    fn pending(&self) -> Option<&Plan> {
        self.requested.as_ref().or(self.automatic.as_ref())
    }

    fn due(&self, plan: &Plan, clock: &Clock) -> Time {
        let lead = self.mixer.lead.as_ref();
        let due = lead.map(|lead| lead.playhead.time_of(plan.at));
        // A switch that a change of tempo has overtaken must not begin its clip in the past.
        let frame = Time::from_seconds(clock.pace().seconds_per_frame());
        due.filter(|&due| due + frame > clock.now())
            .unwrap_or(clock.now())
    }

    /// The seconds of output until the frame of a switch.
    fn seconds_until(&self, plan: &Plan, clock: &Clock) -> f64 {
        clock.frames_until(self.due(plan, clock)) as f64 / f64::from(clock.pace().mix_rate())
    }

    fn plan(&self, destination: StreamId, trigger: Trigger, clock: &Clock) -> Option<Plan> {
        let (pool, data) = (&self.mixer.pool, self.mixer.pool.data());
        let entry = |stream: StreamId| Some((stream, pool.first(stream)?));
        let (to, target) = (data.index_of(destination)?, entry(destination)?);
        let (Some(lead), Some(from)) = (&self.mixer.lead, self.mixer.lead_index()) else {
            return trigger
                .is_request()
                .then(|| Plan::plain(0.0, destination, trigger));
        };
        let filler = data
            .filler_for(from, to)
            .and_then(|it| entry(data.stream(it)?));
        let rule = data.rule_for(from, to);
        Some(Plan::new(
            rule,
            trigger,
            &lead.playhead,
            target,
            filler,
            clock,
        ))
    }

    /// The same switch, timed from where the lead is now.
    fn renew(&self, mut plan: Plan, clock: &Clock) -> Option<Plan> {
        if plan.trigger != Trigger::Filler {
            return self.plan(plan.destination, plan.trigger, clock);
        }
        match self.mixer.lead.as_ref().map(|filler| &filler.playhead) {
            Some(it) => plan.at = it.travel(clock) + it.wait(FromTime::End, None, 0.0, clock),
            None => plan.pickup = None,
        }
        Some(plan)
    }

    fn resume_automatic(&mut self, clock: &Clock) {
        self.drop_pickup(clock);
        let travel = self.mixer.lead.as_ref().map(|it| it.playhead.travel(clock));
        let is_overdue = |plan: &mut Plan| travel.is_none_or(|travel| plan.at < travel);
        if let Some(overdue) = self.automatic.take_if(is_overdue) {
            self.automatic = self.renew(overdue, clock);
        }
        self.announce_plan(clock);
    }

    /// Plans what follows the lead, unless that is the `filler` which led to it.
    fn plan_advance(&mut self, filler: Option<StreamId>, clock: &Clock) {
        let (pool, data) = (&self.mixer.pool, self.mixer.pool.data());
        let next = self.mixer.lead_index().and_then(|index| {
            if data.clips()[index].auto_advance == AutoAdvance::ReturnToHold {
                let held = self.held.filter(|&held| Some(held) != data.stream(index));
                return Some((held?, Trigger::Return));
            }
            let next = data.stream(data.next_of(index)?)?;
            (Some(next) != filler).then_some((next, Trigger::Advance))
        });
        let may_come = |next: StreamId| data.index_of(next).is_some() && !pool.is_exhausted(next);
        self.automatic = next.and_then(|(next, trigger)| self.plan(next, trigger, clock));
        self.awaits_instance = self.automatic.is_none() && next.is_some_and(|it| may_come(it.0));
        self.announce_plan(clock);
    }

    fn announce_plan(&self, clock: &Clock) {
        if let Some(plan) = self.pending()
            && let Some(to) = self.mixer.pool.data().index_of(plan.destination)
        {
            self.handle.announce(Event::Scheduled {
                from: self.mixer.lead_index(),
                to,
                seconds: self.seconds_until(plan, clock),
            });
        }
    }
}
