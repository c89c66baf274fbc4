//! Files that are cut short, damaged, foreign, or at the limits.

use std::sync::Arc;

use blipkit_core::formats::tracker::Format::{It, Mod, S3m, Xm};
use blipkit_core::formats::tracker::{
    MAX_CHANNELS, MAX_FILE_SIZE, ModuleData, ModuleError, ModuleWarning,
};
use blipkit_core::music::MusicData;
use proptest::prelude::*;

use crate::mixing::busy;
use crate::writer::{Draft, FORMATS, Instrument, Sample, put};
use crate::{Rig, TICK, draft, load};

fn error(bytes: &[u8]) -> ModuleError {
    ModuleData::load(bytes).expect_err("it should be refused")
}

fn warnings(bytes: &[u8]) -> Vec<ModuleWarning> {
    ModuleData::load(bytes).unwrap().file().warnings().into()
}

#[test]
fn a_file_that_ends_early_plays_what_it_has() {
    for format in FORMATS {
        let bytes = busy(format).write();
        let cut = Arc::new(ModuleData::load(&bytes[..bytes.len() - 1000]).unwrap());
        assert_eq!(
            cut.file().warnings(),
            [ModuleWarning::EndsEarly],
            "{format:?}"
        );
        let whole = load(&busy(format));
        assert_eq!(cut.timeline().length(), whole.timeline().length());
        assert!(Rig::new(&cut, 0.0).frames(TICK) == Rig::new(&whole, 0.0).frames(TICK));
    }
    assert_eq!(
        error(&busy(It).write()[..100]),
        ModuleError::EndsTooSoon("header")
    );
}

#[test]
fn foreign_files_are_refused() {
    let text = "Nothing but words, and more words.\n".repeat(200);
    let wav = [b"RIFF\x24\x20\0\0WAVEfmt ".as_slice(), &[0; 8000]].concat();
    let noise: Vec<u8> = (0..9000_u32)
        .map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8)
        .collect();
    for bytes in [&[][..], &[0; 5000], text.as_bytes(), &wav, &noise] {
        assert_eq!(error(bytes), ModuleError::Foreign);
    }
}

#[test]
fn a_mod_may_be_titled_like_another_format() {
    let data = load(&Draft {
        title: "IMPMelody",
        ..draft(Mod, "C-5 01")
    });
    assert_eq!(data.file().format(), Mod);
}

#[test]
fn a_damaged_header_is_named() {
    let mut bytes = draft(Mod, "").write();
    bytes[950] = 200;
    let expected = "the file is damaged: its song length is 200, and must be from 1 to 128";
    assert_eq!(error(&bytes).to_string(), expected);
    assert_eq!(
        error(
            &Draft {
                orders: vec![255],
                ..draft(It, "")
            }
            .write()
        ),
        ModuleError::NoOrders
    );
}

#[test]
fn an_endless_pattern_loop_is_refused() {
    for format in [Mod, Xm] {
        let bytes = draft(format, "E60; E61; E61").write();
        assert_eq!(error(&bytes), ModuleError::EndlessLoop { order: 0, row: 2 });
    }
}

#[test]
fn adlib_instruments_and_plug_ins_warn() {
    let mut bytes = draft(S3m, "C-5 01").write();
    let header = 16 * usize::from(bytes[97]);
    bytes[header] = 2;
    assert_eq!(warnings(&bytes), [ModuleWarning::AdLib(1)]);
    let data = Arc::new(ModuleData::load(&bytes).unwrap());
    assert_eq!(Rig::new(&data, 0.0).ticks(1)[0].level(), 0.0);

    let bytes = [draft(Xm, "C-5 01").write(), b"FX00\x01\0\0\0\0".into()].concat();
    assert_eq!(warnings(&bytes), [ModuleWarning::Plugins]);
    let mut bytes = Draft {
        instruments: vec![Instrument::default()],
        ..draft(It, "C-5 01")
    }
    .write();
    let header = usize::from(bytes[193]);
    put(&mut bytes, header + 64, &[0; 240]);
    bytes[header + 60] = 1;
    assert_eq!(warnings(&bytes), [ModuleWarning::PluginInstrument(1)]);
}

#[test]
fn the_limits_hold_at_their_edges() {
    let too_many = |what, most: usize| ModuleError::TooMany {
        what,
        found: most + 1,
        most,
    };
    let wide = |channels| Draft {
        channels,
        ..draft(Xm, "")
    };
    load(&wide(MAX_CHANNELS));
    assert_eq!(
        error(&wide(MAX_CHANNELS + 1).write()),
        too_many("channels", MAX_CHANNELS)
    );
    load(&draft(Xm, &";".repeat(1023)));
    assert_eq!(
        error(&draft(Xm, &";".repeat(1024)).write()),
        too_many("rows in a pattern", 1024)
    );

    let mut bytes = draft(Mod, "C-5 01").write();
    bytes.resize(MAX_FILE_SIZE, 0);
    assert_eq!(warnings(&bytes), []);
    bytes.push(0);
    assert_eq!(error(&bytes), too_many("bytes", MAX_FILE_SIZE));

    // A row lasts ten seconds.
    let slow = |rows: usize| Draft {
        speed: 200,
        tempo: 50,
        ..draft(Xm, &";".repeat(rows - 1))
    };
    load(&slow(720));
    assert_eq!(error(&slow(721).write()), ModuleError::TooLong);
    // 500 rows of 250 ticks in each order.
    let ticks = |orders, channels| Draft {
        speed: 250,
        tempo: 255,
        channels,
        orders: vec![0; orders],
        ..draft(Xm, &";".repeat(499))
    };
    load(&ticks(4, 1));
    assert_eq!(error(&ticks(5, 1).write()), ModuleError::TooLong);
    assert_eq!(error(&ticks(4, 33).write()), ModuleError::TooDense);
}

#[test]
fn samples_that_share_their_data_cannot_fill_the_memory() {
    let mut samples = vec![Sample::once([0; 2]); 200];
    samples[0] = Sample::once([0; 20_000]);
    let mut bytes = Draft::new(It, "", samples).write();
    let first = usize::from(u16::from_le_bytes([bytes[193], bytes[194]]));
    let header = bytes[first..first + 80].to_vec();
    (1..200).for_each(|index| put(&mut bytes, first + 80 * index, &header));
    assert_eq!(error(&bytes), ModuleError::OverlappingSamples);
}

proptest! {
    #[test]
    fn a_changed_file_is_refused_or_plays(
        format in 0..4_usize,
        changes in prop::collection::vec((0..2200_usize, any::<u8>()), 1..40),
        start in 0.0..20.0,
    ) {
        let mut bytes = Draft { orders: vec![0], channels: 4, ..busy(FORMATS[format]) }.write();
        for (at, byte) in changes {
            bytes[at] = byte;
        }
        match ModuleData::load(&bytes) {
            Ok(data) => {
                let frames = Rig::new(&Arc::new(data), start).frames(4 * TICK);
                prop_assert!(frames.as_flattened().iter().all(|level| level.is_finite()));
            }
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
