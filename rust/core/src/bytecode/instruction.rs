use half::f16;

use super::file::Fields;
use super::opcode::Operand;
use super::{Address, Opcode, ProgramError};
use crate::synth::Arpeggio;

/// An opcode and its operands, read from the code.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    /// What it does.
    pub opcode: Opcode,
    /// Where a jump or a call goes.
    pub target: Option<Address>,
    /// Where the instruction after it begins.
    pub next: Address,
    numbers: [f32; Arpeggio::MAX],
    count: usize,
}

impl Instruction {
    /// The operands other than a target. None is NaN.
    pub fn numbers(&self) -> &[f32] {
        &self.numbers[..self.count]
    }

    pub(super) fn decode(code: &[u8], address: Address) -> Result<Self, ProgramError> {
        let offset = address.offset();
        let cut = || ProgramError::Truncated("last instruction");
        let mut fields = Fields {
            bytes: code,
            position: offset,
        };
        let [number] = fields.array().ok_or_else(cut)?;
        let opcode = Opcode::from_number(number.into())
            .ok_or(ProgramError::UnknownOpcode { number, offset })?;
        let mut instruction = Self {
            opcode,
            target: None,
            next: address,
            numbers: [0.0; _],
            count: 0,
        };

        let half = |fields: &mut Fields| {
            fields
                .array()
                .map(|bytes| f16::from_le_bytes(bytes).to_f32())
        };
        let mut push = |number: Option<f32>| match number.ok_or_else(cut)? {
            number if number.is_nan() => Err(ProgramError::NotANumber {
                opcode: opcode.name(),
                offset,
            }),
            number => {
                instruction.numbers[instruction.count] = number;
                instruction.count += 1;
                Ok(())
            }
        };
        for operand in opcode.operands() {
            match operand {
                Operand::Half | Operand::Semitones | Operand::Steps => push(half(&mut fields))?,
                Operand::Byte | Operand::Choice(_) => {
                    push(fields.array().map(|[byte]| byte.into()))?
                }
                Operand::Word(_) => {
                    push(fields.array().map(|bytes| u16::from_le_bytes(bytes).into()))?
                }
                Operand::Halves(count) => (0..*count).try_for_each(|_| push(half(&mut fields)))?,
                Operand::Offsets => match fields.array().ok_or_else(cut)? {
                    [count] if usize::from(count) > Arpeggio::MAX => {
                        return Err(ProgramError::LongArpeggio { count, offset });
                    }
                    [count] => (0..count).try_for_each(|_| push(half(&mut fields)))?,
                },
                Operand::Target => {
                    let from = fields.position as u32;
                    let distance = fields.array().map(i32::from_le_bytes).ok_or_else(cut)?;
                    instruction.target = Some(Address(from.wrapping_add_signed(distance)));
                }
            }
        }
        instruction.next = Address(fields.position as u32);
        Ok(instruction)
    }
}
