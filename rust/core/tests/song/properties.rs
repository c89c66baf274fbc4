//! What holds for any song.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use blipkit_core::music::Fade;

const LIBRARY: &str = "
    [instr:0; adsr:5:20:120:60; anv:9:300:<:7:-50:7:50:>] [instr:1; v:255:99:<:80:160:>:40:0; dc:<:2:8]
    [wave:w; s:0:255:99:-200] [samp:s; data:1:4u:!\"ASNFZ4mrze8=\"; dr:rep]";

const COMMANDS: &[&str] = &[
    "a:c4",
    "a:e3",
    "a:g2:c3:e3",
    "r",
    "m",
    "i:0",
    "i:1",
    "i",
    "v:90",
    "v:255",
    "p:-200",
    "pt:700",
    "w:tri",
    "w:noise",
    "w:w",
    "d:s",
    "dr:pal",
    "e:vs:30",
    "e:pr:1/2",
    "e:vb:9:200:50",
    "e:tr:13:200",
    "at:7",
    "rt:2/3",
    "mt:30",
    "s:1",
    "s:3",
    "t:17",
    "s:20",
    "xb",
];
const TEMPOS: &[&str] = &["st:11", "st:24", "stt:30", "tr:160", "tr:240"];

pub fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn any_song() -> impl Strategy<Value = String> {
    let command =
        prop_oneof![20 => prop::sample::select(COMMANDS), 1 => prop::sample::select(TEMPOS)];
    let track = (
        prop::collection::vec(command, 0..24),
        prop::sample::select(&["x", "z"][..]),
    )
        .prop_map(|(commands, ending)| {
            format!("[track:square; {}; s:2; {ending}]", commands.join(";"))
        });
    prop::collection::vec(track, 1..4).prop_map(|tracks| LIBRARY.to_owned() + &tracks.concat())
}

/// It grows with both the level and the pitch, and hardly depends on the phase.
fn edge_energy(frames: &[Frame]) -> f32 {
    frames
        .windows(2)
        .map(|pair| (pair[1][1] - pair[0][1]).powi(2))
        .sum()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_size_of_blocks_changes_nothing(text in any_song(), loops: Option<bool>, sizes in prop::collection::vec(1..700_usize, 1..9)) {
        let song = careless_song(&text);
        let (mut whole, mut cut) = (Rig::at(&song, loops, 0.25), Rig::at(&song, loops, 0.25));
        let (expected, mut frames) = (whole.play(3.0), Vec::new());
        let mut events = Vec::new();
        for size in sizes.iter().cycle() {
            let block = cut.play((*size).min(frames_in(3.0) - frames.len()) as f64 / f64::from(RATE));
            if block.is_empty() {
                break;
            }
            frames.extend(block);
            events.extend(cut.events(Interest::ALL));
        }
        prop_assert!(frames == expected);
        prop_assert_eq!(cut.processor.position(), whole.processor.position());
        prop_assert_eq!(events, whole.events(Interest::ALL));
    }

    #[test]
    fn a_start_sounds_like_playing_up_to_there(text in any_song(), loops: Option<bool>, share in 0.0..1.9_f64) {
        let song = careless_song(&text.replace("w:noise", "w:sine"));
        let reach = song.timeline().loop_start() + song.timeline().loop_length() * share;
        let start = frames_in(reach.min(15.0)) as f64 / f64::from(RATE);
        let (mut played, mut sought) = (Rig::at(&song, loops, 0.0), Rig::at(&song, loops, start));
        // Oscillators are at another phase after a seek, which would change how parts add up.
        for part in 1..song.timeline().part_names().len() {
            played.handle.fade(part, Fade::at_once(0.0));
            sought.handle.fade(part, Fade::at_once(0.0));
        }
        played.play(start);
        let (one, two) = (played.play(0.7), sought.play(0.7));
        for (one, two) in one.chunks(frames_in(0.05)).zip(two.chunks(frames_in(0.05))) {
            let (one, two) = (edge_energy(one), edge_energy(two));
            // A window may hold an edge more or less.
            prop_assert!((one - two).abs() < 0.1 * one + 0.5, "{one} is not {two}");
        }
        prop_assert!(one.len().abs_diff(two.len()) < frames_in(0.11));
        prop_assert!((played.processor.position() - sought.processor.position()).abs() < 1e-6);
    }

    #[test]
    fn damaged_text_is_read_or_refused(text in any_song(), damage: Vec<(prop::sample::Index, u8)>) {
        let mut bytes = text.into_bytes();
        for (place, byte) in damage.into_iter().take(3) {
            *place.get_mut(&mut bytes) = byte;
        }
        match blip::read_bytes(&bytes, |_| Ok(Vec::new())).song {
            Ok(song) => prop_assert!(Rig::at(&song, None, 0.0).play(0.5).as_flattened().iter().all(|level| level.is_finite())),
            Err(error) => prop_assert!(error.line <= 6 && error.column <= bytes.len()),
        }
    }
}
