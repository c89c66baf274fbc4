use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use blipkit_core::music::{Overrides, Timeline};
use blipkit_core::realtime::{self, Shared, Swap};
use blipkit_sunvox::stream::SongProcessor;
use godot::classes::{AudioStream, AudioStreamPlayback, IAudioStream};
use godot::prelude::*;
use godot::register::info::{PropertyInfo, PropertyUsageFlags};
use parking_lot::Mutex;

use super::files::Data;
use super::playback::AudioStreamPlaybackSunVox;
use super::song::Song;
use super::{Failure, library};
use crate::gdext::pace::pace;
use crate::music::BlipKitTimeline;
use crate::music::overrides::{self, Overridable};
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, main_thread, report, signals, thumbnail};

/// A SunVox song. Containers ask for its timing on the audio thread, so that takes no lock.
#[derive(GodotClass)]
#[class(init, tool, base = AudioStream)]
pub struct AudioStreamSunVox {
    #[var(get = get_data, set = set_data, usage_flags = [STORAGE])]
    data: PhantomVar<PackedByteArray>,
    #[var(rename = loop, get = is_looping, set = set_loop, usage_flags = [DEFAULT])]
    loop_property: PhantomVar<bool>,
    #[var(get = bpm, set = set_bpm, hint = RANGE, hint_string = "0,400,0.01,or_greater", usage_flags = [DEFAULT])]
    bpm: PhantomVar<f64>,
    #[var(get = beat_count, set = set_beat_count, hint = RANGE, hint_string = "0,512,1,or_greater", usage_flags = [DEFAULT])]
    beat_count: PhantomVar<i64>,
    #[var(get = bar_beats, set = set_bar_beats, hint = RANGE, hint_string = "0,32,1,or_greater", usage_flags = [DEFAULT])]
    bar_beats: PhantomVar<i64>,
    #[var(get = _get_overrides, set = _set_overrides, usage_flags = [INTERNAL])]
    _overrides: PhantomVar<VarDictionary>,

    song: Swap<Song>,
    /// All but the loop, which the playbacks share.
    overrides: Mutex<Overrides>,
    looping: Arc<AtomicBool>,
    _collector: main_thread::CollectOnDrop,
    damage: Damage,
    base: Base<AudioStream>,
}

#[godot_api]
impl AudioStreamSunVox {
    #[func]
    fn load_from_file(path: GString) -> Option<Gd<Self>> {
        Self::playable(Data::read(&path)).or_report("AudioStreamSunVox.load_from_file")
    }

    #[func]
    fn load_from_buffer(buffer: PackedByteArray) -> Option<Gd<Self>> {
        Self::playable(Ok(buffer.into())).or_report("AudioStreamSunVox.load_from_buffer")
    }

    #[func]
    fn get_song_name(&self) -> GString {
        let name = |song: Shared<Song>| song.data.name().into();
        self.song.get().map(name).unwrap_or_default()
    }

    #[func]
    fn get_timeline(&self) -> Gd<BlipKitTimeline> {
        let timeline = self.timeline();
        BlipKitTimeline::of(timeline.as_deref().unwrap_or(&Timeline::default()))
    }

    #[func]
    fn get_part_names(&self) -> PackedStringArray {
        self.ask(|timeline| timeline.part_names().iter().map(GString::from).collect())
    }

    #[func]
    fn get_loop_offset(&self) -> f64 {
        self.ask(Timeline::loop_start)
    }

    #[func]
    pub fn get_data(&self) -> PackedByteArray {
        let bytes = |song: Shared<Song>| song.data.bytes().into();
        self.song.get().map(bytes).unwrap_or_default()
    }

    #[func]
    fn set_data(&self, data: PackedByteArray) {
        // Godot sets the default when it duplicates a stream that has no song.
        if data.is_empty() && self.song.get().is_none() {
            return;
        }
        if let Some(song) = Song::read(&data.into()).or_report("AudioStreamSunVox.data") {
            self.song.replace(Some(Shared::new(song)));
            self.edit_overrides(|_| {});
        }
    }

    #[func(rename = has_loop)]
    fn is_looping(&self) -> bool {
        self.looping.load(Relaxed)
    }

    #[func]
    fn set_loop(&self, enable: bool) {
        self.looping.store(enable, Relaxed);
        self.edit_overrides(|_| {});
    }

    #[func(rename = get_bpm)]
    fn bpm(&self) -> f64 {
        self.figure(|timeline| timeline.bpm_at(0.0), |set| set.bpm)
    }

    #[func]
    fn set_bpm(&self, bpm: f64) {
        overrides::set_bpm(self, bpm);
    }

    #[func(rename = get_beat_count)]
    fn beat_count(&self) -> i64 {
        self.figure(Timeline::beat_count, |set| set.beat_count)
            .into()
    }

    #[func]
    fn set_beat_count(&self, count: i64) {
        overrides::set_beat_count(self, count);
    }

    #[func(rename = get_bar_beats)]
    fn bar_beats(&self) -> i64 {
        self.figure(overrides::bar_beats, |set| set.bar_beats.map(i64::from))
    }

    #[func]
    fn set_bar_beats(&self, count: i64) {
        overrides::set_bar_beats(self, count);
    }

    #[func]
    fn _get_overrides(&self) -> VarDictionary {
        overrides::to_dictionary(*self.overrides.lock())
    }

    #[func]
    fn _set_overrides(&self, stored: VarDictionary) {
        overrides::set_stored(self, &stored);
    }

    /// Undoing an edit of the tempo must also take back the override that it made.
    #[func]
    fn _get_linked_undo_properties(
        &self,
        _property: GString,
        _value: Variant,
    ) -> PackedStringArray {
        ["_overrides".into()].into()
    }
}

impl AudioStreamSunVox {
    pub(super) fn from_data(data: &Data) -> Result<Gd<Self>, Failure> {
        let song = Shared::new(Song::read(data)?);
        song.set_overrides(Overrides::default());
        let stream = Self::new_gd();
        stream.bind().song.replace(Some(song));
        Ok(stream)
    }

    /// Its timeline with the overrides, if it has a song. Any thread may ask.
    pub fn timeline(&self) -> Option<Shared<Timeline>> {
        self.song.get().map(|song| song.timeline())
    }

    fn playable(data: Result<Data, Failure>) -> Result<Gd<Self>, Failure> {
        let stream = Self::from_data(&data?)?;
        library::get()?;
        Ok(stream)
    }

    /// Whether a property has been set, if it is one that can follow the song.
    fn is_overridden(&self, property: &StringName) -> Option<bool> {
        let set = *self.overrides.lock();
        match property.to_string().as_str() {
            "bpm" => Some(set.bpm.is_some()),
            "beat_count" => Some(set.beat_count.is_some()),
            "bar_beats" => Some(set.bar_beats.is_some()),
            _ => None,
        }
    }

    fn ask<T: Default>(&self, ask: impl FnOnce(&Timeline) -> T) -> T {
        self.timeline().as_deref().map(ask).unwrap_or_default()
    }

    /// A figure of the timeline, or of the overrides while there is no song.
    fn figure<T: Default>(&self, own: fn(&Timeline) -> T, set: fn(&Overrides) -> Option<T>) -> T {
        let unplayed = || self.overrides.try_lock().as_deref().and_then(set);
        let figure = self.timeline().as_deref().map(own).or_else(unplayed);
        figure.unwrap_or_default()
    }

    fn new_playback(&self, song: Shared<Song>) -> Result<Gd<AudioStreamPlaybackSunVox>, Failure> {
        let (data, looping) = (song.data.clone(), self.looping.clone());
        let processor = SongProcessor::new(&library::get()?, data, looping, pace(1.0).mix_rate())?;
        Ok(AudioStreamPlaybackSunVox::new(song, processor))
    }
}

impl Overridable for AudioStreamSunVox {
    fn edit_overrides(&self, edit: impl FnOnce(&mut Overrides)) {
        let mut overrides = self.overrides.lock();
        edit(&mut overrides);
        if let Some(song) = self.song.get() {
            let loops = Some(self.is_looping());
            song.set_overrides(Overrides {
                loops,
                ..*overrides
            });
        }
        drop(overrides);
        signals::emit_changed(self);
        realtime::collect();
    }
}

impl Stored for AudioStreamSunVox {
    fn damage(&self) -> &Damage {
        &self.damage
    }

    /// A figure that was not set is not stored, so that it goes on following the song.
    fn adjust(&self, property: &mut PropertyInfo) {
        if self.is_overridden(&property.property_name) == Some(false) {
            property.usage = PropertyUsageFlags::EDITOR;
        }
    }

    fn forget_unstored(&self) {
        self.edit_overrides(|overrides| *overrides = Overrides::default());
    }
}

watch_for_damage!(
    impl IAudioStream for AudioStreamSunVox {
        fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
            // Ended playbacks hand back their engines here, even if no frame has passed.
            realtime::collect();
            let is_silenced = self.is_silenced();
            let playback = match self.song.get().filter(|_| !is_silenced) {
                Some(song) => self.new_playback(song).unwrap_or_else(|failure| {
                    let silent = AudioStreamPlaybackSunVox::silent();
                    let tell = move || report("AudioStreamSunVox", failure);
                    thumbnail::unless_for_thumbnail(&silent, tell);
                    silent
                }),
                None => AudioStreamPlaybackSunVox::silent(),
            };
            Some(playback.upcast())
        }

        fn get_stream_name(&self) -> GString {
            self.get_song_name()
        }

        fn get_length(&self) -> f64 {
            self.ask(Timeline::length)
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
            self.is_looping()
        }

        fn on_property_get_revert(&self, property: StringName) -> Option<Variant> {
            // The inspector only shows its arrow while this differs from the value.
            Some(match self.is_overridden(&property)? {
                true => 0.to_variant(),
                false => self.base().get(&property),
            })
        }
    }
);
