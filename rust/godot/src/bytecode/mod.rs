//! The classes that write, store and run byte code.

mod assembler;
mod files;
mod interpreter;
mod resource;

use crate::resource::formats;
pub use resource::BlipKitBytecode;

pub fn register() {
    assembler::Opcode::register();
    assembler::Error::register();
    interpreter::register();
    resource::State::register();
    formats::add_loader::<files::BlipKitBytecodeLoader>();
    formats::add_saver::<files::BlipKitBytecodeSaver>();
}
