//! Makes a clip's instance of any `AudioStream`, in the most exact way that the stream allows.
//!
//! | Stream | Mixed by |
//! |---|---|
//! | Ours | Its own transport |
//! | WAV | The core, from a copy of the data |
//! | Synchronized | The core, with an instance for each layer |
//! | Any other | Godot, through an `EngineReader` |

use blipkit_core::interactive::{ClipInstance, Resampled, SoundInfo, Wave, WaveReader};
use blipkit_core::playback::Transport;
use blipkit_core::realtime::Shared;
use godot::classes::{AudioStream, AudioStreamPlayback, ClassDb};
use godot::prelude::*;

use super::nesting::BadNesting;
use super::playback::AudioStreamPlaybackBlipKitInteractive;
use super::synchronized::LayerSet;
use super::{files, stream_info};
use crate::gdext::{Held, PlaybackState};
use crate::music::AudioStreamBlipKitSongPlayback;
use crate::sunvox::AudioStreamPlaybackSunVox;

/// The gain of 60 dB, which keeps an absurd volume from overflowing the mix.
const LOUDEST: f32 = 1000.0;

#[derive(Debug, thiserror::Error)]
pub enum Unplayable {
    #[error("the {0} made no playback; it must be a stream that can play")]
    NoPlayback(GString),
    #[error(transparent)]
    Nesting(#[from] BadNesting),
}

/// The core's instance, and what it was made from.
pub struct StreamInstance {
    pub core: ClipInstance,
    pub backing: Backing,
}

pub enum Backing {
    Playback(Held<Gd<AudioStreamPlayback>>),
    Wave(Wave),
    Layers(LayerSet),
}

impl StreamInstance {
    /// With a `first` instance of the same stream, this shares its data and its settings, and
    /// scripts learn through that one's playback what this one plays.
    pub fn new(stream: &Gd<AudioStream>, first: Option<&Self>) -> Result<Self, Unplayable> {
        if let Some(Backing::Wave(wave)) = first.map(|first| &first.backing) {
            return Ok(Self::of_wave(wave.clone()));
        }
        if let Some(wave) = files::cast(stream).and_then(|wav| files::copy_wave(&wav)) {
            return Ok(Self::of_wave(wave));
        }
        if let Some(layered) = files::cast(stream) {
            return Ok(LayerSet::instance(layered, first.and_then(Self::layers))?);
        }
        let first = first.and_then(Self::playback);
        if let Some(song) = first.clone().and_then(as_song) {
            let (transport, handle) = song.bind().add_twin();
            let core = ClipInstance::of_song(transport, handle);
            return Ok(Self::of_playback(core, song.upcast()));
        }

        let playback = stream.clone().instantiate_playback();
        let playback = playback.ok_or_else(|| Unplayable::NoPlayback(stream.get_class()))?;
        let Some(transport) = PlaybackState::transport_of(&playback) else {
            let core = files::through_engine(stream, playback.clone());
            return Ok(Self::of_playback(core, playback));
        };
        let mut core = match as_song(playback.clone()) {
            Some(song) => ClipInstance::of_song(transport, song.bind().handle().clone()),
            None => ClipInstance::new(transport, stream_info::sound_info(stream)),
        };
        let nested = playback
            .clone()
            .try_cast::<AudioStreamPlaybackBlipKitInteractive>();
        core.takes_tempo_scale |= nested.is_ok();
        if let Some(first) = first.filter(|first| *first != playback) {
            forward_signals(&playback, &first);
            let [first, twin] =
                [first, playback.clone()].map(Gd::try_cast::<AudioStreamPlaybackSunVox>);
            if let (Ok(first), Ok(twin)) = (first, twin) {
                first.bind().add_twin(&twin.bind());
            }
        }
        Ok(Self::of_playback(core, playback))
    }

    /// The stream's own playback, if that is what plays.
    pub fn playback(&self) -> Option<Gd<AudioStreamPlayback>> {
        match &self.backing {
            Backing::Playback(playback) => Some(Gd::clone(playback)),
            _ => None,
        }
    }

    pub fn layers(&self) -> Option<&LayerSet> {
        match &self.backing {
            Backing::Layers(layers) => Some(layers),
            _ => None,
        }
    }

    /// Takes up the layers that a synchronized stream has now. Returns whether they were others.
    pub fn follow_layers(&mut self, first: Option<&Self>) -> bool {
        let Backing::Layers(layers) = &mut self.backing else {
            return false;
        };
        let core = layers.follow(first.and_then(Self::layers));
        core.map(|core| self.core = core).is_some()
    }

    fn of_playback(core: ClipInstance, playback: Gd<AudioStreamPlayback>) -> Self {
        let backing = Backing::Playback(Held::object(playback));
        Self { core, backing }
    }

    fn of_wave(wave: Wave) -> Self {
        let sound = SoundInfo {
            extent: wave.extent(),
            ..SoundInfo::default()
        };
        let source = Resampled::new(WaveReader::new(wave.clone()), sound.extent);
        Self {
            core: ClipInstance::of_source(source, sound),
            backing: Backing::Wave(wave),
        }
    }
}

pub fn as_song(playback: Gd<AudioStreamPlayback>) -> Option<Gd<AudioStreamBlipKitSongPlayback>> {
    playback.try_cast().ok()
}

/// Makes `to` emit whatever `from`, which is one of our playbacks, emits.
fn forward_signals(from: &Gd<AudioStreamPlayback>, to: &Gd<AudioStreamPlayback>) {
    let (class_db, to) = (ClassDb::singleton(), to.instance_id());
    let class = StringName::from(&from.get_class());
    let signals = class_db.class_get_signal_list_ex(&class);
    for signal in signals.no_inheritance(true).done().iter_shared() {
        let name = signal.get_or_nil("name");
        let signal = name.to_string();
        let forward = Callable::from_sync_fn("BlipKit forward", move |arguments| {
            if let Ok(mut to) = Gd::<AudioStreamPlayback>::try_from_instance_id(to) {
                let arguments = Vec::from_iter(arguments.iter().map(|&it| it.clone()));
                to.emit_signal(signal.as_str(), &arguments);
            }
        });
        from.clone().call("connect", vslice![name, forward]);
    }
}

/// The factor for a volume. It is 0 for what cannot be heard, and for NaN.
pub fn gain(decibels: f32) -> f32 {
    if decibels > -200.0 {
        10_f32.powf(decibels / 20.0).min(LOUDEST)
    } else {
        0.0
    }
}

/// A transport of its own for any stream.
pub fn transport_for(stream: &Gd<AudioStream>) -> Result<Shared<Transport>, Unplayable> {
    Ok(StreamInstance::new(stream, None)?.core.transport)
}
