//! Tells the voice of those settings that have changed.

use super::Track;
use crate::formats::mml::commands::Name;
use crate::formats::mml::dialect::Dialect;
use crate::formats::mml::envelopes::Recipe;
use crate::formats::mml::notation::{Time, WHOLE_NOTE};
use crate::formats::mml::settings::Modulation;
use crate::formats::mml::sounds::Tone;
use crate::formats::mml::waves::Wave;
use crate::sequencer::script::{Cue, Duration, Operation};
use crate::synth::{Command, FilterMode, Setting, Ticks, Timbre, Timer, Wobble};
use crate::text::Parsed;

/// The master volume of a SiON track at `@v64`, whatever its wave.
const SION_MASTER_VOLUME: f32 = 0.15;

/// What the voice is known to have been told. The loop point forgets it all.
#[derive(Default)]
pub struct Sent {
    is_current: bool,
    values: [Option<f32>; 8],
    sound: Option<(Tone, Recipe)>,
    portamento: Option<Duration>,
    has_filter_command: bool,
    modulations: [Option<(Modulation, i32)>; 2],
}

impl Sent {
    /// Knows nothing, not even that the filter is off.
    pub fn forgotten() -> Self {
        Self {
            has_filter_command: true,
            ..Self::default()
        }
    }

    /// Takes note that a command has changed the settings.
    pub fn outdate(&mut self, name: Name) {
        self.is_current = false;
        self.has_filter_command |= matches!(
            name,
            Name::Filter | Name::FilterMode | Name::Module | Name::Tone
        );
    }
}

impl Track<'_, '_> {
    pub(super) fn glide(&mut self, duration: Duration) {
        if self.sent.portamento.replace(duration) != Some(duration) {
            self.push(Operation::Time(Timer::Portamento, duration));
        }
    }

    /// Sends what is heard at once, even in the middle of a note or in its tail.
    pub(super) fn send_settings(&mut self) {
        if std::mem::replace(&mut self.sent.is_current, true) {
            return;
        }
        let (settings, header) = (&self.settings, self.song.header);
        let gains = settings.levels.gains(header);
        let master = match (header.notation.dialect, settings.wave) {
            (Dialect::Sion, _) => SION_MASTER_VOLUME,
            (_, Wave::Triangle | Wave::Sine | Wave::Table(_) | Wave::Ma3(_) | Wave::Ramp(_)) => {
                Timbre::MELLOW_MASTER_VOLUME
            }
            _ => Timbre::default().default_master_volume(),
        };
        let values = [
            gains.volume,
            master * gains.master,
            settings.panning,
            settings.detune as f32 / 64.0,
        ];
        let targets = [
            Setting::Volume,
            Setting::MasterVolume,
            Setting::Panning,
            Setting::Pitch,
        ];
        for (index, value) in values.into_iter().chain(gains.sends).enumerate() {
            if self.sent.values[index].replace(value) != Some(value) {
                self.push(match targets.get(index) {
                    Some(&setting) => Operation::Send(Command::Set(setting, value)),
                    None => Operation::Cue(Cue::Send(index - targets.len(), value)),
                });
            }
        }
        if std::mem::take(&mut self.sent.has_filter_command) {
            let filter = self.settings.filter;
            self.send(Command::FilterMode(
                filter.map_or(FilterMode::Off, |_| self.settings.filter_mode),
            ));
            if let Some(filter) = filter {
                self.send(Command::Set(Setting::Cutoff, filter.hertz));
                self.send(Command::Set(Setting::Resonance, filter.resonance));
                self.send(Command::FilterEnvelope(filter.envelope));
            }
        }
    }

    /// Sends what would cut the tail of the last note, and so waits for the next.
    pub(super) fn send_sound(&mut self) -> Parsed<()> {
        let header = self.song.header;
        let (tone, recipe) = (self.settings.tone(), self.settings.recipe(header));
        let before = self.sent.sound.replace((tone, recipe));
        if before.is_none_or(|(before, _)| before != tone) {
            let timbre = self.song.sounds.timbre(tone, header);
            self.send(Command::SwapTimbre(timbre));
            self.send(Command::PhaseWrap(if let Wave::Noise(_, steps) = tone.0 {
                steps
            } else {
                0
            }));
            if let Wave::Pulse(sixteenths) = tone.0 {
                self.send(Command::DutyCycle(sixteenths));
            }
        }
        if before.is_none_or(|(_, before)| before != recipe) {
            let instrument = self
                .song
                .sounds
                .instrument(recipe, header)
                .map_err(|mistake| mistake.at(self.offset))?;
            self.send(Command::Instrument(instrument));
        }
        Ok(())
    }

    /// Starts the vibrato and the tremolo of a note whose first length ends at `end`.
    pub(super) fn send_modulations(&mut self, end: Time) {
        let period = self.settings.lfo_period;
        for (index, modulation) in [self.settings.vibrato, self.settings.tremolo]
            .into_iter()
            .enumerate()
        {
            let [first, last, delay, change] = modulation;
            let moves = last != 0 && last != first;
            if self.sent.modulations[index].replace((modulation, period))
                == Some((modulation, period))
                && !moves
            {
                continue;
            }
            let is_on = first != 0 || moves;
            let command = |depth: i32, slide| {
                // A tremolo dips twice in each of its cycles.
                let quarter = Ticks(u32::from(is_on) * period as u32 * (index as u32 + 1));
                match index {
                    0 => Command::Vibrato(Wobble {
                        quarter,
                        depth: depth as f32 / 64.0,
                        slide,
                    }),
                    _ => Command::Tremolo(Wobble {
                        quarter,
                        depth: 1.0 - (-depth as f32 / 8.0).exp2(),
                        slide,
                    }),
                }
            };
            self.send(command(first, Ticks(0)));
            if moves {
                let changes = self
                    .song
                    .tempos
                    .partition_point(|&(time, _)| time <= self.now);
                let bpm = changes
                    .checked_sub(1)
                    .map_or(120.0, |last| self.song.tempos[last].1);
                let wait = (self.settings.seconds(delay) * bpm / 240.0 * WHOLE_NOTE as f64) as Time;
                let slide = Ticks(ticks(self.settings.seconds(change)));
                self.operations.push((
                    end.min(self.now + wait),
                    Some(Operation::Send(command(last, slide))),
                    self.offset,
                ));
            }
        }
    }

    fn send(&mut self, command: Command) {
        self.push(Operation::Send(command));
    }
}

pub fn ticks(seconds: f64) -> u32 {
    (seconds * 240.0).round() as u32
}
