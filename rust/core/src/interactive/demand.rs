//! Which clips must have an instance, because the music can come to them without a game thread.

use smallvec::SmallVec;

use super::{AutoAdvance, ClipPool, InteractiveData, MAX_CLIPS, Status, StreamId};

/// How often one clip may sound at once. Beyond that, its quietest voice makes way.
const MOST_PER_CLIP: usize = 8;

/// How many auto-advances ahead a costly clip gets its instance.
const COSTLY_STEPS: usize = 2;

type Clips = SmallVec<[usize; 8]>;

/// Each value asks for all that those before it ask for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Nothing,
    /// It plays, or a start would play it.
    One,
    /// The music may enter it, so one must be idle.
    Idle,
    /// The music may come round to it again while it still rings.
    Two,
}

struct Demand<'a> {
    data: &'a InteractiveData,
    needs: [Need; MAX_CLIPS],
    /// The clips that are held, or may come to be.
    held: Clips,
}

impl ClipPool {
    /// The sounds that need another instance, once for each that is missing, when the music stands
    /// at `status`. Ask again when that changes, and before a clip is `requested`.
    pub fn shortfall(&self, status: &Status, requested: Option<usize>) -> Vec<StreamId> {
        let data = self.data();
        let index = |stream: Option<StreamId>| data.index_of(stream?);
        let current = index(status.current);
        let mut demand = Demand {
            data,
            needs: [Need::Nothing; MAX_CLIPS],
            held: index(status.held).into_iter().collect(),
        };
        let initial = Some(data.initial()).filter(|&clip| clip < data.clips().len());
        for clip in [current, initial].into_iter().flatten() {
            demand.follow(clip, Need::One);
        }
        for to in [index(status.pending), requested].into_iter().flatten() {
            // The music may have advanced by the time that the switch is planned.
            let from = current.or(initial);
            for from in [from, from.and_then(|it| data.next_of(it))]
                .into_iter()
                .flatten()
            {
                demand.pass(from, to);
            }
            demand.follow(to, Need::Idle);
        }
        demand.follow_returns();

        let mut missing = Vec::new();
        for clip in demand.reached() {
            let Some(stream) = data.stream(clip).filter(|&it| !self.is_exhausted(it)) else {
                continue;
            };
            let busy = self
                .instances(stream)
                .filter(|it| it.transport.is_playing());
            let busy = busy.count().max((Some(clip) == current).into());
            let needed = match demand.needs[clip] {
                Need::Nothing | Need::One => 1,
                Need::Idle => busy + 1,
                Need::Two => (busy + 1).max(2),
            };
            let present = self.instances(stream).count();
            missing.extend((present..needed.min(MOST_PER_CLIP)).map(|_| stream));
        }
        missing
    }
}

impl Demand<'_> {
    fn reached(&self) -> Clips {
        let clips = 0..self.data.clips().len();
        clips.filter(|&it| self.needs[it] > Need::Nothing).collect()
    }

    fn raise(&mut self, clip: usize, need: Need) {
        self.needs[clip] = self.needs[clip].max(need);
    }

    /// Notes a clip and the chain of auto-advances from it.
    fn follow(&mut self, first: usize, need: Need) {
        self.raise(first, need);
        let (mut chain, mut from) = (Clips::from_slice(&[first]), first);
        while let Some(to) = self.data.next_of(from)
            && let Some(clip) = self.data.clips().get(to)
            && !(clip.is_costly && chain.len() > COSTLY_STEPS)
        {
            self.pass(from, to);
            if let Some(round) = chain.iter().position(|&it| it == to) {
                return chain[round..]
                    .iter()
                    .for_each(|&it| self.raise(it, Need::Two));
            }
            self.raise(to, Need::Idle);
            chain.push(to);
            from = to;
        }
    }

    /// Notes what the rule for one move needs.
    fn pass(&mut self, from: usize, to: usize) {
        if from >= self.data.clips().len() {
            return;
        }
        if let Some(filler) = self.data.filler_for(from, to) {
            self.raise(filler, Need::Idle);
        }
        if self.data.rule_for(from, to).hold_previous && !self.held.contains(&from) {
            self.held.push(from);
        }
    }

    fn follow_returns(&mut self) {
        let mut done = 0;
        while let Some(&held) = self.held.get(done) {
            for from in self.reached() {
                if self.data.clips()[from].auto_advance == AutoAdvance::ReturnToHold {
                    self.pass(from, held);
                    self.follow(held, Need::Two);
                }
            }
            done += 1;
        }
    }
}
