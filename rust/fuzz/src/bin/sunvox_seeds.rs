//! Saves a song for each type of SunVox module in the folder that is its argument.

#[path = "../../../sunvox/examples/damage/songs.rs"]
mod songs;

use std::error::Error;
use std::path::PathBuf;

// It has the coverage hooks that the instrumented crates call.
use libfuzzer_sys as _;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("name a folder")?);
    let mut engine = blipkit_fuzz::offline_engine();
    for kind in songs::KINDS.split(',') {
        std::fs::write(folder.join(kind), songs::build(&mut engine, kind)?)?;
    }
    Ok(())
}
