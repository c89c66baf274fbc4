//! The check of one module, in a song or in a file of its own.

use super::chunks::{Chunk, chunks};
use super::module_data::DataCheck;
use super::{BadFile, Checked, MAX_LINKS, MAX_MODULES, at_most, controllers};

pub const SIGNATURE: &[u8] = b"SSYN\0\0\0\0";

const MAX_CONTROLLERS: usize = 127;
const MAX_DATA_CHUNKS: i32 = 4096;

const EXISTS: i32 = 1;
const IS_OUTPUT: i32 = 2;

#[derive(Default)]
pub struct ModuleCheck<'a> {
    flags: i32,
    kind: Option<&'a [u8]>,
    name: &'a [u8],
    last_linked: i32,
    controllers: usize,
    data_count: i32,
    data_number: Option<i32>,
    data: DataCheck,
}

pub fn check_file(bytes: &[u8], depth: usize) -> Checked<()> {
    let mut module = ModuleCheck::default();
    for chunk in chunks(bytes) {
        let chunk = chunk?;
        if chunk.id == b"SEND" {
            if module.kind.is_none() || module.flags & EXISTS == 0 {
                return Err(chunk.damaged("ends a module that is empty"));
            }
            return module.finish(chunk, false);
        }
        module.read(chunk, depth)?;
    }
    Err(BadFile::Truncated(
        "it does not end with a whole module".into(),
    ))
}

impl<'a> ModuleCheck<'a> {
    pub fn read(&mut self, chunk: Chunk<'a>, depth: usize) -> Checked<()> {
        match chunk.id {
            b"SFFF" => self.flags = chunk.number()?,
            b"STYP" if self.kind.is_some() => {
                return Err(chunk.damaged("gives a module a second type"));
            }
            b"STYP" => self.kind = Some(chunk.text()?),
            b"SNAM" => self.name = chunk.text().unwrap_or(chunk.payload),
            b"SMIN" => drop(chunk.text()?),
            b"SCOL" => drop(chunk.at_least(3)?),
            b"SFIN" | b"SREL" => drop(chunk.number_in(-0x8000..=0x7FFF)?),
            b"SLNK" | b"SLnK" => {
                at_most(MAX_LINKS, "links at one module", chunk.numbers().len())?;
                for number in chunk.numbers() {
                    chunk.in_range(number, -1..=MAX_MODULES as i32)?;
                }
                if chunk.id == b"SLNK" {
                    self.last_linked = chunk.numbers().fold(self.last_linked, i32::max);
                }
            }
            b"CVAL" => {
                chunk.number_in(controllers::range(
                    self.kind_before(chunk)?,
                    self.controllers,
                ))?;
                self.controllers += 1;
                at_most(
                    MAX_CONTROLLERS,
                    "controllers in one module",
                    self.controllers,
                )?;
            }
            b"CHNK" => {
                self.data_count = chunk.number_in(1..=MAX_DATA_CHUNKS)?;
                self.data_number = None;
            }
            b"CHNM" => self.data_number = Some(chunk.number_in(0..=self.data_count - 1)?),
            b"CHDT" | b"CHFF" | b"CHFR" => {
                let number = self
                    .data_number
                    .ok_or_else(|| chunk.damaged("belongs to nothing"))?;
                if chunk.id == b"CHDT" {
                    self.data
                        .read(self.kind_before(chunk)?, number, chunk, depth)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The first module of a song is its output, and no other is.
    pub fn finish(&self, end: Chunk, is_first: bool) -> Checked<()> {
        let exists = self.flags & EXISTS != 0;
        let is_output = exists && self.flags & IS_OUTPUT != 0;
        if is_output != is_first {
            return Err(end.damaged(
                "ends a module that must be the output if, and only if, it is the first",
            ));
        }
        if exists && !is_output && self.kind.is_none() {
            return Err(end.damaged("ends a module that has no type"));
        }
        Ok(())
    }

    /// Its name, unless the entry is empty.
    pub fn name(&self) -> Option<String> {
        (self.flags & EXISTS != 0).then(|| String::from_utf8_lossy(self.name).into_owned())
    }

    pub fn last_linked(&self) -> i32 {
        self.last_linked
    }

    fn kind_before(&self, chunk: Chunk) -> Checked<&'a [u8]> {
        self.kind
            .ok_or_else(|| chunk.damaged("comes before the module's type"))
    }
}
