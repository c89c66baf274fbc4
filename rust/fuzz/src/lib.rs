//! What the fuzz targets do with a file that was accepted. `rust/fuzz/run` starts them.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use blipkit_core::music::{MusicData, MusicHandle, MusicProcessor, Overrides, Song};
use blipkit_core::playback::{Pace, SILENCE, Source};
use blipkit_sunvox::{Engine, Library, Settings};

/// The rate of every mix.
pub const MIX_RATE: u32 = 44_100;

/// The real SunVox library, from the path in `SUNVOX_LIBRARY`.
pub static SUNVOX: LazyLock<Arc<Library>> = LazyLock::new(|| {
    let path = std::env::var_os("SUNVOX_LIBRARY").expect("SUNVOX_LIBRARY must be set");
    Arc::new(Library::open(Path::new(&path), &[std::env::temp_dir()]).unwrap())
});

/// An engine that has no sound card and no thread.
pub fn offline_engine() -> Engine {
    Engine::new(&SUNVOX, &Settings::offline(MIX_RATE).unwrap()).unwrap()
}

/// Plays a source from its start, its middle and around its end. Every number must be finite.
pub fn play(source: &mut impl Source, length: f64) {
    assert!(length.is_finite() && length >= 0.0, "length {length}");
    let mut frames = [SILENCE; 512];
    let near_end = (length - 0.005).max(0.0);
    for (from, speed) in [(0.0, 8.0), (length / 2.0, 1.0), (near_end, 1.0)] {
        let pace = Pace::new(MIX_RATE, speed);
        source.start(from, pace);
        let count = source.mix(&mut frames, pace);
        let levels = frames[..count].as_flattened();
        assert!(levels.iter().all(|level| level.is_finite()), "from {from}");
        assert!(source.position().is_finite(), "from {from}");
    }
}

/// Plays a song, looping or not as it says.
pub fn play_song(data: Arc<impl MusicData>) {
    let song = Song::new(data, Overrides::default());
    let length = song.timeline().length();
    play(&mut MusicProcessor::new(MusicHandle::new(song)), length);
}

/// Plays a song that was read from a text, unless it was refused.
pub fn play_reading(reading: blipkit_core::sequencer::Reading) {
    std::hint::black_box(reading.song.map(play_song).err());
    blipkit_core::realtime::collect();
}
