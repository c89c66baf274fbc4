use blipkit_core::bytecode::{Label, Program, ProgramError};
use blipkit_core::realtime::{self, Shared, Swap};
use godot::prelude::*;

use crate::gdext::named_enum;
use crate::resource::argument;
use crate::runtime::{OrReport, report, signals};

#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    Valid,
    Damaged,
    OtherVersion,
}

named_enum!(pub State in BlipKitBytecode as "State" for Condition {
    OK = 0 => Condition::Valid,
    ERR_INVALID_BINARY = 1 => Condition::Damaged,
    ERR_UNSUPPORTED_VERSION = 2 => Condition::OtherVersion,
});

enum Content {
    Valid(Shared<Program>),
    /// The bytes are kept, so that saving the resource again loses nothing.
    Invalid(Box<[u8]>, ProgramError),
}

#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct BlipKitBytecode {
    #[var(get = get_byte_array, set = _set_bytes, usage_flags = [STORAGE, INTERNAL])]
    _bytes: PhantomVar<PackedByteArray>,
    /// Empty in a new resource, which has no bytes and halts at once.
    content: Swap<Content>,
    base: Base<Resource>,
}

#[godot_api]
impl BlipKitBytecode {
    #[constant]
    const VERSION: i64 = Program::VERSION as i64;

    #[func]
    fn is_valid(&self) -> bool {
        self.program().is_ok()
    }

    #[func]
    fn get_state(&self) -> State {
        State::from(match self.program() {
            Ok(_) => Condition::Valid,
            Err(ProgramError::UnsupportedVersion(_)) => Condition::OtherVersion,
            Err(_) => Condition::Damaged,
        })
    }

    #[func]
    fn get_error_message(&self) -> GString {
        self.program()
            .err()
            .map(|error| GString::from(&error.to_string()))
            .unwrap_or_default()
    }

    #[func]
    pub(super) fn get_byte_array(&self) -> PackedByteArray {
        match self.content.get().as_deref() {
            Some(Content::Valid(program)) => program.bytes().into(),
            Some(Content::Invalid(bytes, _)) => bytes[..].into(),
            None => PackedByteArray::new(),
        }
    }

    #[func]
    fn get_code_section_offset(&self) -> i64 {
        Program::HEADER_SIZE as i64
    }

    #[func]
    fn get_code_section_size(&self) -> i64 {
        self.read(|program| program.code().len() as i64)
    }

    #[func]
    fn get_listing(&self) -> GString {
        self.read(|program| GString::from(&program.to_string()))
    }

    #[func]
    fn has_label(&self, name: GString) -> bool {
        self.find_label(name) >= 0
    }

    #[func]
    fn find_label(&self, name: GString) -> i64 {
        self.read(|program| program.find_label(&name.to_string()))
            .map_or(-1, |index| index as i64)
    }

    #[func]
    fn get_label_count(&self) -> i64 {
        self.read(|program| program.labels().len() as i64)
    }

    #[func]
    fn get_label_name(&self, label_index: i64) -> GString {
        let label = self.label("BlipKitBytecode.get_label_name", label_index);
        label
            .map(|label| GString::from(&label.name))
            .unwrap_or_default()
    }

    #[func]
    fn get_label_position(&self, label_index: i64) -> i64 {
        self.label("BlipKitBytecode.get_label_position", label_index)
            .map_or(0, |label| label.address.offset() as i64)
    }

    #[func]
    fn _set_bytes(&self, bytes: PackedByteArray) {
        if bytes.is_empty() {
            self.content.replace(None);
        } else {
            self.load("BlipKitBytecode._bytes", bytes.as_slice());
        }
        signals::emit_changed(self);
        realtime::collect();
    }

    pub(super) fn from_program(program: Program) -> Gd<Self> {
        let resource = Self::new_gd();
        resource
            .bind()
            .content
            .replace(Some(Shared::new(Content::Valid(Shared::new(program)))));
        resource
    }

    pub(super) fn load(&self, place: &str, bytes: &[u8]) {
        self.content
            .replace(Some(Shared::new(match Program::parse(bytes) {
                Ok(program) => Content::Valid(Shared::new(program)),
                Err(error) => {
                    report(place, &error);
                    Content::Invalid(bytes.into(), error)
                }
            })));
    }

    /// The checked program, or what is wrong with the bytes.
    pub fn program(&self) -> Result<Shared<Program>, ProgramError> {
        match self.content.get().as_deref() {
            Some(Content::Valid(program)) => Ok(program.clone()),
            Some(Content::Invalid(_, error)) => Err(error.clone()),
            None => Ok(Shared::new(Program::default())),
        }
    }

    /// The default for a resource that is new or invalid.
    fn read<T: Default>(&self, field: impl FnOnce(&Program) -> T) -> T {
        match self.content.get().as_deref() {
            Some(Content::Valid(program)) => field(program),
            _ => T::default(),
        }
    }

    fn label(&self, place: &str, index: i64) -> Option<Label> {
        let index = argument::index("label_index", index, self.get_label_count() as usize)
            .or_report(place)?;
        self.read(|program| program.labels().get(index).cloned())
    }
}
