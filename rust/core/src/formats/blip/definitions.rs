//! The statements of `[instr` and `[wave` blocks.

use super::arguments::{Arguments, FULL};
use super::problem::{Mistake, Parsed};
use crate::synth::{Envelope, EnvelopeKind, Instrument, Waveform};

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
    *instrument = std::mem::take(instrument).with(kind, envelope);
    Ok(())
}

fn envelope(line: &mut Arguments, kind: EnvelopeKind, is_ramped: bool) -> Parsed<Envelope> {
    let unit = match kind {
        EnvelopeKind::Volume | EnvelopeKind::Panning => FULL as f32,
        EnvelopeKind::Pitch => 100.0,
        EnvelopeKind::DutyCycle => 1.0,
    };
    let (mut values, mut steps, mut start, mut end) = (Vec::new(), Vec::new(), None, None);
    while let Some(word) = line.peek() {
        match word.text {
            "<" => start = line.word().map(|_| values.len()),
            ">" => end = line.word().map(|word| (values.len(), word)),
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
                values.push(line.integer() as f32 / unit);
            }
            _ => values.push(line.integer() as f32 / unit),
        }
    }
    let sustain = match (start, end) {
        (Some(start), Some((end, word))) if end < start => {
            return Err(word.finding(Mistake::SustainOrder));
        }
        (Some(start), end) => start..end.map_or(values.len(), |(end, _)| end),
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
        levels.clear();
        while line.peek().is_some() && levels.len() < *Waveform::LEN.end() {
            levels.push(line.level(-FULL));
        }
    }
}
