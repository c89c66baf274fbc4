//! A score that has been played through once without sound.

use std::sync::Arc;

use super::mix::Routing;
use super::notices::Notice;
use super::outline::Outline;
use super::renderer::SequenceRenderer;
use super::score::{Score, ScoreError, Trouble};
use super::state::PlayState;
use super::transcript::Transcript;
use crate::music::{MusicData, ROUNDING, Renderer, Timeline};

/// How far the analysis goes into the second pass of a loop, where the first may still be heard.
const SECOND_PASS_SECONDS: f64 = 20.0;

/// How long an echo or a reverb is taken to carry one pass of the loop into the next.
const EFFECT_TAIL: f64 = 5.0;

/// A point in a song.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Moment {
    pub tick: u64,
    pub seconds: f64,
}

/// A score that is known to play, with all that its players share. It never changes.
pub struct SequenceData {
    pub(super) score: Score,
    timeline: Timeline,
    pub(super) routing: Routing,
    /// The state before every [`Self::STRETCH`]th tick.
    checkpoints: Vec<PlayState>,
    pub(super) end: Moment,
    loop_start: Option<Moment>,
    /// How far the checkpoints reach. If the score does not loop, that is to the end of its tails.
    pub(super) analysed: Moment,
}

impl SequenceData {
    /// The most ticks in a song, times its parts.
    pub const MAX_TICKS: u64 = 1 << 26;
    /// The most commands that a song runs.
    pub const MAX_COMMANDS: u64 = 1 << 22;
    /// The ticks between checkpoints, and so the most that a seek has to run, but for one into the
    /// tails of a loop that was turned off.
    pub const STRETCH: u64 = 1024;
    /// The most commands between two checkpoints. It bounds the work of a mix and of a seek.
    pub const MAX_COMMANDS_PER_STRETCH: u64 = 1 << 18;
    /// The fewest seconds between two checkpoints. In exact time each event has a tick of its own,
    /// so this bounds the ticks in a mix.
    pub const SHORTEST_STRETCH: f64 = 0.1;
    /// The most markers that a song reaches in its first pass.
    pub const MAX_MARKERS: usize = 1 << 16;

    /// Runs `score` without sound. This takes milliseconds and allocates.
    pub fn new(score: Score) -> Result<Self, ScoreError> {
        Self::with_notices(score).map(|(song, _)| song)
    }

    /// As [`Self::new`], with the slips that showed, each at its place in the text.
    pub(super) fn with_notices(score: Score) -> Result<(Self, Vec<(usize, Notice)>), ScoreError> {
        let outline = Outline::of(&score)?;
        let mut song = Self {
            score,
            timeline: Timeline::default(),
            routing: Routing::default(),
            checkpoints: Vec::new(),
            end: Moment::default(),
            loop_start: None,
            analysed: Moment::default(),
        };
        let notices = song.analyse(outline)?;
        Ok((song, notices))
    }

    /// Whether the score itself goes on for ever.
    pub(super) fn score_loops(&self) -> bool {
        self.loop_start.is_some()
    }

    /// The state before its first tick.
    pub(super) fn opening(&self) -> &PlayState {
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

    /// Puts `state` where it would be after `seconds`, had the score been ended on `last_tick`.
    pub(super) fn seek(
        &self,
        state: &mut PlayState,
        seconds: f64,
        last_tick: Option<u64>,
        semitones: f32,
    ) {
        let is_before = |state: &PlayState| {
            state.sequencer.seconds() <= seconds + ROUNDING
                && last_tick.is_none_or(|last| state.sequencer.tick() <= last)
        };
        state.copy_from(
            &self.checkpoints[self
                .checkpoints
                .partition_point(is_before)
                .saturating_sub(1)],
        );
        state.transpose(semitones);
        state.skip_to(&self.score, seconds, last_tick);
    }

    fn analyse(&mut self, outline: Outline) -> Result<Vec<(usize, Notice)>, ScoreError> {
        let mut state = PlayState::new(&self.score);
        let mut transcript = Transcript::new(&self.score);
        loop {
            let (tick, is_due) = (
                state.sequencer.tick(),
                state.sequencer.due() == state.sequencer.tick(),
            );
            let now = Moment {
                tick,
                seconds: state.sequencer.seconds(),
            };
            if Some(tick) == outline.loop_start {
                self.loop_start = Some(now);
            }
            // An effect that is one note without a wait lasts as long as that note.
            if tick == outline.end || (outline.end == 0 && !state.is_finished()) {
                self.end = now;
            }
            if tick % Self::STRETCH == 0 {
                let before = self.checkpoints.last().map(|last| last.sequencer.seconds());
                if before.is_some_and(|before| now.seconds - before < Self::SHORTEST_STRETCH) {
                    return Err(state.sequencer.blame(&self.score, Trouble::TooDense));
                }
                self.checkpoints.push(state.clone());
            }
            if tick > outline.end && self.has_gone_far_enough(&state, now) {
                self.analysed = now;
                let loop_start = self.loop_start.map(|start| start.seconds);
                let period = Some(self.period().seconds).filter(|_| !outline.drifts);
                let notices = transcript.notices(&self.score, period);
                self.routing = transcript.routing();
                self.timeline = transcript.finish(self.end.seconds, loop_start);
                return Ok(notices);
            }
            let is_first_pass = tick < outline.end.max(1);
            state.skip_tick(&self.score, |part, seen| transcript.watch(part, seen));
            if is_due {
                self.check_load(&state)?;
                if is_first_pass {
                    transcript.take_tick(&state, now.seconds);
                }
                if transcript.take_cues(
                    &self.score,
                    now.seconds,
                    is_first_pass,
                    tick == outline.end,
                ) > Self::MAX_MARKERS
                {
                    return Err(state.sequencer.blame(&self.score, Trouble::TooManyMarkers));
                }
            }
            if is_first_pass || outline.end == 0 {
                transcript.end_notes(&state, now.seconds);
            }
        }
    }

    fn has_gone_far_enough(&self, state: &PlayState, now: Moment) -> bool {
        if !self.score_loops() {
            return state.is_finished();
        }
        // Even the shortest loop runs for a whole stretch, to show how busy it is.
        let ticks = now.tick - self.end.tick;
        ticks >= 2 * Self::STRETCH
            && (ticks >= self.period().tick
                || now.seconds - self.end.seconds >= SECOND_PASS_SECONDS)
    }

    fn check_load(&self, state: &PlayState) -> Result<(), ScoreError> {
        let before = self
            .checkpoints
            .last()
            .map_or(0, |state| state.sequencer.commands());
        if state.sequencer.commands() - before > Self::MAX_COMMANDS_PER_STRETCH {
            return Err(state.sequencer.blame(&self.score, Trouble::TooBusy));
        }
        state.sequencer.check(&self.score)
    }
}

impl MusicData for SequenceData {
    fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    fn renderer(self: Arc<Self>) -> Box<dyn Renderer> {
        Box::new(SequenceRenderer::new(self))
    }

    fn settled_loop_start(&self) -> f64 {
        let (start, end) = (self.loop_start().seconds, self.end.seconds);
        if self.routing.has_effects() {
            let voices_tail = if self.score_loops() {
                0.0
            } else {
                self.analysed.seconds - end
            };
            return (start + voices_tail + EFFECT_TAIL).min(end);
        }
        if !self.score_loops() {
            let has_tails = self.analysed.tick > self.end.tick + 1;
            return if has_tails {
                (self.analysed.seconds - end).min(end)
            } else {
                0.0
            };
        }
        let [mut first, mut second] = [start, end].map(|seconds| {
            let mut state = PlayState::new(&self.score);
            self.seek(&mut state, seconds, None, 0.0);
            state
        });
        let mut settled = start;
        for _ in 0..self.period().tick {
            first.skip_tick(&self.score, |_, _| ());
            second.skip_tick(&self.score, |_, _| ());
            let mut pairs = first.voices.iter().zip(&second.voices);
            if !pairs.all(|(one, two)| one.sounds_like(two)) {
                settled = first.sequencer.seconds();
            }
        }
        settled
    }
}

#[cfg(test)]
#[test]
fn a_seek_from_a_checkpoint_finds_what_running_from_the_start_does() {
    const TEXT: &str = "
        [instr:0; adsr:5:20:120:60; anv:9:300:<:7:-50:7:50:>] [samp:s; data:1:4u:!\"ASNFZ4mrze8=\"; dr:rep]
        [track:square; i:0; e:vb:9:200:50; a:g2:c3:e3; s:20; e:pr:30; at:7; a:c4; rt:40; s:23; st:11; x]
        [track:square; d:s; e:vs:30; a:e3; s:3; v:90; t:17; tr:160; s:31; m; s:9; x]";
    let data = crate::formats::blip::read(TEXT, |_| Err(String::new()))
        .song
        .unwrap();
    let (mut played, mut sought) = (PlayState::new(&data.score), PlayState::new(&data.score));
    assert!(data.analysed.tick > 2 * SequenceData::STRETCH);
    for tick in 0..data.analysed.tick {
        if tick % 97 == 0 {
            data.seek(&mut sought, played.sequencer.seconds(), None, 0.0);
            assert_eq!(format!("{sought:?}"), format!("{played:?}"));
        }
        played.skip_tick(&data.score, |_, _| ());
    }
}
