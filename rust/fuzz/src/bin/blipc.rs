//! Parses byte code, then lists it and runs it on a voice.

#![no_main]

use std::sync::LazyLock;

use blipkit_core::bytecode::{Address, Machine, Outcome, Program, Slots};
use blipkit_core::playback::{Pace, SILENCE};
use blipkit_core::synth::{
    Asset, Bus, Envelope, EnvelopeKind, InstructionSet, Instrument, Mixer, Pcm, Sample, Span,
    TickRate, Voice, Voices, Waveform,
};

/// Slot 0 of each kind is filled, and the others are empty.
static SLOTS: LazyLock<Slots> = LazyLock::new(|| {
    let levels = [0.0, 1.0, 0.25, -1.0, -0.5];
    let fade = Envelope::adsr(2, 3, 0.5, 4).unwrap();
    let instrument = Instrument::default().with(EnvelopeKind::Volume, fade);
    let waveform = Waveform::new(&levels, None).unwrap();
    let sample = Sample::new(Pcm::from_levels(&levels, None).unwrap());
    let slots = Slots::default();
    slots.instruments.set(0, Some(Asset::fixed(instrument)));
    slots.waveforms.set(0, Some(Asset::fixed(waveform)));
    slots.samples.set(0, Some(Asset::fixed(sample)));
    slots
});

/// A voice for which every wait lasts one tick, so that a short mix gets far into the program.
struct Soloist<'a> {
    program: &'a Program,
    machine: Machine,
    voice: Voice,
}

impl Voices for Soloist<'_> {
    fn tick(&mut self) -> bool {
        let send = |command| self.voice.apply(command);
        let outcome = self.machine.advance(self.program, &SLOTS, send);
        self.voice.tick();
        matches!(outcome, Ok(Outcome::Wait(_)))
    }

    fn rate(&self) -> TickRate {
        TickRate::DEFAULT
    }

    fn render(&mut self, bus: &mut Bus, span: Span) {
        self.voice.render(bus, span);
    }
}

fn run(bytes: &[u8]) {
    let program = match Program::parse(bytes) {
        Ok(program) => program,
        Err(error) => return drop(std::hint::black_box(error.to_string())),
    };
    assert_eq!(program.bytes(), bytes);
    assert!(program.to_string().lines().count() >= program.instructions().count());
    let label = program.labels().last();
    let mut soloist = Soloist {
        program: &program,
        machine: Machine::new(label.map_or(Address::START, |label| label.address)),
        voice: Voice::default(),
    };
    let (mut frames, pace) = ([SILENCE; 1024], Pace::new(blipkit_fuzz::MIX_RATE, 4.0));
    Mixer::new(InstructionSet::best()).mix(&mut soloist, &mut frames, pace);
    assert!(frames.as_flattened().iter().all(|level| level.is_finite()));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"BL") {
        run(bytes);
    } else {
        // Bare code gets a header and a halt, or few mutations would keep the sizes right.
        let empty = Program::default();
        let size = (bytes.len() as u32 + 1).to_le_bytes();
        let header = &empty.bytes()[..Program::HEADER_SIZE - size.len()];
        run(&[header, &size, bytes, empty.code()].concat());
    }
});
