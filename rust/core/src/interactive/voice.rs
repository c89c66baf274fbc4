use super::clock::Clock;
use super::playhead::{Cue, Playhead};
use super::{ClipInstance, Ending, StreamId};
use crate::dsp::{Curve, Fader};
use crate::playback::{Frame, Pace, SILENCE};
use crate::realtime::Shared;

/// A sound that rings on for this many seconds past its length was wrong about it, and is cut.
const LONGEST_TAIL: f64 = 10.0;

/// The length of the ramp that keeps a cut from clicking, in seconds of output.
const CUT_SECONDS: f64 = 0.001;

/// The length and the shape of a fade.
#[derive(Clone)]
pub struct Ramp {
    /// The time between silence and full gain.
    pub seconds: f64,
    pub curve: Curve,
    /// The clip whose seconds those are, so that the fade follows its tempo scale. Without one,
    /// they are the music's.
    pub timed_by: Option<Shared<ClipInstance>>,
}

impl Ramp {
    pub fn cut(pace: Pace) -> Self {
        Self {
            seconds: CUT_SECONDS * pace.speed(),
            curve: Curve::Linear,
            timed_by: None,
        }
    }
}

/// An instance at work: a clip or a stinger that has been started.
pub struct Voice {
    /// The clip's sound; a stinger has none.
    pub stream: Option<StreamId>,
    pub playhead: Playhead,
    pub volume: f32,
    /// Whether it plays the pickup of the pending switch.
    pub is_pickup: bool,
    /// The fade with which that pickup came in.
    pub entry_ramp: Option<Ramp>,
    /// After a mix in which a script made its song jump, the seconds since the landing.
    pub jumped: Option<f64>,
    fader: Fader,
    fade_timed_by: Option<Shared<ClipInstance>>,
    /// The travel at which it is cut.
    cut_at: Option<f64>,
    sounding: bool,
}

impl Voice {
    /// Starts at full gain.
    pub fn start(instance: Shared<ClipInstance>, cue: Cue, clock: &Clock) -> Self {
        Self {
            stream: None,
            playhead: Playhead::start(instance, cue, clock),
            volume: 1.0,
            is_pickup: false,
            entry_ramp: None,
            jumped: None,
            fader: Fader::steady(1.0),
            fade_timed_by: None,
            cut_at: None,
            sounding: true,
        }
    }

    /// Goes on from `position`, even if the sound had ended.
    pub fn jump(&mut self, position: f64, clock: &Clock) {
        let cue = Cue::new(clock.now(), position);
        let instance = self.playhead.instance.clone();
        self.playhead = Playhead::start(instance, cue, clock);
        self.sounding = true;
    }

    pub fn plays(&self, instance: &ClipInstance) -> bool {
        self.playhead.instance.transport.same(&instance.transport)
    }

    pub fn is_sounding(&self) -> bool {
        self.sounding
    }

    pub fn gain(&self) -> f32 {
        self.fader.gain()
    }

    /// Whether it has faded out.
    pub fn has_left(&self) -> bool {
        self.fader.is_steady() && self.fader.target() == 0.0
    }

    /// Rises from silence.
    pub fn fade_in(&mut self, ramp: Ramp) {
        self.fader = Fader::steady(0.0);
        self.fader.fade_to(1.0, ramp.seconds, ramp.curve);
        self.fade_timed_by = ramp.timed_by;
    }

    /// Falls to silence from the present gain, as steeply as from full gain, and no faster than a cut.
    pub fn fade_out(&mut self, ramp: Ramp, pace: Pace) {
        self.fade_timed_by = ramp.timed_by;
        let seconds = ramp
            .seconds
            .max(Ramp::cut(pace).seconds * self.fade_rate(pace));
        let share = f64::from(ramp.curve.level_of(self.gain()));
        self.fader.fade_to(0.0, seconds * share, ramp.curve);
    }

    pub fn cut(&mut self, pace: Pace) {
        self.fade_out(Ramp::cut(pace), pace);
    }

    /// Lets the sound finish by itself. One that never would is cut at the travel `end`.
    pub fn ring_out(&mut self, end: f64) {
        let extent = self.playhead.timing().extent;
        self.cut_at = Some(if extent.loops() || extent.length <= 0.0 {
            end
        } else {
            extent.length + LONGEST_TAIL
        });
    }

    /// Carries out what is due, and returns the most frames that the next mix may have.
    pub fn prepare(&mut self, clock: &Clock) -> usize {
        self.playhead.follow_tempo(clock);
        let cut = self.cut_at.map(|travel| self.playhead.time_of(travel));
        if cut.is_some_and(|time| clock.has_reached(time)) {
            self.cut_at = None;
            self.cut(clock.pace());
        }
        let cut = self.cut_at.and(cut).map(|time| clock.frames_until(time));
        let fade = self.fader.frames_left(self.fade_step(clock.pace()));
        cut.into_iter().chain(fade).min().unwrap_or(usize::MAX)
    }

    /// Overwrites `out` and returns the number of frames before the sound's end.
    pub fn mix(&mut self, out: &mut [Frame], clock: &Clock) -> usize {
        let (instance, extent) = (&self.playhead.instance, self.playhead.timing().extent);
        // A recording is held to the clock, so that the next one follows without gap or overlap.
        let room = match extent.ending {
            _ if !self.sounding || self.has_left() => 0,
            Ending::Sharp => clock.frames_until(self.playhead.time_of(extent.length)),
            _ => usize::MAX,
        };
        let (heard, rest) = out.split_at_mut(room.min(out.len()));
        rest.fill(SILENCE);
        let count = match heard {
            [] => 0,
            _ => instance.transport.mix(heard, instance.pace(clock.pace())),
        };
        self.fader.apply(out, self.fade_step(clock.pace()));
        if self.volume != 1.0 {
            let samples = out.as_flattened_mut().iter_mut();
            samples.for_each(|sample| *sample *= self.volume);
        }

        let mut later = *clock;
        later.advance(out.len());
        self.jumped = self.playhead.advance(out.len(), &later);
        if count < out.len() || count == room || self.has_left() {
            self.stop();
        }
        count
    }

    pub fn stop(&mut self) {
        if std::mem::take(&mut self.sounding) {
            self.playhead.instance.transport.stop();
        }
    }

    fn fade_rate(&self, pace: Pace) -> f64 {
        self.fade_timed_by.as_ref().map_or(1.0, |it| it.rate(pace))
    }

    fn fade_step(&self, pace: Pace) -> f64 {
        pace.seconds_per_frame() * self.fade_rate(pace)
    }
}
