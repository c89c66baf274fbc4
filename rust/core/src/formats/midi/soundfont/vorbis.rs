//! The compressed samples of SF3.

use std::error::Error;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lewton::audio::{PreviousWindowRight, read_audio_packet};
use lewton::header;

/// The most values in the codebooks of a stream.
const MOST_CODEBOOK_VALUES: u64 = 1 << 22;

/// The position in frames at the end of each page of an Ogg stream.
fn positions(mut stream: &[u8]) -> impl Iterator<Item = i64> {
    std::iter::from_fn(move || {
        let (header, rest) = stream.split_first_chunk::<27>()?;
        let (sizes, rest) = rest.split_at_checked(header[26].into())?;
        let size: usize = sizes.iter().copied().map(usize::from).sum();
        stream = rest.get(size..)?;
        let position = i64::from_le_bytes(*header[6..].first_chunk()?);
        header.starts_with(b"OggS").then_some(position)
    })
}

/// How many frames a stream says that it has.
pub fn stated_frames(stream: &[u8]) -> usize {
    let last = positions(stream).max();
    usize::try_from(last.unwrap_or(0).max(0)).unwrap_or(usize::MAX)
}

/// Appends the first channel of a stream, up to its stated length.
pub fn decode(stream: &[u8], frames: &mut Vec<i16>) -> Result<(), String> {
    // The decoder trusts parts of the header that a damaged stream can get wrong.
    let outcome = catch_unwind(AssertUnwindSafe(|| decode_packets(stream, frames)));
    outcome
        .map_err(|_| "it is damaged")?
        .map_err(|error| error.to_string())
}

fn decode_packets(stream: &[u8], frames: &mut Vec<i16>) -> Result<(), Box<dyn Error>> {
    let mut packets = ogg::PacketReader::new(Cursor::new(stream));
    let format = header::read_header_ident(&packets.read_packet_expected()?.data)?;
    if format.audio_channels > 2 {
        return Err("it has more than two channels".into());
    }
    let _comments = packets.read_packet_expected()?;
    let setup = packets.read_packet_expected()?.data;
    check_codebooks(&setup).ok_or("its codebooks are damaged")?;
    let block_sizes = (format.blocksize_0, format.blocksize_1);
    let setup = header::read_header_setup(&setup, format.audio_channels, block_sizes)?;

    let (end, mut window) = (
        frames.len() + stated_frames(stream),
        PreviousWindowRight::new(),
    );
    while frames.len() < end {
        let Some(packet) = packets.read_packet()? else {
            break;
        };
        let channels = read_audio_packet(&format, &setup, &packet.data, &mut window)?;
        frames.extend(channels[0].iter().take(end - frames.len()));
    }
    Ok(())
}

/// The decoder allocates whatever a header asks for, and a failed allocation ends the program.
/// So this walks the sizes of the codebooks first.
fn check_codebooks(setup: &[u8]) -> Option<()> {
    let mut bits = Bits(setup.get(7..)?, 0);
    let mut total = 0;
    for _ in 0..=bits.take(8)? {
        let (_sync, dimensions, entries) = (bits.take(24)?, bits.take(16)?, bits.take(24)?);
        total += entries * dimensions.max(1);
        if total > MOST_CODEBOOK_VALUES || dimensions == 0 {
            return None;
        }
        if bits.take(1)? == 1 {
            let (_length, mut done) = (bits.take(5)?, 0);
            while done < entries {
                done += bits.take((entries - done).ilog2() + 1)?;
            }
        } else {
            let is_sparse = bits.take(1)? == 1;
            for _ in 0..entries {
                if !is_sparse || bits.take(1)? == 1 {
                    bits.take(5)?;
                }
            }
        }
        let fits = |root: &u64| {
            root.checked_pow(dimensions as u32)
                .is_some_and(|power| power <= entries)
        };
        let values = match bits.take(4)? {
            0 => continue,
            1 => (1..).take_while(fits).count() as u64,
            _ => entries * dimensions,
        };
        let (_range, width, _is_sequence) = (bits.take(64)?, bits.take(4)? + 1, bits.take(1)?);
        bits.1 += (values * width) as usize;
    }
    Some(())
}

/// Bytes, and how many of their bits have been read, the lowest first.
struct Bits<'a>(&'a [u8], usize);

impl Bits<'_> {
    fn take(&mut self, count: u32) -> Option<u64> {
        (0..count).try_fold(0, |number, place| {
            let bit = self.0.get(self.1 / 8)? >> (self.1 % 8) & 1;
            self.1 += 1;
            Some(number | u64::from(bit) << place)
        })
    }
}
