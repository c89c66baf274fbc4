//! What a song stream does, whatever its format.

use std::ops::RangeInclusive;

use blipkit_core::music::{MusicHandle, Overrides, Recording, Song, Timeline};
use blipkit_core::realtime::{self, Shared};
use godot::classes::audio_stream_wav::{Format, LoopMode};
use godot::classes::{AudioStream, AudioStreamPlayback, AudioStreamWav, Engine};
use godot::obj::{Inherits, NewGd, bounds};
use godot::prelude::*;
use godot::register::info::PropertyInfo;

use super::state::Built;
use super::{AudioStreamBlipKitSongPlayback, Build, Problem, SongState, loading};
use crate::resource::argument;
use crate::resource::damage::Stored;
use crate::runtime::{OrReport, signals, thumbnail};

const MIX_RATES: RangeInclusive<i64> = 8_000..=192_000;

/// What [`super::song_class!`] gives a class.
pub trait SongClass:
    Stored
    + Inherits<AudioStream>
    + Inherits<RefCounted>
    + NewGd
    + godot::obj::Bounds<Declarer = bounds::DeclUser>
{
    fn state(&self) -> &SongState;
}

/// What a format's class supplies, and on top of that what all of them do.
pub trait SongStream: SongClass {
    /// What the editor calls such a stream.
    const STREAM_NAME: &str;
    /// The most bytes in a file.
    const MAX_FILE_SIZE: usize;

    /// Makes the song from what the resource stores. It must not ask for [`Self::built`].
    fn build(&self) -> Build;

    /// Stores the content of a file in a new resource. `path` is `None` for a buffer.
    /// The song is then built, unless this hands the state a build of its own.
    fn take_file(&self, bytes: &[u8], path: Option<&GString>);

    /// The file that holds the song at `path`.
    fn file_of(path: &GString) -> GString {
        loading::absolute(path)
    }

    /// What the Import dock offers besides the loop and the tempo. Each sets the property of its name.
    fn import_options(_path: &GString) -> Vec<AnyDictionary> {
        Vec::new()
    }

    /// Stands for `on_validate_property`.
    fn adjust_property(&self, _property: &mut PropertyInfo) {}

    /// Whether a file is imported although it has an error, as a silent song.
    fn is_worth_importing(&self) -> bool {
        self.built().error().is_none()
    }

    /// What the user must still set before there is a sound, if that looks like a mistake.
    fn lack(&self) -> Option<Problem> {
        None
    }

    /// The names of the class and of a member, for the log.
    fn place(member: &str) -> String {
        format!("{}.{member}", Self::class_id())
    }

    /// The song as the content now is. Only for game threads.
    fn built(&self) -> Shared<Built> {
        self.state().up_to_date(|| self.build())
    }

    /// Its timeline with the overrides. Any thread may ask.
    fn timeline(&self) -> Shared<Timeline> {
        self.state().for_any_thread(|| self.build()).song.timeline()
    }

    /// Builds the song anew after a change of `member`, and tells who listens.
    ///
    /// Content that does not play is kept, as a shader's code is: it may be half typed or half
    /// loaded. The editor shows its problems in place, so they are only logged in a game.
    fn rebuild(&self, member: &str) {
        let before = self.state().last_built().song.timeline();
        self.state().outdate();
        let built = self.built();
        if !Engine::singleton().is_editor_hint() {
            Problem::log_all(&built.problems, &Self::place(member), &self.origin());
        }
        if before.part_names() != built.song.timeline().part_names() {
            signals::emit(self, "parameter_list_changed", &[]);
        }
        drop(before);
        self.announce_change();
    }

    fn announce_change(&self) {
        signals::emit_changed(self);
        realtime::collect();
    }

    /// Where it came from, for the log.
    fn origin(&self) -> GString {
        let path = self.to_gd().upcast::<Resource>().get_path();
        if path.is_empty() {
            "<song>".into()
        } else {
            path
        }
    }

    /// What was built, unless the resource is damaged.
    fn playable(&self) -> Shared<Built> {
        match self.damaged() {
            Some(damaged) => Shared::new(Built {
                song: Song::new(Song::silence(), Overrides::default()),
                problems: vec![Problem::error(damaged)],
            }),
            None => self.built(),
        }
    }

    /// Why it makes no sound, if that is a mistake.
    fn silencer(&self) -> Option<Problem> {
        self.playable().error().cloned().or_else(|| self.lack())
    }

    fn new_playback(&self) -> Gd<AudioStreamPlayback> {
        let handle = MusicHandle::new(self.playable().song.clone());
        let playback = AudioStreamBlipKitSongPlayback::create(handle);
        if let Some(problem) = self.silencer() {
            let (class, origin) = (Self::class_id().to_string(), self.origin().to_string());
            thumbnail::unless_for_thumbnail(&playback, move || problem.log(&class, &origin));
        }
        playback.upcast()
    }

    fn render(&self, mix_rate: i64) -> Option<Gd<AudioStreamWav>> {
        let place = &Self::place("render_to_wav");
        argument::within("mix_rate", mix_rate, MIX_RATES).or_report(place)?;
        if let Some(problem) = self.silencer() {
            problem.log(place, self.origin());
            return None;
        }
        let recording = Recording::of(&self.built().song, mix_rate as u32).or_report(place)?;
        Some(wav_of(&recording, mix_rate as i32))
    }
}

fn wav_of(recording: &Recording, mix_rate: i32) -> Gd<AudioStreamWav> {
    let levels = recording.frames.as_flattened();
    let mut data = PackedByteArray::new();
    data.resize(size_of_val(levels));
    for (bytes, level) in data.as_mut_slice().as_chunks_mut().0.iter_mut().zip(levels) {
        *bytes = level.to_le_bytes();
    }

    let mut wav = AudioStreamWav::new_gd();
    wav.set_format(Format::FORMAT_16_BITS);
    wav.set_stereo(true);
    wav.set_mix_rate(mix_rate);
    wav.set_data(&data);
    if let Some(repeat) = &recording.repeat {
        wav.set_loop_mode(LoopMode::FORWARD);
        wav.set_loop_begin(repeat.start as i32);
        wav.set_loop_end(repeat.end as i32);
    }
    wav
}
