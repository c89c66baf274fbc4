use super::{SoundInfo, Timing, TimingSettings};
use crate::music::MusicHandle;
use crate::playback::{Pace, Source, Transport};
use crate::realtime::Shared;

/// One playback of a sound, as a clip, a layer or a stinger.
#[derive(Clone)]
pub struct ClipInstance {
    /// Plays it. The scheduler starts and stops the transport.
    pub transport: Shared<Transport>,
    /// What the sound says of itself.
    pub sound: SoundInfo,
    /// The song whose position is the transport's. A script may change its tempo or make it jump.
    pub song: Option<Shared<MusicHandle>>,
    /// The songs among its layers.
    pub(super) layer_songs: Vec<Shared<MusicHandle>>,
    /// Whether the tempo scale of the interactive music reaches it.
    pub takes_tempo_scale: bool,
    settings: TimingSettings,
    timing: Timing,
}

impl ClipInstance {
    /// An instance that `transport` plays.
    pub fn new(transport: Shared<Transport>, sound: SoundInfo) -> Self {
        let settings = TimingSettings::default();
        Self {
            timing: Timing::new(&sound, &settings),
            transport,
            sound,
            song: None,
            layer_songs: Vec::new(),
            takes_tempo_scale: false,
            settings,
        }
    }

    /// An instance with a transport of its own.
    pub fn of_source(source: impl Source + 'static, sound: SoundInfo) -> Self {
        Self::new(Shared::new(Transport::new(source)), sound)
    }

    /// An instance whose `transport` plays the song of `handle`.
    pub fn of_song(transport: Shared<Transport>, handle: Shared<MusicHandle>) -> Self {
        let sound = SoundInfo::of_song(&handle.song().timeline());
        Self {
            song: Some(handle),
            takes_tempo_scale: true,
            ..Self::new(transport, sound)
        }
    }

    /// The sound's timing, with the settings of its clip.
    pub fn timing(&self) -> &Timing {
        &self.timing
    }

    /// All the songs that it plays.
    pub(super) fn songs(&self) -> impl Iterator<Item = &Shared<MusicHandle>> {
        self.layer_songs.iter().chain(&self.song)
    }

    pub(super) fn has_settings(&self, settings: &TimingSettings) -> bool {
        self.settings == *settings
    }

    pub(super) fn with_settings(&self, settings: &TimingSettings) -> Shared<Self> {
        Shared::new(Self {
            timing: Timing::new(&self.sound, settings),
            settings: settings.clone(),
            ..self.clone()
        })
    }

    /// The pace at which it is mixed in music that has `pace`.
    pub(super) fn pace(&self, pace: Pace) -> Pace {
        if self.takes_tempo_scale {
            pace
        } else {
            pace.with_tempo_scale(1.0)
        }
    }

    /// Its own seconds in each second of the music.
    pub(super) fn rate(&self, pace: Pace) -> f64 {
        let song = self.song.as_ref();
        song.map_or(1.0, |song| song.tempo_scale_at(self.pace(pace)))
    }
}
