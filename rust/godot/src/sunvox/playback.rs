use std::sync::Arc;

use blipkit_core::playback::{Frame, Pace, Source, Transport};
use blipkit_core::realtime::Shared;
use blipkit_sunvox::stream::{Player, Remote, Song};
use godot::classes::AudioStreamPlayback;
use godot::prelude::*;

use crate::gdext::{Mounted, Playback, playback, register_playback};
use crate::runtime::{OrReport, report};

/// One performance of an [`super::AudioStreamSunVox`].
#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamPlaybackSunVox {
    transport: Mounted<Transport>,
    /// `None` without a song or without the library.
    live: Option<Shared<Live>>,
    base: Base<AudioStreamPlayback>,
}

struct Live {
    song: Arc<Song>,
    remote: Arc<Remote>,
}

/// Stands in for a player that cannot be had, since Godot's containers do not survive a null playback.
struct Nothing;

impl Source for Nothing {
    fn start(&mut self, _: f64, _: Pace) {}

    fn mix(&mut self, _: &mut [Frame], _: Pace) -> usize {
        0
    }

    fn position(&self) -> f64 {
        0.0
    }
}

register_playback!(AudioStreamPlaybackSunVox);

impl Playback for AudioStreamPlaybackSunVox {}

#[godot_api]
impl AudioStreamPlaybackSunVox {
    #[func]
    fn get_current_line(&self) -> i64 {
        self.live.as_ref().map_or(0, |live| {
            live.song.line_at(self.transport.position()).into()
        })
    }

    #[func]
    fn find_module(&self, name: GString) -> i64 {
        number(self.ask("find_module", |remote| {
            Ok(remote.find_module(&name.to_string()))
        }))
    }

    #[func]
    fn find_controller(&self, module: i64, name: GString) -> i64 {
        number(self.ask("find_controller", |remote| {
            remote.find_controller(module, &name.to_string())
        }))
    }

    #[func]
    fn note_on(
        &self,
        module: i64,
        note: i64,
        #[opt(default = 129)] velocity: i64,
        #[opt(default = 0)] track: i64,
    ) -> bool {
        self.ask("note_on", |remote| {
            remote.note_on(module, note, velocity, track)
        })
        .is_some()
    }

    #[func]
    fn note_off(&self, #[opt(default = 0)] track: i64) -> bool {
        self.ask("note_off", |remote| remote.note_off(track))
            .is_some()
    }

    #[func]
    fn set_controller(&self, module: i64, controller: i64, value: i64) -> bool {
        self.ask("set_controller", |remote| {
            remote.set_controller(module, controller, value)
        })
        .is_some()
    }
}

impl AudioStreamPlaybackSunVox {
    pub fn new(player: Option<Player>) -> Gd<Self> {
        let live = player.as_ref().map(|player| {
            Shared::new(Live {
                song: player.song(),
                remote: player.remote(),
            })
        });
        let transport = Shared::new(player.map_or_else(|| Transport::new(Nothing), Transport::new));
        Gd::from_init_fn(|base| Self {
            transport: playback::mount(&base, transport),
            live,
            base,
        })
    }

    fn ask<T>(
        &self,
        method: &str,
        ask: impl FnOnce(&Remote) -> blipkit_sunvox::Result<T>,
    ) -> Option<T> {
        let place = || format!("AudioStreamPlaybackSunVox.{method}");
        let Some(live) = &self.live else {
            report(
                &place(),
                "the stream has no song, or the SunVox library is missing",
            );
            return None;
        };
        ask(&live.remote).map_or_else(|error| Err(error).or_report(&place()), Some)
    }
}

fn number(found: Option<Option<usize>>) -> i64 {
    found.flatten().map_or(-1, |number| number as i64)
}
