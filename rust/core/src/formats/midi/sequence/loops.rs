//! The ways in which games have marked a loop.

use crate::formats::midi::MidiWarning;
use crate::formats::midi::error::Warnings;

/// When each kind of mark first came.
#[derive(Default)]
pub struct LoopMarks {
    start_marker: Option<f64>,
    end_marker: Option<f64>,
    /// For the controllers from 110 to 119.
    controllers: [Option<f64>; 10],
}

impl LoopMarks {
    pub fn marker(&mut self, time: f64, name: &str) {
        let letters = name.chars().filter(char::is_ascii_alphanumeric);
        let mark = match letters.collect::<String>().to_ascii_lowercase().as_str() {
            "loopstart" => &mut self.start_marker,
            "loopend" => &mut self.end_marker,
            _ => return,
        };
        mark.get_or_insert(time);
    }

    pub fn controller(&mut self, time: f64, number: u8) {
        if let Some(mark) = self
            .controllers
            .get_mut(usize::from(number.wrapping_sub(110)))
        {
            mark.get_or_insert(time);
        }
    }

    /// The start and the end of the loop, if one is marked. They are equal in a song that plays once.
    pub fn span(&self, length: f64, warnings: &mut Warnings) -> Option<(f64, f64)> {
        let at = |number: usize| self.controllers[number - 110];
        let conventions = [
            (self.start_marker, self.end_marker),
            (at(118), at(119)),
            (at(116), at(117)),
            match (at(110), at(111)) {
                (Some(start), Some(end)) if start < end => (Some(start), Some(end)),
                (_, start) => (start, None),
            },
        ];
        let with_start = conventions.into_iter().find(|(start, _)| start.is_some());
        let (start, end) = with_start.or(self.end_marker.map(|end| (None, Some(end))))?;
        let start = start.unwrap_or(0.0);
        match end {
            Some(end) if end > start => return Some((start, end)),
            Some(end) if start < length => warnings.add(MidiWarning::LoopEnd { start, end }),
            _ => {}
        }
        Some((start, length))
    }
}
