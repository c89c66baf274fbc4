//! Byte code, format version 0: commands for one voice, with waits, jumps and calls.
//!
//! An [`Assembler`] writes it, [`Program::parse`] is the one way from bytes to something that can
//! run, and a [`Machine`] runs that. `doc/bytecode.md` describes the format.

mod assembler;
mod file;
mod instruction;
mod listing;
mod machine;
mod opcode;
mod program;
mod slots;

pub use assembler::{Argument, Assembler, AssemblyError};
pub use instruction::Instruction;
pub use machine::{Fault, Machine, Outcome};
pub use opcode::Opcode;
pub use program::{Address, Label, Program, ProgramError};
pub use slots::{SlotList, Slots};
