use blipkit_core::dsp::wav::Wav;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::specimen::{chunk, module, number, pattern, song, song_with};
use super::*;
use crate::stream::SongData;

fn problem(bytes: &[u8]) -> String {
    SongFile::check(bytes).unwrap_err().to_string()
}

fn wav(channels: u8, sound: &[u8]) -> Vec<u8> {
    let format = [1, 0, channels, 0, 0x44, 0xAC, 0, 0, 0, 0, 0, 0, 2, 0, 16, 0];
    chunk(
        b"RIFF",
        &[
            &b"WAVE"[..],
            &chunk(b"fmt ", &format),
            &chunk(b"data", sound),
        ]
        .concat(),
    )
}

fn inside_metamodule(inner: &[u8]) -> Vec<u8> {
    let content = [
        number(b"CHNK", 1),
        number(b"CHNM", 0),
        chunk(b"CHDT", inner),
    ];
    song_with(&[], module("MetaModule", &content))
}

#[test]
fn a_file_cut_at_any_byte_is_refused() {
    let whole = song(&[pattern(0, 4, &[])]);
    assert!(SongFile::check(&whole).is_ok());
    assert!((0..whole.len()).all(|size| SongFile::check(&whole[..size]).is_err()));
    for whole in [
        [chunk(b"SSYN", &[]), module("Echo", &[])].concat(),
        wav(1, &[0; 8]),
    ] {
        assert!(ModuleFile::check(&whole).is_ok());
        assert!((0..whole.len()).all(|size| ModuleFile::check(&whole[..size]).is_err()));
    }
}

#[test]
fn an_error_says_what_was_found_and_what_is_needed() {
    assert_eq!(
        problem(b""),
        "the data is empty; it must be a .sunvox, XM, MOD or MIDI file"
    );
    assert_eq!(
        problem(b"\x89PNG"),
        "the data begins with \"\\x89PNG\"; it must be a .sunvox, XM, MOD or MIDI file"
    );
    assert_eq!(
        problem(&song(&[number(b"PCHN", 33)])),
        "the data is damaged: chunk PCHN at byte 8 holds 33, which must be from 1 to 32"
    );
    assert!(
        SampleFile::check(&wav(0, &[0; 8]))
            .unwrap_err()
            .to_string()
            .contains("0 channels")
    );
}

#[test]
fn sizes_and_indices_that_the_library_would_trust_are_checked() {
    let short_pattern = [
        number(b"PCHN", 1),
        number(b"PLIN", 9),
        chunk(b"PICO", &[0; 32]),
        chunk(b"PEND", &[]),
    ];
    assert!(problem(&song(&short_pattern)).contains("lacks part of its data"));
    assert!(problem(&song(&[chunk(b"NAME", b"endless")])).contains("has no end"));
    let sampler = |content: &[Vec<u8>]| problem(&song_with(&[], module("Sampler", content)));
    assert!(sampler(&[chunk(b"CHDT", &[0])]).contains("belongs to nothing"));
    assert!(sampler(&[number(b"CHNK", 4), number(b"CHNM", 4)]).contains("from 0 to 3"));
    assert!(sampler(&[chunk(b"SLNK", &[0; 1024])]).contains("255 links"));
}

#[test]
fn a_controller_outside_its_range_is_refused() {
    let with = |kind, values: &[i32]| {
        let values: Vec<_> = values.iter().map(|&value| number(b"CVAL", value)).collect();
        SongFile::check(&song_with(&[], module(kind, &values))).map(drop)
    };
    assert_eq!(with("Generator", &[256, 8, 0, 0, 0, 16]), Ok(()));
    assert!(with("Generator", &[256, 8, 0, 0, 0, 17]).is_err());
    assert!(with("Generator", &[256, 8, 0, 0, 0, 0]).is_err());
    assert_eq!(with("A newer module", &[-5, 1 << 20]), Ok(()));
}

#[test]
fn a_module_s_data_is_as_long_as_the_library_takes_it_to_be() {
    let with = |kind, blocks: &[(i32, &[u8])]| {
        let mut content = vec![number(b"CHNK", 300)];
        for (place, data) in blocks {
            content.extend([number(b"CHNM", *place), chunk(b"CHDT", data)]);
        }
        SongFile::check(&song_with(&[], module(kind, &content))).is_ok()
    };
    assert!(with("MultiSynth", &[(3, &[0; 256])]) && !with("MultiSynth", &[(3, &[0; 255])]));
    let looped = |loop_frames| {
        [
            4,
            0,
            0,
            0,
            1,
            0,
            0,
            0,
            loop_frames,
            0,
            0,
            0,
            64,
            0,
            0x11,
            128,
        ]
    };
    assert!(with("Sampler", &[(1, &looped(3)), (2, &[0; 8])]));
    assert!(!with("Sampler", &[(1, &looped(3)), (2, &[0; 7])]));
    assert!(!with("Sampler", &[(1, &looped(4)), (2, &[0; 8])]));
    assert!(!with("Sampler", &[(258, &[1; 24])]));
}

#[test]
fn a_wav_reaches_the_library_without_its_tags_and_with_its_loop_inside_the_sound() {
    let plain = wav(1, &[0; 8]);
    let checked = |tail: &[u8]| {
        let file = [b"ID3\x03\0\0\0\0\0\0", &plain[..], tail].concat();
        let sample = SampleFile::check(&file).unwrap();
        (
            sample.0.len(),
            Wav::read(&sample.0).unwrap().header.first_loop,
        )
    };
    assert_eq!(checked(b"TAG of the first version"), (plain.len(), None));
    assert_eq!(checked(&chunk(b"smpl", &[0xff; 36])), (plain.len(), None));
    let numbers = [0, 0, 0, 60, 0, 0, 0, 1, 0, 0, 0, 1, 99, 0, 0].map(u32::to_le_bytes);
    let (_, mended) = checked(&chunk(b"smpl", numbers.as_flattened()));
    assert_eq!(mended.unwrap().frames, 1..3);
}

#[test]
fn songs_inside_songs_are_checked_to_a_limited_depth() {
    assert!(SongFile::check(&inside_metamodule(&song(&[]))).is_ok());
    assert!(problem(&inside_metamodule(b"SV")).contains("begins with \"SV\""));
    let deep = (0..33).fold(song(&[]), |inner, _| inside_metamodule(&inner));
    assert!(problem(&deep).contains("32 levels"));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::with_cases(2000) })]

    #[test]
    fn a_damaged_song_is_refused_or_has_a_length(
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..4),
    ) {
        let mut bytes = song(&[number(b"BPM ", 90), pattern(0, 4, &[(1, 0x31, 3), (3, 0x0F, 2)])]);
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        if let Ok(song) = SongData::new(&bytes) {
            prop_assert!(song.length() > 0.0 && song.length().is_finite());
        }
    }
}
