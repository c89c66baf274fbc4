use std::collections::HashMap;

use super::{Instruction, Opcode, file};
use crate::synth::Arpeggio;

/// Where an instruction begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Address(pub(super) u32);

impl Address {
    /// The first instruction.
    pub const START: Self = Self(0);

    /// Bytes from the start of the code.
    pub fn offset(self) -> usize {
        self.0 as usize
    }
}

/// A public name for an instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// Up to 255 bytes.
    pub name: String,
    /// The instruction.
    pub address: Address,
}

/// Why bytes are not a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum ProgramError {
    #[error("the byte code has {0} bytes; it may have at most {max}", max = Program::MAX_SIZE)]
    TooLarge(u64),
    #[error("the byte code starts with \"{0}\"; it must start with \"BLIP\"")]
    NotByteCode(String),
    #[error("the byte code has format version {0}; only version {only} can be read", only = Program::VERSION)]
    UnsupportedVersion(u8),
    #[error("the byte code is cut off in its {0}")]
    Truncated(&'static str),
    #[error("the section at byte {offset} is named \"{name}\"; it must be a {expected}")]
    UnknownSection {
        name: String,
        offset: usize,
        expected: &'static str,
    },
    #[error("the opcode at offset {offset} is {number}; it must be below {}", Opcode::ALL.len())]
    UnknownOpcode { number: u8, offset: usize },
    #[error("an operand of {opcode} at offset {offset} is NaN; it must be a number")]
    NotANumber { opcode: &'static str, offset: usize },
    #[error(
        "the arpeggio at offset {offset} has {count} notes; it may have at most {}",
        Arpeggio::MAX
    )]
    LongArpeggio { count: u8, offset: usize },
    #[error("the code does not end with OP_HALT")]
    NotClosed,
    #[error("{what} leads to offset {offset}, where no instruction begins")]
    Stray { what: String, offset: i32 },
    #[error("there are {0} labels; there may be at most {max}", max = Program::MAX_LABELS)]
    TooManyLabels(usize),
    #[error("the name of label {0} is not UTF-8")]
    LabelName(usize),
}

/// Byte code that has been checked: every instruction is whole, and every jump lands on one.
#[derive(Clone, Debug)]
pub struct Program {
    bytes: Box<[u8]>,
    code_size: usize,
    labels: Vec<Label>,
    label_indices: HashMap<String, usize>,
}

impl Program {
    /// The version of the format.
    pub const VERSION: u8 = 0;
    /// The bytes before the code.
    pub const HEADER_SIZE: usize = 16;
    /// The most bytes in a file.
    pub const MAX_SIZE: usize = 16 << 20;
    /// The most labels in a file, and in an assembler.
    pub const MAX_LABELS: usize = u16::MAX as usize;

    /// Checks the content of a `.blipc` file.
    pub fn parse(bytes: &[u8]) -> Result<Self, ProgramError> {
        if bytes.len() > Self::MAX_SIZE {
            return Err(ProgramError::TooLarge(bytes.len() as u64));
        }
        let (code, mut labels) = file::read(bytes)?;
        check(code, &labels)?;
        // Of two labels with one name, the first counts.
        let mut label_indices = HashMap::new();
        labels.retain(|label| {
            let index = label_indices.len();
            *label_indices.entry(label.name.clone()).or_insert(index) == index
        });
        Ok(Self {
            bytes: bytes.into(),
            code_size: code.len(),
            labels,
            label_indices,
        })
    }

    /// The file, exactly as it was given.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The instructions, of which the last is a halt.
    pub fn code(&self) -> &[u8] {
        &self.bytes[Self::HEADER_SIZE..][..self.code_size]
    }

    /// The public labels, in the order of the file.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// The place of a label in [`Self::labels`].
    pub fn find_label(&self, name: &str) -> Option<usize> {
        self.label_indices.get(name).copied()
    }

    /// Where to start for a label; for an empty name, at the first instruction.
    pub fn entry(&self, label: &str) -> Option<Address> {
        if label.is_empty() {
            Some(Address::START)
        } else {
            Some(self.labels[self.find_label(label)?].address)
        }
    }

    /// The instruction at an address of this program; `None` past the last.
    pub fn instruction(&self, address: Address) -> Option<Instruction> {
        Instruction::decode(self.code(), address).ok()
    }

    /// Every instruction with its address.
    pub fn instructions(&self) -> impl Iterator<Item = (Address, Instruction)> {
        let at = |address| Some((address, self.instruction(address)?));
        std::iter::successors(at(Address::START), move |(_, instruction)| {
            at(instruction.next)
        })
    }
}

impl Default for Program {
    /// A program that halts at once.
    fn default() -> Self {
        let bytes = file::write(&[Opcode::Halt as u8], &[]).into();
        Self {
            bytes,
            code_size: 1,
            labels: Vec::new(),
            label_indices: HashMap::new(),
        }
    }
}

fn check(code: &[u8], labels: &[Label]) -> Result<(), ProgramError> {
    let (mut begins, mut jumps) = (vec![false; code.len()], Vec::new());
    let (mut address, mut last) = (Address::START, Opcode::Noop);
    while address.offset() < code.len() {
        let instruction = Instruction::decode(code, address)?;
        begins[address.offset()] = true;
        jumps.extend(instruction.target.map(|target| (address, target)));
        (address, last) = (instruction.next, instruction.opcode);
    }
    if last != Opcode::Halt {
        return Err(ProgramError::NotClosed);
    }
    let is_stray = |target: Address| begins.get(target.offset()) != Some(&true);
    let stray = |what, target: Address| {
        Err(ProgramError::Stray {
            what,
            offset: target.0.cast_signed(),
        })
    };
    if let Some(&(from, target)) = jumps.iter().find(|jump| is_stray(jump.1)) {
        return stray(format!("the jump or call at offset {}", from.0), target);
    }
    match labels.iter().find(|label| is_stray(label.address)) {
        Some(label) => stray(format!("the label {:?}", label.name), label.address),
        None => Ok(()),
    }
}
