//! What the commands of `.blip` do.

use super::*;

/// Sixteen frames that rise from 0 to full scale.
const RAMP: &str = "[samp:ramp; data:1:4u:!\"ASNFZ4mrze8=\"]";

fn sound(text: &str) -> Vec<Frame> {
    Rig::new(text).play(3.0)
}

#[track_caller]
fn assert_same(one: &str, other: &str) {
    let one = sound(one);
    assert!(
        one.iter().any(|frame| frame[0].abs() > 0.01),
        "it is silent"
    );
    let two = sound(other);
    let agrees = |(one, two): (&f32, &f32)| (one - two).abs() < 1e-5;
    assert!(
        one.len() == two.len()
            && one
                .as_flattened()
                .iter()
                .zip(two.as_flattened())
                .all(agrees),
        "{other} differs"
    );
}

#[test]
fn notes_have_their_pitch() {
    for (text, hertz) in [
        ("a:a3", 440.0),
        ("a:h3-200", 440.0),
        ("a:bb4-100", 880.0),
        ("a:cb4-200", 440.0),
        ("pt:1200; a:a2", 440.0),
        ("octave:p:q:r:s+50; a:r4", 440.0 * 2_f64.powf(9.0 / 12.0)),
        ("octave:p:q:r:s+50; a:s3", 440.0 * 2_f64.powf(1.5 / 12.0)),
    ] {
        let frames = sound(&format!("w:sine; {text}; s:10"));
        assert_near(amplitude(part(&frames, 0.1, 0.9), hertz), 0.3, 0.003);
    }
}

#[test]
fn levels_follow_volume_master_volume_and_panning() {
    for (text, left, right) in [
        ("v:51", 0.06, 0.06),
        ("vm:255", 1.0, 1.0),
        ("vm:255; w:sine", 0.3, 0.3),
        ("p:-102", 0.3, 0.18),
        ("[instr:i; v:<:102:>; p:<:255:>] i:i", 0.0, 0.12),
    ] {
        let frames = sound(&format!("w:sine; {text}; a:a3; s:4"));
        assert_near(amplitude_on(0, part(&frames, 0.1, 0.4), 440.0), left, 0.004);
        assert_near(
            amplitude_on(1, part(&frames, 0.1, 0.4), 440.0),
            right,
            0.004,
        );
    }
}

#[test]
fn the_triangle_ignores_all_volumes_but_0() {
    assert_same(
        "w:tri; a:a3; s:2; r; s:2",
        "w:tri; v:1; e:tr:5:255; a:a3; s:2; v:0; s:2",
    );
}

#[test]
fn timers_do_what_shorter_waits_would() {
    assert_same("rt:1/4; a:c4; s:2", "a:c4; t:6; r; t:42");
    assert_same("at:5; a:c4; mt:9; s:1", "t:5; a:c4; t:4; m; t:15");
    assert_same("rt:99; a:c4; s:1; s:1", "a:c4; s:1; r; s:1");
    assert_same("rt:3; rt:0; a:c4; s:1", "a:c4; s:1");
    assert_same("mt:3; rt:9; a:c4; s:1", "a:c4; t:9; r; t:15");
    assert_same("a:c4; at:6; a:e4; rt:3; s:1", "a:c4; t:3; r; t:21");
    assert_same(
        "at:6; a:e4; rt:6; s:1; a:c4; s:1",
        "t:6; a:e4; r; t:18; a:c4; s:1",
    );
    assert_same(
        "e:pr:9; at:6; a:c4; a:d4; a:e4; s:1",
        "e:pr:9; t:6; a:c4; a:e4; t:18",
    );
    assert_same("mt:12; a:c4", "a:c4; t:12; m");
}

#[test]
fn arpeggios_and_effects_move_on_their_ticks() {
    assert_same("as:1/4; a:c4:e4; t:18", "a:c4; t:6; a:e4; t:6; a:c4; t:6");
    assert_same("as:9; as:0; a:c4:e4; t:8", "a:c4; t:4; a:e4; t:4");
    assert_same(
        "e:vs:1/8; a:c4; v:0; t:4",
        "a:c4; t:1; v:170; t:1; v:85; t:1; v:0; t:1",
    );
    assert_same(
        "e:vb:2:200; a:c4; t:4",
        "a:c4; t:1; a:c#4; t:1; a:d4; t:1; a:c#4; t:1",
    );
    let frames = sound("w:sine; e:tr:240:255; a:a3; s:10");
    assert_near(amplitude(part(&frames, 0.45, 0.55), 440.0), 0.15, 0.003);
}

#[test]
fn steps_and_ticks_have_their_length() {
    for (text, seconds) in [
        ("s:10", 1.0),
        ("t:1/2; s:1/2; s:0; t:-4", 0.1),
        ("[track:sqr; s:10] st:12", 0.5),
        ("[track:sqr; stt:6; s:10] [track:sqr; s:1]", 0.25),
        ("[track:sqr; stt:6; s:4; s:1] t:1; st:48", 0.3),
        ("stt:0; s:9; s:9", 2.0 / 240.0),
        ("tr:120; s:1; tr:1/2; t:3", 1.7),
        ("s:1; z; s:1", 0.1),
    ] {
        assert_near(careless_song(text).timeline().length(), seconds, 1e-9);
    }
}

#[test]
fn groups_belong_to_the_track_that_defines_the_call() {
    assert_same(
        "[grp; a:c4; s:1] [track:sqr:7; [grp:1; g:0] [grp; a:e4; s:1]] [track:sqr; g:0g; g:1t7; g:0; [grp; a:g4; s:1]]",
        "a:c4; s:1; a:e4; s:1; a:g4; s:1",
    );
    assert_same(
        "[grp; a:c4; s:1; a:e4; s:1; x] g:0",
        "a:c4; s:1; a:e4; s:1; x",
    );
}

#[test]
fn a_change_of_wave_keeps_the_note() {
    let frames = sound("[wave:w; s:255:-255] a:a3; s:2; w:sine; s:2; w:w; s:2");
    assert_near(amplitude(part(&frames, 0.25, 0.4), 440.0), 0.3, 0.003);
    assert_near(
        amplitude(part(&frames, 0.45, 0.6), 440.0),
        0.3 * 8.0 / TAU,
        0.003,
    );
}

#[test]
fn envelopes_sustain_and_release() {
    let play = "i:0; a:c4; t:12; r; t:12";
    assert_same(
        &format!("[instr; a:100:<:200:>:300] {play}"),
        "a:c#4; t:4; a:d4; t:8; a:d#4; t:4; m; t:8",
    );
    assert_same(
        &format!("[instr; adsr:2:3:99:4] {play}"),
        &format!("[instr; vnv:2:255:3:99:<:240:99:>:4:0] {play}"),
    );
}

#[test]
fn samples_play_their_region() {
    for (commands, period) in [
        ("dr:rep", 16.0),
        ("dr:pal", 32.0),
        ("dr:rep; dn:12:2", 10.0),
        ("dn:2:-1; ds:1:8", 7.0),
    ] {
        let frames = sound(&format!("{RAMP} w:sample; d:ramp; {commands}; a:c3; s:4"));
        assert!(
            amplitude(part(&frames, 0.1, 0.3), 22_050.0 / period) > 0.06,
            "{commands}"
        );
        let inside = RAMP.replace(']', &format!("; {commands}; pt:-1200]"));
        assert!(
            frames == sound(&format!("{inside} w:sample; d:ramp; a:c4; s:4")),
            "{commands}"
        );
    }
    assert_same(
        &format!("{RAMP} d:ramp; dr:rep; dn:9:3; d:ramp; a:c0; s:1"),
        &format!("{RAMP} d:ramp; a:c0; s:1"),
    );
}

#[test]
fn sample_data_reads_alike_in_every_packing() {
    let play = |data: &str| format!("[samp; data:{data}; dr:rep] d:0; a:c1; s:1");
    let expected = play("1:16sl:!\"/38AAAAA/3__fwAA\nAAAAAA==\"");
    for data in [
        "1:1u:!\"mA\"",
        "1:2u:\"\\xc3\\xc0\"",
        "1:8u:\"\\xff\\x00\\x00\\xff\\xff\\x00\\x00\\x00\"",
        "1:16sb:!\"f/8AAAAAf/9//wAAAAAAAA\"",
    ] {
        assert_same(&expected, &play(data));
    }
}

#[test]
fn wav_files_load_once_in_any_depth() {
    fn wav<Level: hound::Sample>(
        bits_per_sample: u16,
        sample_format: hound::SampleFormat,
        levels: [Level; 4],
    ) -> Vec<u8> {
        let mut file = std::io::Cursor::new(Vec::new());
        let spec = hound::WavSpec {
            channels: 2,
            sample_rate: 44_100,
            bits_per_sample,
            sample_format,
        };
        let mut writer = hound::WavWriter::new(&mut file, spec).unwrap();
        levels
            .into_iter()
            .for_each(|level| writer.write_sample(level).unwrap());
        writer.finalize().unwrap();
        file.into_inner()
    }
    use hound::SampleFormat::{Float, Int};
    for file in [
        wav(8, Int, [64, 0, -64, 0]),
        wav(16, Int, [1 << 14, 0, -1 << 14, 0]),
        wav(24, Int, [1 << 22, 0, -1 << 22, 0]),
        wav(32, Float, [0.5, 0.0, -0.5, 0.0]),
    ] {
        let mut asked = Vec::new();
        let text =
            "[samp; load:wav:a/../b.wav] [samp; load:wav:./b.wav; dr:rep] w:smp; d:1; a:c0; s:4";
        let reading = blip::read(text, |path| {
            asked.push(path.to_owned());
            Ok(file.clone())
        });
        assert_eq!(asked, ["b.wav"]);
        let frames = Rig::at(&reading.song.unwrap(), None, 0.0).play(0.3);
        assert_near(
            amplitude_on(0, &frames, 44_100.0 / 32.0),
            0.3 * 8.0 / TAU,
            0.005,
        );
        assert_near(amplitude_on(1, &frames, 44_100.0 / 32.0), 0.0, 1e-6);
    }
}

#[test]
fn spelling_and_encoding_do_not_matter() {
    let clean = "% Zoë\n[instr:soft; v:<:99:>]\n[track:sine\n\ti:soft; a:a#3:c4; s:2\n]\n";
    assert_same(
        clean,
        "[ % header\nINSTR \"So\\x66t\"; V: % wrapped\n<:\n99:>];;[Track Sine\rI SOFT\ra B♭3\u{a0}C4;s 2]",
    );
    let marked = format!("\u{feff}{clean}");
    for bytes in [
        marked.clone().into_bytes(),
        clean.chars().map(|character| character as u8).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked
            .chars()
            .flat_map(|character| u32::from(character).to_le_bytes())
            .collect(),
    ] {
        assert_eq!(blipkit_core::text::decode(&bytes).unwrap(), clean);
    }
    assert_same(
        "[instr:a; v:<:9:>] [instr:A; v:<:99:>] i:A; a:c4; s:1",
        "[instr; v:<:99:>] i:0; a:c4; s:1",
    );
}

#[test]
fn parts_are_named_in_the_order_of_their_numbers() {
    let names = |text| song(text).timeline().part_names().to_vec();
    assert_eq!(
        names("st:9 [track:sqr:2:lead] [track:sqr] [track:sqr:bass]"),
        ["track0", "bass", "lead"]
    );
    assert_eq!(names("[track:sqr] a:c4"), ["global", "track0"]);
}
