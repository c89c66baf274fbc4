//! Saves a module of each format in the folder that is its argument.

#[path = "../../../core/tests/tracker/writer/mod.rs"]
mod writer;

use std::error::Error;
use std::path::PathBuf;

use blipkit_core::formats::tracker::Format;
// It has the coverage hooks that the instrumented crates call.
use libfuzzer_sys as _;
use writer::{Draft, Envelope, FORMATS, Instrument, Sample};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("name a folder")?);
    let ramp = Sample::looped((0..64).map(|step| step * 500));
    let packed = Sample {
        compression: 2,
        sustain: Some([8, 16]),
        vibrato: [9; 3],
        ..ramp.clone()
    };
    let envelope = Envelope {
        points: vec![(0, 32), (3, 10), (9, 0)],
        sustain: Some(1),
        repeat: Some([0, 2]),
    };
    let instrument = Instrument {
        envelopes: std::array::from_fn(|_| envelope.clone()),
        fade_out: 1,
        actions: [1, 1, 1],
    };
    for format in FORMATS {
        let pattern = match format {
            Format::Mod | Format::Xm => "C-5 01 A01 | G-4 02 E60; E-5 308 | 482; ED2 | E61; D00",
            Format::S3m | Format::It => "C-5 01 Z40 | G-4 02 SB0; E-5 G08 | H82; Q42 | SB1; C00",
        };
        let draft = Draft {
            instruments: vec![instrument.clone(); 2],
            ..Draft::new(format, pattern, vec![ramp.clone(), packed.clone()])
        };
        std::fs::write(folder.join(format.name()), draft.write())?;
    }
    Ok(())
}
