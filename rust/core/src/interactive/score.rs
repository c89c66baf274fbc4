use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Route, Tempo, Transition};

/// The most clips in a score.
pub const MAX_CLIPS: usize = 63;

/// Names the sound that was put into a clip. It stays the same when clips are reordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StreamId(pub(super) u64);

impl StreamId {
    /// A name that was never used before.
    pub fn unique() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        Self(NEXT.fetch_add(1, Relaxed))
    }
}

/// What follows a clip if nothing else is asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AutoAdvance {
    /// Nothing.
    #[default]
    Disabled,
    /// Its next clip.
    Enabled,
    /// The clip that a transition held.
    ReturnToHold,
}

/// One piece of the music.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Clip {
    /// What scripts call it.
    pub name: String,
    /// Its sound.
    pub stream: Option<StreamId>,
    /// What follows it.
    pub auto_advance: AutoAdvance,
    /// The index that [`AutoAdvance::Enabled`] leads to. One that names no clip is ignored.
    pub next_clip: i32,
    /// Figures that take the place of the sound's own.
    pub tempo: Tempo,
}

/// The clips and the rules for moving between them.
///
/// All [`MAX_CLIPS`] slots may be edited, but only those below the count play.
/// An index that breaks a stated limit is a bug in the caller, and panics.
#[derive(Clone, Debug, PartialEq)]
pub struct Score {
    slots: Vec<Clip>,
    count: usize,
    initial: usize,
    transitions: Vec<(Route, Transition)>,
}

impl Default for Score {
    fn default() -> Self {
        Self {
            slots: vec![Clip::default(); MAX_CLIPS],
            count: 0,
            initial: 0,
            transitions: Vec::new(),
        }
    }
}

impl Score {
    /// The clips that play.
    pub fn clips(&self) -> &[Clip] {
        &self.slots[..self.count]
    }

    /// All slots, whatever the count.
    pub fn slots(&self) -> &[Clip] {
        &self.slots
    }

    /// All slots, to edit.
    pub fn slots_mut(&mut self) -> &mut [Clip] {
        &mut self.slots
    }

    /// Sets the count, at most [`MAX_CLIPS`]. References to the clips that it drops go too.
    pub fn set_count(&mut self, count: usize) {
        assert!(count <= MAX_CLIPS);
        let dropped = count..self.count;
        self.renumber(|index| (!dropped.contains(&index)).then_some(index));
        self.count = count;
    }

    /// The clip on which the music opens.
    pub fn initial(&self) -> usize {
        self.initial
    }

    /// Opens on the clip at `index`, which is below the count.
    pub fn set_initial(&mut self, index: usize) {
        assert!(index < self.count);
        self.initial = index;
    }

    /// Moves a clip so that its index is `to`; both are below the count. References follow.
    pub fn move_clip(&mut self, from: usize, to: usize) {
        assert!(from < self.count && to < self.count);
        let clip = self.slots.remove(from);
        self.slots.insert(to, clip);
        self.renumber(|index| {
            let closed_up = index - usize::from(index > from);
            let moved = closed_up + usize::from(closed_up >= to);
            Some(if index == from { to } else { moved })
        });
    }

    /// Removes the clip at `index`, which is below the count, and all references to it.
    pub fn remove_clip(&mut self, index: usize) {
        let last = self.count - 1;
        self.move_clip(index, last);
        self.set_count(last);
        self.slots[last] = Clip::default();
    }

    /// The rules, in the order in which they were first added.
    pub fn transitions(&self) -> &[(Route, Transition)] {
        &self.transitions
    }

    /// The rule with exactly this route.
    pub fn transition(&self, route: Route) -> Option<Transition> {
        let entry = self.transitions.iter().find(|entry| entry.0 == route);
        entry.map(|entry| entry.1)
    }

    /// Adds or replaces a rule.
    pub fn set_transition(&mut self, route: Route, rule: Transition) {
        match self.transitions.iter_mut().find(|entry| entry.0 == route) {
            Some(entry) => entry.1 = rule,
            None => self.transitions.push((route, rule)),
        }
    }

    /// Removes the rule with exactly this route.
    pub fn erase_transition(&mut self, route: Route) {
        self.transitions.retain(|entry| entry.0 != route);
    }

    /// The sound of a clip that plays.
    pub fn stream(&self, index: usize) -> Option<StreamId> {
        self.clips().get(index)?.stream
    }

    /// The clip that plays `stream`.
    pub fn index_of(&self, stream: StreamId) -> Option<usize> {
        let mut clips = self.clips().iter();
        clips.position(|clip| clip.stream == Some(stream))
    }

    /// The most specific rule for a move.
    pub(super) fn rule_for(&self, from: usize, to: usize) -> Transition {
        let (from, to) = (Some(from), Some(to));
        [(from, to), (from, None), (None, to), (None, None)]
            .into_iter()
            .find_map(|(from, to)| self.transition(Route { from, to }))
            .unwrap_or_default()
    }

    /// Where [`AutoAdvance::Enabled`] leads from the clip at `index`.
    ///
    /// The next clip is 0 unless set, so a clip only repeats itself if a rule names that very move.
    pub(super) fn next_of(&self, index: usize) -> Option<usize> {
        let clip = &self.clips()[index];
        let next = usize::try_from(clip.next_clip).ok()?;
        let repeat = Route {
            from: Some(index),
            to: Some(index),
        };
        let leads_on = clip.auto_advance == AutoAdvance::Enabled
            && (next != index || self.transition(repeat).is_some());
        leads_on.then_some(next)
    }

    /// Rewrites every reference to a clip. `None` means that the clip has gone.
    fn renumber(&mut self, new_index: impl Fn(usize) -> Option<usize>) {
        let loose = |index: i32| match usize::try_from(index) {
            Ok(index) => new_index(index).map(|index| index as i32),
            Err(_) => Some(index),
        };
        let end = |clip: Option<usize>| clip.map_or(Some(None), |clip| new_index(clip).map(Some));

        self.initial = new_index(self.initial).unwrap_or(0);
        for clip in &mut self.slots {
            let next = loose(clip.next_clip);
            if next.is_none() && clip.auto_advance == AutoAdvance::Enabled {
                clip.auto_advance = AutoAdvance::Disabled;
            }
            clip.next_clip = next.unwrap_or(0);
        }
        self.transitions.retain_mut(|(route, rule)| {
            let (Some(from), Some(to)) = (end(route.from), end(route.to)) else {
                return false;
            };
            *route = Route { from, to };
            let filler = loose(rule.filler);
            rule.use_filler &= filler.is_some();
            rule.filler = filler.unwrap_or(-1);
            true
        });
    }
}
