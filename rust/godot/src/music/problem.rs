use std::fmt::{self, Display};

use godot::prelude::*;

use crate::runtime::log_flaw;

/// An error or a warning about a song.
#[derive(Clone, Debug)]
pub struct Problem {
    pub is_error: bool,
    /// The line and the column, if it lies in a text.
    place: Option<(usize, usize)>,
    message: String,
}

impl Problem {
    pub fn error(message: impl Display) -> Self {
        Self {
            is_error: true,
            place: None,
            message: message.to_string(),
        }
    }

    pub fn warning(message: impl Display) -> Self {
        Self {
            is_error: false,
            ..Self::error(message)
        }
    }

    /// The same problem at a place in a text.
    pub fn at(self, line: usize, column: usize) -> Self {
        Self {
            place: Some((line, column)),
            ..self
        }
    }

    pub fn log_all(problems: &[Self], member: &str, file: &GString) {
        problems
            .iter()
            .for_each(|problem| problem.log(member, file));
    }

    /// What `get_problems` returns.
    pub fn list(problems: &[Self]) -> Array<VarDictionary> {
        problems.iter().map(Self::to_dictionary).collect()
    }

    /// `member` names the class and the member, and `file` where the song came from.
    pub fn log(&self, member: &str, file: impl Display) {
        let separator = if self.place.is_some() { ":" } else { ": " };
        if self.is_error {
            log_flaw(member, format_args!("{file}{separator}{self}"));
        } else {
            godot_warn!("{member}: {file}{separator}{self}");
        }
    }

    fn to_dictionary(&self) -> VarDictionary {
        let (line, column) = self.place.unwrap_or_default();
        vdict! {
            "is_error" => self.is_error,
            "line" => line as i64,
            "column" => column as i64,
            "message" => self.message.as_str(),
        }
    }
}

impl Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.place {
            Some((line, column)) => write!(formatter, "{line}:{column}: {}", self.message),
            None => formatter.write_str(&self.message),
        }
    }
}
