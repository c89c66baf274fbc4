use blipkit_core::bytecode::{
    Address, Argument, Assembler, Fault, Machine, Opcode, Outcome, Program, ProgramError, Slots,
};
use blipkit_core::synth::Command;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Instructions end at `;`, and may follow a public `label:`.
pub fn assemble(text: &str) -> Program {
    let mut assembler = Assembler::default();
    for line in text.split(';') {
        let line = line.split_once(':').map_or(line, |(label, rest)| {
            assembler.put_label(label.trim(), true).unwrap();
            rest
        });
        let mut words = line.split_whitespace();
        let name = format!("OP_{}", words.next().unwrap());
        let opcode = *Opcode::ALL
            .iter()
            .find(|opcode| opcode.name() == name)
            .unwrap();
        let arguments = match opcode {
            Opcode::Arpeggio => vec![Argument::Numbers(
                words.map(|word| word.parse().unwrap()).collect(),
            )],
            _ => words
                .map(|word| {
                    word.parse()
                        .map_or(Argument::Label(word.into()), Argument::Number)
                })
                .collect(),
        };
        assembler.put(opcode as i64, &arguments).unwrap();
    }
    assembler.compile().unwrap();
    assembler.program().unwrap().clone()
}

/// Its notes, its waits in brackets, and how it ends.
fn run(text: &str) -> (String, Result<Outcome, Fault>) {
    let (program, slots) = (assemble(text), Slots::default());
    let (mut machine, mut events) = (Machine::new(Address::START), Vec::new());
    loop {
        let outcome = machine.advance(&program, &slots, |command| match command {
            Command::Attack(note) => events.push(note.to_string()),
            Command::Time(_, ticks) => events.push(format!("~{}", ticks.0)),
            _ => {}
        });
        match outcome {
            Ok(Outcome::Wait(ticks)) if events.len() < 30 => events.push(format!("({})", ticks.0)),
            _ => return (events.join(" "), outcome),
        }
    }
}

#[test]
fn steps_become_ticks_when_they_run() {
    let events = run("ATTACK 1; STEP 2; STEP_TICKS 5; PORTAMENTO 1.5; STEP 3; TICK 0; TICK 7");
    assert_eq!(events, ("1 (48) ~7 (15) (7)".into(), Ok(Outcome::Halted)));
}

#[test]
fn delays_come_out_of_the_next_wait() {
    assert_eq!(
        run("DELAY_TICK 5; ATTACK 1; DELAY_STEP 0.5; ATTACK 2; STEP 1; TICK 3").0,
        "(5) 1 (12) 2 (7) (3)"
    );
    assert_eq!(
        run("DELAY_TICK 50; ATTACK 1; DELAY_TICK 2; ATTACK 2; TICK 8; TICK 3").0,
        "(8) 1 2 (3)"
    );
    assert_eq!(
        run(&format!("{}TICK 10", "DELAY_TICK 1; ".repeat(8))).0,
        format!("{}(2)", "(1) ".repeat(8))
    );
}

#[test]
fn a_delay_finds_its_wait_through_calls_and_returns() {
    let events =
        run("JUMP main; hit: DELAY_TICK 3; ATTACK 1; RETURN; TICK 99; main: CALL hit; TICK 10").0;
    assert_eq!(events, "(3) 1 (7)");
}

#[test]
fn programs_that_cannot_go_on_end_in_a_fault() {
    assert_eq!(run("RETURN").1, Err(Fault::StackUnderflow(0)));
    assert_eq!(
        run("again: ATTACK 1; CALL again"),
        (["1"; 17].join(" "), Err(Fault::StackOverflow(3)))
    );
    assert!(matches!(
        run("top: MUTE; JUMP top").1,
        Err(Fault::EndlessLoop(_))
    ));
    assert!(matches!(
        run("top: DELAY_TICK 1; JUMP top").1,
        Err(Fault::EndlessLoop(_))
    ));
}

#[test]
fn the_file_is_laid_out_as_the_manual_says() {
    let program = assemble("MUTE; lead: ATTACK 45.5; STEP 2; JUMP lead");
    let code = b"\x04\x02\xb0\x51\x15\x02\x00\x19\xf9\xff\xff\xff\x01";
    assert_eq!(
        program.bytes(),
        [
            b"BLIP\0\0\0\0code\x0d\0\0\0",
            &code[..],
            b"labl\x0d\0\0\0\x01\0\0\0\x01\0\0\0\x04lead"
        ]
        .concat()
    );
    let listing = "     0  OP_MUTE\nlead:\n     1  OP_ATTACK 45.5\n     4  OP_STEP 2\n     7  OP_JUMP lead\n    12  OP_HALT\n";
    assert_eq!(program.to_string(), listing);
}

#[test]
fn each_kind_of_damage_is_named() {
    let good = assemble("lead: ATTACK 45.5; ARPEGGIO 1; JUMP lead");
    for (position, byte, expected) in [
        (0, b'b', "starts with \"bLIP\""),
        (4, 1, "format version 1"),
        (15, 0x7f, "cut off in its code section"),
        (16, 99, "opcode at offset 0 is 99"),
        (18, 0x7e, "OP_ATTACK at offset 0 is NaN"),
        (20, 9, "has 9 notes"),
        (24, 0xf9, "call at offset 7 leads to offset 1"),
        (28, 4, "does not end with OP_HALT"),
        (29, b'x', "named \"xabl\""),
        (37, 2, "cut off in its list of labels"),
        (40, 0xff, "at most 65535"),
        (41, 2, "label \"lead\" leads to offset 2"),
        (46, 0xff, "not UTF-8"),
    ] {
        let mut bytes = good.bytes().to_vec();
        bytes[position] = byte;
        let error = Program::parse(&bytes).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
    assert!(matches!(
        Program::parse(&vec![0; Program::MAX_SIZE + 1]),
        Err(ProgramError::TooLarge(_))
    ));
}

#[derive(Clone, Debug)]
struct Line {
    opcode: Opcode,
    numbers: Vec<f64>,
    target: usize,
}

/// Operands that every form stores exactly.
fn line() -> impl Strategy<Value = Line> {
    (
        select(&Opcode::ALL[2..]),
        vec(1..4u8, 8),
        0..=8usize,
        any::<usize>(),
    )
        .prop_map(|(opcode, numbers, len, target)| {
            let count = match opcode {
                Opcode::Release
                | Opcode::Mute
                | Opcode::Return
                | Opcode::Reset
                | Opcode::Jump
                | Opcode::Call => 0,
                Opcode::Vibrato | Opcode::Tremolo => 3,
                Opcode::Arpeggio => len,
                Opcode::FilterEnvelope => 5,
                _ => 1,
            };
            Line {
                opcode,
                numbers: numbers[..count].iter().copied().map(f64::from).collect(),
                target,
            }
        })
}

fn label(line: usize) -> String {
    format!("{}{line}", "ü".repeat(line % 5))
}

fn assemble_lines(lines: &[Line]) -> Program {
    let mut assembler = Assembler::default();
    for (index, line) in lines.iter().enumerate() {
        let arguments = match line.opcode {
            Opcode::Jump | Opcode::Call => vec![Argument::Label(label(line.target % lines.len()))],
            Opcode::Arpeggio | Opcode::FilterEnvelope => {
                vec![Argument::Numbers(line.numbers.clone())]
            }
            _ => line.numbers.iter().copied().map(Argument::Number).collect(),
        };
        assembler.put_label(&label(index), true).unwrap();
        assembler.put(line.opcode as i64, &arguments).unwrap();
    }
    assembler.compile().unwrap();
    assembler.program().unwrap().clone()
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn assembling_saving_and_loading_round_trips(lines in vec(line(), 1..40)) {
        let loaded = Program::parse(assemble_lines(&lines).bytes()).unwrap();
        prop_assert_eq!(loaded.instructions().count(), lines.len() + 1);
        for (index, (line, (address, instruction))) in lines.iter().zip(loaded.instructions()).enumerate() {
            prop_assert_eq!(loaded.entry(&label(index)), Some(address));
            prop_assert_eq!(instruction.opcode, line.opcode);
            prop_assert!(instruction.numbers().iter().map(|&number| f64::from(number)).eq(line.numbers.iter().copied()));
            let jumps = matches!(line.opcode, Opcode::Jump | Opcode::Call);
            prop_assert_eq!(instruction.target, loaded.entry(&label(line.target % lines.len())).filter(|_| jumps));
        }
        let mut copier = Assembler::default();
        copier.put_program(&loaded, true).and_then(|()| copier.compile()).unwrap();
        prop_assert_eq!(copier.program().unwrap().bytes(), loaded.bytes());
    }

    #[test]
    fn a_file_that_is_cut_short_is_refused_unless_only_its_labels_are_gone(lines in vec(line(), 1..10), cut: usize) {
        let program = assemble_lines(&lines);
        let len = cut % program.bytes().len();
        prop_assert_eq!(Program::parse(&program.bytes()[..len]).is_ok(), len == Program::HEADER_SIZE + program.code().len());
    }
}
