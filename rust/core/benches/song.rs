//! How fast songs load, start and render, and what a playback costs in memory.
//!
//! `cargo bench -p blipkit-core --bench song [-- FOLDER [BLIPLAY]]` measures the demo's songs, or
//! those in `FOLDER`. Given the path of the bliplay program, it times that on each song too.

use std::alloc::{GlobalAlloc, Layout, System};
use std::error::Error;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;
use std::{env, fs};

use blipkit_core::formats::blip;
use blipkit_core::music::{MusicHandle, MusicProcessor, Overrides, Song};
use blipkit_core::playback::{Pace, SILENCE, Transport};
use blipkit_core::realtime::{self, Shared};

const MIX_RATE: u32 = 44_100;
const BLOCK: usize = 512;
const ROUNDS: usize = 15;
const PLAYBACKS: usize = 100;

type Outcome<T> = Result<T, Box<dyn Error>>;

static HELD_BYTES: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[allow(unsafe_code)]
// SAFETY: every call is passed on to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD_BYTES.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD_BYTES.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn main() -> Outcome<()> {
    let mut paths = env::args_os()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .map(PathBuf::from);
    let folder = paths
        .next()
        .unwrap_or_else(|| concat!(env!("CARGO_MANIFEST_DIR"), "/../../demo/songs").into());
    let bliplay = paths.next();

    println!(
        "A block lasts {:.1} ms. Start is a new playback's first block in the last bar.",
        1e3 * BLOCK as f64 / f64::from(MIX_RATE)
    );
    println!("Memory is that of the song, and of each of {PLAYBACKS} playbacks.\n");
    println!(
        "song                    length s  load ms  start ms  song KiB  each KiB  render ms/s  against bliplay"
    );
    let mut ratios = Vec::new();
    for path in songs_in(&folder)? {
        let song = report_costs(&path)?;
        let ratio = report_speed(&song, &path, bliplay.as_deref())?;
        ratios.extend(ratio);
    }
    ratios.sort_by(f64::total_cmp);
    if let Some(least) = ratios.first() {
        println!(
            "\nAgainst bliplay: median {:.1}x, least {least:.1}x",
            ratios[ratios.len() / 2]
        );
    }
    Ok(())
}

fn songs_in(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let mut songs = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path
            .extension()
            .is_some_and(|extension| extension == "blip")
        {
            songs.push(path);
        } else if path.is_dir() {
            songs.extend(songs_in(&path)?);
        }
    }
    songs.sort();
    Ok(songs)
}

fn load(path: &Path) -> Outcome<Shared<Song>> {
    let text = if path.is_dir() {
        path.join("DATA.blip")
    } else {
        path.into()
    };
    let sample =
        |name: &str| fs::read(text.with_file_name(name)).map_err(|error| error.to_string());
    let data = blip::read_bytes(&fs::read(&text)?, sample).song?;
    Ok(Song::new(data, Overrides::default()))
}

fn play(song: &Shared<Song>, from: f64, blocks: usize) -> Transport {
    let transport = Transport::new(MusicProcessor::new(MusicHandle::new(song.clone())));
    let mut out = [SILENCE; BLOCK];
    transport.start(from);
    for _ in 0..blocks {
        transport.mix(black_box(&mut out), Pace::new(MIX_RATE, 1.0));
    }
    transport
}

fn report_costs(path: &Path) -> Outcome<Shared<Song>> {
    let (song, song_kib) = held_kib(|| load(path));
    let song = song?;
    let timeline = song.timeline();
    let last_bar = timeline.time_of_bar(timeline.bar_at(timeline.length()) - 1.0);
    let (loading, starting) = (fastest(|| load(path)), fastest(|| play(&song, last_bar, 1)));
    let (_transports, transports_kib) =
        held_kib(|| Vec::from_iter((0..PLAYBACKS).map(|_| play(&song, last_bar, 1))));
    let (name, each_kib) = (
        path.file_stem().unwrap_or_default().to_string_lossy(),
        transports_kib / PLAYBACKS,
    );
    print!(
        "{name:<22}{:>10.1}{loading:>9.2}{starting:>10.2}{song_kib:>10}{each_kib:>10}",
        song.timeline().length()
    );
    Ok(song)
}

/// Returns how many times as fast as bliplay it renders as many frames.
fn report_speed(song: &Shared<Song>, path: &Path, bliplay: Option<&Path>) -> Outcome<Option<f64>> {
    let theirs = bliplay
        .map(|bliplay| time_bliplay(bliplay, path))
        .transpose()?;
    let frames = theirs.map_or(
        (song.timeline().length() * f64::from(MIX_RATE)) as usize,
        |(frames, _)| frames,
    );
    let ours = fastest(|| play(song, 0.0, frames.div_ceil(BLOCK)));
    let ratio = theirs.map(|(_, theirs)| theirs / ours);
    println!(
        "{:>13.3}{}",
        ours * f64::from(MIX_RATE) / frames as f64,
        ratio.map_or(String::new(), |ratio| format!("{ratio:>16.1}x"))
    );
    Ok(ratio)
}

/// The frames that bliplay renders into a file, and the milliseconds that this takes beyond
/// starting the program and reading the song.
fn time_bliplay(bliplay: &Path, song: &Path) -> Outcome<(usize, f64)> {
    let raw = env::temp_dir().join(format!("bliplay_{}.raw", std::process::id()));
    let run = |options: &[&Path]| {
        Command::new(bliplay)
            .args(options)
            .arg(song)
            .stdout(Stdio::null())
            .status()
    };
    let (mut reading, mut rendering, mut frames) = (f64::INFINITY, f64::INFINITY, 0);
    for _ in 0..ROUNDS {
        reading = reading.min(milliseconds(|| run(&[Path::new("-i")])));
        rendering = rendering.min(milliseconds(|| run(&[Path::new("-o"), &raw])));
        frames = fs::metadata(&raw)?.len() as usize / size_of::<[i16; 2]>();
        fs::remove_file(&raw)?;
    }
    Ok((frames, (rendering - reading).max(0.0)))
}

fn held_kib<T>(make: impl FnOnce() -> T) -> (T, usize) {
    realtime::collect();
    let (before, made) = (HELD_BYTES.load(Relaxed), make());
    realtime::collect();
    (made, (HELD_BYTES.load(Relaxed) - before) >> 10)
}

fn fastest<T>(work: impl Fn() -> T) -> f64 {
    (0..ROUNDS)
        .map(|_| milliseconds(&work))
        .fold(f64::INFINITY, f64::min)
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64() * 1e3
}
