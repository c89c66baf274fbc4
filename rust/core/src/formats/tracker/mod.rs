//! Tracker modules: MOD, S3M, XM and IT.
//!
//! | Part | Job |
//! |---|---|
//! | `load` | Reads each format into one shape, `module` |
//! | `route` | Follows the order list to find the subsongs, their lengths and their loops |
//! | `play` | Plays ticks without sound, by each format's own rules |
//! | `analysis`, `timeline` | Play a subsong through at load, for its notes, beats and checkpoints |
//! | `mix`, `renderer` | Make the sound, on the mixing thread |

mod analysis;
mod data;
mod error;
mod instrument;
mod load;
mod macros;
mod mix;
mod module;
mod pattern;
mod play;
mod renderer;
mod route;
mod sample;
mod timeline;

pub use data::{MixSettings, ModuleData, ModuleFile, Selection};
pub use error::{
    MAX_CHANNELS, MAX_FILE_SIZE, MAX_NOTES, MAX_SECONDS, MAX_TICKS, MAX_WORK, ModuleError,
    ModuleWarning,
};
pub use mix::Interpolation;
pub use module::Format;
pub use play::Place;
pub use route::MAX_SUBSONGS;
