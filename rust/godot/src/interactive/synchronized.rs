//! Plays an `AudioStreamSynchronized` layer by layer, and follows changes of its layers.

use blipkit_core::interactive::{ClipInstance, Layer, Layers, LayersHandle};
use blipkit_core::playback::Transport;
use blipkit_core::realtime::Shared;
use godot::classes::{AudioStream, AudioStreamSynchronized};
use godot::prelude::*;

use super::instance::{Backing, StreamInstance, gain};
use super::nesting::{self, BadNesting};
use crate::gdext::Held;
use crate::runtime::OrReport;

pub struct LayerSet {
    pub stream: Held<Gd<AudioStreamSynchronized>>,
    handle: Shared<LayersHandle>,
    transport: Shared<Transport>,
    slots: Vec<Slot>,
}

#[derive(Default)]
struct Slot {
    stream: Option<Held<Gd<AudioStream>>>,
    /// `None` too if the stream cannot play.
    playing: Option<(StreamInstance, Shared<Layer>)>,
}

impl LayerSet {
    /// Each layer shares its data and its settings with the same layer of `first`.
    pub fn instance(
        stream: Gd<AudioStreamSynchronized>,
        first: Option<&Self>,
    ) -> Result<StreamInstance, BadNesting> {
        nesting::within(stream.instance_id(), || ())?;
        let (stream, handle) = (Held::object(stream), Shared::new(LayersHandle::default()));
        let volumes = stream.clone();
        let gain_of = move |slot: usize| gain(volumes.get_sync_stream_volume(slot as i32));
        let mut set = Self {
            transport: Shared::new(Transport::new(Layers::new(handle.clone(), gain_of))),
            stream,
            handle,
            slots: Vec::new(),
        };
        Ok(StreamInstance {
            core: set.follow(first).unwrap_or_else(|| set.publish()),
            backing: Backing::Layers(set),
        })
    }

    pub fn count(&self) -> usize {
        self.slots.len()
    }

    pub fn layer(&self, slot: usize) -> Option<&StreamInstance> {
        Some(&self.slots.get(slot)?.playing.as_ref()?.0)
    }

    /// Takes up the layers that the stream has now, and returns the whole if they were others.
    /// Godot announces no such change, so this is asked in every frame.
    pub fn follow(&mut self, first: Option<&Self>) -> Option<ClipInstance> {
        let count = (self.stream.get_stream_count() as usize).min(LayersHandle::MAX_LAYERS);
        let mut has_changed = count != self.slots.len();
        self.slots.resize_with(count, Slot::default);
        let followed = nesting::within(self.stream.instance_id(), || {
            for (index, slot) in self.slots.iter_mut().enumerate() {
                let stream = self.stream.get_sync_stream(index as i32);
                let is_same = |slot: &Slot| slot.stream.as_deref() == stream.as_ref();
                let first = first.filter(|it| it.slots.get(index).is_some_and(is_same));
                let first = first.and_then(|first| first.layer(index));
                if !is_same(slot) {
                    (*slot, has_changed) = (Slot::new(index, stream, first), true);
                } else if let Some((inner, _)) = &mut slot.playing {
                    inner.follow_layers(first);
                }
            }
        });
        (followed.is_ok() && has_changed).then(|| self.publish())
    }

    fn publish(&self) -> ClipInstance {
        let playing = self.slots.iter().flat_map(|slot| &slot.playing);
        let layers = playing.map(|(_, layer)| layer.clone()).collect();
        self.handle.set(layers, self.transport.clone())
    }
}

impl Slot {
    fn new(slot: usize, stream: Option<Gd<AudioStream>>, first: Option<&StreamInstance>) -> Self {
        let place = format!("AudioStreamSynchronized.stream_{slot}/stream");
        let made = stream
            .as_ref()
            .and_then(|it| StreamInstance::new(it, first).or_report(&place));
        Self {
            stream: stream.map(Held::object),
            playing: made.map(|made| {
                let instance = made.core.clone();
                let first = first.map(|first| first.core.transport.clone());
                (
                    made,
                    Shared::new(Layer {
                        slot,
                        instance,
                        first,
                    }),
                )
            }),
        }
    }
}
