//! The song as an audio stream: playing it, rendering it and building it anew after an edit.

use blipkit_core::realtime::Shared;
use blipkit_core::sequencer::{Controls, Recording};
use godot::classes::audio_stream_wav::{Format, LoopMode};
use godot::classes::{AudioStreamPlayback, AudioStreamWav, Engine, IAudioStream};
use godot::prelude::*;

use super::content::{Built, Content};
use super::playback::{self, AudioStreamBlipKitSongPlayback};
use super::problem::Problem;
use super::properties::AudioStreamBlipKitSong;
use crate::resource::argument;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, report};

const MIX_RATES: std::ops::RangeInclusive<i64> = 8_000..=192_000;

impl Stored for AudioStreamBlipKitSong {
    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(
    impl IAudioStream for AudioStreamBlipKitSong {
        fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
            // The editor draws thumbnails on a thread of its own, where nobody listens.
            let is_for_thumbnail =
                Engine::singleton().is_editor_hint() && !godot::sys::is_main_thread();
            if !is_for_thumbnail {
                self.explain_silence("AudioStreamBlipKitSong");
            }
            let controls = Controls::new(self.playable().song.clone(), self.overrides.clone());
            Some(AudioStreamBlipKitSongPlayback::create(controls, !is_for_thumbnail).upcast())
        }

        fn get_stream_name(&self) -> GString {
            "BlipKit Song".into()
        }

        fn get_length(&self) -> f64 {
            self.built().song.length()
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
            playback::parameters(&self.built().song)
        }

        fn on_property_get_revert(&self, property: StringName) -> Option<Variant> {
            self.revert_value(&property.to_string())
        }
    }
);

#[godot_api(secondary)]
impl AudioStreamBlipKitSong {
    #[func]
    fn get_part_names(&self) -> PackedStringArray {
        self.built().song.part_names().map(GString::from).collect()
    }

    /// Undoing an edit of the tempo or the loop must also take back the override that it made.
    #[func]
    fn _get_linked_undo_properties(
        &self,
        _property: GString,
        _value: Variant,
    ) -> PackedStringArray {
        ["_overrides".into()].into()
    }

    #[func]
    fn get_problems(&self) -> Array<VarDictionary> {
        self.playable().problem_list()
    }

    #[func]
    fn render_to_wav(&self, #[opt(default = 44_100)] mix_rate: i64) -> Option<Gd<AudioStreamWav>> {
        const PLACE: &str = "AudioStreamBlipKitSong.render_to_wav";
        argument::within("mix_rate", mix_rate, MIX_RATES).or_report(PLACE)?;
        if self.explain_silence(PLACE) {
            return None;
        }
        let recording = Recording::of(
            &self.built().song,
            self.current_overrides(),
            mix_rate as u32,
        )
        .or_report(PLACE)?;
        let levels = recording.frames.as_flattened();
        let mut data = PackedByteArray::new();
        data.resize(size_of_val(levels));
        for (bytes, level) in data.as_mut_slice().as_chunks_mut().0.iter_mut().zip(levels) {
            *bytes = level.to_le_bytes();
        }

        let mut wav = AudioStreamWav::new_gd();
        wav.set_format(Format::FORMAT_16_BITS);
        wav.set_stereo(true);
        wav.set_mix_rate(mix_rate as i32);
        wav.set_data(&data);
        if let Some(repeat) = recording.repeat {
            wav.set_loop_mode(LoopMode::FORWARD);
            wav.set_loop_begin(repeat.start as i32);
            wav.set_loop_end(repeat.end as i32);
        }
        Some(wav)
    }

    pub(super) fn built(&self) -> Shared<Built> {
        self.built.get().expect("a song is built from the start")
    }

    /// What was built, unless the song is damaged.
    fn playable(&self) -> Shared<Built> {
        match self.damaged() {
            Some(damaged) => Shared::new(Built::failed(Problem::error(damaged))),
            None => self.built(),
        }
    }

    pub(super) fn from_content(content: Content, built: Built) -> Gd<Self> {
        let song = Self::new_gd();
        song.bind().built.replace(Some(Shared::new(built)));
        *song.bind().content.lock() = content;
        song
    }

    /// Changes what a song of byte code is made of, unless `change` refuses.
    pub(super) fn edit(
        &self,
        member: &str,
        change: impl FnOnce(&mut Content) -> Result<(), String>,
    ) -> bool {
        self.apply(member, change, |content| content.source.is_empty())
    }

    /// Changes the text or its sample files, unless `change` refuses.
    pub(super) fn edit_text(
        &self,
        member: &str,
        change: impl FnOnce(&mut Content) -> Result<(), String>,
    ) {
        self.apply(member, change, |_| true);
    }

    /// Changes the content, and builds the song anew if the change `matters` to it.
    ///
    /// Content that does not play is kept, as a shader's code is: it may be half typed or half
    /// loaded. The editor shows its problems in place, so they are only logged in a game.
    fn apply(
        &self,
        member: &str,
        change: impl FnOnce(&mut Content) -> Result<(), String>,
        matters: fn(&Content) -> bool,
    ) -> bool {
        let place = format!("AudioStreamBlipKitSong.{member}");
        let mut content = self.content.lock();
        let changed = change(&mut content).map(|()| {
            matters(&content).then(|| {
                let (before, built) = (self.built(), Shared::new(content.build()));
                self.built.replace(Some(built.clone()));
                (before, built)
            })
        });
        drop(content);
        let Some(rebuilt) = changed.or_report(&place) else {
            return false;
        };
        if let Some((before, built)) = rebuilt {
            if !Engine::singleton().is_editor_hint() {
                built.log(&place, &self.origin());
            }
            if !before.song.part_names().eq(built.song.part_names()) {
                self.base()
                    .clone()
                    .emit_signal("parameter_list_changed", &[]);
            }
        }
        self.announce_change();
        true
    }

    pub(super) fn announce_change(&self) {
        self.base().clone().emit_changed();
        blipkit_core::realtime::collect();
    }

    /// Logs why the song makes no sound, if that is a mistake. Returns whether it is.
    fn explain_silence(&self, place: &str) -> bool {
        let (built, content) = (self.playable(), self.content.lock());
        let lacks_half =
            content.source.is_empty() && content.bytecode.is_some() == content.parts.is_empty();
        drop(content);
        match built.error() {
            Some(error) => error.log(place, self.origin()),
            None if lacks_half => report(
                place,
                "a song of byte code needs both bytecode and a part; see add_part()",
            ),
            None => return false,
        }
        true
    }

    fn origin(&self) -> GString {
        Some(self.base().get_path())
            .filter(|path| !path.is_empty())
            .unwrap_or_else(|| "<song>".into())
    }
}
