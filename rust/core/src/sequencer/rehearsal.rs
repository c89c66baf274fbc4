//! A song is a score that has been played through once without sound.

use super::band::Band;
use super::form::Form;
use super::grid::Grid;
use super::score::{Score, ScoreError, Trouble};
use super::{Meter, Overrides, ROUNDING};

/// How far a rehearsal goes into the second pass of a loop, where the first may still be heard.
const SECOND_PASS_SECONDS: f64 = 20.0;

/// A point in a song.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Moment {
    pub tick: u64,
    pub seconds: f64,
}

/// A score that is known to play, with all that its players share. It never changes.
pub struct Song {
    pub(super) score: Score,
    pub(super) grid: Grid,
    /// The band before every [`Self::STRETCH`]th tick.
    checkpoints: Vec<Band>,
    pub(super) end: Moment,
    loop_start: Option<Moment>,
    /// How far the checkpoints reach. If the score does not loop, that is to the end of its tails.
    pub(super) rehearsed: Moment,
}

impl Song {
    /// The longest song.
    pub const MAX_SECONDS: f64 = 7200.0;
    /// The most ticks in a song, times its parts.
    pub const MAX_TICKS: u64 = 1 << 26;
    /// The most commands that a song runs.
    pub const MAX_COMMANDS: u64 = 1 << 22;
    /// The ticks between checkpoints, and so the most that a seek has to run, but for one into the
    /// tails of a loop that was turned off.
    pub const STRETCH: u64 = 1024;
    /// The most commands between two checkpoints. It bounds the work of a mix and of a seek.
    pub const MAX_COMMANDS_PER_STRETCH: u64 = 1 << 18;

    /// Runs `score` without sound. This takes milliseconds and allocates.
    pub fn new(score: Score) -> Result<Self, ScoreError> {
        let form = Form::of(&score)?;
        let mut song = Self {
            score,
            grid: Grid::default(),
            checkpoints: Vec::new(),
            end: Moment::default(),
            loop_start: None,
            rehearsed: Moment::default(),
        };
        song.rehearse(form)?;
        Ok(song)
    }

    /// Seconds up to the end of the score or of the first pass of its loop, without tails.
    pub fn length(&self) -> f64 {
        self.end.seconds
    }

    /// The time at which it goes on after its end, if it loops.
    pub fn loop_offset(&self) -> f64 {
        self.loop_start().seconds
    }

    /// The names of the parts that play notes, in order.
    pub fn part_names(&self) -> impl Iterator<Item = &str> {
        self.score
            .parts
            .iter()
            .filter_map(|part| part.name.as_deref())
    }

    /// Its beats, bars and loop.
    pub fn meter(&self, overrides: Overrides) -> Meter<'_> {
        Meter {
            song: self,
            overrides,
        }
    }

    /// Whether the score itself goes on for ever.
    pub(super) fn score_loops(&self) -> bool {
        self.loop_start.is_some()
    }

    /// The band before its first tick.
    pub(super) fn opening(&self) -> &Band {
        &self.checkpoints[0]
    }

    pub(super) fn loop_start(&self) -> Moment {
        self.loop_start.unwrap_or_default()
    }

    /// The length of the loop; that of the song if the score has none.
    pub(super) fn period(&self) -> Moment {
        let start = self.loop_start();
        Moment {
            tick: self.end.tick - start.tick,
            seconds: self.end.seconds - start.seconds,
        }
    }

    /// Puts `band` where it would be after `seconds`, had the score been ended on `last_tick`.
    /// Returns the share of a tick that is left until the next one.
    pub(super) fn seek(
        &self,
        band: &mut Band,
        seconds: f64,
        last_tick: Option<u64>,
        semitones: f32,
    ) -> f64 {
        let is_before = |band: &Band| {
            band.conductor.seconds() <= seconds + ROUNDING
                && last_tick.is_none_or(|last| band.conductor.tick() <= last)
        };
        band.copy_from(
            &self.checkpoints[self
                .checkpoints
                .partition_point(is_before)
                .saturating_sub(1)],
        );
        band.transpose(semitones);
        band.skip_to(&self.score, seconds, last_tick)
    }

    fn rehearse(&mut self, form: Form) -> Result<(), ScoreError> {
        let mut band = Band::new(&self.score);
        loop {
            let (tick, is_due) = (
                band.conductor.tick(),
                band.conductor.due() == band.conductor.tick(),
            );
            let now = Moment {
                tick,
                seconds: band.conductor.seconds(),
            };
            if Some(tick) == form.loop_start {
                self.loop_start = Some(now);
            }
            // An effect that is one note without a wait lasts as long as that note.
            if tick == form.end || (form.end == 0 && !band.is_finished()) {
                self.end = now;
            }
            if tick % Self::STRETCH == 0 {
                self.checkpoints.push(band.clone());
            }
            if tick > form.end && self.has_gone_far_enough(&band, now) {
                self.rehearsed = now;
                return Ok(());
            }
            band.skip_tick(&self.score);
            if is_due {
                self.check_load(&band)?;
            }
            if is_due && tick < form.end.max(1) {
                self.grid.follow(&band.conductor, now.seconds);
            }
        }
    }

    fn has_gone_far_enough(&self, band: &Band, now: Moment) -> bool {
        if !self.score_loops() {
            return band.is_finished();
        }
        // Even the shortest loop runs for a whole stretch, to show how busy it is.
        let ticks = now.tick - self.end.tick;
        ticks >= 2 * Self::STRETCH
            && (ticks >= self.period().tick
                || now.seconds - self.end.seconds >= SECOND_PASS_SECONDS)
    }

    fn check_load(&self, band: &Band) -> Result<(), ScoreError> {
        let before = self
            .checkpoints
            .last()
            .map_or(0, |band| band.conductor.commands());
        if band.conductor.commands() - before > Self::MAX_COMMANDS_PER_STRETCH {
            return Err(band.conductor.blame(&self.score, Trouble::TooBusy));
        }
        band.conductor.check(&self.score)
    }
}

impl Default for Song {
    /// Silence of no length.
    fn default() -> Self {
        Self::new(Score::default()).expect("a score without parts breaks no limit")
    }
}
