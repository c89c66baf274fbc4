use std::ops::RangeInclusive;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::realtime::{AtomicF32, AtomicF64, Queue, Shared, Swap};
use crate::sequencer::{Meter, Overrides, Song};

/// Events beyond these many are lost until some are taken.
const EVENTS: usize = 256;
const FEWEST_FADES: usize = 32;

/// What a game thread holds of a playback. Any thread may call any method.
pub struct Controls {
    song: Shared<Song>,
    overrides: Shared<Swap<Overrides>>,
    tempo_scale: AtomicF64,
    transposition: AtomicF32,
    /// The volume last asked of each named part.
    volumes: Box<[AtomicF32]>,
    fades: Queue<(usize, Fade)>,
    /// Set when `fades` was full. The player then goes by `volumes`.
    has_lost_fades: AtomicBool,
    events: Queue<Event>,
}

/// A change of a part's volume.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fade {
    /// The linear volume to reach, within [`Controls::VOLUMES`].
    pub volume: f32,
    /// Seconds of output that it takes. A few milliseconds are always taken, to avoid a click.
    pub seconds: f32,
    /// When it begins.
    pub start: Start,
}

/// When a fade begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Start {
    Now,
    NextBeat,
    NextBar,
}

/// Something that the music has reached. Each holds a number and the exact time in the song.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// A beat, counted from 0 at the start of the song.
    Beat(u32, f64),
    /// A bar, counted from 0 at the start of the song. Its first beat comes next.
    Bar(u32, f64),
    /// The start of the loop, for the so-manyth time since playing began.
    Looped(u32, f64),
}

impl Fade {
    /// As quick as it can be without a click.
    pub fn at_once(volume: f32) -> Self {
        Self {
            volume,
            seconds: 0.0,
            start: Start::Now,
        }
    }
}

impl Controls {
    /// The slowest and the fastest tempo.
    pub const TEMPO_SCALES: RangeInclusive<f64> = 0.0625..=16.0;
    /// The widest transpositions, in semitones.
    pub const TRANSPOSITIONS: RangeInclusive<f64> = -48.0..=48.0;
    /// The linear volumes of a part.
    pub const VOLUMES: RangeInclusive<f64> = 0.0..=4.0;

    /// A playback of `song` follows `overrides` as they change.
    pub fn new(song: Shared<Song>, overrides: Shared<Swap<Overrides>>) -> Self {
        let volumes: Box<[_]> = song.part_names().map(|_| AtomicF32::new(1.0)).collect();
        Self {
            song,
            overrides,
            tempo_scale: AtomicF64::new(1.0),
            transposition: AtomicF32::new(0.0),
            fades: Queue::new(FEWEST_FADES.max(4 * volumes.len())),
            volumes,
            has_lost_fades: AtomicBool::new(false),
            events: Queue::new(EVENTS),
        }
    }

    /// As [`Self::new`], with overrides that stay as they are.
    pub fn fixed(song: Shared<Song>, overrides: Overrides) -> Self {
        Self::new(song, Shared::new(Swap::new(Some(Shared::new(overrides)))))
    }

    /// Controls for another playback of the same song, set as these are now.
    pub fn twin(&self) -> Self {
        let twin = Self::new(self.song.clone(), self.overrides.clone());
        twin.tempo_scale.set(self.tempo_scale());
        twin.transposition.set(self.transposition());
        for (part, volume) in self.volumes.iter().enumerate() {
            twin.fade(part, Fade::at_once(volume.get()));
        }
        twin
    }

    /// The song that plays.
    pub fn song(&self) -> &Shared<Song> {
        &self.song
    }

    /// Its beats, bars and loop as they are now.
    pub fn meter(&self) -> Meter<'_> {
        self.song.meter(
            self.overrides
                .get()
                .map(|overrides| *overrides)
                .unwrap_or_default(),
        )
    }

    /// The factor on the tempo.
    pub fn tempo_scale(&self) -> f64 {
        self.tempo_scale.get()
    }

    /// Changes the tempo but not the pitch. The scale is clamped, and must not be NaN.
    pub fn set_tempo_scale(&self, scale: f64) {
        self.tempo_scale.set(clamp(scale, Self::TEMPO_SCALES));
    }

    /// The semitones that are added to every note.
    pub fn transposition(&self) -> f32 {
        self.transposition.get()
    }

    /// Changes the pitch but not the tempo. The semitones are clamped, and must not be NaN.
    pub fn set_transposition(&self, semitones: f64) {
        self.transposition
            .set(clamp(semitones, Self::TRANSPOSITIONS) as f32);
    }

    /// The volume last asked of a part, by its place in [`Song::part_names`].
    pub fn volume(&self, part: usize) -> f32 {
        self.volumes[part].get()
    }

    /// Fades a part, in place of any fade of it that has not begun. No number may be NaN.
    pub fn fade(&self, part: usize, mut fade: Fade) {
        fade.volume = clamp(fade.volume.into(), Self::VOLUMES) as f32;
        self.volumes[part].set(fade.volume);
        if self.fades.push((part, fade)).is_err() {
            self.has_lost_fades.store(true, Release);
        }
    }

    /// Takes the events that have happened, oldest first.
    pub fn events(&self) -> impl Iterator<Item = Event> {
        self.events.drain()
    }

    pub(super) fn announce(&self, event: Event) {
        let _nobody_listens = self.events.push(event);
    }

    pub(super) fn take_fades(&self, mut apply: impl FnMut(usize, Fade)) {
        self.fades
            .drain()
            .for_each(|(part, fade)| apply(part, fade));
        if self.has_lost_fades.load(Relaxed) && self.has_lost_fades.swap(false, Acquire) {
            for (part, volume) in self.volumes.iter().enumerate() {
                apply(part, Fade::at_once(volume.get()));
            }
        }
    }
}

fn clamp(value: f64, range: RangeInclusive<f64>) -> f64 {
    value.clamp(*range.start(), *range.end())
}
