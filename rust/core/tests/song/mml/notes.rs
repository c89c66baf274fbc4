use super::*;

#[track_caller]
fn assert_notes(dialect: &str, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(
            listed(&tune(&format!("{dialect}{text}")), expected.contains('+')),
            *expected,
            "{text}"
        );
    }
}

#[test]
fn plain_notation_gives_these_notes() {
    assert_notes(
        "",
        &[
            ("c d# e- f+ c- b+", "60@0 63@1 63@2 66@3 59@4 72@5"),
            ("O2 A > A >> a < a", "45@0 57@1 81@2 69@3"),
            ("#REV; a < a", "69@0 81@1"),
            ("c2. r8 d8.. l16. e e4", "60@0 62@3.5 64@4.375 64@4.75"),
            ("c q4 d #QUANT16; e", "60@0+0.875 62@1+0.25 64@2+0.25"),
            (
                "q4 c4^4 d4&d4 e4&8 r^4 f",
                "60@0+1 62@2+1 64@4+0.75 65@7.5+0.5",
            ),
            ("q4 c&e g&r c", "60@0+1 64@1+0.5 67@2+1 60@4+0.5"),
            ("l4^8 c d", "60@0 62@1.5"),
            (
                "{ceg}4 {cr>c}2 c",
                "60@0 64@0.3333 67@0.6667 60@1 72@2.3333 72@3",
            ),
            ("[c|d]3 [e]", "60@0 62@1 60@2 62@3 60@4 64@5 64@6"),
            ("[[c]2>]2 [3d]", "60@0 60@1 72@2 72@3 86@4 86@5 86@6"),
            ("o6 l8 q1 c; c", "84@0+0.0625 60@0+0.875"),
            ("#A=cB; #B=d; A A(-2) C", "60@0 62@1 58@2 60@3 60@4"),
            ("#A=c; #A+=d; #B=A(12); B(1)", "73@0 75@1"),
            ("#SIGN{D}; f f- c kt2 g", "66@0 65@1 61@2 69@3"),
            ("#SIGN{Gm}; b e a", "70@0 63@1 69@2"),
            ("c /* d; */ e // f\n g", "60@0 64@1 67@2"),
            ("q8 c*e g", "60@0+1 64@1+1 67@2+1"),
        ],
    );
}

#[test]
fn sion_notation_gives_these_notes() {
    assert_notes(
        SION,
        &[
            ("c < c >2 c", "60@0+0.75 72@1+0.75 48@2+0.75"),
            ("#REV{octave}; c > c", "60@0 72@1"),
            ("[c<]3 c", "60@0 60@1 60@2 72@3"),
            ("![c<!]2 c", "60@0 72@1 84@2"),
            ("[3c|d]", "60@0 62@1 60@2 62@3 60@4"),
            (
                "l7 [c]7 d",
                "60@0 60@0.5708 60@1.1417 60@1.7125 60@2.2833 60@2.8542 60@3.425 62@3.9958",
            ),
            ("#A-C=c; #B+=8; #D=B; #B=e; ADB(1)", "60@0 60@1 65@1.5"),
            ("#MACRO{dynamic}; #A=B; #B=e; A", "64@0"),
            (
                "q4 c&c q8 @q12 d @q0,12 e&&e",
                "60@0+1.5 62@2+0.75 64@3.25+0.75 64@4.25+0.75",
            ),
            ("c; #END; anything", "60@0"),
        ],
    );
}

#[test]
fn mabinogi_notation_gives_these_notes() {
    assert_notes(
        "",
        &[
            (
                "MML@t90l8c>c&c4,n57,<B#2.;",
                "60@0+0.5 69@0+1 60@0+3 72@0.5+1.5",
            ),
            ("mml@,,c;", "60@0"),
        ],
    );
}

#[test]
fn lengths_stay_exact_whatever_divides_them() {
    let data = tune("t133 l17 [c]1700 d; [{ccccccc}1]100 d");
    let last = Vec::from_iter(
        data.timeline()
            .notes()
            .iter()
            .rev()
            .take(2)
            .map(|note| note.time),
    );
    last.into_iter()
        .for_each(|time| assert_near(time, 400.0 * 60.0 / 133.0, 1e-9));
}

#[test]
fn a_tempo_holds_for_all_tracks_even_in_a_note() {
    let data = tune("t60 c1 d; r2 t240.5");
    assert_near(data.timeline().notes()[1].time, 2.0 + 120.0 / 240.5, 1e-9);
    assert_eq!(data.timeline().part_names(), ["track0"]);
    assert_eq!(
        tune(&format!("{SION}#TMODE{{unit=100}}; t12345 c"))
            .timeline()
            .bpm_at(0.0),
        123.45
    );
}

#[test]
fn the_loop_names_meter_and_markers_are_on_the_timeline() {
    let data = tune("@meter3 @name\"Lead; A\" v5 c8 $ @mark\"verse\" e g; r8 $ c");
    let timeline = data.timeline();
    assert_eq!(
        (timeline.loops(), timeline.loop_start(), timeline.length()),
        (true, 0.25, 1.25)
    );
    assert_eq!(timeline.part_names(), ["Lead; A", "track1"]);
    assert_eq!(
        (
            timeline.marker("verse").unwrap().time,
            timeline.time_of_bar(1.0)
        ),
        (0.25, 1.5)
    );
    assert_near(timeline.notes()[0].velocity.into(), 1.0 / 3.0, 1e-6);
    assert!(!tune("cde").timeline().loops());
}
