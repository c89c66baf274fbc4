//! TFI, VGI and DMP: one patch, with a byte for each number.

use super::error::PatchError;
use crate::synth::FmOperatorField::{self, *};
use crate::synth::{FmField, FmLfo, FmPatch};

const TFI_SIZE: usize = 42;
const VGI_SIZE: usize = 43;
const DMP_SIZE: usize = 51;
const DMP_VERSION: u8 = 11;
const DMP_OPM: u8 = 8;

/// The files list the operators as the chips' registers do.
const REGISTER_ORDER: [usize; 4] = [0, 2, 1, 3];
#[rustfmt::skip]
const TFI_FIELDS: [FmOperatorField; 10] = [
    Multiple, Detune, TotalLevel, KeyScale, AttackRate, DecayRate, SustainRate, ReleaseRate,
    SustainLevel, SsgEnvelope,
];
#[rustfmt::skip]
const DMP_FIELDS: [FmOperatorField; 11] = [
    Multiple, TotalLevel, AttackRate, DecayRate, SustainLevel, ReleaseRate, Tremolo, KeyScale,
    Detune, SustainRate, SsgEnvelope,
];
/// The files count detune from flat to sharp. The last is past their range, but some have it.
const DETUNES: [u8; 8] = [7, 6, 5, 0, 1, 2, 3, 4];

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Tfi,
    Vgi,
    Dmp,
}

/// `None` if the bytes have none of these formats.
pub fn read(bytes: &[u8]) -> Option<Result<FmPatch, PatchError>> {
    let format = match (bytes, bytes.len()) {
        ([DMP_VERSION, _, 0, ..], _) => return Some(Err(PatchError::DmpNotFm)),
        ([DMP_VERSION, _, 1, ..], DMP_SIZE..) => Format::Dmp,
        ([DMP_VERSION, _, 1, ..], size) => return Some(Err(PatchError::DmpShort(size))),
        (_, TFI_SIZE | VGI_SIZE) if bytes.iter().all(|&byte| byte >= b'\t') => return None,
        (_, TFI_SIZE) => Format::Tfi,
        (_, VGI_SIZE) => Format::Vgi,
        (&[version @ 8..DMP_VERSION, 1, ..], 49..=DMP_SIZE) => {
            return Some(Err(PatchError::DmpVersion(version)));
        }
        _ => return None,
    };
    Some(Reader { bytes, format }.patch())
}

struct Reader<'a> {
    bytes: &'a [u8],
    format: Format,
}

impl Reader<'_> {
    fn patch(&self) -> Result<FmPatch, PatchError> {
        let (algorithm, feedback, first, fields) = match self.format {
            Format::Tfi => (0, 1, 2, &TFI_FIELDS[..]),
            Format::Vgi => (0, 1, 3, &TFI_FIELDS[..]),
            Format::Dmp => (5, 4, 7, &DMP_FIELDS[..]),
        };
        let mut patch = FmPatch {
            lfo: self.lfo()?,
            algorithm: self.field(algorithm, self.bytes[algorithm], FmField::Algorithm)?,
            feedback: self.field(feedback, self.bytes[feedback], FmField::Feedback)?,
            ..FmPatch::default()
        };
        let places = REGISTER_ORDER
            .into_iter()
            .flat_map(|operator| fields.iter().map(move |&field| (operator, field)));
        for (offset, (operator, field)) in (first..).zip(places) {
            let mut set = |field: FmOperatorField, value: u8| {
                let value = in_range(offset, field.name(), value, field.max())?;
                let value = match field {
                    Detune => DETUNES[usize::from(value)],
                    _ => value,
                };
                field.set(&mut patch.operators[operator], value);
                Ok(())
            };
            let byte = self.bytes[offset];
            match (self.format, field) {
                (Format::Vgi, DecayRate) => set(Tremolo, byte >> 7).and(set(field, byte & 0x7f)),
                (Format::Dmp, Detune) => set(CoarseDetune, byte >> 4).and(set(field, byte & 0xf)),
                (_, Tremolo) => set(field, byte.min(1)),
                _ => set(field, byte),
            }?;
        }
        Ok(patch)
    }

    /// No file has the LFO's rate, which a song sets for the whole chip. This takes 6.2 Hz.
    fn lfo(&self) -> Result<FmLfo, PatchError> {
        let bytes = self.bytes;
        let [(vibrato_at, vibrato), (tremolo_at, tremolo)] = match self.format {
            Format::Tfi => [(0, 0); 2],
            Format::Vgi => [(2, bytes[2] & 0xf), (2, bytes[2] >> 4 & 3)],
            Format::Dmp if matches!(bytes[1], 2 | 3 | DMP_OPM | 9) => {
                [(3, bytes[3]), (6, bytes[6])]
            }
            Format::Dmp => return Err(PatchError::DmpSystem(bytes[1])),
        };
        let mut lfo = FmLfo {
            rate: 205,
            waveform: FmLfo::TRIANGLE,
            vibrato_sensitivity: self.field(vibrato_at, vibrato, FmField::VibratoSensitivity)?,
            tremolo_sensitivity: self.field(tremolo_at, tremolo, FmField::TremoloSensitivity)?,
            ..FmLfo::default()
        };
        // On the OPM the song sets the depths too, so they stay 0. The OPN's are fixed: 0 to 80
        // cents, and 0 to 11.8 dB.
        if !(self.format == Format::Dmp && bytes[1] == DMP_OPM) {
            lfo.vibrato_depth = [0, 4, 9, 13, 18, 26, 51, 102][usize::from(vibrato)];
            lfo.vibrato_sensitivity = if vibrato > 0 { 5 } else { 0 };
            lfo.tremolo_depth = [0, 8, 32, 63][usize::from(tremolo)];
            lfo.tremolo_sensitivity = tremolo.min(1);
        }
        Ok(lfo)
    }

    fn field(&self, offset: usize, value: u8, field: FmField) -> Result<u8, PatchError> {
        in_range(offset, field.name(), value, field.max())
    }
}

fn in_range(offset: usize, field: &'static str, value: u8, max: u8) -> Result<u8, PatchError> {
    (value <= max).then_some(value).ok_or(PatchError::Byte {
        offset,
        field,
        value,
        max,
    })
}
