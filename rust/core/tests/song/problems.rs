//! Errors, warnings and limits.

use super::*;

#[track_caller]
fn assert_error(text: &str, start: &str) {
    let error = read(text).song.err().expect("it was read").to_string();
    assert!(error.starts_with(start), "{error}");
}

#[test]
fn errors_say_where_and_what() {
    for (text, start) in [
        ("% é\r\n\r\n a:é4", "3:4: unknown note \"é4\"; write a name"),
        ("\"é\"\ra:c", "2:3: unknown note \"c\""),
        ("a", "1:1: \"a\" needs a note"),
        (
            "a:c1:c1:c1:c1:c1:c1:c1:c1:c2",
            "1:27: there are too many notes in the arpeggio; there may be 8",
        ),
        ("v:", "1:2: nothing stands on one side of this \":\""),
        ("a::c4", "1:2: nothing stands"),
        ("i:\"open", "1:3: the quote is never closed"),
        ("i:\"\\x4\"", "1:4: \"\\x\" must be followed"),
        ("\x1b[31m", "1:1: unexpected control character"),
        ("i:a!", "1:4: unexpected '!'"),
        ("s:1\n[track:sqr", "2:1: the block is never closed"),
        ("]", "1:1: \"]\" closes no block"),
        ("[track]", "1:2: \"track\" needs a waveform"),
        (
            "w:flute",
            "1:3: unknown waveform \"flute\"; use square, triangle",
        ),
        (
            "e:echo",
            "1:3: unknown effect \"echo\"; use vs, ps, pr, tr, vb",
        ),
        ("pk:soft", "1:4: unknown pulse kernel"),
        (
            "i:late [instr:late]",
            "1:3: the instrument \"late\" is not defined",
        ),
        (
            "[instr:1][instr]",
            "1:11: the instrument \"1\" is already defined",
        ),
        (
            "[wave:sine]",
            "1:7: the built-in wave \"sine\" is already defined",
        ),
        ("[wave; s:1]", "1:2: in the wave, there are 1 frames"),
        ("[instr; v:1:>:2:<]", "1:13: \">\" stands before \"<\""),
        (
            "[instr; vnv:<:0:9:>]",
            "1:9: in the envelope, the sustain range",
        ),
        ("[track:sqr:256]", "1:12: the track number is \"256\""),
        (
            "[track:sqr:a][track:sqr:a]",
            "1:25: the track \"a\" is already defined",
        ),
        ("[grp][grp:0]", "1:7: the group \"0\" is already defined"),
        ("[grp][track:sqr; g:0]", "1:18: track 0 has no group 0"),
        ("g:1x", "1:3: cannot call \"1x\""),
        ("octave:a:b", "1:1: the scale has 2 notes"),
        ("[samp]", "1:2: \"samp\" needs its sound"),
        (
            "[samp; load:wav:a.wav]",
            "1:17: cannot load the sample \"a.wav\": there is no such file",
        ),
        (
            "[samp; data:3:8s:\"abcdef\"]",
            "1:8: the sample has 3 channels",
        ),
        ("[samp; data:1:12:\"abcdef\"]", "1:15: unknown data format"),
        ("s:1; xb; s:0; x", "1:15: the loop has no wait"),
        ("[grp; s:1; g:1][grp; g:0] g:0", "1:12: endless recursion"),
    ] {
        assert_error(text, start);
    }
    assert_eq!(
        blipkit_core::text::decode(b"s:1\n\x01\0\x02")
            .unwrap_err()
            .line,
        2
    );
}

#[test]
fn what_is_skipped_is_warned_of() {
    for (text, start) in [
        (
            "e.v2:4",
            "1:1: unknown command \"e.v2\" is skipped; a track takes a, r",
        ),
        (
            "[instr; s:1]",
            "1:9: unknown command \"s\" is skipped; an instrument takes v, a",
        ),
        (
            "[chorus; [grp; a:zz]]",
            "1:2: the block \"chorus\" is skipped",
        ),
        (
            "[track:sqr; [instr]]",
            "1:14: the block \"instr\" is skipped",
        ),
        ("[]", "1:1: the block \"\" is skipped"),
        ("v:2.9", "1:3: \"2.9\" is read as 2"),
        ("pt:\u{2212}12", "1:4: \"\u{2212}12\" is read as 0"),
        ("r a:c4", "1:3: \"a\" is not used"),
        ("a:c9", "1:3: the note \"c9\" is out of range"),
        ("[instr; v:1:>:2]", "1:13: \">\" does nothing"),
    ] {
        let reading = read(&format!("{text}; s:10"));
        assert_eq!(
            (
                reading.song.unwrap().timeline().length(),
                reading.warnings.len()
            ),
            (1.0, 1),
            "{text}"
        );
        assert!(
            reading.warnings[0].to_string().starts_with(start),
            "{}",
            reading.warnings[0]
        );
    }
    assert!(
        read("% nothing").warnings[0]
            .message
            .starts_with("the song is empty")
    );
    let warnings = read(&"?\n".repeat(150)).warnings;
    assert_eq!(
        warnings[100..]
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>(),
        ["100:1: 50 more warnings are not shown"]
    );
}

#[test]
fn no_path_leads_out_of_the_folder() {
    for path in [
        "../a",
        "a/../../b",
        "..\\\\a",
        "/a",
        "\\\\\\\\a",
        "C:/a",
        "res://a",
        "a/.. /b",
        "a\\x00",
        "",
    ] {
        let reading = blip::read(&format!("[samp; load:wav:\"{path}\"]"), |path| {
            panic!("{path} was asked for")
        });
        assert!(
            reading
                .song
                .err()
                .unwrap()
                .message
                .contains("leaves the song's folder"),
            "{path}"
        );
    }
}

#[test]
fn limits_are_refused() {
    // Each group calls the next `calls` times.
    let tree = |depth: usize, calls: usize, leaf: &str| {
        let groups =
            (1..=depth).map(|next| format!("[grp; {}]", format!("g:{next};").repeat(calls)));
        format!("{} [grp; {leaf}] g:0", String::from_iter(groups))
    };
    for (text, part) in [
        (
            " ".repeat(blipkit_core::text::MAX_SIZE + 1),
            "the song is too large",
        ),
        ("[".repeat(100_000), "too many blocks inside each other"),
        ("r;".repeat((1 << 20) + 1), "too many commands"),
        (format!("v{}", ":1".repeat(5000)), "too many arguments"),
        ("[track:sqr]".repeat(257), "too many tracks"),
        ("[grp]".repeat(257), "too many groups"),
        ("[instr]".repeat(1025), "too many instruments"),
        ("s:99999999999".into(), "the song is too long"),
        ("tr:4095/1; t:2".into(), "the song is too long"),
        (
            "tr:4095;".to_owned() + &"[track:sqr; s:99999]".repeat(99),
            "the song is too long",
        ),
        (tree(32, 1, "s:1"), "the call is too deep"),
        (tree(30, 9, "r"), "commands ran without a wait"),
        (tree(30, 9, "t:1"), "the song"),
        (
            "r;".repeat(9999) + "t:1; x",
            "the song runs too many commands",
        ),
    ] {
        let error = read(&text).song.err().expect(part).to_string();
        assert!(error.contains(part), "{error}");
    }
    assert_eq!(song(&tree(31, 1, "s:10")).timeline().length(), 1.0);
}
