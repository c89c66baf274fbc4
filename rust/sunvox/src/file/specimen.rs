//! Small song files for tests that need no library.

use crate::event::Event;

pub fn chunk(id: &[u8; 4], payload: &[u8]) -> Vec<u8> {
    [id, &(payload.len() as u32).to_le_bytes(), payload].concat()
}

pub fn number(id: &[u8; 4], number: i32) -> Vec<u8> {
    chunk(id, &number.to_le_bytes())
}

/// A pattern of one track, with effects given as line, effect and value.
pub fn pattern(x: i32, lines: i32, effects: &[(usize, u8, u16)]) -> Vec<u8> {
    let cell = |&(line, effect, value)| (line, Event::effect(effect, value));
    pattern_of(x, lines, &Vec::from_iter(effects.iter().map(cell)))
}

/// A pattern of one track, with events given by their lines.
pub fn pattern_of(x: i32, lines: i32, events: &[(usize, Event)]) -> Vec<u8> {
    let mut cells = vec![[0; 8]; lines as usize];
    for &(line, event) in events {
        cells[line] = event.to_bytes();
    }
    [
        chunk(b"PDTA", cells.as_flattened()),
        number(b"PCHN", 1),
        number(b"PLIN", lines),
        chunk(b"PICO", &[0; 32]),
        number(b"PXXX", x),
        chunk(b"PEND", &[]),
    ]
    .concat()
}

pub fn module(kind: &str, content: &[Vec<u8>]) -> Vec<u8> {
    let kind = chunk(b"STYP", format!("{kind}\0").as_bytes());
    [
        number(b"SFFF", 1),
        kind,
        content.concat(),
        chunk(b"SEND", &[]),
    ]
    .concat()
}

/// A song whose output is fed by `module`.
pub fn song_with(parts: &[Vec<u8>], module: Vec<u8>) -> Vec<u8> {
    let output = [number(b"SFFF", 3), number(b"SLNK", 1), chunk(b"SEND", &[])];
    [chunk(b"SVOX", &[]), parts.concat(), output.concat(), module].concat()
}

pub fn song(parts: &[Vec<u8>]) -> Vec<u8> {
    song_with(parts, module("Generator", &[number(b"CVAL", 128)]))
}
