use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::rules::Rules;
use super::transition::DEFAULT_RULE;
use super::{Route, TimingSettings, Transition};

/// The most clips in one piece of interactive music.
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
    /// What takes the place of the sound's own beats, bars and markers.
    pub timing: TimingSettings,
    /// Whether an instance of its sound takes so much time and memory that few are made ahead.
    pub is_costly: bool,
    /// Whether its sound is a song, or has one among its layers.
    pub is_song: bool,
}

/// The clips and the rules for moving between them.
///
/// All [`MAX_CLIPS`] slots may be edited, but only those below the count play.
/// An index that breaks a stated limit is a bug in the caller, and panics.
///
/// Each edit hands a copy to every playback, so copies share all that the edit leaves alone.
#[derive(Clone, Debug)]
pub struct InteractiveData {
    /// Whether a playback goes on in silence when nothing sounds and nothing is pending.
    pub keeps_alive: bool,
    slots: Arc<Vec<Clip>>,
    count: usize,
    initial: usize,
    rules: Rules,
}

impl Default for InteractiveData {
    fn default() -> Self {
        Self {
            keeps_alive: false,
            slots: Arc::new(vec![Clip::default(); MAX_CLIPS]),
            count: 0,
            initial: 0,
            rules: Rules::default(),
        }
    }
}

impl InteractiveData {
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
        Arc::make_mut(&mut self.slots).as_mut_slice()
    }

    /// Sets the count, at most [`MAX_CLIPS`]. References to the clips that it drops go too.
    pub fn set_count(&mut self, count: usize) {
        assert!(count <= MAX_CLIPS);
        let dropped = count..self.count;
        if !dropped.is_empty() {
            self.renumber(|index| (!dropped.contains(&index)).then_some(index));
        }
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
        let slots = Arc::make_mut(&mut self.slots);
        let clip = slots.remove(from);
        slots.insert(to, clip);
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
        self.slots_mut()[last] = Clip::default();
    }

    /// The rules, in the order in which they were first added.
    pub fn transitions(&self) -> Vec<(Route, Transition)> {
        self.rules.in_order()
    }

    /// The rule with exactly this route.
    pub fn transition(&self, route: Route) -> Option<&Transition> {
        self.rules.get(route)
    }

    /// Adds or replaces a rule.
    pub fn set_transition(&mut self, route: Route, rule: Transition) {
        self.rules.set(route, rule);
    }

    /// Removes the rule with exactly this route.
    pub fn erase_transition(&mut self, route: Route) {
        self.rules.erase(route);
    }

    /// Whether the clips are known to be those of `other`, without comparing them.
    pub fn shares_clips_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.slots, &other.slots) && self.count == other.count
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
    pub fn rule_for(&self, from: usize, to: usize) -> &Transition {
        let (from, to) = (Some(from), Some(to));
        [(from, to), (from, None), (None, to), (None, None)]
            .into_iter()
            .find_map(|(from, to)| self.transition(Route { from, to }))
            .unwrap_or(&DEFAULT_RULE)
    }

    /// The filler that plays in a move.
    pub(super) fn filler_for(&self, from: usize, to: usize) -> Option<usize> {
        let filler = self.rule_for(from, to).filler_clip();
        filler.filter(|&clip| clip != from && clip != to && clip < self.count)
    }

    /// Where [`AutoAdvance::Enabled`] leads from the clip at `index`.
    ///
    /// Godot's class ignores a clip that leads to itself, and files made for it count on that, as
    /// the next clip is 0 unless set. So a recording only repeats if a rule names that very move.
    pub(super) fn next_of(&self, index: usize) -> Option<usize> {
        let clip = &self.clips()[index];
        let next = usize::try_from(clip.next_clip).ok()?;
        let repeat = Route {
            from: Some(index),
            to: Some(index),
        };
        let leads_on = clip.auto_advance == AutoAdvance::Enabled
            && (next != index || clip.is_song || self.transition(repeat).is_some());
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
        for clip in self.slots_mut() {
            let next = loose(clip.next_clip);
            if next.is_none() && clip.auto_advance == AutoAdvance::Enabled {
                clip.auto_advance = AutoAdvance::Disabled;
            }
            clip.next_clip = next.unwrap_or(0);
        }
        for (route, mut rule) in std::mem::take(&mut self.rules).in_order() {
            if let (Some(from), Some(to)) = (end(route.from), end(route.to)) {
                let filler = loose(rule.filler);
                rule.use_filler &= filler.is_some();
                rule.filler = filler.unwrap_or(-1);
                self.rules.set(Route { from, to }, rule);
            }
        }
    }
}
