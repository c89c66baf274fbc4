use std::sync::Arc;

use blipkit_core::music::{EventReader, Timeline};
use blipkit_core::playback::{Frame, Pace, Source, Transport};
use blipkit_core::realtime::{Shared, SharedList};
use blipkit_sunvox::stream::{SongHandle, SongProcessor};
use godot::classes::AudioStreamPlayback;
use godot::prelude::*;

use super::song::Song;
use crate::gdext::{Playback, PlaybackState, register_playback};
use crate::music::signals;
use crate::runtime::{OrReport, main_thread, report};

#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamPlaybackSunVox {
    transport: PlaybackState,
    /// `None` without a song or without the library.
    live: Option<Shared<Live>>,
    /// Further playbacks of a clip that overlaps itself, for which this one speaks.
    twins: SharedList<(Shared<Transport>, Shared<Live>)>,
    base: Base<AudioStreamPlayback>,
    _collector: main_thread::CollectOnDrop,
}

struct Live {
    song: Shared<Song>,
    handle: Arc<SongHandle>,
}

/// Stands in for a processor that cannot be had, since Godot's containers do not survive a null playback.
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
    #[signal]
    fn beat(index: i64, time: f64);
    #[signal]
    fn bar(index: i64, time: f64);
    #[signal]
    fn looped(count: i64, time: f64);
    // A SunVox song has no markers, but a script may connect to any song's playback alike.
    #[signal]
    fn marker_reached(name: GString, time: f64);
    #[signal]
    fn note_started(part: GString, key: f64, velocity: f64, time: f64);
    #[signal]
    fn note_ended(part: GString, key: f64, time: f64);

    #[func]
    fn get_heard_position(&self) -> f64 {
        let live = self
            .playing()
            .filter(|_| !self.transport.reported(Transport::is_starting));
        let heard = live.and_then(|live| {
            signals::heard_position(live.handle.history()).map(|it| it.min(live.song.data.length()))
        });
        heard.unwrap_or_else(|| self.transport.reported(Transport::position))
    }

    #[func]
    fn get_beat_position(&self) -> f64 {
        self.count(Timeline::beat_at)
    }

    #[func]
    fn get_beat(&self) -> i64 {
        self.get_beat_position() as i64
    }

    #[func]
    fn get_bar(&self) -> i64 {
        self.count(Timeline::bar_at) as i64
    }

    #[func]
    fn get_current_line(&self) -> i64 {
        let line = |live: &Shared<Live>| {
            live.song
                .data
                .line_at(self.transport.reported(Transport::position))
        };
        self.live.as_ref().map_or(0, line).into()
    }

    #[func]
    fn find_module(&self, name: GString) -> i64 {
        number(self.ask("find_module", |handle| {
            Ok(handle.find_module(&name.to_string()))
        }))
    }

    #[func]
    fn find_controller(&self, module: i64, name: GString) -> i64 {
        number(self.ask("find_controller", |handle| {
            handle.find_controller(module, &name.to_string())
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
        self.ask("note_on", |handle| {
            handle.note_on(module, note, velocity, track)
        })
        .is_some()
    }

    #[func]
    fn note_off(&self, #[opt(default = 0)] track: i64) -> bool {
        self.ask("note_off", |handle| handle.note_off(track))
            .is_some()
    }

    #[func]
    fn set_controller(&self, module: i64, controller: i64, value: i64) -> bool {
        self.ask("set_controller", |handle| {
            handle.set_controller(module, controller, value)
        })
        .is_some()
    }
}

impl AudioStreamPlaybackSunVox {
    pub(super) fn new(song: Shared<Song>, processor: SongProcessor) -> Gd<Self> {
        let handle = processor.handle();
        let live = Shared::new(Live { song, handle });
        let playback = Self::with(Transport::new(processor), Some(live.clone()));
        let mut reader = EventReader::default();
        main_thread::every_frame_for(&playback, move |playback: &Gd<Self>| {
            let object = &mut playback.clone().upcast::<Object>();
            let timeline = live.song.timeline();
            for event in reader.read(live.handle.history(), &timeline, signals::interest(object)) {
                signals::emit(object, &event, &timeline);
            }
        });
        playback
    }

    pub(super) fn silent() -> Gd<Self> {
        Self::with(Transport::new(Nothing), None)
    }

    fn with(transport: Transport, live: Option<Shared<Live>>) -> Gd<Self> {
        Gd::from_init_fn(|base| Self {
            transport: PlaybackState::new(&base, Shared::new(transport)),
            live,
            twins: SharedList::default(),
            base,
            _collector: main_thread::CollectOnDrop,
        })
    }

    /// Answers for `twin` and passes calls on to it, whenever that is the transport's stand-in.
    pub fn add_twin(&self, twin: &Self) {
        if let Some(live) = twin.live.clone() {
            self.twins
                .push(&Shared::new((Shared::clone(&twin.transport), live)));
        }
    }

    fn playing(&self) -> Option<Shared<Live>> {
        let twin = self.transport.stand_in().and_then(|stand_in| {
            let twins = self.twins.list();
            let twin = twins.iter().find(|twin| twin.0.same(&stand_in));
            twin.map(|twin| twin.1.clone())
        });
        twin.or_else(|| self.live.clone())
    }

    /// The beats or the bars up to the position.
    fn count(&self, until: fn(&Timeline, f64) -> f64) -> f64 {
        let count = |live: &Shared<Live>| {
            until(
                &live.song.timeline(),
                self.transport.reported(Transport::position),
            )
        };
        self.live.as_ref().map_or(0.0, count)
    }

    fn ask<T>(
        &self,
        method: &str,
        ask: impl FnOnce(&SongHandle) -> blipkit_sunvox::Result<T>,
    ) -> Option<T> {
        let place = || format!("AudioStreamPlaybackSunVox.{method}");
        let Some(live) = self.playing() else {
            report(
                &place(),
                "the stream has no song, or the SunVox library is missing",
            );
            return None;
        };
        ask(&live.handle).map_or_else(|error| Err(error).or_report(&place()), Some)
    }
}

fn number(found: Option<Option<usize>>) -> i64 {
    found.flatten().map_or(-1, |number| number as i64)
}
