use blipkit_core::live::{DividerId, Reply};
use blipkit_core::realtime;
use blipkit_core::synth::Ticks;
use godot::prelude::*;

use super::BlipKitTrack;
use crate::resource::argument;
use crate::runtime::callback::Callback;
use crate::runtime::{OrReport, report};

#[godot_api(secondary)]
impl BlipKitTrack {
    #[func]
    fn add_divider(&self, tick_interval: i64, callback: Callable) -> i64 {
        const PLACE: &str = "BlipKitTrack.add_divider";
        if tick_interval < 1 {
            report(
                PLACE,
                format_args!("tick_interval is {tick_interval}; it must be 1 or more"),
            );
            return 0;
        }
        let Some(callback) = Callback::new(PLACE, callback).or_report(PLACE) else {
            return 0;
        };
        // A callback that returns nothing, or fails with a script error, keeps its interval.
        let reply = move || match callback.call() {
            Some(answer) => Reply::from(argument::number(&answer).unwrap_or(0.0) as i64),
            None => Reply::Stop,
        };
        let id = self
            .track
            .add_divider(Ticks::saturating(tick_interval), reply);
        realtime::collect();
        id.0.into()
    }

    #[func]
    fn has_divider(&self, id: i64) -> bool {
        self.track.dividers().contains(&divider_id(id))
    }

    #[func]
    fn get_dividers(&self) -> PackedInt32Array {
        self.track.dividers().into_iter().map(|id| id.0).collect()
    }

    #[func]
    fn remove_divider(&self, id: i64) {
        if !self.track.remove_divider(divider_id(id)) {
            report_unknown("BlipKitTrack.remove_divider", id);
        }
        realtime::collect();
    }

    #[func]
    fn reset_divider(&self, id: i64, #[opt(default = 0)] tick_interval: i64) {
        let interval = (tick_interval > 0).then(|| Ticks::saturating(tick_interval));
        if !self.track.restart_divider(divider_id(id), interval) {
            report_unknown("BlipKitTrack.reset_divider", id);
        }
    }

    #[func]
    fn clear_dividers(&self) {
        self.track.clear_dividers();
        realtime::collect();
    }
}

fn divider_id(id: i64) -> DividerId {
    DividerId(id.try_into().unwrap_or(0))
}

fn report_unknown(place: &str, id: i64) {
    report(
        place,
        format_args!("id is {id}; it must be one that get_dividers() lists"),
    );
}
