//! What an interactive stream holds, and the refusals of edits to it.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

use blipkit_core::interactive::{ClipTimeline, InteractiveData, Route, StreamId};
use godot::classes::AudioStream;
use godot::prelude::*;
use parking_lot::Mutex;

use super::supplier::Supplier;
use crate::gdext::Held;
use crate::music::BlipKitTimeline;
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
    BeingMade,
    #[error("no clip is held; a transition with hold_previous holds the clip that it leaves")]
    NothingHeld,
    #[error("the stream of clip {0} is no AudioStreamSynchronized, so it has no layers")]
    NoLayers(usize),
    #[error("layer {layer} of clip {clip} has no stream that can play")]
    NoLayer { clip: usize, layer: i64 },
    #[error("the {0} has no timeline; give a BlipKitTimeline or a song, such as a MIDI file")]
    NoTimeline(GString),
    #[error("this Godot was built without AudioStreamInteractive")]
    NoBuiltInClass,
}

/// The route between two of the clips, or `CLIP_ANY`.
pub fn route(data: &InteractiveData, from_clip: i64, to_clip: i64) -> Result<Route, Refusal> {
    let count = data.clips().len();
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

/// The clips and rules, and the resources that they name.
#[derive(Default)]
pub struct Content {
    pub data: InteractiveData,
    streams: HashMap<StreamId, ClipStream>,
    timelines: Vec<(Arc<ClipTimeline>, Held<Gd<BlipKitTimeline>>)>,
}

struct ClipStream {
    stream: Held<Gd<AudioStream>>,
    has_script: bool,
}

impl Content {
    pub fn stream(&self, slot: usize) -> Option<Gd<AudioStream>> {
        self.stream_of(self.data.slots()[slot].stream?)
    }

    pub fn stream_of(&self, id: StreamId) -> Option<Gd<AudioStream>> {
        Some(Gd::clone(&self.streams.get(&id)?.stream))
    }

    /// The streams of playing clips that a script implements.
    pub fn scripted_streams(&self) -> Vec<StreamId> {
        let ids = self.data.clips().iter().filter_map(|clip| clip.stream);
        ids.filter(|id| self.streams[id].has_script).collect()
    }

    /// Setting the stream that a slot already has does not interrupt it.
    pub fn set_stream(&mut self, slot: usize, stream: Option<Gd<AudioStream>>, is_song: bool) {
        if self.stream(slot) == stream {
            return;
        }
        let clip = &mut self.data.slots_mut()[slot];
        clip.is_song = is_song;
        clip.is_costly = stream.iter().any(|it| it.is_class("AudioStreamSunVox"));
        clip.stream = stream.map(|stream| {
            let id = StreamId::unique();
            let has_script = stream.get_script().is_some();
            let stream = Held::object(stream);
            self.streams.insert(id, ClipStream { stream, has_script });
            id
        });
    }

    pub fn timeline(&self, slot: usize) -> Option<Gd<BlipKitTimeline>> {
        let own = self.data.slots()[slot].timing.timeline.as_ref()?;
        let entry = self.timelines.iter().find(|it| Arc::ptr_eq(&it.0, own))?;
        Some(Gd::clone(&entry.1))
    }

    /// Gives a slot a timeline, together with what that holds now.
    pub fn set_timeline(
        &mut self,
        slot: usize,
        timeline: Option<(ClipTimeline, Gd<BlipKitTimeline>)>,
    ) {
        let entry = timeline.map(|(data, resource)| (Arc::new(data), Held::object(resource)));
        self.data.slots_mut()[slot].timing.timeline = entry.as_ref().map(|it| it.0.clone());
        self.timelines.extend(entry);
    }

    /// The index of the clip that a player's parameter or a script calls `name`.
    pub fn clip_named(&self, name: &str) -> Result<usize, Refusal> {
        let clips = self.data.clips();
        let labels = || (0..clips.len()).map(|index| label(&self.data, index));
        let named = clips.iter().position(|clip| clip.name == name);
        let found = named.or_else(|| labels().position(|label| label == name));
        found.ok_or_else(|| Refusal::UnknownName {
            name: name.into(),
            names: labels().collect(),
        })
    }

    /// Removes the resources that no slot names any more.
    fn take_unused(&mut self) -> impl Sized + use<> {
        let slots = self.data.slots();
        let mut streams = Vec::new();
        if self.streams.len() > slots.iter().flat_map(|it| it.stream).count() {
            let is_used = |id: &StreamId| slots.iter().any(|it| it.stream == Some(*id));
            streams.extend(self.streams.extract_if(|id, _| !is_used(id)));
        }
        let used = || slots.iter().flat_map(|it| &it.timing.timeline);
        let unused = self
            .timelines
            .extract_if(.., |it| !used().any(|own| Arc::ptr_eq(own, &it.0)));
        (streams, Vec::from_iter(unused))
    }
}

/// What a list of choices calls a clip: its name, unless it has none that a list can hold.
pub fn label(data: &InteractiveData, index: usize) -> String {
    match &data.clips()[index].name {
        name if name.is_empty() || name.contains(',') => format!("Clip {index}"),
        name => name.clone(),
    }
}

/// The content of one stream, shared with its playbacks. No mix comes here, but a callback may.
#[derive(Default)]
pub struct SharedContent {
    content: Mutex<Content>,
    suppliers: Mutex<Vec<Weak<Supplier>>>,
}

impl SharedContent {
    /// `look` runs under a lock, so it must call no script.
    pub fn read<T>(&self, look: impl FnOnce(&Content) -> T) -> T {
        look(&self.content.lock())
    }

    /// Changes the content and tells every playback. `change` checks first, and calls no script.
    pub fn edit<T, E>(&self, change: impl FnOnce(&mut Content) -> Result<T, E>) -> Result<T, E> {
        let mut content = self.content.lock();
        let result = change(&mut content)?;
        // Freeing a stream may run its script, so that waits until the lock is released.
        let _unused = content.take_unused();
        drop(content);

        let suppliers = Vec::from_iter(self.suppliers.lock().iter().filter_map(Weak::upgrade));
        suppliers.iter().for_each(|it| it.follow_edit());
        Ok(result)
    }

    pub fn subscribe(&self, supplier: &Arc<Supplier>) {
        let mut suppliers = self.suppliers.lock();
        suppliers.retain(|supplier| supplier.strong_count() > 0);
        suppliers.push(Arc::downgrade(supplier));
    }
}
