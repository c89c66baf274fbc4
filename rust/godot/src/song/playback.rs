use std::ops::RangeInclusive;

use blipkit_core::playback::Transport;
use blipkit_core::realtime::{Roster, Shared};
use blipkit_core::sequencer::{Controls, Event, Fade, Player, Song, Start};
use godot::classes::AudioStreamPlayback;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyUsageFlags};

use crate::gdext::{Mounted, Playback, named_enum, playback, register_playback};
use crate::resource::argument;
use crate::runtime::{OrReport, main_thread, report};

const TEMPO_SCALE: &str = "tempo_scale";
const TRANSPOSITION: &str = "transposition";
/// A part's name follows.
const PART_VOLUME: &str = "part_volume/";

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
    controls: Shared<Controls>,
    transport: Mounted<Transport>,
    /// The playbacks that follow each other's settings, this one included.
    twins: Shared<Roster<Twin>>,
    base: Base<AudioStreamPlayback>,
}

struct Twin {
    controls: Shared<Controls>,
    transport: Shared<Transport>,
}

#[godot_api]
impl AudioStreamBlipKitSongPlayback {
    #[signal]
    fn beat(index: i64, time: f64);
    #[signal]
    fn bar(index: i64, time: f64);
    #[signal]
    fn looped(count: i64, time: f64);

    #[func]
    fn get_tempo_scale(&self) -> f64 {
        self.controls.tempo_scale()
    }

    #[func]
    fn set_tempo_scale(&self, scale: f64) {
        if let Some(scale) = within(TEMPO_SCALE, TEMPO_SCALE, scale, Controls::TEMPO_SCALES) {
            for twin in self.twins.list().iter() {
                twin.controls.set_tempo_scale(scale);
            }
        }
    }

    #[func]
    fn get_transposition(&self) -> f64 {
        self.controls.transposition().into()
    }

    #[func]
    fn set_transposition(&self, semitones: f64) {
        if let Some(semitones) = within(
            TRANSPOSITION,
            TRANSPOSITION,
            semitones,
            Controls::TRANSPOSITIONS,
        ) {
            for twin in self.twins.list().iter() {
                twin.controls.set_transposition(semitones);
            }
        }
    }

    #[func]
    fn get_part_volume(&self, part: Variant) -> f64 {
        self.find_part("get_part_volume", &part)
            .map_or(0.0, |part| self.controls.volume(part).into())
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
                volume: within(MEMBER, "volume", volume, Controls::VOLUMES)? as f32,
                seconds: within(MEMBER, "fade_time", fade_time, 0.0..=Song::MAX_SECONDS)? as f32,
                start: start.checked("start").or_report(&place(MEMBER))?,
            };
            Some((self.find_part(MEMBER, &part)?, fade))
        };
        if let Some((part, fade)) = checked() {
            for twin in self.twins.list().iter() {
                // A twin that rests would only begin the fade when it next plays.
                let takes_part =
                    twin.transport.same(&self.transport) || twin.transport.is_playing();
                twin.controls.fade(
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
    fn get_beat_position(&self) -> f64 {
        self.controls.meter().beat_at(self.transport.position())
    }

    #[func]
    fn get_beat(&self) -> i64 {
        self.get_beat_position() as i64
    }

    #[func]
    fn get_bar(&self) -> i64 {
        self.get_beat() / i64::from(self.controls.meter().bar_beats())
    }

    pub(super) fn create(controls: Controls, emits_signals: bool) -> Gd<Self> {
        Self::create_among(Shared::new(Roster::default()), controls, emits_signals)
    }

    /// Another playback of the song that shares this one's settings, for a clip that overlaps itself.
    pub fn twin(&self) -> Gd<Self> {
        Self::create_among(self.twins.clone(), self.controls.twin(), true)
    }

    fn create_among(
        twins: Shared<Roster<Twin>>,
        controls: Controls,
        emits_signals: bool,
    ) -> Gd<Self> {
        let controls = Shared::new(controls);
        let transport = Shared::new(Transport::new(Player::new(controls.clone())));
        twins.push(&Shared::new(Twin {
            controls: controls.clone(),
            transport: transport.clone(),
        }));
        let playback = Gd::from_init_fn(|base| Self {
            tempo_scale: PhantomVar::default(),
            transposition: PhantomVar::default(),
            transport: playback::mount(&base, transport),
            twins,
            controls: controls.clone(),
            base,
        });
        if emits_signals {
            let id = playback.instance_id();
            main_thread::every_frame(move || emit_signals(id, &controls));
        }
        playback
    }

    /// A part by its name or by its place among the names.
    fn find_part(&self, member: &str, part: &Variant) -> Option<usize> {
        let song = self.controls.song();
        let found = match (argument::text(part), part.try_to::<i64>()) {
            (Some(name), _) => self.part_named(&name).ok_or_else(|| {
                format!(
                    "part is {name:?}; it must be one of {:?}",
                    Vec::from_iter(song.part_names())
                )
            }),
            (_, Ok(index)) => argument::index("part", index, song.part_names().count())
                .map_err(|error| error.to_string()),
            _ => Err(argument::wrong_type("part", part, "a name or an index").to_string()),
        };
        found.or_report(&place(member))
    }

    fn part_named(&self, name: &str) -> Option<usize> {
        self.controls
            .song()
            .part_names()
            .position(|known| known == name)
    }

    /// A player keeps the parameters of its earlier streams, so unknown ones are no mistake.
    fn apply_parameter(&self, name: &str, value: f64) {
        match (
            name,
            name.strip_prefix(PART_VOLUME)
                .and_then(|part| self.part_named(part)),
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

/// What a player shows under "Parameters", and hands to each new playback.
pub fn parameters(song: &Song) -> Array<AnyDictionary> {
    let parameter = |name: &str, default: f64, range: RangeInclusive<f64>, style: &str| {
        let range = format!("{},{},{style}", range.start(), range.end());
        vdict! {
            "name" => name,
            "type" => VariantType::FLOAT.ord(),
            "hint" => PropertyHint::RANGE.ord(),
            "hint_string" => range.as_str(),
            "usage" => PropertyUsageFlags::DEFAULT.ord() as i64,
            "default_value" => default,
        }
        .upcast_any_dictionary()
    };
    let volumes = song.part_names().map(|part| {
        parameter(
            &format!("{PART_VOLUME}{part}"),
            1.0,
            Controls::VOLUMES,
            "0.01,suffix:×",
        )
    });
    [
        parameter(
            TEMPO_SCALE,
            1.0,
            Controls::TEMPO_SCALES,
            "0.0001,exp,suffix:×",
        ),
        parameter(
            TRANSPOSITION,
            0.0,
            Controls::TRANSPOSITIONS,
            "0.01,suffix:st",
        ),
    ]
    .into_iter()
    .chain(volumes)
    .collect()
}

/// Returns whether the playback still exists.
fn emit_signals(id: InstanceId, controls: &Controls) -> bool {
    for event in controls.events() {
        let (signal, number, seconds) = match event {
            Event::Beat(index, seconds) => ("beat", index, seconds),
            Event::Bar(index, seconds) => ("bar", index, seconds),
            Event::Looped(count, seconds) => ("looped", count, seconds),
        };
        if let Ok(mut playback) = Gd::<AudioStreamPlayback>::try_from_instance_id(id) {
            playback.emit_signal(signal, vslice![number, seconds]);
        }
    }
    id.lookup_validity()
}

fn place(member: &str) -> String {
    format!("AudioStreamBlipKitSongPlayback.{member}")
}

fn within(member: &str, name: &'static str, value: f64, range: RangeInclusive<f64>) -> Option<f64> {
    argument::within(name, value, range)
        .map_err(|error| report(&place(member), error))
        .ok()
}
