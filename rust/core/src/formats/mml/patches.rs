//! FM patches that are written in the text, in the layouts of SiON.

use super::preprocessor::Directive;
use super::problem::{Log, Mistake};
use super::table::numbers;
use crate::synth::{FmOperator, FmPatch};
use crate::text::Parsed;

/// What a number of an operator is.
#[derive(Clone, Copy)]
enum Field {
    /// The field at this place in an OPM operator, once multiplied and divided by the other two.
    Opm(usize, i32, i32),
    /// Something that the chips lack, which is no loss while it is 0.
    Other(&'static str),
}

use Field::{Opm, Other};

const fn same(place: usize) -> Field {
    Opm(place, 1, 1)
}

const WAVE: Field = Other("an operator's waveform");
const KEY_LEVEL: Field = Other("an operator's key scaling of level");

#[rustfmt::skip]
const LAYOUTS: &[(&str, usize, &[Field])] = &[
    ("#OPM@", 2, &[same(0), same(1), same(2), same(3), same(4), same(5), same(6), same(7), same(8), same(9), same(10)]),
    ("#OPN@", 2, &[same(0), same(1), same(2), same(3), same(4), same(5), same(6), same(7), same(8), same(10)]),
    ("#@", 3, &[
        WAVE, Opm(0, 1, 2), Opm(1, 1, 2), Opm(2, 1, 2), Opm(3, 1, 4), same(4), same(5), same(6), KEY_LEVEL, same(7),
        same(8), Other("an operator's free detune"), same(10), Other("an operator's phase"), Other("an operator's fixed note"),
    ]),
    ("#MA@", 2, &[
        WAVE, Opm(0, 31, 15), Opm(1, 2, 1), Opm(2, 2, 1), same(3), same(4), same(5), Opm(6, 2, 1), KEY_LEVEL, same(7),
        same(8), same(10),
    ]),
];

pub fn is_patch(directive: &Directive) -> bool {
    LAYOUTS.iter().any(|(name, ..)| *name == directive.name)
}

/// SiON's feedback is half as deep as the chips', and it keeps the low bits of a number that is too large.
pub fn read(directive: &Directive, is_sion: bool, log: &mut Log) -> Parsed<FmPatch> {
    let offset = directive.offset;
    let layout = LAYOUTS.iter().find(|(name, ..)| *name == directive.name);
    let &(name, head, fields) = layout.unwrap_or(&LAYOUTS[0]);
    let numbers = numbers(directive.body.as_deref().unwrap_or(""));
    let count = (1..=4)
        .find(|count| numbers.len() == head + count * fields.len())
        .ok_or_else(|| {
            Mistake::PatchSize {
                found: numbers.len(),
                head,
                each: fields.len(),
            }
            .at(offset)
        })?;

    let (algorithm, places) = wiring(name, count, numbers[0] as usize).unwrap_or_else(|| {
        log.approximate(
            "this algorithm",
            "the nearest of the chips' eight stands in",
            offset,
        );
        (if count == 4 { 6 } else { 5 }, [0, 1, 2, 3])
    });
    let fit = |what: &'static str, found: f64, max: u8, log: &mut Log| {
        let highest = f64::from(max);
        let nearest = if is_sion {
            found.rem_euclid(highest + 1.0)
        } else {
            found.clamp(0.0, highest)
        };
        if nearest != found {
            log.warn(offset, || Mistake::Clamped {
                what,
                found,
                nearest,
                lowest: 0.0,
                highest,
            });
        }
        nearest as u8
    };
    let feedback = fit("the feedback", numbers[1], 7, log);
    let mut patch = FmPatch {
        algorithm,
        feedback: feedback - u8::from(is_sion && feedback > 1),
        operators: [FmOperator::SILENT; 4],
        ..FmPatch::default()
    };
    for (written, place) in numbers[head..].chunks(fields.len()).zip(places) {
        let mut values = [0; 11];
        for (&number, field) in written.iter().zip(fields) {
            match *field {
                // Files from other tools turn tremolo on with any number.
                Opm(10, ..) => values[10] = u8::from(number != 0.0),
                // A detune down is often written as a negative number.
                Opm(8, ..) if (-3.0..0.0).contains(&number) => values[8] = (4.0 - number) as u8,
                Opm(index, factor, divisor) => {
                    let field = FmOperator::OPM_FIELDS[index];
                    let value = (number * f64::from(factor) / f64::from(divisor)).trunc();
                    values[index] = fit(field.name(), value, field.max(), log);
                }
                Other(what) if number != 0.0 => {
                    log.approximate(what, "it is left at its default", offset)
                }
                Other(_) => {}
            }
        }
        patch.operators[place] = FmOperator::from_opm(values);
    }
    Ok(patch)
}

/// The chips' algorithm that wires so many operators as the layout's does, and where each goes.
fn wiring(layout: &str, count: usize, algorithm: usize) -> Option<(u8, [usize; 4])> {
    const IN_ORDER: [usize; 4] = [0, 1, 2, 3];
    let own = match (layout, count) {
        (_, 1) => 0,
        ("#OPM@" | "#OPN@", 2) => *[0, 1, 1, 1, 1, 0, 1, 1].get(algorithm)?,
        ("#OPM@" | "#OPN@", 3) => *[0, 1, 2, 3, 3, 4, 3, 5].get(algorithm)?,
        ("#MA@", 2) => *[0, 1, 1, 1, 0, 1, 1, 1].get(algorithm)?,
        ("#MA@", 3) => {
            (*[
                None,
                None,
                Some(5),
                Some(2),
                Some(0),
                Some(3),
                Some(2),
                Some(2),
            ]
            .get(algorithm)?)?
        }
        ("#MA@", _) if algorithm == 7 => return Some((6, [2, 0, 1, 3])),
        ("#MA@", _) => (*[None, None, Some(7), Some(2), Some(0), Some(4)].get(algorithm)?)?,
        _ => algorithm,
    };
    Some(match (count, own) {
        (1, _) | (2, 1) | (3, 5) => (7, IN_ORDER),
        (2, 0) => (4, IN_ORDER),
        (3, 0) => (3, [0, 1, 3, 2]),
        (3, 1) => (2, [0, 2, 3, 1]),
        (3, 2) => (4, [1, 2, 3, 0]),
        (3, 3) => (6, IN_ORDER),
        (3, 4) => (5, IN_ORDER),
        (4, 0..8) => (own as u8, IN_ORDER),
        _ => return None,
    })
}
