use blipkit_core::bytecode::{self, Argument, Assembler, AssemblyError};
use godot::prelude::*;
use parking_lot::Mutex;

use super::BlipKitBytecode;
use crate::gdext::named_enum;
use crate::gdext::named_enum::as_godot_enum;
use crate::resource::argument::{self, Optional};
use crate::runtime::{OrReport, report};

#[derive(Clone, Copy, Debug)]
pub struct Opcode(i64);

impl Opcode {
    fn constants() -> impl Iterator<Item = (&'static str, i64)> {
        let public = bytecode::Opcode::ALL
            .iter()
            .filter(|opcode| opcode.is_public());
        public.map(|&opcode| (opcode.name(), opcode as i64))
    }

    pub fn register() {
        named_enum::register(BlipKitAssembler::class_id(), "Opcode", Self::constants());
    }
}

as_godot_enum!(Opcode, "BlipKitAssembler.Opcode", Self::constants());

#[derive(Clone, Copy, PartialEq)]
pub enum Mistake {
    State,
    Opcode,
    Argument,
    DuplicateLabel,
    UndefinedLabel,
    Label,
}

named_enum!(pub Error in BlipKitAssembler as "Error" for Option<Mistake> {
    OK = 0 => None,
    ERR_INVALID_STATE = 1 => Some(Mistake::State),
    ERR_INVALID_OPCODE = 2 => Some(Mistake::Opcode),
    ERR_INVALID_ARGUMENT = 3 => Some(Mistake::Argument),
    ERR_DUPLICATE_LABEL = 4 => Some(Mistake::DuplicateLabel),
    ERR_UNDEFINED_LABEL = 5 => Some(Mistake::UndefinedLabel),
    ERR_INVALID_LABEL = 6 => Some(Mistake::Label),
});

#[derive(GodotClass)]
#[class(init, tool, base = RefCounted)]
pub struct BlipKitAssembler {
    assembler: Mutex<Assembler>,
    /// Made when first asked for, and the same from then on.
    byte_code: Mutex<Option<Gd<BlipKitBytecode>>>,
}

#[godot_api]
impl BlipKitAssembler {
    #[func]
    fn put(
        &self,
        opcode: Opcode,
        #[opt(default = Optional::default())] arg1: Optional,
        #[opt(default = Optional::default())] arg2: Optional,
        #[opt(default = Optional::default())] arg3: Optional,
    ) -> Error {
        let arguments = [arg1, arg2, arg3].map(|argument| operand(&argument.0));
        self.work("BlipKitAssembler.put", |assembler| {
            assembler.put(opcode.0, &arguments)
        })
    }

    #[func]
    fn put_byte_code(
        &self,
        byte_code: Option<Gd<BlipKitBytecode>>,
        #[opt(default = false)] public: bool,
    ) -> Error {
        const PLACE: &str = "BlipKitAssembler.put_byte_code";
        let byte_code = argument::present("byte_code", byte_code).or_report(PLACE);
        match byte_code.and_then(|byte_code| byte_code.bind().program().or_report(PLACE)) {
            Some(program) => self.work(PLACE, |assembler| assembler.put_program(&program, public)),
            None => Some(Mistake::Argument).into(),
        }
    }

    #[func]
    fn put_label(&self, label: GString, #[opt(default = false)] public: bool) -> Error {
        self.work("BlipKitAssembler.put_label", |assembler| {
            assembler.put_label(&label.to_string(), public)
        })
    }

    #[func]
    fn compile(&self) -> Error {
        self.work("BlipKitAssembler.compile", Assembler::compile)
    }

    #[func]
    fn get_byte_code(&self) -> Option<Gd<BlipKitBytecode>> {
        let mut byte_code = self.byte_code.lock();
        if byte_code.is_none() {
            *byte_code = self
                .assembler
                .lock()
                .program()
                .cloned()
                .map(BlipKitBytecode::from_program);
        }
        let result = byte_code.clone();
        drop(byte_code);
        result
            .ok_or("there is no byte code yet; compile() must succeed first")
            .or_report("BlipKitAssembler.get_byte_code")
    }

    #[func]
    fn get_error_message(&self) -> GString {
        self.assembler
            .lock()
            .error()
            .map(|error| GString::from(&error.to_string()))
            .unwrap_or_default()
    }

    #[func]
    fn clear(&self) {
        *self.assembler.lock() = Assembler::default();
        let _freed_without_the_lock = self.byte_code.lock().take();
    }

    fn work(
        &self,
        place: &str,
        task: impl FnOnce(&mut Assembler) -> Result<(), AssemblyError>,
    ) -> Error {
        let result = task(&mut self.assembler.lock());
        Error::from(result.inspect_err(|error| report(place, error)).err().map(
            |error| match error {
                AssemblyError::State(_) | AssemblyError::Program(_) => Mistake::State,
                AssemblyError::Opcode(_) => Mistake::Opcode,
                AssemblyError::Argument { .. } => Mistake::Argument,
                AssemblyError::DuplicateLabel(_) => Mistake::DuplicateLabel,
                AssemblyError::UndefinedLabel(_) => Mistake::UndefinedLabel,
                AssemblyError::LabelLength(_) | AssemblyError::TooManyLabels => Mistake::Label,
            },
        ))
    }
}

fn operand(value: &Variant) -> Argument {
    match value.get_type() {
        VariantType::NIL => Argument::Missing,
        _ => (argument::number(value).map(Argument::Number))
            .or_else(|| argument::text(value).map(Argument::Label))
            .or_else(|| argument::numbers(value).map(Argument::Numbers))
            .unwrap_or_else(|| Argument::Other(format!("of type {}", argument::type_name(value)))),
    }
}
