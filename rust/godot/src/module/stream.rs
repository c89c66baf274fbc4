//! The module as an audio stream: reading its bytes, and building the chosen subsong.

use std::sync::Arc;

use blipkit_core::formats::tracker::{
    self, MixSettings, ModuleData, ModuleError, ModuleFile, Place, Selection,
};
use godot::prelude::*;
use godot::register::info::PropertyHint;

use super::AudioStreamBlipKitModule;
use crate::music::{Build, Problem, SongStream};
use crate::resource::argument::{self, BadArgument};
use crate::resource::import_options::option;
use crate::runtime::OrReport;

/// The most rows that a user may give a beat or a bar.
pub const MAX_ROWS: i64 = 1024;

#[derive(Default)]
pub struct Content {
    pub bytes: PackedByteArray,
    /// What the bytes hold, or `None` in a new resource.
    file: Option<Result<Arc<ModuleFile>, ModuleError>>,
    pub selection: Selection,
}

impl SongStream for AudioStreamBlipKitModule {
    const STREAM_NAME: &str = "BlipKit Module";
    const MAX_FILE_SIZE: usize = tracker::MAX_FILE_SIZE;

    fn build(&self) -> Build {
        let (file, selection) = {
            let content = self.content.lock();
            (content.file.clone(), content.selection)
        };
        let settings = self.settings.clone();
        match file.map(|file| ModuleData::new(file?, selection, settings)) {
            None => Build::default(),
            Some(Err(error)) => Build::failed(Problem::error(error)),
            Some(Ok(data)) => Build {
                problems: data
                    .file()
                    .warnings()
                    .iter()
                    .map(Problem::warning)
                    .collect(),
                data: Arc::new(data),
            },
        }
    }

    fn take_file(&self, bytes: &[u8], _path: Option<&GString>) {
        self.take_bytes(bytes.into(), true);
    }

    fn import_options(_path: &GString) -> Vec<AnyDictionary> {
        let range = |name, hint: &str| option(name, 0, PropertyHint::RANGE, hint);
        let usual = MixSettings::default();
        let interpolation = super::Interpolation::from(usual.interpolation()).0;
        let rows = format!("0,{MAX_ROWS},1");
        vec![
            range("subsong", &format!("0,{},1", tracker::MAX_SUBSONGS - 1)),
            option(
                "interpolation",
                interpolation,
                PropertyHint::ENUM,
                "None,Linear,Cubic",
            ),
            option(
                "stereo_width",
                usual.stereo_width(),
                PropertyHint::RANGE,
                "0,2,0.01",
            ),
            range("rows_per_beat", &rows),
            range("rows_per_bar", &rows),
        ]
    }
}

impl AudioStreamBlipKitModule {
    /// An empty file is an error, but empty data is a resource that holds nothing yet.
    pub(super) fn take_bytes(&self, bytes: PackedByteArray, is_file: bool) {
        let file = is_file.then(|| ModuleFile::load(bytes.as_slice()));
        let mut content = self.content.lock();
        (content.bytes, content.file) = (bytes, file);
    }

    pub(super) fn file(&self) -> Option<Arc<ModuleFile>> {
        self.content.lock().file.clone()?.ok()
    }

    /// A fact about the file, or an empty one if there is no file that plays.
    pub(super) fn describe<T: Default>(&self, fact: impl FnOnce(&ModuleFile) -> T) -> T {
        self.file().map(|file| fact(&file)).unwrap_or_default()
    }

    /// Sets one field of the selection, unless its value was refused.
    pub(super) fn select<T: PartialEq + Copy>(
        &self,
        member: &str,
        value: Result<T, BadArgument>,
        field: impl FnOnce(&mut Selection) -> &mut T,
    ) {
        if let Some(value) = value.or_report(&Self::place(member)) {
            let before = std::mem::replace(field(&mut self.content.lock().selection), value);
            if before != value {
                self.rebuild(member);
            }
        }
    }

    pub(super) fn place_at(&self, member: &str, time: f64) -> Option<Place> {
        let time = argument::not_nan("time", time).or_report(&Self::place(member))?;
        let subsong = self.content.lock().selection.subsong;
        self.file()?.place_at(subsong, time)
    }
}
