//! Tells of the current clip's loops, beats, bars and markers as it passes them.

use super::clock::Clock;
use super::playhead::Playhead;
use super::timing::Unit;
use super::voice::Voice;
use super::{Event, InteractiveHandle, SLIVER};

const UNITS: [Unit; 2] = [Unit::Beat, Unit::Bar];

/// Each point is told a moment late, when a loop or a switch that falls on it has surely been taken.
#[derive(Default)]
pub struct Announcer {
    /// The travel of the next beat and of the next bar.
    next: [Option<f64>; 2],
    /// The index and the travel of the next marker.
    marker: Option<(usize, f64)>,
    told_loops: u32,
}

impl Announcer {
    /// Follows a clip that has just begun or jumped, `since` of its seconds ago.
    pub fn entering(playhead: &Playhead, since: f64, clock: &Clock) -> Self {
        let mut announcer = Self::passing(playhead, clock);
        announcer.find_marker(playhead, since + SLIVER, clock);
        let (timing, reached) = (playhead.timing(), playhead.grid_position());
        for (next, unit) in announcer.next.iter_mut().zip(UNITS) {
            // A clip that resumes after a cut has missed its beat by the cut's ramp.
            let last = playhead.count(unit, clock).map(f64::floor);
            if last.is_some_and(|it| reached - timing.time_of(unit, it) < since + 2.0 * SLIVER) {
                *next = Some(playhead.travel(clock));
            }
        }
        announcer
    }

    /// Follows a clip from the points after its next frame on.
    pub fn passing(playhead: &Playhead, clock: &Clock) -> Self {
        let mut announcer = Self {
            next: UNITS.map(|unit| next(playhead, unit, clock)),
            marker: None,
            told_loops: playhead.instance.transport.loop_count(),
        };
        announcer.find_marker(playhead, 0.0, clock);
        announcer
    }

    /// Goes on with the first marker that was passed at most `since` ago.
    pub fn find_marker(&mut self, playhead: &Playhead, since: f64, clock: &Clock) {
        let (timing, position) = (playhead.timing(), playhead.position());
        let found = timing.find_marker(timing.markers_before(position - since), None);
        self.marker = found.map(|(index, time)| (index, playhead.travel(clock) + time - position));
    }

    /// Tells what is due, and returns the frames until more is.
    pub fn tell(&mut self, lead: &Voice, handle: &InteractiveHandle, clock: &Clock) -> usize {
        let playhead = &lead.playhead;
        let delay = SLIVER + 2.0 * playhead.seconds_per_frame(clock);
        let due = |travel: f64| playhead.time_of(travel + delay);
        for (slot, unit) in self.next.iter_mut().zip(UNITS) {
            if slot.take_if(|it| clock.has_reached(due(*it))).is_some() && lead.is_sounding() {
                *slot = tell_count(playhead, unit, handle, clock);
            }
        }
        self.tell_markers(playhead, handle, |travel| clock.has_reached(due(travel)));
        let points = self.next.into_iter().chain([self.marker.map(|it| it.1)]);
        let first = points.flatten().min_by(f64::total_cmp);
        // Points may lie closer together than frames.
        first.map_or(usize::MAX, |travel| clock.frames_until(due(travel)).max(1))
    }

    /// Tells what is still untold of a clip that is left at `travel`.
    pub fn finish(&mut self, playhead: &Playhead, travel: f64, handle: &InteractiveHandle) {
        self.tell_markers(playhead, handle, |marker| marker < travel);
        *self = Self::default();
    }

    fn tell_markers(
        &mut self,
        playhead: &Playhead,
        handle: &InteractiveHandle,
        is_due: impl Fn(f64) -> bool,
    ) {
        let timing = playhead.timing();
        while let Some((index, travel)) = self.marker.filter(|marker| is_due(marker.1)) {
            handle.announce(Event::Marker((playhead.instance.clone(), index)));
            let passed = timing.timeline().markers()[index].time;
            let next = timing.find_marker(index + 1, None);
            self.marker = next.map(|(next, time)| {
                // A loop of a few frames must not hold up the mix with its markers.
                let least = if next > index { 0.0 } else { SLIVER };
                (next, travel + (time - passed).max(least))
            });
        }
    }

    pub fn tell_loops(&mut self, playhead: &Playhead, handle: &InteractiveHandle) {
        let transport = &playhead.instance.transport;
        let loops = transport.loop_count();
        if loops > self.told_loops
            && let Some(time) = playhead.timing().extent.loop_start()
            && playhead.timing().follows_loop
        {
            let loops = loops - u32::from(transport.position() - time < SLIVER);
            for count in self.told_loops + 1..=loops {
                handle.announce(Event::Looped { count, time });
            }
            self.told_loops = loops;
        }
    }
}

fn next(playhead: &Playhead, unit: Unit, clock: &Clock) -> Option<f64> {
    let position = playhead.grid_position();
    let next = playhead
        .timing()
        .next(unit, position + playhead.reach(clock))?;
    Some(playhead.travel(clock) + (next - position).max(0.0))
}

/// Tells the beat or the bar that has just begun, and returns the travel of the next one.
fn tell_count(
    playhead: &Playhead,
    unit: Unit,
    handle: &InteractiveHandle,
    clock: &Clock,
) -> Option<f64> {
    let timing = playhead.timing();
    let count = playhead.count(unit, clock)?.floor();
    let time = timing.time_of(unit, count);
    if !timing.extent.loops() && timing.end > 0.0 && count > 0.0 && time + SLIVER > timing.end {
        return None;
    }
    let restart = timing.cycle.and_then(|cycle| cycle.loop_start());
    let is_resumed = |start: f64| time + SLIVER < start && start <= playhead.grid_position();
    match unit {
        Unit::Beat => handle.announce(Event::Beat(count as u32)),
        // A loop may go back into the middle of a bar.
        Unit::Bar if restart.is_some_and(is_resumed) => {}
        Unit::Bar => handle.announce(Event::Bar(count as u32)),
    }
    next(playhead, unit, clock)
}
