//! The lists that a user edits, and the timeline that they make.

use blipkit_core::music::{Marker, MeterMap, Note, TempoMap, Timeline, TimelineBuilder};

/// Each list is in order. Edits only change a list, so building one up is not quadratic.
pub struct Outline {
    /// Beats and their tempos.
    tempos: Vec<(f64, f64)>,
    /// Bars and their beats.
    meters: Vec<(u32, f64)>,
    markers: Vec<Marker>,
    timeline: Timeline,
    is_outdated: bool,
}

impl Default for Outline {
    fn default() -> Self {
        Self {
            tempos: Vec::new(),
            meters: Vec::new(),
            markers: Vec::new(),
            timeline: Timeline::default().endless(),
            is_outdated: false,
        }
    }
}

impl Outline {
    pub fn of(timeline: &Timeline) -> Self {
        Self {
            tempos: timeline.tempo().changes(),
            meters: timeline.meter().changes(),
            markers: timeline.markers().to_vec(),
            timeline: timeline.clone().endless(),
            is_outdated: false,
        }
    }

    pub fn timeline(&mut self) -> &Timeline {
        if std::mem::take(&mut self.is_outdated) {
            let (mut tempo, mut meter) = (TempoMap::default(), MeterMap::default());
            for &(beat, bpm) in &self.tempos {
                tempo.push_at_beat(beat, bpm);
            }
            for &(bar, beats) in &self.meters {
                meter.push_at_bar(bar, beats);
            }
            let timeline = self.timeline.clone().with_tempo(tempo).with_meter(meter);
            self.timeline = timeline.with_markers(self.markers.clone());
        }
        &self.timeline
    }

    pub fn tempos(&self) -> &[(f64, f64)] {
        &self.tempos
    }

    pub fn meters(&self) -> &[(u32, f64)] {
        &self.meters
    }

    pub fn markers(&self) -> &[Marker] {
        &self.markers
    }

    pub fn add_tempo(&mut self, tempo: (f64, f64)) {
        put(&mut self.tempos, tempo);
        self.is_outdated = true;
    }

    pub fn add_meter(&mut self, meter: (u32, f64)) {
        put(&mut self.meters, meter);
        self.is_outdated = true;
    }

    pub fn add_marker(&mut self, marker: Marker) {
        let place = self
            .markers
            .partition_point(|other| other.time <= marker.time);
        self.markers.insert(place, marker);
        self.is_outdated = true;
    }

    /// Two on one beat both stay, since the inspector drags one past another. The later counts.
    pub fn set_tempos(&mut self, mut tempos: Vec<(f64, f64)>) {
        tempos.sort_by(|one, two| one.0.total_cmp(&two.0));
        (self.tempos, self.is_outdated) = (tempos, true);
    }

    pub fn set_meters(&mut self, mut meters: Vec<(u32, f64)>) {
        meters.sort_by_key(|meter| meter.0);
        (self.meters, self.is_outdated) = (meters, true);
    }

    pub fn set_markers(&mut self, mut markers: Vec<Marker>) {
        markers.sort_by(|one, two| one.time.total_cmp(&two.time));
        (self.markers, self.is_outdated) = (markers, true);
    }

    pub fn set_notes(&mut self, (part_names, notes): (Vec<String>, Vec<Note>)) {
        let builder = TimelineBuilder {
            notes,
            part_names,
            ..TimelineBuilder::default()
        };
        (self.timeline, self.is_outdated) = (builder.build().endless(), true);
    }
}

/// Adds an entry to a sorted list, in place of the last with the same key.
fn put<Key: PartialOrd>(list: &mut Vec<(Key, f64)>, entry: (Key, f64)) {
    let place = list.partition_point(|other| other.0 <= entry.0);
    match list[..place].last_mut() {
        Some(last) if last.0 == entry.0 => *last = entry,
        _ => list.insert(place, entry),
    }
}
