//! A song's tempo and loop: worked out from its score, unless the user sets them.

use std::convert::Infallible;

use blipkit_core::realtime::Shared;
use blipkit_core::sequencer::{Meter, Overrides};
use godot::prelude::*;

use super::properties::AudioStreamBlipKitSong;
use crate::runtime::report;

#[godot_api(secondary)]
impl AudioStreamBlipKitSong {
    #[func]
    fn get_loop_offset(&self) -> f64 {
        self.built().song.loop_offset()
    }

    #[func]
    fn clear_overrides(&self) {
        self.edit_overrides(|overrides| *overrides = Overrides::default());
    }
}

impl AudioStreamBlipKitSong {
    pub(super) fn current_overrides(&self) -> Overrides {
        self.overrides
            .get()
            .map(|overrides| *overrides)
            .unwrap_or_default()
    }

    /// What the inspector's revert arrow sets. It only shows while that differs from the value.
    pub(super) fn revert_value(&self, property: &str) -> Option<Variant> {
        let is_set = self._get_overrides().contains_key(property);
        Some(match property {
            "bpm" => if is_set { 0.0 } else { self.bpm() }.to_variant(),
            "beat_count" => if is_set { 0 } else { self.beat_count() }.to_variant(),
            "bar_beats" => if is_set { 0 } else { self.bar_beats() }.to_variant(),
            "loop" => self
                .built()
                .song
                .meter(Overrides::default())
                .loops()
                .to_variant(),
            _ => return None,
        })
    }

    pub(super) fn measure<T>(&self, read: impl FnOnce(Meter) -> T) -> T {
        read(self.built().song.meter(self.current_overrides()))
    }

    pub(super) fn set_override(
        &self,
        name: &str,
        value: f64,
        most: f64,
        set: impl Fn(&mut Overrides, Option<f64>),
    ) {
        if (0.0..=most).contains(&value) {
            self.edit_overrides(|overrides| {
                set(overrides, Some(value).filter(|&value| value > 0.0))
            });
        } else {
            let place = format!("AudioStreamBlipKitSong.{name}");
            report(
                &place,
                format_args!(
                    "{name} is {value}; it must be at most {most}, or 0 to follow the score"
                ),
            );
        }
    }

    pub(super) fn edit_overrides(&self, edit: impl Fn(&mut Overrides)) {
        let Ok(()) = self.overrides.update(|old| {
            let mut overrides = old.copied().unwrap_or_default();
            edit(&mut overrides);
            Ok::<_, Infallible>(Some(Shared::new(overrides)))
        });
        self.announce_change();
    }
}
