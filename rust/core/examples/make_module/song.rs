//! "Paper Comet", the module in the demo's jukebox.

use blipkit_core::formats::tracker::Format;

use crate::writer::{Draft, Envelope, Instrument, Sample};

/// A bar's bass note, the root and the arpeggio of its chord, and its melody in eighths.
type Bar = (&'static str, &'static str, &'static str);

const INTRO: [Bar; 2] = [
    ("D-4", "D-6 037", ""),
    ("A-3", "C#6 038", ". . . . A-5 B-5 C#6 E-6"),
];
const VERSE: [Bar; 4] = [
    ("D-4", "D-6 037", "F-6 . E-6 D-6 . A-5 D-6 F-6"),
    ("A#3", "D-6 038", "G-6 . F-6 D-6 . . = A#5"),
    ("F-4", "C-6 059", "C-6 F-6 A-6 . G-6 F-6 . C-6"),
    ("C-4", "C-6 047", "E-6 . . G-6 . E-6 C-6 ="),
];
const CHORUS: [Bar; 4] = [
    ("G-3", "D-6 058", "A#6 . A-6 G-6 . D-6 G-6 A#6"),
    ("D-4", "D-6 037", "A-6 . . F-6 D-7 . A-6 ="),
    ("A#3", "D-6 038", "A#6 A-6 G-6 F-6 . G-6 . D-6"),
    ("A-3", "C#6 038", "E-6 . C#6 E-6 A-6 . . ="),
];

pub fn paper_comet() -> Draft {
    let pulse = |width: i16| {
        Sample::looped((0..32).map(move |n| if n < width { 32 - width } else { -width } * 768))
    };
    let triangle = Sample::looped((0..32_i16).map(|n| ((n - 16).abs() - 8) * 3840));
    let lead = Sample {
        vibrato: [24, 9, 28],
        ..pulse(8)
    };
    let named = |name, volume, sample| Sample {
        name,
        volume,
        ..sample
    };
    let decay = |points: &[(u16, i8)], sustain| {
        let mut instrument = Instrument {
            fade_out: 3,
            ..Instrument::default()
        };
        instrument.envelopes[0] = Envelope {
            points: points.into(),
            sustain,
            repeat: None,
        };
        instrument
    };
    Draft {
        title: "Paper Comet",
        message: "Written in code for the demo of BlipKit for Godot.",
        speed: 6,
        tempo: 140,
        orders: vec![0, 1, 1, 2, 1, 2],
        restart: 1,
        patterns: vec![pattern(&INTRO), pattern(&VERSE), pattern(&CHORUS)],
        samples: vec![
            named("lead", 52, lead),
            named("chords", 34, pulse(16)),
            named("bass", 64, triangle),
            named("kick", 64, kick()),
            named("snare", 48, noise(2400)),
            named("hat", 22, noise(900)),
        ],
        instruments: vec![
            decay(&[(0, 64), (6, 44), (20, 0)], Some(1)),
            decay(&[(0, 64), (16, 8)], None),
            decay(&[(0, 64), (10, 40), (12, 0)], None),
        ],
        ..Draft::new(Format::Xm, "", Vec::new())
    }
}

fn pattern(bars: &[Bar]) -> String {
    let melody: Vec<&str> = bars
        .iter()
        .flat_map(|bar| bar.2.split(' ').chain([""; 8]).take(8))
        .collect();
    let lead = |row: Option<usize>, rest: &str| match row
        .filter(|row| row % 2 == 0)
        .map(|row| melody[row / 2])
    {
        None | Some("" | ".") => String::new(),
        Some("=") => "===".into(),
        Some(note) => format!("{note} 01 {rest}"),
    };
    let row = |row: usize| {
        let ((bass, chord, _), step) = (bars[row / 16], row % 16);
        let chord = match step {
            0 | 3 | 6 | 10 | 12 => format!("{chord} 02 p05"),
            _ => chord[4..].into(),
        };
        let bass = match step % 4 {
            0 => format!("{bass} 03"),
            2 => format!("{}{} 03", &bass[..2], char::from(bass.as_bytes()[2] + 1)),
            _ => String::new(),
        };
        let drum = match step {
            0 | 6 | 8 => "C-5 04",
            4 | 12 => "C-6 05",
            2 | 10 | 14 | 15 => "C-7 06 p10",
            _ => "",
        };
        let echo = lead(row.checked_sub(3), "v16 8D0");
        [lead(Some(row), ""), echo, chord, bass, drum.into()].join("|")
    };
    (0..16 * bars.len()).map(row).collect::<Vec<_>>().join(";")
}

/// A triangle that falls in pitch. Whole numbers make the same file on every machine.
fn kick() -> Sample {
    let point = |frame: i32| {
        let phase = (frame * (2600 - frame) / 400) % 256;
        (((phase + 64) % 256 - 128).abs() - 64) * (1100 - frame) * 10 / 22
    };
    Sample::once((0..1100).map(|frame| point(frame) as i16))
}

fn noise(frames: i32) -> Sample {
    let mut state = 1_u32;
    Sample::once((0..frames).map(|frame| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ((state.cast_signed() >> 16) * (frames - frame) / frames) as i16
    }))
}
