/// Declares the class of a song format, with the members that every song stream has.
///
/// The struct has the class's own properties and content, and the `impl` block their accessors,
/// which gdext needs beside them. The class must implement [`SongStream`](super::SongStream), and
/// its file must use `godot::prelude::*`.
///
/// A class of an extension cannot inherit from another, which is why this is a macro.
macro_rules! song_class {
    ($(#[$meta:meta])* pub struct $class:ident { $($fields:tt)* } impl $_same:ident { $($methods:tt)* }) => {
        use godot::classes::{AudioStream, AudioStreamPlayback, AudioStreamWav, IAudioStream};
        use $crate::music::{BlipKitTimeline, SongStream as _, loading, overrides};
        use $crate::resource::damage::Stored as _;

        $(#[$meta])*
        #[derive(GodotClass)]
        #[class(init, tool, base = AudioStream)]
        pub struct $class {
            #[var(get = bpm, set = set_bpm, hint = RANGE, hint_string = "0,400,0.01,or_greater", usage_flags = [EDITOR])]
            bpm: PhantomVar<f64>,
            #[var(get = beat_count, set = set_beat_count, hint = RANGE, hint_string = "0,512,1,or_greater", usage_flags = [EDITOR])]
            beat_count: PhantomVar<i64>,
            #[var(get = bar_beats, set = set_bar_beats, hint = RANGE, hint_string = "0,32,1,or_greater", usage_flags = [EDITOR])]
            bar_beats: PhantomVar<i64>,
            #[var(rename = loop, get = loops, set = set_loop, usage_flags = [EDITOR])]
            looping: PhantomVar<bool>,
            #[var(get = _get_overrides, set = _set_overrides, usage_flags = [STORAGE, INTERNAL])]
            _overrides: PhantomVar<VarDictionary>,

            $($fields)*

            state: $crate::music::SongState,
            _collector: $crate::runtime::main_thread::CollectOnDrop,
            damage: $crate::resource::damage::Damage,
            base: Base<AudioStream>,
        }

        impl $crate::music::stream::SongClass for $class {
            fn state(&self) -> &$crate::music::SongState {
                &self.state
            }
        }

        impl $crate::resource::damage::Stored for $class {
            fn damage(&self) -> &$crate::resource::damage::Damage {
                &self.damage
            }

            fn adjust(&self, property: &mut godot::register::info::PropertyInfo) {
                self.adjust_property(property);
            }
        }

        $crate::resource::damage::watch_for_damage!(
            impl IAudioStream for $class {
                fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
                    Some(self.new_playback())
                }

                fn get_stream_name(&self) -> GString {
                    Self::STREAM_NAME.into()
                }

                fn get_length(&self) -> f64 {
                    self.timeline().length()
                }

                fn is_monophonic(&self) -> bool {
                    false
                }

                fn get_bpm(&self) -> f64 {
                    self.bpm()
                }

                fn get_beat_count(&self) -> i32 {
                    self.beat_count() as i32
                }

                fn get_bar_beats(&self) -> i32 {
                    self.bar_beats() as i32
                }

                fn has_loop(&self) -> bool {
                    self.loops()
                }

                fn get_parameter_list(&self) -> Array<AnyDictionary> {
                    $crate::music::parameters::list(self.timeline().part_names())
                }

                fn on_property_get_revert(&self, property: StringName) -> Option<Variant> {
                    overrides::revert_value(self, &property.to_string())
                }
            }
        );

        #[godot_api]
        impl $class {
            $($methods)*

            #[func]
            fn load_from_file(path: GString) -> Option<Gd<$class>> {
                loading::from_file(&path)
            }

            #[func]
            fn load_from_buffer(buffer: PackedByteArray) -> Option<Gd<$class>> {
                loading::from_buffer(buffer.as_slice())
            }

            #[func]
            fn check_file(path: GString) -> Array<VarDictionary> {
                loading::check_file::<Self>(&path)
            }

            #[func]
            fn get_problems(&self) -> Array<VarDictionary> {
                $crate::music::Problem::list(&self.playable().problems)
            }

            #[func]
            fn get_timeline(&self) -> Gd<BlipKitTimeline> {
                BlipKitTimeline::of(&self.built().song.timeline())
            }

            #[func]
            fn get_part_names(&self) -> PackedStringArray {
                let timeline = self.built().song.timeline();
                timeline.part_names().iter().map(GString::from).collect()
            }

            #[func]
            fn render_to_wav(&self, #[opt(default = 44_100)] mix_rate: i64) -> Option<Gd<AudioStreamWav>> {
                self.render(mix_rate)
            }

            #[func]
            fn get_loop_offset(&self) -> f64 {
                self.timeline().loop_start()
            }

            #[func(rename = get_bpm)]
            fn bpm(&self) -> f64 {
                self.timeline().bpm_at(0.0)
            }

            #[func]
            fn set_bpm(&self, bpm: f64) {
                overrides::set_bpm(self, bpm);
            }

            #[func(rename = get_beat_count)]
            fn beat_count(&self) -> i64 {
                self.timeline().beat_count().into()
            }

            #[func]
            fn set_beat_count(&self, count: i64) {
                overrides::set_beat_count(self, count);
            }

            #[func(rename = get_bar_beats)]
            fn bar_beats(&self) -> i64 {
                overrides::bar_beats(&self.timeline())
            }

            #[func]
            fn set_bar_beats(&self, count: i64) {
                overrides::set_bar_beats(self, count);
            }

            #[func(rename = has_loop)]
            fn loops(&self) -> bool {
                self.timeline().loops()
            }

            #[func]
            fn set_loop(&self, enable: bool) {
                overrides::edit(self, |overrides| overrides.loops = Some(enable));
            }

            #[func]
            fn clear_overrides(&self) {
                overrides::edit(self, |overrides| *overrides = Default::default());
            }

            #[func]
            fn _get_overrides(&self) -> VarDictionary {
                overrides::to_dictionary(self.state.overrides())
            }

            #[func]
            fn _set_overrides(&self, stored: VarDictionary) {
                overrides::set_stored(self, &stored);
            }

            /// Undoing an edit of the tempo or the loop must also take back the override that it made.
            #[func]
            fn _get_linked_undo_properties(&self, _property: GString, _value: Variant) -> PackedStringArray {
                ["_overrides".into()].into()
            }
        }
    };
}

pub(crate) use song_class;
