//! Lengths, loops, subsongs, beats, markers, notes and names.

use std::sync::Arc;

use blipkit_core::formats::tracker::Format::{self, It, Mod, S3m, Xm};
use blipkit_core::formats::tracker::{ModuleData, ModuleError, ModuleFile, Place, Selection};
use blipkit_core::music::MusicData;

use crate::writer::{Draft, FORMATS};
use crate::{Rig, assert_near, draft, load};

const ROW: f64 = 0.12;

fn song(format: Format, orders: &[u8], patterns: &[&str]) -> Draft {
    Draft {
        orders: orders.into(),
        patterns: patterns.iter().map(|&text| text.into()).collect(),
        ..draft(format, "")
    }
}

fn selected(draft: &Draft, selection: Selection) -> Result<ModuleData, ModuleError> {
    ModuleData::new(ModuleFile::load(&draft.write())?, selection, Arc::default())
}

#[test]
fn effects_decide_the_length_and_the_loop() {
    // The length and the loop's start, in rows at speed 6 and tempo 125.
    #[rustfmt::skip]
    let cases: &[(&[Format], &[&str], [f64; 2])] = &[
        (&[Mod, S3m], &["C-5 01"], [64.0, 0.0]),
        (&[Xm, It], &[";;", ";"], [5.0, 0.0]),
        (&[Mod, Xm], &["; D00", ";; B01"], [5.0, 2.0]),
        (&[S3m, It], &["; C00", ";; B01"], [5.0, 2.0]),
        (&[Mod], &["D10", "C-5 01"], [55.0, 0.0]),
        (&[S3m], &["C10", "C-5 01"], [55.0, 0.0]),
        (&[It], &["C10", ";;;;;;;;;;;;;;;;;"], [3.0, 0.0]),
        (&[Mod, Xm], &["F03;; F0C | B00"], [3.0, 0.0]),
        (&[S3m, It], &["A03;; A0C | B00"], [3.0, 0.0]),
        (&[Xm], &["FFA; B00"], [1.0, 0.0]),
        (&[Mod], &["F32 | B00"], [(1.0 + 5.0 * 2.5) / 6.0, 0.0]),
        (&[S3m, It], &["TFA; B00"], [1.0, 0.0]),
        (&[It], &["A02 | T1F; | T00"], [(1.0 + 2.0 * 125.0 / 140.0 + 125.0 / 155.0) / 6.0, 0.0]),
        (&[Mod, Xm], &["; E60; E62; B00"], [8.0, 0.0]),
        (&[S3m, It], &["; SB0; SB2; B00"], [8.0, 0.0]),
        (&[Xm], &["E60 | E60; E61; | E62; B00"], [16.0, 0.0]),
        (&[Mod, Xm], &["EE2; B00"], [4.0, 0.0]),
        (&[S3m, It], &["SE2 | SE5; B00"], [4.0, 0.0]),
        (&[It], &["S63 | S63; B00"], [3.0, 0.0]),
    ];
    for &(formats, patterns, expected) in cases {
        for &format in formats {
            let orders: Vec<u8> = (0..patterns.len() as u8).collect();
            let data = load(&song(format, &orders, patterns));
            let found = [data.timeline().length(), data.timeline().loop_start()];
            assert_near(
                &found.map(|time| time / ROW),
                &expected,
                1e-6,
                (format, patterns),
            );
            assert!(data.timeline().loops());
        }
    }
}

#[test]
fn a_song_returns_to_its_restart_order() {
    let draft = Draft {
        restart: 1,
        ..song(Xm, &[0, 1, 1], &["C-5 01", "G-5 01"])
    };
    let heard = Rig::new(&load(&draft), 0.0).ticks(36);
    let notes: Vec<f64> = heard
        .iter()
        .step_by(6)
        .map(|tick| tick.hertz / heard[0].hertz)
        .collect();
    assert_near(
        &notes,
        &[1.0, 1.498, 1.498, 1.498, 1.498, 1.498],
        0.002,
        "pitches",
    );
}

#[test]
fn notes_and_memories_carry_over_the_loop() {
    let data = load(&song(Xm, &[0], &["A00; C-5 01 A02"]));
    let heard = Rig::new(&data, 0.0).ticks(18);
    assert_near(
        &[heard[17].level() / heard[6].level()],
        &[44.0 / 64.0],
        0.01,
        "level",
    );
    let sought = Rig::new(&data, 17.0 * 0.02).ticks(1);
    assert_near(
        &[sought[0].level()],
        &[heard[17].level()],
        0.002,
        "after a seek",
    );
}

#[test]
fn orders_that_are_never_reached_are_subsongs() {
    let draft = song(
        It,
        &[0, 254, 0, 255, 1, 1, 1, 255, 2],
        &["C-5 01", "D-5 01", "E-5 01; B08"],
    );
    let subsong = |subsong| {
        selected(
            &draft,
            Selection {
                subsong,
                ..Selection::default()
            },
        )
    };
    for (index, rows, key) in [(0, 2.0, 60.0), (1, 3.0, 62.0), (2, 2.0, 64.0)] {
        let data = subsong(index).unwrap();
        assert_near(&[data.timeline().length()], &[rows * ROW], 1e-9, index);
        assert_eq!(data.timeline().notes()[0].key, key);
    }
    assert_eq!(
        subsong(3).unwrap_err(),
        ModuleError::NoSuchSubsong {
            wanted: 3,
            count: 3
        }
    );
}

#[test]
fn beats_follow_the_rows_through_swing_and_breaks() {
    // A bar that swings, a pattern that breaks off within its second beat, and a faster one.
    let swing = ["F08", "F04"].repeat(8).join(";");
    let data = load(&song(
        Xm,
        &[0, 1, 2],
        &[&swing, "F06;;;;; D00;;", "F03;;;;;;;"],
    ));
    let timeline = data.timeline();
    let beats = [1.0, 4.0, 5.0, 6.0, 7.0].map(|beat| timeline.time_of_beat(beat) / ROW);
    assert_near(&beats, &[4.0, 16.0, 20.0, 22.0, 24.0], 1e-6, "beats");
    let bars = [1.0, 2.0].map(|bar| timeline.time_of_bar(bar) / ROW);
    assert_near(&bars, &[16.0, 22.0], 1e-6, "bars");
    let tempos = [0.5, 21.0, 23.0].map(|row| timeline.bpm_at(row * ROW));
    assert_eq!(tempos, [125.0, 125.0, 250.0]);
    let markers: Vec<_> = timeline
        .markers()
        .iter()
        .map(|m| (&*m.name, (m.time / ROW).round()))
        .collect();
    assert_eq!(
        markers,
        [("order 0", 0.0), ("order 1", 16.0), ("order 2", 22.0)]
    );
    assert_eq!(
        data.file().place_at(0, 19.5 * ROW),
        Some(Place { order: 1, row: 3 })
    );
}

#[test]
fn the_rows_of_a_beat_come_from_the_file_or_the_user() {
    let mut bytes = draft(It, &";".repeat(47)).write();
    bytes[30..32].copy_from_slice(&[6, 18]);
    let grid = |rows_per_beat, rows_per_bar| {
        let selection = Selection {
            subsong: 0,
            rows_per_beat,
            rows_per_bar,
        };
        let data =
            ModuleData::new(ModuleFile::load(&bytes).unwrap(), selection, Arc::default()).unwrap();
        [
            data.timeline().bpm_at(0.0),
            data.timeline().bar_beats_at(0.0),
        ]
    };
    assert_near(&grid(0, 0), &[125.0 * 4.0 / 6.0, 3.0], 1e-6, "the file's");
    assert_near(&grid(8, 16), &[62.5, 2.0], 1e-6, "the user's");
}

#[test]
fn notes_have_their_channels_keys_volumes_and_lengths() {
    let data = load(&draft(
        Xm,
        "C-5 01 | A-4 01 v16; E-5 310; === | C-5 ED3; | v00;",
    ));
    let notes = data.timeline().notes().iter();
    let found: Vec<_> = notes
        .map(|n| {
            (
                n.part,
                n.key,
                n.velocity,
                [n.time, n.duration].map(|t| (t / 0.02).round()),
            )
        })
        .collect();
    let expected = [
        (0, 60.0, 1.0, [0.0, 6.0]),
        (1, 57.0, 0.25, [0.0, 15.0]),
        (0, 64.0, 1.0, [6.0, 6.0]),
        (1, 60.0, 0.25, [15.0, 3.0]),
    ];
    assert_eq!(found, expected);
    assert_eq!(data.timeline().part_names(), ["channel_1", "channel_2"]);
}

#[test]
fn names_and_messages_are_read() {
    for format in FORMATS {
        let mut draft = Draft {
            title: "Grüße  ",
            message: "one\rtwo\r\n",
            ..draft(format, "C-5 01")
        };
        draft.samples[0].name = "sine";
        let data = load(&draft);
        let file = data.file();
        assert_eq!(
            (file.format(), file.title(), file.instrument_names()[0]),
            (format, "Grüße", "sine")
        );
        assert_eq!(
            file.message(),
            if matches!(format, Xm | It) {
                "one\ntwo"
            } else {
                ""
            }
        );
    }
    let titled = |format, byte| {
        let mut bytes = draft(format, "").write();
        bytes[0] = byte;
        ModuleFile::load(&bytes).unwrap().title().to_owned()
    };
    assert_eq!([titled(Mod, 0xe4), titled(S3m, 0x84)], ["ä", "ä"]);
}

#[test]
fn a_mod_may_have_many_channels_or_fifteen_samples() {
    for channels in [2, 6, 8, 12, 32] {
        let data = load(&Draft {
            channels,
            ..draft(Mod, &format!("{} C-5 01", "|".repeat(channels - 1)))
        });
        assert_eq!(data.timeline().notes()[0].part as usize, channels - 1);
    }
    let draft = draft(Mod, "C-5 01; G-5 01");
    let bytes = draft.write();
    let old = Arc::new(
        ModuleData::load(&[&bytes[..470], &bytes[950..1080], &bytes[1084..]].concat()).unwrap(),
    );
    assert_eq!(old.file().sample_names().len(), 15);
    assert!(Rig::new(&old, 0.0).frames(9000) == Rig::new(&load(&draft), 0.0).frames(9000));
}
