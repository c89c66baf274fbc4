//! The built-in drum kit, on the keys of General MIDI and of GS.

use super::design::Design;
use super::waves::Wave::{self, *};

/// The one or two voices of a drum.
pub fn designs(key: u8) -> (Design, Option<Design>) {
    let tone =
        |wave: Wave, key: f32, decay, level| Design::struck(wave, decay).key(key).level(level);
    let noise = |key, decay, level| tone(Noise, key, decay, level);
    let drum = |key, decay, level| tone(Triangle, key, decay, level).sweep(7.0, 0.03);
    let kick = |key| tone(Triangle, key, 0.07, 1.9).sweep(26.0, 0.016);
    let tom = |key| (drum(key, 0.11, 1.4), Some(noise(90.0, 0.012, 0.4)));
    let one = |design| (design, None);
    match key {
        35 => (kick(29.0), Some(noise(80.0, 0.006, 0.5))),
        36 => (kick(32.0), Some(noise(86.0, 0.006, 0.5))),
        // Sticks, snares and the clap.
        31 | 37 => (
            tone(Square, 81.0, 0.01, 0.7),
            Some(noise(108.0, 0.008, 0.6)),
        ),
        38 => (noise(105.0, 0.06, 1.2), Some(drum(54.0, 0.04, 1.0))),
        40 => (noise(110.0, 0.05, 1.2), Some(drum(57.0, 0.035, 1.0))),
        39 => one(noise(96.0, 0.045, 1.2).attack(0.008)),
        41 => tom(41.0),
        43 => tom(44.0),
        45 => tom(47.0),
        47 => tom(50.0),
        48 => tom(53.0),
        50 => tom(56.0),
        // Hi-hats: closed, by the pedal, open.
        42 => one(noise(120.0, 0.018, 0.6)),
        44 => one(noise(116.0, 0.022, 0.45).attack(0.005)),
        46 => one(noise(120.0, 0.16, 0.55)),
        // Cymbals: crashes, china, splash, rides and the bell.
        49 => one(noise(114.0, 0.45, 0.8)),
        57 => one(noise(111.0, 0.5, 0.8)),
        52 => one(noise(102.0, 0.3, 0.75)),
        55 => one(noise(117.0, 0.2, 0.7)),
        51 | 59 => (noise(120.0, 0.22, 0.35), Some(tone(Chime, 99.0, 0.12, 0.1))),
        53 => (tone(Chime, 89.0, 0.22, 0.4), Some(noise(120.0, 0.1, 0.25))),
        // Tambourine and jingles, cowbell, vibraslap.
        54 | 83 => (
            noise(120.0, 0.06, 0.5),
            Some(tone(Square, 112.0, 0.04, 0.12)),
        ),
        56 => (
            tone(Square, 73.0, 0.06, 0.5),
            Some(tone(Square, 79.5, 0.05, 0.4)),
        ),
        58 => one(noise(84.0, 0.25, 0.4)),
        // Bongos, congas, timbales and surdos.
        60 => one(drum(70.0, 0.035, 0.9)),
        61 => one(drum(65.0, 0.045, 0.9)),
        62 => one(drum(63.0, 0.02, 0.9)),
        63 => one(drum(62.0, 0.07, 0.9)),
        64 => one(drum(56.0, 0.08, 0.9)),
        65 => one(tone(Pulse, 67.0, 0.07, 0.8).sweep(3.0, 0.02)),
        66 => one(tone(Pulse, 60.0, 0.09, 0.8).sweep(3.0, 0.02)),
        86 => one(drum(40.0, 0.05, 1.4)),
        87 => one(drum(38.0, 0.2, 1.4)),
        // Agogos, shakers, whistles, guiros.
        67 => one(tone(Chime, 81.0, 0.08, 0.6)),
        68 => one(tone(Chime, 76.0, 0.09, 0.6)),
        69 | 70 | 82 => one(noise(120.0, 0.02, 0.4).attack(0.012)),
        71 => one(tone(Sine, 98.0, 0.06, 0.4).attack(0.01)),
        72 => one(tone(Sine, 95.0, 0.2, 0.4).attack(0.01)),
        73 => one(noise(72.0, 0.03, 0.5).attack(0.02)),
        74 => one(noise(66.0, 0.05, 0.5).attack(0.12)),
        // Claves and castanets, wood blocks, cuicas, triangles and the bell tree.
        75 | 85 => one(tone(Sine, 99.0, 0.018, 0.7)),
        76 => one(tone(Triangle, 84.0, 0.022, 0.9)),
        77 => one(tone(Triangle, 78.0, 0.026, 0.9)),
        78 => one(tone(Mellow, 74.0, 0.06, 0.6).sweep(-7.0, 0.04)),
        79 => one(tone(Mellow, 58.0, 0.1, 0.6).sweep(9.0, 0.06)),
        80 => one(tone(Sine, 111.0, 0.03, 0.3)),
        81 | 34 => one(tone(Sine, 111.0, 0.35, 0.3)),
        84 => one(tone(Chime, 103.0, 0.4, 0.3).sweep(9.0, 0.3)),
        // Any other key clicks, so that its note is not lost.
        _ => one(noise(60.0 + f32::from(key % 48), 0.02, 0.6)),
    }
}

/// Drums of one group end each other, as closing a hi-hat does.
pub fn group(key: u8) -> Option<u8> {
    match key {
        42 | 44 | 46 => Some(42),
        71 | 72 => Some(71),
        73 | 74 => Some(73),
        78 | 79 => Some(78),
        80 | 81 => Some(80),
        86 | 87 => Some(86),
        _ => None,
    }
}
