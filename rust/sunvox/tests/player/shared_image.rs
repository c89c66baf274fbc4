//! Where no copy of the library can be loaded. The original has one set of globals in a process,
//! so this is one test.

use blipkit_sunvox::file::SongFile;
use blipkit_sunvox::flags;

use super::*;

const FRAMES: usize = 20_000;

#[test]
#[ignore = "needs the SunVox library"]
fn engines_that_share_one_image_sound_as_they_do_alone() {
    let library = open("no such folder".into());
    assert!(library.is_shared());
    let songs = [song(58, &[]), song(70, &[[0, 0x1f, 200]])];
    let pace = Pace::new(RATE, 1.0);
    let play = |mut processor: SongProcessor| {
        processor.start(0.0, pace);
        mix(&mut processor, FRAMES)
    };
    let alone = songs.clone().map(|song| play(processor(song, RATE, true)));
    let shared = |song: &Arc<SongData>, rate| {
        SongProcessor::new(&library, song.clone(), Arc::new(true.into()), rate)
    };

    // An engine of 16 bits plays in its own slot 0, between the mixes of two threads.
    let integers = (flags::OFFLINE | flags::NO_DEBUG_OUTPUT).into();
    let engine = |rate| Engine::new(&library, &Settings::new("", rate, 2, integers)?);
    let mut third = engine(RATE.into()).unwrap();
    std::thread::scope(|scope| {
        for (song, alone) in songs.iter().zip(&alone) {
            let processor = shared(song, 48_000).unwrap();
            scope.spawn(move || assert!(play(processor) == *alone));
        }
        third.open_slot(0).unwrap();
        let file = SongFile::check(songs[0].bytes()).unwrap();
        third.slot(0).unwrap().load(&file).unwrap();
        third.slot(0).unwrap().play_from_beginning();
        for expected in alone[0].chunks(500) {
            let bytes = third.render(500, 0, third.ticks(), None).unwrap();
            let words = bytes.as_chunks().0.iter().copied().map(i16::from_ne_bytes);
            let levels = expected.as_flattened().iter();
            assert!(words.eq(levels.map(|level| (level * 32768.0) as i16)));
        }
    });

    let refusal = engine(48_000).err().unwrap().to_string();
    assert!(
        refusal.ends_with("it already runs at 44100 Hz"),
        "{refusal}"
    );
    let rest = Vec::from_iter((1..16).map(|_| shared(&songs[0], RATE).unwrap()));
    let refusal = shared(&songs[0], RATE).err().unwrap().to_string();
    assert!(
        refusal.ends_with("all its 16 slots are in use"),
        "{refusal}"
    );
    drop((rest, third));
    assert_eq!(engine(48_000).unwrap().sample_rate(), 48_000);
}
