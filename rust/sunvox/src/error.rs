use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::file::BadFile;

/// The result of a call that was checked before it reached the library.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call was refused. A refused call has changed nothing.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what the variant means")]
pub enum Error {
    #[error("{name} is {value}; it must be from {min} to {max}")]
    OutOfRange {
        name: &'static str,
        value: i64,
        min: i64,
        max: i64,
    },
    #[error("{name} is {value}; it must be {allowed}")]
    Unsuitable {
        name: &'static str,
        value: String,
        allowed: String,
    },
    #[error("slot {0} is not open; open it with acquire_slot or open_slot")]
    SlotClosed(i32),
    #[error("slot {0} is already open; close it first")]
    SlotOpen(i32),
    #[error("all {} slots are open; close one first", crate::engine::SLOTS)]
    NoFreeSlot,
    #[error("slot {0} is not locked; each unlock_slot needs a lock_slot before it")]
    NotLocked(i32),
    #[error("slot {0} is still locked; call unlock_slot first")]
    StillLocked(i32),
    #[error("the song has no {kind} {number}")]
    Missing { kind: &'static str, number: i64 },
    #[error("there are already {limit} {things}, which is the limit")]
    Full { things: &'static str, limit: usize },
    #[error("the engine plays by itself; init it with SV_INIT_FLAG_USER_AUDIO_CALLBACK instead")]
    NotOffline,
    #[error(transparent)]
    File(#[from] BadFile),
    #[error("the SunVox library failed in {call} with code {code}")]
    Failed { call: &'static str, code: i32 },
    #[error("the SunVox library cannot be loaded: {0}")]
    Unloadable(String),
    #[error("this system lets the game load only one SunVox engine, and {0}")]
    OneEngine(String),
    #[error("a temporary file or a thread cannot be had: {0}")]
    System(#[from] std::io::Error),
}

impl Error {
    pub(crate) fn unsuitable(
        name: &'static str,
        value: impl Display,
        allowed: impl Display,
    ) -> Self {
        Self::Unsuitable {
            name,
            value: value.to_string(),
            allowed: allowed.to_string(),
        }
    }
}

/// `value` as the library takes it, if it is in `range`.
pub(crate) fn within(name: &'static str, value: i64, range: RangeInclusive<i32>) -> Result<i32> {
    i32::try_from(value)
        .ok()
        .filter(|value| range.contains(value))
        .ok_or(Error::OutOfRange {
            name,
            value,
            min: (*range.start()).into(),
            max: (*range.end()).into(),
        })
}

/// What a library call returned, unless that is an error code.
pub(crate) fn succeeded(call: &'static str, code: i32) -> Result<i32> {
    if code < 0 {
        Err(Error::Failed { call, code })
    } else {
        Ok(code)
    }
}
