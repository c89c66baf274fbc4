//! Standard MIDI Files, played on chip voices or on a SoundFont.
//!
//! | Module | Job |
//! |---|---|
//! | `file` | Reads the bytes into messages, and keeps what it can of a damaged file |
//! | `sequence` | Turns the messages into notes, changes to channels and a timeline |
//! | `soundfont` | Reads SF2 and SF3 files |
//! | `renderer` | Follows the sequence on the mixing thread, and hands each note to a synth |
//! | `chip`, `sampler` | The two synths |

mod channel;
mod chip;
mod data;
mod error;
mod file;
mod pool;
mod renderer;
mod sampler;
mod sequence;
mod soundfont;

pub use data::{MidiData, PartSound, Sound};
pub use error::{MidiError, MidiWarning};
pub use soundfont::{SoundFont, SoundFontError};

/// The most bytes in a MIDI file.
pub const MAX_FILE_SIZE: usize = 32 << 20;
/// The most events in a MIDI file, not counting texts. One that may be for all channels counts as 16.
pub const MAX_MESSAGES: usize = 4_000_000;
/// The most parts. Further tracks join the last one.
pub const MAX_PARTS: usize = 256;
/// The most chip voices that sound at once.
pub const CHIP_POLYPHONY: usize = 64;
/// The most voices of a SoundFont that sound at once.
pub const SOUNDFONT_POLYPHONY: usize = 256;
