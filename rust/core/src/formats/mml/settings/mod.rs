//! What a track's commands have set so far.

mod selection;

use super::commands::{Call, Name};
use super::contour::Contour;
use super::dialect::Dialect;
use super::envelopes::Recipe;
use super::filter::Filter;
use super::header::Header;
use super::levels::Levels;
use super::problem::Log;
use super::sounds::{self, Tone};
use super::waves::{OWN_MODULE, Wave};
use crate::synth::FilterMode;
use crate::text::Parsed;

/// Those of a SiON track.
const FIRST_RATES: [u8; 5] = [63, 0, 0, 28, 0];
/// Mabinogi's notes have no gaps, so it takes a decay to tell two of one pitch apart.
const PLUCKED: Contour = Contour::Rates([63, 26, 14, 44, 2]);

/// A vibrato or a tremolo: its first depth, its last, and the frames before and of the change.
pub type Modulation = [i32; 4];

pub struct Settings {
    pub levels: Levels,
    /// The share of a note that sounds, as a fraction.
    pub gate: (i32, i32),
    /// In 192nds of a whole note.
    pub early_release: i32,
    pub late_attack: i32,
    pub panning: f32,
    /// In 64ths of a semitone.
    pub detune: i32,
    pub transposition: i32,
    /// The frames that a slurred note glides for.
    pub portamento: i32,
    pub filter: Option<Filter>,
    pub filter_mode: FilterMode,
    /// In 60ths of a second.
    pub lfo_period: i32,
    pub vibrato: Modulation,
    pub tremolo: Modulation,
    pub wave: Wave,
    /// The ratio of frequency that `@` has given the wave, in semitones.
    pub multiple: f32,
    /// What `s` has put in place of a patch's own.
    release_rate: Option<u8>,
    recipe: Recipe,
}

impl Settings {
    pub fn new(header: &Header) -> Self {
        let (dialect, parts) = (header.notation.dialect, header.gate_parts);
        Self {
            levels: Levels::new(header),
            gate: match dialect {
                Dialect::Plain => (7, 8),
                Dialect::Sion => (parts * 3 / 4, parts),
                Dialect::Mabinogi => (1, 1),
            },
            early_release: 0,
            late_attack: 0,
            panning: 0.0,
            detune: 0,
            transposition: 0,
            portamento: 0,
            filter: None,
            filter_mode: FilterMode::LowPass,
            lfo_period: 20,
            vibrato: [0; 4],
            tremolo: [0; 4],
            wave: Wave::Pulse(8),
            multiple: 0.0,
            release_rate: None,
            recipe: Recipe {
                contour: first_contour(dialect),
                tables: Default::default(),
                table_range: 0,
                frames_per_second: header.frames_per_second,
                sweep: 0,
                module: if dialect == Dialect::Sion {
                    0
                } else {
                    OWN_MODULE
                },
            },
        }
    }

    pub fn tone(&self) -> Tone {
        let is_patch = matches!(self.wave, Wave::Patch(_) | Wave::Preset(_));
        (self.wave, self.release_rate.filter(|_| is_patch))
    }

    pub fn recipe(&self, header: &Header) -> Recipe {
        let contour = match (
            sounds::ringing_ticks(self.tone(), header),
            self.recipe.contour,
        ) {
            (None, contour) | (_, contour @ Contour::Lines(_)) => contour,
            (Some(ticks), _) => Contour::Patch(ticks),
        };
        Recipe {
            contour,
            table_range: self.levels.table_range(),
            ..self.recipe
        }
    }

    pub fn seconds(&self, frames: i32) -> f64 {
        f64::from(frames) / f64::from(self.recipe.frames_per_second)
    }

    pub fn apply(&mut self, call: &Call, header: &Header, log: &mut Log) -> Parsed<()> {
        if self.levels.apply(call, header, log) {
            return Ok(());
        }
        let mut number =
            |index, lowest, highest, default| call.within(index, lowest, highest, default, log);
        match call.name {
            Name::Gate => {
                let (parts, least) = (
                    header.gate_parts,
                    i32::from(header.notation.dialect == Dialect::Plain),
                );
                self.gate = (number(0, least, parts, parts * 3 / 4), parts);
            }
            Name::EarlyRelease => {
                (self.early_release, self.late_attack) =
                    (number(0, -192, 192, 0), number(1, 0, 192, 0));
            }
            Name::Pan => self.panning = number(0, 0, 8, 4) as f32 / 4.0 - 1.0,
            Name::FinePan => self.panning = number(0, -64, 64, 0) as f32 / 64.0,
            Name::Detune => self.detune = number(0, -8192, 8192, 0),
            Name::RelativeDetune => {
                self.detune = (self.detune + number(0, -8192, 8192, 0)).clamp(-8192, 8192)
            }
            Name::Transpose => self.transposition = number(0, -128, 128, 0),
            Name::Portamento => self.portamento = number(0, 0, 65_535, 0),
            Name::FrameRate => self.recipe.frames_per_second = number(0, 1, 1000, 60) as u16,
            Name::Vibrato => {
                self.vibrato = std::array::from_fn(|index| {
                    number(index, if index < 2 { -8192 } else { 0 }, 8192, 0)
                })
            }
            Name::Tremolo => self.tremolo = std::array::from_fn(|index| number(index, 0, 8192, 0)),
            Name::Lfo => {
                self.lfo_period = number(0, 1, 65_535, 20);
                if call.number(1).is_some_and(|shape| shape != 2.0) {
                    log.approximate("this shape of the LFO", "a triangle stands in", call.offset);
                }
            }
            Name::Duty => self.wave = Wave::Pulse(number(0, 1, 15, 8) as u8),
            Name::Envelope if call.number(0).is_none() => self.recipe.contour = Contour::GATE,
            Name::Envelope => {
                let limits = [(60_000, 0), (60_000, 0), (15, 15), (60_000, 0)];
                let lines = std::array::from_fn(|index| {
                    number(index, 0, limits[index].0, limits[index].1) as u16
                });
                self.recipe.contour = Contour::Lines(lines);
            }
            Name::Release => {
                self.recipe.sweep = number(1, -8192, 8192, 0);
                if call.number(0).is_some() {
                    let rate = number(0, 0, 63, 0) as u8;
                    (self.rates()[3], self.release_rate) = (rate, Some(rate));
                }
            }
            Name::FilterMode => {
                self.filter_mode = [
                    FilterMode::LowPass,
                    FilterMode::BandPass,
                    FilterMode::HighPass,
                ][number(0, 0, 2, 0) as usize];
            }
            Name::Filter => self.filter = Filter::read(call, log),
            Name::Module => self.select_module(call, header, log)?,
            Name::Tone => self.select_tone(call, header, log)?,
            Name::Table(target, is_held) => {
                self.select_table(call, target, is_held, header, log)?
            }
            // It asks not to restart the wave with each note, and the synth never does.
            _ if call.spelling == "@ph" && call.number(0) == Some(-1.0) => {}
            _ => log.skip(call.spelling, call.offset),
        }
        Ok(())
    }

    fn rates(&mut self) -> &mut [u8; 5] {
        if !matches!(self.recipe.contour, Contour::Rates(_)) {
            self.recipe.contour = Contour::GATE;
        }
        match &mut self.recipe.contour {
            Contour::Rates(rates) => rates,
            _ => unreachable!("it has just been given rates"),
        }
    }
}

fn first_contour(dialect: Dialect) -> Contour {
    match dialect {
        Dialect::Plain => Contour::GATE,
        Dialect::Sion => Contour::Rates(FIRST_RATES),
        Dialect::Mabinogi => PLUCKED,
    }
}
