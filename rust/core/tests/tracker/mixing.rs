//! Interpolation, ramps, seeking, steering, and the rules of the audio thread.

use blipkit_core::formats::tracker::Format::{self, It, Mod, Xm};
use blipkit_core::formats::tracker::Interpolation;
use blipkit_core::music::{Fade, MusicHandle, MusicProcessor, Overrides, Song, Start};
use blipkit_core::playback::{Frame, SILENCE, Source};
use blipkit_core::synth::InstructionSet;
use blipkit_listen::Spectrum;

use crate::writer::{Draft, FORMATS, Instrument, Sample};
use crate::{RATE, Rig, TICK, assert_near, draft, load, pace, sine, sine_points};

const KINDS: [Interpolation; 3] = [
    Interpolation::None,
    Interpolation::Linear,
    Interpolation::Cubic,
];

/// Long enough for several checkpoints, with slides, vibrato and, in IT, voices in the background.
pub fn busy(format: Format) -> Draft {
    let pattern = match format {
        Mod | Xm => "C-5 01 A01 | G-4 02; 482 | 102; E-5 308 | A02; 600 | C-6 02 E92;",
        _ => "C-5 01 D01 | G-4 02; H82 | F02; E-5 G08 | D02; K00 | C-6 02 Q02;",
    };
    let instrument = Instrument {
        actions: [3, 0, 0],
        fade_out: 1,
        ..Instrument::default()
    };
    Draft {
        channels: 8,
        orders: vec![0; 6],
        instruments: vec![instrument; 2],
        ..Draft::new(
            format,
            pattern.repeat(16).trim_end_matches(';'),
            vec![sine(), Sample::once(sine_points(24, 3000))],
        )
    }
}

fn largest_difference(one: &[Frame], two: &[Frame]) -> f32 {
    let pairs = one.as_flattened().iter().zip(two.as_flattened());
    pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
}

#[test]
fn each_interpolation_is_cleaner_than_the_last() {
    let sample = Sample {
        is_16_bit: true,
        ..Sample::looped(
            (0..16)
                .map(|n| ((f64::from(n) * std::f64::consts::TAU / 16.0).sin() * 32_000.0) as i16),
        )
    };
    let data = load(&Draft::new(It, "C-5 01;;;;;;;;", vec![sample]));
    assert_eq!(data.settings().interpolation(), Interpolation::Cubic);
    let [none, linear, cubic] = KINDS.map(|kind| {
        data.settings().set_interpolation(kind);
        let frames = Rig::new(&data, 0.0).frames(TICK + 32_768);
        let left: Vec<f64> = frames[TICK..].iter().map(|frame| frame[0].into()).collect();
        Spectrum::new(&left, RATE).impurity(8363.0 / 16.0)
    });
    assert!(
        none > -30.0 && linear < none - 20.0 && cubic < linear - 12.0,
        "{none} {linear} {cubic}"
    );
}

#[test]
fn every_vector_unit_reads_a_sample_like_a_plain_loop() {
    let points: Vec<i16> = (0..301_i16)
        .map(|n| n.wrapping_mul(n).wrapping_mul(7919))
        .collect();
    let sample = Sample {
        is_16_bit: true,
        repeat: Some([100, 301]),
        ..Sample::once(points.clone())
    };
    let point = |index: usize| {
        f64::from(
            points[if index < 301 {
                index
            } else {
                100 + (index - 100) % 201
            }],
        )
    };
    // The steps lie on both sides of 6/7 and of 2, where the kernels change their method.
    for (note, semitones) in [
        ("C-3", -24.0),
        ("D#7", 27.0),
        ("E-7", 28.0),
        ("F#8", 42.0),
        ("G-8", 43.0),
        ("B-9", 59.0),
    ] {
        let data = load(&Draft::new(
            It,
            &format!("{note} 01 p00"),
            vec![sample.clone()],
        ));
        let step = 8363.0 * f64::exp2(semitones / 12.0) / f64::from(RATE);
        for kind in KINDS {
            data.settings().set_interpolation(kind);
            let plain = |frame: usize| {
                let (index, x) = (
                    (frame as f64 * step) as usize,
                    (frame as f64 * step).fract(),
                );
                let [a, b, c, d] = [0, 1, 2, 3].map(|tap| point(index + tap - 1));
                let level = match kind {
                    Interpolation::None => b,
                    Interpolation::Linear => b + (c - b) * x,
                    Interpolation::Cubic => {
                        b + x / 2.0
                            * (c - a
                                + x * (2.0 * a - 5.0 * b + 4.0 * c - d
                                    + x * (3.0 * (b - c) + d - a)))
                    }
                };
                [(level / 32_768.0 * 0.375) as f32, 0.0]
            };
            let expected: Vec<Frame> = (50..2000).map(plain).collect();
            for (name, instructions) in InstructionSet::available() {
                let handle = MusicHandle::new(Song::new(data.clone(), Overrides::default()));
                let mut processor =
                    MusicProcessor::with_renderer(handle, data.clone().renderer_with(instructions));
                let mut frames = [SILENCE; 2000];
                processor.start(0.0, pace());
                processor.mix(&mut frames, pace());
                let difference = largest_difference(&frames[50..], &expected);
                assert!(difference < 5e-5, "{name}, {note}, {kind:?}: {difference}");
            }
        }
    }
}

#[test]
fn changes_of_volume_and_new_notes_do_not_click() {
    let steady = Sample::looped([32_000; 64]);
    let draft = Draft::new(
        It,
        "C-5 01; v00; v64; p00; G-5 01; ^^^; C-5 02;",
        vec![steady, Sample::once([32_000; 64])],
    );
    let frames = Rig::new(&load(&draft), 0.0).frames(48 * TICK);
    let jump = |frames: &[Frame]| largest_difference(frames, &frames[1..]);
    assert!(frames[TICK][0] > 0.18);
    assert!(jump(&frames[TICK..24 * TICK]) < 0.003, "volume and panning");
    assert!(jump(&frames) < 0.025, "starts and ends");
}

#[test]
fn a_seek_finds_the_sound_that_playing_gives() {
    for format in FORMATS {
        let data = load(&busy(format));
        let whole = Rig::new(&data, 0.0).frames(45 * RATE as usize);
        for frame in [1234, 7 * TICK, 500_001, 1_480_000, 2_100_077] {
            let sought = Rig::new(&data, frame as f64 / f64::from(RATE)).frames(20 * TICK);
            // The voices ramp in.
            let difference = largest_difference(&sought[200..], &whole[frame + 200..]);
            assert!(difference < 1e-3, "{format:?} at {frame}: {difference}");
        }
    }
}

#[test]
fn the_size_of_the_blocks_does_not_matter() {
    let data = load(&busy(It));
    let whole = Rig::new(&data, 0.0).frames(30_000);
    let mut rig = Rig::new(&data, 0.0);
    let pieces: Vec<Frame> = (1..245).flat_map(|size| rig.frames(size)).collect();
    assert!(pieces == whole[..pieces.len()]);
}

#[test]
fn tempo_and_pitch_are_steered_apart_and_channels_are_parts() {
    let mut rig = Rig::new(&load(&draft(Xm, "C-5 01 800 | G-5 01 8FF; ===;;")), 0.0);
    rig.handle.set_tempo_scale(2.0);
    rig.handle.set_transposition(12.0);
    rig.handle.fade(1, Fade::at_once(0.0));
    let heard = rig.ticks(4);
    assert_near(&[heard[2].hertz], &[8363.0 / 8.0], 0.5, "pitch");
    assert_eq!(heard[3].level(), 0.0);
}

#[test]
fn the_stereo_width_goes_from_mono_to_the_amigas() {
    let data = load(&draft(Mod, "C-5 01"));
    let shares = [0.0, 1.0, 2.0].map(|width| {
        data.settings().set_stereo_width(width);
        let heard = Rig::new(&data, 0.0).ticks(1)[0];
        heard.peaks[0] / heard.level()
    });
    assert_near(&shares, &[0.5, 0.75, 1.0], 1e-4, "the left side's share");
}

#[test]
fn a_song_that_does_not_loop_ends_although_its_samples_do() {
    let overrides = Overrides {
        loops: Some(false),
        ..Overrides::default()
    };
    let mut processor = MusicProcessor::new(MusicHandle::new(Song::new(
        load(&draft(Xm, "C-5 01")),
        overrides,
    )));
    let mut frames = vec![SILENCE; RATE as usize];
    processor.start(0.0, pace());
    let count = processor.mix(&mut frames, pace());
    assert!((6 * TICK..16 * TICK).contains(&count), "{count}");
    assert!(largest_difference(&frames, &frames[1..]) < 0.02);
}

#[test]
fn playing_seeking_and_looping_allocate_nothing() {
    // Each tick leaves another voice in the background, until there is no room for more.
    let instruments = vec![Instrument {
        actions: [1, 0, 0],
        ..Instrument::default()
    }];
    let crowd = Draft {
        speed: 1,
        instruments,
        ..draft(It, &"C-5 01 Z40 | G-5 01;".repeat(100))
    };
    for draft in FORMATS.map(busy).into_iter().chain([crowd]) {
        let data = load(&draft);
        let mut rig = Rig::new(&data, 0.0);
        let mut frames = vec![SILENCE; 80 * TICK];
        for seconds in [0.0, 30.0, 1.9, 45.5, 1000.0] {
            rig.handle.jump(1.0, Start::Now);
            assert_no_alloc::assert_no_alloc(|| {
                rig.processor.mix(&mut frames[..512], pace());
                rig.processor.seek(seconds, pace());
                rig.processor.mix(&mut frames, pace());
            });
        }
        assert_eq!(assert_no_alloc::violation_count(), 0, "{:?}", draft.format);
        assert!(frames.iter().any(|frame| frame[0] > 0.01));
    }
}
