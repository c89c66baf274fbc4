use std::sync::Arc;

use blipkit_core::interactive::{Event, Status};
use blipkit_core::music::MusicHandle;
use blipkit_core::playback::HistoryCursor;
use godot::classes::{AudioStream, AudioStreamPlayback};
use godot::prelude::*;
use parking_lot::Mutex;

use super::content::Refusal;
use super::enums::FromTime;
use super::instance::{self, StreamInstance};
use super::state;
use super::supplier::Supplier;
use crate::gdext::{Playback, PlaybackState, register_playback};
use crate::music::signals::heard_position;
use crate::resource::argument;
use crate::runtime::{OrReport, main_thread};

pub const SWITCH_PARAMETER: &str = "switch_to_clip";

#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamPlaybackBlipKitInteractive {
    #[var(get, set)]
    tempo_scale: PhantomVar<f64>,
    transport: PlaybackState,
    supplier: Arc<Supplier>,
    /// The value that the player's parameter was last given.
    parameter: Mutex<String>,
    base: Base<AudioStreamPlayback>,
    _collector: main_thread::CollectOnDrop,
}

register_playback!(AudioStreamPlaybackBlipKitInteractive);

impl Playback for AudioStreamPlaybackBlipKitInteractive {
    fn set_parameter(&self, name: StringName, value: Variant) {
        if name == SWITCH_PARAMETER {
            let clip_name = if value.is_nil() {
                String::new()
            } else {
                value.to_string()
            };
            self.set_switch_parameter(clip_name);
        }
    }

    fn get_parameter(&self, name: StringName) -> Variant {
        let value = (name == SWITCH_PARAMETER).then(|| self.parameter.lock().to_variant());
        value.unwrap_or_default()
    }
}

#[godot_api]
impl AudioStreamPlaybackBlipKitInteractive {
    #[signal]
    fn clip_started(clip_index: i64);

    #[signal]
    fn clip_ended(clip_index: i64);

    #[signal]
    fn transition_scheduled(from_clip: i64, to_clip: i64, seconds: f64);

    #[signal]
    fn beat(beat: i64);

    #[signal]
    fn bar(bar: i64);

    #[signal]
    fn looped(count: i64, time: f64);

    #[signal]
    fn marker_reached(name: GString, time: f64);

    #[func]
    fn get_tempo_scale(&self) -> f64 {
        self.supplier.handle.tempo_scale()
    }

    #[func]
    fn set_tempo_scale(&self, scale: f64) {
        let scale = argument::within("tempo_scale", scale, MusicHandle::TEMPO_SCALES);
        if let Some(scale) = scale.or_report(&place("tempo_scale")) {
            self.supplier.handle.set_tempo_scale(scale);
        }
    }

    #[func]
    fn switch_to_clip(&self, clip_index: i64) {
        self.switch(clip_index).or_report(&place("switch_to_clip"));
    }

    #[func]
    fn switch_to_clip_by_name(&self, clip_name: StringName) {
        self.clip_named(&clip_name.to_string())
            .and_then(|index| self.switch(index))
            .or_report(&place("switch_to_clip_by_name"));
    }

    #[func]
    fn return_to_hold(&self) {
        let result = self.supplier.request_return();
        self.warn_if_ended();
        result.or_report(&place("return_to_hold"));
    }

    #[func]
    fn cancel_switch(&self) {
        self.supplier.handle.cancel();
    }

    #[func]
    fn play_stinger(
        &self,
        stream: Option<Gd<AudioStream>>,
        #[opt(default = FromTime(1))] from_time: FromTime,
        #[opt(default = 0.0)] volume_db: f64,
    ) {
        let play = || -> Result<(), Box<dyn std::error::Error>> {
            let stream = argument::present("stream", stream)?;
            let from_time = from_time.checked("from_time")?;
            let volume = instance::gain(argument::finite("volume_db", volume_db)? as f32);
            let instance = StreamInstance::new(&stream, None)?.core;
            Ok(self
                .supplier
                .handle
                .play_stinger(instance, from_time, volume)?)
        };
        play().or_report(&place("play_stinger"));
    }

    #[func]
    fn get_current_clip_index(&self) -> i64 {
        self.supplier.index_of(self.status().current)
    }

    #[func]
    fn get_current_beat(&self) -> i64 {
        self.status().beat.map_or(-1, |beat| beat as i64)
    }

    #[func]
    fn get_current_bar(&self) -> i64 {
        self.status().bar.map_or(-1, |bar| bar as i64)
    }

    #[func]
    fn get_beat(&self) -> i64 {
        self.get_current_beat()
    }

    #[func]
    fn get_bar(&self) -> i64 {
        self.get_current_bar()
    }

    #[func]
    fn get_beat_position(&self) -> f64 {
        self.status().beat.unwrap_or(-1.0)
    }

    #[func]
    fn get_heard_position(&self) -> f64 {
        let has_mixed = !self.transport.is_starting();
        let heard = has_mixed.then(|| heard_position(self.supplier.handle.history()));
        heard.flatten().unwrap_or_else(|| self.transport.position())
    }

    #[func]
    fn get_held_clip_index(&self) -> i64 {
        self.supplier.index_of(self.status().held)
    }

    #[func]
    fn get_pending_clip_index(&self) -> i64 {
        self.supplier.index_of(self.status().pending)
    }

    #[func]
    fn get_time_to_switch(&self) -> f64 {
        self.status().seconds_to_switch.unwrap_or(-1.0)
    }

    #[func]
    fn get_clip_playback(&self, clip_index: i64) -> Option<Gd<AudioStreamPlayback>> {
        let playback = self.supplier.playback_of(clip_index, None);
        playback.or_report(&place("get_clip_playback"))?
    }

    #[func]
    fn get_layer_playback(
        &self,
        clip_index: i64,
        layer_index: i64,
    ) -> Option<Gd<AudioStreamPlayback>> {
        let playback = self.supplier.playback_of(clip_index, Some(layer_index));
        playback.or_report(&place("get_layer_playback"))?
    }

    #[func]
    fn get_state(&self) -> VarDictionary {
        let state = state::save(&self.supplier);
        state.or_report(&place("get_state")).unwrap_or_default()
    }

    #[func]
    fn restore_state(&self, state: AnyDictionary) -> bool {
        let restored = state::restore(&self.supplier, &state);
        restored.or_report(&place("restore_state")).is_some()
    }
}

impl AudioStreamPlaybackBlipKitInteractive {
    pub fn create(supplier: Arc<Supplier>) -> Gd<Self> {
        let playback = Gd::from_init_fn(|base| Self {
            tempo_scale: PhantomVar::default(),
            transport: PlaybackState::new(&base, supplier.transport.clone()),
            supplier: supplier.clone(),
            parameter: Mutex::default(),
            base,
            _collector: main_thread::CollectOnDrop,
        });
        // The task must not keep the clips past the playback's own fields.
        let (supplier, mut cursor) = (Arc::downgrade(&supplier), HistoryCursor::default());
        main_thread::every_frame_for(&playback, move |playback: &Gd<Self>| {
            let Some(supplier) = supplier.upgrade() else {
                return;
            };
            supplier.keep_up();
            // Reading makes room for the marks of the next mixes.
            supplier.handle.history().read(&mut cursor);
            for event in supplier.handle.events() {
                emit(playback.clone().upcast(), event);
            }
        });
        playback
    }

    fn status(&self) -> Status {
        self.supplier.status()
    }

    fn warn_if_ended(&self) {
        if self.supplier.handle.has_ended() {
            godot_warn!(
                "AudioStreamPlaybackBlipKitInteractive: the music has ended, so it cannot switch. \
                Set keep_alive on the stream to go on in silence after the last clip, as \
                AudioStreamInteractive does"
            );
        }
    }

    fn switch(&self, clip_index: i64) -> Result<(), Refusal> {
        if clip_index == -1 {
            self.supplier.handle.request(None);
            return Ok(());
        }
        self.warn_if_ended();
        self.supplier.request(clip_index)
    }

    /// The index of the first clip of this name; -1 for an empty name.
    fn clip_named(&self, name: &str) -> Result<i64, Refusal> {
        if name.is_empty() {
            return Ok(-1);
        }
        let index = self.supplier.content.read(|it| it.clip_named(name))?;
        Ok(index as i64)
    }

    fn set_switch_parameter(&self, clip_name: String) {
        self.parameter.lock().clone_from(&clip_name);
        let initial = self.supplier.content.read(|it| it.data.initial() as i64);
        // The player sends its last value to each new playback. That is no reason to open twice.
        let opens_there = |index: i64| index == initial && !self.transport.is_playing();
        self.clip_named(&clip_name)
            .and_then(|index| self.switch(if opens_there(index) { -1 } else { index }))
            .or_report("AudioStreamBlipKitInteractive parameters/switch_to_clip");
    }
}

fn place(member: &str) -> String {
    format!("AudioStreamPlaybackBlipKitInteractive.{member}")
}

fn emit(mut playback: Gd<RefCounted>, event: Event) {
    match event {
        Event::ClipStarted { clip } => playback.emit_signal("clip_started", vslice![clip as i64]),
        Event::ClipEnded { clip } => playback.emit_signal("clip_ended", vslice![clip as i64]),
        Event::Scheduled { from, to, seconds } => {
            let from = from.map_or(-1, |from| from as i64);
            playback.emit_signal("transition_scheduled", vslice![from, to as i64, seconds])
        }
        Event::Looped { count, time } => playback.emit_signal("looped", vslice![count, time]),
        Event::Marker(marker) => {
            playback.emit_signal("marker_reached", vslice![marker.name.as_str(), marker.time])
        }
        Event::Beat(beat) => playback.emit_signal("beat", vslice![beat]),
        Event::Bar(bar) => playback.emit_signal("bar", vslice![bar]),
    };
}
