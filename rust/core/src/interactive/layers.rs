//! Sounds that play side by side as one clip, each at a gain that may change at any time.

use super::voice_mixer::add;
use super::{ClipInstance, Ending, SPAN, SoundInfo, Tempo};
use crate::dsp::{Curve, Fader};
use crate::playback::{Frame, Pace, SILENCE, Source, Transport};
use crate::realtime::{Shared, Swap};

/// The seconds of output in which a layer's gain moves, so that it does not click.
const GLIDE_SECONDS: f64 = 0.005;

/// One of the sounds.
pub struct Layer {
    /// The number by which its gain is asked for.
    pub slot: usize,
    /// Plays it.
    pub instance: ClipInstance,
    /// The transport that scripts hold for this layer, if that is another: of the clip's first instance.
    pub first: Option<Shared<Transport>>,
}

impl Layer {
    fn start(&self, seconds: f64) {
        let own = &self.instance.transport;
        match &self.first {
            Some(first) if !first.same(own) => first.set_stand_in(Some(own.clone())),
            _ => own.set_stand_in(None),
        }
        own.start(seconds);
    }
}

/// The game's side of [`Layers`].
#[derive(Default)]
pub struct LayersHandle(Swap<Vec<Shared<Layer>>>);

impl LayersHandle {
    /// The most layers.
    pub const MAX_LAYERS: usize = 32;

    /// Plays `layers` from the next mix on. Those that are new join in where the others are.
    ///
    /// Returns the whole as an instance, given the `transport` that plays the [`Layers`].
    pub fn set(&self, layers: Vec<Shared<Layer>>, transport: Shared<Transport>) -> ClipInstance {
        assert!(layers.len() <= Self::MAX_LAYERS);
        let sounds = || layers.iter().map(|layer| &layer.instance.sound);
        let guide = guide(&layers).map(|layer| &layer.instance);
        let mut extent = guide.map(|it| it.sound.extent).unwrap_or_default();
        if !extent.loops() && sounds().any(|it| it.extent.ending == Ending::Tail) {
            extent.ending = Ending::Tail;
        }
        let first = sounds().find(|it| it.has_beats());
        let sound = SoundInfo {
            extent,
            timeline: first.and_then(|it| it.timeline.clone()),
            tempo: Tempo {
                beat_count: sounds().fold(0, |most, it| most.max(it.tempo.beat_count)),
                ..sounds().fold(Tempo::default(), |first, it| first.or(it.tempo))
            },
        };
        let mut whole = ClipInstance::new(transport, sound);
        whole.song = guide.and_then(|it| it.song.clone());
        whole.layer_songs = layers
            .iter()
            .flat_map(|it| it.instance.songs())
            .cloned()
            .collect();
        // A recording cannot follow, and the layers must stay together.
        whole.takes_tempo_scale = layers.iter().all(|it| it.instance.takes_tempo_scale);
        self.0.replace(Some(Shared::new(layers)));
        whole
    }
}

/// The first of the layers that last longest. Its position stands for all.
fn guide(layers: &[Shared<Layer>]) -> Option<&Shared<Layer>> {
    layers.iter().rev().max_by_key(|layer| {
        let extent = layer.instance.sound.extent;
        (extent.loops(), extent.length.to_bits())
    })
}

struct Playing {
    layer: Shared<Layer>,
    fader: Fader,
    is_leaving: bool,
}

/// The mixing thread's side.
pub struct Layers<G> {
    handle: Shared<LayersHandle>,
    list: Option<Shared<Vec<Shared<Layer>>>>,
    playing: Vec<Playing>,
    guide: Option<Shared<Layer>>,
    /// The loops that were taken before the guide joined.
    earlier_loops: u32,
    gain_of: G,
    scratch: Box<[Frame]>,
}

impl<G: Fn(usize) -> f32 + Send> Layers<G> {
    /// The mixing thread asks `gain_of` for the finite gain of a slot.
    pub fn new(handle: Shared<LayersHandle>, gain_of: G) -> Self {
        Self {
            handle,
            list: None,
            playing: Vec::with_capacity(2 * LayersHandle::MAX_LAYERS),
            guide: None,
            earlier_loops: 0,
            gain_of,
            scratch: vec![SILENCE; SPAN].into(),
        }
    }

    fn take_edits(&mut self) {
        // Those that leave are gone within a glide, and then there is room for all.
        if self.handle.0.holds(self.list.as_ref()) || self.playing.iter().any(|it| it.is_leaving) {
            return;
        }
        self.list = self.handle.0.get();
        let layers = self.list.as_deref().map_or(&[][..], Vec::as_slice);
        let (loops, position) = (self.loop_count(), self.position());
        let extent = self.guide.as_ref().map(|it| it.instance.sound.extent);
        let travel = extent.unwrap_or_default().unwrap(loops, position);

        for playing in &mut self.playing {
            playing.is_leaving = !layers.iter().any(|it| it.same(&playing.layer));
        }
        for layer in layers {
            if !self.playing.iter().any(|it| it.layer.same(layer)) {
                let own = layer.instance.sound.extent;
                let from = if own.loops() {
                    own.wrap(travel).1
                } else {
                    position
                };
                layer.start(from);
                self.playing.push(Playing {
                    layer: layer.clone(),
                    fader: Fader::steady(0.0),
                    is_leaving: false,
                });
            }
        }
        self.guide = guide(layers).cloned();
        let own_loops = self
            .guide
            .as_ref()
            .map(|it| it.instance.transport.loop_count());
        self.earlier_loops = loops.saturating_sub(own_loops.unwrap_or(0));
    }

    fn mix_span(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let (mut count, scratch) = (0, &mut self.scratch[..out.len()]);
        out.fill(SILENCE);
        self.playing.retain_mut(|playing| {
            let Playing { layer, fader, .. } = playing;
            let gain = if playing.is_leaving {
                0.0
            } else {
                (self.gain_of)(layer.slot)
            };
            if gain != fader.target() {
                fader.fade_to(gain, GLIDE_SECONDS, Curve::Linear);
            }
            let heard = layer
                .instance
                .transport
                .mix(scratch, layer.instance.pace(pace));
            fader.apply(scratch, 1.0 / f64::from(pace.mix_rate()));
            add(out, &scratch[..heard]);
            count = count.max(heard);
            !(playing.is_leaving && fader.is_steady())
        });
        count
    }
}

impl<G: Fn(usize) -> f32 + Send> Source for Layers<G> {
    fn start(&mut self, seconds: f64, _: Pace) {
        self.playing.clear();
        (self.list, self.guide) = (None, None);
        self.take_edits();
        self.earlier_loops = 0;
        for Playing { layer, fader, .. } in &mut self.playing {
            layer.start(seconds);
            *fader = Fader::steady((self.gain_of)(layer.slot));
        }
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        self.take_edits();
        let spans = out.chunks_mut(SPAN);
        spans.map(|span| self.mix_span(span, pace)).sum()
    }

    fn position(&self) -> f64 {
        let guide = self.guide.as_ref();
        guide.map_or(0.0, |guide| guide.instance.transport.position())
    }

    fn loop_count(&self) -> u32 {
        let guide = self.guide.as_ref();
        guide.map_or(0, |it| {
            it.instance
                .transport
                .loop_count()
                .saturating_add(self.earlier_loops)
        })
    }
}
