use std::sync::Arc;

use blipkit_core::interactive::{Event, Handle, Scheduler, Status};
use blipkit_core::playback::Transport;
use blipkit_core::realtime::Shared;
use godot::classes::{AudioStream, AudioStreamPlayback, WeakRef};
use godot::prelude::*;
use parking_lot::Mutex;

use super::audition::{self, Player};
use super::book::Refusal;
use super::enums::FromTime;
use super::stage::Stage;
use crate::gdext::{Held, Mounted, Playback, playback, register_playback};
use crate::resource::argument;
use crate::runtime::{OrReport, main_thread};

pub const SWITCH_PARAMETER: &str = "switch_to_clip";

#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamPlaybackBlipKitInteractive {
    transport: Mounted<Transport>,
    stage: Arc<Stage>,
    /// The value that the player's parameter was last given.
    parameter: Mutex<String>,
    base: Base<AudioStreamPlayback>,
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

    #[func]
    fn switch_to_clip(&self, clip_index: i64) {
        self.switch(clip_index).or_report(&place("switch_to_clip"));
    }

    #[func]
    fn switch_to_clip_by_name(&self, clip_name: StringName) {
        self.clip_named(clip_name.to_string())
            .and_then(|index| self.switch(index))
            .or_report(&place("switch_to_clip_by_name"));
    }

    #[func]
    fn cancel_switch(&self) {
        self.stage.handle.cancel();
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
            let volume = audition::gain(argument::finite("volume_db", volume_db)? as f32);
            let performer = Player::new(&stream)?.into_performer();
            Ok(self
                .stage
                .handle
                .play_stinger(performer, from_time, volume)?)
        };
        play().or_report(&place("play_stinger"));
    }

    #[func]
    fn get_current_clip_index(&self) -> i64 {
        self.stage.index_of(self.status().current)
    }

    #[func]
    fn get_current_beat(&self) -> i64 {
        self.status().beat.map_or(-1, i64::from)
    }

    #[func]
    fn get_current_bar(&self) -> i64 {
        self.status().bar.map_or(-1, i64::from)
    }

    #[func]
    fn get_pending_clip_index(&self) -> i64 {
        self.stage.index_of(self.status().pending)
    }

    #[func]
    fn get_time_to_switch(&self) -> f64 {
        self.status().seconds_to_switch.unwrap_or(-1.0)
    }

    #[func]
    fn get_clip_playback(&self, clip_index: i64) -> Option<Gd<AudioStreamPlayback>> {
        let playback = self.stage.playback_of(clip_index);
        playback.or_report(&place("get_clip_playback"))?
    }
}

impl AudioStreamPlaybackBlipKitInteractive {
    pub fn create(stage: Arc<Stage>) -> Gd<Self> {
        let handle = stage.handle.clone();
        let playback = Gd::from_init_fn(|base| Self {
            transport: playback::mount(
                &base,
                Shared::new(Transport::new(Scheduler::new(handle.clone()))),
            ),
            stage,
            parameter: Mutex::default(),
            base,
        });
        relay_events(&playback, handle);
        playback
    }

    fn status(&self) -> Status {
        if !self.transport.is_playing() {
            Status::default()
        } else if self.transport.is_starting() {
            self.stage.handle.opening_status(self.transport.position())
        } else {
            self.stage.handle.status()
        }
    }

    fn switch(&self, clip_index: i64) -> Result<(), Refusal> {
        if clip_index == -1 {
            self.stage.handle.request(None);
            return Ok(());
        }
        self.stage.request(clip_index)
    }

    /// The index of the first clip of this name; -1 for an empty name.
    fn clip_named(&self, name: String) -> Result<i64, Refusal> {
        if name.is_empty() {
            return Ok(-1);
        }
        self.stage.book.read(|pages| {
            let names = || pages.score.clips().iter().map(|clip| &clip.name);
            let index = names().position(|own| *own == name);
            index.map(|index| index as i64).ok_or_else(|| {
                let names = names().cloned().collect();
                Refusal::UnknownName { name, names }
            })
        })
    }

    fn set_switch_parameter(&self, clip_name: String) {
        self.parameter.lock().clone_from(&clip_name);
        let initial = self.stage.book.read(|pages| pages.score.initial() as i64);
        // The player sends its last value to each new playback. That is no reason to open twice.
        let opens_there = |index: i64| index == initial && !self.transport.is_playing();
        self.clip_named(clip_name)
            .and_then(|index| self.switch(if opens_there(index) { -1 } else { index }))
            .or_report("AudioStreamBlipKitInteractive parameters/switch_to_clip");
    }
}

fn place(member: &str) -> String {
    format!("AudioStreamPlaybackBlipKitInteractive.{member}")
}

/// Emits the events of `handle` as signals of `playback`, on the main thread.
///
/// A player lets go of its playback as soon as that ends. So from the first frame on the playback
/// is kept alive here, until nobody else holds it and its last signals are out.
fn relay_events(playback: &Gd<AudioStreamPlaybackBlipKitInteractive>, handle: Shared<Handle>) {
    let weak = Held::object(godot::global::weakref(&playback.to_variant()).to::<Gd<WeakRef>>());
    let mut kept: Option<Held<Gd<RefCounted>>> = None;
    main_thread::every_frame(move || {
        kept = kept
            .take()
            .or_else(|| weak.get_ref().try_to().ok().map(Held::object));
        let Some(playback) = &kept else { return false };
        let is_held_elsewhere = playback.get_reference_count() > 1;
        handle
            .events()
            .for_each(|event| emit(Gd::clone(playback), event));
        is_held_elsewhere
    });
}

fn emit(mut playback: Gd<RefCounted>, event: Event) {
    match event {
        Event::ClipStarted { clip } => playback.emit_signal("clip_started", vslice![clip as i64]),
        Event::ClipEnded { clip } => playback.emit_signal("clip_ended", vslice![clip as i64]),
        Event::Scheduled { from, to, seconds } => {
            let from = from.map_or(-1, |from| from as i64);
            playback.emit_signal("transition_scheduled", vslice![from, to as i64, seconds])
        }
        Event::Beat(beat) => playback.emit_signal("beat", vslice![beat]),
        Event::Bar(bar) => playback.emit_signal("bar", vslice![bar]),
    };
}
