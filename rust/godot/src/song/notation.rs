//! Which language a song's text is in.

use blipkit_core::formats::mml::Dialect;
use godot::prelude::*;

use crate::resource::files::has_extension;

/// Its number is the value of the property `notation`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Blip,
    Mml,
    Sion,
    Mabinogi,
}

impl Notation {
    pub const ALL: [Self; 4] = [Self::Blip, Self::Mml, Self::Sion, Self::Mabinogi];
    /// The extensions of songs, in the order of the notations that they imply.
    pub const EXTENSIONS: &[&str] = &["blip", "mml", "sionmml"];

    /// The one that a path's extension implies.
    pub fn of_file(path: &GString) -> Option<Self> {
        let mut pairs = Self::EXTENSIONS.iter().zip(Self::ALL);
        pairs.find_map(|(extension, notation)| has_extension(path, extension).then_some(notation))
    }

    /// `None` for `.blip`.
    pub fn dialect(self) -> Option<Dialect> {
        match self {
            Self::Blip => None,
            Self::Mml => Some(Dialect::Plain),
            Self::Sion => Some(Dialect::Sion),
            Self::Mabinogi => Some(Dialect::Mabinogi),
        }
    }
}
