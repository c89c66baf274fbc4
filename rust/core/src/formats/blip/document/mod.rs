//! A `.blip` text as a song editor sees it: tracks, patterns and notes.
//!
//! The text is the only state. A [`Document`] recognises what a piano roll can express, and each
//! edit returns a new text in which only the statements concerned have changed. So whatever it does
//! not recognise, comments included, stays as it was written.
//!
//! | File | Job |
//! |---|---|
//! | `syntax` | Statements and blocks with their places |
//! | `pattern` | Notes to statements and back |
//! | `track` | A track's settings, and the patterns that it plays |
//! | `splice` | Changes to the text that keep what lies between statements |
//! | `notes`, `arrangement`, `settings`, `sounds` | The edits |

mod arrangement;
mod notes;
mod pattern;
mod settings;
mod sounds;
mod splice;
mod syntax;
mod template;
mod track;

pub use arrangement::Marker;
pub use pattern::{Note, UNITS_PER_STEP};
pub use settings::{Level, SongSetting};
pub use sounds::Sound;
pub use template::{NEW_SONG, TrackKind};
pub use track::{Drum, Section, Track};

use syntax::{Block, Statement};

/// The structure of one text.
pub struct Document<'a> {
    text: &'a str,
    /// What stands outside any block, and the blocks.
    top: Block<'a>,
    tracks: Vec<Track<'a>>,
}

/// Why an edit was not made. Its text is for the composer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum Refusal {
    #[error("The text has an error. Correct it in the Text tab first.")]
    Syntax,
    #[error(
        "The roll cannot express all that this pattern does, so it is read-only. Edit it in the Text tab."
    )]
    ReadOnlyPattern,
    #[error("The track has no pattern there. Add a column to the song first.")]
    NoSection,
    #[error("The tracks are not made of equally long patterns. Arrange this song in the Text tab.")]
    Irregular,
    #[error("The song sets its tempo in ticks more than once. Change it in the Text tab.")]
    Tempo,
    #[error("There is already a track named {0:?}.")]
    NameTaken(String),
    #[error("A track's name must begin with a letter.")]
    BadName,
    #[error(
        "Some calls name their track by its number, which this would change. Remove it in the Text tab."
    )]
    NumberedCalls,
    #[error("The track has as many patterns as it can hold.")]
    TooManyPatterns,
    #[error("A song keeps at least one {0}.")]
    Last(&'static str),
    #[error("There is no such {0}.")]
    Missing(&'static str),
}

/// The text after an edit.
pub type Edited = Result<String, Refusal>;

impl<'a> Document<'a> {
    /// Finds the structure of `text`. It does not check that the song plays.
    pub fn parse(text: &'a str) -> Result<Self, Refusal> {
        let top = syntax::parse(text).ok_or(Refusal::Syntax)?;
        let tracks = track::all(&top);
        Ok(Self { text, top, tracks })
    }

    /// The tracks, in the order of the text. Notes outside any track are not among them.
    pub fn tracks(&self) -> &[Track<'a>] {
        &self.tracks
    }

    fn track(&self, index: usize) -> Result<&Track<'a>, Refusal> {
        self.tracks.get(index).ok_or(Refusal::Missing("track"))
    }

    /// Every statement but the blocks' headers.
    fn all_statements(&self) -> impl Iterator<Item = &Statement<'a>> {
        let blocks = self.top.blocks.iter();
        let inner = blocks.flat_map(|block| std::iter::once(block).chain(&block.blocks));
        let playing = inner.filter(|block| block.is("track") || block.is("grp"));
        std::iter::once(&self.top)
            .chain(playing)
            .flat_map(|block| &block.statements)
    }
}

/// Makes a further edit of an edited text.
fn then(text: Edited, edit: impl FnOnce(&Document) -> Edited) -> Edited {
    edit(&Document::parse(&text?)?)
}
