//! Plays a subsong once without sound, for its notes and for the states that seeking starts from.

use super::error::{MAX_NOTES, MAX_WORK, ModuleError};
use super::module::Module;
use super::play::Player;
use super::route::Route;
use crate::music::Note;

/// How many ticks of a channel or a voice lie between two checkpoints. It bounds a seek's work.
const CHECKPOINT_WORK: usize = 12_000;

/// The player as it stands before a tick.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    pub player: Player,
    /// The number of that tick.
    pub tick: u32,
    pub time: f64,
}

impl Checkpoint {
    /// Plays a tick, and returns its seconds.
    pub fn tick(&mut self, module: &Module) -> f64 {
        let seconds = self.player.tick(module).seconds;
        self.tick += 1;
        self.time += seconds;
        seconds
    }

    pub fn restore(&mut self, other: &Self) {
        self.player.restore(&other.player);
        (self.tick, self.time) = (other.tick, other.time);
    }

    /// Goes back to the loop's start. The notes play on, but the tempo is that of the first pass,
    /// so that every pass keeps to the timeline.
    pub fn repeat(&mut self, loop_start: &Self) {
        self.player.restore_course(&loop_start.player);
        (self.tick, self.time) = (loop_start.tick, loop_start.time);
    }

    /// The work of its next tick.
    fn work(&self, module: &Module) -> usize {
        module.channels.len() + self.player.voices.len()
    }
}

#[derive(Debug)]
pub struct Analysis {
    /// In order, from the first tick on.
    pub checkpoints: Vec<Checkpoint>,
    pub loop_start: Checkpoint,
    /// The loop's start in the second pass, with the notes that the first has left.
    pub second_pass: Checkpoint,
    /// Up to this time, a seek into a later pass starts from there.
    pub second_pass_reach: f64,
    pub notes: Vec<Note>,
}

impl Analysis {
    pub fn of(module: &Module, route: &Route) -> Result<Self, ModuleError> {
        let mut state = Checkpoint {
            player: Player::new(module, route.start),
            tick: 0,
            time: 0.0,
        };
        if route.ticks as usize * state.work(module) > MAX_WORK {
            return Err(ModuleError::TooDense);
        }
        let (mut checkpoints, mut loop_start) = (Vec::new(), state.clone());
        let (mut notes, mut work) = (NoteList::new(module), 0);
        while state.tick < route.ticks {
            if work >= checkpoints.len() * CHECKPOINT_WORK {
                checkpoints.push(state.clone());
            }
            if state.tick == route.loop_tick {
                loop_start = state.clone();
            }
            work += state.work(module);
            let time = state.time;
            let seconds = state.tick(module);
            notes.observe(&mut state.player, module, time);
            state.player.skip(module, seconds, 1.0);
            if work > MAX_WORK || notes.all.len() > MAX_NOTES {
                return Err(ModuleError::TooDense);
            }
        }
        (0..module.channels.len()).for_each(|channel| notes.end(channel, state.time));

        state.repeat(&loop_start);
        let second_pass = state.clone();
        let mut work = 0;
        while work < CHECKPOINT_WORK && state.tick < route.ticks {
            work += state.work(module);
            let seconds = state.tick(module);
            state.player.skip(module, seconds, 1.0);
        }
        Ok(Self {
            checkpoints,
            loop_start,
            second_pass,
            second_pass_reach: state.time,
            notes: notes.all,
        })
    }
}

struct NoteList {
    all: Vec<Note>,
    /// For each channel, the note that has not ended, and whether its volume has been above 0.
    open: Vec<Option<(usize, bool)>>,
}

impl NoteList {
    fn new(module: &Module) -> Self {
        Self {
            all: Vec::new(),
            open: vec![None; module.channels.len()],
        }
    }

    /// A note ends with the next, or when it is released, cut, run out or turned down to 0.
    fn observe(&mut self, player: &mut Player, module: &Module, time: f64) {
        for (channel, voice) in player.voices[..self.open.len()].iter_mut().enumerate() {
            let struck = voice.struck.take();
            if struck.is_none() && self.open[channel].is_none() {
                continue;
            }
            let is_on =
                voice.is_held && voice.is_playing(module) && !module.channels[channel].muted;
            if let Some((_, was_heard)) = &mut self.open[channel] {
                *was_heard |= voice.velocity > 0;
                if struck.is_some() || !is_on || (*was_heard && voice.velocity == 0) {
                    self.end(channel, time);
                }
            }
            if let Some(key) = struck.filter(|_| is_on) {
                self.open[channel] = Some((self.all.len(), voice.velocity > 0));
                self.all.push(Note {
                    time,
                    duration: 0.0,
                    key: key.into(),
                    velocity: f32::from(voice.velocity) / 64.0,
                    part: channel as u32,
                });
            }
        }
    }

    fn end(&mut self, channel: usize, time: f64) {
        if let Some((index, _)) = self.open[channel].take() {
            self.all[index].duration = time - self.all[index].time;
        }
    }
}
