//! Runs one track of a [`Script`].

use super::script::{Duration, Ending, Index, Operation, Script};
use crate::bytecode::{Machine, Outcome};
use crate::sequencer::Trouble;
use crate::synth::{Arpeggio, Command, Setting, TickRate, Ticks, Wobble};

/// What a track has changed for the whole song.
#[derive(Debug, Default)]
pub struct Broadcast {
    pub step_ticks: Option<u32>,
    pub rate: Option<TickRate>,
}

/// A track's way through its script. Two that are equal will do the same from here on.
#[derive(Clone, Debug, PartialEq)]
pub struct Runner {
    pub step_ticks: u32,
    place: Place,
    loop_start: Place,
    has_stopped: bool,
    /// The ticks of the wait that will be left when it is next advanced. Timers count likewise.
    wait: u32,
    /// Whether the last advance ran operations, and not only timers.
    has_moved: bool,
    attack: Option<DelayedAttack>,
    end: Option<(u32, Ending)>,
    /// Of two timers that fire on one tick, the one that was set first goes first.
    attack_is_first: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    next: Index,
    /// Those above `depth` are 0, to keep places equal that lead the same way.
    returns: [Index; Runner::DEEPEST],
    depth: u8,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct DelayedAttack {
    ticks: u32,
    /// The first and the last note since the timer was set.
    notes: Option<(f32, f32)>,
    arpeggio: Arpeggio,
}

impl Runner {
    /// How deep calls may nest.
    pub const DEEPEST: usize = 32;

    pub(super) fn new(start: Index) -> Self {
        let place = Place {
            next: start,
            returns: [0; _],
            depth: 0,
        };
        Self {
            step_ticks: Machine::DEFAULT_STEP_TICKS.into(),
            loop_start: place.clone(),
            place,
            has_stopped: false,
            wait: 0,
            has_moved: false,
            attack: None,
            end: None,
            attack_is_first: false,
        }
    }

    pub fn has_stopped(&self) -> bool {
        self.has_stopped
    }

    /// Where it is, if it has just got there.
    pub fn place(&self) -> Option<&Place> {
        self.has_moved.then_some(&self.place)
    }

    /// Where in the text its last operation stands.
    pub fn offset(&self, script: &Script) -> usize {
        script.offsets[self.place.next.saturating_sub(1) as usize] as usize
    }

    /// Fires the timers that are due, and runs up to the next wait if the last one is over.
    /// Each operation is taken out of `allowance`. It does not allocate.
    pub fn advance(
        &mut self,
        script: &Script,
        allowance: &mut usize,
        broadcast: &mut Broadcast,
        mut send: impl FnMut(Command),
    ) -> Result<Outcome, Trouble> {
        *allowance = allowance.saturating_sub(1);
        self.fire_timers(&mut send);
        self.has_moved = self.wait == 0 && !self.has_stopped;
        let mut has_looped = false;
        while self.wait == 0 && !self.has_stopped {
            *allowance = allowance.checked_sub(1).ok_or(Trouble::NoWait)?;
            let operation = &script.operations[self.place.next as usize];
            self.place.next += 1;
            if matches!(operation, Operation::Loop) && std::mem::replace(&mut has_looped, true) {
                return Err(Trouble::LoopWithoutWait);
            }
            self.run(operation, broadcast, &mut send)?;
        }
        Ok(self.sleep())
    }

    fn run(
        &mut self,
        operation: &Operation,
        broadcast: &mut Broadcast,
        send: &mut impl FnMut(Command),
    ) -> Result<(), Trouble> {
        let step_ticks = self.step_ticks;
        let ticks = |duration: Duration| duration.in_ticks(step_ticks);
        match *operation {
            Operation::Send(ref command) => send(command.clone()),
            Operation::Attack(note, arpeggio) => match &mut self.attack {
                Some(attack) => {
                    attack.notes = Some((attack.notes.map_or(note, |(first, _)| first), note));
                    attack.arpeggio = arpeggio;
                }
                None => attack(&[note], arpeggio, send),
            },
            Operation::End(ending) => self.end_note(ending, send),
            Operation::Wave(ref timbre, volume) => {
                send(Command::SwapTimbre(timbre.clone()));
                send(Command::Set(Setting::MasterVolume, volume));
            }
            Operation::Sample(ref timbre, semitones) => {
                send(Command::SwapTimbre(timbre.clone()));
                send(Command::Set(Setting::SamplePitch, semitones));
            }
            Operation::Time(timer, duration) => send(Command::Time(timer, ticks(duration))),
            Operation::Wobble(command, quarter, depth, slide) => {
                send(command(Wobble {
                    quarter: ticks(quarter),
                    depth,
                    slide: ticks(slide),
                }));
            }
            Operation::Wait(duration) => self.wait = ticks(duration).0.max(1),
            Operation::DelayAttack(duration) => self.delay_attack(ticks(duration)),
            Operation::DelayEnd(ending, duration) => self.delay_end(ending, ticks(duration)),
            Operation::TrackStep(duration) => self.step_ticks = ticks(duration).0,
            Operation::SongStep(duration) => {
                self.step_ticks = ticks(duration).0;
                broadcast.step_ticks = Some(self.step_ticks);
            }
            Operation::TickRate(rate) => broadcast.rate = Some(rate),
            Operation::Call(group) => self.place.call(group)?,
            Operation::Return => self.place.go_back(),
            Operation::LoopStart => self.loop_start = self.place.clone(),
            Operation::Loop => self.place = self.loop_start.clone(),
            Operation::Stop => self.has_stopped = true,
        }
        Ok(())
    }

    fn delay_attack(&mut self, Ticks(ticks): Ticks) {
        if self.attack.is_none() {
            self.attack_is_first = self.end.is_none();
        }
        self.attack = (ticks > 0).then(|| DelayedAttack {
            ticks,
            ..self.attack.take().unwrap_or_default()
        });
    }

    fn delay_end(&mut self, ending: Ending, Ticks(ticks): Ticks) {
        if self.end.is_none_or(|(_, before)| before != ending) {
            self.attack_is_first = self.attack.is_some();
        }
        self.end = (ticks > 0).then_some((ticks, ending));
    }

    fn end_note(&mut self, ending: Ending, send: &mut impl FnMut(Command)) {
        self.end = None;
        if let Some(attack) = &mut self.attack {
            *attack = DelayedAttack {
                ticks: attack.ticks,
                ..DelayedAttack::default()
            };
        }
        send(match ending {
            Ending::Release => Command::Release,
            Ending::Mute => Command::Mute,
        });
    }

    fn fire_timers(&mut self, send: &mut impl FnMut(Command)) {
        for is_attack in [self.attack_is_first, !self.attack_is_first] {
            if is_attack {
                let due = self.attack.take_if(|attack| attack.ticks == 0);
                if let Some(DelayedAttack {
                    notes: Some(notes),
                    arpeggio,
                    ..
                }) = due
                {
                    attack(&<[f32; 2]>::from(notes), arpeggio, send);
                }
            } else if let Some((0, ending)) = self.end {
                self.end_note(ending, send);
            }
        }
        self.attack_is_first &= self.attack.is_some();
    }

    /// Takes the time up to the next timer or the end of the wait out of all of them.
    fn sleep(&mut self) -> Outcome {
        // No timer outlasts a wait. Those of a track that has stopped run their full time.
        let wait = if self.has_stopped {
            u32::MAX
        } else {
            self.wait
        };
        let mut timers = [
            self.attack.as_mut().map(|attack| &mut attack.ticks),
            self.end.as_mut().map(|(ticks, _)| ticks),
        ];
        let ticks = timers
            .iter()
            .flatten()
            .fold(wait, |least, ticks| least.min(**ticks));
        for timer in timers.iter_mut().flatten() {
            **timer = (**timer).min(wait) - ticks;
        }
        self.wait = self.wait.saturating_sub(ticks);
        if ticks == u32::MAX {
            Outcome::Halted
        } else {
            Outcome::Wait(Ticks(ticks))
        }
    }
}

fn attack(notes: &[f32], arpeggio: Arpeggio, send: &mut impl FnMut(Command)) {
    // Clearing the arpeggio makes its next step the first note of the new one, even on a held note.
    send(Command::Arpeggio(Arpeggio::default()));
    notes.iter().for_each(|&note| send(Command::Attack(note)));
    if !arpeggio.offsets().is_empty() {
        send(Command::Arpeggio(arpeggio));
    }
}

impl Place {
    fn call(&mut self, group: Index) -> Result<(), Trouble> {
        // Scripts have no conditions, so a call that is reached from within itself always will be.
        if self.returns[..self.depth.into()].contains(&self.next) {
            return Err(Trouble::Recursion);
        }
        *self
            .returns
            .get_mut(usize::from(self.depth))
            .ok_or(Trouble::TooDeep)? = self.next;
        (self.next, self.depth) = (group, self.depth + 1);
        Ok(())
    }

    fn go_back(&mut self) {
        self.depth -= 1;
        self.next = std::mem::take(&mut self.returns[usize::from(self.depth)]);
    }
}
