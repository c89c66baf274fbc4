//! Tables: rows of numbers, one for each frame of an envelope or step of a wave.

use super::limits::MAX_TABLE_LEN;
use super::problem::Mistake;
use crate::text::Quote;

/// It has at least one value.
#[derive(Clone, Debug)]
pub struct Table {
    pub values: Vec<i32>,
    /// Where it goes on after its end. One without a `|` stays on its last value.
    pub repeat: usize,
}

impl Table {
    /// `body` holds numbers, `(FROM,TO,...)COUNT` for a line through them, `[...]COUNT` and `|`.
    /// `scaling` is `FRAMES*FACTOR+OFFSET`, or any of the three.
    pub fn new(body: &str, scaling: &str) -> Result<Self, Mistake> {
        let (mut values, mut repeat, mut open) = (Vec::<i32>::new(), None, Vec::new());
        let room = |len: usize| match len {
            ..=MAX_TABLE_LEN => Ok(()),
            _ => Err(Mistake::TooMany("values in the table", MAX_TABLE_LEN)),
        };
        let mut rest = body;
        loop {
            if let Some(number) = take_number(&mut rest, false) {
                values.push(number as i32);
                room(values.len())?;
                continue;
            }
            let Some(first) = rest.chars().next() else {
                break;
            };
            rest = &rest[first.len_utf8()..];
            match first {
                '|' => repeat = Some(values.len()),
                '[' => open.push(values.len()),
                ']' => {
                    let pass = open.pop().ok_or(Mistake::Unopened("]", "["))?..values.len();
                    let count = take_number(&mut rest, false).unwrap_or(2.0) as usize;
                    let len = pass
                        .start
                        .saturating_add(pass.len().saturating_mul(count.max(1)));
                    room(len)?;
                    while values.len() < len {
                        values.extend_from_within(pass.clone());
                    }
                }
                '(' => {
                    let (inside, after) =
                        rest.split_once(')').ok_or(Mistake::Unclosed("(", ")"))?;
                    rest = after.trim_start_matches([',', ' ']);
                    let (points, count) = (
                        numbers(inside),
                        take_number(&mut rest, false).unwrap_or(1.0) as usize,
                    );
                    room(values.len().saturating_add(count))?;
                    values.extend(
                        (0..count).filter_map(|index| along(&points, index as f64 / count as f64)),
                    );
                }
                _ => {}
            }
        }
        if !open.is_empty() {
            return Err(Mistake::Unclosed("[", "]"));
        }
        let last = (values.len().checked_sub(1))
            .ok_or_else(|| Mistake::Missing(Quote::new("{}"), "at least one number"))?;

        let mut rest = scaling.trim();
        let is_count = rest.starts_with(|first: char| first.is_ascii_digit());
        let frames = is_count
            .then(|| take_number(&mut rest, false))
            .flatten()
            .map_or(1, |frames| (frames as usize).max(1));
        let factor = rest.strip_prefix('*').and_then(|after| {
            rest = after;
            take_number(&mut rest, true)
        });
        let offset = take_number(&mut rest.trim_start_matches('+'), true).unwrap_or(0.0);
        room(values.len().saturating_mul(frames))?;
        let scaled =
            |&value: &i32| (f64::from(value) * factor.unwrap_or(1.0) + offset).round() as i32;
        Ok(Self {
            values: values
                .iter()
                .flat_map(|value| std::iter::repeat_n(scaled(value), frames))
                .collect(),
            repeat: repeat
                .filter(|&repeat| repeat <= last)
                .map_or((last + 1) * frames - 1, |repeat| repeat * frames),
        })
    }

    pub fn at(&self, index: usize) -> i32 {
        let looped = || self.values[self.repeat + (index - self.repeat) % self.period()];
        self.values.get(index).copied().unwrap_or_else(looped)
    }

    pub fn period(&self) -> usize {
        self.values.len() - self.repeat
    }
}

/// The value at `share` of the way along a line through `points`.
fn along(points: &[f64], share: f64) -> Option<i32> {
    let place = share * points.len().checked_sub(1)? as f64;
    let from = points[place as usize];
    let to = points.get(place as usize + 1).copied().unwrap_or(from);
    Some((from + (to - from) * place.fract()).round() as i32)
}

/// All numbers in `text`, whatever stands between them.
pub fn numbers(mut text: &str) -> Vec<f64> {
    let mut numbers = Vec::new();
    while let Some(first) = text.chars().next() {
        match take_number(&mut text, true) {
            Some(number) => numbers.push(number),
            None => text = &text[first.len_utf8()..],
        }
    }
    numbers
}

fn take_number(text: &mut &str, may_have_point: bool) -> Option<f64> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let mut rest = unsigned.trim_start_matches(is_digit);
    if let Some(decimals) = rest.strip_prefix('.').filter(|_| may_have_point) {
        rest = decimals.trim_start_matches(is_digit);
    }
    let number: f64 = text[..text.len() - rest.len()].parse().ok()?;
    *text = rest;
    Some(number.clamp(-1e9, 1e9))
}
