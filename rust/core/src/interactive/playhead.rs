use super::clock::{Clock, Time};
use super::timing::SLIVER;
use super::{Ending, Extent, FromTime, Timing};
use crate::playback::Transport;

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
    /// The loops that the cue's position lay beyond.
    skipped_loops: u32,
    /// The place on the grid, which may run on through a short loop.
    position: f64,
}

impl Playhead {
    /// Starts `transport` at `cue`.
    pub fn start(transport: &Transport, timing: Timing, cue: Cue, clock: &Clock) -> Self {
        let late = (clock.now() - cue.time).seconds();
        let skew = cue.skew.unwrap_or(late);
        let (skipped_loops, from) = timing.extent.wrap(cue.position + (late - skew));
        let mut playhead = Self {
            timing,
            origin: cue.time - Time::from_seconds(cue.position),
            skew,
            skipped_loops,
            position: 0.0,
        };
        transport.start(from);
        playhead.update(transport, clock);
        playhead
    }

    /// Catches up with the clock.
    pub fn update(&mut self, transport: &Transport, clock: &Clock) {
        // Only the sound knows the very frame on which it loops.
        let per_loop = if self.timing.follows_loop() {
            Some(0.0)
        } else {
            self.timing.loop_in_beats()
        };
        let unwrapped = match per_loop.filter(|_| transport.is_playing()) {
            Some(seconds) => {
                let loops = f64::from(transport.loop_count()) + f64::from(self.skipped_loops);
                transport.position() + self.skew + loops * seconds
            }
            None => (clock.now() - self.origin).seconds(),
        };
        let reach = clock.reach_seconds();
        self.position = match self.timing.cycle() {
            Some(cycle) if unwrapped + reach >= cycle.length => {
                cycle.wrap(unwrapped + reach).1 - reach
            }
            _ => unwrapped,
        };
    }

    /// The position in the clip at the next frame.
    pub fn position(&self) -> f64 {
        self.within_clip(self.position)
    }

    /// The beats up to the `time` that the clock has just reached.
    pub fn beats_at(&self, time: Time, clock: &Clock) -> Option<f64> {
        let position = self.position + (time - clock.now()).seconds();
        Some(position.max(0.0) / self.timing.tempo.beat()?)
    }

    fn within_clip(&self, position: f64) -> f64 {
        let Timing { extent, .. } = self.timing;
        let wrapped = match (
            self.timing.cycle(),
            self.timing.loop_in_beats(),
            extent.ending,
        ) {
            (Some(_), ..) => position,
            (None, Some(period), Ending::Loop { start }) => {
                let length = start + period;
                Extent { length, ..extent }.wrap(position).1
            }
            _ => extent.wrap(position).1,
        };
        wrapped.max(0.0)
    }

    /// A cue for another sound to go on from here, at the `time` that the clock has just reached.
    pub fn cue(&self, time: Time, clock: &Clock) -> Cue {
        Cue {
            time,
            position: self.within_clip(self.position + (time - clock.now()).seconds()),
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
