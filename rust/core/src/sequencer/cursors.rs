//! Runs the code of all parts on one clock. It knows nothing of voices, so it can skip every wait.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::score::{Code, Reader, Score, ScoreError, Trouble};
use crate::bytecode::{Machine, Outcome};
use crate::formats::blip::Broadcast;
use crate::synth::{Command, TickRate};

const NEVER: u64 = u64::MAX;

#[derive(Clone, Debug)]
pub struct Sequencer {
    cursors: Box<[Cursor]>,
    state: State,
}

#[derive(Clone, Copy, Debug)]
struct State {
    /// The tick that plays next.
    tick: u64,
    /// The first tick on which a part does something.
    due: u64,
    is_over: bool,
    rate: TickRate,
    /// When the rate was set. Times are worked out from there, so that no error builds up.
    rate_since: (u64, f64),
    commands: u64,
    /// The first part that went wrong, and was stopped for it.
    trouble: Option<(usize, Trouble)>,
}

#[derive(Clone, Debug)]
pub struct Cursor {
    reader: Reader,
    due: u64,
    /// A `.blip` track that has stopped is still due while its timers run.
    has_stopped: bool,
}

impl Sequencer {
    pub fn new(score: &Score) -> Self {
        let cursor = |reader: &Reader| Cursor {
            reader: reader.clone(),
            due: 0,
            has_stopped: false,
        };
        Self {
            cursors: score
                .parts
                .iter()
                .map(|part| cursor(&part.reader))
                .collect(),
            state: State {
                tick: 0,
                due: 0,
                is_over: false,
                rate: score.rate,
                rate_since: (0, 0.0),
                commands: 0,
                trouble: None,
            },
        }
    }

    /// Becomes a copy of a sequencer of the same score, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.cursors.clone_from_slice(&other.cursors);
        self.state = other.state;
    }

    pub fn cursors(&self) -> &[Cursor] {
        &self.cursors
    }

    /// The tick that plays next.
    pub fn tick(&self) -> u64 {
        self.state.tick
    }

    /// The first tick on which a part does something.
    pub fn due(&self) -> u64 {
        self.state.due
    }

    /// The time of the tick that plays next.
    pub fn seconds(&self) -> f64 {
        let State {
            tick,
            rate,
            rate_since: (since_tick, since),
            ..
        } = self.state;
        since + (tick - since_tick) as f64 * f64::from(rate.seconds) / f64::from(rate.ticks)
    }

    pub fn rate(&self) -> TickRate {
        self.state.rate
    }

    /// How many commands have run.
    pub fn commands(&self) -> u64 {
        self.state.commands
    }

    /// Whether every part has stopped.
    pub fn is_over(&self) -> bool {
        self.state.is_over
    }

    /// An error if a part has gone wrong.
    pub fn check(&self, score: &Score) -> Result<(), ScoreError> {
        self.state.trouble.map_or(Ok(()), |(part, trouble)| {
            Err(score.error(trouble, part, &self.cursors[part].reader))
        })
    }

    /// The error for `trouble` with the song as a whole, placed at the part that is due next.
    pub fn blame(&self, score: &Score, trouble: Trouble) -> ScoreError {
        let next = self
            .cursors
            .iter()
            .enumerate()
            .min_by_key(|(_, cursor)| cursor.due);
        match next {
            Some((part, cursor)) => score.error(trouble, part, &cursor.reader),
            None => ScoreError {
                trouble,
                part: None,
                offset: None,
            },
        }
    }

    /// Whether both will do the same from here on, whatever their ticks.
    pub fn is_in_step_with(&self, other: &Self) -> bool {
        let same = |(one, two): (&Cursor, &Cursor)| match (one.due, two.due) {
            (NEVER, _) | (_, NEVER) => one.due == two.due,
            _ => one.due - self.tick() == two.due - other.tick() && one.reader == two.reader,
        };
        self.rate() == other.rate() && self.cursors.iter().zip(&other.cursors).all(same)
    }

    /// Passes over ticks on which nothing is due.
    pub fn wait_until(&mut self, tick: u64) {
        debug_assert!((self.tick()..=self.due()).contains(&tick));
        self.state.tick = tick;
    }

    /// Ends every part where it is.
    pub fn stop(&mut self) {
        for cursor in self.cursors.iter_mut().filter(|cursor| !cursor.has_stopped) {
            (cursor.due, cursor.has_stopped) = (NEVER, true);
        }
        self.take_stock();
    }

    /// Plays one tick, and hands `send` each command with the number of its part.
    #[inline]
    pub fn play(&mut self, score: &Score, mut send: impl FnMut(usize, Command)) {
        if self.state.tick == self.state.due {
            for part in 0..self.cursors.len() {
                if self.cursors[part].due == self.state.tick {
                    self.run(score, part, |command| send(part, command));
                }
            }
            self.take_stock();
        }
        self.state.tick += 1;
    }

    fn take_stock(&mut self) {
        self.state.due = self
            .cursors
            .iter()
            .map(|cursor| cursor.due)
            .min()
            .unwrap_or(NEVER);
        self.state.is_over = self.cursors.iter().all(|cursor| cursor.has_stopped);
    }

    fn run(&mut self, score: &Score, part: usize, send: impl FnMut(Command)) {
        let (mut allowance, mut broadcast) = (Machine::LONGEST_RUN, Broadcast::default());
        let cursor = &mut self.cursors[part];
        let outcome = match (&score.code, &mut cursor.reader) {
            (Code::Text(script), Reader::Text(runner)) => {
                let outcome = runner.advance(script, &mut allowance, &mut broadcast, send);
                cursor.has_stopped = runner.has_stopped();
                outcome
            }
            (Code::Bytes(program, slots), Reader::Bytes(machine)) => machine
                .advance_within(program, slots, &mut allowance, send)
                .map_err(Trouble::from),
            _ => Ok(Outcome::Halted),
        };
        match outcome {
            Ok(Outcome::Wait(ticks)) => cursor.due += u64::from(ticks.0),
            Ok(Outcome::Halted) | Err(_) => (cursor.due, cursor.has_stopped) = (NEVER, true),
        }
        self.state.trouble = self
            .state
            .trouble
            .or(outcome.err().map(|trouble| (part, trouble)));
        self.state.commands += (Machine::LONGEST_RUN - allowance) as u64;
        self.spread(broadcast, part);
    }

    fn spread(&mut self, broadcast: Broadcast, sender: usize) {
        if let Some(rate) = broadcast.rate {
            self.state.rate_since = (self.tick(), self.seconds());
            self.state.rate = rate;
        }
        if let Some(ticks) = broadcast.step_ticks {
            for (part, cursor) in self.cursors.iter_mut().enumerate() {
                if let (true, Reader::Text(runner)) = (part != sender, &mut cursor.reader) {
                    runner.step_ticks = ticks;
                }
            }
        }
    }
}

impl Cursor {
    /// The next tick on which the part does something.
    pub fn due(&self) -> Option<u64> {
        Some(self.due).filter(|&due| due != NEVER)
    }

    /// The ticks in a step, unless the part has stopped.
    pub fn step_ticks(&self) -> Option<u32> {
        (!self.has_stopped).then_some(match &self.reader {
            Reader::Text(runner) => runner.step_ticks,
            Reader::Bytes(machine) => machine.step_ticks.into(),
        })
    }

    /// A digest of where the part is in its code; `None` in the middle of a wait or once stopped.
    pub fn place(&self) -> Option<u64> {
        let mut hasher = DefaultHasher::new();
        match &self.reader {
            _ if self.has_stopped => return None,
            Reader::Text(runner) => runner.place()?.hash(&mut hasher),
            Reader::Bytes(machine) => machine.hash(&mut hasher),
        }
        Some(hasher.finish())
    }
}
