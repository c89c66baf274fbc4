use super::{ClipInstance, InteractiveData, StreamId};
use crate::realtime::Shared;

/// The clips and rules, and the instances that play the clips in one playback.
///
/// The mixing thread cannot make an instance, so a game thread makes them ahead of need: see
/// [`Self::shortfall`].
#[derive(Clone, Default)]
pub struct ClipPool {
    data: InteractiveData,
    instances: Vec<(StreamId, Shared<ClipInstance>)>,
    /// Sounds that gave no further instance.
    exhausted: Vec<StreamId>,
}

impl ClipPool {
    /// What is played.
    pub fn data(&self) -> &InteractiveData {
        &self.data
    }

    /// Plays `data` from now on, and lets go of the instances of sounds that it lacks.
    pub fn set_data(&mut self, data: InteractiveData) {
        if !data.shares_clips_with(&self.data) {
            self.exhausted.retain(|&it| data.index_of(it).is_some());
            self.instances.retain_mut(|(stream, instance)| {
                let settings = data.index_of(*stream).map(|at| &data.clips()[at].timing);
                if let Some(settings) = settings.filter(|it| !instance.has_settings(it)) {
                    *instance = instance.with_settings(settings);
                }
                settings.is_some()
            });
        }
        self.data = data;
    }

    /// Lets `instance` play `stream`, in place of the one that has its transport, if any.
    pub fn insert(&mut self, stream: StreamId, instance: &ClipInstance) {
        let Some(clip) = self.data.index_of(stream) else {
            return;
        };
        let new = instance.with_settings(&self.data.clips()[clip].timing);
        let mut own = self.instances.iter_mut().filter(|own| own.0 == stream);
        match own.find(|own| own.1.transport.same(&new.transport)) {
            Some(own) => own.1 = new,
            None => self.instances.push((stream, new)),
        }
    }

    /// Notes that `stream` gives no further instance, so that none is asked or waited for.
    pub fn exhaust(&mut self, stream: StreamId) {
        self.exhausted.push(stream);
    }

    /// Whether [`Self::exhaust`] was called for `stream`.
    pub fn is_exhausted(&self, stream: StreamId) -> bool {
        self.exhausted.contains(&stream)
    }

    /// The instances of `stream`, in the order in which they are used.
    pub fn instances(&self, stream: StreamId) -> impl Iterator<Item = &Shared<ClipInstance>> {
        let own = self.instances.iter().filter(move |own| own.0 == stream);
        own.map(|own| &own.1)
    }

    /// The instance of `stream` that is used whenever it is idle, and that scripts hold.
    pub fn first(&self, stream: StreamId) -> Option<&Shared<ClipInstance>> {
        self.instances(stream).next()
    }

    /// The sound of a clip that has an instance.
    pub fn playable(&self, index: usize) -> Option<StreamId> {
        let stream = self.data.stream(index)?;
        self.first(stream).map(|_| stream)
    }
}
