//! The song's tempo, meter and swing, and the tracks with their settings.

use std::collections::HashSet;

use super::pattern::{UNITS_PER_STEP, wait};
use super::splice::Splicer;
use super::syntax::{Statement, range_of, word_for};
use super::track::Source;
use super::{Document, Edited, Refusal, Track, then};
use crate::formats::blip::arguments::FULL;
use crate::synth::Timbre;

const STEPS_PER_BEAT: u32 = 4;
const TICK_TEMPOS: &[&str] = &["st", "stepticks", "tr", "tickrate"];

/// What holds for the whole song, from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SongSetting {
    /// Beats per minute.
    Tempo,
    /// Beats per bar.
    Meter,
    /// The share of a pair of steps that its first takes, in percent.
    Swing,
}

/// What a track starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// From 0 to 1.
    Volume,
    /// From -1, which is left, to 1.
    Panning,
}

impl SongSetting {
    fn command(self) -> &'static str {
        match self {
            Self::Tempo => "bpm",
            Self::Meter => "meter",
            Self::Swing => "swing",
        }
    }

    /// The nearest value that a text can hold.
    fn nearest(self, value: f64) -> f64 {
        match self {
            Self::Tempo => (value.clamp(1.0, 10_000.0) * 100.0).round() / 100.0,
            Self::Meter => value.clamp(1.0, 64.0).round(),
            Self::Swing => (value.clamp(25.0, 75.0) * 100.0).round() / 100.0,
        }
    }
}

impl<'a> Document<'a> {
    /// The value that the top of the text gives a setting, if it does.
    pub fn setting(&self, setting: SongSetting) -> Option<f64> {
        let number = self
            .opening()
            .rfind(|it| it.is(setting.command()))?
            .number();
        number.map(|number| setting.nearest(number))
    }

    /// Changes a setting. `value` is not NaN. A new meter cuts or lengthens each bar of a song
    /// that is all patterns.
    pub fn set_setting(&self, setting: SongSetting, value: f64) -> Edited {
        let (value, mut splicer) = (setting.nearest(value), Splicer::new(self.text));
        let statement = format!("{}:{value}", setting.command());
        let mut in_ticks = self.all_statements().filter(|it| it.is_any(TICK_TEMPOS));
        match (
            self.opening().rfind(|it| it.is(setting.command())),
            in_ticks.next(),
        ) {
            (Some(old), _) if old.words.len() > 1 => {
                splicer.replace(range_of(&old.words[1]), &value.to_string())
            }
            (Some(old), _) => splicer.replace(old.range.clone(), &statement),
            (None, Some(old)) if setting == SongSetting::Tempo => {
                let is_opening = self.opening().any(|it| it.range == old.range);
                if !is_opening || !old.is_any(&TICK_TEMPOS[..2]) || in_ticks.next().is_some() {
                    return Err(Refusal::Tempo);
                }
                splicer.replace(old.range.clone(), &statement);
            }
            (None, _) => {
                let statements = self.top.statements.first().map(|it| it.range.start);
                let first = statements
                    .into_iter()
                    .chain(self.top.blocks.first().map(|it| it.range.start))
                    .min();
                match first {
                    Some(offset) => splicer.insert_lines_before(offset, &statement),
                    None => splicer.insert(0, &format!("{statement}\n")),
                }
            }
        }
        if setting == SongSetting::Meter {
            self.resize_bars(&mut splicer, value as u32 * STEPS_PER_BEAT * UNITS_PER_STEP);
        }
        Ok(splicer.finish())
    }

    /// Renames a track, and so its part.
    pub fn rename_track(&self, place: usize, name: &str) -> Edited {
        let header = &self.track(place)?.block.header;
        let is_taken = |(other, track): (usize, &Track)| other != place && track.name == name;
        if !name.starts_with(char::is_alphabetic) {
            return Err(Refusal::BadName);
        } else if name == "global" || self.tracks.iter().enumerate().any(is_taken) {
            return Err(Refusal::NameTaken(name.into()));
        }
        let mut splicer = Splicer::new(self.text);
        match header
            .words
            .iter()
            .skip(2)
            .find(|word| word.text.parse::<u8>().is_err())
        {
            Some(old) => splicer.replace(range_of(old), &word_for(name)),
            None => splicer.insert(header.range.end, &format!(":{}", word_for(name))),
        }
        Ok(splicer.finish())
    }

    /// Removes a track. Its markers stay in the song.
    pub fn remove_track(&self, place: usize) -> Edited {
        let track = self.track(place)?;
        let names_track = |name: String| {
            name.split_once('t')
                .is_some_and(|(_, it)| it.parse::<u8>().is_ok())
        };
        if self.tracks.len() == 1 {
            return Err(Refusal::Last("track"));
        } else if self
            .all_statements()
            .any(|it| it.is("g") && it.name().is_some_and(names_track))
        {
            return Err(Refusal::NumberedCalls);
        } else if !track.markers.is_empty() && self.columns().is_some() {
            return then(self.move_markers(place, usize::from(place == 0)), |song| {
                song.remove_track(place)
            });
        }
        let mut splicer = Splicer::new(self.text);
        splicer.remove(track.block.range.clone());
        Ok(splicer.finish())
    }

    /// Sets a track's volume or panning. `value` is not NaN.
    pub fn set_level(&self, place: usize, level: Level, value: f32) -> Edited {
        let (command, full) = self.track(place)?.command_for(level);
        let lowest = if level == Level::Volume { 0.0 } else { -1.0 };
        let number = (value.clamp(lowest, 1.0) * full).round() as i32;
        self.set_in_track(place, command, Some(&number.to_string()))
    }

    /// Gives a track a built-in waveform or a wave of the song. It keeps its volume.
    pub fn set_waveform(&self, place: usize, name: &str) -> Edited {
        let track = self.track(place)?;
        let statement = track.setting("w").unwrap_or(&track.block.header);
        let mut splicer = Splicer::new(self.text);
        splicer.replace(
            range_of(statement.words.get(1).ok_or(Refusal::Syntax)?),
            &word_for(name),
        );
        let (old, volume) = (
            track.command_for(Level::Volume).0,
            track.level(Level::Volume),
        );
        then(Ok(splicer.finish()), |song| {
            if song.tracks[place].command_for(Level::Volume).0 == old
                || track.setting(old).is_none()
            {
                return Ok(song.text.into());
            }
            then(song.set_in_track(place, old, None), |song| {
                song.set_level(place, Level::Volume, volume)
            })
        })
    }

    /// Gives a track an instrument of the song, or none.
    pub fn set_instrument(&self, place: usize, name: Option<&str>) -> Edited {
        self.set_in_track(place, "i", name.map(word_for).as_deref())
    }

    pub(super) fn bar_units(&self) -> u32 {
        self.setting(SongSetting::Meter).unwrap_or(4.0) as u32 * STEPS_PER_BEAT * UNITS_PER_STEP
    }

    /// The statements at the top that run before any time has passed.
    fn opening(&self) -> impl DoubleEndedIterator<Item = &Statement<'a>> {
        let statements = &self.top.statements;
        statements[..statements
            .iter()
            .take_while(|it| !it.is_any(&["s", "t", "g"]))
            .count()]
            .iter()
    }

    /// Sets or removes one of the statements with which a track begins.
    fn set_in_track(&self, place: usize, command: &str, argument: Option<&str>) -> Edited {
        let (track, mut splicer) = (self.track(place)?, Splicer::new(self.text));
        let last = track.block.statements[..track.settings].last();
        match (
            track.setting(command),
            argument.map(|it| format!("{command}:{it}")),
            last,
        ) {
            (Some(old), Some(new), _) => splicer.replace(old.range.clone(), &new),
            (Some(old), None, _) => splicer.remove(old.range.clone()),
            (None, Some(new), Some(last)) => splicer.insert(last.range.end, &format!("; {new}")),
            (None, Some(new), None) => {
                splicer.insert(track.block.header.range.end, &format!("\n\t{new}"))
            }
            (None, None, _) => {}
        }
        Ok(splicer.finish())
    }

    fn resize_bars(&self, splicer: &mut Splicer, new: u32) {
        let old = self.bar_units();
        let is_bars = self
            .columns()
            .is_some_and(|columns| columns.iter().all(|it| it.is_multiple_of(old)));
        let mut sections = self.tracks.iter().flat_map(|track| &track.sections);
        let fits = self
            .tracks
            .iter()
            .all(|track| (track.end() / old).checked_mul(new).is_some());
        if new == old || !is_bars || !fits || !sections.all(|section| section.is_editable()) {
            return;
        }
        let mut resized = HashSet::new();
        for track in &self.tracks {
            for group in track
                .groups
                .iter()
                .filter(|group| resized.insert(group.block.range.start))
            {
                let pattern = super::pattern::Pattern::read(&group.block.statements, &track.kit);
                if let Some(pattern) = pattern.filter(|pattern| pattern.length.is_multiple_of(old))
                {
                    splicer.rewrite(
                        &group.block.statements,
                        &pattern.with_bars(old, new).write(new, &track.kit),
                    );
                }
            }
            for section in &track.sections {
                if let Source::Rest(place) = section.source {
                    splicer.replace(
                        track.block.statements[place].range.clone(),
                        &wait(section.length / old * new),
                    );
                }
            }
        }
    }
}

impl<'a> Track<'a> {
    /// The name of the waveform with which it begins.
    pub fn waveform(&self) -> String {
        self.setting("w")
            .unwrap_or(&self.block.header)
            .name()
            .unwrap_or_default()
    }

    /// The name of the instrument with which it begins.
    pub fn instrument(&self) -> Option<String> {
        self.setting("i")?.name()
    }

    /// The volume or the panning with which it begins.
    pub fn level(&self, level: Level) -> f32 {
        let (command, full) = self.command_for(level);
        let initial = if level == Level::Volume { 1.0 } else { 0.0 };
        let number = self.setting(command).and_then(Statement::number);
        number.map_or(initial, |number| (number as f32 / full).clamp(-1.0, 1.0))
    }

    fn setting(&self, command: &str) -> Option<&Statement<'a>> {
        self.block.statements[..self.settings]
            .iter()
            .rfind(|it| it.is(command))
    }

    /// The command that sets a level, and its number for the full level. A triangle ignores `v`.
    fn command_for(&self, level: Level) -> (&'static str, f32) {
        let is_triangle = ["triangle", "tri"].contains(&self.waveform().to_lowercase().as_str());
        match level {
            Level::Volume if is_triangle && self.kit.is_empty() => {
                ("vm", (Timbre::MELLOW_MASTER_VOLUME * FULL as f32).round())
            }
            Level::Volume => ("v", FULL as f32),
            Level::Panning => ("p", FULL as f32),
        }
    }
}
