//! Slips in a `.blip` text: each gets one warning, and sounds as it always has.

use super::*;

#[test]
fn a_slip_is_placed_and_sounds_like_what_it_is_read_as() {
    for (slip, read_as, start) in [
        (
            "v:999",
            "v:255",
            "1:3: \"999\" is read as 255; write a number from 0 to 255",
        ),
        ("p:-300", "p:-255", "1:3: \"-300\" is read as -255"),
        ("dc:0", "dc:1", "1:4: \"0\" is read as 1"),
        ("pt:-9000", "pt:-4800", "1:4: \"-9000\" is read as -4800"),
        ("tr:9999", "tr:4095", "1:4: \"9999\" is read as 4095"),
        (
            "e:vs:70000",
            "e:vs:65536",
            "1:6: \"70000\" is read as 65536",
        ),
        ("e:tr:9:300", "e:tr:9:255", "1:8: \"300\" is read as 255"),
        (
            "v",
            "v:0",
            "1:1: \"v\" lacks a number, which is read as 0; write it as v:LEVEL",
        ),
        ("s", "", "1:1: \"s\" lacks a number"),
        ("e:vb:9", "e:vb:9:0", "1:1: \"e\" lacks a number"),
        (
            "[instr; adsr:1:9]; i:0",
            "[instr; adsr:1:9:0:0]; i:0",
            "1:9: \"adsr\" lacks a number",
        ),
        ("s:-4", "", "1:3: \"-4\" is negative"),
        ("s:0", "", "1:3: this waits for no time"),
        ("s:1/0", "s:1", "1:3: \"1/0\" is read as 1/1"),
        ("st:0; s:9; st:24", "t:1", "1:4: a step of 0 ticks"),
        (
            "s:1/5",
            "t:4",
            "1:1: the fraction comes to 4.8 ticks, which is rounded down to 4;",
        ),
        (
            "st:3600/128",
            "st:675",
            "1:4: \"3600/128\" is not a division",
        ),
        (
            "[instr; v:9:<:99]; i:0",
            "[instr; v:9:<:99:>]; i:0",
            "1:13: \"<\" has no \">\"",
        ),
        (
            "[instr; v:<:9:<:99:>]; i:0",
            "[instr; v:9:<:99:>]; i:0",
            "1:15: there is an earlier \"<\"",
        ),
        (
            "[instr; v:<:300:>]; i:0",
            "[instr; v:<:255:>]; i:0",
            "1:13: \"300\" is out of range",
        ),
        (
            "[instr; v:9; v:99]; i:0",
            "[instr; v:99]; i:0",
            "1:14: this line replaces",
        ),
        (
            "v:99:5",
            "v:99",
            "1:6: \"5\" is not used, as the command takes no more; write it as v:LEVEL",
        ),
        ("xb", "", "1:1: nothing goes back to this \"xb\""),
        (
            "[track:sqr; z; a:c2]",
            "",
            "1:16: this is never played, as it follows \"z\"",
        ),
        (
            "s:15 | s:16 | s:1 |",
            "s:32",
            "1:6: this bar line is 1 step before the start of bar 2",
        ),
    ] {
        let tune = |start| format!("{start}; a:c4; s:2");
        let reading = read(&tune(slip));
        let warnings = Vec::from_iter(reading.warnings.iter().map(ToString::to_string));
        assert!(
            warnings.len() == 1 && warnings[0].starts_with(start),
            "{slip}: {warnings:?}"
        );
        let heard = Rig::at(&reading.song.unwrap(), None, 0.0).play(4.0);
        assert!(heard == Rig::new(&tune(read_as)).play(4.0), "{slip}");
    }
}

#[test]
fn a_loop_that_does_not_fit_is_named_with_its_cure() {
    let warnings = |lead: &str, bass: &str| {
        let text = format!("[track:sqr:lead; a:c4; {lead}]\n[track:tri:bass; a:c2; {bass}]");
        Vec::from_iter(read(&text).warnings.iter().map(ToString::to_string))
    };
    assert_eq!(
        warnings("s:63; x", "s:64; x"),
        [
            "1:30: this loop lasts 63 steps and that of \"bass\" 64 steps, so the song only repeats after 6:43; it seems to be 1 step too short"
        ]
    );
    for (lead, bass, part) in [
        ("s:16; x", "s:65; x", "2:30: this loop lasts 65 steps"),
        ("s:15; x", "s:64; x", "1 step too short"),
        ("s:60; x", "s:64; x", "4 steps too short"),
        ("s:255; x", "s:256; x", "they drift apart"),
        (
            "s:64",
            "s:64; x",
            "1:24: this track stops where the others loop",
        ),
    ] {
        let warnings = warnings(lead, bass);
        assert!(
            warnings.len() == 1 && warnings[0].contains(part),
            "{warnings:?}"
        );
    }
    for lead in [
        "s:16; x",
        "s:12; x",
        "s:3; x",
        "s:5",
        "s:64; z",
        "s:7; xb; s:32; x",
    ] {
        assert_eq!(warnings(lead, "s:64; x"), [""; 0], "{lead}");
    }
}

#[test]
fn repeats_and_markers_have_limits() {
    let error = |text: &str| {
        read(text)
            .song
            .err()
            .map(|error| error.message)
            .unwrap_or_default()
    };
    assert!(error(&("s:1;".repeat(1100) + "x:1024")).contains("too many commands"));
    assert!(error("[grp; mark:a; t:1; x:1024] g:0:65").contains("too many markers"));
    assert_eq!(error("[grp; mark:a; t:1; x:1024] g:0:64"), "");
    assert!(error("bpm:10000; s:1/64; x").contains("too close together"));
    assert!(error("bpm:fast").contains("needs a tempo"));
    assert!(error("g:verse").contains("has no group verse"));
    assert!(error("[grp:a] [grp:A]").contains("already defined"));
}
