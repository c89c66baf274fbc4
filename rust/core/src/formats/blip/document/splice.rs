//! Changes to a text that keep all that lies between its statements.

use std::ops::Range;

use super::syntax::{Statement, is_spelling_of};

/// A statement to write.
#[derive(Clone, Debug)]
pub struct Piece {
    pub text: String,
    pub starts_line: bool,
}

impl Piece {
    pub fn inline(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            starts_line: false,
        }
    }

    pub fn line(text: impl Into<String>) -> Self {
        Self {
            starts_line: true,
            ..Self::inline(text)
        }
    }
}

/// Collects changes that do not overlap. Line breaks in them become the text's own.
pub struct Splicer<'a> {
    text: &'a str,
    changes: Vec<(Range<usize>, String)>,
}

impl<'a> Splicer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            changes: Vec::new(),
        }
    }

    pub fn replace(&mut self, range: Range<usize>, new: &str) {
        self.changes
            .push((range, new.replace('\n', self.line_break())));
    }

    pub fn insert(&mut self, offset: usize, new: &str) {
        self.replace(offset..offset, new);
    }

    /// Puts `new` on lines of their own before what stands at `offset`, indented as that is.
    pub fn insert_lines_before(&mut self, offset: usize, new: &str) {
        let indented = format!("{new}\n").replace('\n', &format!("\n{}", self.indent_at(offset)));
        self.insert(offset, &indented);
    }

    /// Takes out a statement or a block with its separator, and its line if that is then empty.
    pub fn remove(&mut self, range: Range<usize>) {
        let (before, after) = (&self.text[..range.start], &self.text[range.end..]);
        let (head, tail) = (
            before.trim_end_matches([' ', '\t']),
            after.trim_start_matches([';', ' ', '\t']),
        );
        let rest_of_line = tail.strip_prefix(self.line_break());
        let (head, tail) = match (
            head.is_empty() || head.ends_with(['\n', '\r']),
            rest_of_line,
        ) {
            (true, Some(next_line)) => (head, next_line),
            (false, Some(_)) => (head.trim_end_matches(';'), tail),
            (_, None) => (before, tail),
        };
        self.replace(head.len()..self.text.len() - tail.len(), "");
    }

    /// Turns the statements `old` into `new`, neither of them none. Those at the start and the end
    /// that stay the same are not touched, and comments and blocks among the others follow the new.
    pub fn rewrite(&mut self, old: &[Statement], new: &[Piece]) {
        let is_same = |&(old, new): &(&Statement, &Piece)| is_spelling_of(old, &new.text);
        let same_start = old.iter().zip(new).take_while(is_same).count();
        if same_start == old.len().max(new.len()) {
            return;
        }
        // One that stays is written again, so that neither side of the change is empty.
        let start = same_start.saturating_sub(1);
        let ends = old[start + 1..]
            .iter()
            .rev()
            .zip(new[start + 1..].iter().rev());
        let same_end = ends.take_while(is_same).count();
        let (old, new) = (
            &old[start..old.len() - same_end],
            &new[start..new.len() - same_end],
        );
        let range = old[0].range.start..old[old.len() - 1].range.end;

        let next_line = format!("{}{}", self.line_break(), self.indent_at(range.start));
        // The statement that is only written again keeps its spelling.
        let mut written = if same_start > 0 {
            self.text[old[0].range.clone()].into()
        } else {
            new[0].text.clone()
        };
        for piece in &new[1..] {
            written += if piece.starts_line { &next_line } else { "; " };
            written += &piece.text;
        }
        let gaps = old
            .windows(2)
            .map(|pair| &self.text[pair[0].range.end..pair[1].range.start]);
        let is_separator = |character: char| character == ';' || character.is_whitespace();
        let kept = Vec::from_iter(
            gaps.map(|gap| gap.trim_matches(is_separator))
                .filter(|gap| !gap.is_empty()),
        );
        for gap in &kept {
            written += &format!("{next_line}{gap}");
        }
        let after = self.text[range.end..].trim_start_matches([';', ' ', '\t']);
        if kept.is_empty() || after.starts_with(['\r', '\n']) {
            self.changes.push((range, written));
        } else {
            // A comment runs to the end of its line.
            self.changes.push((
                range.start..self.text.len() - after.len(),
                written + &next_line,
            ));
        }
    }

    pub fn finish(mut self) -> String {
        self.changes
            .sort_by_key(|(range, _)| (range.start, range.end));
        let (mut text, mut copied) = (String::with_capacity(self.text.len()), 0);
        for (range, new) in &self.changes {
            // Two removals in a row may both claim the separator between them.
            text += &self.text[copied..range.start.max(copied)];
            text += new;
            copied = range.end.max(copied);
        }
        text + &self.text[copied..]
    }

    /// The blanks that begin the line of `offset`.
    pub fn indent_at(&self, offset: usize) -> &'a str {
        let line = self.text[..offset]
            .rsplit(['\n', '\r'])
            .next()
            .unwrap_or_default();
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    fn line_break(&self) -> &'static str {
        match self.text.find(['\n', '\r']).map(|at| &self.text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        }
    }
}
