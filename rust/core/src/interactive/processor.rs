use std::sync::atomic::Ordering::Relaxed;

use super::InteractiveHandle;
use super::clock::Clock;
use super::scheduler::Scheduler;
use super::trace::Trace;
use crate::playback::{Frame, Pace, Source, Transport};
use crate::realtime::Shared;

/// The mixing thread's side of one playback of interactive music.
///
/// It cuts each block into spans that end where something happens, so a switch lands on its own
/// frame whatever the size of the blocks.
pub struct InteractiveProcessor {
    handle: Shared<InteractiveHandle>,
    clock: Clock,
    scheduler: Scheduler,
    trace: Trace,
}

impl InteractiveProcessor {
    /// A transport that plays the pool of `handle`, and takes its requests.
    pub fn transport(handle: Shared<InteractiveHandle>) -> Transport {
        let processor = Self {
            clock: Clock::new(Pace::new(44_100, 1.0)),
            scheduler: Scheduler::new(handle.clone()),
            trace: Trace::new(handle.history().clone()),
            handle: handle.clone(),
        };
        Transport::new(processor).on_start(move || handle.note_start())
    }

    fn set_pace(&mut self, pace: Pace) {
        let scale = pace.tempo_scale() * self.handle.tempo_scale();
        self.clock.set_pace(pace.with_tempo_scale(scale));
    }

    fn take_edits(&mut self) {
        if !self.handle.pool.holds(Some(&self.scheduler.mixer.pool))
            && let Some(pool) = self.handle.pool.get()
        {
            self.scheduler.set_pool(pool, &self.clock);
        }
    }

    /// Returns whether there was a state to go on from.
    fn take_state(&mut self) -> bool {
        let state = self.handle.restored.get();
        // A state may name a clip whose instance was only just made.
        self.take_edits();
        if let Some(state) = &state {
            self.scheduler.restore(state, &self.clock);
            self.publish();
            // A newer state stays for the seek that comes with it.
            if self.handle.restored.holds(Some(state)) {
                self.handle.restored.replace(None);
            }
        }
        state.is_some()
    }

    fn take_requests(&mut self) {
        // A request may name a clip that was only just added, so it is read before the edits.
        let requests = self.handle.take_requests();
        self.take_edits();
        if let Some(requests) = requests {
            if requests.cancel_requested || requests.cancel_any {
                self.scheduler.cancel(requests.cancel_any, &self.clock);
            }
            if let Some((destination, trigger)) = requests.switch {
                // A switch that is due on this very frame is past replacing.
                self.scheduler.prepare(&self.clock);
                self.scheduler.request(destination, trigger, &self.clock);
            }
        }
        for stinger in self.handle.stingers.drain() {
            self.scheduler.add_stinger(stinger, &self.clock);
        }
    }

    fn mix_span(&mut self, out: &mut [Frame]) -> usize {
        let from = self.position();
        let heard = self.scheduler.mixer.mix(out, &self.clock);
        self.clock.advance(out.len());
        if !out.is_empty() {
            let playhead = self.scheduler.mixer.lead.as_ref().map(|it| &it.playhead);
            let step = playhead.map_or(0.0, |it| it.seconds_per_frame(&self.clock));
            let loop_start = playhead.and_then(|it| it.timing().extent.loop_start());
            let way = [from, self.position()];
            self.trace
                .add(out.len(), way, step, loop_start.unwrap_or(0.0));
        }
        self.scheduler.follow_lead(&self.clock);
        heard
    }

    fn publish(&mut self) {
        let status = self.scheduler.status(&self.clock);
        self.handle
            .status
            .store(status, self.scheduler.mixer.stops());
        self.trace.publish();
    }
}

impl Source for InteractiveProcessor {
    fn start(&mut self, seconds: f64, pace: Pace) {
        self.set_pace(pace);
        self.trace.restart();
        self.scheduler.close();
        let opening = self.handle.opening();
        if !self.take_state() {
            self.scheduler.open(opening, seconds, &self.clock);
            self.publish();
        }
    }

    fn seek(&mut self, seconds: f64, pace: Pace) {
        self.set_pace(pace);
        if !self.take_state() {
            self.scheduler.seek(seconds, &self.clock);
        }
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        self.set_pace(pace);
        self.take_requests();

        let mut done = 0;
        while done < out.len() && !self.scheduler.has_ended() {
            let frames = self.scheduler.prepare(&self.clock).min(out.len() - done);
            let heard = self.mix_span(&mut out[done..done + frames]);
            done += if self.scheduler.has_ended() {
                heard
            } else {
                frames
            };
        }
        if done < out.len() {
            self.scheduler.tell_last_markers(&self.clock);
            self.handle.has_ended.store(true, Relaxed);
        }
        self.publish();
        done
    }

    /// The position in the current clip.
    fn position(&self) -> f64 {
        let lead = self.scheduler.mixer.lead.as_ref();
        lead.map_or(0.0, |lead| lead.playhead.position())
    }

    /// The loops of the current clip.
    fn loop_count(&self) -> u32 {
        let lead = self.scheduler.mixer.lead.as_ref();
        lead.map_or(0, |lead| lead.playhead.instance.transport.loop_count())
    }
}
