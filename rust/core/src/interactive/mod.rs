//! Interactive music: clips, the rules for moving between them, and a scheduler that is exact to
//! the frame. A clip is anything behind a [`Transport`](crate::playback::Transport).
//!
//! | Thread | Type | Job |
//! |---|---|---|
//! | Game | [`Score`] | Describes the clips and the transitions |
//! | Game | [`Cast`] | Adds the transports that play the clips for one playback |
//! | Any | [`Handle`] | Asks for switches and stingers; reports the position and events |
//! | Mixing | [`Scheduler`] | Plans each switch and mixes the clips |
//! | Mixing | [`tape`] | Plays recordings on the scheduler's clock |

mod cast;
mod clock;
mod conductor;
mod ensemble;
mod fade;
mod handle;
mod layers;
mod plan;
mod playhead;
mod scheduler;
mod score;
pub mod tape;
mod timing;
mod transition;
mod voice;

pub use cast::{Cast, Performer};
pub use handle::{Event, Handle, MAX_STINGERS, Status, TooManyStingers};
pub use layers::Layers;
pub use scheduler::Scheduler;
pub use score::{AutoAdvance, Clip, MAX_CLIPS, Score, StreamId};
pub use timing::{Ending, Extent, Tempo, Timing};
pub use transition::{FadeCurve, FadeMode, FadeUnit, FromTime, Route, ToTime, Transition};
