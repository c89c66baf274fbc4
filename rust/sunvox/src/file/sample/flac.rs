//! FLAC files. The library trusts a file's header to describe its frames, so it gets a WAV instead.

use blipkit_core::dsp::wav::{Header, write_floats, write_words};
use claxon::{FlacReader, FlacReaderOptions};

use super::{BadFile, Checked, MAX_SAMPLES, at_most, check_layout};

pub const SIGNATURE: &[u8] = b"fLaC";

pub fn to_wav(bytes: &[u8]) -> Checked<Vec<u8>> {
    let options = FlacReaderOptions {
        metadata_only: false,
        read_vorbis_comment: false,
    };
    let mut reader = FlacReader::new_ext(bytes, options).map_err(bad_file)?;
    let info = reader.streaminfo();
    let channels = info.channels as usize;
    // A file that was written to a pipe does not know its length.
    let stated = (info.samples).map(|frames| (frames as usize).saturating_mul(channels));
    at_most(MAX_SAMPLES, "samples", stated.unwrap_or(0))?;
    let samples = reader.samples().take(stated.unwrap_or(MAX_SAMPLES + 1));
    let samples: Vec<i32> = samples.collect::<Result<_, _>>().map_err(bad_file)?;
    at_most(MAX_SAMPLES, "samples", samples.len())?;
    if stated.is_some_and(|stated| samples.len() < stated) {
        let problem = "it holds less sound than it says";
        return Err(BadFile::Truncated(problem.into()));
    }
    check_layout(channels, 8, info.sample_rate as usize, samples.len())?;

    let header = Header {
        channels,
        rate: info.sample_rate,
        key: None,
        first_loop: None,
    };
    let full = (samples.into_iter()).map(|sample| sample << (32 - info.bits_per_sample));
    Ok(match info.bits_per_sample {
        ..=16 => write_words(&header, full.map(|sample| (sample >> 16) as i16)),
        _ => write_floats(
            &header,
            full.map(|sample| sample as f32 / -(i32::MIN as f32)),
        ),
    })
}

fn bad_file(error: claxon::Error) -> BadFile {
    match error {
        claxon::Error::IoError(_) => BadFile::Truncated("a FLAC block runs past the end".into()),
        error => BadFile::Damaged(error.to_string()),
    }
}
