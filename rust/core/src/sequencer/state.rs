use super::cursors::{Cursor, Sequencer};
use super::mix::SendLevels;
use super::notices::Place;
use super::score::Score;
use super::script::Cue;
use crate::music::ROUNDING;
use crate::synth::{Command, Voice};

/// Tails are cut off this long after the end of the score, by whichever measure comes first.
const LONGEST_TAIL: (u64, f64) = (1 << 14, 60.0);

/// What a part has done on a tick.
pub enum Seen<'a> {
    Command(&'a Command),
    Cue(Cue, Place),
}

/// A score being played: everything that decides what is heard from here on.
#[derive(Clone, Debug)]
pub struct PlayState {
    pub sequencer: Sequencer,
    pub voices: Box<[Voice]>,
    pub sends: Box<[SendLevels]>,
    /// The tick and the time at which the score was over.
    ended: Option<(u64, f64)>,
}

impl PlayState {
    pub fn new(score: &Score) -> Self {
        Self {
            sequencer: Sequencer::new(score),
            voices: score.parts.iter().map(|part| part.voice.clone()).collect(),
            sends: vec![[0.0; 3]; score.parts.len()].into(),
            ended: None,
        }
    }

    /// Becomes a copy of a state of the same score, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.sequencer.copy_from(&other.sequencer);
        self.voices.clone_from_slice(&other.voices);
        self.sends.copy_from_slice(&other.sends);
        self.ended = other.ended;
    }

    /// As [`Self::copy_from`], in the middle of a mix.
    pub fn replace_with(&mut self, other: &Self) {
        self.sequencer.copy_from(&other.sequencer);
        self.voices
            .iter_mut()
            .zip(&other.voices)
            .for_each(|(voice, other)| voice.replace_with(other));
        self.sends.copy_from_slice(&other.sends);
        self.ended = other.ended;
    }

    /// Whether the score is over and its tails have ended.
    pub fn is_finished(&self) -> bool {
        let is_waiting = || self.sequencer.cursors().iter().any(Cursor::is_waiting);
        self.ended.is_some()
            && (self.is_overdue() || !(self.voices.iter().any(Voice::is_sounding) || is_waiting()))
    }

    pub fn transpose(&mut self, semitones: f32) {
        self.voices
            .iter_mut()
            .for_each(|voice| voice.transpose(semitones));
    }

    /// Plays a tick. Render the voices afterwards.
    pub fn tick(&mut self, score: &Score) {
        self.run_commands(score, |_, _| ());
        self.voices.iter_mut().for_each(Voice::tick);
    }

    /// Plays a whole tick without sound, and shows `watch` each command and cue with its part.
    pub fn skip_tick(&mut self, score: &Score, watch: impl FnMut(usize, Seen)) {
        self.run_commands(score, watch);
        self.skip_voices();
    }

    /// Plays up to `seconds` without sound, and ends the score on `last_tick` if there is one.
    pub fn skip_to(&mut self, score: &Score, seconds: f64, last_tick: Option<u64>) {
        loop {
            let ahead = seconds - self.sequencer.seconds();
            if ahead <= ROUNDING || self.is_finished() {
                return;
            }
            if last_tick == Some(self.sequencer.tick()) {
                self.sequencer.stop();
            }
            self.run_commands(score, |_, _| ());
            let tick = self.sequencer.tick_seconds();
            if ahead < tick - ROUNDING {
                for voice in &mut self.voices {
                    voice.tick();
                    voice.skip(ahead);
                }
                return;
            }
            self.skip_voices();
        }
    }

    #[inline]
    fn run_commands(&mut self, score: &Score, watch: impl FnMut(usize, Seen)) {
        // Commands and cues come through two callbacks, but must be seen in their order.
        let watch = std::cell::RefCell::new(watch);
        let send = |part: usize, command| {
            watch.borrow_mut()(part, Seen::Command(&command));
            self.voices[part].apply(command);
        };
        let cue = |part: usize, cue, place| {
            watch.borrow_mut()(part, Seen::Cue(cue, place));
            if let Cue::Send(effect, level) = cue {
                self.sends[part][effect] = level;
            }
        };
        self.sequencer.play(score, send, cue);
        if self.sequencer.is_over() {
            self.ended
                .get_or_insert((self.sequencer.tick(), self.sequencer.seconds()));
            self.let_go();
        }
    }

    fn skip_voices(&mut self) {
        let seconds = self.sequencer.tick_seconds();
        self.voices
            .iter_mut()
            .for_each(|voice| voice.skip_tick(seconds));
    }

    fn is_overdue(&self) -> bool {
        self.ended.is_some_and(|(tick, seconds)| {
            self.sequencer.tick() - tick >= LONGEST_TAIL.0
                || self.sequencer.seconds() - seconds >= LONGEST_TAIL.1
        })
    }

    /// Releases the notes that would otherwise never end, and cuts those that cannot be waited for.
    fn let_go(&mut self) {
        let is_overdue = self.is_overdue();
        for (voice, cursor) in self.voices.iter_mut().zip(self.sequencer.cursors()) {
            let is_endless = |voice: &Voice| {
                voice.is_sounding() && !cursor.is_waiting() && !voice.ends_by_itself()
            };
            if is_endless(voice) {
                voice.apply(Command::Release);
            }
            if is_endless(voice) || voice.has_faded_out() || is_overdue {
                voice.apply(Command::Mute);
            }
        }
    }
}
