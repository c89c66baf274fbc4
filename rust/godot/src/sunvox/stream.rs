use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};

use blipkit_core::realtime::AtomicF64;
use blipkit_sunvox::Error;
use blipkit_sunvox::stream::{Player, Song};
use godot::classes::{AudioStreamPlayback, Engine, IAudioStream};
use godot::prelude::*;
use parking_lot::Mutex;

use super::files::Data;
use super::playback::AudioStreamPlaybackSunVox;
use super::{Failure, library};
use crate::gdext::pace::pace;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, main_thread, report};

/// A SunVox song. Containers ask for its timing on the audio thread, so that is kept in atomics.
#[derive(GodotClass)]
#[class(init, tool, base = AudioStream)]
pub struct AudioStreamSunVox {
    // Setting this resets the tempo, so it has to be stored first.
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

    song: Mutex<Option<Arc<Song>>>,
    looping: Arc<AtomicBool>,
    timing: Timing,
    damage: Damage,
    base: Base<godot::classes::AudioStream>,
}

#[derive(Default)]
struct Timing {
    length: AtomicF64,
    bpm: AtomicF64,
    beat_count: AtomicI32,
    bar_beats: AtomicI32,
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
        self.song()
            .map(|song| song.name().into())
            .unwrap_or_default()
    }

    #[func]
    pub fn get_data(&self) -> PackedByteArray {
        self.song()
            .map(|song| song.bytes().into())
            .unwrap_or_default()
    }

    #[func]
    fn set_data(&self, data: PackedByteArray) {
        // Godot sets the default when it duplicates a stream that has no song.
        if data.is_empty() && self.song().is_none() {
            return;
        }
        if let Some(song) = Song::new(data.as_slice()).or_report("AudioStreamSunVox.data") {
            self.set_song(song);
            self.to_gd().emit_changed();
        }
    }

    #[func(rename = has_loop)]
    fn is_looping(&self) -> bool {
        self.looping.load(Relaxed)
    }

    #[func]
    fn set_loop(&self, enable: bool) {
        self.looping.store(enable, Relaxed);
        self.to_gd().emit_changed();
    }

    #[func(rename = get_bpm)]
    fn bpm(&self) -> f64 {
        self.timing.bpm.get()
    }

    #[func]
    fn set_bpm(&self, bpm: f64) {
        if !(0.0..=f64::MAX).contains(&bpm) {
            return report(
                "AudioStreamSunVox.bpm",
                format!("bpm is {bpm}; it must be positive, or 0 for the song's own"),
            );
        }
        let own = self.song().map_or(0, |song| song.bpm());
        self.timing
            .bpm
            .set(if bpm == 0.0 { own.into() } else { bpm });
        self.to_gd().emit_changed();
    }

    #[func(rename = get_beat_count)]
    fn beat_count(&self) -> i64 {
        self.timing.beat_count.load(Relaxed).into()
    }

    #[func]
    fn set_beat_count(&self, count: i64) {
        self.set_count(
            "beat_count",
            &self.timing.beat_count,
            count,
            Song::beat_count,
        );
    }

    #[func(rename = get_bar_beats)]
    fn bar_beats(&self) -> i64 {
        self.timing.bar_beats.load(Relaxed).into()
    }

    #[func]
    fn set_bar_beats(&self, count: i64) {
        self.set_count("bar_beats", &self.timing.bar_beats, count, Song::bar_beats);
    }
}

impl AudioStreamSunVox {
    /// Needs no library, so that a project opens and exports without one.
    pub(super) fn from_data(data: &Data) -> Result<Gd<Self>, Failure> {
        let song = data.check(Song::new)?;
        let stream = Self::new_gd();
        stream.bind().set_song(song);
        Ok(stream)
    }

    fn playable(data: Result<Data, Failure>) -> Result<Gd<Self>, Failure> {
        let stream = Self::from_data(&data?)?;
        library::get()?;
        Ok(stream)
    }

    fn song(&self) -> Option<Arc<Song>> {
        self.song.lock().clone()
    }

    fn set_song(&self, song: Song) {
        let mut current = self.song.lock();
        self.timing.length.set(song.length());
        self.timing.bpm.set(song.bpm().into());
        self.timing.beat_count.store(song.beat_count(), Relaxed);
        self.timing.bar_beats.store(song.bar_beats(), Relaxed);
        *current = Some(Arc::new(song));
    }

    fn set_count(&self, name: &'static str, place: &AtomicI32, value: i64, own: fn(&Song) -> i32) {
        match i32::try_from(value) {
            Ok(0) => place.store(self.song().map_or(0, |song| own(&song)), Relaxed),
            Ok(count @ 1..) => place.store(count, Relaxed),
            _ => {
                let error = Error::OutOfRange {
                    name,
                    value,
                    min: 0,
                    max: i32::MAX.into(),
                };
                return report(&format!("AudioStreamSunVox.{name}"), error);
            }
        }
        self.to_gd().emit_changed();
    }

    fn new_player(&self, song: Arc<Song>) -> Result<Player, Failure> {
        let mix_rate = pace(1.0).mix_rate();
        Ok(Player::new(
            &library::get()?,
            song,
            self.looping.clone(),
            mix_rate,
        )?)
    }
}

/// The editor draws thumbnails unasked, which is no use of SunVox. It does so on another thread,
/// or within one frame.
fn report_unless_thumbnail(failure: Failure, playback: InstanceId) {
    if !Engine::singleton().is_editor_hint() {
        report("AudioStreamSunVox", failure);
    } else if godot::sys::is_main_thread() {
        main_thread::every_frame(move || {
            if playback.lookup_validity() {
                report("AudioStreamSunVox", &failure);
            }
            false
        });
    }
}

impl Stored for AudioStreamSunVox {
    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(
    impl IAudioStream for AudioStreamSunVox {
        fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
            // Ended playbacks hand back their engines here, even if no frame has passed.
            blipkit_core::realtime::collect();
            let is_silenced = self.is_silenced();
            let song = self.song().filter(|_| !is_silenced);
            let playback = match song.map(|song| self.new_player(song)).transpose() {
                Ok(player) => AudioStreamPlaybackSunVox::new(player),
                Err(failure) => {
                    let silent = AudioStreamPlaybackSunVox::new(None);
                    report_unless_thumbnail(failure, silent.instance_id());
                    silent
                }
            };
            Some(playback.upcast())
        }

        fn get_stream_name(&self) -> GString {
            self.get_song_name()
        }

        fn get_length(&self) -> f64 {
            self.timing.length.get()
        }

        fn is_monophonic(&self) -> bool {
            false
        }

        fn get_bpm(&self) -> f64 {
            self.timing.bpm.get()
        }

        fn get_beat_count(&self) -> i32 {
            self.timing.beat_count.load(Relaxed)
        }

        fn get_bar_beats(&self) -> i32 {
            self.timing.bar_beats.load(Relaxed)
        }

        fn has_loop(&self) -> bool {
            self.is_looping()
        }
    }
);
