//! `@f`, whose numbers are those of SiON's filter.

use super::commands::Call;
use super::problem::Log;
use crate::synth::{FilterEnvelope, Ticks};

const OPEN: i32 = 128;

#[derive(Clone, Copy, Debug)]
pub struct Filter {
    pub hertz: f32,
    pub resonance: f32,
    pub envelope: FilterEnvelope,
}

impl Filter {
    /// `None` turns the filter off.
    ///
    /// SiON's envelope has three lines between four cutoffs, and passes over one whose rate is 0.
    /// Ours has one attack and one decay, so the two decays become one.
    pub fn read(call: &Call, log: &mut Log) -> Option<Self> {
        let [start, first, second, last] = [(0, OPEN), (6, OPEN), (7, 64), (8, 32)]
            .map(|(index, default)| call.within(index, 0, OPEN, default, log));
        let resonance = call.within(1, 0, 9, 0, log);
        let [attack, early, late, release] =
            [2, 3, 4, 5].map(|index| call.within(index, 0, 63, 0, log));
        if start == OPEN && resonance == 0 && attack == 0 && release == 0 {
            return None;
        }
        let decays = [(early, first, second), (late, second, last)];
        let decays = || decays.into_iter().filter(|&(rate, ..)| rate > 0);
        let peak = if attack > 0 {
            first
        } else {
            decays().next().map_or(start, |(_, from, _)| from)
        };
        let end = decays().next_back().map_or(peak, |(.., to)| to);
        let is_between = (start.min(peak)..=start.max(peak)).contains(&end);
        let base = if attack > 0 && is_between { start } else { end };
        let above_base = |cutoff| 12.0 * (hertz(cutoff) / hertz(base)).log2();
        Some(Self {
            hertz: hertz(base),
            resonance: ((resonance as f32 + 0.5) / 5.0).min(1.0),
            envelope: FilterEnvelope {
                depth: above_base(peak),
                attack: Ticks(ticks(attack, start, peak)),
                decay: Ticks(decays().map(|(rate, from, to)| ticks(rate, from, to)).sum()),
                sustain: if peak == base {
                    0.0
                } else {
                    above_base(end) / above_base(peak)
                },
                release: Ticks(if release > 0 {
                    ticks(release, end, base)
                } else {
                    1 << 16
                }),
            },
        })
    }
}

fn hertz(cutoff: i32) -> f32 {
    let coefficient = (cutoff as f32 / OPEN as f32).powi(2);
    (44_100.0 / std::f32::consts::PI * (coefficient / 2.0).asin()).max(20.0)
}

/// How long the cutoff takes from one value to another. Each four of `rate` halve that.
fn ticks(rate: i32, from: i32, to: i32) -> u32 {
    let seconds_per_value = if rate == 0 {
        0.0
    } else {
        0.6 * (-rate as f32 / 4.0).exp2()
    };
    (240.0 * seconds_per_value * from.abs_diff(to) as f32).round() as u32
}
