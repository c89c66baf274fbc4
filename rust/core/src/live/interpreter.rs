use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU16};

use super::track::TrackHandle;
use crate::bytecode::{Address, Fault, Machine, Outcome, Program, Slots};
use crate::realtime::{Shared, Swap, TryLock};
use crate::synth::Ticks;

/// How an interpreter is doing. `Refusal` is why its owner could not start it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status<Refusal> {
    /// There is more to run.
    Running,
    /// The program has halted, or there is none.
    Finished,
    /// The program broke a rule.
    Faulted(Fault),
    /// See [`InterpreterHandle::refuse`].
    Refused(Refusal),
}

/// Runs byte code on a [`TrackHandle`]. One thread may restart it while another advances it.
pub struct InterpreterHandle<Refusal> {
    /// What instructions pick by number.
    pub slots: Slots,
    step_ticks: AtomicU16,
    /// Each start makes a new run, so an advance that is under way cannot spoil it.
    run: Swap<Run<Refusal>>,
}

struct Run<Refusal> {
    program: Option<Shared<Program>>,
    machine: TryLock<Machine>,
    is_finished: AtomicBool,
    failure: Swap<Status<Refusal>>,
}

impl<Refusal: Clone + Send + Sync + 'static> Default for InterpreterHandle<Refusal> {
    fn default() -> Self {
        let step_ticks = AtomicU16::new(Machine::DEFAULT_STEP_TICKS);
        let interpreter = Self {
            slots: Slots::default(),
            step_ticks,
            run: Swap::default(),
        };
        interpreter.begin(None, Address::START, None);
        interpreter
    }
}

impl<Refusal: Clone + Send + Sync + 'static> InterpreterHandle<Refusal> {
    /// Runs `program` from one of its addresses. The length of a step and the slots stay.
    pub fn start(&self, program: Shared<Program>, address: Address) {
        self.begin(Some(program), address, None);
    }

    /// Stops, and keeps the program for a later start.
    pub fn refuse(&self, refusal: Refusal) {
        self.begin(
            self.program(),
            Address::START,
            Some(Status::Refused(refusal)),
        );
    }

    /// The program last started.
    pub fn program(&self) -> Option<Shared<Program>> {
        self.run.get()?.program.clone()
    }

    /// How it is doing.
    pub fn status(&self) -> Status<Refusal> {
        let Some(run) = self.run.get() else {
            return Status::Finished;
        };
        match run.failure.get() {
            Some(failure) => Status::clone(&failure),
            None if run.is_finished.load(Relaxed) => Status::Finished,
            None => Status::Running,
        }
    }

    /// The ticks in a step.
    pub fn step_ticks(&self) -> u16 {
        self.step_ticks.load(Relaxed)
    }

    /// Sets [`Machine::nearest_step_ticks`].
    pub fn set_step_ticks(&self, ticks: i64) {
        self.step_ticks
            .store(Machine::nearest_step_ticks(ticks), Relaxed);
    }

    /// Runs up to the next wait. The error holds a fault only the first time, when it happens.
    /// Nothing but a fault allocates.
    pub fn advance(&self, track: &TrackHandle) -> Result<Outcome, Option<Fault>> {
        let run = self
            .run
            .get()
            .filter(|run| run.failure.holds(None))
            .ok_or(None)?;
        let Some(mut machine) = run.machine.try_lock() else {
            // Another thread is advancing it in this very moment.
            return Ok(Outcome::Wait(Ticks(1)));
        };
        let step_ticks = self.step_ticks();
        machine.step_ticks = step_ticks;
        let outcome = match &run.program {
            Some(program) => machine.advance(program, &self.slots, |command| track.send(command)),
            None => Ok(Outcome::Halted),
        };
        if machine.step_ticks != step_ticks {
            self.step_ticks.store(machine.step_ticks, Relaxed);
        }
        run.is_finished
            .store(outcome == Ok(Outcome::Halted), Relaxed);
        outcome.map_err(|fault| {
            run.failure
                .replace(Some(Shared::new(Status::Faulted(fault))));
            Some(fault)
        })
    }

    fn begin(
        &self,
        program: Option<Shared<Program>>,
        address: Address,
        failure: Option<Status<Refusal>>,
    ) {
        self.run.replace(Some(Shared::new(Run {
            program,
            machine: TryLock::new(Machine::new(address)),
            is_finished: AtomicBool::new(false),
            failure: Swap::new(failure.map(Shared::new)),
        })));
    }
}
