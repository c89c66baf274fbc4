//! Writes repeats out.

use super::limits::MAX_REPEATS;
use super::problem::Mistake;
use crate::text::Parsed;

/// The count may stand at either end of a repeat.
#[derive(Clone, Copy, Debug)]
pub enum Bracket {
    Open(Option<i32>),
    /// Where the last pass stops.
    Exit,
    Close(Option<i32>),
}

struct OpenRepeat {
    start: usize,
    exit: Option<usize>,
    count: Option<i32>,
    offset: u32,
}

/// `items` with the repeats that `bracket` finds in them written out. What that adds is taken out
/// of `allowance` before it is made, so a repeat that explodes is refused at once.
pub fn write_out<T: Copy>(
    items: &[(T, u32)],
    bracket: impl Fn(T) -> Option<Bracket>,
    allowance: &mut usize,
) -> Parsed<Vec<(T, u32)>> {
    let (mut out, mut open) = (Vec::with_capacity(items.len()), Vec::<OpenRepeat>::new());
    for &(item, offset) in items {
        match bracket(item) {
            None => out.push((item, offset)),
            Some(Bracket::Open(count)) => open.push(OpenRepeat {
                start: out.len(),
                exit: None,
                count,
                offset,
            }),
            Some(Bracket::Exit) => {
                let repeat = open
                    .last_mut()
                    .ok_or_else(|| Mistake::LoneExit.at(offset))?;
                repeat.exit.get_or_insert(out.len());
            }
            Some(Bracket::Close(count)) => {
                let repeat = open
                    .pop()
                    .ok_or_else(|| Mistake::Unopened("]", "[").at(offset))?;
                let count = count.or(repeat.count).unwrap_or(2);
                if !(1..=MAX_REPEATS as i32).contains(&count) {
                    return Err(Mistake::Count(count.into()).at(offset));
                }
                let pass = repeat.start..out.len();
                let added = pass.len().saturating_mul(count as usize - 1);
                *allowance = allowance
                    .checked_sub(added)
                    .ok_or_else(|| Mistake::TooManyTokens.at(offset))?;
                while out.len() < pass.end + added {
                    out.extend_from_within(pass.clone());
                }
                out.truncate(repeat.exit.unwrap_or(pass.end) + added);
            }
        }
    }
    match open.pop() {
        Some(repeat) => Err(Mistake::Unclosed("[", "]").at(repeat.offset)),
        None => Ok(out),
    }
}
