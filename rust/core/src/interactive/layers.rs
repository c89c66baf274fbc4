use super::ensemble::SPAN;
use super::{Ending, Performer, Tempo, Timing};
use crate::playback::{Frame, Pace, SILENCE, Source};

/// The seconds of output in which a layer's gain may move by 1, so that it does not click.
const GLIDE_SECONDS: f32 = 0.005;

/// Sounds that play side by side as one clip, each at a gain that may change at any time.
pub struct Layers<G> {
    /// Each performer, and the gain that it has reached.
    layers: Vec<(Performer, f32)>,
    gain_of: G,
    /// The layer that lasts longest, whose position stands for all.
    guide: usize,
    scratch: Box<[Frame]>,
}

impl<G: Fn(usize) -> f32 + Send> Layers<G> {
    /// The mixing thread asks `gain_of` for the finite gain of the performer at an index.
    pub fn new(performers: Vec<Performer>, gain_of: G) -> Self {
        let lasting = |&index: &usize| {
            let extent = performers[index].timing.extent;
            (extent.loops(), extent.length.to_bits())
        };
        Self {
            guide: (0..performers.len()).max_by_key(lasting).unwrap_or(0),
            layers: performers.into_iter().map(|it| (it, 0.0)).collect(),
            gain_of,
            scratch: vec![SILENCE; SPAN].into(),
        }
    }

    /// The extent of the layer that lasts longest, the first tempo, and the largest beat count.
    pub fn timing(&self) -> Timing {
        let timings = || self.layers.iter().map(|layer| layer.0.timing);
        let mut extent = timings().nth(self.guide).unwrap_or_default().extent;
        if !extent.loops() && timings().any(|it| it.extent.ending == Ending::Tail) {
            extent.ending = Ending::Tail;
        }
        let tempo = Tempo {
            beat_count: timings().fold(0, |most, it| most.max(it.tempo.beat_count)),
            ..timings().fold(Tempo::default(), |first, it| first.or(it.tempo))
        };
        Timing { extent, tempo }
    }

    fn mix_span(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let glide = 1.0 / (GLIDE_SECONDS * pace.mix_rate() as f32);
        let mut count = 0;
        out.fill(SILENCE);
        for (index, (performer, gain)) in self.layers.iter_mut().enumerate() {
            let target = (self.gain_of)(index);
            let heard = performer
                .transport
                .mix(&mut self.scratch[..out.len()], pace);
            let mut pairs = out.iter_mut().zip(&self.scratch[..heard]);
            let add = |(sum, frame): (&mut Frame, &Frame), gain: f32| {
                *sum = [sum[0] + frame[0] * gain, sum[1] + frame[1] * gain];
            };
            while *gain != target
                && let Some(pair) = pairs.next()
            {
                *gain = target.clamp(*gain - glide, *gain + glide);
                add(pair, *gain);
            }
            pairs.for_each(|pair| add(pair, target));
            count = count.max(heard);
        }
        count
    }
}

impl<G: Fn(usize) -> f32 + Send> Source for Layers<G> {
    fn start(&mut self, seconds: f64, _: Pace) {
        for (index, (performer, gain)) in self.layers.iter_mut().enumerate() {
            performer.transport.start(seconds);
            *gain = (self.gain_of)(index);
        }
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let spans = out.chunks_mut(SPAN);
        spans.map(|span| self.mix_span(span, pace)).sum()
    }

    fn position(&self) -> f64 {
        let guide = self.layers.get(self.guide);
        guide.map_or(0.0, |guide| guide.0.transport.position())
    }

    fn loop_count(&self) -> u32 {
        let guide = self.layers.get(self.guide);
        guide.map_or(0, |guide| guide.0.transport.loop_count())
    }
}
