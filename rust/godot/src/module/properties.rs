//! The module class and its members, which gdext needs in one file.

use std::sync::Arc;

use blipkit_core::formats::tracker::{self, MixSettings, ModuleFile, Place};
use godot::prelude::*;
use parking_lot::Mutex;

use super::stream::{Content, MAX_ROWS};
use crate::gdext::named_enum::named_enum;
use crate::music::song_class;
use crate::resource::argument;
use crate::runtime::OrReport;

named_enum!(pub Interpolation in AudioStreamBlipKitModule as "Interpolation" for tracker::Interpolation {
    INTERPOLATION_NONE = 0 => tracker::Interpolation::None,
    INTERPOLATION_LINEAR = 1 => tracker::Interpolation::Linear,
    INTERPOLATION_CUBIC = 2 => tracker::Interpolation::Cubic,
});

// Godot loads properties in this order. With the data last, loading builds a song once.
song_class!(
    pub struct AudioStreamBlipKitModule {
        #[export(range = (0.0, 255.0, 1.0))]
        #[var(get, set)]
        subsong: PhantomVar<i64>,
        #[export]
        #[var(get, set)]
        interpolation: PhantomVar<Interpolation>,
        #[export(range = (0.0, 2.0, 0.01))]
        #[var(get, set)]
        stereo_width: PhantomVar<f64>,
        #[export(range = (0.0, 1024.0, 1.0))]
        #[var(get, set)]
        rows_per_beat: PhantomVar<i64>,
        #[export(range = (0.0, 1024.0, 1.0))]
        #[var(get, set)]
        rows_per_bar: PhantomVar<i64>,
        #[var(get, set, usage_flags = [STORAGE])]
        data: PhantomVar<PackedByteArray>,

        pub(super) content: Mutex<Content>,
        pub(super) settings: Arc<MixSettings>,
    }

    impl AudioStreamBlipKitModule {
        #[func]
        fn get_data(&self) -> PackedByteArray {
            self.content.lock().bytes.clone()
        }

        #[func]
        fn set_data(&self, data: PackedByteArray) {
            let is_file = !data.is_empty();
            self.take_bytes(data, is_file);
            self.rebuild("data");
        }

        #[func]
        fn get_subsong(&self) -> i64 {
            self.content.lock().selection.subsong as i64
        }

        #[func]
        fn set_subsong(&self, subsong: i64) {
            let count = self.file().map_or(tracker::MAX_SUBSONGS, |file| file.subsong_count());
            let subsong = argument::index("subsong", subsong, count);
            self.select("subsong", subsong, |selection| &mut selection.subsong);
        }

        #[func]
        fn get_rows_per_beat(&self) -> i64 {
            self.content.lock().selection.rows_per_beat.into()
        }

        #[func]
        fn set_rows_per_beat(&self, rows: i64) {
            let rows = argument::within("rows_per_beat", rows, 0..=MAX_ROWS).map(|rows| rows as u16);
            self.select("rows_per_beat", rows, |selection| &mut selection.rows_per_beat);
        }

        #[func]
        fn get_rows_per_bar(&self) -> i64 {
            self.content.lock().selection.rows_per_bar.into()
        }

        #[func]
        fn set_rows_per_bar(&self, rows: i64) {
            let rows = argument::within("rows_per_bar", rows, 0..=MAX_ROWS).map(|rows| rows as u16);
            self.select("rows_per_bar", rows, |selection| &mut selection.rows_per_bar);
        }

        #[func]
        fn get_interpolation(&self) -> Interpolation {
            self.settings.interpolation().into()
        }

        #[func]
        fn set_interpolation(&self, interpolation: Interpolation) {
            let kind = interpolation.checked("interpolation");
            if let Some(kind) = kind.or_report(&Self::place("interpolation")) {
                self.settings.set_interpolation(kind);
                self.announce_change();
            }
        }

        #[func]
        fn get_stereo_width(&self) -> f64 {
            self.settings.stereo_width()
        }

        #[func]
        fn set_stereo_width(&self, width: f64) {
            let width = argument::within("stereo_width", width, MixSettings::STEREO_WIDTHS);
            if let Some(width) = width.or_report(&Self::place("stereo_width")) {
                self.settings.set_stereo_width(width);
                self.announce_change();
            }
        }

        #[func]
        fn get_format_name(&self) -> GString {
            self.describe(|file| file.format().name().into())
        }

        #[func]
        fn get_title(&self) -> GString {
            self.describe(|file| file.title().into())
        }

        #[func]
        fn get_message(&self) -> GString {
            self.describe(|file| file.message().into())
        }

        #[func]
        fn get_instrument_names(&self) -> PackedStringArray {
            self.describe(|file| file.instrument_names().into_iter().map(GString::from).collect())
        }

        #[func]
        fn get_sample_names(&self) -> PackedStringArray {
            self.describe(|file| file.sample_names().into_iter().map(GString::from).collect())
        }

        #[func]
        fn get_subsong_count(&self) -> i64 {
            self.describe(ModuleFile::subsong_count) as i64
        }

        #[func]
        fn get_order_at(&self, time: f64) -> i64 {
            self.place_at("get_order_at", time).map_or(-1, |Place { order, .. }| order.into())
        }

        #[func]
        fn get_row_at(&self, time: f64) -> i64 {
            self.place_at("get_row_at", time).map_or(-1, |Place { row, .. }| row.into())
        }
    }
);
