//! The check of a sound for a Sampler or a Vorbis player.

use super::{BadFile, Checked, MAX_SIZE, at_most};

const XI_SIGNATURE: &[u8] = b"Extended Instrument: ";
const OGG_SIGNATURE: &[u8] = b"OggS";

/// A checked WAV, AIFF, XI or Ogg Vorbis file: it is whole, and its sizes agree.
#[derive(Clone, Copy, Debug)]
pub struct SampleFile<'a>(&'a [u8]);

impl<'a> SampleFile<'a> {
    /// Checks a sample.
    pub fn check(bytes: &'a [u8]) -> Result<Self, BadFile> {
        at_most(MAX_SIZE, "bytes", bytes.len())?;
        match (bytes.get(..4), bytes.get(8..12)) {
            (Some(b"RIFF"), Some(b"WAVE")) => check_wav(bytes),
            (Some(b"FORM"), Some(b"AIFF" | b"AIFC")) => check_aiff(bytes),
            (Some(OGG_SIGNATURE), _) => check_ogg(bytes),
            _ if bytes.starts_with(XI_SIGNATURE) => check_xi(bytes),
            _ => Err(BadFile::not("a WAV, AIFF, XI or Ogg Vorbis file", bytes)),
        }?;
        Ok(Self(bytes))
    }

    pub(crate) fn as_vorbis(&self) -> Checked<&Self> {
        let is_ogg = self.0.starts_with(OGG_SIGNATURE);
        is_ogg
            .then_some(self)
            .ok_or_else(|| BadFile::not("an Ogg Vorbis file", self.0))
    }

    pub(crate) fn raw(&self) -> (*const u8, u32) {
        super::raw(self.0)
    }
}

fn part<'a>(bytes: &'a [u8], start: usize, size: usize, what: &str) -> Checked<&'a [u8]> {
    let part = bytes.get(start..).and_then(|rest| rest.get(..size));
    part.ok_or_else(|| BadFile::Truncated(format!("{what} runs past the end")))
}

fn little(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .rfold(0, |number, &byte| number << 8 | usize::from(byte))
}

fn big(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .fold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// The payloads of the format chunk and the sound chunk, which WAV and AIFF lay out alike.
fn format_and_sound<'a>(
    bytes: &'a [u8],
    ids: [&[u8]; 2],
    number: fn(&[u8]) -> usize,
) -> Checked<[&'a [u8]; 2]> {
    let mut found = [None; 2];
    let mut offset = 12;
    while offset + 8 <= bytes.len() {
        let (id, size) = bytes[offset..offset + 8].split_at(4);
        let payload = part(
            bytes,
            offset + 8,
            number(size),
            &format!("chunk {}", id.escape_ascii()),
        )?;
        // The library reads as many loops as this says, however long that takes.
        if id == b"smpl" && little(part(payload, 28, 4, "the count of loops")?) > payload.len() / 24
        {
            return Err(BadFile::Damaged(
                "chunk smpl has fewer loops than it says".into(),
            ));
        }
        if let Some(index) = ids.iter().position(|&wanted| wanted == id)
            && found[index].replace(payload).is_some()
        {
            return Err(BadFile::Damaged(format!(
                "chunk {} comes twice",
                id.escape_ascii()
            )));
        }
        offset += 8 + payload.len().next_multiple_of(2);
    }
    match found {
        [Some(format), Some(sound)] => Ok([format, sound]),
        _ => Err(BadFile::Truncated(
            "its format or its sound is missing".into(),
        )),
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

fn check_wav(bytes: &[u8]) -> Checked<()> {
    let [format, sound] = format_and_sound(bytes, [b"fmt ", b"data"], little)?;
    let format = part(format, 0, 16, "the format")?;
    let (channels, rate, bits) = (&format[2..4], &format[4..8], &format[14..16]);
    check_layout(little(channels), little(bits), little(rate), sound.len()).map(drop)
}

fn check_aiff(bytes: &[u8]) -> Checked<()> {
    let [format, sound] = format_and_sound(bytes, [b"COMM", b"SSND"], big)?;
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
