//! Renders a `.blip` or MML song without Godot: `cargo run --example render_song SONG [OUT.wav]`.
//!
//! It prints the song's warnings, length, loop and tempo.

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use blipkit_core::formats::{blip, mml};
use blipkit_core::music::{Overrides, Recording, Song};
use blipkit_core::text;

const MIX_RATE: u32 = 44_100;

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut paths = std::env::args_os().skip(1).map(PathBuf::from);
    let mut path = paths.next().ok_or("usage: render_song SONG [OUT.wav]")?;
    if path.is_dir() {
        path.push("DATA.blip");
    }
    let load =
        |name: &str| std::fs::read(path.with_file_name(name)).map_err(|error| error.to_string());
    let text = text::decode(&std::fs::read(&path)?)?;
    let reading = match path.extension().and_then(|extension| extension.to_str()) {
        Some("mml") => mml::read(&text, mml::Dialect::Plain),
        Some("sionmml") => mml::read(&text, mml::Dialect::Sion),
        _ => blip::read(&text, load),
    };
    for warning in &reading.warnings {
        eprintln!("{}:{warning}", path.display());
    }
    let data = reading
        .song
        .map_err(|error| format!("{}:{error}", path.display()))?;
    let song = Song::new(data, Overrides::default());
    let timeline = song.timeline();
    let ending = if timeline.loops() {
        format!("loops from {:.3} s", timeline.loop_start())
    } else {
        "ends".into()
    };
    println!(
        "{:.3} s, {ending}, {:.2} bpm, {} beats",
        timeline.length(),
        timeline.bpm_at(0.0),
        timeline.beat_count()
    );

    if let Some(out) = paths.next() {
        let spec = hound::WavSpec {
            channels: 2,
            sample_rate: MIX_RATE,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut writer = hound::WavWriter::create(out, spec)?;
        for &level in Recording::of(&song, MIX_RATE)?.frames.as_flattened() {
            writer.write_sample(level)?;
        }
        writer.finalize()?;
    }
    Ok(())
}
