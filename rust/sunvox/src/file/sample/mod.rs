//! The check of a sound for a Sampler or a Vorbis player.
//!
//! WAV and FLAC files are decoded here, and the library gets a plain WAV file of the same sound.

mod flac;
mod mp3;

use std::borrow::Cow;

use blipkit_core::dsp::riff::{self, ByteOrder, List};
use blipkit_core::dsp::wav::{Wav, WavError, without_id3};

use super::{BadFile, Checked, MAX_SIZE, at_most, little, part};

/// The most samples that a file may decode to, in all its channels.
const MAX_SAMPLES: usize = MAX_SIZE / size_of::<f32>();

const XI_SIGNATURE: &[u8] = b"Extended Instrument: ";
const OGG_SIGNATURE: &[u8] = b"OggS";

/// A checked WAV, AIFF, FLAC, MP3, Ogg Vorbis or XI file: it is whole, and its sizes agree.
#[derive(Clone, Debug)]
pub struct SampleFile<'a>(pub(super) Cow<'a, [u8]>);

impl<'a> SampleFile<'a> {
    /// Checks a sample.
    pub fn check(bytes: &'a [u8]) -> Result<Self, BadFile> {
        at_most(MAX_SIZE, "bytes", bytes.len())?;
        let sound = without_id3(bytes);
        let unchanged = |()| Cow::Borrowed(sound);
        let file = match riff::open(sound) {
            Some(file) if file.kind == *b"WAVE" => plain_wav(sound)?.into(),
            Some(file) if sound.starts_with(b"FORM") && matches!(&file.kind, b"AIFF" | b"AIFC") => {
                check_aiff(&file).map(unchanged)?
            }
            _ if sound.starts_with(OGG_SIGNATURE) => check_ogg(sound).map(unchanged)?,
            _ if sound.starts_with(XI_SIGNATURE) => check_xi(sound).map(unchanged)?,
            _ if sound.starts_with(flac::SIGNATURE) => flac::to_wav(sound)?.into(),
            _ => mp3::whole_frames(sound).map(Cow::from).ok_or_else(|| {
                BadFile::not("a WAV, AIFF, FLAC, MP3, Ogg Vorbis or XI file", bytes)
            })?,
        };
        Ok(Self(file))
    }

    pub(crate) fn as_vorbis(&self) -> Checked<&Self> {
        let is_ogg = self.0.starts_with(OGG_SIGNATURE);
        is_ogg
            .then_some(self)
            .ok_or_else(|| BadFile::not("an Ogg Vorbis file", &self.0))
    }

    pub(crate) fn raw(&self) -> (*const u8, u32) {
        super::raw(&self.0)
    }
}

fn check_layout(channels: usize, bits: usize, rate: usize, sound_size: usize) -> Checked<usize> {
    if !matches!(
        (channels, bits, rate),
        (1 | 2, 8 | 16 | 24 | 32 | 64, 1..=1_000_000)
    ) {
        return Err(BadFile::Damaged(format!(
            "it has {channels} channels of {bits} bits at {rate} Hz, \
             and must have 1 or 2 of 8, 16, 24, 32 or 64 at up to 1 MHz"
        )));
    }
    match sound_size / (channels * bits / 8) {
        0 => Err(BadFile::Truncated("it holds no sound".into())),
        frames => Ok(frames),
    }
}

fn plain_wav(bytes: &[u8]) -> Checked<Vec<u8>> {
    let mut wav = Wav::read(bytes).map_err(|error| match error {
        WavError::Truncated { found, stated } => {
            BadFile::Truncated(format!("its sound has {found} of {stated} bytes"))
        }
        error => BadFile::Damaged(error.to_string()),
    })?;
    let (channels, frames) = (wav.header.channels, wav.frames());
    at_most(MAX_SAMPLES, "samples", wav.sample_count())?;
    check_layout(channels, 8, wav.header.rate as usize, wav.sample_count())?;
    // A loop's end is its last frame, but many programs write the one after that.
    let last = frames as u32 - 1;
    (wav.header.first_loop).take_if(|it| it.frames.start > it.frames.end.min(last));
    if let Some(first_loop) = &mut wav.header.first_loop {
        first_loop.frames.end = first_loop.frames.end.min(last);
    }
    Ok(wav.to_plain_file())
}

fn check_aiff(file: &List) -> Checked<()> {
    let big = |bytes| ByteOrder::Big.number(bytes) as usize;
    let only = |id: &riff::Id| {
        let mut found = file.chunks.clone().filter(|chunk| chunk.id == *id);
        let name = id.escape_ascii();
        match (found.next(), found.next()) {
            (Some(chunk), None) if chunk.is_whole() => Ok(chunk.data),
            (_, Some(_)) => Err(BadFile::Damaged(format!("chunk {name} comes twice"))),
            _ => Err(BadFile::Truncated(format!("it has no whole chunk {name}"))),
        }
    };
    let (format, sound) = (only(b"COMM")?, only(b"SSND")?);
    // The library would lose its place at a chunk that lacks the byte which makes it even.
    if file.chunks.clone().any(|chunk| chunk.offset % 2 == 1) {
        return Err(BadFile::Damaged("a chunk begins at an odd byte".into()));
    }
    let format = part(format, 0, 18, "the format")?;
    // The rate is an 80-bit float, whose top 32 bits of mantissa suffice.
    let shift = 16_414_usize
        .checked_sub(big(&format[8..10]))
        .filter(|&shift| shift < 32);
    let rate = shift.map_or(0, |shift| big(&format[10..14]) >> shift);
    let frames = check_layout(
        big(&format[..2]),
        big(&format[6..8]),
        rate,
        sound.len().saturating_sub(8),
    )?;
    if !(1..=frames).contains(&big(&format[2..6])) {
        return Err(BadFile::Truncated(
            "it holds less sound than it says".into(),
        ));
    }
    Ok(())
}

fn check_xi(bytes: &[u8]) -> Checked<()> {
    const HEADER: usize = 298;
    const SAMPLE_HEADER: usize = 40;
    let header = part(bytes, 0, HEADER, "the header")?;
    let count = little(&header[296..]);
    at_most(128, "samples", count)?;
    // Each of the two envelopes has room for 12 points, which its sustain and loop refer to.
    if header[258..266].iter().any(|&point| point > 12) {
        return Err(BadFile::Damaged(
            "an envelope has more than 12 points".into(),
        ));
    }
    let mut offset = HEADER + count * SAMPLE_HEADER;
    for sample in
        part(bytes, HEADER, count * SAMPLE_HEADER, "the list of samples")?.chunks(SAMPLE_HEADER)
    {
        let size = part(bytes, offset, little(&sample[..4]), "a sample")?.len();
        let loops = sample[14] & 3 != 0;
        if loops && little(&sample[4..8]).saturating_add(little(&sample[8..12])) > size {
            return Err(BadFile::Damaged(
                "a loop runs past the end of its sample".into(),
            ));
        }
        offset += size;
    }
    Ok(())
}

fn check_ogg(bytes: &[u8]) -> Checked<()> {
    const HEADER: usize = 27;
    const LAST_PAGE: u8 = 4;
    let mut offset = 0;
    loop {
        let header = part(bytes, offset, HEADER, "a page")?;
        if !header.starts_with(OGG_SIGNATURE) {
            return Err(BadFile::Damaged(format!("no page begins at byte {offset}")));
        }
        let sizes = part(bytes, offset + HEADER, header[26].into(), "a page")?;
        let start = offset + HEADER + sizes.len();
        let body = part(
            bytes,
            start,
            sizes.iter().map(|&size| usize::from(size)).sum(),
            "a page",
        )?;
        if offset == 0 && !(body.starts_with(b"\x01vorbis") && matches!(body.get(11), Some(1 | 2)))
        {
            return Err(BadFile::not("Vorbis with 1 or 2 channels", body));
        }
        if header[5] & LAST_PAGE != 0 {
            return Ok(());
        }
        offset = start + body.len();
    }
}
