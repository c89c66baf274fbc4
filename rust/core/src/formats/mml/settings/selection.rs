//! The commands that select a module, a tone or a table.

use super::{PLUCKED, Settings, first_contour};
use crate::formats::mml::commands::{Call, Name, Target};
use crate::formats::mml::dialect::Dialect;
use crate::formats::mml::header::Header;
use crate::formats::mml::problem::{Log, Mistake};
use crate::formats::mml::waves::{self, FM_MODULE, OWN_MODULE, STRING_MODULE, Wave};
use crate::synth::FmPatch;
use crate::text::{Parsed, Quote};

const SHAPES: [&str; 5] = ["square", "triangle", "noise", "sawtooth", "sine"];

impl Settings {
    pub(super) fn select_module(
        &mut self,
        call: &Call,
        header: &Header,
        log: &mut Log,
    ) -> Parsed<()> {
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

    pub(super) fn select_tone(
        &mut self,
        call: &Call,
        header: &Header,
        log: &mut Log,
    ) -> Parsed<()> {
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

    pub(super) fn select_table(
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
}
