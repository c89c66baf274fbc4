//! Plays a file and listens to it. Every mix runs under the guarded allocator.

use std::ops::Range;
use std::sync::Arc;

use blipkit_core::formats::midi::{MidiData, Sound, SoundFont};
use blipkit_core::music::{MusicData, MusicHandle, MusicProcessor, Overrides, Song, Timeline};
use blipkit_core::playback::{Frame, Pace, Source};
use blipkit_core::realtime::Shared;
use blipkit_core::synth::Asset;
use blipkit_listen::Spectrum;

use crate::font::{Font, Zone};
use crate::song::Track;

pub const RATE: u32 = 44_100;
/// A program whose chip voice is a steady square.
pub const SQUARE: u8 = 80;

pub fn timeline(file: &[u8]) -> Timeline {
    MidiData::read(file).unwrap().timeline().clone()
}

/// A font's sound without effects.
pub fn dry(font: &[u8]) -> Sound {
    Sound {
        soundfont: Some(Asset::fixed(SoundFont::read(font).unwrap())),
        effects_enabled: false,
        ..Sound::default()
    }
}

/// The chip voices, and a font with a plain sine.
pub fn both_sounds() -> [Sound; 2] {
    [Sound::default(), dry(&Font::of(&[Zone::sine(&[])]).file())]
}

pub struct Player {
    pub data: Arc<MidiData>,
    pub handle: Shared<MusicHandle>,
    pub pace: Pace,
    processor: MusicProcessor,
}

impl Player {
    pub fn new(file: &[u8], sound: &Sound) -> Self {
        let data = Arc::new(MidiData::read(file).unwrap());
        data.set_sound(sound.clone());
        let handle = MusicHandle::new(Song::new(data.clone(), Overrides::default()));
        let processor = MusicProcessor::new(handle.clone());
        Self {
            data,
            handle,
            processor,
            pace: Pace::new(RATE, 1.0),
        }
    }

    pub fn from(&mut self, seconds: f64) -> &mut Self {
        guarded(|| self.processor.start(seconds, self.pace));
        self
    }

    pub fn play(&mut self, seconds: f64) -> Heard {
        self.play_in_blocks(seconds, 512)
    }

    pub fn play_in_blocks(&mut self, seconds: f64, block: usize) -> Heard {
        let mut frames = vec![[0.0; 2]; (seconds * f64::from(RATE)) as usize];
        let mut written = 0;
        guarded(|| {
            for block in frames.chunks_mut(block) {
                let count = self.processor.mix(block, self.pace);
                written += count;
                if count < block.len() {
                    break;
                }
            }
        });
        frames[written..].fill([0.0; 2]);
        Heard {
            has_ended: written < frames.len(),
            frames,
        }
    }
}

fn guarded(mix: impl FnOnce()) {
    assert_no_alloc::reset_violation_count();
    assert_no_alloc::assert_no_alloc(mix);
    assert_eq!(assert_no_alloc::violation_count(), 0, "a mix allocated");
}

pub fn play(track: Track, sound: &Sound, seconds: f64) -> Heard {
    Player::new(&track.file(), sound).from(0.0).play(seconds)
}

pub struct Heard {
    pub frames: Vec<Frame>,
    pub has_ended: bool,
}

impl Heard {
    pub fn side(&self, side: usize, seconds: Range<f64>) -> Vec<f64> {
        let [from, to] = [seconds.start, seconds.end].map(|time| (time * f64::from(RATE)) as usize);
        self.frames[from..to]
            .iter()
            .map(|frame| frame[side].into())
            .collect()
    }

    /// Those of the left side, as for all that follow.
    pub fn decibels(&self, seconds: Range<f64>) -> f64 {
        decibels(&self.side(0, seconds))
    }

    pub fn spectrum(&self, seconds: Range<f64>) -> Spectrum {
        Spectrum::new(&self.side(0, seconds), RATE)
    }

    /// The key of the strongest partial.
    pub fn key(&self, seconds: Range<f64>) -> f64 {
        let spectrum = self.spectrum(seconds);
        let strongest = spectrum
            .bins()
            .max_by(|one, other| one.1.total_cmp(&other.1));
        69.0 + 12.0 * (spectrum.partial(strongest.unwrap().0).1 / 440.0).log2()
    }

    pub fn peak(&self) -> f32 {
        self.frames
            .as_flattened()
            .iter()
            .fold(0.0, |peak, level| level.abs().max(peak))
    }

    /// The largest change from one frame to the next.
    pub fn largest_step(&self, seconds: Range<f64>) -> f64 {
        let signal = self.side(0, seconds);
        signal
            .windows(2)
            .fold(0.0, |step, pair| (pair[1] - pair[0]).abs().max(step))
    }
}

pub fn decibels(signal: &[f64]) -> f64 {
    let power = signal.iter().map(|level| level * level).sum::<f64>() / signal.len() as f64;
    10.0 * power.max(1e-20).log10()
}

pub fn hertz(key: f64) -> f64 {
    440.0 * ((key - 69.0) / 12.0).exp2()
}

#[track_caller]
pub fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not within {tolerance} of {expected}"
    );
}
