use super::{Address, Instruction, Opcode, Program, Slots};
use crate::synth::{
    Command, FilterEnvelope, FilterMode, Setting, Shape, Ticks, Timbre, Timer, Wobble,
};

/// Why a program cannot go on. Each holds the offset of the instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum Fault {
    #[error("the call at offset {0} is too deep; calls may nest {max} deep", max = Machine::STACK_SIZE)]
    StackOverflow(usize),
    #[error("the return at offset {0} has no call to return from")]
    StackUnderflow(usize),
    #[error(
        "{max} instructions ran without a wait, up to offset {0}; a loop must hold an OP_STEP or an OP_TICK",
        max = Machine::LONGEST_RUN
    )]
    EndlessLoop(usize),
}

/// Why a machine paused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It goes on after so many ticks, at least one.
    Wait(Ticks),
    /// The program is over.
    Halted,
}

/// A place in a [`Program`]. Two that are equal will do the same from here on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Machine {
    /// The ticks in a step; at least 1.
    pub step_ticks: u16,
    next: Address,
    returns: [Address; Self::STACK_SIZE],
    depth: usize,
    delay: Option<Delay>,
}

/// The wait that delays are being taken out of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Delay {
    ticks_left: u32,
    /// The length of a step when the first delay came.
    step_ticks: u16,
}

impl Machine {
    /// How deep calls may nest.
    pub const STACK_SIZE: usize = 16;
    /// The most instructions between two waits.
    pub const LONGEST_RUN: usize = 1 << 16;
    /// The ticks in a step unless the user or the program sets them.
    pub const DEFAULT_STEP_TICKS: u16 = 24;

    /// Clamps `ticks` to 1 to 65535.
    pub fn nearest_step_ticks(ticks: i64) -> u16 {
        ticks.clamp(1, u16::MAX.into()) as u16
    }

    /// About to run the instruction at `start`.
    pub fn new(start: Address) -> Self {
        Self {
            step_ticks: Self::DEFAULT_STEP_TICKS,
            next: start,
            returns: [Address::START; _],
            depth: 0,
            delay: None,
        }
    }

    /// Runs up to the next wait, and hands `send` the commands on the way. It does not allocate.
    pub fn advance(
        &mut self,
        program: &Program,
        slots: &Slots,
        send: impl FnMut(Command),
    ) -> Result<Outcome, Fault> {
        self.advance_within(program, slots, &mut { Self::LONGEST_RUN }, send)
    }

    /// As [`Self::advance`], and takes each instruction out of `allowance`.
    pub(crate) fn advance_within(
        &mut self,
        program: &Program,
        slots: &Slots,
        allowance: &mut usize,
        mut send: impl FnMut(Command),
    ) -> Result<Outcome, Fault> {
        while let Some(instruction) = self.fetch(program, allowance)? {
            let ticks = match instruction.opcode {
                Opcode::Tick | Opcode::Step => match self.delay.take() {
                    Some(delay) => delay.ticks_left,
                    None => duration(&instruction, self.step_ticks),
                },
                Opcode::DelayTick | Opcode::DelayStep => {
                    if self.delay.is_none() && duration(&instruction, self.step_ticks) > 0 {
                        let Some(ticks_left) = self.next_wait(program, allowance)? else {
                            return Ok(self.halt(program));
                        };
                        self.delay = Some(Delay {
                            ticks_left,
                            step_ticks: self.step_ticks,
                        });
                    }
                    self.delay.as_mut().map_or(0, |delay| {
                        let ticks = duration(&instruction, delay.step_ticks).min(delay.ticks_left);
                        delay.ticks_left -= ticks;
                        ticks
                    })
                }
                Opcode::StepTicks => {
                    self.step_ticks = (instruction.numbers()[0] as u16).max(1);
                    0
                }
                _ => {
                    self.command(&instruction, slots).map(&mut send);
                    0
                }
            };
            if ticks > 0 {
                return Ok(Outcome::Wait(Ticks(ticks)));
            }
        }
        Ok(Outcome::Halted)
    }

    /// The next instruction that is no jump, call or return; `None` at a halt.
    fn fetch(
        &mut self,
        program: &Program,
        allowance: &mut usize,
    ) -> Result<Option<Instruction>, Fault> {
        while let Some(instruction) = program.instruction(self.next) {
            let offset = self.next.offset();
            *allowance = allowance.checked_sub(1).ok_or(Fault::EndlessLoop(offset))?;
            match instruction.opcode {
                Opcode::Halt => break,
                Opcode::Jump => {}
                Opcode::Call => {
                    *self
                        .returns
                        .get_mut(self.depth)
                        .ok_or(Fault::StackOverflow(offset))? = instruction.next;
                    self.depth += 1;
                }
                Opcode::Return => {
                    self.depth = self
                        .depth
                        .checked_sub(1)
                        .ok_or(Fault::StackUnderflow(offset))?;
                    // Clearing the place keeps machines equal that will do the same.
                    self.next = std::mem::take(&mut self.returns[self.depth]);
                    continue;
                }
                _ => {
                    self.next = instruction.next;
                    return Ok(Some(instruction));
                }
            }
            self.next = instruction.target.unwrap_or(instruction.next);
        }
        Ok(None)
    }

    /// Looks ahead for the length of the next wait; `None` if the program halts first.
    fn next_wait(&self, program: &Program, allowance: &mut usize) -> Result<Option<u32>, Fault> {
        let mut scout = self.clone();
        while let Some(instruction) = scout.fetch(program, allowance)? {
            if matches!(instruction.opcode, Opcode::Tick | Opcode::Step) {
                return Ok(Some(duration(&instruction, self.step_ticks)));
            }
        }
        Ok(None)
    }

    fn halt(&mut self, program: &Program) -> Outcome {
        self.next = Address(program.code().len() as u32 - 1);
        Outcome::Halted
    }

    fn command(&self, instruction: &Instruction, slots: &Slots) -> Option<Command> {
        let numbers = instruction.numbers();
        let first = numbers.first().copied().unwrap_or_default();
        let (count, slot) = (Ticks(first as u32), first as u8);
        let steps = |steps: f32| Ticks(in_ticks(steps, self.step_ticks));
        let wobble = || Wobble {
            quarter: steps(first),
            depth: numbers[1],
            slide: steps(numbers[2]),
        };
        Some(match instruction.opcode {
            Opcode::Attack => Command::note(first),
            Opcode::Release => Command::Release,
            Opcode::Mute => Command::Mute,
            Opcode::Volume => Command::Set(Setting::Volume, first),
            Opcode::MasterVolume => Command::Set(Setting::MasterVolume, first),
            Opcode::Panning => Command::Set(Setting::Panning, first),
            Opcode::Pitch => Command::Set(Setting::Pitch, first),
            Opcode::SamplePitch => Command::Set(Setting::SamplePitch, first),
            Opcode::DutyCycle => Command::DutyCycle(slot),
            Opcode::PhaseWrap => Command::PhaseWrap(count.0),
            Opcode::Portamento => Command::Time(Timer::Portamento, steps(first)),
            Opcode::VolumeSlide => Command::Time(Timer::VolumeSlide, steps(first)),
            Opcode::PanningSlide => Command::Time(Timer::PanningSlide, steps(first)),
            Opcode::EffectDiv => Command::Time(Timer::EffectDivider, count),
            Opcode::ArpeggioDiv => Command::Time(Timer::ArpeggioDivider, count),
            Opcode::InstrumentDiv => Command::Time(Timer::InstrumentDivider, count),
            Opcode::Vibrato => Command::Vibrato(wobble()),
            Opcode::Tremolo => Command::Tremolo(wobble()),
            Opcode::Arpeggio => Command::Arpeggio(numbers.iter().copied().collect()),
            Opcode::Reset => Command::Reset,
            Opcode::Instrument => Command::Instrument(slots.instruments.get(slot)),
            // Files of godot-blipkit may name a waveform that does not exist, which it skips too.
            Opcode::Waveform => Command::Timbre(Timbre::Shape(*Shape::ALL.get(usize::from(slot))?)),
            Opcode::CustomWaveform => Command::Timbre(
                slots
                    .waveforms
                    .get(slot)
                    .map(Timbre::Custom)
                    .unwrap_or_default(),
            ),
            Opcode::Sample => Command::Timbre(
                slots
                    .samples
                    .get(slot)
                    .map(Timbre::Sample)
                    .unwrap_or_default(),
            ),
            Opcode::FmPatch => Command::Timbre(
                slots
                    .fm_patches
                    .get(slot)
                    .map(Timbre::Fm)
                    .unwrap_or_default(),
            ),
            Opcode::FilterMode => Command::FilterMode(*FilterMode::ALL.get(usize::from(slot))?),
            Opcode::FilterCutoff => Command::Set(Setting::Cutoff, first),
            Opcode::FilterResonance => Command::Set(Setting::Resonance, first),
            Opcode::FilterSlide => Command::Time(Timer::CutoffSlide, steps(first)),
            Opcode::FilterEnvelope => Command::FilterEnvelope(FilterEnvelope {
                depth: first,
                attack: steps(numbers[1]),
                decay: steps(numbers[2]),
                sustain: numbers[3],
                release: steps(numbers[4]),
            }),
            _ => return None,
        })
    }
}

/// The ticks of a wait or a delay.
fn duration(instruction: &Instruction, step_ticks: u16) -> u32 {
    let count = instruction.numbers()[0];
    match instruction.opcode {
        Opcode::Step => (count as u32 * u32::from(step_ticks)).min(i32::MAX as u32),
        Opcode::DelayStep => in_ticks(count, step_ticks),
        _ => count as u32,
    }
}

fn in_ticks(steps: f32, step_ticks: u16) -> u32 {
    (steps * f32::from(step_ticks)) as u32
}
