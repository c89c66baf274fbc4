use std::ffi::CString;
use std::ops::RangeInclusive;

use crate::api::to_c;
use crate::error::{Error, Result, within};

/// The bits of an engine's settings.
pub mod flags {
    /// Keeps the library from printing and from writing its log.
    pub const NO_DEBUG_OUTPUT: u32 = 1;
    /// Renders on request, and not to a sound card.
    pub const OFFLINE: u32 = 2;
    /// Renders 16-bit integers.
    pub const AUDIO_INT16: u32 = 4;
    /// Renders 32-bit floats.
    pub const AUDIO_FLOAT32: u32 = 8;
    /// Tells the library that no thread renders behind the caller's back.
    pub const ONE_THREAD: u32 = 16;
}

/// The sample rates at which the library renders. It raises a lower one.
pub(crate) const RATES: RangeInclusive<u32> = 44_100..=192_000;

/// The checked arguments of `sv_init`.
#[derive(Clone, Debug)]
pub struct Settings {
    pub(super) config: CString,
    pub(super) rate: i32,
    pub(super) flags: u32,
    pub(super) needs_its_rate: bool,
}

impl Settings {
    /// `config` is the library's list of options, as in `buffer=1024|audiodriver=alsa`.
    pub fn new(config: &str, frequency: i64, channels: i64, flags: i64) -> Result<Self> {
        if channels != 2 {
            return Err(Error::unsuitable("channels", channels, 2));
        }
        let flags = within("flags", flags, 0..=31)? as u32;
        // An offline engine is only reached through `&mut`, and would otherwise wait for a mixer.
        // A sound card's thread needs the library's locks, whatever the caller believes.
        let threading = if flags & flags::OFFLINE == 0 {
            0
        } else {
            flags::ONE_THREAD
        };
        Ok(Self {
            config: to_c("config", config)?,
            rate: within("frequency", frequency, 1..=*RATES.end() as i32)?,
            flags: flags & !flags::ONE_THREAD | threading,
            needs_its_rate: true,
        })
    }

    /// For an engine that renders floats on request, and prints nothing.
    pub fn offline(frequency: u32) -> Result<Self> {
        let flags = flags::NO_DEBUG_OUTPUT | flags::OFFLINE | flags::AUDIO_FLOAT32;
        Self::new("", frequency.into(), 2, flags.into())
    }

    /// The same for an engine that makes do with the rate of a shared image.
    pub(crate) fn at_any_rate(mut self) -> Self {
        self.needs_its_rate = false;
        self
    }

    pub(super) fn real_rate(&self) -> u32 {
        self.rate.unsigned_abs().max(*RATES.start())
    }

    pub(super) fn has(&self, flag: u32) -> bool {
        self.flags & flag != 0
    }
}
