//! The send effects and the limiter.

use blipkit_core::dsp::effects::*;
use blipkit_core::playback::Frame;
use blipkit_listen::Spectrum;

const RATE: usize = 44_100;
const ALL: Sends = Sends {
    echo: 1.0,
    reverb: 1.0,
    chorus: 1.0,
};

fn wet(effects: &mut SendEffects, input: &[f32], seconds: f64, span: usize) -> Vec<Frame> {
    let frames = (seconds * RATE as f64) as usize;
    let dry: Vec<Frame> = (0..frames)
        .map(|at| [*input.get(at).unwrap_or(&0.0); 2])
        .collect();
    let mut out = vec![[0.0; 2]; frames];
    for (dry, out) in dry.chunks(span).zip(out.chunks_mut(span)) {
        effects.send(dry, ALL);
        effects.add_returns(out, RATE as u32);
    }
    out
}

fn sine(hertz: f32, frames: usize) -> Vec<f32> {
    let step = std::f64::consts::TAU * f64::from(hertz) / RATE as f64;
    (0..frames)
        .map(|at| (step * at as f64).sin() as f32)
        .collect()
}

fn decibels(frames: &[Frame]) -> f32 {
    let power: f32 = frames
        .as_flattened()
        .iter()
        .map(|level| level * level)
        .sum();
    10.0 * (power / (2 * frames.len()) as f32).log10()
}

#[test]
fn echoes_land_on_their_frames_and_swing_between_the_sides() {
    let echo = Some(EchoSettings {
        seconds: 0.1,
        feedback: 0.5,
        damping: 0.0,
        width: 1.0,
    });
    let mut effects = SendEffects::new(EffectSettings {
        echo,
        ..Default::default()
    });
    let out = wet(&mut effects, &[1.0], 0.35, 100);
    let heard: Vec<_> = out
        .into_iter()
        .enumerate()
        .filter(|(_, frame)| *frame != [0.0; 2])
        .collect();
    assert_eq!(
        heard,
        [(4410, [1.0, 0.0]), (8820, [0.0, 0.5]), (13230, [0.25, 0.0])]
    );
}

#[test]
fn the_reverb_falls_by_60_decibels_in_its_time_and_then_rests() {
    let reverb = Some(ReverbSettings {
        seconds: 1.0,
        damping: 0.0,
        width: 1.0,
    });
    let mut effects = SendEffects::new(EffectSettings {
        reverb,
        ..Default::default()
    });
    let out = wet(&mut effects, &[1.0], 2.0, 256);
    let fall = decibels(&out[RATE / 5..][..4410]) - decibels(&out[RATE * 6 / 5..][..4410]);
    assert!((fall - 60.0).abs() < 3.0, "{fall}");
    assert!(!effects.is_ringing());
    assert_eq!(out[out.len() - 1], [0.0; 2]);
}

#[test]
fn the_chorus_detunes_the_sides_against_each_other() {
    let chorus = Some(ChorusSettings {
        hertz: 0.5,
        depth: 0.005,
    });
    let mut effects = SendEffects::new(EffectSettings {
        chorus,
        ..Default::default()
    });
    let out = wet(&mut effects, &sine(1000.0, RATE), 0.9, 256);
    for (side, hertz) in [(0, 995.0), (1, 1005.0)] {
        let signal: Vec<f64> = out[1000..].iter().map(|frame| frame[side].into()).collect();
        let heard = Spectrum::new(&signal, RATE as u32).fundamental(hertz);
        assert!((heard - hertz).abs() < 0.2, "{heard}");
    }
}

#[test]
fn the_sound_depends_neither_on_the_spans_nor_on_what_was_cleared() {
    let mut effects = SendEffects::new(EffectSettings {
        echo: Some(EchoSettings {
            seconds: 0.01,
            ..Default::default()
        }),
        reverb: Some(ReverbSettings::default()),
        chorus: Some(ChorusSettings::default()),
    });
    let input = sine(441.5, RATE);
    let whole = wet(&mut effects, &input, 1.0, 256);
    for span in [3, 65, 200] {
        effects.clear();
        assert!(wet(&mut effects, &input, 1.0, span) == whole, "{span}");
    }
}

#[test]
fn the_limiter_holds_its_ceiling_and_lets_go() {
    let dry = sine(100.0, 2 * RATE);
    let gain = |at| if at < RATE / 2 { 3.0 } else { 0.5 };
    let mut frames: Vec<Frame> = dry
        .iter()
        .enumerate()
        .map(|(at, level)| [level * gain(at); 2])
        .collect();
    let mut limiter = Limiter::default();
    frames
        .chunks_mut(200)
        .for_each(|span| limiter.process(span, RATE as u32));
    assert!(
        frames
            .iter()
            .all(|frame| frame[0].abs() <= Limiter::CEILING + 1e-6)
    );
    assert!((RATE..2 * RATE).all(|at| frames[at][0] == dry[at] * 0.5));
}
