//! The table of opcodes, which drives encoding, decoding, checking and listing.

/// How an operand is stored, and what the assembler makes of a value outside that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operand {
    /// A 16-bit float.
    Half,
    /// A 16-bit float, clamped to the range of notes in either direction.
    Semitones,
    /// A 16-bit float, clamped to 0 to 65535. From 65520 on it rounds to infinity, as in
    /// godot-blipkit's files.
    Steps,
    /// A byte, clamped.
    Byte,
    /// A byte below the given count; another value is refused.
    Choice(u16),
    /// 16 bits, clamped to the given least value and to 65535.
    Word(u16),
    /// A count of up to 8 in a byte, and that many `Semitones`.
    Offsets,
    /// So many `Half`s, which the assembler takes as one array.
    Halves(usize),
    /// A signed distance of 32 bits from the operand's own position.
    Target,
}

use Operand::{Byte, Choice, Half, Halves, Offsets, Semitones, Steps, Target, Word};

const SLOT: Operand = Choice(super::Slots::COUNT as u16);

macro_rules! opcodes {
    ($($number:literal $variant:ident $name:literal [$($operand:expr),*],)+) => {
        /// What an instruction does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs)]
        pub enum Opcode {
            $($variant = $number,)+
        }

        impl Opcode {
            /// Every opcode, in the order of their numbers.
            pub const ALL: &[Self] = &[$(Self::$variant,)+];

            /// The name of its constant in scripts.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!("OP_", $name),)+
                }
            }

            pub(super) fn operands(self) -> &'static [Operand] {
                match self {
                    $(Self::$variant => &[$($operand),*],)+
                }
            }
        }
    };
}

opcodes! {
    0 Noop "NOOP" [],
    1 Halt "HALT" [],
    2 Attack "ATTACK" [Half],
    3 Release "RELEASE" [],
    4 Mute "MUTE" [],
    5 Volume "VOLUME" [Half],
    6 MasterVolume "MASTER_VOLUME" [Half],
    7 Panning "PANNING" [Half],
    8 Waveform "WAVEFORM" [Choice(5)],
    9 DutyCycle "DUTY_CYCLE" [Byte],
    10 Pitch "PITCH" [Half],
    11 PhaseWrap "PHASE_WRAP" [Byte],
    12 Portamento "PORTAMENTO" [Half],
    13 Vibrato "VIBRATO" [Steps, Semitones, Steps],
    14 Tremolo "TREMOLO" [Steps, Semitones, Steps],
    15 VolumeSlide "VOLUME_SLIDE" [Half],
    16 PanningSlide "PANNING_SLIDE" [Half],
    17 EffectDiv "EFFECT_DIV" [Word(0)],
    18 Arpeggio "ARPEGGIO" [Offsets],
    19 ArpeggioDiv "ARPEGGIO_DIV" [Word(0)],
    20 Tick "TICK" [Word(0)],
    21 Step "STEP" [Word(0)],
    22 StepTicks "STEP_TICKS" [Word(1)],
    23 DelayTick "DELAY_TICK" [Word(0)],
    24 DelayStep "DELAY_STEP" [Steps],
    25 Jump "JUMP" [Target],
    26 Call "CALL" [Target],
    27 Return "RETURN" [],
    28 Reset "RESET" [],
    29 Instrument "INSTRUMENT" [SLOT],
    30 InstrumentDiv "INSTRUMENT_DIV" [Word(0)],
    31 CustomWaveform "CUSTOM_WAVEFORM" [SLOT],
    32 Sample "SAMPLE" [SLOT],
    33 SamplePitch "SAMPLE_PITCH" [Half],
    34 FmPatch "FM_PATCH" [SLOT],
    35 FilterMode "FILTER_MODE" [Choice(4)],
    36 FilterCutoff "FILTER_CUTOFF" [Half],
    37 FilterResonance "FILTER_RESONANCE" [Half],
    38 FilterSlide "FILTER_SLIDE" [Half],
    39 FilterEnvelope "FILTER_ENVELOPE" [Halves(5)],
}

impl Opcode {
    /// The opcode with that number.
    pub fn from_number(number: i64) -> Option<Self> {
        Self::ALL.get(usize::try_from(number).ok()?).copied()
    }

    /// Whether users may assemble it. The others only pad and close the code.
    pub fn is_public(self) -> bool {
        !matches!(self, Self::Noop | Self::Halt)
    }

    /// Whether it takes time, so that the assembler leaves it out if its operand is 0.
    pub(super) fn takes_time(self) -> bool {
        matches!(
            self,
            Self::Tick | Self::Step | Self::DelayTick | Self::DelayStep
        )
    }
}
