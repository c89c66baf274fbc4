use super::clock::{Clock, Time};
use super::timing::SLIVER;
use super::{FromTime, Timing};
use crate::playback::Deck;

/// Where and when a sound begins.
#[derive(Clone, Copy, Debug)]
pub struct Cue {
    /// The moment, which lies within half a frame of the next frame.
    pub time: Time,
    /// The position in the sound at that moment.
    pub position: f64,
    /// The skew to take over from another playhead, which keeps the two sounds in phase.
    pub skew: Option<f64>,
}

impl Cue {
    pub fn new(time: Time, position: f64) -> Self {
        Self {
            time,
            position,
            skew: None,
        }
    }
}

/// The place of a voice on its clip's grid of beats.
#[derive(Clone, Copy, Debug)]
pub struct Playhead {
    pub timing: Timing,
    /// When the position was 0, leaving loops aside.
    origin: Time,
    /// How far the grid is ahead of the sound, which had to start on a whole frame. Carrying this
    /// from clip to clip keeps rounding from adding up.
    skew: f64,
    position: f64,
}

impl Playhead {
    /// Starts `deck` at `cue`.
    pub fn start(deck: &Deck, timing: Timing, cue: Cue, clock: &Clock) -> Self {
        let late = (clock.now() - cue.time).seconds();
        let mut playhead = Self {
            timing,
            origin: cue.time - Time::from_seconds(cue.position),
            skew: cue.skew.unwrap_or(late),
            position: 0.0,
        };
        deck.start(timing.extent.wrap(cue.position + (late - playhead.skew)).1);
        playhead.update(deck, clock);
        playhead
    }

    /// Catches up with the clock.
    pub fn update(&mut self, deck: &Deck, clock: &Clock) {
        // Only the sound knows the very frame on which it loops.
        let unwrapped = if self.timing.follows_loop() && deck.is_playing() {
            deck.position() + self.skew
        } else {
            (clock.now() - self.origin).seconds()
        };
        let reach = clock.reach_seconds();
        self.position = match self.timing.cycle() {
            Some(cycle) if unwrapped + reach >= cycle.length => {
                cycle.wrap(unwrapped + reach).1 - reach
            }
            _ => unwrapped,
        };
    }

    /// The position at the next frame. At the very start it may be a part of a frame below 0.
    pub fn position(&self) -> f64 {
        self.position
    }

    /// A cue for another sound to go on from here, at the `time` that the clock has just reached.
    pub fn cue(&self, time: Time, clock: &Clock) -> Cue {
        Cue {
            time,
            position: (self.position + (time - clock.now()).seconds()).max(0.0),
            skew: Some(self.skew),
        }
    }

    /// When a sound that does not loop reaches its length.
    pub fn time_of_length(&self) -> Time {
        self.origin + Time::from_seconds(self.timing.extent.length)
    }

    /// The seconds until `when`. A beat or bar on the next frame is too late to catch.
    pub fn wait(&self, when: FromTime, clock: &Clock) -> f64 {
        let Self { timing, .. } = self;
        let reached = self.position + clock.reach_seconds();
        let next = |unit: Option<f64>| unit.map(|unit| timing.next_multiple(unit, reached));
        let point = match when {
            FromTime::Immediate => None,
            FromTime::NextBeat => next(timing.tempo.beat()),
            FromTime::NextBar => next(timing.tempo.bar()),
            FromTime::End => Some(timing.pass_end(reached)),
        };
        point.map_or(0.0, |point| (point - self.position).max(0.0))
    }

    /// The number of the beat that the next frame lies in.
    pub fn beat(&self, clock: &Clock) -> Option<u32> {
        let reached = self.position + clock.reach_seconds();
        Some((reached / self.timing.tempo.beat()?) as u32)
    }

    /// When to announce the next beat; if `from_here`, that may be a beat on the next frame.
    ///
    /// It is a moment after the beat, when a loop that falls on it has surely been taken.
    pub fn next_announcement(&self, from_here: bool, clock: &Clock) -> Option<Time> {
        let beat = self.timing.tempo.beat()?;
        // A clip that resumes after a cut has missed its beat by the cut's ramp.
        let is_on_beat = (self.position + clock.reach_seconds()).rem_euclid(beat) < 2.0 * SLIVER;
        let wait = if from_here && is_on_beat {
            0.0
        } else {
            self.wait(FromTime::NextBeat, clock)
        };
        Some(clock.after(wait + SLIVER + 2.0 * clock.pace().seconds_per_frame()))
    }
}
