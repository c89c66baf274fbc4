//! Plays a module tick by tick, without sound. The mixer, and the analysis at load, read its voices.
//!
//! Each format has its own kind of channel, because one effect differs between them in its memory,
//! its first tick and its limits.

mod it;
mod oscillator;
mod pitch;
mod protracker;
mod s3m;
mod sequencer;
mod voice;
mod xm;

use super::module::{Format, Module};
use super::pattern::Cell;
use oscillator::Random;
pub use sequencer::{Place, Sequencer, Tick};
pub use voice::{FilterSetting, Playhead, Voice};

/// The most notes of IT that sound on after their channel has played another.
pub const MAX_BACKGROUND_VOICES: usize = 128;

/// All that changes while a module plays.
#[derive(Clone, Debug)]
pub struct Player {
    pub sequencer: Sequencer,
    /// One for each channel, then those in the background.
    pub voices: Vec<Voice>,
    /// From 0 to 128.
    pub global_volume: u8,
    random: Random,
    channels: Channels,
}

#[derive(Clone, Debug)]
enum Channels {
    Mod(Vec<protracker::Channel>),
    S3m(Vec<s3m::Channel>),
    Xm(Vec<xm::Channel>),
    It(it::Channels),
}

/// What a channel sees of the song during a tick.
struct Context<'a> {
    module: &'a Module,
    tick: Tick,
    global_volume: &'a mut u8,
    random: &'a mut Random,
}

trait Channel {
    fn tick(&mut self, cell: Cell, voice: &mut Voice, context: &mut Context);
}

impl Player {
    /// Stands before the first tick of the order `start`.
    pub fn new(module: &Module, start: u16) -> Self {
        let setups = module.channels.iter();
        Self {
            sequencer: Sequencer::new(module, start),
            voices: (0..setups.len() as u8).map(Voice::new).collect(),
            global_volume: module.global_volume,
            random: Random::default(),
            channels: match module.format {
                Format::Mod => Channels::Mod(setups.map(protracker::Channel::new).collect()),
                Format::S3m => Channels::S3m(setups.map(s3m::Channel::new).collect()),
                Format::Xm => Channels::Xm(setups.map(xm::Channel::new).collect()),
                Format::It => Channels::It(it::Channels::new(module)),
            },
        }
    }

    /// Makes room for every voice, so that neither ticking nor restoring allocates.
    pub fn reserve(&mut self) {
        if let Channels::It(channels) = &mut self.channels {
            channels.reserve();
            self.voices.reserve(MAX_BACKGROUND_VOICES);
        }
    }

    /// Becomes like `other`, a player of the same module, within the memory that it has.
    pub fn restore(&mut self, other: &Self) {
        self.restore_course(other);
        self.voices.clone_from(&other.voices);
        self.random = other.random;
        match (&mut self.channels, &other.channels) {
            (Channels::Mod(own), Channels::Mod(other)) => own.clone_from(other),
            (Channels::S3m(own), Channels::S3m(other)) => own.clone_from(other),
            (Channels::Xm(own), Channels::Xm(other)) => own.clone_from(other),
            (Channels::It(own), Channels::It(other)) => own.restore(other),
            _ => debug_assert!(false, "a module has one format"),
        }
    }

    /// Takes the place, the tempo and the global volume of `other`, and keeps its own notes.
    pub fn restore_course(&mut self, other: &Self) {
        self.sequencer.restore(&other.sequencer);
        self.global_volume = other.global_volume;
    }

    /// Plays the next tick.
    pub fn tick(&mut self, module: &Module) -> Tick {
        let tick = self.sequencer.tick(module);
        let context = &mut Context {
            module,
            tick,
            global_volume: &mut self.global_volume,
            random: &mut self.random,
        };
        let (cells, voices) = (self.sequencer.cells(), &mut self.voices);
        match &mut self.channels {
            Channels::Mod(channels) => tick_all(channels, cells, voices, context),
            Channels::S3m(channels) => tick_all(channels, cells, voices, context),
            Channels::Xm(channels) => tick_all(channels, cells, voices, context),
            Channels::It(channels) => channels.tick(cells, voices, context),
        }
        tick
    }

    /// Moves through the samples as mixing would, with every pitch multiplied by `pitch`.
    pub fn skip(&mut self, module: &Module, seconds: f64, pitch: f64) {
        for voice in &mut self.voices {
            voice.skip(module, seconds * pitch);
        }
    }
}

fn tick_all(
    channels: &mut [impl Channel],
    cells: &[Cell],
    voices: &mut [Voice],
    context: &mut Context,
) {
    for ((channel, cell), voice) in channels.iter_mut().zip(cells).zip(voices) {
        channel.tick(*cell, voice, context);
    }
}

/// Keeps a parameter that is not 0, and returns what is kept.
fn recall(memory: &mut u8, param: u8) -> u8 {
    if param != 0 {
        *memory = param;
    }
    *memory
}

/// Moves a volume, and keeps it from 0 to 64.
fn slide_volume(volume: &mut u8, by: i32) {
    *volume = (i32::from(*volume) + by).clamp(0, 64) as u8;
}

/// The step of a slide in MOD and XM: up by the high digit, or else down by the low.
fn slide_step(param: u8) -> i32 {
    match super::pattern::nibbles(param) {
        (0, down) => -i32::from(down),
        (up, _) => up.into(),
    }
}

/// The volume after a retrigger whose first digit is `change`.
fn retriggered_volume(volume: u8, change: u8) -> u8 {
    let volume = i32::from(volume);
    let changed = match change {
        1..=5 => volume - (1 << (change - 1)),
        6 => volume * 2 / 3,
        7 => volume / 2,
        9..=13 => volume + (1 << (change - 9)),
        14 => volume * 3 / 2,
        15 => volume * 2,
        _ => volume,
    };
    changed.clamp(0, 64) as u8
}
