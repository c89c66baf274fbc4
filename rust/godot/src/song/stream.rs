//! The song as an audio stream: loading it, and building it anew after an edit.

use blipkit_core::text;
use godot::prelude::*;
use godot::register::info::PropertyHint;

use super::content::Content;
use super::editing::BadEdit;
use super::files::{self, NoSample};
use super::notation::Notation;
use super::properties::AudioStreamBlipKitSong;
use crate::music::stream::SongClass;
use crate::music::{Build, Problem, SongStream};
use crate::resource::import_options::option;
use crate::runtime::OrReport;

impl SongStream for AudioStreamBlipKitSong {
    const STREAM_NAME: &str = "BlipKit Song";
    const MAX_FILE_SIZE: usize = text::MAX_SIZE;

    fn build(&self) -> Build {
        self.content.lock().build()
    }

    fn take_file(&self, bytes: &[u8], path: Option<&GString>) {
        let folder = path.map(GString::get_base_dir);
        let load =
            |name: &str| files::read_sample(folder.as_ref().ok_or(NoSample::NoFolder)?, name);
        let mut content = self.content.lock();
        content.notation = path.and_then(Notation::of_file).unwrap_or_default();
        let build = content.take_text(bytes, load);
        // Even an empty file is a song of text, and is stored as one.
        if bytes.is_empty() && path.is_some() {
            content.source.push('\n');
        }
        drop(content);
        self.state().replace(build);
    }

    fn file_of(path: &GString) -> GString {
        files::text_path(path)
    }

    fn import_options(path: &GString) -> Vec<AnyDictionary> {
        let dialects = "Plain MML:1,SiON:2,Mabinogi:3";
        let implied = Notation::of_file(path).filter(|&notation| notation != Notation::Blip);
        Vec::from_iter(
            implied.map(|implied| option("notation", implied as i64, PropertyHint::ENUM, dialects)),
        )
    }

    /// The editor does not try a failed import again when the file is corrected, and scenes that
    /// use it would break meanwhile.
    fn is_worth_importing(&self) -> bool {
        self.built().error().is_none() || !self.content.lock().source.is_empty()
    }

    fn lack(&self) -> Option<Problem> {
        let content = self.content.lock();
        let lacks_half =
            content.source.is_empty() && content.bytecode.is_some() == content.parts.is_empty();
        lacks_half.then(|| {
            Problem::error("a song of byte code needs both bytecode and a part; see add_part()")
        })
    }
}

impl AudioStreamBlipKitSong {
    /// Changes the text or its sample files, unless `change` refuses.
    pub(super) fn edit_text(
        &self,
        member: &str,
        change: impl FnOnce(&mut Content) -> Result<(), BadEdit>,
    ) {
        if self.change(member, change).is_some() {
            self.rebuild(member);
        }
    }

    /// Changes what a song of byte code is made of, unless `change` refuses.
    pub(super) fn edit(
        &self,
        member: &str,
        change: impl FnOnce(&mut Content) -> Result<(), BadEdit>,
    ) {
        match self.change(member, change) {
            Some(Kind::Bytecode) => self.rebuild(member),
            Some(Kind::Text) => self.announce_change(),
            None => {}
        }
    }

    /// As [`Self::edit`], for one of many small changes. The song is built when it is next used.
    pub(super) fn edit_lazily(
        &self,
        member: &str,
        change: impl FnOnce(&mut Content) -> Result<(), BadEdit>,
    ) -> bool {
        let Some(kind) = self.change(member, change) else {
            return false;
        };
        if kind == Kind::Bytecode {
            self.state().outdate();
        }
        self.announce_change();
        true
    }

    fn change(
        &self,
        member: &str,
        change: impl FnOnce(&mut Content) -> Result<(), BadEdit>,
    ) -> Option<Kind> {
        let mut content = self.content.lock();
        let kind = change(&mut content).map(|()| match content.source.is_empty() {
            true => Kind::Bytecode,
            false => Kind::Text,
        });
        drop(content);
        kind.or_report(&Self::place(member))
    }
}

/// What a song is made of.
#[derive(PartialEq)]
enum Kind {
    Text,
    Bytecode,
}
