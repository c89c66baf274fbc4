//! The song as an audio stream: loading it, and building it anew after an edit.

use blipkit_core::formats::blip;
use godot::prelude::*;

use super::content::Content;
use super::editing::BadEdit;
use super::files::{self, NoSample};
use super::properties::AudioStreamBlipKitSong;
use crate::music::stream::SongClass;
use crate::music::{Build, Problem, SongStream};
use crate::runtime::OrReport;

impl SongStream for AudioStreamBlipKitSong {
    const STREAM_NAME: &str = "BlipKit Song";
    const MAX_FILE_SIZE: usize = blip::MAX_SIZE;

    fn build(&self) -> Build {
        self.content.lock().build()
    }

    fn take_file(&self, bytes: &[u8], path: Option<&GString>) {
        let folder = path.map(GString::get_base_dir);
        let load =
            |name: &str| files::read_sample(folder.as_ref().ok_or(NoSample::NoFolder)?, name);
        let build = self.content.lock().take_blip(bytes, load);
        self.state().replace(build);
    }

    fn file_of(path: &GString) -> GString {
        files::text_path(path)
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
