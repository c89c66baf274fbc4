use std::collections::HashMap;

use half::f16;

use super::opcode::Operand;
use super::{Address, Label, Opcode, Program, ProgramError, file};
use crate::synth::{Arpeggio, MAX_NOTE};

const LONGEST_LABEL: usize = u8::MAX as usize;

/// An operand as a user gives it.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// None was given.
    Missing,
    /// Cut to a whole number where the operand is one.
    Number(f64),
    /// The offsets of an arpeggio, or the settings of an envelope.
    Numbers(Vec<f64>),
    /// The name of a label.
    Label(String),
    /// Anything else, by its description.
    Other(String),
}

/// Why an assembler refused something.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum AssemblyError {
    #[error("the assembler has {0}; call clear() to start over")]
    State(&'static str),
    #[error("the opcode is {0}; it must be an OP_ constant, from 2 to {last}", last = Opcode::ALL.len() - 1)]
    Opcode(i64),
    #[error("argument {position} of {opcode} is {found}; it must be {allowed}")]
    Argument {
        opcode: &'static str,
        position: usize,
        found: String,
        allowed: String,
    },
    #[error("the label {0:?} is already defined; each may be defined once")]
    DuplicateLabel(String),
    #[error("the label {0:?} is used but not defined; define it with put_label()")]
    UndefinedLabel(String),
    #[error("the label has {0} bytes; it must have from 1 to {LONGEST_LABEL}")]
    LabelLength(usize),
    #[error("there may be at most {} labels", Program::MAX_LABELS)]
    TooManyLabels,
    #[error(transparent)]
    Program(#[from] ProgramError),
}

/// Writes a [`Program`]. After an error in its code it refuses all further work, so that none goes
/// unnoticed.
#[derive(Debug, Default)]
pub struct Assembler {
    code: Vec<u8>,
    /// In the order of their first mention, which is that of the file.
    symbols: Vec<Symbol>,
    symbol_indices: HashMap<String, usize>,
    /// Where the distance to a symbol is still to be written.
    references: Vec<(usize, usize)>,
    outcome: Option<Result<Program, AssemblyError>>,
}

#[derive(Debug)]
struct Symbol {
    name: String,
    address: Option<Address>,
    is_public: bool,
}

impl Assembler {
    /// Adds an instruction. Arguments beyond its operands must be [`Argument::Missing`].
    pub fn put(&mut self, opcode: i64, arguments: &[Argument]) -> Result<(), AssemblyError> {
        let opcode = Opcode::from_number(opcode).ok_or(AssemblyError::Opcode(opcode))?;
        self.attempt(|this| this.encode(opcode, arguments))
    }

    /// Names the next instruction. Only public labels are kept in the program.
    pub fn put_label(&mut self, name: &str, is_public: bool) -> Result<(), AssemblyError> {
        self.attempt(|this| this.define(name, this.code.len(), is_public))
    }

    /// Adds the instructions and the labels of another program.
    pub fn put_program(
        &mut self,
        program: &Program,
        labels_are_public: bool,
    ) -> Result<(), AssemblyError> {
        self.attempt(|this| {
            for label in program.labels() {
                this.define(
                    &label.name,
                    this.code.len() + label.address.offset(),
                    labels_are_public,
                )?;
            }
            let without_halt = program.code().len() - 1;
            this.code.extend(&program.code()[..without_halt]);
            Ok(())
        })
    }

    /// Resolves the labels and ends the work.
    pub fn compile(&mut self) -> Result<(), AssemblyError> {
        let program = self.attempt(Self::link)?;
        self.outcome = Some(Ok(program));
        Ok(())
    }

    /// The result of [`Self::compile`].
    pub fn program(&self) -> Option<&Program> {
        self.outcome.as_ref()?.as_ref().ok()
    }

    /// The error that ended the work.
    pub fn error(&self) -> Option<&AssemblyError> {
        self.outcome.as_ref()?.as_ref().err()
    }

    fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, AssemblyError>,
    ) -> Result<T, AssemblyError> {
        match self.outcome {
            Some(Ok(_)) => return Err(AssemblyError::State("compiled its code")),
            Some(Err(_)) => return Err(AssemblyError::State("failed")),
            None => {}
        }
        let result = work(self).and_then(|value| match Program::HEADER_SIZE + self.code.len() {
            size if size > Program::MAX_SIZE => Err(ProgramError::TooLarge(size as u64).into()),
            _ => Ok(value),
        });
        result.inspect_err(|error| self.outcome = Some(Err(error.clone())))
    }

    fn encode(&mut self, opcode: Opcode, arguments: &[Argument]) -> Result<(), AssemblyError> {
        if !opcode.is_public() {
            return Err(AssemblyError::Opcode(opcode as i64));
        }
        let start = self.code.len();
        self.code.push(opcode as u8);
        for index in 0..arguments.len().max(opcode.operands().len()) {
            let operand = opcode.operands().get(index).copied();
            let argument = arguments.get(index).unwrap_or(&Argument::Missing);
            if !self.encode_operand(operand, argument)? {
                let (found, allowed) = (describe(argument), allowed(operand));
                return Err(AssemblyError::Argument {
                    opcode: opcode.name(),
                    position: index + 1,
                    found,
                    allowed,
                });
            }
        }
        let is_zero = matches!(arguments.first(), Some(&Argument::Number(number)) if number < 1e-5);
        if opcode.takes_time() && (is_zero || self.code[start + 1..] == [0, 0]) {
            self.code.truncate(start);
        }
        Ok(())
    }

    /// Returns whether the argument suits the operand.
    fn encode_operand(
        &mut self,
        operand: Option<Operand>,
        argument: &Argument,
    ) -> Result<bool, AssemblyError> {
        let half = |number: f64, least: f32, most: f32| {
            f16::from_f32((number as f32).clamp(least, most)).to_le_bytes()
        };
        let semitones = |number: f64| half(number, -MAX_NOTE, MAX_NOTE);
        match (operand, argument) {
            (None, Argument::Missing) => {}
            (Some(operand), &Argument::Number(number)) if !number.is_nan() => match operand {
                Operand::Half => self.code.extend(half(number, f32::MIN, f32::MAX)),
                Operand::Semitones => self.code.extend(semitones(number)),
                Operand::Steps => self.code.extend(half(number, 0.0, u16::MAX.into())),
                Operand::Byte => self.code.push(number as u8),
                Operand::Choice(count) if (0.0..f64::from(count)).contains(&number) => {
                    self.code.push(number as u8)
                }
                Operand::Word(least) => self.code.extend((number as u16).max(least).to_le_bytes()),
                _ => return Ok(false),
            },
            (Some(Operand::Offsets), Argument::Numbers(offsets))
                if !offsets.iter().any(|offset| offset.is_nan()) =>
            {
                let offsets = &offsets[..offsets.len().min(Arpeggio::MAX)];
                self.code.push(offsets.len() as u8);
                self.code
                    .extend(offsets.iter().copied().flat_map(semitones));
            }
            (Some(Operand::Halves(count)), Argument::Numbers(numbers))
                if numbers.len() == count && !numbers.iter().any(|number| number.is_nan()) =>
            {
                let halves = numbers
                    .iter()
                    .flat_map(|&number| half(number, f32::MIN, f32::MAX));
                self.code.extend(halves);
            }
            (Some(Operand::Target), Argument::Label(name)) => {
                let symbol = self.symbol(name)?;
                self.references.push((self.code.len(), symbol));
                self.code.extend(0i32.to_le_bytes());
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn symbol(&mut self, name: &str) -> Result<usize, AssemblyError> {
        if let Some(&index) = self.symbol_indices.get(name) {
            return Ok(index);
        }
        if !(1..=LONGEST_LABEL).contains(&name.len()) {
            return Err(AssemblyError::LabelLength(name.len()));
        }
        if self.symbols.len() == Program::MAX_LABELS {
            return Err(AssemblyError::TooManyLabels);
        }
        self.symbol_indices.insert(name.into(), self.symbols.len());
        self.symbols.push(Symbol {
            name: name.into(),
            address: None,
            is_public: false,
        });
        Ok(self.symbols.len() - 1)
    }

    fn define(&mut self, name: &str, offset: usize, is_public: bool) -> Result<(), AssemblyError> {
        let index = self.symbol(name)?;
        let symbol = &mut self.symbols[index];
        if symbol.address.is_some() {
            return Err(AssemblyError::DuplicateLabel(name.into()));
        }
        (symbol.address, symbol.is_public) = (Some(Address(offset as u32)), is_public);
        Ok(())
    }

    fn link(&mut self) -> Result<Program, AssemblyError> {
        self.code.push(Opcode::Halt as u8);
        for &(place, symbol) in &self.references {
            let Symbol { name, address, .. } = &self.symbols[symbol];
            let target = address.ok_or_else(|| AssemblyError::UndefinedLabel(name.clone()))?;
            self.code[place..place + 4]
                .copy_from_slice(&target.0.wrapping_sub(place as u32).to_le_bytes());
        }
        let public = self.symbols.iter().filter(|symbol| symbol.is_public);
        let labels = public.filter_map(|symbol| {
            Some(Label {
                name: symbol.name.clone(),
                address: symbol.address?,
            })
        });
        Ok(Program::parse(&file::write(
            &self.code,
            &Vec::from_iter(labels),
        ))?)
    }
}

fn describe(argument: &Argument) -> String {
    match argument {
        Argument::Missing => "missing".into(),
        Argument::Number(number) => number.to_string(),
        Argument::Numbers(numbers) if numbers.iter().any(|number| number.is_nan()) => {
            "an array with NaN in it".into()
        }
        Argument::Numbers(_) => "an array".into(),
        Argument::Label(text) => format!("the text {text:?}"),
        Argument::Other(description) => description.clone(),
    }
}

fn allowed(operand: Option<Operand>) -> String {
    match operand {
        None => "left out".into(),
        Some(Operand::Choice(count)) => format!("a number from 0 to {}", count - 1),
        Some(Operand::Offsets) => "an array of numbers".into(),
        Some(Operand::Halves(count)) => format!("an array of {count} numbers"),
        Some(Operand::Target) => "the name of a label".into(),
        Some(_) => "a number".into(),
    }
}
