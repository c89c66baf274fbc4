//! Renders sfxr sounds, and tells how long that takes.
//!
//! `cargo run --release -p blipkit-core --example render_sfxr -- SOUND...`
//!
//! A sound is an `.sfs` file, or a file with jsfxr's JSON, code or link. Each is written beside its
//! file, as a WAV file of floats.

use std::error::Error;
use std::time::Instant;
use std::{env, fs};

use blipkit_core::dsp::wav::{Header, write_floats};
use blipkit_core::formats::sfxr::{RATE, SfxrData};

const ROUNDS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let header = Header {
        channels: 1,
        rate: RATE,
        key: None,
        first_loop: None,
    };
    for path in env::args().skip(1) {
        let data = SfxrData::from_file(&fs::read(&path)?).map_err(|it| format!("{path}: {it}"))?;
        let time = |_| {
            let began = Instant::now();
            std::hint::black_box(data.render(RATE));
            began.elapsed().as_secs_f64()
        };
        let best = (0..ROUNDS).map(time).fold(f64::MAX, f64::min);
        println!(
            "{:.5} of {:.3} s: {path}",
            best / data.length(),
            data.length()
        );
        fs::write(
            format!("{path}.wav"),
            write_floats(&header, data.render(RATE)),
        )?;
    }
    Ok(())
}
