//! Envelopes, fades, vibrato, new-note actions, filters and the kinds of sample.

use blipkit_core::formats::tracker::Format::{self, It, S3m, Xm};

use crate::writer::{Draft, Envelope, Instrument, Sample};
use crate::{
    Rig, TICK, assert_near, draft, load, pans, pitches, sine, sine_points, ticks, volumes,
};

fn with(format: Format, pattern: &str, instrument: Instrument) -> Draft {
    Draft {
        speed: 4,
        instruments: vec![instrument],
        ..draft(format, pattern)
    }
}

fn enveloped(
    which: usize,
    points: &[(u16, i8)],
    sustain: Option<u8>,
    repeat: Option<[u8; 2]>,
) -> Instrument {
    let mut instrument = Instrument::default();
    instrument.envelopes[which] = Envelope {
        points: points.into(),
        sustain,
        repeat,
    };
    instrument
}

#[test]
fn an_envelope_holds_until_the_note_is_released() {
    for format in [Xm, It] {
        let instrument = enveloped(0, &[(0, 64), (2, 32), (4, 0)], Some(1), None);
        let found = volumes(&with(format, "C-5 01; ===", instrument), 8);
        assert_near(
            &found,
            &[64.0, 48.0, 32.0, 32.0, 32.0, 16.0, 0.0, 0.0],
            0.4,
            format,
        );
    }
}

#[test]
fn only_it_plays_the_last_point_of_an_envelope_loop() {
    let instrument = enveloped(0, &[(0, 64), (2, 32)], None, Some([0, 1]));
    let found = |format| volumes(&with(format, "C-5 01;", instrument.clone()), 5);
    assert_near(&found(Xm), &[64.0, 48.0, 64.0, 48.0, 64.0], 0.4, Xm);
    assert_near(&found(It), &[64.0, 48.0, 32.0, 64.0, 48.0], 0.4, It);
}

#[test]
fn effects_move_and_pause_an_envelope() {
    let instrument = enveloped(0, &[(0, 64), (16, 0)], None, None);
    let moved = volumes(&with(Xm, "C-5 01 L08", instrument.clone()), 2);
    assert_near(&moved, &[32.0, 28.0], 0.4, "Lxx");
    let paused = volumes(&with(It, "C-5 01; S77; S78", instrument), 10);
    assert_near(
        &paused[3..],
        &[52.0, 52.0, 52.0, 52.0, 52.0, 48.0, 44.0],
        0.4,
        "S77",
    );
}

#[test]
fn envelopes_move_the_panning_and_the_pitch() {
    for format in [Xm, It] {
        let instrument = enveloped(1, &[(0, -32), (2, 16)], None, None);
        assert_near(
            &pans(&with(format, "C-5 01", instrument), 4),
            &[0.0, 24.0, 48.0, 48.0],
            0.4,
            format,
        );
    }
    let instrument = enveloped(2, &[(0, 24), (2, -4)], None, None);
    assert_near(
        &pitches(&with(It, "C-5 01", instrument), 3),
        &[12.0, 5.0, -2.0],
        0.02,
        It,
    );
}

#[test]
fn a_released_note_fades() {
    for (format, pattern) in [
        (Xm, "C-5 01; ==="),
        (It, "C-5 01; ==="),
        (It, "C-5 01; ~~~"),
    ] {
        let instrument = Instrument {
            fade_out: 8,
            ..enveloped(0, &[(0, 64), (1, 64)], None, Some([0, 1]))
        };
        let found = volumes(&with(format, pattern, instrument), 8);
        assert_near(
            &found[3..],
            &[64.0, 48.0, 32.0, 16.0, 0.0],
            0.4,
            (format, pattern),
        );
    }
}

#[test]
fn a_sample_has_a_vibrato_that_sweeps_in() {
    for (format, vibrato) in [(Xm, [8, 15, 64]), (It, [255, 15, 64])] {
        let mut draft = draft(format, "C-5 01;;;;");
        draft.samples[0].vibrato = vibrato;
        let found = pitches(&draft, 24);
        let depth = |ticks: &[f64]| ticks.iter().fold(0.0, |most, pitch| pitch.abs().max(most));
        assert!(depth(&found[..2]) < 0.06, "{format:?}: {found:?}");
        assert_near(&[depth(&found[20..])], &[15.0 / 64.0], 0.02, format);
    }
}

#[test]
fn a_new_note_does_to_the_old_what_the_instrument_says() {
    // The old note is on the left, and the new one on the right.
    let left = |actions, pattern: &str| {
        let instrument = Instrument {
            actions,
            fade_out: 16,
            ..Instrument::default()
        };
        let heard = ticks(&with(It, pattern, instrument), 10);
        assert!(heard[5].peaks[1] > 0.3);
        [4, 6, 9].map(|tick| heard[tick].peaks[0] / heard[0].peaks[0])
    };
    let (other, same) = ("C-5 01 p00; G-5 01 p64;", "C-5 01 p00; C-5 01 p64;");
    for (actions, pattern, expected) in [
        ([0, 0, 0], other, [0.0, 0.0, 0.0]),
        ([1, 0, 0], other, [1.0, 1.0, 1.0]),
        ([2, 0, 0], other, [0.5, 0.0, 0.0]),
        ([3, 0, 0], other, [0.5, 0.0, 0.0]),
        ([1, 1, 0], other, [1.0, 1.0, 1.0]),
        ([1, 1, 0], same, [0.0, 0.0, 0.0]),
        ([1, 3, 2], other, [0.5, 0.0, 0.0]),
        (
            [0, 0, 0],
            "C-5 01 p00 S74; G-5 01 p64; S70",
            [1.0, 1.0, 0.0],
        ),
    ] {
        assert_near(&left(actions, pattern), &expected, 0.02, (actions, pattern));
    }
}

#[test]
fn the_filter_cuts_high_notes_and_resonates() {
    let level = |pattern| volumes(&draft(It, pattern), 12)[11];
    // A cutoff of 0x30 is 523 Hz, which is the pitch of this C-5.
    assert_near(&[level("C-8 01 Z7F;")], &[64.0], 0.5, "open");
    assert!(level("C-8 01 Z30;") < 1.5, "three octaves above the cutoff");
    assert!(level("C-4 01 Z60;") > 60.0, "three octaves below it");
    assert!(
        level("C-5 01 Z30; Z8C") > 4.0 * level("C-5 01 Z30;"),
        "resonance"
    );
}

fn rendering(format: Format, sample: &Sample) -> Vec<[f32; 2]> {
    let draft = Draft::new(format, "C-8 01;;;;;;;;", vec![sample.clone()]);
    Rig::new(&load(&draft), 0.0).frames(40 * TICK)
}

#[test]
fn compressed_samples_sound_like_plain_ones() {
    // It swells from silence to full scale over several blocks, so it needs every width.
    let swell = |(index, point): (usize, i16)| {
        (i64::from(point) * (index as i64).pow(2) / 1_600_000_000) as i16
    };
    let side = |period| sine_points(period, 40_000).enumerate().map(swell).collect();
    for is_16_bit in [false, true] {
        let plain = Sample {
            sides: vec![side(5), side(50)],
            is_16_bit,
            ..Sample::once([])
        };
        let expected = rendering(It, &plain);
        assert!(expected.iter().any(|frame| frame[1] > 0.1));
        for compression in [1, 2] {
            let packed = Sample {
                compression,
                ..plain.clone()
            };
            assert!(
                rendering(It, &packed) == expected,
                "{is_16_bit}, {compression}"
            );
        }
    }
}

#[test]
fn stereo_and_16_bit_samples_keep_their_sides_and_their_detail() {
    for format in [S3m, Xm, It] {
        let faint = sine_points(16, 16).map(|point| point / 256).collect();
        let sample = Sample {
            sides: vec![sine().sides.remove(0), faint],
            is_16_bit: true,
            ..sine()
        };
        let centred = if format == S3m {
            "C-5 01 X40"
        } else {
            "C-5 01"
        };
        let [left, right] = ticks(&Draft::new(format, centred, vec![sample]), 1)[0].peaks;
        assert_near(&[left / right], &[256.0], 1.0, format);
    }
}

#[test]
fn a_ping_pong_loop_of_it_is_a_frame_shorter() {
    for (format, period) in [(Xm, 16.0), (It, 15.0)] {
        let sample = Sample {
            ping_pong: true,
            ..Sample::looped((0..8).map(|step| step * 4096 - 14_336))
        };
        let hertz = ticks(&Draft::new(format, "C-5 01", vec![sample]), 2)[1].hertz;
        assert_near(&[hertz], &[8363.0 / period], 0.5, format);
    }
}

#[test]
fn a_sustain_loop_lasts_until_the_note_is_released() {
    let points = sine_points(16, 16).chain(sine_points(8, 16));
    let sample = Sample {
        sustain: Some([0, 16]),
        repeat: Some([16, 32]),
        ..Sample::once(points)
    };
    let found = pitches(&Draft::new(It, "C-5 01; ===", vec![sample]), 8);
    assert_near(&[found[5], found[7]], &[0.0, 12.0], 0.02, "pitches");
}
