//! A song's patterns.

use blipkit_sunvox::{Event, Placement, Result};
use godot::prelude::*;

use super::SunvoxEngine;

#[godot_api(secondary)]
impl SunvoxEngine {
    #[func]
    #[allow(clippy::too_many_arguments, reason = "the library's own signature")]
    fn new_pattern(
        &self,
        slot: i64,
        clone: i64,
        x: i64,
        y: i64,
        tracks: i64,
        lines: i64,
        #[opt(default = 0)] icon_seed: i64,
        #[opt(default = "")] name: GString,
    ) -> i64 {
        self.on_slot("new_pattern", slot, |slot| -> Result<i32> {
            let at = Placement::new(x, y)?;
            let pattern = match clone {
                ..0 => slot.new_pattern(at, tracks, lines, icon_seed as i32, &name.to_string())?,
                _ => slot.pattern(clone)?.new_clone(at)?,
            };
            Ok(pattern.number())
        })
    }

    #[func]
    fn remove_pattern(&self, slot: i64, pat_num: i64) -> i64 {
        self.on_pattern("remove_pattern", slot, pat_num, |pattern| pattern.remove())
    }

    #[func]
    fn get_number_of_patterns(&self, slot: i64) -> i64 {
        self.on_slot("get_number_of_patterns", slot, |slot| {
            slot.pattern_entries()
        })
    }

    #[func]
    fn find_pattern(&self, slot: i64, name: GString) -> i64 {
        self.on_slot("find_pattern", slot, |slot| {
            slot.find_pattern(&name.to_string())
        })
    }

    #[func]
    fn get_pattern_x(&self, slot: i64, pat_num: i64) -> i64 {
        self.read_pattern("get_pattern_x", slot, pat_num, |pattern| pattern.x())
    }

    #[func]
    fn get_pattern_y(&self, slot: i64, pat_num: i64) -> i64 {
        self.read_pattern("get_pattern_y", slot, pat_num, |pattern| pattern.y())
    }

    #[func]
    fn set_pattern_xy(&self, slot: i64, pat_num: i64, x: i64, y: i64) -> i64 {
        self.on_pattern("set_pattern_xy", slot, pat_num, |pattern| {
            Placement::new(x, y).map(|at| pattern.place(at))
        })
    }

    #[func]
    fn get_pattern_tracks(&self, slot: i64, pat_num: i64) -> i64 {
        self.read_pattern("get_pattern_tracks", slot, pat_num, |pattern| {
            pattern.tracks()
        })
    }

    #[func]
    fn get_pattern_lines(&self, slot: i64, pat_num: i64) -> i64 {
        self.read_pattern("get_pattern_lines", slot, pat_num, |pattern| {
            pattern.lines()
        })
    }

    #[func]
    fn set_pattern_size(&self, slot: i64, pat_num: i64, tracks: i64, lines: i64) -> i64 {
        self.on_pattern("set_pattern_size", slot, pat_num, |pattern| {
            pattern.resize(tracks, lines)
        })
    }

    #[func]
    fn get_pattern_name(&self, slot: i64, pat_num: i64) -> GString {
        self.read_pattern("get_pattern_name", slot, pat_num, |pattern| pattern.name())
    }

    #[func]
    fn set_pattern_name(&self, slot: i64, pat_num: i64, name: GString) -> i64 {
        self.on_pattern("set_pattern_name", slot, pat_num, |pattern| {
            pattern.set_name(&name.to_string())
        })
    }

    #[func]
    fn get_pattern_data(&self, slot: i64, pat_num: i64) -> VarArray {
        self.read_pattern("get_pattern_data", slot, pat_num, |pattern| {
            pattern.events()
        })
    }

    #[func]
    fn get_pattern_event(&self, slot: i64, pat_num: i64, track: i64, line: i64) -> VarDictionary {
        self.on_pattern("get_pattern_event", slot, pat_num, |pattern| {
            pattern.event(track, line)
        })
    }

    #[func]
    #[allow(clippy::too_many_arguments, reason = "the library's own signature")]
    fn set_pattern_event(
        &self,
        slot: i64,
        pat_num: i64,
        track: i64,
        line: i64,
        note: i64,
        vel: i64,
        module: i64,
        ctl: i64,
        effect: i64,
        ctl_val: i64,
    ) -> i64 {
        let event = Event::new([note, vel, module, ctl, effect, ctl_val]);
        self.on_pattern("set_pattern_event", slot, pat_num, |pattern| {
            pattern.set_event(track, line, event?)
        })
    }

    #[func]
    fn pattern_mute(&self, slot: i64, pat_num: i64, mute: i64) -> i64 {
        self.on_pattern("pattern_mute", slot, pat_num, |pattern| {
            pattern.mute((mute >= 0).then_some(mute > 0))
        })
    }
}
