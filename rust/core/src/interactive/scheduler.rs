use super::clock::{Clock, Time};
use super::conductor::Conductor;
use super::handle::Stinger;
use super::playhead::Cue;
use super::voice::Voice;
use super::{FromTime, Handle, MAX_STINGERS};
use crate::playback::{Frame, Pace, Source};
use crate::realtime::Shared;

/// The processor of interactive music.
///
/// It cuts each block into spans that end where something happens, so a switch lands on its own
/// frame whatever the size of the blocks.
pub struct Scheduler {
    handle: Shared<Handle>,
    clock: Clock,
    conductor: Conductor,
    /// Stingers that wait for their frame.
    stingers: Vec<(Time, Stinger)>,
}

impl Scheduler {
    /// Plays the cast of `handle`, and takes its requests.
    pub fn new(handle: Shared<Handle>) -> Self {
        Self {
            clock: Clock::new(Pace::new(44_100, 1.0)),
            conductor: Conductor::new(handle.clone()),
            stingers: Vec::with_capacity(MAX_STINGERS),
            handle,
        }
    }

    fn take_edits(&mut self) {
        if !self.handle.cast.holds(Some(&self.conductor.ensemble.cast))
            && let Some(cast) = self.handle.cast.get()
        {
            self.conductor.recast(cast, &self.clock);
        }
    }

    fn take_requests(&mut self) {
        // A request may name a clip that was only just added, so it is read before the edits.
        let requests = self.handle.take_requests();
        self.take_edits();
        let Some(requests) = requests else { return };
        if requests.cancel_requested || requests.cancel_any {
            self.conductor.cancel(requests.cancel_any, &self.clock);
        }
        if let Some(destination) = requests.switch {
            // A switch that is due on this very frame is past replacing.
            self.conductor.prepare(&self.clock);
            self.conductor.request(destination, &self.clock);
        }
    }

    fn take_stingers(&mut self) {
        while self.stingers.len() < MAX_STINGERS
            && let Some(stinger) = self.handle.stingers.pop()
        {
            self.conductor.prepare(&self.clock);
            self.stingers.push((self.next(stinger.from_time), stinger));
        }
    }

    /// When the current clip reaches `point`.
    fn next(&self, point: FromTime) -> Time {
        let lead = self.conductor.ensemble.lead.as_ref();
        let wait = lead.map(|lead| lead.playhead.wait(point, &self.clock));
        self.clock.after(wait.unwrap_or(0.0))
    }

    /// Starts the stingers that are due, and returns the frames until the next one.
    fn start_stingers(&mut self) -> usize {
        let clock = &self.clock;
        for (due, stinger) in self.stingers.extract_if(.., |it| clock.has_reached(it.0)) {
            let timing = stinger.performer.timing;
            let mut voice = Voice::start(stinger.performer, timing, Cue::new(due, 0.0), clock);
            voice.volume = stinger.volume;
            if timing.end() > 0.0 {
                voice.ring_out(due + Time::from_seconds(timing.end()));
            }
            self.conductor.ensemble.add(voice, clock);
        }
        let next = self.stingers.iter().map(|waiting| waiting.0).min();
        next.map_or(usize::MAX, |due| clock.frames_until(due))
    }

    fn has_ended(&self) -> bool {
        self.conductor.ensemble.is_silent()
            && self.conductor.pending().is_none()
            && self.stingers.is_empty()
    }
}

impl Source for Scheduler {
    fn start(&mut self, seconds: f64, pace: Pace) {
        self.clock.set_pace(pace);
        self.stingers.clear();
        self.conductor.close();
        self.take_edits();
        self.conductor.open(seconds, &self.clock);
        self.handle.publish(self.conductor.status(&self.clock));
    }

    fn seek(&mut self, seconds: f64, pace: Pace) {
        self.clock.set_pace(pace);
        self.conductor.seek(seconds, &self.clock);
        for index in 0..self.stingers.len() {
            self.stingers[index].0 = self.next(self.stingers[index].1.from_time);
        }
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        self.clock.set_pace(pace);
        self.take_requests();
        self.take_stingers();

        let mut done = 0;
        while done < out.len() && !self.has_ended() {
            let most = self.start_stingers();
            let most = self.conductor.prepare(&self.clock).min(most);
            let span = &mut out[done..];
            let frames = most.min(span.len());
            let heard = self
                .conductor
                .ensemble
                .mix(&mut span[..frames], &self.clock);
            self.clock.advance(frames);
            done += if self.has_ended() { heard } else { frames };
        }
        self.handle.publish(self.conductor.status(&self.clock));
        done
    }

    /// The position in the current clip.
    fn position(&self) -> f64 {
        let lead = self.conductor.ensemble.lead.as_ref();
        lead.map_or(0.0, |lead| lead.playhead.position())
    }

    /// The loops of the current clip.
    fn loop_count(&self) -> u32 {
        let lead = self.conductor.ensemble.lead.as_ref();
        lead.map_or(0, |lead| lead.performer.transport.loop_count())
    }
}
