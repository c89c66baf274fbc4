//! Each effect, tick by tick, by each format's own rules. A row has three ticks.

use blipkit_core::formats::tracker::Format::{self, It, Mod, S3m, Xm};

use crate::writer::{Draft, FORMATS};
use crate::{assert_near, draft, pans, pitches, ticks, volumes};

fn quick(format: Format, pattern: &str) -> Draft {
    let mut draft = draft(format, pattern);
    draft.speed = 3;
    if format == Mod {
        let (first, rest) = pattern.split_once(';').unwrap_or((pattern, ""));
        draft.patterns[0] = format!("{first} | F03; {rest}");
    }
    draft
}

type Case<'a, T> = (&'a [Format], &'a str, &'a [T]);

/// Runs all cases before it fails, so that one run shows every fault.
#[track_caller]
fn check<T: Copy>(
    cases: &[Case<T>],
    measure: fn(&Draft, usize) -> Vec<f64>,
    unit: fn(T) -> f64,
    tolerance: f64,
) {
    let mut faults = Vec::new();
    for &(formats, pattern, expected) in cases {
        let expected: Vec<f64> = expected.iter().copied().map(unit).collect();
        for &format in formats {
            let found = measure(&quick(format, pattern), expected.len());
            if !found
                .iter()
                .zip(&expected)
                .all(|(a, b)| (a - b).abs() <= tolerance)
            {
                faults.push(format!(
                    "{format:?} `{pattern}`: {found:.2?}, expected {expected:.2?}"
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn notes_and_finetunes_are_in_tune() {
    for format in FORMATS {
        // The period tables of MOD and S3M are themselves a few cents off.
        let tolerance = if matches!(format, Mod | S3m) {
            0.06
        } else {
            0.01
        };
        for (note, semitones) in [
            ("C-4", -12.0),
            ("F#4", -6.0),
            ("C-5", 0.0),
            ("A-5", 9.0),
            ("E-6", 16.0),
        ] {
            for finetune in [0, -8, 3] {
                let mut draft = draft(format, &format!("{note} 01"));
                draft.samples[0].finetune = finetune;
                let expected = semitones + f64::from(finetune) / 8.0;
                assert_near(
                    &pitches(&draft, 2),
                    &[expected; 2],
                    tolerance,
                    (format, note, finetune),
                );
            }
        }
    }
}

#[test]
fn volume_effects() {
    #[rustfmt::skip]
    let cases: &[Case<u8>] = &[
        (&[Mod, Xm], "C-5 01 C20; C7F; 01 C10; 01", &[32, 32, 32, 64, 64, 64, 16, 16, 16, 64]),
        (&[S3m, Xm, It], "C-5 01 v20; C-5; 01", &[20, 20, 20, 20, 20, 20, 64]),
        (&[Mod], "C-5 01 A08; A00; A40", &[64, 56, 48, 48, 48, 48, 48, 52, 56]),
        (&[Xm], "C-5 01 A08; A00; A42", &[64, 56, 48, 48, 40, 32, 32, 36, 40]),
        (&[S3m, It], "C-5 01 D08; D00; D40", &[64, 56, 48, 48, 40, 32, 32, 36, 40]),
        (&[S3m, It], "C-5 01 DF8; D00; D4F", &[56, 56, 56, 48, 48, 48, 52, 52, 52]),
        (&[S3m, It], "C-5 01 D0F", &[49, 34, 19]),
        (&[S3m], "C-5 01 D24", &[64, 60, 56]),
        (&[It], "C-5 01 D24", &[64, 64, 64]),
        (&[Mod], "C-5 01 EB8; EB0; EA4", &[56, 56, 56, 56, 56, 56, 60]),
        (&[Xm], "C-5 01 EB8; EB0; EA4; EA0", &[56, 56, 56, 48, 48, 48, 52, 52, 52, 56]),
        (&[Xm, It], "C-5 01 d08; c04; b06; a02", &[64, 56, 48, 48, 52, 56, 50, 50, 50, 52]),
        (&[It], "C-5 01 d08; b00", &[64, 56, 48, 40, 40]),
        (&[Mod, Xm], "C-5 01 604; 504", &[64, 60, 56, 56, 52, 48]),
        (&[S3m, It], "C-5 01 L04; K04", &[64, 60, 56, 56, 52, 48]),
        (&[Mod, Xm], "C-5 01 EC2; C20", &[64, 64, 0, 32]),
        (&[S3m, It], "C-5 01 SC2; v32", &[64, 64, 0, 0]),
        (&[Mod, Xm], "C-5 01 ED2", &[0, 0, 64]),
        (&[S3m, It], "C-5 01 SD2", &[0, 0, 64]),
        (&[Xm], "C-5 01 ED3;", &[0, 0, 0, 0]),
        (&[Xm], "C-5 01 K01", &[64, 0, 0]),
        (&[Xm], "C-5 01; ===", &[64, 64, 64, 0]),
        (&[S3m, It], "C-5 01; ^^^", &[64, 64, 64, 0]),
        (&[Xm], "C-5 01 G20; H04; H00", &[32, 32, 32, 32, 28, 24, 24, 20, 16]),
        (&[S3m], "C-5 01 V20; V41", &[32, 32, 32, 32]),
        (&[It], "C-5 01 V40; W08; V81", &[32, 32, 32, 32, 28, 24, 24]),
        (&[It], "C-5 01 M20; N04; N2F", &[32, 32, 32, 32, 28, 24, 26, 26]),
        (&[S3m], "C-5 01 I10; I00", &[64, 64, 0, 64, 64, 0]),
        (&[It], "C-5 01 I21; I00", &[64, 64, 0, 64, 64, 0]),
        (&[Xm], "C-5 01 T01; T00", &[64, 64, 0, 0, 0, 64]),
        (&[Mod], "C-5 01 C20; 784; 700", &[32, 32, 32, 32, 32, 43, 32, 47, 43]),
        (&[Xm], "C-5 01 v32 784; 700", &[32, 32, 43, 43, 47, 43]),
        (&[Xm], "C-5 01 v32 E72; 7F4; 700", &[32, 32, 32, 32, 47, 47, 47, 47, 17]),
        (&[S3m], "C-5 01 v32 R84; R00", &[32, 32, 37, 39, 39, 37]),
        (&[It], "C-5 01 v32 R84; R00", &[32, 37, 40, 37, 32, 27]),
        (&[S3m, It], "C-5 01 Q42; Q00", &[64, 64, 56, 56, 48, 48]),
        (&[Xm], "C-5 01; R72; R00", &[64, 64, 64, 64, 32, 32, 16, 16, 8]),
        // In Scream Tracker one memory serves most effects.
        (&[S3m], "C-5 01 H04; D00", &[64, 64, 64, 64, 60, 56]),
        (&[It], "C-5 01 H04; D00", &[64, 64, 64, 64, 64, 64]),
        // A delayed row repeats its first tick, except in XM.
        (&[Mod], "C-5 01 EB4 | EE1", &[60, 60, 60, 56, 56, 56]),
        (&[Xm], "C-5 01 EB4 | EE1", &[60, 60, 60, 60, 60, 60]),
        (&[S3m, It], "C-5 01 DF4 | SE1", &[60, 60, 60, 56, 56, 56]),
    ];
    check(cases, volumes, f64::from, 0.45);
}

#[test]
fn slides_by_semitones() {
    #[rustfmt::skip]
    let cases: &[Case<f64>] = &[
        (&[Mod], "C-5 01 047; 000", &[0.0, 4.0, 7.0, 0.0, 0.0]),
        (&[Xm], "C-5 01 047; 000", &[0.0, 7.0, 4.0, 0.0, 0.0]),
        (&[S3m, It], "C-5 01 J47; J00;", &[0.0, 4.0, 7.0, 0.0, 4.0, 7.0, 0.0]),
        (&[Xm], "C-5 01 110; 100; 220", &[0.0, 1.0, 2.0, 2.0, 3.0, 4.0, 4.0, 2.0, 0.0]),
        (&[It], "C-5 01 F10; F00; E00", &[0.0, 1.0, 2.0, 2.0, 3.0, 4.0, 4.0, 3.0, 2.0]),
        (&[Xm], "C-5 01 E18; E10; X28; E24", &[0.5, 0.5, 0.5, 1.0, 1.0, 1.0, 0.875, 0.875, 0.875, 0.625]),
        (&[It], "C-5 01 FF8; F00; EE8", &[0.5, 0.5, 0.5, 1.0, 1.0, 1.0, 0.875]),
        (&[It], "C-5 01 f04; e02", &[0.0, 1.0, 2.0, 2.0, 1.5, 1.0]),
        (&[Xm], "C-5 01; D#5 310; 500", &[0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 3.0, 3.0]),
        (&[It], "C-5 01; D#5 G10; L00", &[0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 3.0, 3.0]),
        (&[Xm], "C-5 01; A-4 g01; g00", &[0.0, 0.0, 0.0, 0.0, -1.0, -2.0, -2.0, -3.0, -3.0]),
        (&[It], "C-5 01; A-4 g04; g00", &[0.0, 0.0, 0.0, 0.0, -1.0, -2.0, -2.0, -3.0, -3.0]),
        (&[Xm], "C-5 01 E31; G-5 30B", &[0.0, 0.0, 0.0, 0.0, 1.0, 1.0]),
        (&[S3m], "C-5 01 S11; G-5 G10", &[0.0, 0.0, 0.0, 0.0, 1.0, 1.0]),
        (&[It], "C-5 01 S11; G-5 G0B", &[0.0, 0.0, 0.0, 0.0, 1.0, 1.0]),
        (&[Mod], "C-5 01 E54", &[0.5]),
        (&[Xm], "C-5 01 E5C", &[0.5]),
        (&[S3m], "C-5 01 S2C", &[0.5]),
        (&[Xm], "C-5 01 488; 400;", &[0.0, 0.0, -0.7, -0.7, -0.98, -0.7, 0.0]),
        (&[Xm], "C-5 01 u08; h08", &[0.0, 0.0, 0.0, 0.0, 0.0, -0.7]),
        (&[Xm], "C-5 01 E42; 488", &[0.0, 0.0, 0.0, 0.0, -0.98, -0.98]),
        (&[It], "C-5 01 H88; H00;", &[0.35, 0.5, 0.35, 0.0, -0.35, -0.5, 0.0]),
        (&[It], "C-5 01 U88; K00", &[0.09, 0.125, 0.09, 0.0, -0.09, -0.125]),
        (&[It], "C-5 01 S32; H88", &[0.0, 0.0, 0.0, 0.5, 0.5, 0.5]),
    ];
    check(cases, pitches, |semitones| semitones, 0.045);
}

#[test]
fn slides_by_amiga_periods() {
    #[rustfmt::skip]
    let cases: &[Case<f64>] = &[
        (&[Mod], "C-5 01 110; 100; 208", &[428.0, 412.0, 396.0, 396.0, 396.0, 396.0, 396.0, 404.0]),
        (&[Xm], "C-5 01 110; 100", &[428.0, 412.0, 396.0, 396.0, 380.0]),
        (&[S3m, It], "C-5 01 F10; E00; FF8; EE8", &[428.0, 412.0, 396.0, 396.0, 412.0, 428.0, 420.0, 420.0, 420.0, 422.0]),
        (&[Mod, Xm], "C-5 01 E18; E24", &[420.0, 420.0, 420.0, 424.0]),
        (&[Mod], "C-5 01 1FF; 2FF; 2FF", &[428.0, 173.0, 113.0, 113.0, 368.0, 623.0, 623.0, 856.0]),
        (&[Mod, Xm], "C-5 01; C-6 350; 300", &[428.0, 428.0, 428.0, 428.0, 348.0, 268.0, 268.0, 214.0, 214.0]),
        (&[S3m, It], "C-5 01; C-6 G50; G00", &[428.0, 428.0, 428.0, 428.0, 348.0, 268.0, 268.0, 214.0, 214.0]),
        (&[Mod], "C-5 01 E31; C-6 310", &[428.0, 428.0, 428.0, 428.0, 404.0, 381.0]),
        (&[Mod], "C-5 01 488; 400", &[428.0, 428.0, 439.0, 428.0, 443.0, 439.0]),
        (&[S3m], "C-5 01 H88; U00", &[428.0, 428.0, 439.25, 431.75, 431.75, 430.75]),
    ];
    let measure = |draft: &Draft, count| {
        let amiga = Draft {
            amiga_slides: true,
            ..draft.clone()
        };
        pitches(&amiga, count)
    };
    check(
        cases,
        measure,
        |period| 12.0 * (428.0 / period).log2(),
        0.015,
    );
}

#[test]
fn panning_effects() {
    #[rustfmt::skip]
    let cases: &[Case<u8>] = &[
        (&[Mod], "C-5 01", &[16]),
        (&[Mod], "| C-5 01", &[48]),
        (&[Mod, Xm], "C-5 01 8C0; 820", &[48, 48, 48, 8]),
        (&[Mod], "C-5 01 E8F", &[64]),
        (&[S3m], "C-5 01 X60; S80", &[48, 48, 48, 0]),
        (&[It], "C-5 01 XC0; S8F; p08", &[48, 48, 48, 64, 64, 64, 8]),
        (&[Xm], "C-5 01 P80; P00; P04", &[32, 34, 36, 36, 38, 40, 40, 39, 38]),
        (&[Xm], "C-5 01 p04; r08; l04", &[16, 16, 16, 16, 18, 20, 20, 19, 18]),
        (&[It], "C-5 01 P40; P02; PF8", &[32, 28, 24, 24, 26, 28, 36, 36]),
        (&[It], "C-5 01 S52; Y18;", &[32, 32, 32, 48, 48, 48, 48]),
    ];
    check(cases, pans, f64::from, 0.4);
}

#[test]
fn surround_inverts_the_right_side() {
    let frames = crate::Rig::new(&crate::load(&draft(It, "C-5 01 S91")), 0.0).frames(900);
    assert!(frames.iter().all(|[left, right]| *left == -right));
    assert!(frames.iter().any(|[left, _]| *left > 0.1));
}

#[test]
fn offsets_and_retriggers_move_through_the_sample() {
    // 256 frames at half of the level, which last a tick and a half, and then a loop at all of it.
    let stepped = |draft: &Draft, count| {
        let mut draft = draft.clone();
        let soft = crate::sine_points(16, 256).map(|point| point / 2);
        draft.samples[0].sides[0].splice(..0, soft);
        draft.samples[0].repeat = Some([256, 272]);
        volumes(&draft, count)
    };
    #[rustfmt::skip]
    let cases: &[Case<u8>] = &[
        (&[Mod, Xm], "C-5 01; C-5 01 901; C-5 01 900", &[32, 64, 64, 64, 64, 64, 64]),
        (&[S3m, It], "C-5 01; C-5 01 O01; C-5 01 O00", &[32, 64, 64, 64, 64, 64, 64]),
        (&[Mod, Xm], "C-5 01 E92", &[32, 64, 32]),
        (&[S3m, It], "C-5 01 Q02", &[32, 64, 32]),
        // Past the end, each format goes its own way.
        (&[Mod], "C-5 01 909", &[64]),
        (&[S3m], "C-5 01 O09", &[64]),
        (&[Xm], "C-5 01 909", &[0]),
        (&[It], "C-5 01 O09", &[32]),
        (&[It], "SA1; C-5 01 O01", &[0, 0, 0, 32]),
    ];
    check(cases, stepped, f64::from, 1.0);
}

#[test]
fn the_flags_of_a_header_change_the_rules() {
    let with = |format, flags, pattern| Draft {
        flags,
        ..quick(format, pattern)
    };
    let fast = volumes(&with(S3m, 64, "C-5 01 D04"), 3);
    assert_near(&fast, &[60.0, 56.0, 52.0], 0.4, "fast slides");
    let old = pitches(&with(It, 16, "C-5 01 H88"), 3);
    assert_near(&old, &[0.0, -0.7, -1.0], 0.03, "old effects");
    let last = |flags| pitches(&with(It, flags, "C-5 01 F10; C-6 G00"), 5)[4];
    assert_near(&[last(0), last(32)], &[3.0, 2.0], 0.02, "compatible Gxx");
}

#[test]
fn protracker_changes_samples_at_the_end_of_the_loop() {
    let mut draft = quick(Mod, "C-5 01; 02");
    draft.samples[0] = crate::Sample::looped(crate::sine_points(16, 672));
    draft
        .samples
        .push(crate::Sample::looped(crate::sine_points(8, 16)));
    // The first loop lasts just over four ticks.
    let heard = ticks(&draft, 6);
    let octaves = [3, 5].map(|tick| (heard[tick].hertz / heard[0].hertz).log2());
    assert_near(&octaves, &[0.0, 1.0], 0.01, "octaves");
}
