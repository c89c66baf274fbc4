//! Pairs each note's start with its end, and holds it for as long as the pedals do.

use std::collections::{BTreeMap, VecDeque};

use super::{Action, Event, Note};

/// The notes and the events of a song so far.
#[derive(Default)]
pub struct Recording {
    pub time: f64,
    pub notes: Vec<Note>,
    pub events: Vec<Event>,
}

impl Recording {
    pub fn add(&mut self, action: Action) {
        let time = self.time;
        self.events.push(Event { time, action });
    }

    fn release(&mut self, note: u32) {
        self.notes[note as usize].release = self.time;
        self.add(Action::Release(note));
    }
}

/// The keys and the pedals of one channel.
#[derive(Default)]
pub struct Keyboard {
    /// The notes whose keys are down, by key and track, the oldest first.
    down: BTreeMap<(u8, u16), VecDeque<u32>>,
    /// The notes that only the sustain pedal holds, and those that the sostenuto pedal does.
    sustained: Vec<u32>,
    caught: Vec<u32>,
    has_sustain: bool,
    /// While the sostenuto pedal is down, the index of the first note that it did not catch.
    sostenuto: Option<u32>,
}

impl Keyboard {
    pub fn press(&mut self, note: Note, track: u16, recording: &mut Recording) {
        let index = recording.notes.len() as u32;
        self.down
            .entry((note.key, track))
            .or_default()
            .push_back(index);
        recording.notes.push(note);
        recording.add(Action::Start(index));
    }

    /// Ends the oldest note on `key`, which is that of `track` if it has one.
    pub fn lift(&mut self, key: u8, track: u16, recording: &mut Recording) {
        let mut on_key = self.down.range((key, 0)..=(key, u16::MAX));
        let place = match on_key.next() {
            None => return,
            Some(_) if self.down.contains_key(&(key, track)) => (key, track),
            Some((&other, _)) => other,
        };
        let notes = self.down.entry(place).or_default();
        let note = notes.pop_front();
        if notes.is_empty() {
            self.down.remove(&place);
        }
        if let Some(note) = note {
            self.end(note, recording);
        }
    }

    pub fn lift_all(&mut self, recording: &mut Recording) {
        for note in std::mem::take(&mut self.down).into_values().flatten() {
            self.end(note, recording);
        }
    }

    pub fn set_sustain(&mut self, is_down: bool, recording: &mut Recording) {
        self.has_sustain = is_down;
        if !is_down {
            self.sustained
                .drain(..)
                .for_each(|note| recording.release(note));
        }
    }

    pub fn set_sostenuto(&mut self, is_down: bool, recording: &mut Recording) {
        if is_down {
            self.sostenuto.get_or_insert(recording.notes.len() as u32);
        } else {
            self.sostenuto = None;
            self.sustained.append(&mut self.caught);
            self.set_sustain(self.has_sustain, recording);
        }
    }

    pub fn lift_pedals(&mut self, recording: &mut Recording) {
        self.has_sustain = false;
        self.set_sostenuto(false, recording);
    }

    /// Releases every note, whatever holds it. The pedals stay where they are.
    pub fn release_all(&mut self, recording: &mut Recording) {
        self.lift_all(recording);
        let held = self.sustained.drain(..).chain(self.caught.drain(..));
        held.for_each(|note| recording.release(note));
    }

    fn end(&mut self, note: u32, recording: &mut Recording) {
        recording.notes[note as usize].end = recording.time;
        if self.sostenuto.is_some_and(|first_free| note < first_free) {
            self.caught.push(note);
        } else if self.has_sustain {
            self.sustained.push(note);
        } else {
            recording.release(note);
        }
    }
}
