use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64};

use super::{Frame, Pace, SILENCE, Source};
use crate::realtime::{AtomicF64, Mixing, Shared, Swap, TryLock, is_main_thread, is_mixing};

const PLAYING: u64 = 1;
const ONE_START: u64 = 2;

/// Seconds. Much later, a float could no longer tell one beat or marker of a loop from the next.
const LATEST_START: f64 = 1e7;

/// Godot fades out the last 64 frames of a playback, so that many silent ones follow the sound.
const ENGINE_PADDING: usize = 64;

/// The transport of a [`Source`]: any thread may start it, stop it and ask where it is.
///
/// A start is only noted, and carried out by the next mix, unless [`Source::starts_slowly`].
pub struct Transport {
    /// Counts starts above the [`PLAYING`] bit, so that an ending cannot undo a newer start.
    state: AtomicU64,
    start_time: AtomicF64,
    /// Whether a start, and not only a seek, awaits the next mix.
    starting: AtomicBool,
    /// The `state` to which `position` and `loop_count` belong.
    reported: AtomicU64,
    position: AtomicF64,
    loop_count: AtomicU32,
    is_running_out: AtomicBool,
    stand_in: Swap<Transport>,
    on_start: Option<Box<dyn Fn() + Send + Sync>>,
    starts_slowly: bool,
    processor: TryLock<Processor>,
}

struct Processor {
    source: Box<dyn Source>,
    started: u64,
    silence_since_end: Option<usize>,
}

impl Transport {
    /// A stopped transport.
    pub fn new(source: impl Source + 'static) -> Self {
        Self {
            state: AtomicU64::new(0),
            start_time: AtomicF64::new(0.0),
            starting: AtomicBool::new(false),
            reported: AtomicU64::new(PLAYING),
            position: AtomicF64::new(0.0),
            loop_count: AtomicU32::new(0),
            is_running_out: AtomicBool::new(false),
            stand_in: Swap::default(),
            on_start: None,
            starts_slowly: source.starts_slowly(),
            processor: TryLock::new(Processor {
                source: Box::new(source),
                started: 0,
                silence_since_end: None,
            }),
        }
    }

    /// Runs `note` within each call of [`Self::start`], which may come from the mixing thread.
    pub fn on_start(mut self, note: impl Fn() + Send + Sync + 'static) -> Self {
        self.on_start = Some(Box::new(note));
        self
    }

    /// Names the transport that plays the same sound in this one's place, as when a clip begins
    /// anew while this one still rings.
    pub fn set_stand_in(&self, stand_in: Option<Shared<Transport>>) {
        self.stand_in.replace(stand_in);
    }

    /// See [`Self::set_stand_in`].
    pub fn stand_in(&self) -> Option<Shared<Transport>> {
        (!self.stand_in.holds(None)).then(|| self.stand_in.get())?
    }

    /// What a script is told: the answer of the stand-in if there is one, else its own.
    pub fn reported<T>(&self, ask: impl FnOnce(&Self) -> T) -> T {
        ask(self.stand_in().as_deref().unwrap_or(self))
    }

    /// Plays from `seconds`; from the beginning if that is negative or not finite.
    pub fn start(&self, seconds: f64) {
        self.on_start.iter().for_each(|note| note());
        self.starting.store(true, Relaxed);
        self.move_to(seconds, |_| true);
    }

    /// Moves to `seconds` if playing.
    pub fn seek(&self, seconds: f64) {
        if self.is_playing() {
            // It may have been stopped just now.
            self.move_to(seconds, |state| state & PLAYING != 0);
        }
    }

    fn move_to(&self, seconds: f64, is_wanted: fn(u64) -> bool) {
        self.start_time.set(if seconds.is_finite() {
            seconds.clamp(0.0, LATEST_START)
        } else {
            0.0
        });
        let restart = |state| is_wanted(state).then_some((state + ONE_START) | PLAYING);
        let _unwanted = self.state.fetch_update(AcqRel, Acquire, restart);
        if self.starts_slowly
            && is_main_thread()
            && !is_mixing()
            && let Some(mut processor) = self.processor.try_lock()
        {
            self.carry_out_start(&mut processor, self.state.load(Acquire), Pace::new(0, 1.0));
        }
    }

    fn carry_out_start(&self, processor: &mut Processor, state: u64, pace: Pace) {
        if state & PLAYING != 0 && processor.started != state {
            processor.started = state;
            let had_ended = processor.silence_since_end.take().is_some();
            if self.starting.swap(false, Relaxed) || had_ended {
                processor.source.start(self.start_time.get(), pace);
            } else {
                processor.source.seek(self.start_time.get(), pace);
            }
        }
    }

    /// Makes further mixes empty.
    pub fn stop(&self) {
        self.state.fetch_and(!PLAYING, AcqRel);
    }

    /// True from a start until a stop or the end of the sound.
    pub fn is_playing(&self) -> bool {
        self.state.load(Acquire) & PLAYING != 0
    }

    /// As [`Self::is_playing`], but false as soon as the source only runs out.
    pub fn is_sounding(&self) -> bool {
        self.is_playing() && !(self.has_mixed() && self.is_running_out.load(Relaxed))
    }

    /// True from a start until the mix that carries it out.
    pub fn is_starting(&self) -> bool {
        self.starting.load(Relaxed)
    }

    /// The time of the next frame, in the source's seconds.
    pub fn position(&self) -> f64 {
        if self.has_mixed() {
            &self.position
        } else {
            &self.start_time
        }
        .get()
    }

    /// How often the source has looped since the start.
    pub fn loop_count(&self) -> u32 {
        if self.has_mixed() {
            self.loop_count.load(Relaxed)
        } else {
            0
        }
    }

    /// Overwrites all of `out` and returns the number of frames before the end of the sound.
    pub fn mix(&self, out: &mut [Frame], pace: Pace) -> usize {
        self.mix_padded(out, pace, 0)
    }

    /// As [`Self::mix`], but the sound ends a little later, so that Godot does not cut it short.
    pub fn mix_for_engine(&self, out: &mut [Frame], pace: Pace) -> usize {
        self.mix_padded(out, pace, ENGINE_PADDING)
    }

    fn has_mixed(&self) -> bool {
        self.reported.load(Acquire) == self.state.load(Acquire) | PLAYING
    }

    fn mix_padded(&self, out: &mut [Frame], pace: Pace, padding: usize) -> usize {
        let _mixing = Mixing::enter();
        let state = self.state.load(Acquire);
        let playing = state & PLAYING != 0;
        let Some(mut processor) = self.processor.try_lock().filter(|_| playing) else {
            // A second mix at the same time hears silence, which must not end its player.
            out.fill(SILENCE);
            return if playing { out.len() } else { 0 };
        };
        self.carry_out_start(&mut processor, state, pace);

        let (mut count, silence) = match processor.silence_since_end {
            Some(silence) => (0, silence),
            None => (processor.source.mix(out, pace), 0),
        };
        self.position.set(processor.source.position());
        self.loop_count
            .store(processor.source.loop_count(), Relaxed);
        self.is_running_out
            .store(processor.source.is_running_out(), Relaxed);
        self.reported.store(state, Release);

        if count < out.len() {
            out[count..].fill(SILENCE);
            let padded = padding.saturating_sub(silence).min(out.len() - count);
            processor.silence_since_end = Some(silence + padded);
            count += padded;
        }
        if count < out.len() {
            let _restarted = self
                .state
                .compare_exchange(state, state & !PLAYING, AcqRel, Relaxed);
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One second at 1000 frames a second, each frame holding its number from 1 on.
    struct Count(usize);

    impl Source for Count {
        fn start(&mut self, seconds: f64, _: Pace) {
            self.0 = (seconds * 1000.0) as usize;
        }

        fn mix(&mut self, out: &mut [Frame], _: Pace) -> usize {
            let count = out.len().min(1000 - self.0);
            for frame in &mut out[..count] {
                self.0 += 1;
                *frame = [self.0 as f32; 2];
            }
            count
        }

        fn position(&self) -> f64 {
            self.0 as f64 / 1000.0
        }
    }

    #[test]
    fn the_engine_gets_64_silent_frames_after_the_end_at_any_block_size() {
        for block in [1, 7, 50, 100, 512] {
            let transport = Transport::new(Count(0));
            transport.start(0.9);
            let mut heard = Vec::new();
            while transport.is_playing() {
                let mut out = vec![[9.0; 2]; block];
                let count = transport.mix_for_engine(&mut out, Pace::new(1000, 1.0));
                assert!(out[count..].iter().all(|&frame| frame == SILENCE));
                heard.extend(out[..count].iter().map(|frame| frame[0] as u32));
            }
            assert_eq!(heard, Vec::from_iter((901..=1000).chain([0; 64])));
        }
    }

    #[test]
    fn a_start_shows_at_once_and_a_stopped_transport_ignores_seeks() {
        let (transport, pace) = (Transport::new(Count(0)), Pace::new(1000, 1.0));
        let mut out = [SILENCE; 250];
        transport.start(f64::NAN);
        assert_eq!(
            (transport.mix(&mut out, pace), transport.position()),
            (250, 0.25)
        );
        transport.seek(0.875);
        assert_eq!(transport.position(), 0.875);
        assert_eq!(
            (transport.mix(&mut out, pace), transport.is_playing()),
            (125, false)
        );
        transport.seek(0.5);
        assert_eq!(
            (transport.mix(&mut out, pace), transport.position()),
            (0, 1.0)
        );
    }
}
