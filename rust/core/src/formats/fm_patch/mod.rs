//! The files in which trackers and plug-ins keep FM patches: TFI, VGI, DMP and VOPM's banks.

mod binary;
mod error;
mod opm;

pub use error::{MAX_PATCHES, MAX_SIZE, PatchError};

use crate::synth::FmPatch;

/// The extensions of the files that [`read`] takes.
pub const EXTENSIONS: [&str; 4] = ["tfi", "vgi", "dmp", "opm"];

/// One patch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedPatch {
    /// Empty if the file has none for it.
    pub name: String,
    /// Its numbers are in range.
    pub patch: FmPatch,
}

/// The patches of a file, in its order; at least one. The bytes tell which format it has.
pub fn read(bytes: &[u8]) -> Result<Vec<NamedPatch>, PatchError> {
    if bytes.len() > MAX_SIZE {
        return Err(PatchError::TooLarge);
    }
    let named = |(name, patch)| NamedPatch { name, patch };
    match binary::read(bytes) {
        Some(patch) => Ok(vec![named((String::new(), patch?))]),
        None => Ok(opm::read(bytes)?.into_iter().map(named).collect()),
    }
}
