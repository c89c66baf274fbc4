//! Reads numbers and text. What lies past the file's end reads as zeros, and is noted.

use std::cell::Cell;

use crate::formats::tracker::error::ModuleError;

/// The upper half of the character set of DOS.
const CODE_PAGE_437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";

pub struct File<'a> {
    pub bytes: &'a [u8],
    ended_early: Cell<bool>,
    /// How many more points samples may decode to.
    points_left: Cell<usize>,
}

impl<'a> File<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            ended_early: Cell::new(false),
            // A compressed point takes at least a bit.
            points_left: Cell::new(bytes.len() * 8),
        }
    }

    pub fn ended_early(&self) -> bool {
        self.ended_early.get()
    }

    pub fn has(&self, at: usize, mark: &[u8]) -> bool {
        self.rest(at).starts_with(mark)
    }

    pub fn rest(&self, at: usize) -> &'a [u8] {
        self.bytes.get(at..).unwrap_or_default()
    }

    /// As much of the span as the file has.
    pub fn span(&self, at: usize, length: usize) -> Fields<'a> {
        let rest = self.rest(at);
        if rest.len() < length {
            self.ended_early.set(true);
        }
        Fields(&rest[..length.min(rest.len())])
    }

    /// A span without which nothing can play.
    pub fn whole(
        &self,
        what: &'static str,
        at: usize,
        length: usize,
    ) -> Result<Fields<'a>, ModuleError> {
        let span = self.rest(at).get(..length);
        span.map(Fields).ok_or(ModuleError::EndsTooSoon(what))
    }

    /// Counts decoded points, so that samples that share their data cannot fill the memory.
    pub fn spend(&self, points: usize) -> Result<(), ModuleError> {
        let left = self.points_left.get().checked_sub(points);
        self.points_left
            .set(left.ok_or(ModuleError::OverlappingSamples)?);
        Ok(())
    }
}

/// A header, whose fields lie at fixed offsets. Numbers are little-endian unless named otherwise.
#[derive(Clone, Copy)]
pub struct Fields<'a>(pub &'a [u8]);

impl<'a> Fields<'a> {
    pub fn bytes(self, at: usize, length: usize) -> &'a [u8] {
        let rest = self.0.get(at..).unwrap_or_default();
        &rest[..length.min(rest.len())]
    }

    pub fn u8(self, at: usize) -> u8 {
        self.0.get(at).copied().unwrap_or(0)
    }

    pub fn u16(self, at: usize) -> u16 {
        u16::from_le_bytes([self.u8(at), self.u8(at + 1)])
    }

    pub fn u16_big_endian(self, at: usize) -> u16 {
        self.u16(at).swap_bytes()
    }

    pub fn u32(self, at: usize) -> u32 {
        u32::from(self.u16(at)) | u32::from(self.u16(at + 2)) << 16
    }

    /// A 32-bit size or offset. It is capped far past any file, so that sums of a few fit a `usize`.
    pub fn size(self, at: usize) -> usize {
        self.u32(at).min(1 << 28) as usize
    }

    /// A name in the character set of DOS.
    pub fn text(self, at: usize, length: usize) -> String {
        line(self.bytes(at, length), dos_character)
    }

    /// A name in the character set of the Amiga.
    pub fn amiga_text(self, at: usize, length: usize) -> String {
        line(self.bytes(at, length), char::from)
    }

    /// Several lines, which may end in any of the three ways.
    pub fn message(self) -> String {
        let bytes = self.0.split(|&byte| byte == 0).next().unwrap_or_default();
        let text = decode(bytes, dos_character).replace("\r\n", "\n");
        text.replace('\r', "\n").trim_end().to_owned()
    }
}

fn line(bytes: &[u8], character: fn(u8) -> char) -> String {
    let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    let text = decode(bytes, character).replace(char::is_control, " ");
    text.trim_end().to_owned()
}

/// Newer trackers write UTF-8, which text in an old character set hardly ever is by chance.
fn decode(bytes: &[u8], character: fn(u8) -> char) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(character).collect(),
    }
}

fn dos_character(byte: u8) -> char {
    match byte.checked_sub(128) {
        Some(index) => CODE_PAGE_437.chars().nth(index.into()).unwrap_or(' '),
        None => byte.into(),
    }
}
