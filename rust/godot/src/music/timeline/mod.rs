//! `BlipKitTimeline`.

mod entries;
mod outline;

use blipkit_core::music::{Marker, Note, Timeline};
use godot::classes::IResource;
use godot::prelude::*;
use parking_lot::Mutex;

use self::entries::BadEntry;
use self::outline::Outline;
use crate::resource::argument::{self, ArrayOf};
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, signals};

#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct BlipKitTimeline {
    #[export]
    #[var(get, set)]
    tempos: PhantomVar<ArrayOf<VarDictionary>>,
    #[export]
    #[var(get, set)]
    meters: PhantomVar<ArrayOf<VarDictionary>>,
    #[export]
    #[var(get, set)]
    markers: PhantomVar<ArrayOf<VarDictionary>>,
    #[var(get = _get_notes, set = _set_notes, usage_flags = [STORAGE, INTERNAL])]
    _notes: PhantomVar<VarDictionary>,
    outline: Mutex<Outline>,
    damage: Damage,
    base: Base<Resource>,
}

impl Stored for BlipKitTimeline {
    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(impl IResource for BlipKitTimeline {});

#[godot_api]
impl BlipKitTimeline {
    #[func]
    fn get_beat_at(&self, time: f64) -> f64 {
        self.ask("get_beat_at", "time", time, Timeline::beat_at)
    }

    #[func]
    fn get_bar_at(&self, time: f64) -> f64 {
        self.ask("get_bar_at", "time", time, Timeline::bar_at)
    }

    #[func]
    fn get_bpm_at(&self, time: f64) -> f64 {
        self.ask("get_bpm_at", "time", time, Timeline::bpm_at)
    }

    #[func]
    fn get_bar_beats_at(&self, time: f64) -> f64 {
        self.ask("get_bar_beats_at", "time", time, Timeline::bar_beats_at)
    }

    #[func]
    fn get_time_of_beat(&self, beat: f64) -> f64 {
        self.ask("get_time_of_beat", "beat", beat, Timeline::time_of_beat)
    }

    #[func]
    fn get_time_of_bar(&self, bar: f64) -> f64 {
        self.ask("get_time_of_bar", "bar", bar, Timeline::time_of_bar)
    }

    #[func]
    fn get_notes(&self, from: f64, to: f64) -> Array<VarDictionary> {
        let checked = argument::not_nan("from", from).and(argument::not_nan("to", to));
        if checked.or_report(&place("get_notes")).is_none() {
            return Array::new();
        }
        let timeline = self.timeline();
        let entry = |note: &Note| {
            vdict! {
                "part" => timeline.part_names()[note.part as usize].as_str(),
                "key" => note.key,
                "velocity" => note.velocity,
                "time" => note.time,
                "duration" => note.duration,
            }
        };
        timeline.notes_between(from, to).iter().map(entry).collect()
    }

    #[func]
    fn add_tempo(&self, beat: f64, bpm: f64) {
        self.edit("add_tempo", entries::tempo(beat, bpm), Outline::add_tempo);
    }

    #[func]
    fn add_meter(&self, bar: i64, beats: f64) {
        self.edit(
            "add_meter",
            entries::meter(bar as f64, beats),
            Outline::add_meter,
        );
    }

    #[func]
    fn add_marker(&self, time: f64, name: GString) {
        self.edit(
            "add_marker",
            entries::marker(time, name.to_string()),
            Outline::add_marker,
        );
    }

    #[func]
    fn get_tempos(&self) -> ArrayOf<VarDictionary> {
        let entry = |&(beat, bpm): &(f64, f64)| vdict! { "beat" => beat, "bpm" => bpm };
        self.outline.lock().tempos().iter().map(entry).collect()
    }

    #[func]
    fn set_tempos(&self, tempos: ArrayOf<VarDictionary>) {
        self.edit("tempos", entries::tempos(&tempos), Outline::set_tempos);
    }

    #[func]
    fn get_meters(&self) -> ArrayOf<VarDictionary> {
        let entry = |&(bar, beats): &(u32, f64)| vdict! { "bar" => bar, "beats" => beats };
        self.outline.lock().meters().iter().map(entry).collect()
    }

    #[func]
    fn set_meters(&self, meters: ArrayOf<VarDictionary>) {
        self.edit("meters", entries::meters(&meters), Outline::set_meters);
    }

    #[func]
    fn get_markers(&self) -> ArrayOf<VarDictionary> {
        let entry = |it: &Marker| vdict! { "name" => it.name.as_str(), "time" => it.time };
        self.outline.lock().markers().iter().map(entry).collect()
    }

    #[func]
    fn set_markers(&self, markers: ArrayOf<VarDictionary>) {
        self.edit("markers", entries::markers(&markers), Outline::set_markers);
    }

    #[func]
    fn _get_notes(&self) -> VarDictionary {
        entries::store_notes(&self.timeline())
    }

    #[func]
    fn _set_notes(&self, stored: VarDictionary) {
        self.edit("_notes", entries::notes(&stored), Outline::set_notes);
    }

    /// A resource that starts out as `timeline`, and shares its notes.
    pub fn of(timeline: &Timeline) -> Gd<Self> {
        let resource = Self::new_gd();
        *resource.bind().outline.lock() = Outline::of(timeline);
        resource
    }

    /// What it holds now. It does not know where the music ends. Only for game threads.
    pub fn timeline(&self) -> Timeline {
        self.outline.lock().timeline().clone()
    }

    fn ask(
        &self,
        member: &str,
        name: &'static str,
        value: f64,
        query: fn(&Timeline, f64) -> f64,
    ) -> f64 {
        match argument::finite(name, value) {
            Ok(value) => query(self.outline.lock().timeline(), value),
            refused => refused.or_report(&place(member)).unwrap_or(0.0),
        }
    }

    fn edit<T>(&self, member: &str, value: Result<T, BadEntry>, apply: fn(&mut Outline, T)) {
        match value {
            Ok(value) => {
                apply(&mut self.outline.lock(), value);
                signals::emit_changed(self);
            }
            Err(error) => crate::runtime::report(&place(member), error),
        }
    }
}

fn place(member: &str) -> String {
    format!("BlipKitTimeline.{member}")
}
