//! Collects tracks and groups, and links them into one script.

use std::collections::BTreeMap;

use super::commands::Owner;
use super::lexer::Word;
use super::problem::{Finding, Mistake, Parsed, Quote};
use super::runner::Runner;
use super::script::{Index, Operation, Script};
use crate::sequencer::score::{Code, Part, Reader, Score};
use crate::synth::{Command, Setting, TickRate, Timbre, Voice};

const GLOBAL_NAME: &str = "global";

/// A track's number; `None` for the global track, which so comes first.
pub type TrackId = Option<u8>;

/// The commands of one track or group.
#[derive(Default)]
pub struct Body {
    script: Script,
    /// Each with its place in `script`.
    calls: Vec<(usize, u8, Owner)>,
}

#[derive(Default)]
pub struct Tracks {
    names: BTreeMap<u8, String>,
    /// By track and group. A track's own commands have no group.
    bodies: BTreeMap<(TrackId, Option<u8>), Body>,
    /// The first operation of each track, and where its header stands.
    waves: BTreeMap<TrackId, (Operation, usize)>,
}

impl Body {
    pub fn push(&mut self, operation: Operation, offset: usize) {
        self.script.push(operation, offset);
    }

    pub fn push_call(&mut self, group: u8, owner: Owner, offset: usize) {
        self.calls
            .push((self.script.operations.len(), group, owner));
        self.push(Operation::Call(0), offset);
    }
}

impl Tracks {
    /// Claims a number and a name for the track that `header` begins.
    pub fn add_track(
        &mut self,
        header: &Word,
        number: Option<u8>,
        name: Option<Word>,
    ) -> Parsed<u8> {
        let number = claim(header, number, ("track", "tracks"), |number| {
            self.names.contains_key(&number)
        })?;
        let text = name.map_or_else(|| format!("track{number}"), |name| name.name());
        if text == GLOBAL_NAME || self.names.values().any(|other| *other == text) {
            return Err(name.unwrap_or(*header).finding(Mistake::Duplicate {
                what: "track",
                name: Quote::new(&text),
            }));
        }
        self.names.insert(number, text);
        Ok(number)
    }

    pub fn set_track(&mut self, number: u8, wave: Operation, body: Body, offset: usize) {
        self.waves.insert(Some(number), (wave, offset));
        self.bodies.insert((Some(number), None), body);
    }

    pub fn add_group(
        &mut self,
        header: &Word,
        track: TrackId,
        number: Option<u8>,
        body: Body,
    ) -> Parsed<()> {
        let is_taken = |number| self.bodies.contains_key(&(track, Some(number)));
        let number = claim(header, number, ("group", "groups in the track"), is_taken)?;
        self.bodies.insert((track, Some(number)), body);
        Ok(())
    }

    /// Joins all bodies, resolves their calls, and turns degrees of the scale into semitones.
    pub fn link(mut self, global: Body, scale_size: usize) -> Parsed<Score> {
        let is_note =
            |operation: &Operation| matches!(operation, Operation::Attack(..) | Operation::Call(_));
        let global_name = global
            .script
            .operations
            .iter()
            .any(is_note)
            .then(|| GLOBAL_NAME.to_owned());
        let square = Operation::Wave(Timbre::default(), Timbre::default().default_master_volume());
        self.waves.insert(None, (square, 0));
        self.bodies.insert((None, None), global);

        let (mut script, mut groups, mut calls, mut parts) =
            (Script::default(), BTreeMap::new(), Vec::new(), Vec::new());
        for ((track, group), mut body) in self.bodies {
            let start = script.operations.len() as Index;
            if let Some(group) = group {
                groups.insert((track, group), start);
            } else if let Some((wave, offset)) = self.waves.remove(&track) {
                let name = track.map_or(global_name.clone(), |number| self.names.remove(&number));
                parts.push(part(name, start));
                // A loop does not repeat the header, which would undo a later `w` or `vm`.
                script.push(wave, offset);
                script.push(Operation::LoopStart, offset);
            }
            let base = script.operations.len();
            calls.extend(
                body.calls
                    .into_iter()
                    .map(|(index, group, owner)| (base + index, owner.seen_from(track), group)),
            );
            script.operations.append(&mut body.script.operations);
            script.offsets.append(&mut body.script.offsets);
            let last = script.offsets.last().map_or(0, |&offset| offset as usize);
            script.push(
                if group.is_some() {
                    Operation::Return
                } else {
                    Operation::Stop
                },
                last,
            );
        }
        for (index, track, number) in calls {
            let start = groups.get(&(track, number)).ok_or_else(|| {
                let owner = track.map_or("the global track".into(), |number| {
                    format!("track {number}")
                });
                Finding {
                    offset: script.offsets[index] as usize,
                    mistake: Mistake::NoGroup { owner, number },
                }
            })?;
            script.operations[index] = Operation::Call(*start);
        }
        script
            .operations
            .iter_mut()
            .for_each(|operation| retune(operation, 12.0 / scale_size as f32));
        script.operations.shrink_to_fit();
        Ok(Score {
            code: Code::Text(script),
            parts,
            rate: TickRate::DEFAULT,
        })
    }
}

/// `number` if it is free; without one, the lowest that is.
fn claim(
    header: &Word,
    number: Option<u8>,
    (what, plural): (&'static str, &'static str),
    is_taken: impl Fn(u8) -> bool,
) -> Parsed<u8> {
    match number.or_else(|| (0..=u8::MAX).find(|&number| !is_taken(number))) {
        None => Err(header.finding(Mistake::TooMany {
            what: plural,
            max: Score::MAX_PARTS,
        })),
        Some(number) if is_taken(number) => Err(header.finding(Mistake::Duplicate {
            what,
            name: Quote::new(&number.to_string()),
        })),
        Some(number) => Ok(number),
    }
}

fn part(name: Option<String>, start: Index) -> Part {
    let mut voice = Voice::default();
    voice.apply(Command::FixedTriangle(true));
    Part {
        name,
        reader: Reader::Text(Runner::new(start)),
        voice,
    }
}

fn retune(operation: &mut Operation, semitones_per_degree: f32) {
    match operation {
        Operation::Attack(note, arpeggio) => {
            *note *= semitones_per_degree;
            *arpeggio = arpeggio
                .offsets()
                .iter()
                .map(|offset| offset * semitones_per_degree)
                .collect();
        }
        Operation::Send(Command::Set(Setting::Pitch, pitch)) => *pitch *= semitones_per_degree,
        _ => {}
    }
}
