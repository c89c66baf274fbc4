//! Phrases that wait for a point of the current clip, and then play once over the music.

use std::sync::atomic::Ordering::AcqRel;

use super::clock::{Clock, Time};
use super::playhead::Cue;
use super::voice::Voice;
use super::voice_mixer::VoiceMixer;
use super::{ClipInstance, FromTime, InteractiveHandle, MAX_STINGERS};
use crate::realtime::Shared;

pub struct Stinger {
    pub instance: Shared<ClipInstance>,
    pub from_time: FromTime,
    pub volume: f32,
}

struct Waiting {
    stinger: Stinger,
    due: Time,
    /// The travel that `due` follows, until the music leaves that clip.
    travel: Option<f64>,
}

pub struct Stingers {
    waiting: Vec<Waiting>,
    handle: Shared<InteractiveHandle>,
}

impl Stingers {
    pub fn new(handle: Shared<InteractiveHandle>) -> Self {
        Self {
            waiting: Vec::with_capacity(MAX_STINGERS),
            handle,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn clear(&mut self) {
        let count = self.waiting.drain(..).count();
        self.handle.waiting_stingers.fetch_sub(count, AcqRel);
    }

    /// The handle's count leaves room for it.
    pub fn add(&mut self, stinger: Stinger, lead: Option<&Voice>, clock: &Clock) {
        let mut waiting = Waiting {
            stinger,
            due: clock.now(),
            travel: None,
        };
        waiting.plan(lead, clock);
        self.waiting.push(waiting);
    }

    /// Times them anew, from where the lead is now.
    pub fn replan(&mut self, lead: Option<&Voice>, clock: &Clock) {
        self.waiting.iter_mut().for_each(|it| it.plan(lead, clock));
    }

    /// Lets them keep their moments when the lead changes.
    pub fn detach(&mut self) {
        self.waiting.iter_mut().for_each(|it| it.travel = None);
    }

    /// Starts those that are due, and returns the frames until the next one.
    pub fn start_due(&mut self, mixer: &mut VoiceMixer, clock: &Clock) -> usize {
        if let Some(lead) = &mixer.lead {
            for waiting in &mut self.waiting {
                let due = waiting.travel.map(|travel| lead.playhead.time_of(travel));
                waiting.due = due.unwrap_or(waiting.due);
            }
        }
        for Waiting { stinger, due, .. } in
            self.waiting.extract_if(.., |it| clock.has_reached(it.due))
        {
            self.handle.waiting_stingers.fetch_sub(1, AcqRel);
            let end = stinger.instance.timing().end;
            let mut voice = Voice::start(stinger.instance, Cue::new(due, 0.0), clock);
            voice.volume = stinger.volume;
            if end > 0.0 {
                voice.ring_out(end);
            }
            mixer.add(voice, clock);
        }
        let next = self.waiting.iter().map(|waiting| waiting.due).min();
        next.map_or(usize::MAX, |due| match &mixer.lead {
            Some(lead) => lead.playhead.frames_before(due, clock),
            None => clock.frames_until(due),
        })
    }
}

impl Waiting {
    fn plan(&mut self, lead: Option<&Voice>, clock: &Clock) {
        (self.due, self.travel) = (clock.now(), None);
        if let Some(Voice { playhead, .. }) = lead {
            let wait = playhead.wait(self.stinger.from_time, None, 0.0, clock);
            let travel = playhead.travel(clock) + wait;
            (self.due, self.travel) = (playhead.time_of(travel), Some(travel));
        }
    }
}
