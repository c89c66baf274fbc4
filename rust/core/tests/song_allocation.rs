//! A song's playback allocates and frees nothing.

use std::sync::Arc;

use assert_no_alloc::{AllocDisabler, assert_no_alloc, violation_count};
use blipkit_core::bytecode::{Address, Argument, Assembler, Opcode, Slots};
use blipkit_core::formats::blip;
use blipkit_core::music::{Effect, Fade, MusicHandle, MusicProcessor, Overrides, Song, Start};
use blipkit_core::playback::{Pace, SILENCE, Transport};
use blipkit_core::realtime::Shared;
use blipkit_core::sequencer::{BytecodePart, Score, SequenceData};
use blipkit_core::synth::{Asset, Instrument, Shape, TickRate};

#[global_allocator]
static ALLOCATOR: AllocDisabler = AllocDisabler;

const TEXT: &str = "
    [instr:i; adsr:1:9:99:40] [wave:w; s:0:255:-99:9] [samp:s; data:1:4u:!\"ASNFZ4mrze8=\"]
    [grp; i:i; at:3; a:c4:e4; s:2; w:w; s:1; d:s; dr:pal; dn:2:9; s:1; r; st:20; tr:300]
    [track:triangle; g:0g; s:60; g:0g; END]";

fn bytecode_song() -> Arc<SequenceData> {
    let mut assembler = Assembler::default();
    for (opcode, operand) in [
        (Opcode::Instrument, 0),
        (Opcode::Attack, 45),
        (Opcode::Step, 60),
    ] {
        assembler
            .put(opcode as i64, &[Argument::Number(operand.into())])
            .unwrap();
    }
    assembler.compile().unwrap();
    let slots = Slots::default();
    slots
        .instruments
        .set(0, Some(Asset::fixed(Instrument::default())));
    let part = BytecodePart {
        name: "lead".into(),
        start: Address::START,
        shape: Shape::Sine,
    };
    let program = Shared::new(assembler.program().unwrap().clone());
    SequenceData::new(Score::from_bytecode(
        program,
        Shared::new(slots),
        [part],
        TickRate::DEFAULT,
        24,
    ))
    .unwrap()
    .into()
}

#[test]
fn starting_seeking_and_mixing_allocate_nothing() {
    let text_song = |ending| {
        blip::read(&TEXT.replace("END", ending), |_| Err(String::new()))
            .song
            .unwrap()
    };
    for song in [text_song("x"), text_song("z"), bytecode_song()] {
        for loops in [Some(true), Some(false)] {
            let overrides = Overrides {
                loops,
                ..Overrides::default()
            };
            let song = Song::new(song.clone(), overrides);
            let (handle, length) = (MusicHandle::new(song.clone()), song.timeline().length());
            let transport = Transport::new(MusicProcessor::new(handle.clone()));
            let coin = MusicProcessor::new(MusicHandle::new(Song::new(
                bytecode_song(),
                Overrides::default(),
            )));
            let effect = Effect {
                transport: Shared::new(Transport::new(coin)),
                borrowed_parts: [0].into_iter().collect(),
                gain: 0.5,
            };
            handle.play_effect(effect).unwrap();
            handle.jump(0.3, Start::NextBeat);
            let (mut out, mut peak) = ([SILENCE; 512], 0.0_f32);
            assert_no_alloc(|| {
                for seconds in [0.0, 4.5, length - 0.1, length + 0.1, 1e12] {
                    transport.start(seconds);
                    handle.fade(
                        0,
                        Fade {
                            volume: 0.5,
                            seconds: 0.1,
                            start: Start::NextBeat,
                        },
                    );
                    handle.set_transposition(seconds % 5.0);
                    for _ in 0..60 {
                        transport.mix(&mut out, Pace::new(44_100, 1.0));
                        peak = out
                            .as_flattened()
                            .iter()
                            .fold(peak, |peak, level| peak.max(*level));
                    }
                    transport.seek(1.0);
                    transport.mix(&mut out, Pace::new(48_000, 2.0));
                    transport.stop();
                }
            });
            assert_eq!(violation_count(), 0);
            assert!(peak > 0.05);
        }
    }
    assert_no_alloc(|| drop(std::hint::black_box(Box::new(1))));
    assert!(violation_count() > 0, "the guard must notice an allocation");
}
