use super::{AutoAdvance, Score, StreamId, Timing, Transition};
use crate::playback::Transport;
use crate::realtime::Shared;

/// How often one clip may sound at once. Beyond that, its quietest voice makes way.
const MOST_PER_CLIP: usize = 8;

/// One playback of a sound.
#[derive(Clone)]
pub struct Performer {
    /// Plays it. The scheduler starts and stops the transport.
    pub transport: Shared<Transport>,
    /// What the sound says about itself.
    pub timing: Timing,
}

/// A score, and the performers that play its clips in one playback.
///
/// The mixing thread cannot make a playback, so a game thread casts ahead of need: see
/// [`Self::shortfall`].
#[derive(Clone, Default)]
pub struct Cast {
    score: Score,
    performers: Vec<(StreamId, Performer)>,
}

impl Cast {
    /// What is played.
    pub fn score(&self) -> &Score {
        &self.score
    }

    /// Plays `score` from now on, and lets go of the performers of sounds that it lacks.
    pub fn set_score(&mut self, score: Score) {
        self.performers
            .retain(|(stream, _)| score.index_of(*stream).is_some());
        self.score = score;
    }

    /// Lets `performer` play `stream`.
    pub fn add(&mut self, stream: StreamId, performer: Performer) {
        self.performers.push((stream, performer));
    }

    /// The performers of `stream`, in the order in which they are used.
    pub fn performers(&self, stream: StreamId) -> impl Iterator<Item = &Performer> {
        let own = self.performers.iter().filter(move |own| own.0 == stream);
        own.map(|own| &own.1)
    }

    /// The sounds that need another performer, once for each that is missing.
    ///
    /// Every clip needs one. A clip that the music enters by itself needs two, as it may come
    /// round while it still rings. A `requested` clip, and its fillers, need one that is idle.
    pub fn shortfall(&self, requested: Option<usize>) -> Vec<StreamId> {
        let mut missing = Vec::new();
        for (index, clip) in self.score.clips().iter().enumerate() {
            let Some(stream) = clip.stream else { continue };
            let mut needed = 1 + usize::from(self.is_entered_unasked(index));
            if requested.is_some_and(|to| to == index || self.fills_way_to(index, to)) {
                let busy = self
                    .performers(stream)
                    .filter(|own| own.transport.is_playing());
                needed = needed.max(busy.count() + 1).min(MOST_PER_CLIP);
            }
            missing.extend((self.performers(stream).count()..needed).map(|_| stream));
        }
        missing
    }

    fn is_entered_unasked(&self, index: usize) -> bool {
        let score = &self.score;
        let returns = |clip: &super::Clip| clip.auto_advance == AutoAdvance::ReturnToHold;
        let is_held = score
            .transitions()
            .iter()
            .any(|(route, rule)| rule.hold_previous && route.from.is_none_or(|from| from == index));
        (is_held && score.clips().iter().any(returns))
            || (0..score.clips().len()).any(|from| score.next_of(from) == Some(index))
    }

    fn fills_way_to(&self, index: usize, destination: usize) -> bool {
        let fills = |rule: &Transition| rule.filler_clip() == Some(index);
        let mut rules = self.score.transitions().iter();
        rules.any(|(route, rule)| fills(rule) && route.to.is_none_or(|to| to == destination))
    }

    /// The sound of a clip that has a performer.
    pub fn playable(&self, index: usize) -> Option<StreamId> {
        let stream = self.score.stream(index)?;
        self.performers(stream).next().map(|_| stream)
    }

    /// The timing of `performer` as it plays `stream`, with the clip's own tempo.
    pub(super) fn timing(&self, stream: StreamId, performer: &Performer) -> Timing {
        let clip = self.score.index_of(stream).map(|i| &self.score.clips()[i]);
        let tempo = clip.map(|clip| clip.tempo).unwrap_or_default();
        Timing {
            tempo: tempo.or(performer.timing.tempo),
            ..performer.timing
        }
    }
}
