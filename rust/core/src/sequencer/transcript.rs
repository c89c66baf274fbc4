//! Writes down the tempo, the notes, the markers and the sends of a score while it is run without sound.

use std::collections::HashSet;

use super::cursors::{Cursor, Sequencer};
use super::mix::{Routing, SendLevels, SendUse};
use super::notices::{Checker, Notice, Place};
use super::score::{Code, Score};
use super::script::Cue;
use super::state::{PlayState, Seen};
use crate::dsp::effects::EffectSettings;
use crate::music::{Marker, Note, Timeline, TimelineBuilder};
use crate::synth::{Command, Setting};

/// The MIDI key of the synth's note 0.
const LOWEST_KEY: f32 = 24.0;

pub struct Transcript {
    timeline: TimelineBuilder,
    step_ticks: Option<u64>,
    /// Those of the tick that is being played, each with its part.
    cues: Vec<(usize, Cue, Place)>,
    /// The markers that have been reached, by their numbers in the script.
    reached: HashSet<u32>,
    checker: Checker,
    effects: EffectSettings,
    is_effect_used: [bool; 3],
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
    /// Whether the next attack only bends the note.
    is_bending: bool,
    sends: SendLevels,
    /// `None` until its first note.
    send_use: Option<SendUse>,
}

impl Transcript {
    pub fn new(score: &Score) -> Self {
        let part = |place| Part {
            place,
            volume: 1.0,
            pitch: 0.0,
            attack: None,
            held: None,
            is_bending: false,
            sends: [0.0; 3],
            send_use: None,
        };
        let names = score.parts.iter().filter_map(|part| part.name.clone());
        Self {
            timeline: TimelineBuilder {
                part_names: names.collect(),
                ..TimelineBuilder::default()
            },
            step_ticks: None,
            cues: Vec::new(),
            reached: HashSet::new(),
            checker: Checker::new(score.parts.len(), score.timing.is_exact()),
            effects: score.effects,
            is_effect_used: [false; 3],
            parts: score.named_places().map(part).collect(),
        }
    }

    pub fn watch(&mut self, number: usize, seen: Seen) {
        let part = &mut self.parts[number];
        match seen {
            Seen::Command(command) => Self::take_command(part, command),
            Seen::Cue(Cue::Bend, _) => part.is_bending = true,
            Seen::Cue(Cue::Send(effect, level), _) => {
                part.sends[effect] = level;
                self.is_effect_used[effect] |= level > 0.0;
                if part
                    .send_use
                    .is_some_and(|used| used != SendUse::Steady(part.sends))
                {
                    part.send_use = Some(SendUse::Changing);
                }
            }
            Seen::Cue(cue, place) => self.cues.push((number, cue, place)),
        }
    }

    /// Takes note of the cues of the tick at `time`, and returns how many markers there are by now.
    /// The tick that ends the first pass has the last cues of that, and the first of the second.
    pub fn take_cues(
        &mut self,
        score: &Score,
        time: f64,
        is_first_pass: bool,
        is_end: bool,
    ) -> usize {
        let timeline = &mut self.timeline;
        if let (Code::Text(script), true) = (&score.code, is_first_pass || is_end) {
            for &(_, cue, _) in &self.cues {
                match cue {
                    Cue::Marker(marker) if self.reached.insert(marker) || is_first_pass => {
                        timeline.markers.push(Marker {
                            time,
                            name: script.marker_name(marker).into(),
                        });
                    }
                    Cue::Meter(beats) if is_first_pass => {
                        timeline
                            .meter
                            .push_at_beat(timeline.tempo.beat_at(time), beats.into());
                    }
                    Cue::Echo(settings) => self.effects.echo = Some(settings),
                    Cue::Reverb(settings) => self.effects.reverb = Some(settings),
                    Cue::Chorus(settings) => self.effects.chorus = Some(settings),
                    _ => {}
                }
            }
            for &(part, cue, place) in &self.cues {
                self.checker.take_cue(part, cue, place, time, timeline);
            }
        }
        self.cues.clear();
        timeline.markers.len()
    }

    /// `period` is the song's loop in seconds, unless its parts drift apart.
    pub fn notices(&mut self, score: &Score, period: Option<f64>) -> Vec<(usize, Notice)> {
        let names = Vec::from_iter(score.parts.iter().map(|part| part.name.as_deref()));
        self.checker.compare_loops(&names, period);
        std::mem::take(&mut self.checker.notices)
    }

    pub fn routing(&self) -> Routing {
        let uses = self
            .parts
            .iter()
            .map(|part| part.send_use.unwrap_or(SendUse::Steady([0.0; 3])));
        Routing::new(&Vec::from_iter(uses), self.is_effect_used, self.effects)
    }

    fn take_command(part: &mut Part, command: &Command) {
        match command.clone().clamped() {
            Command::Attack(_) if std::mem::take(&mut part.is_bending) => {}
            Command::Attack(note) => {
                part.attack = Some(note);
                part.send_use.get_or_insert(SendUse::Steady(part.sends));
            }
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

    /// A beat is four steps. Unless time is exact, the tempo starts with the step that most parts have, and changes only
    /// when all agree on another.
    fn follow_tempo(&mut self, sequencer: &Sequencer, time: f64) {
        let timing = sequencer.timing();
        if let Some(bpm) = timing.bpm() {
            return self.timeline.tempo.push_at_time(time, bpm);
        }
        let steps = || sequencer.cursors().iter().filter_map(Cursor::step);
        let step_ticks = match self.step_ticks {
            None => {
                let parts_with = |ticks: &u64| steps().filter(|other| other == ticks).count();
                steps()
                    .rev()
                    .max_by_key(parts_with)
                    .unwrap_or(timing.first_step())
            }
            Some(before) => steps()
                .next()
                .filter(|&first| steps().all(|other| other == first))
                .unwrap_or(before),
        };
        self.step_ticks = Some(step_ticks);
        self.timeline
            .tempo
            .push_at_time(time, timing.bpm_with_step(step_ticks));
    }
}

impl Part {
    fn end_note(&mut self, notes: &mut [Note], time: f64) {
        if let Some(note) = self.held.take().map(|held| &mut notes[held]) {
            note.duration = (time - note.time).max(0.0);
        }
    }
}
