use std::ops::RangeInclusive;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::{Effect, ROUNDING, Song, Timeline, TooManyEffects};
use crate::playback::{History, Pace};
use crate::realtime::{AtomicF32, AtomicF64, Queue, Shared, Swap};

const FEWEST_FADES: usize = 32;

/// What a game thread holds of a playback. Any thread may call any method.
pub struct MusicHandle {
    song: Shared<Song>,
    tempo_scale: AtomicF64,
    transposition: AtomicF32,
    /// The volume last asked of each part.
    volumes: Box<[AtomicF32]>,
    fades: Queue<(usize, Fade)>,
    /// Set when `fades` was full. The processor then goes by `volumes`.
    has_lost_fades: AtomicBool,
    jump: Swap<(f64, Start)>,
    /// `None` stops those that play.
    effects: Queue<Option<Shared<Effect>>>,
    history: Shared<History>,
    /// The seconds before the next frame at which the events end; NaN unless that was just asked.
    events_end: AtomicF64,
}

/// A change of a part's volume.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fade {
    /// The linear volume to reach, within [`MusicHandle::VOLUMES`].
    pub volume: f32,
    /// Seconds of output that it takes. A few milliseconds are always taken, to avoid a click.
    pub seconds: f32,
    /// When it begins.
    pub start: Start,
}

/// When a fade or a jump begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Start {
    Now,
    NextBeat,
    NextBar,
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

impl Start {
    /// Its time as seen from `now`. That is infinite if the loop comes first: ask again then.
    pub(super) fn time(self, timeline: &Timeline, now: f64) -> f64 {
        let next = |from| match self {
            Self::Now => now,
            Self::NextBeat => timeline.next_beat(from),
            Self::NextBar => timeline.next_bar(from),
        };
        let end = timeline.length();
        let is_in_pass = |time: f64| time <= end + ROUNDING;
        if self == Self::Now || is_in_pass(next(now)) {
            next(now)
        } else if timeline.loops() && is_in_pass(next(timeline.loop_start())) {
            f64::INFINITY
        } else {
            // Without this, a song that has no further bar line would be waited for in vain.
            end.max(now)
        }
    }
}

impl MusicHandle {
    /// The slowest and the fastest tempo.
    pub const TEMPO_SCALES: RangeInclusive<f64> = 0.0625..=16.0;
    /// The widest transpositions, in semitones.
    pub const TRANSPOSITIONS: RangeInclusive<f64> = -48.0..=48.0;
    /// The linear volumes of a part.
    pub const VOLUMES: RangeInclusive<f64> = 0.0..=4.0;

    /// The handle for a new playback of `song`.
    pub fn new(song: Shared<Song>) -> Shared<Self> {
        let parts = song.data().timeline().part_names().len();
        Shared::new(Self {
            song,
            tempo_scale: AtomicF64::new(1.0),
            transposition: AtomicF32::new(0.0),
            volumes: (0..parts).map(|_| AtomicF32::new(1.0)).collect(),
            fades: Queue::new(FEWEST_FADES.max(4 * parts)),
            has_lost_fades: AtomicBool::new(false),
            jump: Swap::default(),
            effects: Queue::new(Effect::MAX_AT_ONCE),
            history: Shared::new(History::default()),
            events_end: AtomicF64::new(f64::NAN),
        })
    }

    /// The handle for another playback of the same song, set as this one is now.
    pub fn duplicate(&self) -> Shared<Self> {
        let copy = Self::new(self.song.clone());
        copy.tempo_scale.set(self.tempo_scale());
        copy.transposition.set(self.transposition());
        for (part, volume) in self.volumes.iter().enumerate() {
            copy.fade(part, Fade::at_once(volume.get()));
        }
        copy
    }

    /// The song that plays.
    pub fn song(&self) -> &Shared<Song> {
        &self.song
    }

    /// Where the playback has been.
    pub fn history(&self) -> &Shared<History> {
        &self.history
    }

    /// The factor on the tempo.
    pub fn tempo_scale(&self) -> f64 {
        self.tempo_scale.get()
    }

    /// The factor on the tempo together with that of `pace`.
    pub fn tempo_scale_at(&self, pace: Pace) -> f64 {
        clamp(self.tempo_scale() * pace.tempo_scale(), Self::TEMPO_SCALES)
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

    /// The volume last asked of a part, by its place in [`Timeline::part_names`].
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

    /// Goes on from `time`, which is finite and not negative, in place of any jump that waits.
    pub fn jump(&self, time: f64, start: Start) {
        self.jump.replace(Some(Shared::new((time, start))));
    }

    /// Starts an effect with the next mix.
    pub fn play_effect(&self, effect: Effect) -> Result<(), TooManyEffects> {
        let effect = Some(Shared::new(effect));
        self.effects.push(effect).map_err(|_| TooManyEffects)
    }

    /// Fades out all effects, and gives their parts back.
    pub fn stop_effects(&self) {
        // Those that have not begun need not, and make room.
        self.effects.drain().for_each(drop);
        let _refilled = self.effects.push(None);
    }

    /// Ends the history `seconds_ago`, until the next start. The song sounds on, but another
    /// playback has taken its place and tells of the beats. Call it on the mixing thread.
    pub fn end_events(&self, seconds_ago: f64) {
        self.events_end.set(seconds_ago);
    }

    pub(super) fn take_events_end(&self) -> Option<f64> {
        let seconds_ago = Some(self.events_end.get()).filter(|it| !it.is_nan());
        seconds_ago.inspect(|_| self.events_end.set(f64::NAN))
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

    pub(super) fn take_jump(&self) -> Option<(f64, Start)> {
        if self.jump.holds(None) {
            return None;
        }
        self.jump.replace(None).map(|jump| *jump)
    }

    pub(super) fn take_effects(&self) -> impl Iterator<Item = Option<Shared<Effect>>> {
        self.effects.drain()
    }
}

fn clamp(value: f64, range: RangeInclusive<f64>) -> f64 {
    value.clamp(*range.start(), *range.end())
}
