//! Carries out a planned switch: the pickup, the leaving of the source, the filler and the entry.

use super::Scheduler;
use crate::interactive::announcer::Announcer;
use crate::interactive::clock::{Clock, Time};
use crate::interactive::plan::{Departure, Plan};
use crate::interactive::playhead::Cue;
use crate::interactive::voice::{Ramp, Voice};
use crate::interactive::{StreamId, Trigger};

impl Scheduler {
    /// Starts the clip that the pending switch enters. Its position is 0 at `time`, which may be past.
    pub(super) fn start_pickup(&mut self, time: Time, clock: &Clock) {
        let Some(plan) = self.requested.as_mut().or(self.automatic.as_mut()) else {
            return;
        };
        let (stream, fade) = plan.entry();
        let Some(pickup) = &mut plan.pickup else {
            return;
        };
        pickup.has_begun = true;
        let missed = (clock.now() - time).seconds();
        let is_late = missed > clock.pace().seconds_per_frame();
        let cue = if is_late {
            Cue::new(clock.now(), missed * pickup.instance.rate(clock.pace()))
        } else {
            Cue::new(time, 0.0)
        };
        if let Some(mut voice) = self.mixer.start(stream, cue, clock) {
            if let Some(ramp) = fade.clone().or(is_late.then(|| Ramp::cut(clock.pace()))) {
                voice.fade_in(ramp);
            }
            (voice.is_pickup, voice.entry_ramp) = (true, fade);
            self.mixer.add(voice, clock);
        }
    }

    /// Ends the pickup of a switch that is about to be dropped or planned anew.
    pub(super) fn drop_pickup(&mut self, clock: &Clock) {
        let plans = self.requested.iter_mut().chain(&mut self.automatic);
        for pickup in plans.flat_map(|plan| &mut plan.pickup) {
            pickup.has_begun = false;
        }
        if let Some(mut voice) = self.mixer.take_pickup() {
            // It leaves as gently as it came.
            let ramp = voice.entry_ramp.take().unwrap_or(Ramp::cut(clock.pace()));
            voice.fade_out(ramp, clock.pace());
            self.mixer.add(voice, clock);
        }
    }

    /// Carries out the pending switch, whose moment is `due`.
    pub(super) fn switch(&mut self, due: Time, clock: &Clock) {
        let (mut plan, replaced) = match (self.requested.take(), self.automatic.take()) {
            (Some(plan), replaced) | (replaced @ None, Some(plan)) => (plan, replaced),
            (None, None) => return,
        };
        self.is_advance_cancelled = false;
        self.stingers.detach();
        // It is taken first, so that it cannot be made to give way to the source.
        let pickup = self.mixer.take_pickup();

        if let Some(mut source) = self.mixer.lead.take() {
            let reach = source.playhead.reach(clock);
            let last = plan.at + if plan.reaches_marker { reach } else { -reach };
            self.announcer.finish(&source.playhead, last, &self.handle);
            if plan.trigger == Trigger::Filler {
                source.ring_out(plan.at);
                self.mixer.add(source, clock);
            } else {
                // A filler is no place to return to; the clip that it led to stands in.
                let way_on = replaced.filter(|replaced| replaced.trigger == Trigger::Filler);
                self.update_hold(&plan, way_on.map(|way| way.destination).or(source.stream));
                plan.left = Some(self.leave(source, &plan, due, clock));
            }
        }

        let is_filler = plan.entry().0 != plan.destination;
        if let Some(voice) = pickup {
            let lead = &self.mixer.set_lead(voice, due, clock).playhead;
            self.announcer = Announcer::entering(lead, 0.0, clock);
            self.announcer.find_marker(lead, lead.position(), clock);
        } else {
            self.enter(&plan, due, clock);
        }
        if is_filler {
            self.plan_way_on(plan);
        } else {
            self.plan_advance(plan.filler, clock);
        }
    }

    /// Plans the rest of a switch whose filler leads.
    pub(super) fn plan_way_on(&mut self, plan: Plan) {
        let destination = self.mixer.pool.first(plan.destination);
        self.awaits_instance = false;
        self.automatic = Some(match &self.mixer.lead {
            Some(filler) => plan.after(filler.playhead.timing(), destination),
            None => Plan {
                trigger: Trigger::Filler,
                pickup: None,
                ..plan
            },
        });
    }

    fn enter(&mut self, plan: &Plan, due: Time, clock: &Clock) {
        let (stream, fade) = plan.entry();
        let Some(timing) = self.mixer.pool.first(stream).map(|it| it.timing()) else {
            return;
        };
        let cue = if plan.pickup.is_some() {
            // The pickup found no instance that was free, or had to make way.
            Cue::new(due, timing.pickup)
        } else if stream == plan.destination {
            plan.cue(due, timing, self.mixer.previous_position(stream), clock)
        } else {
            Cue::new(due, 0.0)
        };
        self.lead_with(stream, cue, fade, clock);
    }

    pub(super) fn lead_with(
        &mut self,
        stream: StreamId,
        cue: Cue,
        fade: Option<Ramp>,
        clock: &Clock,
    ) {
        if let Some(mut voice) = self.mixer.start(stream, cue, clock) {
            if let Some(ramp) = fade {
                voice.fade_in(ramp);
            }
            let lead = self.mixer.set_lead(voice, cue.time, clock);
            self.announcer = Announcer::entering(&lead.playhead, 0.0, clock);
        }
    }

    fn update_hold(&mut self, plan: &Plan, source: Option<StreamId>) {
        if matches!(plan.trigger, Trigger::Return | Trigger::ReturnRequest) {
            self.held = None;
        }
        if plan.hold_source && source != Some(plan.destination) {
            self.held = source;
        }
    }

    fn leave(&mut self, mut source: Voice, plan: &Plan, due: Time, clock: &Clock) -> Departure {
        let playhead = &source.playhead;
        let departure = Departure {
            cue: playhead.cue(due, clock),
            beats: playhead
                .timing()
                .beat_at(playhead.grid_position_at(due, clock)),
        };
        match plan.fade_out.clone() {
            Some(ramp) => source.fade_out(ramp, clock.pace()),
            None => source.ring_out(plan.source_end),
        }
        self.mixer.add(source, clock);
        departure
    }
}
