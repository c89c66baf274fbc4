//! FM patches, the filter and the send effects in a song.

use super::*;

fn peak(frames: &[Frame]) -> f32 {
    frames
        .as_flattened()
        .iter()
        .fold(0.0, |peak, level| peak.max(level.abs()))
}

#[test]
fn a_patch_is_played_as_a_wave_is() {
    let tone = |lines: &str| Rig::new(&format!("[fm:p; {lines}] [track:p; a:a3; s:8]")).play(0.5);
    let sines = tone(
        "alg:7; op:1:31:0:0:15:0:0:0:1; op:2:31:0:0:15:0:8:0:3; op:3:0:0:0:0:0:127:0:1; op:4:0:0:0:0:0:127:0:1",
    );
    assert_near(
        amplitude(&sines, 1320.0) / amplitude(&sines, 440.0),
        0.5,
        0.02,
    );
    assert!(amplitude(&sines, 880.0) < 1e-4);
    assert!(amplitude(&tone("preset:brass"), 880.0) > 1e-3);
}

#[test]
fn the_filter_takes_out_what_its_mode_says() {
    let partials = |filter: &str| {
        let frames = Rig::new(&format!("dc:8; {filter}; a:a2; s:8")).play(0.5);
        [220.0, 4180.0].map(|hertz| amplitude(part(&frames, 0.2, 0.5), hertz))
    };
    let [open, low, high, off, swept] = [
        "",
        "f:lp:600",
        "f:hp:2000",
        "f:lp:600; f",
        "f:lp:600; fe:6000:0:0:255:0",
    ]
    .map(partials);
    assert!(low[0] > 0.9 * open[0] && low[1] < 0.05 * open[1]);
    assert!(high[0] < 0.05 * open[0] && high[1] > 0.9 * open[1]);
    assert_near(off[1], open[1], 1e-4);
    assert!(swept[1] > 0.9 * open[1]);
}

#[test]
fn the_echo_follows_the_tempo_and_takes_only_what_is_sent() {
    let text = "bpm:100; echo:2/1:0:0 [track:sine; send:echo:128; a:a3; s:1; m] [track:sine; a:e4; s:1; m]";
    let frames = Rig::new(text).play(3.0);
    let (dry, echo) = (part(&frames, 0.02, 0.13), part(&frames, 0.32, 0.43));
    assert_near(amplitude(echo, 440.0) / amplitude(dry, 440.0), 0.5, 0.03);
    assert!(amplitude(echo, 659.3) < 0.01 * amplitude(dry, 659.3));
    assert!(peak(part(&frames, 0.25, 0.295)) < 0.002);
    assert!(frames.len() < frames_in(3.0), "it never ends");
}

#[test]
fn a_send_can_change_between_notes() {
    let frames = Rig::new("echo:48:0; w:sine; a:a3; s:1; m; s:3; send:echo:255; a:a3; s:1; m; s:3")
        .play(0.8);
    assert!(amplitude(part(&frames, 0.21, 0.29), 440.0) < 0.001);
    assert!(amplitude(part(&frames, 0.61, 0.69), 440.0) > 0.2);
}

#[test]
fn the_reverb_rings_after_the_end_and_the_chorus_widens() {
    let tail =
        |seconds| Rig::new(&format!("reverb:{seconds}; send:reverb:255; a:a3; s:1")).play(0.6);
    assert!(peak(part(&tail(3.0), 0.4, 0.5)) > 10.0 * peak(part(&tail(0.5), 0.4, 0.5)));
    let wide = Rig::new("chorus:2; send:chorus:255; a:a3; s:8").play(0.5);
    assert!(wide.iter().any(|[left, right]| (left - right).abs() > 0.05));
}
