//! The built-in voice of each General MIDI program.

use super::design::{Design, QUICKEST};
use super::waves::Patch::*;
use super::waves::Wave::*;

/// Programs count from 0, in families of eight.
pub fn design(program: u8) -> Design {
    let (held, plucked, struck) = (Design::held, Design::plucked, Design::struck);
    // A patch brings its own decay.
    let fm = |patch, release| held(Fm(patch), QUICKEST, 1.0, release).level(1.3);
    match program {
        // Pianos: acoustic, electric, then harpsichord and clavinet.
        0..=3 => plucked(Pulse, 0.7, 0.04),
        4 | 5 => fm(ElectricPiano, 0.05),
        6 | 7 => plucked(Thin, 0.45, 0.025).level(0.9),
        // Chromatic percussion: metal bars, wooden bars, bells, dulcimer.
        8 => fm(Celesta, 0.15),
        9 => plucked(Chime, 0.4, 0.15),
        10 => fm(MusicBox, 0.15),
        11 => fm(Vibraphone, 0.15),
        12 => fm(Marimba, 0.15),
        13 => struck(Triangle, 0.13).level(1.2),
        14 => fm(TubularBell, 0.3),
        15 => plucked(Thin, 0.5, 0.2),
        // Organs: electric, pipes, then reeds.
        16..=18 => held(Organ, 0.003, 0.8, 0.015).level(0.8),
        19 => held(Organ, 0.025, 1.0, 0.1).level(0.7),
        20..=23 => held(Thin, 0.02, 0.9, 0.025).level(0.7),
        // Guitars: clean, muted, driven, harmonics.
        24 | 26 => plucked(Mellow, 0.55, 0.05).level(1.1),
        25 | 27 => plucked(Thin, 0.6, 0.05).level(0.9),
        28 => plucked(Square, 0.09, 0.02),
        29 | 30 => held(Saw, 0.003, 0.7, 0.025).level(0.8).vibrato(0.15),
        31 => plucked(Sine, 0.8, 0.06),
        // Basses: plucked, slapped, synthesized.
        32..=35 => held(Triangle, 0.003, 0.7, 0.02).level(1.3),
        36 | 37 => fm(SlapBass, 0.015),
        38 | 39 => held(Saw, 0.002, 0.6, 0.015).level(1.2),
        // Strings: bowed, pizzicato, harp, timpani.
        40..=44 => held(Saw, 0.04, 0.9, 0.06).level(0.8).vibrato(0.18),
        45 => struck(Mellow, 0.1).level(1.2),
        46 => plucked(Triangle, 0.6, 0.3).level(0.9),
        47 => struck(Triangle, 0.35).sweep(3.0, 0.03).level(1.4),
        // Ensembles: strings, slow strings, voices, orchestra hit.
        48 | 50 => held(Saw, 0.05, 1.0, 0.1).level(0.6).vibrato(0.1),
        49 | 51 => held(Saw, 0.2, 1.0, 0.16).level(0.6).vibrato(0.1),
        52..=54 => held(Mellow, 0.07, 1.0, 0.1).level(0.75).vibrato(0.15),
        55 => struck(Saw, 0.16).level(1.2),
        // Brass: open, muted, horn, sections.
        56..=58 => held(Saw, 0.015, 0.75, 0.03).sweep(-0.4, 0.015).vibrato(0.1),
        59 => held(Thin, 0.015, 0.75, 0.03).level(0.8),
        60 => held(Mellow, 0.04, 0.9, 0.06).level(0.9),
        61..=63 => held(Saw, 0.012, 0.7, 0.04).sweep(-0.3, 0.015).level(0.9),
        // Reeds: saxophones, double reeds, clarinet.
        64..=67 => held(Pulse, 0.015, 0.8, 0.03).vibrato(0.18).level(0.9),
        68..=70 => held(Nasal, 0.02, 0.9, 0.03).vibrato(0.1).level(0.8),
        71 => held(Square, 0.02, 0.9, 0.03).level(0.8),
        // Pipes: flutes, then whistle and ocarina.
        72..=77 => held(Triangle, 0.03, 0.9, 0.04).vibrato(0.15).level(0.8),
        78 | 79 => held(Sine, 0.02, 0.9, 0.04).vibrato(0.2).level(0.7),
        // Leads.
        80 => held(Square, 0.002, 1.0, 0.012).level(0.75),
        81 | 86 | 87 => held(Saw, 0.002, 1.0, 0.012).level(0.8),
        82 | 85 => held(Triangle, 0.01, 0.9, 0.03).vibrato(0.15).level(0.8),
        83 | 84 => held(Pulse, 0.002, 0.7, 0.02).vibrato(0.15).level(0.9),
        // Pads: struck, warm, bright.
        88 => held(Chime, 0.004, 0.5, 0.25).level(0.8),
        89 | 91 | 92 | 94 => held(Mellow, 0.2, 1.0, 0.25).level(0.65).vibrato(0.08),
        90 => held(Saw, 0.01, 0.7, 0.12).level(0.7),
        93 | 95 => held(Nasal, 0.25, 1.0, 0.25).level(0.55).vibrato(0.08),
        // Synthesizer effects: those that sparkle, and those that swell.
        96 | 98..=100 => held(Chime, 0.003, 0.35, 0.25).level(0.9),
        97 | 101..=103 => held(Organ, 0.15, 0.8, 0.25).level(0.6).vibrato(0.2),
        // Folk instruments: plucked, kalimba, then blown and bowed.
        104..=107 => plucked(Nasal, 0.35, 0.08).sweep(0.3, 0.02),
        108 => struck(Sine, 0.2),
        109..=111 => held(Thin, 0.02, 1.0, 0.03).level(0.7).vibrato(0.1),
        // Percussion: metal, wood, drums, reversed cymbal.
        112 | 113 => struck(Chime, 0.2),
        114 => fm(SteelDrum, 0.15),
        115 => struck(Square, 0.025),
        116..=118 => struck(Triangle, 0.14).sweep(9.0, 0.05).level(1.4),
        119 => held(Noise, 1.2, 0.0, 0.02).key(115.0).level(0.6),
        // Sound effects: fret and breath, sea, bird, telephone, helicopter, applause, shot.
        120 | 121 => struck(Noise, 0.05).attack(0.02).key(100.0).level(0.4),
        122 => held(Noise, 0.8, 1.0, 0.5).key(105.0).level(0.35),
        123 => struck(Sine, 0.07).sweep(-9.0, 0.03).key(100.0).level(0.6),
        124 => held(Square, 0.002, 1.0, 0.02).level(0.5).vibrato(1.0),
        125 => held(Noise, 0.3, 1.0, 0.2).key(36.0).level(0.6),
        126 => held(Noise, 0.3, 1.0, 0.3).key(92.0).level(0.4),
        127.. => struck(Noise, 0.14).sweep(24.0, 0.04).key(72.0).level(1.3),
    }
}
