//! What can be wrong with a module, and the limits that it must keep.

use thiserror::Error;

/// The size of the largest file, in bytes.
pub const MAX_FILE_SIZE: usize = 64 << 20;
/// The most channels in a module.
pub const MAX_CHANNELS: usize = 64;
/// The longest song, in seconds.
pub const MAX_SECONDS: u32 = 7200;
/// The most ticks in a song.
pub const MAX_TICKS: u32 = 500_000;
/// The most that the channels and the sounding voices of all ticks may add up to.
pub const MAX_WORK: usize = 32_000_000;
/// The most notes in a song.
pub const MAX_NOTES: usize = 1_000_000;

/// Why a module cannot be played.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum ModuleError {
    #[error("this is not a MOD, S3M, XM or IT module")]
    Foreign,
    #[error("the file ends within its {0}, before there is anything to play")]
    EndsTooSoon(&'static str),
    #[error("the file is damaged: its {what} is {found}, and must be from {least} to {most}")]
    Damaged {
        what: &'static str,
        found: usize,
        least: usize,
        most: usize,
    },
    #[error("the file is damaged: its samples overlap, and hold more sound than it has room for")]
    OverlappingSamples,
    #[error("the module has {found} {what}, and the limit is {most}")]
    TooMany {
        what: &'static str,
        found: usize,
        most: usize,
    },
    #[error("the order list names no pattern to play")]
    NoOrders,
    #[error(
        "the pattern loop at order {order}, row {row} never ends; loop a song with a position jump"
    )]
    EndlessLoop { order: u16, row: u16 },
    #[error("the song is longer than the limit of {MAX_SECONDS} seconds or {MAX_TICKS} ticks")]
    TooLong,
    #[error(
        "the song is too dense: the limits are {MAX_NOTES} notes, and {MAX_WORK} ticks of all channels and voices together"
    )]
    TooDense,
    #[error("there is no subsong {wanted}; the module has {count}, numbered from 0")]
    NoSuchSubsong { wanted: usize, count: usize },
}

/// Why a module plays with something missing.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum ModuleWarning {
    #[error("the file ends early; the patterns and samples that are missing stay silent")]
    EndsEarly,
    #[error("instrument {0} is an AdLib instrument, and stays silent")]
    AdLib(usize),
    #[error("instrument {0} plays through a plug-in or a MIDI device, which stays silent")]
    PluginInstrument(usize),
    #[error("the module uses plug-ins, and plays without them")]
    Plugins,
    #[error("sample {0} is damaged or in an unknown encoding, and is silent from there on")]
    BadSample(usize),
}

pub(super) fn at_most(what: &'static str, found: usize, most: usize) -> Result<usize, ModuleError> {
    if found > most {
        return Err(ModuleError::TooMany { what, found, most });
    }
    Ok(found)
}

pub(super) fn within(
    what: &'static str,
    found: usize,
    [least, most]: [usize; 2],
) -> Result<usize, ModuleError> {
    if !(least..=most).contains(&found) {
        return Err(ModuleError::Damaged {
            what,
            found,
            least,
            most,
        });
    }
    Ok(found)
}
