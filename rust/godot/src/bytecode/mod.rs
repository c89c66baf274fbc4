//! The classes that write, store and run byte code.

mod assembler;
pub mod files;
mod interpreter;
mod resource;

pub use resource::BlipKitBytecode;

pub fn register_enums() {
    assembler::Opcode::register();
    assembler::Error::register();
    interpreter::State::register();
    resource::State::register();
}
