//! Lays beats, bars and markers over the rows of a subsong.

use super::module::Module;
use super::route::Route;
use crate::music::{Marker, MeterMap, Note, TempoMap, Timeline, TimelineBuilder};

/// The rows of a beat and of a bar. Both are at least 1, and count from each pattern's start.
#[derive(Clone, Copy)]
pub struct Grid {
    pub beat: u16,
    pub bar: u16,
}

pub fn build(module: &Module, route: &Route, grid: Grid, notes: Vec<Note>) -> Timeline {
    let (tempo, meter) = beats_and_bars(route, grid);
    TimelineBuilder {
        end: route.seconds,
        repeat: Some(route.loop_seconds..route.seconds),
        loops: true,
        tempo,
        meter,
        markers: markers(module, route),
        notes,
        part_names: part_names(module),
    }
    .build()
}

/// Songs swing by alternating two speeds, so each beat has one tempo: that of its rows together.
fn beats_and_bars(route: &Route, grid: Grid) -> (TempoMap, MeterMap) {
    let rows_per_beat = f64::from(grid.beat);
    let bar_beats = f64::from(grid.bar) / rows_per_beat;
    let (mut tempo, mut meter) = (TempoMap::default(), MeterMap::new(bar_beats));
    let beats = route
        .rows
        .chunk_by(|_, (_, next)| next.row % grid.beat != 0);
    let (mut rows_before, mut last_bpm) = (0, 0.0);
    for (beat, rows) in beats.enumerate() {
        rows_before += rows.len();
        let end = route
            .rows
            .get(rows_before)
            .map_or(route.seconds, |row| row.0);
        // A beat that a break cuts short keeps its tempo, and one that a jump draws out is slower.
        let share = (rows.len() as f64 / rows_per_beat).min(1.0);
        let bpm = 60.0 * share / (end - rows[0].0);
        // The times are sums of ticks, so equal tempos differ by rounding.
        if (bpm / last_bpm - 1.0).abs() > 1e-8 {
            last_bpm = (bpm * 1e9).round() / 1e9;
        }
        tempo.push(rows[0].0, beat as f64, last_bpm);
        for (index, (_, place)) in rows.iter().enumerate() {
            if place.row % grid.bar == 0 {
                let within = index as f64 / rows_per_beat.max(rows.len() as f64);
                meter.push_at_beat(beat as f64 + within, bar_beats);
            }
        }
    }
    (tempo, meter)
}

/// One for each order, where it is first played.
fn markers(module: &Module, route: &Route) -> Vec<Marker> {
    let mut is_marked = vec![false; module.orders.len()];
    let firsts = route
        .rows
        .iter()
        .filter(|(_, place)| !std::mem::replace(&mut is_marked[usize::from(place.order)], true));
    let marker = |&(time, place): &(f64, super::play::Place)| Marker {
        time,
        name: format!("order {}", place.order),
    };
    firsts.map(marker).collect()
}

fn part_names(module: &Module) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for index in 0..module.channels.len() {
        let is_usable = |name: &&String| {
            !name.is_empty() && !name.starts_with("channel_") && !names.contains(name)
        };
        // A part's name becomes part of a property's path.
        let own = module.channel_names.get(index);
        let own = own.map(|name| name.trim().replace(['/', ':'], "_"));
        let name = own.as_ref().filter(is_usable).cloned();
        names.push(name.unwrap_or_else(|| format!("channel_{}", index + 1)));
    }
    names
}
