//! Playing a slot's song, and what is known of it as a whole.

use blipkit_sunvox::Event;
use godot::prelude::*;

use super::SunvoxEngine;

#[godot_api(secondary)]
impl SunvoxEngine {
    #[func]
    fn play(&self, slot: i64) -> i64 {
        self.on_slot("play", slot, |slot| slot.play())
    }

    #[func]
    fn play_from_beginning(&self, slot: i64) -> i64 {
        self.on_slot("play_from_beginning", slot, |slot| {
            slot.play_from_beginning()
        })
    }

    #[func]
    fn stop(&self, slot: i64) -> i64 {
        self.on_slot("stop", slot, |slot| slot.stop())
    }

    #[func]
    fn pause(&self, slot: i64) -> i64 {
        self.on_slot("pause", slot, |slot| slot.pause())
    }

    #[func]
    fn resume(&self, slot: i64) -> i64 {
        self.on_slot("resume", slot, |slot| slot.resume())
    }

    #[func]
    fn sync_resume(&self, slot: i64) -> i64 {
        self.on_slot("sync_resume", slot, |slot| slot.sync_resume())
    }

    #[func]
    fn rewind(&self, slot: i64, line_num: i64) -> i64 {
        self.on_slot("rewind", slot, |slot| slot.rewind(line_num))
    }

    #[func]
    fn set_autostop(&self, slot: i64, autostop: i64) -> i64 {
        self.on_slot("set_autostop", slot, |slot| {
            slot.set_autostop(autostop != 0)
        })
    }

    #[func]
    fn get_autostop(&self, slot: i64) -> i64 {
        self.on_slot("get_autostop", slot, |slot| slot.autostop())
    }

    #[func]
    fn end_of_song(&self, slot: i64) -> i64 {
        self.on_slot("end_of_song", slot, |slot| !slot.is_playing())
    }

    #[func]
    fn volume(&self, slot: i64, vol: i64) -> i64 {
        self.on_slot("volume", slot, |slot| slot.volume(vol))
    }

    #[func]
    fn set_event_t(&self, slot: i64, set: i64, t: i64) -> i64 {
        self.on_slot("set_event_t", slot, |slot| {
            slot.set_event_time((set != 0).then_some(t as u32))
        })
    }

    #[func]
    #[allow(clippy::too_many_arguments, reason = "the library's own signature")]
    fn send_event(
        &self,
        slot: i64,
        track_num: i64,
        note: i64,
        vel: i64,
        module: i64,
        ctl: i64,
        effect: i64,
        ctl_val: i64,
    ) -> i64 {
        let event = Event::new([note, vel, module, ctl, effect, ctl_val]);
        self.on_slot("send_event", slot, |slot| slot.send(track_num, event?))
    }

    #[func]
    fn get_current_line(&self, slot: i64) -> i64 {
        self.on_slot("get_current_line", slot, |slot| slot.current_line() as i64)
    }

    #[func]
    fn get_current_line2(&self, slot: i64) -> f64 {
        self.on_slot("get_current_line2", slot, |slot| slot.current_line())
    }

    #[func]
    fn get_current_signal_level(&self, slot: i64, channel: i64) -> i64 {
        self.on_slot("get_current_signal_level", slot, |slot| {
            slot.signal_level(channel)
        })
    }

    #[func]
    fn get_song_name(&self, slot: i64) -> GString {
        self.on_slot("get_song_name", slot, |slot| slot.name())
    }

    #[func]
    fn set_song_name(&self, slot: i64, name: GString) -> i64 {
        self.on_slot("set_song_name", slot, |slot| {
            slot.set_name(&name.to_string())
        })
    }

    #[func]
    fn get_song_bpm(&self, slot: i64) -> i64 {
        self.on_slot("get_song_bpm", slot, |slot| slot.bpm())
    }

    #[func]
    fn get_song_tpl(&self, slot: i64) -> i64 {
        self.on_slot("get_song_tpl", slot, |slot| slot.ticks_per_line())
    }

    #[func]
    fn get_song_length_frames(&self, slot: i64) -> i64 {
        self.on_slot("get_song_length_frames", slot, |slot| slot.frames())
    }

    #[func]
    fn get_song_length_lines(&self, slot: i64) -> i64 {
        self.on_slot("get_song_length_lines", slot, |slot| slot.lines())
    }

    #[func]
    fn get_time_map(&self, slot: i64, start_line: i64, len: i64, flags: i64) -> PackedInt64Array {
        self.on_slot("get_time_map", slot, |slot| {
            slot.time_map(start_line, len, flags)
        })
    }
}
