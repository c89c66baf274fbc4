//! Writes SoundFonts.

use blipkit_core::dsp::riff::write_chunk;

pub const MOD_LFO_TO_VOLUME: u16 = 13;
pub const VIBRATO_TO_PITCH: u16 = 6;
pub const ENVELOPE_TO_PITCH: u16 = 7;
pub const CUTOFF: u16 = 8;
pub const RESONANCE: u16 = 9;
pub const PAN: u16 = 17;
pub const MOD_SUSTAIN: u16 = 29;
pub const DELAY: u16 = 33;
pub const ATTACK: u16 = 34;
pub const DECAY: u16 = 36;
pub const SUSTAIN: u16 = 37;
pub const RELEASE: u16 = 38;
pub const KEYS: u16 = 43;
pub const VELOCITIES: u16 = 44;
pub const ATTENUATION: u16 = 48;
pub const COARSE: u16 = 51;
pub const FINE: u16 = 52;
pub const MODE: u16 = 54;
pub const EXCLUSIVE: u16 = 57;
const INSTRUMENT: u16 = 41;
const SAMPLE: u16 = 53;

/// The one sample is a sine of 440 Hz at key 69, with 32 frames in a period and in its loop.
const PERIOD: u32 = 32;
const RATE: u32 = 440 * PERIOD;
/// A quarter of a second. The loop is its second period.
const FRAMES: u32 = 110 * PERIOD;

#[derive(Clone, Debug, Default)]
pub struct Zone {
    pub generators: Vec<(u16, i16)>,
    /// The source, the target, the amount, the second source and the transform.
    pub modulators: Vec<[u16; 5]>,
}

impl Zone {
    /// One that only gives defaults to the zones after it.
    pub fn global(generators: &[(u16, i16)]) -> Self {
        Self {
            generators: generators.to_vec(),
            modulators: Vec::new(),
        }
    }

    /// One that loops the sine, unless it says otherwise.
    pub fn sine(generators: &[(u16, i16)]) -> Self {
        Self::global(&[&[(MODE, 1)], generators, &[(SAMPLE, 0)]].concat())
    }

    pub fn modulated(mut self, source: u16, target: u16, amount: i16) -> Self {
        self.modulators.push([source, target, amount as u16, 0, 0]);
        self
    }
}

pub fn range(lowest: u8, highest: u8) -> i16 {
    i16::from_le_bytes([lowest, highest])
}

/// Each preset has one zone, with an instrument of its own.
#[derive(Clone, Debug, Default)]
pub struct Font {
    presets: Vec<([u16; 2], Vec<Zone>)>,
    instruments: Vec<Vec<Zone>>,
}

impl Font {
    /// A font that plays these zones for every program.
    pub fn of(zones: &[Zone]) -> Self {
        Self::default().preset(0, 0, &[], zones)
    }

    pub fn preset(
        mut self,
        bank: u16,
        program: u16,
        offsets: &[(u16, i16)],
        zones: &[Zone],
    ) -> Self {
        let zone =
            Zone::global(&[offsets, &[(INSTRUMENT, self.instruments.len() as i16)]].concat());
        self.presets.push(([program, bank], vec![zone]));
        self.instruments.push(zones.to_vec());
        self
    }

    pub fn file(&self) -> Vec<u8> {
        let level =
            |frame| (f64::from(frame) * std::f64::consts::TAU / f64::from(PERIOD)).sin() * 32_000.0;
        let data =
            Vec::from_iter((0..FRAMES).flat_map(|frame| (level(frame) as i16).to_le_bytes()));
        self.file_with(2, &data, [0, FRAMES, PERIOD, 2 * PERIOD, RATE])
    }

    /// `sample` is the start, the end, those of the loop, and the rate. Version 3 is compressed.
    pub fn file_with(&self, version: u16, data: &[u8], sample: [u32; 5]) -> Vec<u8> {
        let (mut presets, mut instruments) = (Tables::default(), Tables::default());
        for (numbers, zones) in self.presets.iter().chain([&Default::default()]) {
            presets.add(numbers, zones, 12);
        }
        for zones in self.instruments.iter().chain([&Vec::new()]) {
            instruments.add(&[], zones, 0);
        }
        let mut samples = name().to_vec();
        samples.extend(sample.into_iter().flat_map(u32::to_le_bytes));
        samples.extend(words([69, 0, if version == 3 { 0x11 } else { 1 }]));
        samples.resize(2 * 46, 0);
        let [phdr, pbag, pmod, pgen] = presets.finish();
        let [inst, ibag, imod, igen] = instruments.finish();

        let mut file = Vec::new();
        write_chunk(&mut file, b"RIFF", |file| {
            file.extend(b"sfbk");
            list(file, b"INFO", &[(b"ifil", &words([version, 1]))]);
            list(file, b"sdta", &[(b"smpl", data)]);
            let names = [
                b"phdr", b"pbag", b"pmod", b"pgen", b"inst", b"ibag", b"imod", b"igen", b"shdr",
            ];
            let tables = [
                &phdr, &pbag, &pmod, &pgen, &inst, &ibag, &imod, &igen, &samples,
            ];
            list(
                file,
                b"pdta",
                &Vec::from_iter(names.into_iter().zip(tables.map(Vec::as_slice))),
            );
        });
        file
    }
}

#[derive(Default)]
struct Tables {
    headers: Vec<u8>,
    bags: Vec<u8>,
    modulators: Vec<u8>,
    generators: Vec<u8>,
}

impl Tables {
    fn add(&mut self, numbers: &[u16], zones: &[Zone], padding: usize) {
        self.headers.extend(name());
        self.headers.extend(words(
            numbers
                .iter()
                .copied()
                .chain([(self.bags.len() / 4) as u16]),
        ));
        self.headers.extend(vec![0; padding]);
        for zone in zones {
            self.begin_bag();
            self.generators.extend(words(
                zone.generators
                    .iter()
                    .flat_map(|&(kind, amount)| [kind, amount as u16]),
            ));
            self.modulators.extend(words(zone.modulators.concat()));
        }
    }

    fn begin_bag(&mut self) {
        self.bags.extend(words(
            [self.generators.len() / 4, self.modulators.len() / 10].map(|index| index as u16),
        ));
    }

    fn finish(mut self) -> [Vec<u8>; 4] {
        self.begin_bag();
        self.modulators.extend([0; 10]);
        self.generators.extend([0; 4]);
        [self.headers, self.bags, self.modulators, self.generators]
    }
}

fn name() -> [u8; 20] {
    *b"Sine\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
}

fn words(words: impl IntoIterator<Item = u16>) -> Vec<u8> {
    words.into_iter().flat_map(u16::to_le_bytes).collect()
}

fn list(file: &mut Vec<u8>, kind: &[u8; 4], chunks: &[(&[u8; 4], &[u8])]) {
    write_chunk(file, b"LIST", |file| {
        file.extend(kind);
        for (id, data) in chunks {
            write_chunk(file, id, |file| file.extend(*data));
        }
    });
}
