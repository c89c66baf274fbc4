//! Interactive music: clips, the rules for moving between them, and a scheduler that is exact to
//! the frame. A clip is anything behind a [`Transport`](crate::playback::Transport).
//!
//! | Thread | Type | Job |
//! |---|---|---|
//! | Game | [`InteractiveData`] | Describes the clips and the transitions |
//! | Game | [`ClipPool`] | Adds the [`ClipInstance`]s that play the clips for one playback |
//! | Any | [`InteractiveHandle`] | Asks for switches and stingers; reports the position and events |
//! | Mixing | [`InteractiveProcessor`] | Plans each switch and mixes the clips |
//! | Mixing | [`Resampled`], [`Layers`] | Play a recording, and several sounds as one clip |

mod announcer;
mod clock;
mod data;
mod demand;
mod handle;
mod instance;
mod layers;
mod plan;
mod playhead;
mod pool;
mod processor;
mod resampled;
mod rules;
mod scheduler;
mod sound_info;
mod status;
mod stingers;
mod timing;
mod trace;
mod transition;
mod voice;
mod voice_mixer;
mod wave;

pub use data::{AutoAdvance, Clip, InteractiveData, MAX_CLIPS, StreamId};
pub use handle::{Event, InteractiveHandle, MAX_STINGERS, TooManyStingers};
pub use instance::ClipInstance;
pub use layers::{Layer, Layers, LayersHandle};
pub use pool::ClipPool;
pub use processor::InteractiveProcessor;
pub use resampled::{Reader, Resampled};
pub use sound_info::{ClipTimeline, Ending, Extent, SoundInfo, Tempo, TimingSettings};
pub use status::{State, Status, Trigger};
pub use timing::Timing;
pub use transition::{FadeMode, FadeUnit, FromTime, Route, ToTime, Transition};
pub use wave::{Encoding, Wave, WaveReader};

/// The most frames that are mixed in one go.
const SPAN: usize = 512;

/// Files round their lengths to whole frames, so points within so many seconds are one point.
const SLIVER: f64 = 0.001;
