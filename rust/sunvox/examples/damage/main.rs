//! Damages the payloads of songs, and plays each one that passes the checks in a process of its own.
//!
//! `cargo run --release -p blipkit-sunvox --example damage -- LIBRARY TRIES [SONG_OR_SAMPLE]...`
//!
//! Without a song it builds one for each type of module. It lists what crashed or hung the library.

mod songs;

use std::error::Error;
use std::ops::Range;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use blipkit_sunvox::file::{ModuleFile, SongFile};
use blipkit_sunvox::{Engine, Event, Library, Position, Settings};
use songs::{KINDS, build};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TIME_LIMIT: Duration = Duration::from_secs(10);

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [library, action, songs @ ..] = &arguments[..] else {
        return Err("give the library's path, a number of tries, and any songs".into());
    };
    let mut engine = Engine::new(
        &Library::open(library.as_ref(), &[env::temp_dir()])?,
        &Settings::offline(44_100)?,
    )?;
    if action == "play" {
        return play(&mut engine, &fs::read(&songs[0])?);
    }
    let songs: Vec<(&str, Vec<u8>)> = match songs {
        [] => KINDS
            .split(',')
            .map(|kind| Ok((kind, build(&mut engine, kind)?)))
            .collect::<Result<_>>()?,
        paths => paths
            .iter()
            .map(|path| Ok((&**path, fs::read(path)?)))
            .collect::<Result<_>>()?,
    };
    survey(library, action.parse()?, &songs)
}

fn survey(library: &str, tries: usize, songs: &[(&str, Vec<u8>)]) -> Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    let mut seed = 6_u64;
    let mut random = |below: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % below
    };
    let (mut refused, mut fatal) = (0, 0);
    for (name, song) in songs.iter().cycle().take(tries) {
        let payloads = payloads(song);
        let payload = &payloads[random(payloads.len())];
        let place = payload.start + random(payload.len());
        let mut damaged = song.clone();
        damaged[place] = [0, 1, 0x7F, 0x80, 0xFF, random(256) as u8][random(6)];
        if SongFile::check(&damaged).is_err() && ModuleFile::check(&damaged).is_err() {
            refused += 1;
            continue;
        }
        fs::write(file.path(), &damaged)?;
        if let Some(ending) = bad_ending(library, file.path())? {
            fatal += 1;
            let id = song[payload.start.saturating_sub(8)..][..4].escape_ascii();
            let (offset, byte) = (place - payload.start, damaged[place]);
            println!(
                "{name}: {id} at {}, byte {offset} of {} = {byte}: {ending}",
                payload.start,
                payload.len()
            );
        }
    }
    println!("Of {tries} damaged songs the file check refused {refused}, and {fatal} were fatal");
    Ok(())
}

fn payloads(song: &[u8]) -> Vec<Range<usize>> {
    if !song.starts_with(b"SVOX") {
        // The shorter stretches give the headers their share of the damage.
        let sizes = [100, 1000, 10_000, usize::MAX];
        return sizes.map(|size| 0..song.len().min(size)).into();
    }
    let after = |chunk: &Range<usize>| {
        let size = u32::from_le_bytes(*song.get(chunk.end + 4..)?.first_chunk()?) as usize;
        Some(chunk.end + 8..chunk.end + 8 + size)
    };
    std::iter::successors(Some(0..0), after)
        .filter(|payload| !payload.is_empty())
        .collect()
}

fn bad_ending(library: &str, song: &Path) -> Result<Option<String>> {
    let mut command = Command::new(env::current_exe()?);
    command
        .args([library, "play"])
        .arg(song)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let (mut child, began) = (command.spawn()?, Instant::now());
    while began.elapsed() < TIME_LIMIT {
        if let Some(status) = child.try_wait()? {
            // An exit code means that the song was played, or refused.
            return Ok(status
                .code()
                .is_none_or(|code| !(0..=1).contains(&code))
                .then(|| status.to_string()));
        }
        thread::sleep(Duration::from_millis(1));
    }
    child.kill()?;
    child.wait()?;
    Ok(Some("hung".into()))
}

fn play(engine: &mut Engine, song: &[u8]) -> Result<()> {
    engine.open_slot(0)?;
    if let Ok(song) = SongFile::check(song) {
        engine.slot(0)?.load(&song)?;
        engine.slot(0)?.play_from_beginning();
    } else {
        let slot = engine.slot(0)?;
        let module = slot.load_module(&ModuleFile::check(song)?, Position::default())?;
        module.connect(&slot.module(0)?)?;
        slot.set_event_time(Some(0));
        slot.send(0, Event::new([61, 0, module.number().into(), 0, 0, 0])?)?;
    }
    engine.render(30_000, 0, engine.ticks(), None)?;
    Ok(())
}
