//! What a MIDI file costs to load, to seek in and to play.
//!
//! It plays the demo's tune on chip voices, and on Debian's TimGM6mb if that font is installed,
//! beside the program `fluidsynth` if there is one. `BLIPKIT_MIDI` names another song, and
//! `BLIPKIT_SOUNDFONT` another font.

#[allow(dead_code)]
#[path = "../tests/midi/song.rs"]
mod song;

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::Instant;

use blipkit_core::formats::midi::{MidiData, Sound, SoundFont};
use blipkit_core::music::{MusicData, MusicHandle, MusicProcessor, Overrides, Song};
use blipkit_core::playback::{Pace, SILENCE, Source};
use blipkit_core::synth::{Asset, InstructionSet};
use song::Track;

const RATE: u32 = 44_100;
const BLOCK: usize = 512;
const USUAL_FONT: &str = "/usr/share/sounds/sf2/TimGM6mb.sf2";
const TUNE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../demo/songs/paper_boats.mid"
);

/// The seconds of the quickest of a few runs.
fn quickest(mut work: impl FnMut()) -> f64 {
    let run = |_| {
        let began = Instant::now();
        work();
        began.elapsed().as_secs_f64()
    };
    (0..3).map(run).fold(f64::INFINITY, f64::min)
}

/// The seconds that the whole song takes, and those of its slowest seek.
fn play(data: &Arc<MidiData>, sound: Sound) -> (f64, f64) {
    data.set_sound(sound);
    let length = data.timeline().length();
    let mut processor = MusicProcessor::new(MusicHandle::new(Song::new(
        data.clone(),
        Overrides::default(),
    )));
    let (pace, mut block) = (Pace::new(RATE, 1.0), [SILENCE; BLOCK]);
    let whole = quickest(|| {
        processor.start(0.0, pace);
        for _ in 0..(length * f64::from(RATE)) as usize / BLOCK {
            processor.mix(black_box(&mut block), pace);
        }
    });
    let seek = |step| {
        quickest(|| {
            processor.start(length * f64::from(step) / 100.0, pace);
            processor.mix(&mut block[..1], pace);
        })
    };
    (whole, (0..100).map(seek).fold(0.0, f64::max))
}

fn fluidsynth(song: &Path, font: &Path, effects: bool) -> Option<f64> {
    let effects = if effects { "1" } else { "0" };
    let mut command = Command::new("fluidsynth");
    command.args([
        "-niq", "-r", "44100", "-R", effects, "-C", effects, "-T", "raw", "-F", "-",
    ]);
    command
        .args([font, song])
        .stdin(Stdio::null())
        .stdout(Stdio::null());
    let mut has_run = true;
    let seconds = quickest(|| has_run &= command.status().is_ok_and(|status| status.success()));
    has_run.then_some(seconds)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::var_os("BLIPKIT_MIDI").map_or(TUNE.into(), PathBuf::from);
    let data = Arc::new(MidiData::read(&std::fs::read(&path)?)?);
    let row = |name: &str, sound: Sound, peer: Option<f64>| {
        let (whole, seek) = play(&data, sound);
        let share = 100.0 * seek * f64::from(RATE) / BLOCK as f64;
        let ratio = peer.map_or(String::new(), |peer| format!("{:.1}", peer / whole));
        println!(
            "| {name} | {:.2} | {share:.1} % | {ratio} |",
            1e3 * whole / data.timeline().length()
        );
    };
    println!(
        "| MIDI | ms per second | Slowest seek, of a block | Times FluidSynth's speed |\n|---|--:|--:|--:|"
    );
    row("Chip voices", Sound::default(), None);
    let usual = Some(PathBuf::from(USUAL_FONT)).filter(|font| font.exists());
    if let Some(font) = std::env::var_os("BLIPKIT_SOUNDFONT")
        .map(PathBuf::from)
        .or(usual)
    {
        let soundfont = Some(Asset::fixed(SoundFont::read(&std::fs::read(&font)?)?));
        let wet = Sound {
            soundfont,
            ..Sound::default()
        };
        row(
            "SoundFont with effects",
            wet.clone(),
            fluidsynth(&path, &font, true),
        );
        let peer = fluidsynth(&path, &font, false);
        for (name, instructions) in InstructionSet::available() {
            let dry = Sound {
                effects_enabled: false,
                instructions,
                ..wet.clone()
            };
            row(&format!("SoundFont, {name}"), dry, peer);
        }
    }

    let [few, many] = [50_000, 500_000].map(|notes: u32| {
        let note = |track: Track, index| track.note(4 * index, 50, (30 + index % 60) as u8);
        let file = (0..notes).fold(Track::default(), note).file();
        quickest(|| assert!(MidiData::read(&file).is_ok()))
    });
    println!(
        "\n1,000,000 MIDI events load in {:.0} ms, which is {:.1} times as long as 100,000.\n",
        1e3 * many,
        many / few
    );
    Ok(())
}
