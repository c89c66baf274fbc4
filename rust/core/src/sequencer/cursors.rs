//! Runs the code of all parts on one clock. It knows nothing of voices, so it can skip every wait.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::clock::{Clock, NEVER};
use super::notices::Place;
use super::score::{Code, Reader, Score, ScoreError, Trouble};
use super::script::{Cue, Host, Runner, Timing};
use crate::bytecode::{Machine, Outcome};
use crate::synth::Command;

#[derive(Clone, Debug)]
pub struct Sequencer {
    cursors: Box<[Cursor]>,
    state: State,
}

#[derive(Clone, Copy, Debug)]
struct State {
    clock: Clock,
    is_over: bool,
    commands: u64,
    /// The first part that went wrong, and was stopped for it.
    trouble: Option<(usize, Trouble)>,
}

#[derive(Clone, Debug)]
pub struct Cursor {
    reader: Reader,
    /// The pulse on which it next does something.
    due: u64,
    /// A track of a script that has stopped is still due while its timers run.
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
                clock: Clock::new(score.timing),
                is_over: false,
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
        self.state.clock.tick
    }

    /// The first tick on which a part does something.
    pub fn due(&self) -> u64 {
        self.state.clock.due
    }

    /// The time of the tick that plays next.
    #[inline]
    pub fn seconds(&self) -> f64 {
        self.state.clock.seconds()
    }

    /// The length of the tick that was played last.
    #[inline]
    pub fn tick_seconds(&self) -> f64 {
        self.state.clock.tick_seconds()
    }

    pub fn timing(&self) -> &Timing {
        &self.state.clock.timing
    }

    /// Whether the part does something on the tick that is due next.
    pub fn is_next(&self, part: usize) -> bool {
        self.cursors[part].due == self.state.clock.pulse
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
            _ => {
                one.due - self.state.clock.pulse == two.due - other.state.clock.pulse
                    && one.reader == two.reader
            }
        };
        self.state.clock.is_in_step_with(&other.state.clock)
            && self.cursors.iter().zip(&other.cursors).all(same)
    }

    /// Passes over ticks on which nothing is due.
    pub fn wait_until(&mut self, tick: u64) {
        debug_assert!((self.tick()..=self.due()).contains(&tick));
        self.state.clock.tick = tick;
    }

    /// Ends every part where it is.
    pub fn stop(&mut self) {
        for cursor in self.cursors.iter_mut().filter(|cursor| !cursor.has_stopped) {
            (cursor.due, cursor.has_stopped) = (NEVER, true);
        }
        self.take_stock();
    }

    /// Plays one tick. `send` gets each command and `cue` each cue, with the number of its part.
    #[inline]
    pub fn play(
        &mut self,
        score: &Score,
        mut send: impl FnMut(usize, Command),
        mut cue: impl FnMut(usize, Cue, Place),
    ) {
        if self.tick() == self.due() {
            let mut timing = *self.timing();
            for part in 0..self.cursors.len() {
                if self.is_next(part) {
                    let send = |command| send(part, command);
                    self.run(score, part, &mut timing, send, |told, place| {
                        cue(part, told, place)
                    });
                }
            }
            self.state.clock.pass_event(timing);
            self.take_stock();
        }
        self.state.clock.tick += 1;
    }

    fn take_stock(&mut self) {
        let next = self.cursors.iter().map(|cursor| cursor.due).min();
        self.state.clock.schedule(next.unwrap_or(NEVER));
        self.state.is_over = self.cursors.iter().all(|cursor| cursor.has_stopped);
    }

    fn run(
        &mut self,
        score: &Score,
        part: usize,
        timing: &mut Timing,
        send: impl FnMut(Command),
        mut cue: impl FnMut(Cue, Place),
    ) {
        let (mut allowance, mut song_step) = (Machine::LONGEST_RUN, None);
        let cursor = &mut self.cursors[part];
        let now = cursor.due;
        let wait = match (&score.code, &mut cursor.reader) {
            (Code::Text(script), Reader::Text(runner)) => {
                let cue = |told, runner: &Runner| {
                    let (offset, delay, step) = (runner.offset(script), runner.delay, runner.step);
                    cue(
                        told,
                        Place {
                            offset,
                            pulse: now.saturating_add_signed(-delay),
                            delay,
                            step,
                        },
                    );
                };
                let mut host = Host {
                    timing: *timing,
                    now,
                    song_step,
                    send,
                    cue,
                };
                let wait = runner.advance(script, &mut allowance, &mut host);
                (*timing, song_step) = (host.timing, host.song_step);
                cursor.has_stopped = runner.has_stopped();
                wait.map_err(Trouble::from)
            }
            (Code::Bytes(program, slots), Reader::Bytes(machine)) => {
                match machine.advance_within(program, slots, &mut allowance, send) {
                    Ok(Outcome::Wait(ticks)) => Ok(Some(ticks.0.into())),
                    Ok(Outcome::Halted) => Ok(None),
                    Err(fault) => Err(fault.into()),
                }
            }
            _ => Ok(None),
        };
        match wait {
            Ok(Some(pulses)) => cursor.due += pulses,
            Ok(None) | Err(_) => (cursor.due, cursor.has_stopped) = (NEVER, true),
        }
        self.state.trouble = self
            .state
            .trouble
            .or(wait.err().map(|trouble| (part, trouble)));
        self.state.commands += (Machine::LONGEST_RUN - allowance) as u64;
        if let Some(step) = song_step {
            for (other, cursor) in self.cursors.iter_mut().enumerate() {
                if let (true, Reader::Text(runner)) = (other != part, &mut cursor.reader) {
                    runner.step = step;
                }
            }
        }
    }
}

impl Cursor {
    /// Whether the part is going to do anything more.
    pub fn is_waiting(&self) -> bool {
        self.due != NEVER
    }

    /// The pulses in a step, unless the part has stopped.
    pub fn step(&self) -> Option<u64> {
        (!self.has_stopped).then_some(match &self.reader {
            Reader::Text(runner) => runner.step,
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
