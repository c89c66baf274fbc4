//! `#EFFECT`, which sets up the song's echo, reverb and chorus, and says what leads to them.

use super::preprocessor::Directive;
use super::problem::Log;
use super::table::numbers;
use crate::dsp::effects::{ChorusSettings, EchoSettings, EffectSettings, ReverbSettings};
use crate::text::Parsed;

/// Slot 0 takes the whole mix, and `@v` has a level for each of the others.
pub const SLOTS: usize = 8;

/// Where a sound goes: straight out, and to the echo, the reverb and the chorus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Routing {
    pub dry: f32,
    pub sends: [f32; 3],
}

/// A song has each effect once, so slots that name the same one share the last settings.
#[derive(Default)]
pub struct Effects {
    pub settings: EffectSettings,
    slots: [Option<Routing>; SLOTS],
}

impl Effects {
    /// The body is a row of names, each followed by its numbers.
    pub fn read(&mut self, directive: &Directive, log: &mut Log) -> Parsed<()> {
        let slot = self.slots.get_mut(directive.number.unwrap_or(0) as usize);
        let (slot, body) = (slot.zip(directive.body.as_deref())).ok_or_else(|| {
            directive.needs("a number from 0 to 7 and effects, as in #EFFECT1{delay250,40};")
        })?;
        let routing = slot.insert(Routing {
            dry: 1.0,
            sends: [0.0; 3],
        });
        let is_letter = |letter: char| letter.is_ascii_alphabetic();
        let mut rest = body.trim_start_matches(|letter| !is_letter(letter));
        while !rest.is_empty() {
            let (name, after) =
                rest.split_at(rest.find(|letter| !is_letter(letter)).unwrap_or(rest.len()));
            let (arguments, after) = after.split_at(after.find(is_letter).unwrap_or(after.len()));
            let arguments = Vec::from_iter(
                arguments
                    .split(',')
                    .map(|text| numbers(text).first().copied()),
            );
            let number = |index: usize, default: f32| {
                arguments
                    .get(index)
                    .copied()
                    .flatten()
                    .map_or(default, |number| number as f32)
            };
            let share = |index, default| (number(index, default) / 100.0).clamp(0.0, 1.0);
            rest = after;
            match name.to_ascii_lowercase().as_str() {
                "delay" | "echo" => {
                    self.settings.echo = Some(EchoSettings {
                        seconds: number(0, 250.0) / 1000.0,
                        feedback: share(1, 25.0),
                        damping: 0.0,
                        width: number(2, 0.0).clamp(0.0, 1.0),
                    });
                    // Even the first repeat has gone through the feedback.
                    routing.sends[0] = share(3, 100.0) * share(1, 25.0);
                }
                "reverb" => {
                    // The sound falls by the feedback on each way round the longer delay.
                    let round_trip = 0.18 * share(0, 70.0).max(share(1, 40.0));
                    self.settings.reverb = Some(ReverbSettings {
                        seconds: round_trip * -3.0 / share(2, 80.0).clamp(0.01, 0.99).log10(),
                        ..ReverbSettings::default()
                    });
                    routing.sends[1] = share(3, 100.0);
                }
                "chorus" => {
                    self.settings.chorus = Some(ChorusSettings {
                        hertz: number(2, 4.0),
                        depth: number(3, 20.0) / 44_100.0,
                    });
                    routing.sends[2] = share(4, 50.0);
                }
                other => log.approximate(
                    &format!("the effect {other:.32}"),
                    "the sound passes it by",
                    directive.offset,
                ),
            }
        }
        Ok(())
    }

    /// What the levels of `@v` come to.
    pub fn routing(&self, levels: &[f32; SLOTS]) -> Routing {
        let mut sum = Routing {
            dry: levels[0],
            sends: [0.0; 3],
        };
        for (slot, level) in self.slots.iter().zip(levels).skip(1) {
            if let Some(slot) = slot {
                sum.dry += level * slot.dry;
                (0..3).for_each(|effect| sum.sends[effect] += level * slot.sends[effect]);
            }
        }
        if let Some(master) = self.slots[0] {
            (0..3).for_each(|effect| sum.sends[effect] += sum.dry * master.sends[effect]);
        }
        sum
    }
}
