//! A module as its file describes it, in one shape for all four formats.

use super::error::ModuleWarning;
use super::instrument::Instrument;
use super::macros::Macros;
use super::pattern::Pattern;
use super::sample::Sample;

/// The kind of file, which decides the rules that effects follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// ProTracker and its relatives.
    Mod,
    /// Scream Tracker 3.
    S3m,
    /// FastTracker 2.
    Xm,
    /// Impulse Tracker.
    It,
}

impl Format {
    /// The format's usual name, such as `XM`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mod => "MOD",
            Self::S3m => "S3M",
            Self::Xm => "XM",
            Self::It => "IT",
        }
    }
}

/// The choices within a format, from its header or from the tracker that wrote the file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rules {
    /// The format's own tracker or a faithful copy wrote the file, so the song may rely on its faults.
    pub original_tracker: bool,
    /// Slides move by fractions of a semitone, not by Amiga periods.
    pub linear_slides: bool,
    /// Pitch stays within the three octaves of ProTracker.
    pub amiga_limits: bool,
    /// S3M: volume slides also run on a row's first tick.
    pub fast_volume_slides: bool,
    /// IT: cells name instruments, not samples.
    pub instruments: bool,
    /// IT: the header's "old effects".
    pub old_effects: bool,
    /// IT: the header's "compatible Gxx".
    pub compatible_gxx: bool,
    /// IT: the filter's cutoff spans a wider range.
    pub wide_filter: bool,
    /// MOD: every `Fxx` sets the speed, as in trackers that were timed by the screen.
    pub no_tempo: bool,
    /// A note keeps its power as it moves between the sides, not its amplitude.
    pub constant_power_pan: bool,
    /// All channels sound from the centre.
    pub mono: bool,
}

/// An entry of the order list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Pattern(u8),
    Skip,
    End,
}

/// How a channel starts.
#[derive(Clone, Copy, Debug)]
pub struct ChannelSetup {
    /// From 0, left, to 256, right.
    pub pan: u16,
    /// From 0 to 64.
    pub volume: u8,
    pub surround: bool,
    pub muted: bool,
}

impl ChannelSetup {
    pub fn at(pan: u16) -> Self {
        Self {
            pan,
            volume: 64,
            surround: false,
            muted: false,
        }
    }
}

#[derive(Debug)]
pub struct Module {
    pub format: Format,
    pub rules: Rules,
    pub title: String,
    pub message: String,
    pub channels: Vec<ChannelSetup>,
    /// As many as the file names, which is usually none.
    pub channel_names: Vec<String>,
    pub orders: Vec<Order>,
    /// The order that follows the last.
    pub restart: u16,
    pub patterns: Vec<Pattern>,
    pub instruments: Vec<Instrument>,
    pub samples: Vec<Sample>,
    pub macros: Macros,
    pub speed: u8,
    pub tempo: u16,
    /// From 0 to 128.
    pub global_volume: u8,
    /// The level of one voice at full volume.
    pub gain: f32,
    pub rows_per_beat: u16,
    pub rows_per_bar: u16,
    pub warnings: Vec<ModuleWarning>,
}

impl Module {
    pub fn new(format: Format, title: String) -> Self {
        Self {
            format,
            rules: Rules::default(),
            title,
            message: String::new(),
            channels: Vec::new(),
            channel_names: Vec::new(),
            orders: Vec::new(),
            restart: 0,
            patterns: Vec::new(),
            instruments: Vec::new(),
            samples: Vec::new(),
            macros: Macros::default(),
            speed: 6,
            tempo: 125,
            global_volume: 128,
            gain: 1.0,
            rows_per_beat: 4,
            rows_per_bar: 16,
            warnings: Vec::new(),
        }
    }

    pub fn pattern_at(&self, order: u16) -> Option<&Pattern> {
        match self.orders.get(usize::from(order))? {
            Order::Pattern(index) => self.patterns.get(usize::from(*index)),
            Order::Skip | Order::End => None,
        }
    }

    /// The sample with this number. Numbers start at 1, and 0 is none.
    pub fn sample(&self, number: u16) -> Option<&Sample> {
        self.samples.get(usize::from(number).wrapping_sub(1))
    }

    /// The instrument with this number. Numbers start at 1, and 0 is none.
    pub fn instrument(&self, number: u8) -> Option<&Instrument> {
        self.instruments.get(usize::from(number).wrapping_sub(1))
    }
}
