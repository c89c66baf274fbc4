//! How fast modules load, seek and mix, beside libxmp if it is installed.
//!
//! `cargo bench -p blipkit-core --bench tracker [-- FOLDER]` measures the demo's module, or all
//! those in `FOLDER`.

#![allow(unsafe_code)]

use std::error::Error;
use std::ffi::{c_int, c_long, c_void};
use std::hint::black_box;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;
use std::{env, fs};

use blipkit_core::formats::tracker::{Interpolation, ModuleData};
use blipkit_core::music::{MusicData, MusicHandle, MusicProcessor, Overrides, Song};
use blipkit_core::playback::{Pace, SILENCE, Source};
use libloading::Library;

const MIX_RATE: u32 = 44_100;
const BLOCK: usize = 512;
/// About twenty seconds.
const BLOCKS: usize = 1700;
const TURN: usize = 50;
const ROUNDS: usize = 3;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::args_os().skip(1).find(|word| word != "--bench");
    let demo = concat!(env!("CARGO_MANIFEST_DIR"), "/../../demo/songs");
    let entries = fs::read_dir(folder.unwrap_or(demo.into()))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    // SAFETY: loading libxmp runs no code of its own.
    let xmp = unsafe { Library::new("libxmp.so.4") }.ok();

    println!("Mixing is in microseconds per second of sound, then in times as fast as libxmp.");
    println!("Seek is the slowest of 50. A block lasts 11.6 ms.\n");
    println!("module                    load ms  seek ms   linear    cubic   linear    cubic");
    let mut rows = Vec::new();
    for path in paths {
        let bytes = fs::read(&path).unwrap_or_default();
        if let Ok(data) = ModuleData::load(&bytes) {
            let row = measure(&bytes, Arc::new(data), xmp.as_ref());
            print_row(&path.file_name().unwrap_or_default().to_string_lossy(), row);
            rows.push(row);
        }
    }
    if rows.len() > 1 {
        for (name, share) in [("Least", 0.0), ("Median", 0.5), ("Most", 1.0)] {
            let ranked = |column: usize| {
                let mut values: Vec<f64> = rows.iter().map(|row| row[column]).collect();
                values.sort_by(f64::total_cmp);
                values[((values.len() - 1) as f64 * share) as usize]
            };
            print_row(name, std::array::from_fn(ranked));
        }
    }
    Ok(())
}

fn print_row(name: &str, [load, seek, linear, cubic, beside_linear, beside_cubic]: [f64; 6]) {
    println!(
        "{name:24.24} {load:8.2} {seek:8.2} {linear:8.0} {cubic:8.0} {beside_linear:8.1} {beside_cubic:8.1}"
    );
}

fn measure(bytes: &[u8], data: Arc<ModuleData>, xmp: Option<&Library>) -> [f64; 6] {
    let pace = Pace::new(MIX_RATE, 1.0);
    let song = Song::new(data.clone(), Overrides::default());
    let mut processor = MusicProcessor::new(MusicHandle::new(song));
    let load = fastest(|| drop(black_box(ModuleData::load(bytes))));
    let times = (0..50).map(|step| data.timeline().length() * f64::from(step) / 50.0);
    let seeks = times.map(|time| fastest(|| processor.seek(time, pace)));
    let seek = seeks.fold(0.0, f64::max);
    let [linear, cubic] = [Interpolation::Linear, Interpolation::Cubic].map(|kind| {
        data.settings().set_interpolation(kind);
        processor.start(0.0, pace);
        let mut out = [SILENCE; BLOCK];
        let mut mix = || _ = processor.mix(black_box(&mut out), pace);
        let both = xmp.and_then(|xmp| with_libxmp(xmp, bytes, kind, |peer| race([&mut mix, peer])));
        let [ours, theirs] = both.unwrap_or_else(|| [race([&mut mix])[0], f64::NAN]);
        let seconds = (BLOCKS * BLOCK) as f64 / f64::from(MIX_RATE);
        [1e6 * ours / seconds, theirs / ours]
    });
    [
        1e3 * load,
        1e3 * seek,
        linear[0],
        cubic[0],
        linear[1],
        cubic[1],
    ]
}

fn seconds(work: &mut impl FnMut()) -> f64 {
    let began = Instant::now();
    work();
    began.elapsed().as_secs_f64()
}

fn fastest(mut work: impl FnMut()) -> f64 {
    (0..ROUNDS)
        .map(|_| seconds(&mut work))
        .fold(f64::INFINITY, f64::min)
}

/// The seconds that each mixer takes for all blocks. They take turns, so that other programs slow
/// them alike, and each one's slowest hundredth, which was interrupted, is left out.
fn race<const N: usize>(mut mixers: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..BLOCKS / TURN {
        for (mix, times) in mixers.iter_mut().zip(&mut times) {
            times.extend((0..TURN).map(|_| seconds(mix)));
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[..BLOCKS * 99 / 100].iter().sum::<f64>() / 0.99
    })
}

/// Gives `work` a function that mixes the next block with libxmp.
fn with_libxmp<T>(
    xmp: &Library,
    bytes: &[u8],
    kind: Interpolation,
    work: impl FnOnce(&mut dyn FnMut()) -> T,
) -> Option<T> {
    type Context = *mut c_void;
    const INTERPOLATION: c_int = 2;
    // SAFETY: the signatures are those of `xmp.h`, and each buffer has the size that is passed.
    unsafe {
        let create = xmp
            .get::<extern "C" fn() -> Context>(b"xmp_create_context")
            .ok()?;
        let load = xmp
            .get::<extern "C" fn(Context, *const u8, c_long) -> c_int>(
                b"xmp_load_module_from_memory",
            )
            .ok()?;
        let start = xmp
            .get::<extern "C" fn(Context, c_int, c_int) -> c_int>(b"xmp_start_player")
            .ok()?;
        let set = xmp
            .get::<extern "C" fn(Context, c_int, c_int) -> c_int>(b"xmp_set_player")
            .ok()?;
        let play = xmp
            .get::<extern "C" fn(Context, *mut i16, c_int, c_int) -> c_int>(b"xmp_play_buffer")
            .ok()?;
        let free = xmp
            .get::<extern "C" fn(Context)>(b"xmp_free_context")
            .ok()?;
        let (context, mut out) = (create(), [0; 2 * BLOCK]);
        let is_playing = load(context, bytes.as_ptr(), bytes.len() as c_long) == 0
            && start(context, MIX_RATE as c_int, 0) == 0
            // It numbers its nearest, linear and spline readings as we do.
            && set(context, INTERPOLATION, kind as c_int) == 0;
        let size = size_of_val(&out) as c_int;
        let outcome =
            is_playing.then(|| work(&mut || _ = play(context, out.as_mut_ptr(), size, 0)));
        free(context);
        outcome
    }
}
