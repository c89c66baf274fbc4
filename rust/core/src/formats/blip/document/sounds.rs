//! The instruments, waves and FM patches of a song, as values that the inspector's editors can change.

use super::pattern::note_name;
use super::splice::{Piece, Splicer};
use super::syntax::{Block, word_for};
use super::{Document, Edited, Refusal, then};
use crate::formats::blip::arguments::{Arguments, FULL};
use crate::formats::blip::definitions::{instrument_line, wave_line};
use crate::formats::blip::help::Place;
use crate::formats::blip::library::is_built_in;
use crate::formats::blip::patch::{patch_line, patch_lines};
use crate::synth::{Envelope, EnvelopeKind, FmPatch, Instrument, Waveform};
use crate::text::Warnings;

/// What a song can define, and a track can be given.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Sound<'a> {
    Instrument(&'a Instrument),
    Wave(&'a Waveform),
    Patch(&'a FmPatch),
}

/// The ticks for which [`Document::preview`] holds its note.
const PREVIEW_TICKS: u32 = 48;

impl<'a> Document<'a> {
    /// The names of the song's instruments.
    pub fn instrument_names(&self) -> Vec<String> {
        self.definitions("instr").map(|(name, _)| name).collect()
    }

    /// The names of the song's waves.
    pub fn wave_names(&self) -> Vec<String> {
        self.definitions("wave").map(|(name, _)| name).collect()
    }

    /// The names of the song's FM patches, which a track chooses as it does a wave.
    pub fn patch_names(&self) -> Vec<String> {
        self.definitions("fm").map(|(name, _)| name).collect()
    }

    /// The instrument of that name, unless it is missing or has an error.
    pub fn instrument(&self, name: &str) -> Option<Instrument> {
        read_instrument(&self.definition("instr", name)?.statements)
    }

    /// The wave of that name, unless it is missing or has an error.
    pub fn wave(&self, name: &str) -> Option<Waveform> {
        let (mut levels, warnings) = (Vec::new(), &mut Warnings::default());
        for statement in &self.definition("wave", name)?.statements {
            wave_line(
                &mut levels,
                &mut Arguments::new(Place::Wave, &statement.words, warnings),
            );
        }
        Waveform::new(&levels, None).ok()
    }

    /// The FM patch of that name, unless it is missing or has an error.
    pub fn patch(&self, name: &str) -> Option<FmPatch> {
        let (mut patch, warnings) = (FmPatch::default(), &mut Warnings::default());
        for statement in &self.definition("fm", name)?.statements {
            patch_line(
                &mut patch,
                &mut Arguments::new(Place::Patch, &statement.words, warnings),
            )
            .ok()?;
        }
        Some(patch)
    }

    /// Adds or changes a definition.
    pub fn put_sound(&self, name: &str, sound: &Sound) -> Edited {
        match sound {
            Sound::Instrument(instrument) => self.put_instrument(name, instrument),
            Sound::Wave(wave) => {
                let levels = wave
                    .levels()
                    .iter()
                    .map(|level| format!(":{}", (level * FULL as f32).round() as i32));
                self.put_definition("wave", name, &[format!("s{}", String::from_iter(levels))])
            }
            Sound::Patch(patch) => self.put_definition("fm", name, &patch_lines(patch)),
        }
    }

    /// Gives a track a sound from elsewhere. It is added as `stem`, with a number if that would
    /// replace a different sound.
    pub fn assign_sound(&self, track: usize, stem: &str, sound: &Sound) -> Edited {
        let is_instrument = matches!(sound, Sound::Instrument(_));
        let kinds: &[&str] = if is_instrument {
            &["instr"]
        } else {
            &["wave", "fm"]
        };
        let fits = |name: &String| {
            let is_taken = kinds
                .iter()
                .any(|kind| self.definition(kind, name).is_some());
            let is_same = || {
                self.put_sound(name, sound)
                    .is_ok_and(|text| text == self.text)
            };
            (is_instrument || !is_built_in(name)) && (!is_taken || is_same())
        };
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let name = std::iter::once(stem.to_owned())
            .chain(numbered)
            .find(fits)
            .unwrap_or_default();
        then(self.put_sound(&name, sound), |song| match is_instrument {
            true => song.set_instrument(track, Some(&name)),
            false => song.set_waveform(track, &name),
        })
    }

    /// The lines of envelopes that stay the same are kept.
    fn put_instrument(&self, name: &str, new: &Instrument) -> Edited {
        let old = self
            .definition("instr", name)
            .map_or(&[][..], |block| &block.statements);
        let mut kinds = EnvelopeKind::ALL.to_vec();
        let mut lines = Vec::new();
        for statement in old {
            let one = read_instrument(std::slice::from_ref(statement)).unwrap_or_default();
            let text = &self.text[statement.range.clone()];
            match kinds
                .iter()
                .position(|&kind| !one.envelope(kind).is_empty())
                .map(|place| kinds.remove(place))
            {
                Some(kind) if one.envelope(kind) == new.envelope(kind) => {
                    lines.push(text.to_owned())
                }
                Some(kind) => lines.extend(envelope_line(kind, new.envelope(kind))),
                None if one == Instrument::default() => lines.push(text.to_owned()),
                None => {}
            }
        }
        lines.extend(
            kinds
                .into_iter()
                .filter_map(|kind| envelope_line(kind, new.envelope(kind))),
        );
        self.put_definition("instr", name, &lines)
    }

    /// A short song that plays one key or drum as a track would.
    pub fn preview(&self, track: usize, key: u8) -> Edited {
        let track = self.track(track)?;
        let definitions = self
            .top
            .blocks
            .iter()
            .filter(|block| !block.is("track") && !block.is("grp"));
        let drum = track.kit.get(usize::from(key));
        let drum = drum.and_then(|drum| track.groups.iter().find(|group| group.name == drum.name));
        let statements = (track.block.statements[..track.settings].iter())
            .chain(drum.iter().flat_map(|group| &group.block.statements));
        let lines = |ranges: Vec<_>| {
            String::from_iter(
                ranges
                    .into_iter()
                    .map(|range| format!("{}\n", &self.text[range])),
            )
        };
        Ok(format!(
            "{}[{}\n{}{}t:{PREVIEW_TICKS}]",
            lines(definitions.map(|block| block.range.clone()).collect()),
            &self.text[track.block.header.range.clone()],
            lines(statements.map(|it| it.range.clone()).collect()),
            if drum.is_some() {
                String::new()
            } else {
                format!("a:{}\n", note_name(key))
            },
        ))
    }

    /// Adds or changes a definition whose statements are `lines`.
    pub(super) fn put_definition(&self, kind: &str, name: &str, lines: &[String]) -> Edited {
        let mut splicer = Splicer::new(self.text);
        let inline = String::from_iter(lines.iter().map(|line| format!("; {line}")));
        match self.definition(kind, name) {
            Some(block) if block.statements.is_empty() => {
                splicer.insert(block.header.range.end, &inline)
            }
            Some(block) if lines.is_empty() => block
                .statements
                .iter()
                .for_each(|it| splicer.remove(it.range.clone())),
            Some(block) => splicer.rewrite(
                &block.statements,
                &Vec::from_iter(lines.iter().map(Piece::inline)),
            ),
            None if name.is_empty() => return Err(Refusal::BadName),
            None => {
                // It must stand before its first use. One without a name counts those before it.
                let block = format!("[{kind}:{}{inline}]", word_for(name));
                let is_definition = |block: &&Block| !block.is("track") && !block.is("grp");
                match (
                    self.top.blocks.iter().take_while(is_definition).last(),
                    self.top.blocks.first(),
                ) {
                    (Some(last), _) => splicer.insert(last.range.end, &format!("\n{block}")),
                    (None, Some(first)) => {
                        splicer.insert_lines_before(first.range.start, &format!("{block}\n"))
                    }
                    (None, None) => splicer.insert(self.text.len(), &format!("\n{block}\n")),
                }
            }
        }
        Ok(splicer.finish())
    }

    fn definitions(&self, kind: &str) -> impl Iterator<Item = (String, &Block<'a>)> {
        let blocks = self
            .top
            .blocks
            .iter()
            .filter(move |block| block.is(kind))
            .enumerate();
        blocks.map(|(place, block)| {
            (
                block.header.name().unwrap_or_else(|| place.to_string()),
                block,
            )
        })
    }

    fn definition(&self, kind: &str, name: &str) -> Option<&Block<'a>> {
        let find =
            |is_meant: &dyn Fn(&str) -> bool| self.definitions(kind).find(|it| is_meant(&it.0));
        let found = find(&|known| known == name)
            .or_else(|| find(&|known| known.to_lowercase() == name.to_lowercase()));
        found.map(|(_, block)| block)
    }
}

fn read_instrument(statements: &[super::Statement]) -> Option<Instrument> {
    let (mut instrument, warnings) = (Instrument::default(), &mut Warnings::default());
    for statement in statements {
        instrument_line(
            &mut instrument,
            &mut Arguments::new(Place::Instrument, &statement.words, warnings),
        )
        .ok()?;
    }
    Some(instrument)
}

fn envelope_line(kind: EnvelopeKind, envelope: &Envelope) -> Option<String> {
    let (command, unit) = match kind {
        EnvelopeKind::Volume => ("v", FULL as f32),
        EnvelopeKind::Panning => ("p", FULL as f32),
        EnvelopeKind::Pitch => ("a", 100.0),
        EnvelopeKind::DutyCycle => ("dc", 1.0),
    };
    let (values, steps, sustain) = (envelope.values(), envelope.steps(), envelope.sustain());
    let mut line = format!("{command}{}", if steps.is_empty() { "" } else { "nv" });
    for place in 0..=values.len() {
        if sustain.start < values.len() {
            line += if place == sustain.start { ":<" } else { "" };
            line += if place == sustain.end { ":>" } else { "" };
        }
        line.extend(steps.get(place).map(|ticks| format!(":{ticks}")));
        line.extend(
            values
                .get(place)
                .map(|value| format!(":{}", (value * unit).round() as i32)),
        );
    }
    (!envelope.is_empty()).then_some(line)
}
