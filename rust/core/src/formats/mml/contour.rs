//! How a note's volume moves by itself, before any table.

pub const TICKS_PER_SECOND: f32 = 240.0;
/// The fall after which a sound counts as gone.
const SILENCE_DB: f32 = 54.0;
/// A curve is drawn as straight lines that fall by this much each.
const LINE_DB: f32 = 4.5;
const LONGEST_RELEASE: f32 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Contour {
    /// The rates of the attack, two decays and the release, from 0 to 63, and the first decay's
    /// fall in steps of 3 dB.
    Rates([u8; 5]),
    /// Attack and decay in milliseconds, the sustain from 0 to 15, and the release.
    Lines([u16; 4]),
    /// A patch shapes its notes itself, and rings for so many ticks after the release.
    Patch(u32),
}

/// The decibels a second that a rate of the chips' envelopes falls by, in the middle octaves.
fn fall(rate: u8) -> f32 {
    let effective = (rate + 2).min(60);
    let steps = f32::from(4 + effective % 4) * f32::from(effective / 4).exp2();
    if rate == 0 { 0.0 } else { 0.107 * steps }
}

/// The ticks that a release at `rate` rings for.
pub fn release_ticks(rate: u8) -> u32 {
    ((SILENCE_DB / fall(rate)).min(LONGEST_RELEASE) * TICKS_PER_SECOND) as u32
}

fn gain(decibels: f32) -> f32 {
    if decibels >= SILENCE_DB {
        0.0
    } else {
        10_f32.powf(-decibels / 20.0)
    }
}

impl Contour {
    /// No envelope: full at once, and silent at the release.
    pub const GATE: Self = Self::Rates([63, 0, 0, 63, 0]);

    /// The corners of a held note, in seconds from its start. It stays at the last.
    pub fn corners(self) -> Vec<(f32, f32)> {
        match self {
            Self::Patch(_) => vec![(0.0, 1.0)],
            Self::Lines([attack, decay, sustain, _]) => {
                let [attack, decay] = [attack, decay].map(|time| f32::from(time) / 1000.0);
                vec![(attack, 1.0), (attack + decay, f32::from(sustain) / 15.0)]
            }
            Self::Rates([0, ..]) => vec![(0.0, 0.0)],
            Self::Rates([attack, early, late, _, level]) => {
                let mut time = if attack >= 60 {
                    0.0
                } else {
                    6.7 / fall(attack)
                };
                let (mut corners, mut decibels) = (vec![(time, 1.0)], 0.0);
                for (rate, end) in [
                    (
                        early,
                        if level == 15 {
                            SILENCE_DB
                        } else {
                            3.0 * f32::from(level)
                        },
                    ),
                    (late, SILENCE_DB),
                ] {
                    if rate == 0 && decibels < end {
                        break;
                    }
                    while decibels < end {
                        let drop = LINE_DB.min(end - decibels);
                        (time, decibels) = (time + drop / fall(rate), decibels + drop);
                        corners.push((time, gain(decibels)));
                    }
                }
                corners
            }
        }
    }

    pub fn release_ticks(self) -> u32 {
        match self {
            Self::Rates([.., rate, _]) => release_ticks(rate),
            Self::Lines([.., release]) => {
                (f32::from(release) / 1000.0 * TICKS_PER_SECOND).round() as u32
            }
            Self::Patch(ticks) => ticks,
        }
    }

    /// What is left of the level at `share` of the release.
    pub fn fade(self, share: f32) -> f32 {
        match self {
            Self::Rates([.., rate, _]) if share < 1.0 => {
                gain(share * (fall(rate) * LONGEST_RELEASE).min(SILENCE_DB))
            }
            Self::Patch(_) => 1.0,
            _ => (1.0 - share).max(0.0),
        }
    }
}
