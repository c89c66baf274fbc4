use super::*;

/// The first second of `text`, in which a whole note is 2 s.
fn heard(text: &str) -> Vec<Frame> {
    let mut frames = Rig::at(&tune(text), None, 0.0).play(1.0);
    frames.resize(frames_in(1.0), SILENCE);
    frames
}

fn level(text: &str, from: f64, hertz: f64) -> f64 {
    amplitude(part(&heard(text), from, from + 0.05), hertz)
}

#[test]
fn waves_have_their_partials() {
    for (sound, second, third) in [
        ("", 0.0, 1.0 / 3.0),
        ("@duty4", 0.707, 1.0 / 3.0),
        ("@1", 0.0, 1.0 / 9.0),
        ("@\"sine\"", 0.0, 0.0),
        ("#WAV0{(-128,128)64}; %4@0", 0.5, 1.0 / 3.0),
        ("#WAVB0{7f808080}; %4@0", 0.707, 1.0 / 3.0),
        (
            "#OPM@9{7,0, 31,0,0,9,0,0,0,1,0,0,0, 31,0,0,9,0,8,0,3,0,0,0}; @9",
            0.0,
            0.5,
        ),
    ] {
        let frames = heard(&format!("{sound} a1"));
        let [one, two, three] = [440.0, 880.0, 1320.0].map(|hertz| amplitude(&frames, hertz));
        assert!(
            (two / one - second).abs() < 0.02 && (three / one - third).abs() < 0.02,
            "{sound}: {one} {two} {three}"
        );
    }
}

#[test]
fn levels_multiply() {
    let share = |text: &str, full: &str| {
        level(&format!("{text} a1"), 0.3, 440.0) / level(&format!("{full} a1"), 0.3, 440.0)
    };
    assert_near(share("v5", "v15"), 1.0 / 3.0, 0.01);
    assert_near(share("v5 ((", "v14"), 0.5, 0.01);
    assert_near(share(&format!("{SION} v8 x64 @v32"), SION), 0.125, 0.01);
    assert_near(share(&format!("{SION} %v3 v14"), SION), 0.5, 0.01);
    assert_near(share(&format!("{SION} @,,,,,,8"), SION), 0.5, 0.01);
    assert_near(share("p8", "p4"), 0.0, 0.001);
}

#[test]
fn a_slur_keeps_the_envelope_and_a_new_note_starts_it_again() {
    let second_note = |join| level(&format!("@env0,400,3,0 q8 g{join}a"), 0.5, 440.0);
    assert_near(second_note("&") / second_note(" "), 0.21, 0.02);
}

#[test]
fn a_sion_note_rings_by_its_release_rate() {
    let tail = |rate, from| level(&format!("{SION} s{rate} q2 a4 r2"), from, 440.0);
    assert_near(20.0 * (tail(28, 0.2) / tail(28, 0.4)).log10(), 16.4, 1.0);
    assert!(tail(63, 0.2) < 1e-4);
}

#[test]
fn tables_move_volume_and_pitch_by_frames() {
    let volume = "#TABLE0{128,32|64}; #FPS5; na0 a1";
    let [first, second, third] = [0.1, 0.3, 0.9].map(|from| level(volume, from, 440.0));
    assert_near(second / first, 0.25, 0.01);
    assert_near(third / first, 0.5, 0.01);
    let pitch = "#TABLE0{|0,12}; #TABLE1{448}; @\"sine\" nt0,12 np1 a1";
    for (from, hertz) in [(0.1, 659.3), (0.3, 1318.5), (0.5, 659.3)] {
        assert!(level(pitch, from, hertz) > 0.2, "{from}");
    }
}

#[test]
fn a_bend_passes_through_the_notes_between() {
    assert!(level("@\"sine\" a1*>a1", 0.95, 440.0 * (0.975_f64 / 2.0).exp2()) > 0.2);
}

#[test]
fn the_filter_and_the_effects_are_heard() {
    assert!(level("@f30 a1", 0.3, 3080.0) < 0.05 * level("a1", 0.3, 3080.0));
    assert!(level("%f2 @f90 a1", 0.3, 440.0) < 0.05 * level("a1", 0.3, 440.0));
    let echo = "#EFFECT1{delay500,50}; @v64,64 a16 r1";
    assert_near(
        level(echo, 0.53, 440.0) / level(echo, 0.03, 440.0),
        0.25,
        0.02,
    );
    assert!(level("@reverb128 a16 r1", 0.3, 440.0) > 0.002);
}

#[test]
fn every_pass_of_a_loop_starts_with_the_same_sound() {
    let frames = heard("l16 $ a v3 @1 p0 a");
    let [first, second] =
        [0.02, 0.27].map(|from| amplitude_on(1, part(&frames, from, from + 0.05), 1320.0));
    assert_near(second / first, 1.0, 0.02);
}
