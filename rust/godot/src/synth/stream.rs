use std::cell::Cell;

use blipkit_core::live::Stream;
use blipkit_core::playback::Transport;
use blipkit_core::realtime::{self, Shared, Swap};
use blipkit_core::synth::InstructionSet;

use godot::classes::{AudioStream, AudioStreamPlayback, Engine, IAudioStream};
use godot::prelude::*;

use super::relay::Relay;
use crate::gdext::{Held, Mounted, Playback, newborn, playback, register_playback};
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::callback::Callback;
use crate::runtime::{OrReport, main_thread};

thread_local! {
    /// A player asks whether a stream is monophonic just before it asks for a playback to play.
    static ASKED_BY_PLAYER: Cell<Option<InstanceId>> = const { Cell::new(None) };
}

#[derive(GodotClass)]
#[class(tool, base = AudioStream)]
pub struct AudioStreamBlipKit {
    #[export(range = (60.0, 960.0, 1.0, suffix = "Hz"))]
    #[var(get, set)]
    clock_rate: PhantomVar<i64>,
    stream: Shared<Stream>,
    playback: Swap<Held<Gd<AudioStreamBlipKitPlayback>>>,
    _collector: main_thread::CollectOnDrop,
    damage: Damage,
    base: Base<AudioStream>,
}

impl Stored for AudioStreamBlipKit {
    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(
    impl IAudioStream for AudioStreamBlipKit {
        fn init(base: Base<AudioStream>) -> Self {
            newborn::make_local_to_scene(&base);
            let stream = new_stream();
            let playback = Swap::new(Some(Shared::new(Held::object(
                AudioStreamBlipKitPlayback::create(&stream),
            ))));
            Self {
                clock_rate: PhantomVar::default(),
                stream,
                playback,
                _collector: main_thread::CollectOnDrop,
                damage: Damage::default(),
                base,
            }
        }

        fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
            main_thread::start();
            let is_for_player = ASKED_BY_PLAYER.take() == Some(self.base().instance_id());
            if self.is_silenced() {
                return Some(AudioStreamBlipKitPlayback::create(&new_stream()).upcast());
            }
            // A thumbnail in the editor would use up a minute of the tracks, and then stop them.
            let may_be_thumbnail = !is_for_player && Engine::singleton().is_editor_hint();
            // If the server had one playback twice, it would mix it twice per block, and might stop only one.
            if is_for_player && self.is_in_use() {
                self.stream.hand_over();
                let successor = AudioStreamBlipKitPlayback::create(&self.stream);
                self.playback
                    .replace(Some(Shared::new(Held::object(successor))));
            }
            let playback = Gd::clone(&*self.playback.get()?);
            Some(
                if may_be_thumbnail {
                    AudioStreamBlipKitPlayback::relay(&self.stream, playback)
                } else {
                    playback
                }
                .upcast(),
            )
        }

        fn get_stream_name(&self) -> GString {
            "BlipKit".into()
        }

        fn get_length(&self) -> f64 {
            0.0
        }

        fn is_monophonic(&self) -> bool {
            ASKED_BY_PLAYER.set(Some(self.base().instance_id()));
            true
        }
    }
);

#[godot_api]
impl AudioStreamBlipKit {
    #[func]
    fn call_synced(&self, callback: Callable) {
        const PLACE: &str = "AudioStreamBlipKit.call_synced";
        let Some(callback) = Callback::new(PLACE, callback).or_report(PLACE) else {
            return;
        };
        if !self.is_in_use() {
            self.stream.transport().stop();
        }
        self.stream
            .call_synced(move || _ = callback.call())
            .or_report(PLACE);
        realtime::collect();
    }

    #[func]
    fn get_clock_rate(&self) -> i64 {
        self.stream.clock_rate().into()
    }

    #[func]
    fn set_clock_rate(&self, clock_rate: i64) {
        self.stream.set_clock_rate(clock_rate);
    }

    /// A player that stops does not tell its playback; it only lets go of it.
    fn is_in_use(&self) -> bool {
        self.stream.transport().is_playing()
            && self
                .playback
                .get()
                .is_some_and(|playback| playback.get_reference_count() > 1)
    }

    pub(super) fn stream(&self) -> &Stream {
        &self.stream
    }
}

fn new_stream() -> Shared<Stream> {
    Shared::new(Stream::new(InstructionSet::best()))
}

#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamBlipKitPlayback {
    /// Keeps the tracks attached for as long as anything may mix them.
    _stream: Shared<Stream>,
    pub(super) transport: Mounted<Transport>,
    _collector: main_thread::CollectOnDrop,
    base: Base<AudioStreamPlayback>,
}

impl AudioStreamBlipKitPlayback {
    fn create(stream: &Shared<Stream>) -> Gd<Self> {
        Self::with_transport(stream, stream.transport())
    }

    fn relay(stream: &Shared<Stream>, playback: Gd<Self>) -> Gd<Self> {
        Self::with_transport(stream, Shared::new(Transport::new(Relay::new(playback))))
    }

    fn with_transport(stream: &Shared<Stream>, transport: Shared<Transport>) -> Gd<Self> {
        Gd::from_init_fn(|base| Self {
            _stream: stream.clone(),
            transport: playback::mount(&base, transport),
            _collector: main_thread::CollectOnDrop,
            base,
        })
    }
}

register_playback!(AudioStreamBlipKitPlayback);

impl Playback for AudioStreamBlipKitPlayback {}
