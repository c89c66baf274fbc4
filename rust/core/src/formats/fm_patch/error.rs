/// The most bytes in a file of patches.
pub const MAX_SIZE: usize = 4 << 20;
/// The most patches in a bank.
pub const MAX_PATCHES: usize = 4096;

/// Why bytes are no FM patches.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum PatchError {
    #[error(
        "these {size} bytes are no FM patch; a TFI file has 42 bytes, a VGI file 43, a DMP file 51, and an OPM file is text with a line such as \"@:0 Name\""
    )]
    Unknown { size: usize },
    #[error("the file has more than {} MiB, the most that a bank of FM patches may have", MAX_SIZE >> 20)]
    TooLarge,
    #[error("line {line}: the bank has more than {MAX_PATCHES} patches")]
    TooMany { line: usize },
    #[error("this DMP file has version {0}; only version 11 is read")]
    DmpVersion(u8),
    #[error("this DMP file holds a standard instrument, not an FM patch")]
    DmpNotFm,
    #[error("this DMP file is cut short: it has {0} bytes, and an FM patch has 51")]
    DmpShort(usize),
    #[error("this DMP file is for system {0}; the systems with four-operator FM are 2, 8 and 9")]
    DmpSystem(u8),
    #[error("byte {offset}: {field} is {value}; it must be from 0 to {max}")]
    Byte {
        offset: usize,
        field: &'static str,
        value: u8,
        max: u8,
    },
    #[error("line {line}: {field} is {found:?}; it must be a whole number from 0 to {max}")]
    Number {
        line: usize,
        field: &'static str,
        found: String,
        max: u8,
    },
    #[error("line {line}: {label} has {found} numbers; it must have {expected}")]
    Count {
        line: usize,
        label: &'static str,
        found: usize,
        expected: usize,
    },
    #[error(
        "line {line}: {found:?} is unknown; a line begins with @:, LFO:, CH:, M1:, C1:, M2:, C2: or //"
    )]
    Label { line: usize, found: String },
    #[error("line {line}: {label} must come once after each line that begins with @:")]
    Misplaced { line: usize, label: &'static str },
    #[error("line {line}: the patch that begins here has no line {label}")]
    Missing { line: usize, label: &'static str },
}
