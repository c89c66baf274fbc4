//! Reading Godot's log.

const LEVELS: [&str; 4] = ["ERROR: ", "WARNING: ", "SCRIPT ERROR: ", "SHADER ERROR: "];

/// One piece of a log.
#[derive(Debug, PartialEq)]
pub enum Entry<'a> {
    /// An error or warning with all lines of its message, without its place and backtrace.
    Complaint(String),
    /// Any other line.
    Line(&'a str),
}

/// Splits a log into its entries.
pub fn entries(log: &str) -> Vec<Entry<'_>> {
    let lines: Vec<_> = log.lines().collect();
    let mut entries = Vec::new();
    let mut rest = lines.as_slice();
    while let [line, after @ ..] = rest {
        if starts_complaint(line) {
            let length = 1 + further_message_lines(after);
            entries.push(Entry::Complaint(rest[..length].join("\n")));
            rest = &rest[length..];
        } else {
            entries.push(Entry::Line(line));
            rest = after;
        }
    }
    entries
}

fn starts_complaint(line: &str) -> bool {
    let line = line.strip_prefix("USER ").unwrap_or(line);
    LEVELS.iter().any(|level| line.starts_with(level))
}

/// A message runs up to the line that names its place. One without a place is a single line.
fn further_message_lines(after: &[&str]) -> usize {
    after
        .iter()
        .take_while(|line| !starts_complaint(line))
        .position(|line| line.trim_start().starts_with("at: "))
        .unwrap_or(0)
}
