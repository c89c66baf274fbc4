//! What a new song and a new track start out as.

use super::splice::Splicer;
use super::{Document, Edited, then};

/// A song of three tracks that already plays.
pub const NEW_SONG: &str = include_str!("new_song.blip");

/// Each drum's name, its instrument's lines, its waveform and its note.
const KIT: &[(&str, &str, &str, &str)] = &[
    (
        "kick",
        "vnv:0:255:14:230:30:0; anv:0:3000:4:1400:10:200:30:-500",
        "sine",
        "c1",
    ),
    (
        "snare",
        "v:240:190:140:100:70:45:25:10:0; a:-900:0",
        "noise",
        "c6",
    ),
    ("tom", "vnv:0:230:50:0; anv:0:700:50:-500", "sine", "a2"),
    ("hat", "v:120:50:15:0", "noise", "c8"),
    ("open_hat", "vnv:0:120:60:0", "noise", "c8"),
    ("cymbal", "vnv:0:190:30:90:170:0", "noise", "g7"),
];

/// What a new track is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum TrackKind {
    Notes,
    Drums,
}

impl Document<'_> {
    /// Adds a track that rests as long as the others play. Drums come with a kit.
    pub fn add_track(&self, kind: TrackKind) -> Edited {
        let (stem, wave, kit) = match kind {
            TrackKind::Notes => ("voice", "square", &[][..]),
            TrackKind::Drums => ("drums", "noise", KIT),
        };
        let numbered = (2..).map(|number| format!("{stem}{number}"));
        let is_free = |name: &String| self.tracks.iter().all(|track| track.name != *name);
        let name = std::iter::once(stem.to_owned())
            .chain(numbered)
            .find(is_free)
            .unwrap_or_default();

        let mut track = format!("\n[track:{wave}:{name}\n\tv:200");
        for (drum, _, wave, note) in kit {
            track += &format!("\n\t[grp:{drum}; m; w:{wave}; i:{drum}; a:{note}]");
        }
        for piece in self.resting_row() {
            track += if piece.starts_line { "\n\t" } else { "; " };
            track += &piece.text;
        }
        let mut splicer = Splicer::new(self.text);
        let ends_line = self.text.is_empty() || self.text.ends_with(['\n', '\r']);
        splicer.insert(
            self.text.len(),
            &format!("{}{track}\n]\n", if ends_line { "" } else { "\n" }),
        );

        let mut missing = kit
            .iter()
            .filter(|(drum, ..)| self.instrument(drum).is_none());
        missing.try_fold(splicer.finish(), |text, (drum, lines, ..)| {
            then(Ok(text), |song| {
                song.put_definition("instr", drum, &[lines.to_string()])
            })
        })
    }
}
