//! The arguments of waits, steps and tick rates, and the slips that they invite.

use super::arguments::Arguments;
use super::problem::Mistake;
use crate::sequencer::script::Duration;
use crate::synth::TickRate;

const FASTEST_RATE: u32 = 4095;
/// A step that is multiplied by more than this was meant as a division of ticks.
const LARGEST_STEP_FACTOR: u32 = 32;

/// `N` is ticks per second, but `N/M` is seconds per tick.
pub fn tick_rate(arguments: &mut Arguments) -> TickRate {
    let word = arguments.peek();
    let (seconds, ticks) = match arguments.duration() {
        Duration::Ticks(ticks) => (1, ticks),
        Duration::Steps(seconds, ticks) => (seconds, ticks),
        Duration::Pulses(_) => unreachable!("a text has no way to write pulses"),
    };
    let [seconds, ticks] = [seconds, ticks]
        .map(|number| arguments.clamp(word, number.into(), 1.0..=FASTEST_RATE.into()) as u16);
    if let Some(word) = word.filter(|_| seconds > ticks) {
        arguments.warn(word, || {
            Mistake::SlowRate(word.quote(), ratio(seconds.into(), ticks.into()))
        });
    }
    TickRate { ticks, seconds }
}

/// `None` for a wait that takes no time.
pub fn wait(arguments: &mut Arguments, in_steps: bool) -> Option<Duration> {
    let word = arguments.peek();
    Some(match arguments.duration() {
        Duration::Ticks(0) => {
            // Whatever else is read as 0 has had its warning.
            if let Some(word) = word.filter(|word| word.text.parse() == Ok(0)) {
                arguments.warn(word, || {
                    Mistake::NoWait(if in_steps { "s:1/2" } else { "t:6" })
                });
            }
            return None;
        }
        Duration::Ticks(steps) if in_steps => Duration::Steps(steps, 1),
        duration => duration,
    })
}

pub fn step(arguments: &mut Arguments) -> Duration {
    let (word, duration) = (arguments.peek(), arguments.duration());
    match (word, duration) {
        (Some(word), Duration::Ticks(0)) if word.text.parse() == Ok(0) => {
            arguments.warn(word, || Mistake::NoStep);
        }
        (Some(word), Duration::Steps(steps, divisor))
            if steps > LARGEST_STEP_FACTOR && steps / 2 > divisor =>
        {
            arguments.warn(word, || {
                Mistake::StepFraction(word.quote(), ratio(steps, divisor))
            });
        }
        _ => {}
    }
    duration
}

/// To three decimals, for a message.
fn ratio(number: u32, divisor: u32) -> f64 {
    (1000.0 * f64::from(number) / f64::from(divisor)).round() / 1000.0
}
