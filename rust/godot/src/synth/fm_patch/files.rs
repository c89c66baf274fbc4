//! The ways from a file or a buffer to FM patches.

use blipkit_core::formats::fm_patch::{self, NamedPatch, PatchError};
use godot::prelude::*;
use godot::register::info::PropertyHint;

use super::BlipKitFMPatch;
use crate::music::formats::Format;
use crate::music::loading::{self, Unreadable};
use crate::resource::argument;
use crate::resource::files::is_only_imported;
use crate::resource::import_options::option;
use crate::runtime::OrReport;

const CLASS: &str = "BlipKitFMPatch";
/// The Import dock's choice among the patches of a bank.
const PATCH_OPTION: &str = "patch";

pub const FM_PATCH_FORMAT: Format = Format {
    importer_name: "blipkit.fm_patch",
    visible_name: "BlipKit FM Patch",
    extensions: &fm_patch::EXTENSIONS,
    class: BlipKitFMPatch::class_id,
    options,
    import,
    load: |path| pick(CLASS, read(path), 0).map(Gd::upcast),
    file_of: loading::absolute,
};

#[derive(Debug, thiserror::Error)]
pub enum Unloadable {
    #[error(transparent)]
    Content(#[from] PatchError),
    #[error(transparent)]
    File(#[from] Unreadable),
    #[error("its import is no FM patch")]
    Import,
    #[error("cannot load {0}: {1}")]
    At(GString, Box<Self>),
}

type Bank = Result<Vec<NamedPatch>, Unloadable>;

pub fn parse(bytes: &[u8]) -> Bank {
    Ok(fm_patch::read(bytes)?)
}

/// The patches at `path`, which may be a file that an export has replaced with its import.
/// One without a name gets the file's.
pub fn read(path: &GString) -> Bank {
    let path = loading::absolute(path);
    let bank = if is_only_imported(&path) {
        read_import(&path)
    } else {
        let bytes = loading::read(&path, fm_patch::MAX_SIZE);
        bytes
            .map_err(Unloadable::from)
            .and_then(|bytes| parse(bytes.as_slice()))
    };
    let mut bank = bank.map_err(|error| Unloadable::At(path.clone(), error.into()))?;
    for unnamed in bank.iter_mut().filter(|named| named.name.is_empty()) {
        unnamed.name = path.get_file().get_basename().to_string();
    }
    Ok(bank)
}

pub fn pick(place: &str, bank: Bank, index: i64) -> Option<Gd<BlipKitFMPatch>> {
    let bank = bank.or_report(place)?;
    let index = argument::index("index", index, bank.len()).or_report(place)?;
    Some(resource(&bank[index]))
}

pub fn all(place: &str, bank: Bank) -> Array<Gd<BlipKitFMPatch>> {
    bank.or_report(place)
        .iter()
        .flatten()
        .map(resource)
        .collect()
}

fn resource(named: &NamedPatch) -> Gd<BlipKitFMPatch> {
    BlipKitFMPatch::holding(named.patch, &named.name)
}

fn read_import(path: &GString) -> Bank {
    let imported = try_load::<BlipKitFMPatch>(path).map_err(|_| Unloadable::Import)?;
    let (bank, patch) = (imported.bind().bank.get(), *imported.bind().sound.get());
    if !bank.is_empty() {
        return parse(&bank);
    }
    let name = imported.get_name().to_string();
    Ok(vec![NamedPatch { name, patch }])
}

fn options(path: &GString) -> Array<AnyDictionary> {
    let bank = if path.is_empty() {
        None
    } else {
        read(path).ok()
    };
    // Commas and colons are the syntax of a hint.
    let label = |(index, named): (usize, &NamedPatch)| {
        format!("{index} {}", named.name.replace([',', ':'], " "))
    };
    let labels = Vec::from_iter(bank.iter().flatten().enumerate().map(label));
    Array::from_iter([option(
        PATCH_OPTION,
        0,
        PropertyHint::ENUM,
        &labels.join(","),
    )])
}

fn import(path: &GString, options: &VarDictionary) -> Option<Gd<Resource>> {
    let bank = read(path).or_report(CLASS)?;
    let is_bank = bank.len() > 1;
    let index = options
        .get(PATCH_OPTION)
        .as_ref()
        .and_then(argument::number);
    let patch = pick(
        &format!("{CLASS} {path}"),
        Ok(bank),
        index.unwrap_or(0.0) as i64,
    )?;
    if is_bank {
        let bytes = loading::read(path, fm_patch::MAX_SIZE).or_report(CLASS)?;
        patch.bind()._set_bank(bytes);
    }
    Some(patch.upcast())
}
