//! A clip's [`Timeline`] together with its end and its loop. All times are seconds of the clip.

use super::{Ending, Extent, SLIVER, SoundInfo, TimingSettings};
use crate::music::{MeterMap, ROUNDING, TempoMap, Timeline};

/// The two regular divisions of a timeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Beat,
    Bar,
}

/// All that the scheduler must know about a sound as one clip plays it.
#[derive(Clone, Debug)]
pub struct Timing {
    /// How long it lasts.
    pub extent: Extent,
    timeline: Timeline,
    has_beats: bool,
    has_bars: bool,
    /// The musical end of one pass, which a tail may follow; 0 if unknown.
    pub(super) end: f64,
    /// The time of the first downbeat.
    pub(super) pickup: f64,
    /// Whether beats are counted anew at each loop of the sound. They run on through a loop that
    /// is too short to hold a beat, a bar or the beat count.
    pub(super) follows_loop: bool,
    /// The loop in which the count of beats runs, if it has one.
    pub(super) cycle: Option<Extent>,
    /// The length of a loop that holds whole beats, without the rounding of a file.
    pub(super) loop_in_beats: Option<f64>,
}

impl Timing {
    /// The user's figures come first, then the user's timeline, then what the sound says.
    pub fn new(sound: &SoundInfo, settings: &TimingSettings) -> Self {
        let (given, own) = (settings.timeline.as_deref(), sound.timeline.as_ref());
        let tempo = (settings.tempo.tempo_map())
            .or_else(|| given?.tempo.clone())
            .or_else(|| sound.tempo.tempo_map().filter(|_| own.is_none()));
        let meter = (settings.tempo.meter_map())
            .or_else(|| given?.meter.clone())
            .or_else(|| sound.tempo.meter_map().filter(|_| own.is_none()));
        let has_timeline = given.is_some() || own.is_some();
        let has_beats = has_timeline || tempo.is_some();
        let has_bars = has_timeline || (has_beats && meter.is_some());

        let mut timeline = own.cloned().unwrap_or_default();
        if let Some(tempo) = tempo {
            timeline = timeline.with_tempo(tempo);
        }
        if let Some(meter) = meter {
            timeline = timeline.with_meter(meter);
        }
        if let Some(given) = given.filter(|given| !given.markers.is_empty()) {
            timeline = timeline.with_markers(given.markers.clone());
        }

        let extent = sound.extent;
        let count = settings.tempo.or(sound.tempo).beat_count;
        let counted = (has_beats && count > 0).then(|| timeline.time_of_beat(count.into()));
        let end = counted.unwrap_or(extent.length);
        let pickup = if has_beats {
            timeline.time_of_beat(settings.pickup)
        } else {
            settings.pickup
        };
        let pickup = if pickup < end || end == 0.0 {
            pickup
        } else {
            0.0
        };
        if has_beats && pickup > 0.0 {
            timeline = with_downbeat(timeline, settings.pickup);
        }

        let unit = match (has_bars, has_beats) {
            (true, _) => timeline.time_of_bar(1.0),
            (_, true) => timeline.time_of_beat(1.0),
            _ => 0.0,
        };
        let follows_loop =
            extent.loops() && extent.length > 0.0 && extent.length + SLIVER >= unit.max(end);
        let counted_cycle = counted.filter(|&length| extent.loops() && length + ROUNDING >= unit);
        let counted_cycle = counted_cycle.map(|length| Extent {
            length,
            ending: Ending::Loop { start: 0.0 },
        });
        Self {
            loop_in_beats: loop_in_beats(&timeline, extent).filter(|_| has_beats),
            cycle: follows_loop.then_some(extent).or(counted_cycle),
            extent,
            timeline,
            has_beats,
            has_bars,
            end,
            pickup,
            follows_loop,
        }
    }

    /// Its beats, bars and markers. Its length and its loop are not the clip's.
    pub fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// The beats up to `position`, with their fraction, if it has any.
    pub fn beat_at(&self, position: f64) -> Option<f64> {
        self.count_at(Unit::Beat, position)
    }

    /// The bars up to `position`, likewise.
    pub fn bar_at(&self, position: f64) -> Option<f64> {
        self.count_at(Unit::Bar, position)
    }

    pub(super) fn count_at(&self, unit: Unit, position: f64) -> Option<f64> {
        let position = position.max(0.0);
        match unit {
            Unit::Beat => self.has_beats.then(|| self.timeline.beat_at(position)),
            Unit::Bar => self.has_bars.then(|| self.timeline.bar_at(position)),
        }
    }

    pub(super) fn time_of(&self, unit: Unit, count: f64) -> f64 {
        match unit {
            Unit::Beat => self.timeline.time_of_beat(count),
            Unit::Bar => self.timeline.time_of_bar(count),
        }
    }

    /// The first beat or bar after `position`, or the restart of the loop if that is sooner.
    /// Both times run straight on through the loop.
    pub(super) fn next(&self, unit: Unit, position: f64) -> Option<f64> {
        let wrapped = self.on_grid(position);
        let next = self.time_of(unit, self.count_at(unit, wrapped)?.floor() + 1.0);
        let restart = self.cycle.map(|cycle| cycle.length);
        let next = restart.filter(|end| next > end + SLIVER).unwrap_or(next);
        Some(next + (position - wrapped))
    }

    /// Where on the grid a time lies that has run straight on through the loop.
    pub(super) fn on_grid(&self, position: f64) -> f64 {
        self.cycle.map_or(position, |cycle| cycle.wrap(position).1)
    }

    /// The end of the pass that `position` lies in. In a tail, that has gone by.
    pub(super) fn pass_end(&self, position: f64) -> f64 {
        if self.extent.loops() && self.cycle.is_none() && self.end > 0.0 {
            ((position / self.end).floor() + 1.0) * self.end
        } else {
            self.end
        }
    }

    /// The first of the markers from `first` on that has `name`, or any name, as its index and
    /// its time. The search goes on through the loop, and so does that time.
    pub(super) fn find_marker(&self, first: usize, name: Option<&str>) -> Option<(usize, f64)> {
        let (markers, Extent { length, .. }) = (self.timeline.markers(), self.extent);
        let is_played = |index: &usize| length == 0.0 || markers[*index].time <= length + SLIVER;
        let find = |first: usize| {
            let mut played = (first..markers.len()).take_while(is_played);
            played.find(|&index| name.is_none_or(|name| markers[index].name == name))
        };
        if let Some(index) = find(first) {
            return Some((index, markers[index].time));
        }
        let index = find(self.markers_before(self.extent.loop_start()?))?;
        Some((index, self.extent.unwrap(1, markers[index].time)))
    }

    /// How many markers lie before `position`.
    pub(super) fn markers_before(&self, position: f64) -> usize {
        self.timeline.markers().len() - self.timeline.markers_from(position).len()
    }

    /// The seconds that `beats` take from `position` on, through changes of tempo and the loop.
    /// Negative beats lead up to `position`.
    pub(super) fn seconds_of(&self, beats: f64, position: f64) -> Option<f64> {
        let from = if beats < 0.0 {
            position
        } else {
            self.on_grid(position + ROUNDING)
        };
        let mut goal = self.beat_at(from)? + beats;
        let mut looped = 0.0;
        if let Some(cycle) = self.cycle.filter(|_| beats > 0.0)
            && let Some(start) = cycle.loop_start()
        {
            let (first, last) = (self.beat_at(start)?, self.beat_at(cycle.length)?);
            if goal > last && last > first {
                let passes = ((goal - first) / (last - first)).floor();
                goal -= passes * (last - first);
                looped = passes * (cycle.length - start);
            }
        }
        let from = self.timeline.time_of_beat(self.beat_at(from)?);
        Some((self.timeline.time_of_beat(goal) + looped - from).abs())
    }
}

fn loop_in_beats(timeline: &Timeline, extent: Extent) -> Option<f64> {
    let start = extent.loop_start()?;
    let first = timeline.beat_at(start);
    let beats = (timeline.beat_at(extent.length) - first).round();
    let whole = timeline.time_of_beat(first + beats) - timeline.time_of_beat(first);
    (beats > 0.0 && (start + whole - extent.length).abs() < SLIVER).then_some(whole)
}

/// `timeline` with a bar line after `pickup` beats. Unless it has one there, bars count from there.
fn with_downbeat(timeline: Timeline, pickup: f64) -> Timeline {
    if timeline.meter().bar_at(pickup).fract() == 0.0 {
        return timeline;
    }
    // A pickup that is no whole number of beats cuts its last beat short.
    let shift = pickup.ceil() - pickup;
    let downbeat = timeline.time_of_beat(pickup);
    let tempos = timeline.tempo().changes();
    let mut tempo = TempoMap::new(timeline.bpm_at(0.0));
    let mut meter = MeterMap::new(timeline.bar_beats_at(0.0));
    for (beat, bpm) in tempos.iter().copied().filter(|it| it.0 < pickup) {
        tempo.push(timeline.time_of_beat(beat), beat, bpm);
    }
    tempo.push(downbeat, pickup + shift, timeline.bpm_at(downbeat));
    for (beat, bpm) in tempos.iter().copied().filter(|it| it.0 > pickup) {
        tempo.push(timeline.time_of_beat(beat), beat + shift, bpm);
    }
    meter.push_at_beat(pickup + shift, timeline.bar_beats_at(downbeat));
    for (bar, beats) in timeline.meter().changes() {
        let beat = timeline.meter().beat_of(bar.into());
        if beat > pickup {
            meter.push_at_beat(beat + shift, beats);
        }
    }
    timeline.with_tempo(tempo).with_meter(meter)
}
