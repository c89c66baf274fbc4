//! Writes down the tempo and the notes of a score while it is run without sound.

use super::cursors::{Cursor, Sequencer};
use super::score::Score;
use super::state::PlayState;
use crate::bytecode::Machine;
use crate::music::{Note, Timeline, TimelineBuilder};
use crate::synth::{Command, Setting};

const STEPS_PER_BEAT: f64 = 4.0;
/// The MIDI key of the synth's note 0.
const LOWEST_KEY: f32 = 24.0;

pub struct Transcript {
    timeline: TimelineBuilder,
    step_ticks: Option<u32>,
    parts: Vec<Part>,
}

struct Part {
    /// Its place among the parts that have names.
    place: Option<usize>,
    volume: f32,
    pitch: f32,
    /// The last note that it was told to play on this tick.
    attack: Option<f32>,
    /// The place among the timeline's notes of the one that it holds.
    held: Option<usize>,
}

impl Transcript {
    pub fn new(score: &Score) -> Self {
        let part = |place| Part {
            place,
            volume: 1.0,
            pitch: 0.0,
            attack: None,
            held: None,
        };
        let names = score.parts.iter().filter_map(|part| part.name.clone());
        Self {
            timeline: TimelineBuilder {
                part_names: names.collect(),
                ..TimelineBuilder::default()
            },
            step_ticks: None,
            parts: score.named_places().map(part).collect(),
        }
    }

    pub fn take_command(&mut self, part: usize, command: &Command) {
        let part = &mut self.parts[part];
        match command.clone().clamped() {
            Command::Attack(note) => part.attack = Some(note),
            Command::Set(Setting::Volume, volume) => part.volume = volume,
            Command::Set(Setting::Pitch, pitch) => part.pitch = pitch,
            Command::Reset => (part.volume, part.pitch) = (1.0, 0.0),
            _ => {}
        }
    }

    /// Takes note of what the commands of the tick at `time` have left.
    pub fn take_tick(&mut self, state: &PlayState, time: f64) {
        self.follow_tempo(&state.sequencer, time);
        let notes = &mut self.timeline.notes;
        for part in &mut self.parts {
            if let (Some(note), Some(place)) = (part.attack.take(), part.place) {
                part.end_note(notes, time);
                part.held = Some(notes.len());
                notes.push(Note {
                    time,
                    duration: 0.0,
                    key: LOWEST_KEY + note + part.pitch,
                    velocity: part.volume,
                    part: place as u32,
                });
            }
        }
    }

    /// Ends the notes that the tick at `time` has released, or whose envelopes it has ended.
    pub fn end_notes(&mut self, state: &PlayState, time: f64) {
        for (part, voice) in self.parts.iter_mut().zip(&state.voices) {
            if !voice.is_held() {
                part.end_note(&mut self.timeline.notes, time);
            }
        }
    }

    pub fn finish(mut self, end: f64, loop_start: Option<f64>) -> Timeline {
        for part in &mut self.parts {
            part.end_note(&mut self.timeline.notes, end);
        }
        let timeline = TimelineBuilder {
            end,
            repeat: loop_start.map(|start| start..end),
            loops: loop_start.is_some(),
            ..self.timeline
        };
        timeline.build()
    }

    /// A beat is four steps. The tempo starts with the step that most parts have, and changes only
    /// when all agree on another.
    fn follow_tempo(&mut self, sequencer: &Sequencer, time: f64) {
        let steps = || sequencer.cursors().iter().filter_map(Cursor::step_ticks);
        let step_ticks = match self.step_ticks {
            None => {
                let parts_with = |ticks: &u32| steps().filter(|other| other == ticks).count();
                steps()
                    .rev()
                    .max_by_key(parts_with)
                    .unwrap_or(Machine::DEFAULT_STEP_TICKS.into())
            }
            Some(before) => steps()
                .next()
                .filter(|&first| steps().all(|other| other == first))
                .unwrap_or(before),
        };
        self.step_ticks = Some(step_ticks);

        let rate = sequencer.rate();
        let bpm = 60.0 * f64::from(rate.ticks)
            / (f64::from(rate.seconds) * f64::from(step_ticks.max(1)) * STEPS_PER_BEAT);
        self.timeline.tempo.push_at_time(time, bpm);
    }
}

impl Part {
    fn end_note(&mut self, notes: &mut [Note], time: f64) {
        if let Some(note) = self.held.take().map(|held| &mut notes[held]) {
            note.duration = (time - note.time).max(0.0);
        }
    }
}
