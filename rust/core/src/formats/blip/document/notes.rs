//! Adding and removing notes.

use std::collections::HashMap;

use super::pattern::Pattern;
use super::splice::{Piece, Splicer};
use super::track::Source;
use super::{Document, Edited, Note, Refusal, Track};

/// Each group of a track has a number, which is a byte.
const MOST_GROUPS: usize = 256;

impl Document<'_> {
    /// Removes notes from a track and then adds others, with times from the start of the song.
    ///
    /// A note belongs to the pattern in which it starts, wherever else that is played, and ends with
    /// it at the latest. One that lands in a rest makes a new pattern there.
    pub fn edit_notes(&self, track: usize, removed: &[Note], added: &[Note]) -> Edited {
        let track = self.track(track)?;
        let mut patterns = HashMap::new();
        let edits = removed
            .iter()
            .map(|note| (note, Pattern::remove as fn(&mut Pattern, Note)));
        for (&note, edit) in edits.chain(added.iter().map(|note| (note, Pattern::add as _))) {
            let section =
                &track.sections[track.section_at(note.start).ok_or(Refusal::NoSection)?];
            let pattern = section.pattern.as_deref().ok_or(Refusal::ReadOnlyPattern)?;
            if !Pattern::has_key(note.key, &track.kit) {
                return Err(Refusal::Missing("note"));
            }
            let (_, pattern) = patterns
                .entry(section.source.place())
                .or_insert_with(|| (&section.source, pattern.clone()));
            edit(
                pattern,
                Note {
                    start: note.start - section.start,
                    ..note
                },
            );
        }

        let mut changed = Vec::from_iter(patterns);
        changed.sort_by_key(|(place, _)| *place);
        let (mut splicer, mut names) = (Splicer::new(self.text), track.free_group_names());
        for (_, (source, pattern)) in changed {
            let pieces = pattern.write(self.bar_units(), &track.kit);
            match source {
                Source::Group(group, _) => {
                    splicer.rewrite(&track.groups[*group].block.statements, &pieces)
                }
                Source::Inline(places) => {
                    splicer.rewrite(&track.block.statements[places.clone()], &pieces)
                }
                Source::Rest(_) if pattern.notes().next().is_none() => {}
                Source::Rest(place) => {
                    let name = names.next().ok_or(Refusal::TooManyPatterns)?;
                    track.add_group(&mut splicer, &name, &pieces);
                    splicer.replace(
                        track.block.statements[*place].range.clone(),
                        &format!("g:{name}"),
                    );
                }
            }
        }
        Ok(splicer.finish())
    }
}

impl Source {
    /// The same for all sections that play the same statements.
    fn place(&self) -> (bool, usize) {
        match self {
            Self::Group(group, _) => (false, *group),
            Self::Rest(place) => (true, *place),
            Self::Inline(places) => (true, places.start),
        }
    }
}

impl Track<'_> {
    /// `A` to `Z`, then `A2` and so on, for as long as the track has room for groups.
    pub(super) fn free_group_names(&self) -> impl Iterator<Item = String> {
        let rounds =
            std::iter::once(String::new()).chain((2..).map(|round: u32| round.to_string()));
        let names =
            rounds.flat_map(|round| ('A'..='Z').map(move |letter| format!("{letter}{round}")));
        let is_free = |name: &String| {
            !self
                .groups
                .iter()
                .any(|it| it.name.eq_ignore_ascii_case(name))
        };
        let own = self.groups.iter().filter(|group| group.is_own).count();
        names.filter(is_free).take(MOST_GROUPS.saturating_sub(own))
    }

    /// Writes a new group after the track's last, or before what it plays.
    pub(super) fn add_group(&self, splicer: &mut Splicer, name: &str, pieces: &[Piece]) {
        let mut group = format!("[grp:{name}");
        for (place, piece) in pieces.iter().enumerate() {
            group += if piece.starts_line || place == 0 {
                "\n\t"
            } else {
                "; "
            };
            group += &piece.text;
        }
        group += "\n]";
        match self.groups.iter().rfind(|group| group.is_own) {
            Some(last) => {
                let next_line = format!("\n{}", splicer.indent_at(last.block.range.start));
                splicer.insert(
                    last.block.range.end,
                    &format!("\n{group}").replace('\n', &next_line),
                );
            }
            None => splicer
                .insert_lines_before(self.block.statements[self.settings].range.start, &group),
        }
    }
}
