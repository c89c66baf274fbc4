//! What each kind is made of. Even the order of the rolls is a promise: see the module above.

use super::Kind;
use super::dice::Dice;
use super::layer::{Layer, Ramp, Wave};

/// Master volumes at which a pulse or a sawtooth, and noise or a sine, peak near 0.45.
const BRIGHT: i32 = 56;
const MELLOW: i32 = 100;

pub fn layers(kind: Kind, dice: &mut Dice) -> Vec<Layer> {
    match kind {
        Kind::Coin => vec![coin(dice)],
        Kind::Jump => vec![jump(dice)],
        Kind::Laser => vec![laser(dice)],
        Kind::Hit => hit(dice).into(),
        Kind::Explosion => explosion(dice).into(),
        Kind::PowerUp => vec![power_up(dice)],
    }
}

fn coin(dice: &mut Dice) -> Layer {
    let steps =
        dice.pick::<&[i32]>(&[&[0, 4], &[0, 7], &[0, 9], &[0, 12], &[0, 4, 7], &[0, 7, 12]]);
    let (step, ring) = (dice.roll(9..=16), dice.roll(45..=85));
    Layer {
        name: "tone",
        wave: Wave::Square(dice.pick(&[2, 4, 6, 8])),
        note: dice.roll(52..=62),
        master_volume: BRIGHT,
        bends: staircase(steps.iter().copied(), step),
        levels: fade(step * steps.len() as i32, ring),
    }
}

fn jump(dice: &mut Dice) -> Layer {
    let (hold, tail, rise) = (dice.roll(14..=30), dice.roll(24..=44), dice.roll(10..=22));
    Layer {
        name: "tone",
        wave: Wave::Square(dice.pick(&[3, 4, 6, 8])),
        note: dice.roll(32..=44),
        master_volume: BRIGHT,
        bends: vec![(hold, rise * 2 / 3), (tail, rise)],
        levels: fade(hold, tail),
    }
}

fn laser(dice: &mut Dice) -> Layer {
    let (hold, tail, fall) = (dice.roll(10..=24), dice.roll(20..=44), dice.roll(24..=40));
    Layer {
        name: "tone",
        wave: dice.pick(&[Wave::Sawtooth, Wave::Square(2), Wave::Square(5)]),
        note: dice.roll(62..=74),
        master_volume: BRIGHT,
        bends: vec![(hold, -fall / 2), (tail, -fall)],
        levels: fade(hold, tail),
    }
}

fn hit(dice: &mut Dice) -> [Layer; 2] {
    let (hold, tail) = (dice.roll(2..=6), dice.roll(16..=32));
    let crack = Layer {
        name: "noise",
        wave: Wave::Noise(dice.pick(&[0, 0, 48, 93])),
        note: dice.roll(50..=68),
        master_volume: MELLOW * 2 / 3,
        bends: vec![(hold + tail, -dice.roll(10..=26))],
        levels: fade(hold, tail),
    };
    let thud = Layer {
        name: "tone",
        wave: dice.pick(&[Wave::Sawtooth, Wave::Square(8)]),
        note: dice.roll(30..=42),
        master_volume: BRIGHT * 2 / 3,
        bends: vec![(tail, -dice.roll(14..=26))],
        levels: fade(hold, tail),
    };
    [crack, thud]
}

fn explosion(dice: &mut Dice) -> [Layer; 2] {
    let (hold, tail, fall) = (dice.roll(12..=30), dice.roll(130..=240), dice.roll(18..=30));
    let blast = Layer {
        name: "noise",
        wave: Wave::Noise(0),
        note: dice.roll(38..=54),
        master_volume: MELLOW * 2 / 3,
        bends: vec![(hold, -fall / 3), (tail, -fall)],
        levels: fade(hold, tail),
    };
    let boom = Layer {
        name: "tone",
        wave: Wave::Sine,
        note: dice.roll(16..=24),
        master_volume: MELLOW / 2,
        bends: vec![(tail / 3, -dice.roll(10..=16))],
        levels: fade(hold, tail / 2),
    };
    [blast, boom]
}

fn power_up(dice: &mut Dice) -> Layer {
    let chord = dice.pick(&[[0, 4, 7], [0, 5, 7], [0, 2, 7], [0, 7, 12]]);
    let (rounds, climb, step) = (dice.roll(3..=4), dice.pick(&[3, 5, 7]), dice.roll(7..=12));
    let notes = (0..rounds).flat_map(|round| chord.map(|offset| offset + round * climb));
    Layer {
        name: "tone",
        wave: dice.pick(&[Wave::Square(4), Wave::Square(8), Wave::Sawtooth]),
        note: dice.roll(36..=46),
        master_volume: BRIGHT,
        bends: staircase(notes, step),
        levels: fade(step * rounds * chord.len() as i32, dice.roll(30..=60)),
    }
}

/// Holds each offset for `ticks`.
fn staircase(offsets: impl Iterator<Item = i32>, ticks: i32) -> Vec<Ramp> {
    Vec::from_iter(offsets.flat_map(|offset| [(0, offset), (ticks, offset)]))
}

/// Starts at once, sags for `hold` ticks, and dies away in `tail`, fast at first.
fn fade(hold: i32, tail: i32) -> Vec<Ramp> {
    vec![(0, 255), (hold, 210), (tail / 3, 90), (tail - tail / 3, 0)]
}
