//! The game's side of one playback: it keeps the core supplied with the instances that it may need.

use std::sync::Arc;

use blipkit_core::interactive::{
    ClipPool, InteractiveHandle, InteractiveProcessor, Status, StreamId,
};
use blipkit_core::playback::Transport;
use blipkit_core::realtime::{self, Shared};
use godot::classes::AudioStreamPlayback;
use godot::prelude::*;
use parking_lot::Mutex;

use super::content::{Refusal, SharedContent};
use super::instance::StreamInstance;
use super::nesting;
use crate::resource::argument;
use crate::runtime::{OrReport, report};

const CLASS: &str = "AudioStreamBlipKitInteractive";

pub struct Supplier {
    pub handle: Shared<InteractiveHandle>,
    pub transport: Shared<Transport>,
    pub content: Arc<SharedContent>,
    /// The stream that `content` belongs to.
    owner: InstanceId,
    stock: Mutex<Stock>,
}

/// The instances that have been made.
#[derive(Default)]
pub struct Stock {
    pub pool: ClipPool,
    instances: Vec<(StreamId, StreamInstance)>,
    /// The current, the pending and the held clip, as they were when the stock was last filled.
    filled_for: [Option<StreamId>; 3],
    /// Whether the core has yet to get the pool.
    has_changed: bool,
}

impl Supplier {
    /// A supplier for the stream `owner`. If that lies inside itself, it has no clips.
    pub fn new(content: Arc<SharedContent>, owner: InstanceId) -> Arc<Self> {
        let can_play = nesting::within(owner, || ()).or_report(CLASS).is_some();
        let handle = Shared::new(InteractiveHandle::default());
        let supplier = Arc::new(Self {
            transport: Shared::new(InteractiveProcessor::transport(handle.clone())),
            handle,
            content: if can_play { content } else { Arc::default() },
            owner,
            stock: Mutex::default(),
        });
        if can_play {
            supplier.content.subscribe(&supplier);
            supplier.follow_edit();
        }
        supplier
    }

    pub fn status(&self) -> Status {
        self.handle.status(&self.transport)
    }

    pub fn follow_edit(&self) {
        let followed = self.with_stock(|stock| {
            let (data, scripted) = self.content.read(|content| {
                let is_new = !content.data.shares_clips_with(stock.pool.data());
                (
                    content.data.clone(),
                    is_new.then(|| content.scripted_streams()),
                )
            });
            stock
                .instances
                .retain(|it| scripted.is_none() || data.index_of(it.0).is_some());
            stock.pool.set_data(data);
            stock.has_changed = true;
            // A script expects to be asked for its playback at `play()`, as Godot's own class does.
            for stream in scripted.into_iter().flatten() {
                self.provide(stock, stream);
            }
            self.fill(stock, &self.status(), None);
        });
        // Only a script that edits the stream while it makes a clip's playback gets refused here.
        followed.or_report(CLASS);
        // A loop of edits runs no frame that would free the pools that it replaces.
        realtime::collect();
    }

    /// Follows the music to its next clips, and the layers of synchronized clips.
    pub fn keep_up(&self) {
        let _busy = self.with_stock(|stock| {
            stock.follow_layers();
            let status = self.status();
            if stock.filled_for != [status.current, status.pending, status.held] {
                self.fill(stock, &status, None);
            }
        });
    }

    /// Asks for a switch to the clip at `clip_index`.
    pub fn request(&self, clip_index: i64) -> Result<(), Refusal> {
        let stream = self.prepare_switch(clip_index)?;
        self.handle.request(Some(stream));
        Ok(())
    }

    /// Asks for a switch to the held clip.
    pub fn request_return(&self) -> Result<(), Refusal> {
        let held = Some(self.index_of(self.status().held)).filter(|index| *index >= 0);
        let stream = self.prepare_switch(held.ok_or(Refusal::NothingHeld)?)?;
        self.handle.request_return(stream);
        Ok(())
    }

    /// The playback of a clip, or of one of its layers.
    pub fn playback_of(
        &self,
        clip_index: i64,
        layer: Option<i64>,
    ) -> Result<Option<Gd<AudioStreamPlayback>>, Refusal> {
        self.with_stock(|stock| {
            stock.follow_layers();
            let clip = argument::index("clip_index", clip_index, stock.pool.data().clips().len())?;
            let first = self.first_instance(stock, clip)?;
            let Some(layer) = layer else {
                let (stand_in, first_playback) =
                    (first.core.transport.stand_in(), first.playback());
                // A song's playback speaks for all its instances. Any other can only steer its own.
                let stand_in = stand_in.filter(|_| first.core.sound.timeline.is_none());
                let plays = |it: &&(_, StreamInstance)| {
                    stand_in.iter().any(|own| own.same(&it.1.core.transport))
                };
                return Ok(stock
                    .instances
                    .iter()
                    .find(plays)
                    .map_or(first_playback, |it| it.1.playback()));
            };
            let layers = first.layers().ok_or(Refusal::NoLayers(clip))?;
            let slot = argument::index("layer_index", layer, layers.count())?;
            let instance = layers.layer(slot).ok_or(Refusal::NoLayer { clip, layer })?;
            Ok(instance.playback())
        })?
    }

    /// The index of the clip that plays `stream`, or -1.
    pub fn index_of(&self, stream: Option<StreamId>) -> i64 {
        let index = self.content.read(|content| content.data.index_of(stream?));
        index.map_or(-1, |index| index as i64)
    }

    /// Runs `work` under the stock's lock, and then hands any new instances to the core.
    /// It is refused if this thread is in here already, as in a script that makes a playback.
    pub fn with_stock<T>(&self, work: impl FnOnce(&mut Stock) -> T) -> Result<T, Refusal> {
        let result = nesting::within(self.owner, || {
            let mut stock = self.stock.lock();
            let result = work(&mut stock);
            if std::mem::take(&mut stock.has_changed) {
                self.handle.set_pool(stock.pool.clone());
            }
            result
        });
        result.map_err(|_| Refusal::BeingMade)
    }

    /// The instance of a clip that scripts hold. It is made if there is none.
    pub fn first_instance<'a>(
        &self,
        stock: &'a mut Stock,
        clip: usize,
    ) -> Result<&'a StreamInstance, Refusal> {
        let stream = stock
            .pool
            .data()
            .stream(clip)
            .ok_or(Refusal::NoStream(clip))?;
        self.provide(stock, stream);
        stock.first(stream).ok_or(Refusal::NoStream(clip))
    }

    /// Makes all the instances that the music may need from `status` on.
    pub fn fill(&self, stock: &mut Stock, status: &Status, requested: Option<usize>) {
        stock.filled_for = [status.current, status.pending, status.held];
        for stream in stock.pool.shortfall(status, requested) {
            self.add_instance(stock, stream);
        }
    }

    fn prepare_switch(&self, clip_index: i64) -> Result<StreamId, Refusal> {
        self.with_stock(|stock| {
            stock.follow_layers();
            let clip = argument::index("clip_index", clip_index, stock.pool.data().clips().len())?;
            self.fill(stock, &self.status(), Some(clip));
            stock.pool.playable(clip).ok_or(Refusal::NoStream(clip))
        })?
    }

    fn provide(&self, stock: &mut Stock, stream: StreamId) {
        if stock.first(stream).is_none() {
            self.add_instance(stock, stream);
        }
    }

    fn add_instance(&self, stock: &mut Stock, stream: StreamId) {
        if stock.pool.is_exhausted(stream) {
            return;
        }
        // An AudioStreamBlipKit hands out the same playback every time.
        let is_new = |made: &StreamInstance| {
            let mut known = stock.pool.instances(stream);
            !known.any(|known| known.transport.same(&made.core.transport))
        };
        match self.make_instance(stock, stream).filter(is_new) {
            Some(made) => {
                stock.pool.insert(stream, &made.core);
                stock.instances.push((stream, made));
            }
            None => stock.pool.exhaust(stream),
        }
        stock.has_changed = true;
    }

    fn make_instance(&self, stock: &Stock, id: StreamId) -> Option<StreamInstance> {
        let index = stock.pool.data().index_of(id)?;
        let stream = self.content.read(|content| content.stream_of(id))?;
        if nesting::contains(&stream, self.owner) {
            report(CLASS, Refusal::ContainsItself(index));
            return None;
        }
        let made = StreamInstance::new(&stream, stock.first(id));
        made.or_report(&format!("{CLASS}.clip_{index}/stream"))
    }
}

impl Stock {
    pub fn first(&self, stream: StreamId) -> Option<&StreamInstance> {
        first_in(&self.instances, stream)
    }

    pub fn follow_layers(&mut self) {
        for index in 0..self.instances.len() {
            let (earlier, rest) = self.instances.split_at_mut(index);
            let (stream, instance) = &mut rest[0];
            if instance.layers().is_some() && instance.follow_layers(first_in(earlier, *stream)) {
                self.pool.insert(*stream, &instance.core);
                self.has_changed = true;
            }
        }
    }
}

fn first_in(instances: &[(StreamId, StreamInstance)], stream: StreamId) -> Option<&StreamInstance> {
    instances.iter().find(|it| it.0 == stream).map(|it| &it.1)
}
