//! The statements of `[instr` and `[wave` blocks.

use super::arguments::{Arguments, FULL, WIDEST_CENTS};
use super::problem::Mistake;
use crate::synth::{Envelope, EnvelopeKind, Instrument, Waveform};
use crate::text::Parsed;

#[derive(Clone, Copy)]
enum Line {
    Stepped(EnvelopeKind),
    Ramped(EnvelopeKind),
    Adsr,
}

const INSTRUMENT_LINES: &[(&str, Line)] = &[
    ("v", Line::Stepped(EnvelopeKind::Volume)),
    ("a", Line::Stepped(EnvelopeKind::Pitch)),
    ("p", Line::Stepped(EnvelopeKind::Panning)),
    ("dc", Line::Stepped(EnvelopeKind::DutyCycle)),
    ("vnv", Line::Ramped(EnvelopeKind::Volume)),
    ("anv", Line::Ramped(EnvelopeKind::Pitch)),
    ("pnv", Line::Ramped(EnvelopeKind::Panning)),
    ("dcnv", Line::Ramped(EnvelopeKind::DutyCycle)),
    ("adsr", Line::Adsr),
];

/// Carries out a statement of an `[instr` block.
pub fn instrument_line(instrument: &mut Instrument, line: &mut Arguments) -> Parsed<()> {
    let (kind, envelope) = match line.command_in(INSTRUMENT_LINES, "an instrument") {
        None => return Ok(()),
        Some(Line::Stepped(kind)) => (kind, envelope(line, kind, false)?),
        Some(Line::Ramped(kind)) => (kind, envelope(line, kind, true)?),
        Some(Line::Adsr) => {
            let adsr = Envelope::adsr(
                line.integer(),
                line.integer(),
                line.level(0),
                line.integer(),
            );
            (
                EnvelopeKind::Volume,
                adsr.map_err(|error| line.command.finding(error))?,
            )
        }
    };
    if !instrument.envelope(kind).is_empty() {
        line.warn(line.command, || Mistake::ReplacedEnvelope);
    }
    *instrument = std::mem::take(instrument).with(kind, envelope);
    Ok(())
}

fn envelope(line: &mut Arguments, kind: EnvelopeKind, is_ramped: bool) -> Parsed<Envelope> {
    let (unit, lowest, highest) = match kind {
        EnvelopeKind::Volume => (FULL, 0, FULL),
        EnvelopeKind::Panning => (FULL, -FULL, FULL),
        EnvelopeKind::Pitch => (100, -WIDEST_CENTS, WIDEST_CENTS),
        EnvelopeKind::DutyCycle => (1, 0, 15),
    };
    // Such a value is kept: the voice clamps only what all its envelopes and settings come to.
    let value = |line: &mut Arguments| {
        let (word, value) = (line.peek().unwrap_or(line.command), line.integer());
        if !(lowest..=highest).contains(&value) {
            line.warn(word, || {
                Mistake::EnvelopeValue(word.quote(), lowest, highest)
            });
        }
        value as f32 / unit as f32
    };
    let (mut values, mut steps, mut start, mut end) = (Vec::new(), Vec::new(), None, None);
    while let Some(word) = line.peek() {
        match word.text {
            "<" | ">" => {
                let bound = if word.text == "<" {
                    &mut start
                } else {
                    &mut end
                };
                line.word();
                if bound.replace((values.len(), word)).is_some() {
                    line.warn(word, || Mistake::Replaced(word.quote()));
                }
            }
            _ if is_ramped => {
                let ticks = line.integer();
                if line.peek().is_none() {
                    line.warnings
                        .add(|| word.finding(Mistake::LoneTicks(word.quote())));
                    break;
                }
                if ticks < 0 {
                    line.warnings
                        .add(|| word.finding(Mistake::NegativeTicks(word.quote())));
                }
                steps.push(if ticks < 0 { i32::MAX } else { ticks });
                values.push(value(line));
            }
            _ => values.push(value(line)),
        }
    }
    let sustain = match (start, end) {
        (Some((start, _)), Some((end, word))) if end < start => {
            return Err(word.finding(Mistake::SustainOrder));
        }
        (Some((start, _)), Some((end, _))) => start..end,
        (Some((start, word)), None) => {
            line.warn(word, || Mistake::OpenSustain);
            start..values.len()
        }
        (None, end) => {
            if let Some((_, word)) = end {
                line.warnings.add(|| word.finding(Mistake::NoSustain));
            }
            values.len()..values.len()
        }
    };
    Envelope::new(&values, &steps, sustain.start as i64, sustain.len() as i64)
        .map_err(|error| line.command.finding(error))
}

/// Carries out a statement of a `[wave` block.
pub fn wave_line(levels: &mut Vec<f32>, line: &mut Arguments) {
    if line.command_in(&[("s", ())], "a wave").is_some() {
        let command = line.command;
        if !std::mem::take(levels).is_empty() {
            line.warn(command, || Mistake::Replaced(command.quote()));
        }
        while line.peek().is_some() && levels.len() < *Waveform::LEN.end() {
            levels.push(line.level(-FULL));
        }
        if let Some(&word) = line.rest().first() {
            line.warn(word, || Mistake::LongWave(word.quote(), levels.len()));
        }
    }
}
