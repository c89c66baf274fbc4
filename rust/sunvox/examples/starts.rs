//! Times the first block after a restart and after a seek, as a container does them while mixing.
//!
//! `cargo run --release -p blipkit-sunvox --example starts -- LIBRARY SONG.sunvox...`

use std::error::Error;
use std::sync::Arc;
use std::time::Instant;
use std::{env, fs};

use blipkit_core::playback::{Pace, SILENCE, Transport};
use blipkit_sunvox::Library;
use blipkit_sunvox::stream::{SongData, SongProcessor};

const RATE: u32 = 44_100;
const BLOCK: usize = 512;
const ROUNDS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, library, songs @ ..] = &Vec::from_iter(env::args())[..] else {
        return Err("give the library's path and songs".into());
    };
    let library = Arc::new(Library::open(library.as_ref(), &[env::temp_dir()])?);
    println!("In blocks of {BLOCK} frames:\n    load   block restart    seek  song");
    for path in songs {
        let song = Arc::new(SongData::new(&fs::read(path)?)?);
        let began = Instant::now();
        let processor = SongProcessor::new(&library, song.clone(), Arc::new(true.into()), RATE)?;
        let in_blocks = |began: Instant| began.elapsed().as_secs_f64() * RATE as f64 / BLOCK as f64;
        let (load, transport) = (in_blocks(began), Transport::new(processor));
        let mix = || {
            let began = Instant::now();
            transport.mix(&mut [SILENCE; BLOCK], Pace::new(RATE, 1.0));
            in_blocks(began)
        };
        // Each figure keeps its best round, since a busy machine interrupts some.
        let mut best = [f64::MAX; 3];
        for _ in 0..ROUNDS {
            transport.start(song.length() * 0.4567);
            let seek = mix();
            let block = (0..20).fold(0.0, |_, _| mix());
            transport.start(0.0);
            let round = [block, mix(), seek];
            best = std::array::from_fn(|index| best[index].min(round[index]));
        }
        let [block, restart, seek] = best;
        println!("{load:8.3}{block:8.3}{restart:8.3}{seek:8.3}  {path}");
    }
    Ok(())
}
