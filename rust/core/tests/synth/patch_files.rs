//! The files of FM patches.

use blipkit_core::formats::fm_patch::{MAX_PATCHES, MAX_SIZE, PatchError, read};
use blipkit_core::synth::{FmOperator, FmPatch};
use proptest::collection::vec;
use proptest::prelude::*;

const BANK: &str = "// A bank
@:0 Glöckchen  // and a comment
LFO: 200 10 20 2 0
CH: 64 5 4 1 3 120 0
M1: 31 1 2 3 4 50 1 6 7 0 0
C1: 30 5 6 7 8 10 2 9 0 0 128
M2: 29 9 10 11 12 40 3 12 2 0 0
C2: 28 13 14 15 0 0 0 0 5 0 0

@:7
CH: 64 0 7 0 0 24 0
C2: 31 0 0 7 0 4 0 4 0 3 0
M1: 31 0 0 7 0 1 0 1 0 0 0
M2: 31 0 0 7 0 3 0 3 0 0 0
C1: 31 0 0 7 0 2 0 2 0 0 0
";

/// The first patch of [`BANK`] without its tremolo, in the order of the registers.
const TFI_OPERATORS: [[u8; 10]; 4] = [
    [6, 0, 50, 1, 31, 1, 2, 3, 4, 0],
    [12, 5, 40, 3, 29, 9, 10, 11, 12, 0],
    [9, 3, 10, 2, 30, 5, 6, 7, 8, 0],
    [0, 2, 0, 0, 28, 13, 14, 15, 0, 0],
];

fn first(bytes: &[u8]) -> FmPatch {
    read(bytes).unwrap()[0].patch
}

fn tfi() -> Vec<u8> {
    [&[4, 5], TFI_OPERATORS.as_flattened()].concat()
}

fn dmp() -> Vec<u8> {
    let operators = TFI_OPERATORS.map(|[mul, dt, tl, ks, ar, d1r, d2r, rr, d1l, ssg]| {
        [
            mul,
            tl,
            ar,
            d1r,
            d1l,
            rr,
            u8::from(mul == 9),
            ks,
            dt,
            d2r,
            ssg,
        ]
    });
    [&[11, 2, 1, 0, 5, 4, 0], operators.as_flattened()].concat()
}

fn error(bytes: impl AsRef<[u8]>) -> String {
    read(bytes.as_ref()).unwrap_err().to_string()
}

#[test]
fn a_bank_gives_its_patches_and_names() {
    let bank = read(BANK.as_bytes()).unwrap();
    assert_eq!([&bank[0].name, &bank[1].name], ["Glöckchen", ""]);
    let (patch, lfo) = (bank[0].patch, bank[0].patch.lfo);
    assert_eq!((patch.algorithm, patch.feedback), (4, 5));
    assert_eq!(
        (lfo.rate, lfo.tremolo_depth, lfo.vibrato_depth),
        (200, 10, 20)
    );
    assert_eq!(
        (
            lfo.waveform,
            lfo.tremolo_sensitivity,
            lfo.vibrato_sensitivity
        ),
        (2, 1, 3)
    );
    assert_eq!(
        patch.operators[1],
        FmOperator::from_opm([30, 5, 6, 7, 8, 10, 2, 9, 0, 0, 1])
    );
    // The second patch turns only M1 and C1 on.
    let operators = bank[1].patch.operators;
    assert_eq!(
        operators.map(|operator| operator.total_level),
        [1, 2, 127, 127]
    );
    assert_eq!(operators.map(|operator| operator.multiple), [1, 2, 3, 4]);
}

#[test]
fn every_format_gives_the_same_operators() {
    let mut expected = first(BANK.as_bytes()).operators;
    let mut vgi = tfi();
    vgi.insert(2, 0x37);
    vgi[3 + 25] |= 0x80;
    for patch in [first(&vgi), first(&dmp())] {
        assert_eq!(
            (patch.algorithm, patch.feedback, patch.operators),
            (4, 5, expected)
        );
    }
    // The OPN's deepest vibrato and tremolo: 80 of 100 cents, and 11.8 of 24 dB.
    let lfo = first(&vgi).lfo;
    assert_eq!((lfo.vibrato_depth, lfo.vibrato_sensitivity), (102, 5));
    assert_eq!((lfo.tremolo_depth, lfo.tremolo_sensitivity), (63, 1));
    expected[1].tremolo = 0;
    assert_eq!(first(&tfi()).operators, expected);
}

#[test]
fn other_encodings_and_line_endings_read_like_the_clean_file() {
    let variants = [
        BANK.replace('\n', "\r\n").into_bytes(),
        BANK.replace('\n', "\r").into_bytes(),
        BANK.replace("CH:", "ch:")
            .replace("1 ", "1\t ")
            .into_bytes(),
        format!("\u{feff}{BANK}").into_bytes(),
        BANK.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        BANK.chars().map(|character| character as u8).collect(),
    ];
    for variant in variants {
        assert_eq!(read(&variant), read(BANK.as_bytes()));
    }
}

#[test]
fn an_error_names_the_place_and_what_would_be_right() {
    let edited = |from, to| error(BANK.replacen(from, to, 1));
    assert_eq!(
        edited("M2: 29", "M2: 32"),
        "line 7: attack_rate is \"32\"; it must be a whole number from 0 to 31"
    );
    assert_eq!(
        edited(" 128", ""),
        "line 6: C1: has 10 numbers; it must have 11"
    );
    assert_eq!(
        edited("M1:", "//"),
        "line 2: the patch that begins here has no line M1:"
    );
    assert!(edited("M2:", "M1:").starts_with("line 7: M1: must come once"));
    assert!(edited("M2:", "M3:").starts_with("line 7: \"M3: 29"));

    let mut loud = tfi();
    loud[14] = 128;
    assert_eq!(
        error(loud),
        "byte 14: total_level is 128; it must be from 0 to 127"
    );
    assert_eq!(read(&dmp()[..42]), Err(PatchError::DmpShort(42)));
    assert_eq!(read(&[11, 2, 0, 0, 0]), Err(PatchError::DmpNotFm));
    for junk in [&[][..], &tfi()[1..], b"// nothing\n", &[b'x'; 42]] {
        assert_eq!(read(junk), Err(PatchError::Unknown { size: junk.len() }));
    }
}

#[test]
fn the_limits_hold_at_their_edge() {
    let mut bank = BANK.repeat(MAX_PATCHES / 2);
    assert_eq!(read(bank.as_bytes()).unwrap().len(), MAX_PATCHES);
    assert!(error(format!("{bank}@:1")).contains("more than 4096 patches"));
    bank += &" ".repeat(MAX_SIZE - bank.len());
    assert!(read(bank.as_bytes()).is_ok());
    assert_eq!(read((bank + " ").as_bytes()), Err(PatchError::TooLarge));
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn a_damaged_file_is_refused_or_in_range(kind in 0..3_usize, damage in vec((any::<usize>(), any::<u8>()), 0..4), cut in 0..3_usize) {
        let mut bytes = [tfi(), dmp(), BANK.into()][kind].clone();
        let len = bytes.len();
        damage.into_iter().for_each(|(place, byte)| bytes[place % len] = byte);
        for named in read(&bytes[..len - cut]).unwrap_or_default() {
            prop_assert_eq!(named.patch, named.patch.clamped());
        }
    }
}
