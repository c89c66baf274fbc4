//! The statements of `[fm` blocks.

use super::arguments::Arguments;
use super::problem::Mistake;
use crate::synth::{FmField, FmOperatorField, FmPatch};
use crate::text::Parsed;

#[derive(Clone, Copy)]
enum Line {
    Preset,
    Fields(&'static [FmField]),
    Operator,
}

const LINES: &[(&str, Line)] = &[
    ("preset", Line::Preset),
    ("alg", Line::Fields(&[FmField::Algorithm])),
    ("fb", Line::Fields(&[FmField::Feedback])),
    ("op", Line::Operator),
    (
        "lfo",
        Line::Fields(&[
            FmField::LfoRate,
            FmField::LfoWaveform,
            FmField::VibratoDepth,
            FmField::VibratoSensitivity,
            FmField::TremoloDepth,
            FmField::TremoloSensitivity,
        ]),
    ),
];

/// An operator's numbers up to its multiple. The rest are 0 if they are left out.
const REQUIRED_OPERATOR_FIELDS: usize = 8;
/// The same for a line of the patch's own numbers, which keeps the tremolo optional.
const REQUIRED_FIELDS: usize = 4;

/// Carries out a statement of an `[fm` block.
pub fn patch_line(patch: &mut FmPatch, line: &mut Arguments) -> Parsed<()> {
    let number = |line: &mut Arguments, max: u8, is_required: bool| match is_required {
        true => line.within(0..=max.into()) as u8,
        false => line.within_or(0..=max.into(), 0) as u8,
    };
    match line.command_in(LINES, "a patch") {
        None => {}
        Some(Line::Preset) => {
            let name = line.required("the name of a built-in patch, such as piano")?;
            *patch = FmPatch::preset(&name.text.to_lowercase()).ok_or_else(|| {
                name.finding(Mistake::Unlisted {
                    what: "patch",
                    name: name.quote(),
                    allowed: Vec::from_iter(FmPatch::preset_names()).join(", "),
                })
            })?;
        }
        Some(Line::Fields(fields)) => {
            for (index, field) in fields.iter().enumerate() {
                field.set(patch, number(line, field.max(), index < REQUIRED_FIELDS));
            }
        }
        Some(Line::Operator) => {
            let operator = &mut patch.operators[line.within(1..=4) as usize - 1];
            for (index, field) in FmOperatorField::ALL.into_iter().enumerate() {
                field.set(
                    operator,
                    number(line, field.max(), index < REQUIRED_OPERATOR_FIELDS),
                );
            }
        }
    }
    Ok(())
}

/// The statements of an `[fm` block that make `patch`.
pub fn patch_lines(patch: &FmPatch) -> Vec<String> {
    let numbers =
        |numbers: Vec<u8>| String::from_iter(numbers.iter().map(|number| format!(":{number}")));
    let own = LINES.iter().filter_map(|&(name, line)| match line {
        Line::Fields(fields) => Some(format!(
            "{name}{}",
            numbers(fields.iter().map(|field| field.get(patch)).collect())
        )),
        Line::Preset | Line::Operator => None,
    });
    let operators = (1..).zip(&patch.operators).map(|(number, operator)| {
        format!(
            "op:{number}{}",
            numbers(FmOperatorField::ALL.map(|field| field.get(operator)).into())
        )
    });
    own.chain(operators).collect()
}
