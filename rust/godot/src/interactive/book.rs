//! What an interactive stream holds, and the refusals of edits to it.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

use blipkit_core::interactive::{Route, Score, StreamId};
use godot::classes::AudioStream;
use godot::prelude::*;
use parking_lot::Mutex;

use super::stage::Stage;
use crate::gdext::Held;
use crate::resource::argument::BadArgument;

pub const CLIP_ANY: i64 = -1;

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Argument(#[from] BadArgument),
    #[error("{name} is {value}; it must be CLIP_ANY (-1) or a clip below the count of {count}")]
    NoRouteEnd {
        name: &'static str,
        value: i64,
        count: usize,
    },
    #[error("there is no transition from {0} to {1}; add_transition makes one")]
    NoTransition(i64, i64),
    #[error("no clip is named {name:?}; the names are {names:?}")]
    UnknownName { name: String, names: Vec<String> },
    #[error("clip {0} has no stream that can play; set_clip_stream gives it one")]
    NoStream(usize),
    #[error("the stream of clip {0} contains this stream; a stream must not contain itself")]
    ContainsItself(usize),
    #[error("the playbacks of the clips are being made; ask once that call has returned")]
    BeingCast,
}

/// The route between two of the score's clips, or `CLIP_ANY`.
pub fn route(score: &Score, from_clip: i64, to_clip: i64) -> Result<Route, Refusal> {
    let count = score.clips().len();
    let end = |name, value: i64| match usize::try_from(value) {
        Ok(index) if index < count => Ok(Some(index)),
        _ if value == CLIP_ANY => Ok(None),
        _ => Err(Refusal::NoRouteEnd { name, value, count }),
    };
    Ok(Route {
        from: end("from_clip", from_clip)?,
        to: end("to_clip", to_clip)?,
    })
}

/// The two ends of `route`, as scripts write them.
pub fn route_ends(route: Route) -> [i32; 2] {
    [route.from, route.to].map(|end| end.map_or(CLIP_ANY as i32, |index| index as i32))
}

/// The score, and the streams that it names.
#[derive(Clone, Default)]
pub struct Pages {
    pub score: Score,
    streams: HashMap<StreamId, Held<Gd<AudioStream>>>,
}

impl Pages {
    pub fn stream(&self, slot: usize) -> Option<Gd<AudioStream>> {
        let stream = self.streams.get(&self.score.slots()[slot].stream?)?;
        Some(Gd::clone(stream))
    }

    /// Setting the stream that a slot already has does not interrupt it.
    pub fn set_stream(&mut self, slot: usize, stream: Option<Gd<AudioStream>>) {
        if self.stream(slot) != stream {
            let entry = stream.map(|stream| (StreamId::unique(), Held::object(stream)));
            self.score.slots_mut()[slot].stream = entry.as_ref().map(|entry| entry.0);
            self.streams.extend(entry);
        }
    }

    fn take_unused_streams(&mut self) -> Vec<Held<Gd<AudioStream>>> {
        let is_used = |id: &StreamId| self.score.slots().iter().any(|it| it.stream == Some(*id));
        let unused = self.streams.extract_if(|id, _| !is_used(id));
        unused.map(|(_, stream)| stream).collect()
    }
}

/// The pages of one stream, shared with its playbacks. No mix comes here, but a callback may.
#[derive(Default)]
pub struct Book {
    pages: Mutex<Pages>,
    stages: Mutex<Vec<Weak<Stage>>>,
}

impl Book {
    /// `look` runs under a lock, so it must call no script.
    pub fn read<T>(&self, look: impl FnOnce(&Pages) -> T) -> T {
        look(&self.pages.lock())
    }

    /// Changes the pages and tells every playback. `change` checks first, and calls no script.
    pub fn edit<T, E>(&self, change: impl FnOnce(&mut Pages) -> Result<T, E>) -> Result<T, E> {
        let mut pages = self.pages.lock();
        let result = change(&mut pages)?;
        // Freeing a stream may run its script, so that waits until the lock is released.
        let _unused = pages.take_unused_streams();
        drop(pages);

        let stages = Vec::from_iter(self.stages.lock().iter().filter_map(Weak::upgrade));
        stages.iter().for_each(|stage| stage.follow_edit());
        Ok(result)
    }

    pub fn subscribe(&self, stage: &Arc<Stage>) {
        let mut stages = self.stages.lock();
        stages.retain(|stage| stage.strong_count() > 0);
        stages.push(Arc::downgrade(stage));
    }
}
