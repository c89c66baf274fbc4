//! Writes the first inputs for the `midi` or the `soundfont` target into a folder of that name.

#[allow(dead_code)]
#[path = "../../../core/tests/midi/font.rs"]
mod font;
#[allow(dead_code)]
#[path = "../../../core/tests/midi/song.rs"]
mod song;

use std::path::PathBuf;

use font::{Font, Zone};
use song::Track;

// It has the coverage hooks that the instrumented crates call.
use libfuzzer_sys as _;

const OGG: &[u8] = include_bytes!("../../../core/tests/midi/sine.ogg");

fn main() -> std::io::Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).expect("name a folder"));
    let track = (Track::named("Lead").sysex(0, &[0x41, 0x10, 0x42, 0x12, 0x40, 0x12, 0x15, 1, 0]))
        .rpn(0, 0, 12)
        .control(0, 91, 60)
        .note(0, 40, 60)
        .note_on(9, 0, 10, 42, 100)
        .meta(5, 6, b"loopStart")
        .meta(5, 0x51, &[7, 0, 0])
        .meta(5, 0x58, &[3, 2, 24, 8])
        .control(10, 64, 127)
        .at(20, &[0xe0, 0, 96])
        .note(30, 30, 100);
    if folder.ends_with("midi") {
        let tracks = [track.clone().events(), track.events()];
        return std::fs::write(folder.join("seed"), song::file(1, song::DIVISION, &tracks));
    }

    let generators = Vec::from_iter(
        (0..59)
            .filter(|kind| ![43, 44, 53].contains(kind))
            .map(|kind| (kind, 0)),
    );
    let zones = [
        Zone::global(&generators),
        Zone::sine(&[(font::CUTOFF, 8000), (font::ATTACK, -9000)]).modulated(0x8e, font::FINE, 50),
    ];
    let font = Font::of(&zones).preset(
        128,
        0,
        &[(font::COARSE, 1)],
        &[Zone::sine(&[(font::EXCLUSIVE, 1)])],
    );
    let plain = font.file_with(2, &OGG[..128], [0, 64, 8, 40, 22_050]);
    let compressed = font.file_with(3, OGG, [0, OGG.len() as u32, 100, 200, 44_100]);
    let song = track.file();
    std::fs::write(folder.join("sf2"), [&plain[..], &song].concat())?;
    std::fs::write(folder.join("sf3"), [&compressed[..], &song].concat())
}
