//! Songs of any format: music that is known in advance, with a length, a loop, beats and notes.
//!
//! Use `live` instead for notes that a script decides on while playing.
//!
//! A format supplies [`MusicData`] and a [`Renderer`], and gets everything else from here.
//!
//! | Thread | Type | Job |
//! |---|---|---|
//! | Any | [`Timeline`] | Turns seconds into beats and bars; lists markers and notes |
//! | Any | [`Song`] | A format's data with the user's [`Overrides`] |
//! | Any | [`MusicHandle`] | Steers one playback: tempo, pitch, parts, jumps and effects |
//! | Mixing | [`MusicProcessor`] | Keeps the clock, and drives the renderer |
//! | Game | [`EventReader`] | Tells the beats, markers and notes that have been played |
//! | Game | [`Recording`] | Renders a song whole |

mod clock;
mod data;
mod driver;
mod effects;
mod events;
mod handle;
mod parts;
mod processor;
mod recording;
mod renderer;
mod timeline;

pub use data::{MusicData, Song};
pub use effects::{Effect, TooManyEffects};
pub use events::{Event, EventReader, Interest};
pub use handle::{Fade, MusicHandle, Start};
pub use processor::MusicProcessor;
pub use recording::{Recording, TooLongToRecord};
pub use renderer::{MAX_SPAN, Renderer, Seek, Span, SpanFrames};
pub use timeline::{Marker, MeterMap, Note, Overrides, TempoMap, Timeline, TimelineBuilder};

/// Times closer than this, in seconds, differ only by rounding.
pub const ROUNDING: f64 = 1e-9;
