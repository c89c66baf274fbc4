//! Turns the events of one track into operations, each at its time.

mod sending;

use super::commands::{Call, Name};
use super::dialect::Dialect;
use super::header::Header;
use super::lexer::Join;
use super::notation::{Event, Time, WHOLE_NOTE, pulses};
use super::problem::{Log, Mistake};
use super::settings::Settings;
use super::sounds::Sounds;
use super::waves::Wave;
use crate::sequencer::script::{Cue, Duration, Ending, Operation, Script};
use crate::synth::{Arpeggio, MAX_NOTE};
use crate::text::{Parsed, Quote};
use sending::{Sent, ticks};

/// The MIDI key of the synth's note 0.
const LOWEST_KEY: f32 = 24.0;

/// What all tracks share while they are compiled.
pub struct Song<'a> {
    pub header: &'a Header,
    pub calls: &'a [Call],
    /// Every change of tempo, in order, with its beats a minute.
    pub tempos: &'a [(Time, f64)],
    pub script: Script,
    pub sounds: Sounds,
    pub log: &'a mut Log,
}

pub struct Track<'a, 'b> {
    song: &'a mut Song<'b>,
    settings: Settings,
    /// Not yet in order of time. One that is taken back is `None`.
    operations: Vec<(Time, Option<Operation>, u32)>,
    now: Time,
    offset: u32,
    /// The note that the last length belongs to.
    held: Option<Held>,
    /// How that leads into the next.
    join: Option<Join>,
    sent: Sent,
    loop_point: Option<(usize, u32)>,
    name: Option<(String, u32)>,
    has_notes: bool,
}

#[derive(Clone, Copy)]
struct Held {
    /// `None` once the loop point has passed, after which the note must be named again.
    note: Option<f32>,
    /// From where the gate is measured.
    start: Time,
    /// Its place among the operations.
    release: usize,
}

/// A compiled track.
pub struct Summary {
    /// With the place of its command.
    pub name: Option<(String, u32)>,
    pub has_notes: bool,
}

impl<'a, 'b> Track<'a, 'b> {
    /// Adds the track's operations to the song's script.
    pub fn compile(song: &'a mut Song<'b>, events: &[(Event, u32)]) -> Parsed<Summary> {
        let mut track = Self {
            settings: Settings::new(song.header),
            song,
            operations: Vec::new(),
            now: 0,
            offset: 0,
            held: None,
            join: None,
            sent: Sent::default(),
            loop_point: None,
            name: None,
            has_notes: false,
        };
        for &(event, offset) in events {
            track.offset = offset;
            track.take(event)?;
        }
        Ok(track.finish())
    }

    fn take(&mut self, event: Event) -> Parsed<()> {
        let dialect = self.song.header.notation.dialect;
        match event {
            Event::Note(key, length) => self.note(key, length)?,
            Event::Tie(_) if self.now == 0 && dialect == Dialect::Plain => {
                return Err(Mistake::NoNote("^").at(self.offset));
            }
            Event::Tie(length) => {
                self.send_settings();
                self.now += length;
                self.release();
            }
            Event::Rest(length) => {
                // In SiON a slurred note goes on through the rest.
                if let (Some(held), Some(_), Dialect::Sion) = (self.held, self.join, dialect) {
                    self.operations[held.release] = (
                        self.now + length,
                        Some(Operation::End(Ending::Release)),
                        self.offset,
                    );
                } else if let (Some(held), Some(_)) = (self.held, self.join) {
                    self.operations[held.release].0 = self.now;
                }
                (self.held, self.join) = (None, None);
                self.send_settings();
                self.now += length;
            }
            Event::Join(_) if self.now == 0 && self.held.is_none() && dialect == Dialect::Plain => {
                return Err(Mistake::NoNote("&").at(self.offset));
            }
            Event::Join(join) => self.join = self.held.map(|_| join),
            Event::LoopPoint => {
                if let Some((earlier, _)) = self
                    .loop_point
                    .replace((self.operations.len(), self.offset))
                {
                    self.operations[earlier].1 = None;
                }
                self.push(Operation::LoopStart);
                self.sent = Sent::forgotten();
                self.held = self.held.map(|held| Held { note: None, ..held });
            }
            Event::Call(call) => self.call(&self.song.calls[call as usize])?,
            Event::Bracket(_) => {}
        }
        Ok(())
    }

    fn call(&mut self, call: &Call) -> Parsed<()> {
        let Song {
            header,
            log,
            script,
            ..
        } = self.song;
        let name = |example| {
            match &call.text {
                Some(name) if name.len() > Script::LONGEST_NAME => {
                    Err(Mistake::TooMany("bytes in the name", Script::LONGEST_NAME))
                }
                Some(name) if !name.is_empty() => Ok(name.clone()),
                _ => Err(Mistake::Missing(Quote::new(call.spelling), example)),
            }
            .map_err(|mistake| mistake.at(call.offset))
        };
        let operation = match call.name {
            Name::Tempo => Operation::Bpm(bpm(call, header, log)),
            Name::Meter => Operation::Cue(Cue::Meter(call.within(0, 1, 64, 4, log) as u32)),
            Name::Marker => script.marker(name("a name in quotes, as in @mark\"verse\"")?),
            Name::Event => script.marker(call.number(0).unwrap_or(0.0).to_string()),
            Name::Part => {
                self.name = Some((name("a name in quotes, as in @name\"lead\"")?, call.offset));
                return Ok(());
            }
            _ => {
                self.sent.outdate(call.name);
                return self.settings.apply(call, header, log);
            }
        };
        self.push(operation);
        Ok(())
    }

    fn note(&mut self, key: i32, length: Time) -> Parsed<()> {
        let (note, join) = (self.pitch(key), self.join.take());
        let before = self.held.filter(|_| join.is_some());
        if let Some(before) = before {
            self.operations[before.release].0 = self.now;
        }
        self.send_settings();
        let (start, end) = (self.now, self.now + length);
        let mut gate_start = start;
        match before.filter(|_| join != Some(Join::Touch)) {
            Some(before) => {
                self.operations[before.release].1 = None;
                if join == Some(Join::Bend) {
                    self.now = before.start;
                    self.glide(Duration::Pulses(pulses(start - before.start)));
                    self.push(Operation::Bend(note));
                    self.now = start;
                }
                if before.note != Some(note) {
                    self.glide(Duration::Ticks(ticks(
                        self.settings.seconds(self.settings.portamento),
                    )));
                    self.push(Operation::Attack(note, Arpeggio::default()));
                } else if self.song.header.notation.dialect != Dialect::Sion {
                    gate_start = before.start;
                }
            }
            None => {
                self.now += (self.settings.late_attack as Time * WHOLE_NOTE / 192).min(length / 2);
                self.send_sound()?;
                self.push(Operation::Attack(note, Arpeggio::default()));
                self.send_modulations(end);
            }
        }
        (self.now, self.has_notes) = (end, true);
        self.held = Some(Held {
            note: Some(note),
            start: gate_start,
            release: self.operations.len(),
        });
        self.operations.push((end, None, self.offset));
        self.release();
        Ok(())
    }

    /// The synth's note for a key as it is written.
    fn pitch(&mut self, key: i32) -> f32 {
        let key = key + self.settings.transposition;
        let note = match self.settings.wave {
            Wave::Noise(pitch, _) => return (pitch.key(key) - LOWEST_KEY).clamp(0.0, MAX_NOTE),
            _ => key as f32 + self.settings.multiple - LOWEST_KEY,
        };
        let octaves = ((note.clamp(0.0, MAX_NOTE) - note) / 12.0)
            .abs()
            .ceil()
            .copysign(-note);
        if octaves != 0.0 {
            self.song
                .log
                .warn_once("the range", self.offset, || Mistake::NoteRange);
        }
        note + 12.0 * octaves
    }

    /// Puts the release of the held note, which lasts up to now, in its place.
    fn release(&mut self) {
        let Some(held) = &mut self.held else { return };
        let (length, (sounding, parts)) = (self.now - held.start, self.settings.gate);
        let early = i128::from(self.settings.early_release) * (WHOLE_NOTE / 192).cast_signed();
        let late = (self.settings.late_attack as Time * WHOLE_NOTE / 192).min(length / 2);
        let gate = (length / parts as Time * sounding as Time).saturating_add_signed(-early);
        let time = held.start + gate.max(late + WHOLE_NOTE / 1920).min(length);
        self.operations[held.release].1 = None;
        held.release = self.operations.len();
        self.operations
            .push((time, Some(Operation::End(Ending::Release)), self.offset));
    }

    fn push(&mut self, operation: Operation) {
        self.operations
            .push((self.now, Some(operation), self.offset));
    }

    fn finish(mut self) -> Summary {
        let loop_point = self.loop_point.filter(|&(index, offset)| {
            let takes_time = pulses(self.operations[index].0) < pulses(self.now);
            if !takes_time && self.has_notes {
                self.song.log.warn(offset, || Mistake::EmptyLoop);
            }
            takes_time
        });
        if let (Some(held), Some(join)) = (self.held, self.join) {
            let is_slurred = loop_point.is_some() && join != Join::Touch;
            self.operations[held.release] = (
                self.now,
                (!is_slurred).then_some(Operation::End(Ending::Release)),
                self.offset,
            );
        }
        self.push(loop_point.map_or(Operation::TrackEnd, |_| Operation::Loop));
        self.operations.sort_by_key(|&(time, ..)| pulses(time));
        let mut now = 0;
        for (time, operation, offset) in self.operations {
            let Some(operation) = operation else { continue };
            let wait = pulses(time) - std::mem::replace(&mut now, pulses(time));
            if wait > 0 {
                self.song
                    .script
                    .push(Operation::Wait(Duration::Pulses(wait)), offset as usize);
            }
            self.song.script.push(operation, offset as usize);
        }
        Summary {
            name: self.name,
            has_notes: self.has_notes,
        }
    }
}

/// The tempo that a `t` sets.
pub fn bpm(call: &Call, header: &Header, log: &mut Log) -> f64 {
    log.clamp(
        "the tempo",
        header.tempo_unit.bpm(call.number(0).unwrap_or(120.0)),
        (1.0, 10_000.0),
        call.offset,
    )
}
