//! What a track's commands have set so far.

use super::commands::{Call, Name, Target};
use super::dialect::Dialect;
use super::envelopes::{Contour, Recipe};
use super::filter::Filter;
use super::header::Header;
use super::levels::Levels;
use super::problem::{Log, Mistake};
use super::sounds::{self, Tone};
use super::waves::{self, FM_MODULE, OWN_MODULE, STRING_MODULE, Wave};
use crate::synth::{FilterMode, FmPatch};
use crate::text::{Parsed, Quote};

const SHAPES: [&str; 5] = ["square", "triangle", "noise", "sawtooth", "sine"];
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

    fn select_module(&mut self, call: &Call, header: &Header, log: &mut Log) -> Parsed<()> {
        let dialect = header.notation.dialect;
        let module = call.number(0).map_or(
            if dialect == Dialect::Sion {
                5
            } else {
                OWN_MODULE
            },
            |module| module as i32,
        );
        self.recipe.module = if (15..=20).contains(&module) {
            FM_MODULE
        } else {
            module
        };
        // In SiON this starts the whole channel afresh.
        if dialect == Dialect::Sion {
            (self.recipe.contour, self.release_rate) = (first_contour(dialect), None);
            (self.levels.total_level, self.multiple, self.filter) = (0, 0.0, None);
        }
        let tone = waves::first_tone(module, call.number(1).map(|channel| channel as i32));
        match (self.recipe.module, call.number(1)) {
            // The `@` that is sure to follow may be the first to name something that exists.
            (module @ (4 | FM_MODULE), None) => {
                self.wave = waves::wave(module, 0).unwrap_or(self.wave)
            }
            _ => self.select_wave(tone, call, header, log)?,
        }
        Ok(())
    }

    fn select_tone(&mut self, call: &Call, header: &Header, log: &mut Log) -> Parsed<()> {
        if let Some(name) = &call.text {
            let is_it = |known: &str| known.eq_ignore_ascii_case(name);
            let shape = SHAPES
                .into_iter()
                .position(is_it)
                .and_then(|tone| waves::wave(OWN_MODULE, tone as i32));
            self.wave = shape
                .or(FmPatch::preset_names().position(is_it).map(Wave::Preset))
                .ok_or_else(|| {
                    Mistake::Sound(
                        Quote::new(name),
                        Vec::from_iter(FmPatch::preset_names()).join(", "),
                    )
                    .at(call.offset)
                })?;
            self.release_rate = None;
        } else if let Some(tone) = call.number(0) {
            self.select_wave(tone as i32, call, header, log)?;
        }
        let is_given = |index| call.number(index).is_some();
        if matches!(self.wave, Wave::Patch(_) | Wave::Preset(_)) {
            if (1..15).any(is_given) {
                log.approximate(
                    "a change to an operator by \"@\"",
                    "the patch stays as it is",
                    call.offset,
                );
            }
            return Ok(());
        }
        // The numbers of SiON's plucked string describe its pluck, not an envelope.
        if self.recipe.module == STRING_MODULE {
            self.recipe.contour = PLUCKED;
            return Ok(());
        }
        for index in (1..=5).filter(|&index| is_given(index)) {
            self.rates()[index - 1] =
                call.within(index, 0, if index == 5 { 15 } else { 63 }, 0, log) as u8;
        }
        self.levels.total_level = call.within(6, 0, 127, self.levels.total_level, log);
        if is_given(9) {
            self.multiple = 12.0 * (call.within(9, 0, 15, 1, log) as f32).max(0.5).log2();
        }
        if [7, 8, 10, 11, 13, 14]
            .into_iter()
            .any(|index| call.number(index).is_some_and(|number| number != 0.0))
        {
            log.approximate(
                "the key scaling, detune, phase or fixed note of \"@\"",
                "it is left at 0",
                call.offset,
            );
        }
        Ok(())
    }

    fn select_wave(
        &mut self,
        tone: i32,
        call: &Call,
        header: &Header,
        log: &mut Log,
    ) -> Parsed<()> {
        let (module, is_sion) = (self.recipe.module, header.notation.dialect == Dialect::Sion);
        let is_patch = module == OWN_MODULE && header.patches.contains_key(&tone);
        let wave = if is_patch {
            Some(Wave::Patch(tone))
        } else {
            waves::wave(module, tone)
        };
        let missing = match wave {
            Some(Wave::Patch(_)) if !header.patches.contains_key(&tone) => {
                Some(("patch", "#OPM@ or #OPN@"))
            }
            Some(Wave::Table(number)) if !header.waves.contains_key(&number) => {
                Some(("wave", "#WAV or #WAVB"))
            }
            None if !is_sion => Some(("tone", "#OPM@, or use one from @0 to @4")),
            _ => None,
        };
        if let Some((what, how)) = missing {
            if !is_sion {
                return Err(Mistake::Undefined(what, tone, how).at(call.offset));
            }
            log.warn_once(&format!("{what} {tone}"), call.offset, || {
                Mistake::Undefined(what, tone, how)
            });
        }
        self.wave = wave.unwrap_or_else(|| {
            log.approximate(
                &format!("this tone of the module %{module}"),
                "a triangle plays its notes",
                call.offset,
            );
            Wave::Triangle
        });
        if let Wave::Patch(number) = self.wave {
            (self.release_rate, self.levels.total_level, self.multiple) = (None, 0, 0.0);
            for call in header
                .patches
                .get(&number)
                .into_iter()
                .flat_map(|(_, calls)| calls)
            {
                match call.name {
                    Name::Tone | Name::Module => {
                        log.warn(call.offset, || Mistake::Skipped(Quote::new(call.spelling)))
                    }
                    _ => self.apply(call, header, log)?,
                }
            }
        }
        Ok(())
    }

    fn select_table(
        &mut self,
        call: &Call,
        target: Target,
        is_held: bool,
        header: &Header,
        log: &mut Log,
    ) -> Parsed<()> {
        // SiON turns a table off with 255, or with no number.
        let number = call
            .number(0)
            .map(|number| number as i32)
            .filter(|&number| number != 255);
        let place = number.and_then(|number| header.table_places.get(&number).copied());
        if let (Some(number), None) = (number, place) {
            let mistake = Mistake::Undefined("table", number, "#TABLE");
            if header.notation.dialect != Dialect::Sion {
                return Err(mistake.at(call.offset));
            }
            log.warn_once(&format!("table {number}"), call.offset, || mistake);
        }
        if let Some(table) = place
            .filter(|_| target == Target::Tone)
            .map(|place| &header.tables[place])
        {
            let module = self.recipe.module;
            let is_pulse = |&tone: &i32| matches!(waves::wave(module, tone), Some(Wave::Pulse(_)));
            if is_held {
                self.select_wave(table.values[table.repeat], call, header, log)?;
            }
            if !table.values.iter().take(256).all(is_pulse) {
                log.approximate(
                    "a table of tones that are no pulses",
                    "the one that it settles on plays throughout",
                    call.offset,
                );
            }
        }
        let step = call.within(1, 1, 4096, 1, log) as u16;
        self.recipe.tables[usize::from(!is_held)][target as usize] =
            place.map(|place| (place, step));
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
