use std::cell::Cell;

use blipkit_core::live::StreamHandle;
use blipkit_core::realtime::{Shared, Swap};
use blipkit_core::synth::InstructionSet;
use godot::classes::{AudioStream, AudioStreamPlayback, Engine, IAudioStream};
use godot::prelude::*;

use super::playback::AudioStreamBlipKitPlayback;
use crate::gdext::{Held, construction};
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::callback::Callback;
use crate::runtime::{OrReport, main_thread, signals};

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
    stream: Shared<StreamHandle>,
    playback: Swap<Held<Gd<AudioStreamBlipKitPlayback>>>,
    _collector: main_thread::CollectOnDrop,
    damage: Damage,
    base: Base<AudioStream>,
}

impl Stored for AudioStreamBlipKit {
    const ESSENTIAL: &[&str] = &[];

    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(
    impl IAudioStream for AudioStreamBlipKit {
        fn init(base: Base<AudioStream>) -> Self {
            construction::make_local_to_scene(&base);
            let stream = Shared::new(StreamHandle::new(InstructionSet::best()));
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
            let is_for_player = ASKED_BY_PLAYER.take() == Some(self.base().instance_id());
            // The editor starts and stops a playback for each thumbnail.
            if !is_for_player && Engine::singleton().is_editor_hint() {
                return Some(AudioStreamBlipKitPlayback::extra(&self.stream).upcast());
            }
            // If the server had one playback twice, it would mix it twice per block, and might stop only one.
            if is_for_player && self.stream.transport().is_playing() {
                self.stream.hand_over();
                let successor = AudioStreamBlipKitPlayback::create(&self.stream);
                self.playback
                    .replace(Some(Shared::new(Held::object(successor))));
            }
            let playback = Gd::clone(&*self.playback.get()?);
            playback.bind().count_request();
            Some(playback.upcast())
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
        signals::keep_alive_during(self, || {
            let call = move || _ = callback.call();
            self.stream.call_synced(call).or_report(PLACE);
        });
    }

    #[func]
    fn get_clock_rate(&self) -> i64 {
        self.stream.clock_rate().into()
    }

    #[func]
    fn set_clock_rate(&self, clock_rate: i64) {
        self.stream.set_clock_rate(clock_rate);
    }

    pub(super) fn stream(&self) -> &StreamHandle {
        &self.stream
    }
}
