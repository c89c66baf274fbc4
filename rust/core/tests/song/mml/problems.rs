use blipkit_core::text;
use proptest::prelude::*;

use super::*;

#[test]
fn errors_say_where_and_what() {
    for (text, start) in [
        ("c\r\n d z", "2:4: unknown command \"z\""),
        ("c @wobble3", "1:3: unknown command \"@wobble\""),
        ("#A=c y; \n A", "1:6: unknown command \"y\""),
        ("c [d [e]", "1:3: \"[\" is never closed"),
        ("c ]", "1:3: \"]\" closes nothing"),
        ("c | d", "1:3: \"|\" stands outside a repeat"),
        ("{c d", "1:1: \"{\" is never closed"),
        ("c }", "1:3: \"}\" closes nothing"),
        ("{c4 d}", "1:2: a tuplet holds only"),
        ("c /* d", "1:3: \"/*\" is never closed"),
        ("c0", "1:1: 0 is no length"),
        ("c1921", "1:1: 1921 is no length"),
        ("[c]65536", "1:3: cannot repeat 65536 times"),
        ("t c", "1:1: \"t\" needs a number"),
        ("& c", "1:1: \"&\" must follow a note"),
        ("#A=cB; #B=A; A", "1:5: the macro B uses itself"),
        ("#TITLE{x} cde", "1:11: \"cde\" does not belong"),
        ("#TEMPO 9;", "1:1: unknown directive \"#TEMPO\""),
        ("#OPM@0{1,2,3};", "1:1: the patch has 3 numbers"),
        ("#TABLE256{1};", "1:1: the number of a definition"),
        (
            "#TABLE0{[1]16385};",
            "1:1: there are too many values in the table",
        ),
        ("na3 c", "1:1: the table 3 is not defined"),
        ("@\"kazoo\" c", "1:1: unknown sound \"kazoo\""),
        (
            "@name\"a\" c; @name\"a\" d",
            "1:13: another track has the name",
        ),
        ("/* dialect: basic */", "1:1: unknown dialect \"basic\""),
        ("MML@c[d];", "1:6: unknown command \"[\""),
    ] {
        let error = mml::read(text, Dialect::Plain)
            .song
            .err()
            .expect(text)
            .to_string();
        assert!(error.starts_with(start), "{text}: {error}");
    }
}

#[test]
fn what_explodes_is_refused() {
    let doubling = |order: &mut dyn Iterator<Item = u8>| {
        String::from_iter(order.map(|name| {
            format!(
                "#{}={};",
                char::from(name),
                char::from(name + 1).to_string().repeat(9)
            )
        }))
    };
    for dialect in [Dialect::Plain, Dialect::Sion] {
        for (text, part) in [
            (
                "[[[[c]999]999]999]999".to_owned(),
                "with its repeats written out",
            ),
            (
                "[[[v1]65535]65535]65535".into(),
                "with its repeats written out",
            ),
            (
                format!("#Z=c; {} A", doubling(&mut (b'A'..=b'Y').rev())),
                "with its macros written out",
            ),
            (
                format!("#MACRO{{dynamic}}; #Z=; {} A", doubling(&mut (b'A'..=b'Y'))),
                "with its macros written out",
            ),
            ("c;".repeat(257), "too many tracks"),
            ("t1 [c1]99".into(), "the song is too long"),
            ("t9999 $ c1920".into(), "too close together"),
        ] {
            let error = mml::read(&text, dialect).song.err().expect(&text).message;
            assert!(error.contains(part), "{text}: {error}");
        }
    }
    assert_eq!(tune("[[[]65535]65535]65535 c").timeline().notes().len(), 1);
    assert_eq!(tune(&"c;".repeat(256)).timeline().part_names().len(), 256);
}

#[test]
fn a_slip_gets_one_warning_however_often_it_plays() {
    for (text, start) in [
        ("[v99 c]9", "1:2: 99 is read as 15"),
        ("o0 [c]9", "1:5: this note is out of range"),
        ("c $", "1:3: nothing that takes time follows"),
        ("// nothing", "1:1: the song has no notes"),
        ("$ c1^2.^8; $ c1^1", "1:8: this loop lasts 7.5 beats"),
    ] {
        let warnings = mml::read(text, Dialect::Plain).warnings;
        assert!(
            warnings.len() == 1 && warnings[0].to_string().starts_with(start),
            "{text}: {warnings:?}"
        );
    }
}

#[test]
fn what_sion_has_and_the_synth_lacks_is_skipped_once_and_becomes_no_note() {
    for command in [
        "@al2,1", "@fb3", "@dt5", "@er1", "@se8", "@clock50", "@fx60,0", "nf1,2", "_nf1", "@mask3",
        "%t1,1", "@r4", "@o1,0",
    ] {
        let reading = mml::read(&format!("{command} c {command} d"), Dialect::Sion);
        assert_eq!(reading.warnings.len(), 1, "{command}");
        assert_eq!(
            listed(&reading.song.unwrap(), false),
            "60@0 62@1",
            "{command}"
        );
    }
    let reading = mml::read("#PCMWAVE0{abc;def}; #EFFECT0{dist}; c", Dialect::Sion);
    assert_eq!(
        (
            reading.warnings.len(),
            listed(&reading.song.unwrap(), false).as_str()
        ),
        (2, "60@0")
    );
}

#[test]
fn other_encodings_and_line_endings_read_alike() {
    let clean = "/* dialect: sion */\n#A=ce; // café\nl8 A\n<A;\ng\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("\u{feff}{clean}").encode_utf16().flat_map(unit))
    };
    let latin1 = Vec::from_iter(clean.chars().map(|letter| letter as u8));
    for bytes in [
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        latin1,
        clean.replace('\n', "\r").into(),
        clean.replace('\n', "\r\n").into(),
    ] {
        assert_eq!(
            listed(&tune(&text::decode(&bytes).unwrap()), true),
            listed(&tune(clean), true)
        );
    }
}

const PIECES: &[&str] = &[
    "c",
    "d+8.",
    "r16",
    "^",
    "&",
    "&&",
    "*",
    "[",
    "|",
    "]3",
    "{",
    "}",
    "$",
    ";",
    "<",
    ">",
    "o9",
    "l3",
    "c0",
    "t999",
    "q0",
    "@q-9,99",
    "v32",
    "(",
    "x0",
    "@v0,128",
    "%6@0",
    "%1,3",
    "%4@0",
    "@,9,9,9,9,9",
    "s0,-999",
    "na0,2",
    "_np0",
    "nt{1|2,3}2",
    "@@0",
    "@fps999",
    "@f9,9,9,9,9,9",
    "mp9,99,3,3",
    "ma99",
    "po9",
    "k-8192",
    "@env0,0,0,0",
    "@reverb99",
    "A",
    "#A=e(A;",
    "#TABLE0{(0,128)3|[4]};",
    "#WAVB0{7f80};",
    "#OPN@0{7,7,31,1,1,1,1,1,1,1,1,1}s9;",
    "#EFFECT1{delay-9,999,reverb0,0,0};",
    "\"",
    "é",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: proptest::test_runner::RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_refused_or_plays_finite_frames(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..12)) {
        for dialect in [Dialect::Plain, Dialect::Sion, Dialect::Mabinogi] {
            if let Ok(data) = mml::read(&pieces.concat(), dialect).song {
                let frames = Rig::at(&data, None, 0.0).play(0.3);
                prop_assert!(frames.as_flattened().iter().all(|level| level.abs() < 8.0));
            }
        }
    }
}
