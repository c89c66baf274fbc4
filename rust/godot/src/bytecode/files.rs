//! Loading and saving `.blipc` files.

use blipkit_core::bytecode::{Program, ProgramError};
use godot::classes::{IResourceFormatLoader, IResourceFormatSaver};
use godot::global::Error;
use godot::prelude::*;

use super::BlipKitBytecode;
use crate::resource::files::{self, Unread};
use crate::runtime::report;

const EXTENSION: &str = "blipc";

fn is_byte_code_path(path: &GString) -> bool {
    files::has_extension(path, EXTENSION)
}

#[derive(GodotClass)]
#[class(init, tool, base = ResourceFormatLoader)]
pub struct BlipKitBytecodeLoader;

#[godot_api]
impl IResourceFormatLoader for BlipKitBytecodeLoader {
    fn get_recognized_extensions(&self) -> PackedStringArray {
        [EXTENSION.into()].into()
    }

    fn handles_type(&self, type_name: StringName) -> bool {
        type_name == BlipKitBytecode::class_id().to_string_name()
    }

    fn get_resource_type(&self, path: GString) -> GString {
        if is_byte_code_path(&path) {
            BlipKitBytecode::class_id().to_gstring()
        } else {
            GString::new()
        }
    }

    /// Damaged byte code still loads, as a resource that tells what is wrong.
    fn load(
        &self,
        path: GString,
        _original_path: GString,
        _use_sub_threads: bool,
        _cache_mode: i32,
    ) -> Variant {
        let place = format!("BlipKitBytecode {path}");
        match files::read(&path, Program::MAX_SIZE) {
            Ok(bytes) => {
                let resource = BlipKitBytecode::new_gd();
                resource.bind().load(&place, bytes.as_slice());
                resource.to_variant()
            }
            Err(Unread::Unopened(error)) => error.to_variant(),
            Err(Unread::TooLarge(size)) => {
                report(&place, ProgramError::TooLarge(size));
                Error::ERR_FILE_CORRUPT.to_variant()
            }
        }
    }
}

#[derive(GodotClass)]
#[class(init, tool, base = ResourceFormatSaver)]
pub struct BlipKitBytecodeSaver;

#[godot_api]
impl IResourceFormatSaver for BlipKitBytecodeSaver {
    fn recognize(&self, resource: Option<Gd<Resource>>) -> bool {
        byte_code(resource).is_some()
    }

    fn get_recognized_extensions(&self, resource: Option<Gd<Resource>>) -> PackedStringArray {
        byte_code(resource)
            .map(|_| GString::from(EXTENSION))
            .into_iter()
            .collect()
    }

    fn save(&mut self, resource: Option<Gd<Resource>>, path: GString, _flags: u32) -> Error {
        let Some(byte_code) = byte_code(resource).filter(|_| is_byte_code_path(&path)) else {
            return Error::ERR_FILE_UNRECOGNIZED;
        };
        // A new resource has no bytes, but an empty file would not load.
        let bytes = match byte_code.bind().program() {
            Ok(program) => program.bytes().into(),
            Err(_) => byte_code.bind().get_byte_array(),
        };
        files::write(&path, &bytes).err().unwrap_or(Error::OK)
    }
}

fn byte_code(resource: Option<Gd<Resource>>) -> Option<Gd<BlipKitBytecode>> {
    resource?.try_cast().ok()
}
