use std::ops::RangeInclusive;

use blipkit_core::music::{
    Effect, EventReader, Fade, MusicHandle, MusicProcessor, Song, Start, Timeline,
};
use blipkit_core::playback::Transport;
use blipkit_core::realtime::{Shared, SharedList};
use godot::classes::{AudioStream, AudioStreamPlayback};
use godot::prelude::*;

use super::parameters::{PART_VOLUME, TEMPO_SCALE, TRANSPOSITION};
use super::signals;
use crate::gdext::{Playback, PlaybackState, named_enum, register_playback};
use crate::interactive;
use crate::resource::argument;
use crate::runtime::{OrReport, main_thread, report};

#[derive(Debug, thiserror::Error)]
#[error("{argument} is {name:?}; it must be one of {known:?}")]
struct UnknownName {
    argument: &'static str,
    name: String,
    known: Vec<String>,
}

named_enum!(pub FadeStart in AudioStreamBlipKitSongPlayback as "FadeStart" for Start {
    FADE_NOW = 0 => Start::Now,
    FADE_NEXT_BEAT = 1 => Start::NextBeat,
    FADE_NEXT_BAR = 2 => Start::NextBar,
});

#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamBlipKitSongPlayback {
    #[var(get, set)]
    tempo_scale: PhantomVar<f64>,
    #[var(get, set)]
    transposition: PhantomVar<f64>,
    handle: Shared<MusicHandle>,
    transport: PlaybackState,
    /// All that plays for this object: its own processor, and those that interactive music adds.
    twins: Shared<SharedList<Twin>>,
    base: Base<AudioStreamPlayback>,
    _collector: main_thread::CollectOnDrop,
}

struct Twin {
    handle: Shared<MusicHandle>,
    transport: Shared<Transport>,
}

impl Twin {
    fn new(handle: Shared<MusicHandle>) -> Shared<Self> {
        let transport = Shared::new(Transport::new(MusicProcessor::new(handle.clone())));
        Shared::new(Self { handle, transport })
    }
}

#[godot_api]
impl AudioStreamBlipKitSongPlayback {
    #[signal]
    fn beat(index: i64, time: f64);
    #[signal]
    fn bar(index: i64, time: f64);
    #[signal]
    fn looped(count: i64, time: f64);
    #[signal]
    fn marker_reached(name: GString, time: f64);
    #[signal]
    fn note_started(part: GString, key: f64, velocity: f64, time: f64);
    #[signal]
    fn note_ended(part: GString, key: f64, time: f64);

    #[func]
    fn get_tempo_scale(&self) -> f64 {
        self.handle.tempo_scale()
    }

    #[func]
    fn set_tempo_scale(&self, scale: f64) {
        if let Some(scale) = within(TEMPO_SCALE, TEMPO_SCALE, scale, MusicHandle::TEMPO_SCALES) {
            for twin in self.twins.list().iter() {
                twin.handle.set_tempo_scale(scale);
            }
        }
    }

    #[func]
    fn get_transposition(&self) -> f64 {
        self.handle.transposition().into()
    }

    #[func]
    fn set_transposition(&self, semitones: f64) {
        if let Some(semitones) = within(
            TRANSPOSITION,
            TRANSPOSITION,
            semitones,
            MusicHandle::TRANSPOSITIONS,
        ) {
            for twin in self.twins.list().iter() {
                twin.handle.set_transposition(semitones);
            }
        }
    }

    #[func]
    fn get_part_volume(&self, part: Variant) -> f64 {
        self.find_part("get_part_volume", &part)
            .map_or(0.0, |part| self.handle.volume(part).into())
    }

    #[func]
    fn set_part_volume(
        &self,
        part: Variant,
        volume: f64,
        #[opt(default = 0.0)] fade_time: f64,
        #[opt(default = FadeStart(0))] start: FadeStart,
    ) {
        const MEMBER: &str = "set_part_volume";
        let checked = || {
            let fade = Fade {
                volume: within(MEMBER, "volume", volume, MusicHandle::VOLUMES)? as f32,
                seconds: within(MEMBER, "fade_time", fade_time, 0.0..=Song::MAX_SECONDS)? as f32,
                start: start.checked("start").or_report(&place(MEMBER))?,
            };
            Some((self.find_part(MEMBER, &part)?, fade))
        };
        if let Some((part, fade)) = checked() {
            let playing = self.playing_handle();
            for twin in self.twins.list().iter() {
                // A twin that rests would only begin the fade when it next plays.
                let takes_part = twin.handle.same(&playing) || twin.transport.is_playing();
                twin.handle.fade(
                    part,
                    if takes_part {
                        fade
                    } else {
                        Fade::at_once(fade.volume)
                    },
                );
            }
        }
    }

    #[func]
    fn jump_to_marker(
        &self,
        name: GString,
        #[opt(default = FadeStart(0))] start: FadeStart,
    ) -> bool {
        let (place, timeline, name) = (&place("jump_to_marker"), self.timeline(), name.to_string());
        let marker = timeline.marker(&name).ok_or_else(|| UnknownName {
            argument: "name",
            known: Vec::from_iter(timeline.markers().iter().take(32).map(|it| it.name.clone())),
            name,
        });
        let jump = || {
            Some((
                marker.or_report(place)?.time,
                start.checked("start").or_report(place)?,
            ))
        };
        jump()
            .map(|(time, start)| self.playing_handle().jump(time, start))
            .is_some()
    }

    #[func]
    fn jump_to_time(&self, time: f64, #[opt(default = FadeStart(0))] start: FadeStart) -> bool {
        const MEMBER: &str = "jump_to_time";
        let jump = || {
            let time = within(MEMBER, "time", time, 0.0..=f64::from(u32::MAX))?;
            Some((time, start.checked("start").or_report(&place(MEMBER))?))
        };
        jump()
            .map(|(time, start)| self.playing_handle().jump(time, start))
            .is_some()
    }

    #[func]
    fn play_effect(
        &self,
        stream: Option<Gd<AudioStream>>,
        #[opt(default = &PackedStringArray::new())] borrowed_parts: PackedStringArray,
        #[opt(default = 0.0)] volume_db: f64,
    ) -> bool {
        let place = &place("play_effect");
        let play = || {
            let stream = argument::present("stream", stream).or_report(place)?;
            let volume_db = argument::not_nan("volume_db", volume_db).or_report(place)?;
            let names = borrowed_parts.as_slice().iter();
            let parts = names.map(|name| self.part_named("a borrowed part", &name.to_string()));
            let effect = Effect {
                borrowed_parts: parts.collect::<Result<_, _>>().or_report(place)?,
                transport: interactive::transport_for(&stream).or_report(place)?,
                gain: interactive::gain(volume_db as f32),
            };
            self.playing_handle().play_effect(effect).or_report(place)
        };
        play().is_some()
    }

    #[func]
    fn stop_effects(&self) {
        for twin in self.twins.list().iter() {
            twin.handle.stop_effects();
        }
    }

    #[func]
    fn get_heard_position(&self) -> f64 {
        let has_mixed = !self.transport.reported(Transport::is_starting);
        let heard = has_mixed.then(|| signals::heard_position(self.playing_handle().history()));
        let length = self.timeline().length();
        heard.flatten().map_or_else(
            || self.transport.reported(Transport::position),
            |heard| heard.min(length),
        )
    }

    #[func]
    fn get_beat_position(&self) -> f64 {
        self.timeline()
            .beat_at(self.transport.reported(Transport::position))
    }

    #[func]
    fn get_beat(&self) -> i64 {
        self.get_beat_position() as i64
    }

    #[func]
    fn get_bar(&self) -> i64 {
        self.timeline()
            .bar_at(self.transport.reported(Transport::position)) as i64
    }

    pub(super) fn create(handle: Shared<MusicHandle>) -> Gd<Self> {
        let twins = Shared::new(SharedList::default());
        let own = Twin::new(handle);
        twins.push(&own);
        let playback = Gd::from_init_fn(|base| Self {
            tempo_scale: PhantomVar::default(),
            transposition: PhantomVar::default(),
            transport: PlaybackState::new(&base, own.transport.clone()),
            twins: twins.clone(),
            handle: own.handle.clone(),
            base,
            _collector: main_thread::CollectOnDrop,
        });
        let mut readers = Vec::new();
        main_thread::every_frame_for(&playback, move |playback: &Gd<Self>| {
            let (object, twins) = (&mut playback.clone().upcast::<Object>(), twins.list());
            let timeline = own.handle.song().timeline();
            let playing = own.transport.stand_in().unwrap_or(own.transport.clone());
            readers.resize_with(twins.iter().count(), EventReader::default);
            // The one that has taken over tells last.
            for is_playing in [false, true] {
                let all = twins.iter().zip(&mut readers);
                for (twin, reader) in all.filter(|it| it.0.transport.same(&playing) == is_playing) {
                    let interest = signals::interest(object);
                    for event in reader.read(twin.handle.history(), &timeline, interest) {
                        signals::emit(object, &event, &timeline);
                    }
                }
            }
        });
        playback
    }

    pub fn handle(&self) -> &Shared<MusicHandle> {
        &self.handle
    }

    /// Another processor of the song, for a clip that overlaps itself. It shares the settings of
    /// this object, which also emits its signals.
    pub fn add_twin(&self) -> (Shared<Transport>, Shared<MusicHandle>) {
        let twin = Twin::new(self.handle.duplicate());
        self.twins.push(&twin);
        (twin.transport.clone(), twin.handle.clone())
    }

    /// The handle of the processor that was started last.
    fn playing_handle(&self) -> Shared<MusicHandle> {
        let twin = self.transport.stand_in().and_then(|stand_in| {
            let twins = self.twins.list();
            let twin = twins.iter().find(|twin| twin.transport.same(&stand_in));
            twin.map(|twin| twin.handle.clone())
        });
        twin.unwrap_or_else(|| self.handle.clone())
    }

    fn timeline(&self) -> Shared<Timeline> {
        self.handle.song().timeline()
    }

    /// A part by its name or by its place among the names.
    fn find_part(&self, member: &str, part: &Variant) -> Option<usize> {
        let (place, count) = (&place(member), self.timeline().part_names().len());
        match (argument::text(part), part.try_to::<i64>()) {
            (Some(name), _) => self.part_named("part", &name).or_report(place),
            (_, Ok(index)) => argument::index("part", index, count).or_report(place),
            _ => Err(argument::wrong_type("part", part, "a name or an index")).or_report(place),
        }
    }

    fn part_named(&self, argument: &'static str, name: &str) -> Result<usize, UnknownName> {
        let timeline = self.timeline();
        let known = timeline.part_names();
        known
            .iter()
            .position(|known| known == name)
            .ok_or_else(|| UnknownName {
                argument,
                name: name.into(),
                known: known.to_vec(),
            })
    }

    /// A player keeps the parameters of its earlier streams, so unknown ones are no mistake.
    fn apply_parameter(&self, name: &str, value: f64) {
        match (
            name,
            name.strip_prefix(PART_VOLUME)
                .and_then(|part| self.part_named("part", part).ok()),
        ) {
            (TEMPO_SCALE, _) => self.set_tempo_scale(value),
            (TRANSPOSITION, _) => self.set_transposition(value),
            (_, Some(part)) => {
                self.set_part_volume((part as i64).to_variant(), value, 0.0, Start::Now.into())
            }
            _ => {}
        }
    }
}

register_playback!(AudioStreamBlipKitSongPlayback);

impl Playback for AudioStreamBlipKitSongPlayback {
    fn set_parameter(&self, name: StringName, value: Variant) {
        if let Some(value) = argument::number(&value) {
            self.apply_parameter(&name.to_string(), value);
        }
    }
}

fn place(member: &str) -> String {
    format!("AudioStreamBlipKitSongPlayback.{member}")
}

fn within(member: &str, name: &'static str, value: f64, range: RangeInclusive<f64>) -> Option<f64> {
    argument::within(name, value, range)
        .map_err(|error| report(&place(member), error))
        .ok()
}
