//! The layout of a `.blipc` file around its code.

use super::{Address, Label, Program, ProgramError};

const MAGIC: &[u8; 4] = b"BLIP";
const CODE: &[u8; 4] = b"code";
const LABELS: &[u8; 4] = b"labl";

/// Little-endian fields, read one after another.
pub(super) struct Fields<'a> {
    pub bytes: &'a [u8],
    pub position: usize,
}

impl<'a> Fields<'a> {
    pub fn slice(&mut self, len: usize) -> Option<&'a [u8]> {
        let slice = self.bytes.get(self.position..)?.get(..len)?;
        self.position += len;
        Some(slice)
    }

    pub fn array<const LEN: usize>(&mut self) -> Option<[u8; LEN]> {
        self.slice(LEN)?.try_into().ok()
    }

    fn size(&mut self) -> Option<usize> {
        self.array().map(|bytes| u32::from_le_bytes(bytes) as usize)
    }

    /// A size, and that many bytes.
    fn section(&mut self) -> Option<&'a [u8]> {
        let size = self.size()?;
        self.slice(size)
    }
}

pub(super) fn write(code: &[u8], labels: &[Label]) -> Vec<u8> {
    let size = |size: usize| (size as u32).to_le_bytes();
    let mut file = [
        MAGIC,
        &[Program::VERSION, 0, 0, 0],
        CODE,
        &size(code.len()),
        code,
    ]
    .concat();
    if !labels.is_empty() {
        let mut section = size(labels.len()).to_vec();
        for label in labels {
            section.extend(size(label.address.offset()));
            section.push(label.name.len() as u8);
            section.extend(label.name.as_bytes());
        }
        file.extend([LABELS, &size(section.len()), &section[..]].concat());
    }
    file
}

/// The code and the labels of a file. Neither is checked any further.
pub(super) fn read(bytes: &[u8]) -> Result<(&[u8], Vec<Label>), ProgramError> {
    let mut fields = Fields { bytes, position: 0 };
    let (Some(magic), Some([version, ..])) = (fields.array(), fields.array::<4>()) else {
        return Err(ProgramError::Truncated("header"));
    };
    if magic != *MAGIC {
        return Err(ProgramError::NotByteCode(magic.escape_ascii().to_string()));
    }
    if version != Program::VERSION {
        return Err(ProgramError::UnsupportedVersion(version));
    }
    let mut section = |expected: &'static [u8; 4], what: &'static str| {
        let offset = fields.position;
        let name = fields.array::<4>().ok_or(ProgramError::Truncated(what))?;
        if name != *expected {
            return Err(ProgramError::UnknownSection {
                name: name.escape_ascii().to_string(),
                offset,
                expected: what,
            });
        }
        let content = fields.section().ok_or(ProgramError::Truncated(what))?;
        Ok((content, fields.position))
    };
    let (code, mut end) = section(CODE, "code section")?;
    let mut labels = Vec::new();
    while end < bytes.len() {
        let content;
        (content, end) = section(LABELS, "label section")?;
        labels = read_labels(content)?;
    }
    Ok((code, labels))
}

fn read_labels(section: &[u8]) -> Result<Vec<Label>, ProgramError> {
    const CUT: ProgramError = ProgramError::Truncated("list of labels");
    let mut fields = Fields {
        bytes: section,
        position: 0,
    };
    let count = fields.size().ok_or(CUT)?;
    if count > Program::MAX_LABELS {
        return Err(ProgramError::TooManyLabels(count));
    }
    let label = |index| {
        let (offset, [len]) = fields.size().zip(fields.array()).ok_or(CUT)?;
        let name = str::from_utf8(fields.slice(len.into()).ok_or(CUT)?)
            .map_err(|_| ProgramError::LabelName(index))?;
        Ok(Label {
            name: name.into(),
            address: Address(offset as u32),
        })
    };
    (0..count).map(label).collect()
}
