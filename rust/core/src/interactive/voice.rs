use super::clock::{Clock, Time};
use super::fade::{Fade, Ramp};
use super::playhead::{Cue, Playhead};
use super::{Ending, Performer, StreamId, Timing};
use crate::playback::{Frame, Pace, SILENCE};

/// A sound that rings on for this many seconds past its length was wrong about it, and is cut.
const LONGEST_TAIL: f64 = 10.0;

/// A performer at work: a clip or a stinger that has been started.
pub struct Voice {
    pub performer: Performer,
    /// The clip's sound; a stinger has none.
    pub stream: Option<StreamId>,
    pub playhead: Playhead,
    pub fade: Fade,
    pub volume: f32,
    cut_at: Option<Time>,
    sounding: bool,
}

impl Voice {
    /// Starts at full gain.
    pub fn start(performer: Performer, timing: Timing, cue: Cue, clock: &Clock) -> Self {
        Self {
            playhead: Playhead::start(&performer.transport, timing, cue, clock),
            performer,
            stream: None,
            fade: Fade::entering(None),
            volume: 1.0,
            cut_at: None,
            sounding: true,
        }
    }

    /// Goes on from `position`, even if the sound had ended.
    pub fn jump(&mut self, position: f64, clock: &Clock) {
        let cue = Cue::new(clock.now(), position);
        self.playhead =
            Playhead::start(&self.performer.transport, self.playhead.timing, cue, clock);
        self.sounding = true;
    }

    pub fn is_sounding(&self) -> bool {
        self.sounding
    }

    pub fn cut(&mut self, pace: Pace) {
        self.fade.leave(Ramp::cut(pace), pace);
    }

    /// Lets the sound finish by itself. One that never would is cut at `end`.
    pub fn ring_out(&mut self, end: Time) {
        let extent = self.playhead.timing.extent;
        self.cut_at = Some(if extent.loops() || extent.length <= 0.0 {
            end
        } else {
            self.playhead.time_of_length() + Time::from_seconds(LONGEST_TAIL)
        });
    }

    /// Carries out what is due, and returns the most frames that the next mix may have.
    pub fn prepare(&mut self, clock: &Clock) -> usize {
        if self.cut_at.take_if(|at| clock.has_reached(*at)).is_some() {
            self.cut(clock.pace());
        }
        let cut = self.cut_at.map(|at| clock.frames_until(at));
        let fade = self.fade.frames_left(clock.pace());
        cut.into_iter().chain(fade).min().unwrap_or(usize::MAX)
    }

    /// Overwrites `out` and returns the number of frames before the sound's end.
    pub fn mix(&mut self, out: &mut [Frame], clock: &Clock) -> usize {
        // A recording is held to the clock, so that the next one follows without gap or overlap.
        let room = match self.playhead.timing.extent.ending {
            _ if !self.sounding || self.fade.has_left() => 0,
            Ending::Sharp => clock.frames_until(self.playhead.time_of_length()),
            _ => usize::MAX,
        };
        let (heard, rest) = out.split_at_mut(room.min(out.len()));
        rest.fill(SILENCE);
        let count = match heard {
            [] => 0,
            _ => self.performer.transport.mix(heard, clock.pace()),
        };
        self.fade.apply(out, clock.pace());
        if self.volume != 1.0 {
            let samples = out.as_flattened_mut().iter_mut();
            samples.for_each(|sample| *sample *= self.volume);
        }

        let mut later = *clock;
        later.advance(out.len());
        self.playhead.update(&self.performer.transport, &later);
        if count < out.len() || count == room || self.fade.has_left() {
            self.stop();
        }
        count
    }

    pub fn stop(&mut self) {
        if std::mem::take(&mut self.sounding) {
            self.performer.transport.stop();
        }
    }
}
