use blipkit_core::live::Stream;
use blipkit_core::playback::Deck;
use blipkit_core::realtime::{self, Shared};
use blipkit_core::synth::InstructionSet;
use godot::classes::{AudioStream, AudioStreamPlayback, Engine, IAudioStream};
use godot::prelude::*;

use super::relay::Relay;
use crate::bridge::callback::Callback;
use crate::bridge::{OrReport, impl_playback, main_thread};

#[derive(GodotClass)]
#[class(tool, base = AudioStream)]
pub struct AudioStreamBlipKit {
    #[export(range = (60.0, 960.0, 1.0, suffix = "Hz"))]
    #[var(get, set)]
    clock_rate: PhantomVar<i64>,
    stream: Shared<Stream>,
    playback: Gd<AudioStreamBlipKitPlayback>,
    base: Base<AudioStream>,
}

#[godot_api]
impl IAudioStream for AudioStreamBlipKit {
    fn init(base: Base<AudioStream>) -> Self {
        base.to_init_gd().set_local_to_scene(true);
        let playback = AudioStreamBlipKitPlayback::create();
        let stream = playback.bind().stream.clone();
        Self {
            clock_rate: PhantomVar::default(),
            stream,
            playback,
            base,
        }
    }

    fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
        main_thread::start();
        // A thumbnail in the editor would use up a minute of the tracks, and then stop them.
        let playback = if !Engine::singleton().is_editor_hint() {
            self.playback.clone()
        } else if godot::sys::is_main_thread() {
            AudioStreamBlipKitPlayback::relay(&self.playback)
        } else {
            AudioStreamBlipKitPlayback::create()
        };
        Some(playback.upcast())
    }

    fn get_stream_name(&self) -> GString {
        "BlipKit".into()
    }

    fn get_length(&self) -> f64 {
        0.0
    }

    fn is_monophonic(&self) -> bool {
        true
    }
}

#[godot_api]
impl AudioStreamBlipKit {
    #[func]
    fn call_synced(&self, callback: Callable) {
        const PLACE: &str = "AudioStreamBlipKit.call_synced";
        let Some(callback) = Callback::new(PLACE, callback).or_report(PLACE) else {
            return;
        };
        // A player that stops does not tell its playback; it only lets go of it.
        if self.playback.get_reference_count() == 1 {
            self.stream.deck().stop();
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

    pub(super) fn stream(&self) -> &Stream {
        &self.stream
    }
}

#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamBlipKitPlayback {
    stream: Shared<Stream>,
    deck: Shared<Deck>,
    /// What a relay passes on. The reference tells `call_synced` that the stream is in use.
    _relayed: Option<Gd<AudioStreamBlipKitPlayback>>,
    _collector: main_thread::CollectOnDrop,
    base: Base<AudioStreamPlayback>,
}

impl AudioStreamBlipKitPlayback {
    fn create() -> Gd<Self> {
        let stream = Shared::new(Stream::new(InstructionSet::best()));
        let deck = stream.deck().clone();
        Self::with_deck(stream, deck, None)
    }

    fn relay(playback: &Gd<Self>) -> Gd<Self> {
        let stream = playback.bind().stream.clone();
        let deck = Shared::new(Deck::new(Relay(stream.deck().clone())));
        Self::with_deck(stream, deck, Some(playback.clone()))
    }

    fn with_deck(
        stream: Shared<Stream>,
        deck: Shared<Deck>,
        relayed: Option<Gd<Self>>,
    ) -> Gd<Self> {
        Gd::from_init_fn(|base| Self {
            stream,
            deck,
            _relayed: relayed,
            _collector: main_thread::CollectOnDrop,
            base,
        })
    }
}

impl_playback!(AudioStreamBlipKitPlayback);
