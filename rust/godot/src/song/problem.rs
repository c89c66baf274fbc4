use std::fmt::{self, Display};

use blipkit_core::formats::blip;
use godot::prelude::*;

use crate::runtime::log_flaw;

/// An error or a warning about a song.
#[derive(Clone, Debug)]
pub struct Problem {
    pub is_error: bool,
    /// The line and the column, if it lies in `.blip` text.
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

    pub fn in_text(problem: blip::Problem, is_error: bool) -> Self {
        Self {
            is_error,
            place: Some((problem.line, problem.column)),
            message: problem.mistake.to_string(),
        }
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

    pub fn to_dictionary(&self) -> VarDictionary {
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
