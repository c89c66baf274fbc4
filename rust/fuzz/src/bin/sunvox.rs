//! Checks a SunVox song or module, then plays it on the real library.

#![no_main]

use std::sync::Arc;

use blipkit_core::music::Note;
use blipkit_fuzz::{MIX_RATE, SUNVOX};
use blipkit_sunvox::file::{ModuleFile, SongFile};
use blipkit_sunvox::stream::{SongData, SongProcessor};
use blipkit_sunvox::{Event, Position, Result};

fn play_song(song: SongData) -> Result<()> {
    assert!(SongFile::check(song.bytes()).is_ok());
    let is_in_song = |note: &Note| note.duration >= 0.0 && note.time < song.length();
    assert!(song.timeline().notes().iter().all(is_in_song));
    let length = song.length();
    let mut player = SongProcessor::new(&SUNVOX, Arc::new(song), Arc::new(true.into()), MIX_RATE)?;
    blipkit_fuzz::play(&mut player, length);
    Ok(())
}

fn play_module(file: &ModuleFile) -> Result<()> {
    let mut engine = blipkit_fuzz::offline_engine();
    engine.open_slot(0)?;
    {
        let slot = engine.slot(0)?;
        let module = slot.load_module(file, Position::default())?;
        module.connect(&slot.module(0)?)?;
        slot.set_event_time(Some(0));
        slot.send(0, Event::new([58, 0, module.number().into(), 0, 0, 0])?)?;
    }
    engine.render(1024, 0, engine.ticks(), None)?;
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // That type of module works on the machine's own pins.
    if bytes.windows(4).any(|window| window == b"GPIO") {
        return;
    }
    // The library may still refuse what the check accepts: only a crash or a hang is a finding.
    let foreign = SongFile::foreign(bytes).ok().flatten();
    let converted = foreign.and_then(|song| SUNVOX.convert(&song).ok());
    if let Ok(song) = SongData::new(converted.as_deref().unwrap_or(bytes)) {
        play_song(song).ok();
    }
    if let Ok(module) = ModuleFile::check(bytes) {
        play_module(&module).ok();
    }
});
