//! The row of patterns that arranges a song. Each column is equally long in every track.

use super::pattern::{Pattern, wait};
use super::splice::{Piece, Splicer};
use super::syntax::word_for;
use super::track::Source;
use super::{Document, Edited, Refusal, Track, then};

/// The columns on one line of text.
const COLUMNS_PER_LINE: usize = 8;

/// A marker at the start of a column.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Marker {
    pub column: usize,
    pub name: String,
}

/// What one track plays, as it can be edited.
#[derive(Clone)]
pub(super) struct Row {
    /// The statement of each column.
    cells: Vec<String>,
    loop_start: Option<usize>,
    markers: Vec<(usize, String)>,
}

impl Document<'_> {
    /// The length of each column, unless the song is not arranged in columns.
    pub fn columns(&self) -> Option<Vec<u32>> {
        let first = self.tracks.first()?;
        let lengths = |track: &Track| Vec::from_iter(track.sections.iter().map(|it| it.length));
        let fits = |track: &Track| {
            track.is_arranged
                && track.loop_start == first.loop_start
                && lengths(track) == lengths(first)
        };
        let top_plays = self
            .top
            .statements
            .iter()
            .any(|it| it.is_any(&["s", "t", "g"]));
        Some(lengths(first))
            .filter(|lengths| !lengths.is_empty() && !top_plays && self.tracks.iter().all(fits))
    }

    /// The markers of all tracks.
    pub fn markers(&self) -> impl Iterator<Item = Marker> {
        let markers = self
            .tracks
            .iter()
            .flat_map(|track| track.markers.iter().cloned());
        markers.map(|(column, name)| Marker { column, name })
    }

    /// Has a track play the pattern of that name in a column, or rest there.
    pub fn set_pattern(&self, track: usize, column: usize, name: Option<&str>) -> Edited {
        let length = self.column(column)?;
        let cell = match name {
            Some(name)
                if self
                    .track(track)?
                    .patterns_of_length(length)
                    .any(|known| known == name) =>
            {
                call(name)
            }
            Some(_) => return Err(Refusal::Missing("pattern of that length")),
            None => wait(length),
        };
        self.arrange(|place, row| {
            if place == track {
                row.cells[column].clone_from(&cell);
            }
        })
    }

    /// Gives a cell a new pattern, which is a copy of its present one or empty.
    pub fn new_pattern(&self, place: usize, column: usize, is_copy: bool) -> Edited {
        let (length, track) = (self.column(column)?, self.track(place)?);
        let pattern = match (is_copy, &track.sections[column].pattern) {
            (true, pattern) => Pattern::clone(pattern.as_ref().ok_or(Refusal::ReadOnlyPattern)?),
            (false, _) => Pattern::rest(length, &track.kit),
        };
        let name = track
            .free_group_names()
            .next()
            .ok_or(Refusal::TooManyPatterns)?;
        let mut splicer = Splicer::new(self.text);
        track.add_group(
            &mut splicer,
            &name,
            &pattern.write(self.bar_units(), &track.kit),
        );
        then(Ok(splicer.finish()), |song| {
            song.set_pattern(place, column, Some(&name))
        })
    }

    /// Adds a column after `column`, which repeats that or rests.
    pub fn add_column(&self, column: usize, is_copy: bool) -> Edited {
        let length = self.column(column)?;
        self.arrange(|_, row| {
            let cell = if is_copy {
                row.cells[column].clone()
            } else {
                wait(length)
            };
            row.cells.insert(column + 1, cell);
            row.move_places(|place| place + usize::from(place > column));
        })
    }

    /// Removes a column. Its markers and its loop point go to the next.
    pub fn remove_column(&self, column: usize) -> Edited {
        self.column(column)?;
        if self.tracks[0].sections.len() == 1 {
            return Err(Refusal::Last("column"));
        }
        self.arrange(|_, row| {
            row.cells.remove(column);
            let last = row.cells.len() - 1;
            row.move_places(|place| (place - usize::from(place > column)).min(last));
        })
    }

    /// Makes the song go back to a column after its end, or end there.
    pub fn set_loop(&self, column: Option<usize>) -> Edited {
        self.column(column.unwrap_or(0))?;
        self.arrange(|_, row| row.loop_start = column)
    }

    /// Names the start of a column, in place of its markers. An empty name leaves it none.
    pub fn set_marker(&self, column: usize, name: &str) -> Edited {
        self.column(column)?;
        self.arrange(|track, row| {
            row.markers.retain(|marker| marker.0 != column);
            if track == 0 && !name.is_empty() {
                row.markers.push((column, name.into()));
            }
        })
    }

    /// Gives the markers of one track to another.
    pub(super) fn move_markers(&self, from: usize, to: usize) -> Edited {
        self.arrange(|track, row| {
            if track == from {
                row.markers.clear();
            } else if track == to {
                row.markers
                    .extend(self.tracks[from].markers.iter().cloned());
            }
        })
    }

    /// The statements of a track that rests as long as the others play.
    pub(super) fn resting_row(&self) -> Vec<Piece> {
        let longest = self.tracks.iter().max_by_key(|track| track.end());
        let sections = longest.map_or(&[][..], |track| &track.sections);
        let mut cells = Vec::from_iter(sections.iter().map(|section| wait(section.length)));
        if cells.is_empty() {
            cells.push(wait(self.bar_units()));
        }
        let loop_start = longest.map_or(Some(0), |track| track.loop_start);
        let loop_start = loop_start.filter(|&start| start < cells.len());
        Row {
            cells,
            loop_start,
            markers: Vec::new(),
        }
        .write()
    }

    fn column(&self, column: usize) -> Result<u32, Refusal> {
        let columns = self.columns().ok_or(Refusal::Irregular)?;
        columns
            .get(column)
            .copied()
            .ok_or(Refusal::Missing("column"))
    }

    /// Lets `edit` change the row of each track, and writes those that it has changed.
    fn arrange(&self, edit: impl Fn(usize, &mut Row)) -> Edited {
        self.columns().ok_or(Refusal::Irregular)?;
        let mut splicer = Splicer::new(self.text);
        for (place, track) in self.tracks.iter().enumerate() {
            let cells = track.sections.iter().map(|section| match &section.source {
                Source::Group(_, name) => call(name),
                _ => wait(section.length),
            });
            let before = Row {
                cells: cells.collect(),
                loop_start: track.loop_start,
                markers: track.markers.clone(),
            };
            let mut row = before.clone();
            edit(place, &mut row);
            if (&row.cells, row.loop_start, &row.markers)
                != (&before.cells, before.loop_start, &before.markers)
            {
                splicer.rewrite(&track.block.statements[track.settings..], &row.write());
            }
        }
        Ok(splicer.finish())
    }
}

impl Row {
    fn move_places(&mut self, moved: impl Fn(usize) -> usize) {
        let markers = self.markers.iter_mut().map(|marker| &mut marker.0);
        markers
            .chain(&mut self.loop_start)
            .for_each(|place| *place = moved(*place));
    }

    fn write(&self) -> Vec<Piece> {
        let (mut pieces, mut on_line) = (Vec::new(), 0);
        for column in 0..=self.cells.len() {
            let loop_start =
                (column > 0 && self.loop_start == Some(column)).then(|| "xb".to_owned());
            let here = self.markers.iter().filter(|marker| marker.0 == column);
            for text in loop_start
                .into_iter()
                .chain(here.map(|it| format!("mark:{}", word_for(&it.1))))
            {
                pieces.push(Piece::line(text));
                on_line = 0;
            }
            pieces.extend(self.cells.get(column).map(|cell| Piece {
                text: cell.clone(),
                starts_line: on_line % COLUMNS_PER_LINE == 0,
            }));
            on_line += 1;
        }
        pieces.extend(self.loop_start.map(|_| Piece::line("x")));
        pieces
    }
}

fn call(name: &str) -> String {
    format!("g:{}", word_for(name))
}
