//! What each kind is made of. Even the order of the rolls is a promise: see the module above.

use super::Kind;
use super::layer::{Layer, Ramp, Wave};
use super::random::SplitMix64;

/// Master volumes at which a pulse or a sawtooth, and noise or a sine, peak near 0.45.
const BRIGHT: i32 = 56;
const MELLOW: i32 = 100;

pub fn layers(kind: Kind, random: &mut SplitMix64) -> Vec<Layer> {
    match kind {
        Kind::Coin => vec![coin(random)],
        Kind::Jump => vec![jump(random)],
        Kind::Laser => vec![laser(random)],
        Kind::Hit => hit(random).into(),
        Kind::Explosion => explosion(random).into(),
        Kind::PowerUp => vec![power_up(random)],
    }
}

fn coin(random: &mut SplitMix64) -> Layer {
    let steps =
        random.pick::<&[i32]>(&[&[0, 4], &[0, 7], &[0, 9], &[0, 12], &[0, 4, 7], &[0, 7, 12]]);
    let (step, ring) = (random.within(9..=16), random.within(45..=85));
    Layer {
        name: "tone",
        wave: Wave::Square(random.pick(&[2, 4, 6, 8])),
        note: random.within(52..=62),
        master_volume: BRIGHT,
        bends: staircase(steps.iter().copied(), step),
        levels: fade(step * steps.len() as i32, ring),
    }
}

fn jump(random: &mut SplitMix64) -> Layer {
    let (hold, tail, rise) = (
        random.within(14..=30),
        random.within(24..=44),
        random.within(10..=22),
    );
    Layer {
        name: "tone",
        wave: Wave::Square(random.pick(&[3, 4, 6, 8])),
        note: random.within(32..=44),
        master_volume: BRIGHT,
        bends: vec![(hold, rise * 2 / 3), (tail, rise)],
        levels: fade(hold, tail),
    }
}

fn laser(random: &mut SplitMix64) -> Layer {
    let (hold, tail, fall) = (
        random.within(10..=24),
        random.within(20..=44),
        random.within(24..=40),
    );
    Layer {
        name: "tone",
        wave: random.pick(&[Wave::Sawtooth, Wave::Square(2), Wave::Square(5)]),
        note: random.within(62..=74),
        master_volume: BRIGHT,
        bends: vec![(hold, -fall / 2), (tail, -fall)],
        levels: fade(hold, tail),
    }
}

fn hit(random: &mut SplitMix64) -> [Layer; 2] {
    let (hold, tail) = (random.within(2..=6), random.within(16..=32));
    let crack = Layer {
        name: "noise",
        wave: Wave::Noise(random.pick(&[0, 0, 48, 93])),
        note: random.within(50..=68),
        master_volume: MELLOW * 2 / 3,
        bends: vec![(hold + tail, -random.within(10..=26))],
        levels: fade(hold, tail),
    };
    let thud = Layer {
        name: "tone",
        wave: random.pick(&[Wave::Sawtooth, Wave::Square(8)]),
        note: random.within(30..=42),
        master_volume: BRIGHT * 2 / 3,
        bends: vec![(tail, -random.within(14..=26))],
        levels: fade(hold, tail),
    };
    [crack, thud]
}

fn explosion(random: &mut SplitMix64) -> [Layer; 2] {
    let (hold, tail, fall) = (
        random.within(12..=30),
        random.within(130..=240),
        random.within(18..=30),
    );
    let blast = Layer {
        name: "noise",
        wave: Wave::Noise(0),
        note: random.within(38..=54),
        master_volume: MELLOW * 2 / 3,
        bends: vec![(hold, -fall / 3), (tail, -fall)],
        levels: fade(hold, tail),
    };
    let boom = Layer {
        name: "tone",
        wave: Wave::Sine,
        note: random.within(16..=24),
        master_volume: MELLOW / 2,
        bends: vec![(tail / 3, -random.within(10..=16))],
        levels: fade(hold, tail / 2),
    };
    [blast, boom]
}

fn power_up(random: &mut SplitMix64) -> Layer {
    let chord = random.pick(&[[0, 4, 7], [0, 5, 7], [0, 2, 7], [0, 7, 12]]);
    let (rounds, climb, step) = (
        random.within(3..=4),
        random.pick(&[3, 5, 7]),
        random.within(7..=12),
    );
    let notes = (0..rounds).flat_map(|round| chord.map(|offset| offset + round * climb));
    Layer {
        name: "tone",
        wave: random.pick(&[Wave::Square(4), Wave::Square(8), Wave::Sawtooth]),
        note: random.within(36..=46),
        master_volume: BRIGHT,
        bends: staircase(notes, step),
        levels: fade(step * rounds * chord.len() as i32, random.within(30..=60)),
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
