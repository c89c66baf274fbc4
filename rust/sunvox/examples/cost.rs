//! Times a song through a player against bare calls of the library, with no Godot around either.
//!
//! `cargo run --release -p blipkit-sunvox --example cost -- LIBRARY SONG.sunvox`

#![allow(unsafe_code)]

use std::error::Error;
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{env, fs, ptr};

use blipkit_core::playback::{Frame, Pace, SILENCE, Transport};
use blipkit_sunvox::Library;
use blipkit_sunvox::stream::{SongData, SongProcessor};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const RATE: u32 = 44_100;
const BLOCK: usize = 512;
const ROUNDS: usize = 101;

fn main() -> Result<()> {
    let [_, path, song] = &Vec::from_iter(env::args())[..] else {
        return Err("give the library's path and a song".into());
    };
    let song = Arc::new(SongData::new(&fs::read(song)?)?);
    let library = Arc::new(Library::open(path.as_ref(), &[env::temp_dir()])?);
    let transport = Transport::new(SongProcessor::new(
        &library,
        song.clone(),
        Arc::new(true.into()),
        RATE,
    )?);
    let blocks = (song.length() * f64::from(RATE)) as usize / BLOCK;
    // Each block keeps its best time, since a busy machine interrupts every whole round.
    let mut best = [(); 3].map(|()| vec![Duration::MAX; blocks]);
    let mut time = |way: usize, render: &dyn Fn(&mut [Frame; BLOCK])| {
        let mut out = [SILENCE; BLOCK];
        for best in &mut best[way] {
            let began = Instant::now();
            render(&mut out);
            *best = began.elapsed().min(*best);
        }
    };

    // SAFETY: the library is SunVox, the song is checked, and the calls come in their documented order.
    unsafe {
        let bare = libloading::Library::new(path)?;
        let init = bare.get::<extern "system" fn(*const u8, u32, i32, u32) -> i32>(b"sv_init")?;
        let open = bare.get::<extern "system" fn(i32) -> i32>(b"sv_open_slot")?;
        let load =
            bare.get::<extern "system" fn(i32, *const u8, u32) -> i32>(b"sv_load_from_memory")?;
        let play = bare.get::<extern "system" fn(i32) -> i32>(b"sv_play_from_beginning")?;
        let render =
            bare.get::<extern "system" fn(*mut Frame, i32, i32, u32) -> i32>(b"sv_audio_callback")?;
        init(ptr::null(), RATE, 2, 27);
        open(0);
        for _ in 0..ROUNDS {
            load(0, song.bytes().as_ptr(), song.bytes().len() as u32);
            play(0);
            time(0, &|out| _ = render(out.as_mut_ptr(), BLOCK as i32, 0, 0));
            for (way, speed) in [(1, 1.0), (2, 0.99)] {
                transport.start(0.0);
                time(way, &|out| _ = transport.mix(out, Pace::new(RATE, speed)));
            }
        }
    }
    let [bare, plain, resampled] = best.map(|times| times.iter().sum::<Duration>().as_secs_f64());
    println!("library    {:6.0} times real time", song.length() / bare);
    println!("player     {:6.2} times the library's cost", plain / bare);
    println!(
        "resampled  {:6.2} times the library's cost",
        resampled / bare
    );
    Ok(())
}
