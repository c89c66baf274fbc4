//! Tracker modules, built in code and judged by their sound.

mod damage;
mod effects;
mod instruments;
mod mixing;
mod structure;
mod writer;

use std::f64::consts::TAU;
use std::sync::Arc;

use blipkit_core::formats::tracker::{Format, ModuleData};
use blipkit_core::music::{MusicData, MusicHandle, MusicProcessor, Overrides, Song};
use blipkit_core::playback::{Frame, Pace, SILENCE, Source};
use blipkit_core::realtime::Shared;
use writer::{Draft, Sample};

#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;

const RATE: u32 = 48_000;
/// The frames of a tick at tempo 125.
const TICK: usize = 960;
/// The frames of a tick after which every change of volume is over.
const SETTLED: usize = 120;

fn pace() -> Pace {
    Pace::new(RATE, 1.0)
}

fn sine_points(period: usize, count: usize) -> impl Iterator<Item = i16> {
    let level = move |index| (index as f64 * TAU / period as f64).sin();
    (0..count).map(move |index| (level(index) * 127.0).round() as i16 * 256)
}

/// At middle C it has a sixteenth of the sample's rate.
fn sine() -> Sample {
    Sample::looped(sine_points(16, 16))
}

fn draft(format: Format, pattern: &str) -> Draft {
    Draft::new(format, pattern, vec![sine()])
}

fn load(draft: &Draft) -> Arc<ModuleData> {
    let data = ModuleData::load(&draft.write()).unwrap();
    assert_eq!(data.file().warnings(), []);
    Arc::new(data)
}

struct Rig {
    handle: Shared<MusicHandle>,
    processor: MusicProcessor,
}

impl Rig {
    fn new(data: &Arc<impl MusicData>, seconds: f64) -> Self {
        let handle = MusicHandle::new(Song::new(data.clone(), Overrides::default()));
        let mut processor = MusicProcessor::new(handle.clone());
        processor.start(seconds, pace());
        Self { handle, processor }
    }

    fn frames(&mut self, count: usize) -> Vec<Frame> {
        let mut frames = vec![SILENCE; count];
        self.processor.mix(&mut frames, pace());
        frames
    }

    fn ticks(&mut self, count: usize) -> Vec<Heard> {
        self.frames(count * TICK)
            .chunks(TICK)
            .map(Heard::of)
            .collect()
    }
}

fn ticks(draft: &Draft, count: usize) -> Vec<Heard> {
    Rig::new(&load(draft), 0.0).ticks(count)
}

/// What a tick of a sine sounds like.
#[derive(Clone, Copy, Debug)]
struct Heard {
    hertz: f64,
    peaks: [f64; 2],
}

impl Heard {
    fn of(frames: &[Frame]) -> Self {
        let frames = &frames[SETTLED..];
        let peak = |side: usize| {
            frames
                .iter()
                .map(|f| f64::from(f[side].abs()))
                .fold(0.0, f64::max)
        };
        let peaks = [peak(0), peak(1)];
        let louder = usize::from(peaks[1] > peaks[0]);
        let crossing = |(index, pair): (usize, &[Frame])| {
            let (before, after) = (f64::from(pair[0][louder]), f64::from(pair[1][louder]));
            (before < 0.0 && after >= 0.0).then(|| index as f64 + before / (before - after))
        };
        let times: Vec<f64> = frames.windows(2).enumerate().filter_map(crossing).collect();
        let hertz = match times[..] {
            [first, .., last] => (times.len() - 1) as f64 * f64::from(RATE) / (last - first),
            _ => 0.0,
        };
        Self { hertz, peaks }
    }

    fn level(self) -> f64 {
        self.peaks[0] + self.peaks[1]
    }
}

/// The volume of each tick, on a scale on which a plain note has 64.
fn volumes(draft: &Draft, count: usize) -> Vec<f64> {
    let full = ticks(&self::draft(draft.format, "C-5 01"), 1)[0].level();
    let volume = |heard: &Heard| 64.0 * heard.level() / full;
    ticks(draft, count).iter().map(volume).collect()
}

/// The semitones above middle C of each tick.
fn pitches(draft: &Draft, count: usize) -> Vec<f64> {
    let middle = middle_rate(draft.format) / 16.0;
    let pitch = |heard: &Heard| 12.0 * (heard.hertz / middle).log2();
    ticks(draft, count).iter().map(pitch).collect()
}

/// The panning of each tick, from 0 to 64.
fn pans(draft: &Draft, count: usize) -> Vec<f64> {
    let pan = |heard: &Heard| 64.0 * heard.peaks[1] / heard.level();
    ticks(draft, count).iter().map(pan).collect()
}

fn middle_rate(format: Format) -> f64 {
    match format {
        Format::Mod => 3_546_895.0 / 428.0,
        _ => 8363.0,
    }
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64], tolerance: f64, what: impl std::fmt::Debug) {
    let is_near = |(found, expected): (&f64, &f64)| (found - expected).abs() <= tolerance;
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_near),
        "{what:?}: {found:.3?}, expected {expected:.3?}"
    );
}
