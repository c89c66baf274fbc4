//! The forms in which sounds are passed around: jsfxr's JSON, code and link, and sfxr's file.

use tinyjson::JsonValue;

use super::Parameter::{self, *};
use super::{Flavor, OutOfRange, SfxrData, Wave};

const LINK: &str = "https://sfxr.me/#";
/// A code holds the wave and a float for every parameter but the volume.
const CODE_BYTES: usize = 89;
const MAX_BRACKETS: usize = 64;
const LONGEST_CODE: usize = 122;
/// What both programs take for a sound that states no volume.
const UNSTATED_VOLUME: f64 = 0.5;

/// Why a text or a file holds no sound.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum SfxrError {
    #[error("it is empty; it must be jsfxr's JSON, code or link, or an .sfs file")]
    Empty,
    #[error("it has more than {} bytes, which no sound has", SfxrData::MAX_SIZE)]
    TooLarge,
    #[error(
        "it is a sound of Bfxr, which is a larger synth than sfxr; export it from there as a WAV file"
    )]
    Bfxr,
    #[error("the JSON is broken: {0}")]
    Json(String),
    #[error(
        "the JSON is not a jsfxr sound, which has \"wave_type\" and keys such as \"p_base_freq\""
    )]
    ForeignJson,
    #[error("\"{0}\" in the JSON is not a number")]
    NotANumber(String),
    #[error("the link has no code; it must have one after a #, as in {LINK}7BMHBG...")]
    LinkWithoutCode,
    #[error("it has {0:?}, which no code has; it must be jsfxr's JSON, code or link")]
    Letter(char),
    #[error(
        "the code of {0} letters is not a whole sound; copy all of it, which is up to {LONGEST_CODE}"
    )]
    CodeLength(usize),
    #[error("the wave type is {0}; it must be 0 (square), 1 (sawtooth), 2 (sine) or 3 (noise)")]
    Wave(f64),
    #[error("it is not an .sfs file of version 100, 101 or 102, nor a text")]
    NotSfs,
    #[error("the .sfs file is cut short after {0} bytes")]
    Truncated(usize),
    #[error(transparent)]
    Value(#[from] OutOfRange),
}

/// A place in an `.sfs` file.
enum Field {
    /// A float that is there from a version on.
    Since(i32, Parameter),
    Unused(usize),
}

#[rustfmt::skip]
const SFS_FIELDS: [Field; 25] = {
    use Field::{Since, Unused};
    [
        Since(102, Volume), Since(100, Frequency), Since(100, FrequencyLimit), Since(100, Slide),
        Since(101, SlideChange), Since(100, Duty), Since(100, DutySweep), Since(100, VibratoDepth),
        Since(100, VibratoSpeed), Unused(4), Since(100, Attack), Since(100, Sustain), Since(100, Decay),
        Since(100, Punch), Unused(1), Since(100, Resonance), Since(100, LowPass), Since(100, LowPassSweep),
        Since(100, HighPass), Since(100, HighPassSweep), Since(100, PhaserOffset), Since(100, PhaserSweep),
        Since(100, RepeatSpeed), Since(101, JumpSpeed), Since(101, Jump),
    ]
};

impl SfxrData {
    /// The most bytes in a text or a file.
    pub const MAX_SIZE: usize = 64 << 10;

    /// Reads jsfxr's JSON, its code, or a link that ends in the code.
    pub fn from_text(text: &str) -> Result<Self, SfxrError> {
        if text.len() > Self::MAX_SIZE {
            return Err(SfxrError::TooLarge);
        }
        let is_wrapping = |letter: char| letter.is_whitespace() || "\u{feff}\"'<>".contains(letter);
        match text.trim_matches(is_wrapping) {
            "" => Err(SfxrError::Empty),
            json if json.starts_with(['{', '[']) => Self::from_json(json),
            list if list.matches(',').count() >= 31 => Err(SfxrError::Bfxr),
            text => match text.rsplit_once('#') {
                Some((_, code)) if !code.is_empty() => Self::from_code(code),
                _ if text.contains("://") => Err(SfxrError::LinkWithoutCode),
                _ => Self::from_code(text),
            },
        }
    }

    /// Reads an `.sfs` file, or a file in UTF-8 or UTF-16 that holds what [`Self::from_text`] reads.
    pub fn from_file(bytes: &[u8]) -> Result<Self, SfxrError> {
        let wide = |units: &[u8], unit: fn([u8; 2]) -> u16| {
            String::from_utf16_lossy(&Vec::from_iter(
                units.as_chunks().0.iter().copied().map(unit),
            ))
        };
        match bytes {
            _ if bytes.len() > Self::MAX_SIZE => Err(SfxrError::TooLarge),
            [version @ 100..=102, 0, 0, 0, ..] => Self::from_sfs((*version).into(), bytes),
            [0xff, 0xfe, units @ ..] => Self::from_text(&wide(units, u16::from_le_bytes)),
            [0xfe, 0xff, units @ ..] => Self::from_text(&wide(units, u16::from_be_bytes)),
            _ if bytes.contains(&0) => Err(SfxrError::NotSfs),
            _ => Self::from_text(&String::from_utf8_lossy(bytes)),
        }
    }

    /// The address at which jsfxr opens it. That has no room for the volume or the flavor.
    pub fn to_link(mut self) -> String {
        if (self.wave, self.flavor) == (Wave::Sawtooth, Flavor::Sfxr) {
            // Only this duty gives jsfxr's sawtooth the shape of the original's.
            (self.values[Duty as usize], self.values[DutySweep as usize]) = (1.0, 0.0);
        }
        let values = self.values[..Volume as usize].iter();
        let floats = values.flat_map(|&value| (value as f32).to_le_bytes());
        let bytes = Vec::from_iter([self.wave as u8].into_iter().chain(floats));
        format!("{LINK}{}", bs58::encode(bytes).into_string())
    }

    fn blank(wave: f64, flavor: Flavor) -> Result<Self, SfxrError> {
        let waves = [Wave::Square, Wave::Sawtooth, Wave::Sine, Wave::Noise];
        let found = waves.into_iter().find(|&it| f64::from(it as u8) == wave);
        let mut data = Self {
            wave: found.ok_or(SfxrError::Wave(wave))?,
            flavor,
            ..Self::default()
        };
        data.set(Volume, UNSTATED_VOLUME)?;
        Ok(data)
    }

    fn from_json(text: &str) -> Result<Self, SfxrError> {
        // The parser recurses, and a sound has no need of nesting.
        if text.matches(['{', '[']).count() > MAX_BRACKETS {
            return Err(SfxrError::ForeignJson);
        }
        let json = text
            .parse::<JsonValue>()
            .map_err(|error| SfxrError::Json(error.to_string()))?;
        let JsonValue::Object(object) = json else {
            return Err(SfxrError::ForeignJson);
        };
        if object.contains_key("synth_type") {
            return Err(SfxrError::Bfxr);
        }
        if !(object.keys()).any(|key| key == "wave_type" || key.starts_with("p_")) {
            return Err(SfxrError::ForeignJson);
        }
        // jsfxr's page stores some of its controls' values as the texts that they are.
        let number = |key: &str| {
            let read = |value: &JsonValue| match value {
                JsonValue::Number(number) => Some(*number),
                JsonValue::String(text) => text.parse().ok(),
                _ => None,
            };
            let number = |value| read(value).ok_or_else(|| SfxrError::NotANumber(key.into()));
            object.get(key).map(number).transpose()
        };
        let mut data = Self::blank(number("wave_type")?.unwrap_or(0.0), Flavor::Jsfxr)?;
        for parameter in Parameter::ALL {
            let prefix = if parameter == Volume { "" } else { "p_" };
            if let Some(value) = number(&format!("{prefix}{}", parameter.name()))? {
                data.set(parameter, value)?;
            }
        }
        Ok(data)
    }

    fn from_code(code: &str) -> Result<Self, SfxrError> {
        let is_foreign =
            |letter: &char| !letter.is_ascii_alphanumeric() || "0OIl".contains(*letter);
        if let Some(letter) = code.chars().find(is_foreign) {
            return Err(SfxrError::Letter(letter));
        }
        let mut bytes = [0; CODE_BYTES];
        if bs58::decode(code).onto(&mut bytes) != Ok(CODE_BYTES) {
            return Err(SfxrError::CodeLength(code.len()));
        }
        let mut data = Self::blank(bytes[0].into(), Flavor::Jsfxr)?;
        for (parameter, float) in Parameter::ALL.into_iter().zip(bytes[1..].as_chunks().0) {
            data.set(parameter, f32::from_le_bytes(*float).into())?;
        }
        Ok(data)
    }

    fn from_sfs(version: i32, bytes: &[u8]) -> Result<Self, SfxrError> {
        let word = |offset: usize| {
            let word = bytes.get(offset..).and_then(<[u8]>::first_chunk).copied();
            word.ok_or(SfxrError::Truncated(bytes.len()))
        };
        let mut data = Self::blank(i32::from_le_bytes(word(4)?).into(), Flavor::Sfxr)?;
        let mut offset = 8;
        for field in SFS_FIELDS {
            match field {
                Field::Since(first, _) if version < first => {}
                Field::Since(_, parameter) => {
                    data.set(parameter, f32::from_le_bytes(word(offset)?).into())?;
                    offset += size_of::<f32>();
                }
                Field::Unused(size) => offset += size,
            }
        }
        Ok(data)
    }
}
