//! Where a voice is in its clip.
//!
//! A playhead's *travel* is its position if no loop were taken, so it only grows. Whatever waits
//! for a point of a clip holds that point's travel, and so follows each change of the tempo scale.

use super::clock::{Clock, Time};
use super::timing::Unit;
use super::{ClipInstance, Extent, FromTime, SLIVER, Timing};
use crate::music::ROUNDING;
use crate::realtime::Shared;

/// A song whose advance differs from the clock's by fewer seconds than this is in step with it.
const NOISE: f64 = 1e-7;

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

pub struct Playhead {
    pub instance: Shared<ClipInstance>,
    /// A moment, and the travel then.
    anchor: (Time, f64),
    /// The clip's seconds in each second of the music.
    rate: f64,
    /// A song renders a little ahead, and goes on at its earlier rate for so long.
    earlier_rate: f64,
    /// How far the grid is ahead of the sound, which had to start on a whole frame. Carrying this
    /// from clip to clip keeps rounding from adding up.
    skew: f64,
    /// What the grid adds to the transport's count of loops.
    loop_offset: f64,
    /// The place on the grid, which may run on through a short loop.
    position: f64,
    /// The transport's position after the last mix, leaving its loops aside.
    sound_travel: f64,
}

impl Playhead {
    /// Starts `instance` at `cue`.
    pub fn start(instance: Shared<ClipInstance>, cue: Cue, clock: &Clock) -> Self {
        let rate = instance.rate(clock.pace());
        let late = (clock.now() - cue.time).seconds() * rate;
        let skew = cue.skew.unwrap_or(late);
        let (loops, from) = instance.timing().extent.wrap(cue.position + (late - skew));
        instance.transport.start(from);
        let mut playhead = Self {
            instance,
            anchor: (cue.time, cue.position),
            rate,
            earlier_rate: rate,
            skew,
            loop_offset: loops.into(),
            position: 0.0,
            sound_travel: from,
        };
        playhead.update(clock);
        playhead
    }

    pub fn timing(&self) -> &Timing {
        self.instance.timing()
    }

    /// The clip's seconds in each frame.
    pub fn seconds_per_frame(&self, clock: &Clock) -> f64 {
        clock.pace().seconds_per_frame() * self.rate
    }

    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// The travel at the next frame.
    pub fn travel(&self, clock: &Clock) -> f64 {
        self.anchor.1 + (clock.now() - self.anchor.0).seconds() * self.rate
    }

    /// When `travel` is reached, unless the tempo scale changes.
    pub fn time_of(&self, travel: f64) -> Time {
        self.anchor.0 + Time::from_seconds((travel - self.anchor.1) / self.rate)
    }

    /// The most frames that may be mixed without passing `time`, which [`Self::time_of`] gave.
    pub fn frames_before(&self, time: Time, clock: &Clock) -> usize {
        let frames = clock.frames_until(time);
        if self.earlier_rate > self.rate && frames > 1 {
            ((frames as f64 * self.rate / self.earlier_rate) as usize).max(1)
        } else {
            frames
        }
    }

    /// Takes up the song's tempo scale as it is now.
    pub fn follow_tempo(&mut self, clock: &Clock) {
        let rate = self.instance.rate(clock.pace());
        if rate != self.rate {
            self.anchor = (clock.now(), self.travel(clock));
            (self.earlier_rate, self.rate) = (self.rate, rate);
        }
    }

    /// Catches up with a mix of `frames` frames, after which `clock` stands. If a script has made
    /// the song jump, this returns the seconds of the clip since the landing.
    pub fn advance(&mut self, frames: usize, clock: &Clock) -> Option<f64> {
        let is_song = self.instance.song.is_some();
        let jump = is_song.then(|| self.follow_song(frames, clock)).flatten();
        self.update(clock);
        jump
    }

    fn follow_song(&mut self, frames: usize, clock: &Clock) -> Option<f64> {
        let (transport, timing) = (&self.instance.transport, self.instance.timing());
        let (loops, position) = (transport.loop_count(), transport.position());
        let sound_travel = timing.extent.unwrap(loops, position);
        let moved = sound_travel - std::mem::replace(&mut self.sound_travel, sound_travel);
        let seconds = frames as f64 * clock.pace().seconds_per_frame();
        let error = moved - seconds * self.rate;
        // A song's position stands still while its tails ring.
        let is_over = !timing.extent.loops() && position + ROUNDING >= timing.extent.length;
        if error.abs() < NOISE || is_over || !transport.is_playing() {
            return None;
        }
        let fastest = (self.rate.max(self.earlier_rate)).max(self.instance.rate(clock.pace()));
        if (-SLIVER..=seconds * fastest + SLIVER).contains(&moved) {
            self.anchor = (clock.now(), self.travel(clock) + error);
            return None;
        }
        self.anchor = (clock.now(), position + self.skew);
        self.loop_offset = -f64::from(loops);
        // The landing lies within the mix. If a marker does too, that is where a script aimed.
        let most = seconds * self.rate;
        let passed = &timing.timeline().markers()[..timing.markers_before(position + NOISE)];
        Some(
            passed
                .last()
                .map_or(most, |it| (position - it.time).min(most)),
        )
    }

    /// Plays on with the instance's new timing.
    pub fn replace_instance(&mut self, instance: Shared<ClipInstance>, clock: &Clock) {
        let (transport, extent) = (&instance.transport, instance.timing().extent);
        self.sound_travel = extent.unwrap(transport.loop_count(), transport.position());
        if extent != self.timing().extent {
            self.anchor = (clock.now(), self.position());
        }
        self.instance = instance;
        self.update(clock);
    }

    fn update(&mut self, clock: &Clock) {
        let (transport, timing) = (&self.instance.transport, self.instance.timing());
        // Only the sound knows the very frame on which it loops.
        let per_loop = if timing.follows_loop {
            Some(0.0)
        } else {
            timing.loop_in_beats
        };
        let unwrapped = match per_loop.filter(|_| transport.is_playing()) {
            Some(seconds) => {
                let loops = f64::from(transport.loop_count()) + self.loop_offset;
                transport.position() + self.skew + loops * seconds
            }
            None => self.travel(clock),
        };
        let reach = self.reach(clock);
        self.position = match timing.cycle {
            Some(cycle) if unwrapped + reach >= cycle.length => {
                cycle.wrap(unwrapped + reach).1 - reach
            }
            _ => unwrapped,
        };
    }

    /// Points less than so many of the clip's seconds ahead belong to the next frame.
    pub fn reach(&self, clock: &Clock) -> f64 {
        clock.reach_seconds() * self.rate
    }

    /// The position in the clip at the next frame.
    pub fn position(&self) -> f64 {
        self.within_clip(self.position)
    }

    /// The place on the grid of beats at the next frame.
    pub fn grid_position(&self) -> f64 {
        self.position
    }

    /// The beats or bars up to the next frame. One that belongs to that frame counts whole.
    pub fn count(&self, unit: Unit, clock: &Clock) -> Option<f64> {
        let reached = self.position + self.reach(clock);
        let whole = self.timing().count_at(unit, reached)?.floor();
        Some(self.timing().count_at(unit, self.position)?.max(whole))
    }

    fn within_clip(&self, position: f64) -> f64 {
        let timing = self.timing();
        let extent = timing.extent;
        let wrapped = match (timing.loop_in_beats, extent.loop_start()) {
            _ if timing.follows_loop => position,
            (Some(period), Some(start)) => {
                let length = start + period;
                Extent { length, ..extent }.wrap(position).1
            }
            _ => extent.wrap(position).1,
        };
        wrapped.max(0.0)
    }

    /// The place on the grid at the `time` that the clock has just reached.
    pub fn grid_position_at(&self, time: Time, clock: &Clock) -> f64 {
        self.position + (time - clock.now()).seconds() * self.rate
    }

    /// A cue for another sound to go on from here, at the `time` that the clock has just reached.
    pub fn cue(&self, time: Time, clock: &Clock) -> Cue {
        let position = self.grid_position_at(time, clock);
        Cue {
            time,
            position: match self.timing().cycle {
                Some(_) => position.max(0.0),
                None => self.within_clip(position),
            },
            skew: Some(self.skew),
        }
    }

    /// The clip's seconds until `when`. A point on the next frame is too late to catch, and so is
    /// a beat or a bar less than `notice` ahead. With a `marker`, only those of that name count.
    pub fn wait(&self, when: FromTime, marker: Option<&str>, notice: f64, clock: &Clock) -> f64 {
        let (timing, reach) = (self.timing(), self.reach(clock));
        let next = |unit| timing.next(unit, self.position + reach.max(notice - reach));
        let end = || timing.pass_end(self.position + reach);
        let point = match when {
            FromTime::Immediate => None,
            FromTime::NextBeat => next(Unit::Beat),
            FromTime::NextBar => next(Unit::Bar),
            FromTime::End => Some(end()),
            FromTime::NextMarker => {
                let first = timing.markers_before(self.position() + reach);
                let found = timing.find_marker(first, marker);
                Some(found.map_or_else(end, |(_, time)| time + (self.position - self.position())))
            }
        };
        point.map_or(notice, |point| (point - self.position).max(0.0))
    }
}
