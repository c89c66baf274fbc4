/// Four sine operators and the way in which they modulate each other.
///
/// [`FmField`](super::FmField) and [`FmOperatorField`](super::FmOperatorField) give each number's
/// range. A voice takes a larger number as the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FmPatch {
    /// The number of its [`Wiring`].
    pub algorithm: u8,
    /// How much the first operator modulates itself.
    pub feedback: u8,
    /// In the order of the signal, which the chips call M1, C1, M2 and C2.
    pub operators: [FmOperator; 4],
    /// Vibrato and tremolo.
    pub lfo: FmLfo,
}

/// A sine with an envelope. Higher rates are faster, and a rate of 0 holds the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FmOperator {
    /// AR: the rise to the full level.
    pub attack_rate: u8,
    /// D1R: the fall to the sustain level.
    pub decay_rate: u8,
    /// D2R: the fall from the sustain level on, while the note is held.
    pub sustain_rate: u8,
    /// RR: the fall after the release. It never holds.
    pub release_rate: u8,
    /// D1L: 3 dB down for each unit, but 93 dB for 15.
    pub sustain_level: u8,
    /// TL: 0.75 dB down for each unit.
    pub total_level: u8,
    /// KS: how much faster the envelope runs on high notes.
    pub key_scale: u8,
    /// MUL: the ratio to the note's frequency; 0 is a half.
    pub multiple: u8,
    /// DT1: 1 to 3 are slightly sharp, and 5 to 7 as much flat.
    pub detune: u8,
    /// DT2: 0, 600, 781 or 950 cents up.
    pub coarse_detune: u8,
    /// AM: 1 if the LFO moves its level.
    pub tremolo: u8,
    /// SSG-EG: from 8 on, one of the OPN's eight ways to repeat or turn the envelope.
    pub ssg_envelope: u8,
}

/// The OPM's low-frequency oscillator. It starts over with each note.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FmLfo {
    /// LFRQ: 16 more double the frequency, and 205 is 6.2 Hz.
    pub rate: u8,
    /// Sawtooth, square, triangle or noise.
    pub waveform: u8,
    /// AMD: the share of the tremolo's range, in 128ths.
    pub tremolo_depth: u8,
    /// AMS: a range of 0, 24, 48 or 96 dB.
    pub tremolo_sensitivity: u8,
    /// PMD: the share of the vibrato's range, in 128ths.
    pub vibrato_depth: u8,
    /// PMS: a range from 0 to 800 cents.
    pub vibrato_sensitivity: u8,
}

/// Which operators feed which. Operators count from 0, and bit `n` stands for operator `n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring {
    /// For each operator, those that modulate it.
    pub inputs: [u8; 4],
    /// Those that are heard.
    pub carriers: u8,
}

impl Wiring {
    /// The eight algorithms.
    pub const ALL: [Self; 8] = [
        Self::new([0, 0b001, 0b010, 0b100], 0b1000),
        Self::new([0, 0b000, 0b011, 0b100], 0b1000),
        Self::new([0, 0b000, 0b010, 0b101], 0b1000),
        Self::new([0, 0b001, 0b000, 0b110], 0b1000),
        Self::new([0, 0b001, 0b000, 0b100], 0b1010),
        Self::new([0, 0b001, 0b001, 0b001], 0b1110),
        Self::new([0, 0b001, 0b000, 0b000], 0b1110),
        Self::new([0, 0b000, 0b000, 0b000], 0b1111),
    ];

    const fn new(inputs: [u8; 4], carriers: u8) -> Self {
        Self { inputs, carriers }
    }

    /// Whether the operator is heard.
    pub fn is_carrier(self, operator: usize) -> bool {
        self.carriers >> operator & 1 == 1
    }

    /// Whether `source` modulates `target`.
    pub fn modulates(self, source: usize, target: usize) -> bool {
        self.inputs[target] >> source & 1 == 1
    }
}

impl FmPatch {
    /// How its algorithm connects the operators.
    pub fn wiring(&self) -> Wiring {
        Wiring::ALL[usize::from(self.algorithm).min(Wiring::ALL.len() - 1)]
    }
}

impl Default for FmPatch {
    /// One sine, which holds and has a short release.
    fn default() -> Self {
        let mut operators = [FmOperator::SILENT; 4];
        operators[3].total_level = 0;
        Self {
            algorithm: 0,
            feedback: 0,
            operators,
            lfo: FmLfo::default(),
        }
    }
}

impl FmOperator {
    /// One that adds nothing until its total level is lowered.
    pub const SILENT: Self = Self::from_opm([31, 0, 0, 10, 0, 127, 0, 1, 0, 0, 0]);

    /// From numbers in the order of [`Self::OPM_FIELDS`], which VOPM and SiON write.
    pub const fn from_opm(numbers: [u8; 11]) -> Self {
        Self {
            attack_rate: numbers[0],
            decay_rate: numbers[1],
            sustain_rate: numbers[2],
            release_rate: numbers[3],
            sustain_level: numbers[4],
            total_level: numbers[5],
            key_scale: numbers[6],
            multiple: numbers[7],
            detune: numbers[8],
            coarse_detune: numbers[9],
            tremolo: (numbers[10] != 0) as u8,
            ssg_envelope: 0,
        }
    }
}

impl FmLfo {
    /// The number of the triangle among the waveforms.
    pub const TRIANGLE: u8 = 2;
}
