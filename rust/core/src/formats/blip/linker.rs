//! Collects tracks and groups, and links them into one script.

use std::collections::{BTreeMap, HashMap};

use super::lexer::Word;
use super::problem::Mistake;
use crate::sequencer::Score;
use crate::sequencer::script::{Index, Operation, Script, ScriptPart};
use crate::synth::{Command, Setting, Timbre, Voice};
use crate::text::{Finding, Parsed, Quote, Warnings};

const GLOBAL_NAME: &str = "global";

/// A track's number; `None` for the global track, which so comes first.
pub type TrackId = Option<u8>;

/// The group that a call asks for.
pub enum Callee {
    Number(u8, Owner),
    /// Looked for in the caller's track, then at the top.
    Name(String),
}

/// The track whose group is called.
#[derive(Clone, Copy)]
pub enum Owner {
    Same,
    Global,
    Track(u8),
}

/// The commands of one track or group, each with its place in the text.
#[derive(Default)]
pub struct Body {
    operations: Vec<(Operation, usize)>,
    /// Where the section begins that a counted `x` repeats.
    section: usize,
    /// An `xb` that no counted `x` has gone back to.
    open_loop: Option<usize>,
}

#[derive(Default)]
pub struct Linker {
    track_names: BTreeMap<u8, String>,
    /// In lower case, with the group's number.
    group_names: HashMap<(TrackId, String), u8>,
    /// By track and group. A track's own commands have no group.
    bodies: BTreeMap<(TrackId, Option<u8>), Body>,
    /// The first operation of each track, and where its header stands.
    waves: BTreeMap<TrackId, (Operation, usize)>,
    /// Each with the track in which it is written. Until linking, a call holds its index here.
    callees: Vec<(Callee, TrackId)>,
    script: Script,
}

impl Body {
    pub fn push(&mut self, operation: Operation, offset: usize) {
        if matches!(operation, Operation::LoopStart) {
            (self.section, self.open_loop) = (self.operations.len() + 1, Some(offset));
        }
        self.operations.push((operation, offset));
    }

    /// The commands since the last `xb` or counted `x`.
    pub fn section_len(&self) -> usize {
        self.operations.len() - self.section
    }

    /// Writes the section out, so that it plays `count` times.
    pub fn repeat_section(&mut self, count: usize) {
        let section = self.section..self.operations.len();
        (1..count).for_each(|_| self.operations.extend_from_within(section.clone()));
        (self.section, self.open_loop) = (self.operations.len(), None);
    }

    fn has(&self, is_wanted: impl Fn(&Operation) -> bool) -> bool {
        self.operations
            .iter()
            .any(|(operation, _)| is_wanted(operation))
    }
}

impl Linker {
    /// Claims a number and a name for the track that `header` begins.
    pub fn add_track(
        &mut self,
        header: &Word,
        number: Option<u8>,
        name: Option<Word>,
    ) -> Parsed<u8> {
        let number = claim(header, number, ("track", "tracks"), |number| {
            self.track_names.contains_key(&number)
        })?;
        let text = name.map_or_else(|| format!("track{number}"), |name| name.name());
        if text == GLOBAL_NAME || self.track_names.values().any(|other| *other == text) {
            return Err(name.unwrap_or(*header).finding(Mistake::Duplicate {
                what: "track",
                name: Quote::new(&text),
            }));
        }
        self.track_names.insert(number, text);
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
        name: Option<Word>,
        body: Body,
    ) -> Parsed<()> {
        let is_taken = |number| self.bodies.contains_key(&(track, Some(number)));
        let number = claim(header, number, ("group", "groups in the track"), is_taken)?;
        if let Some(name) = name
            && self
                .group_names
                .insert((track, name.name().to_lowercase()), number)
                .is_some()
        {
            return Err(name.finding(Mistake::Duplicate {
                what: "group",
                name: name.quote(),
            }));
        }
        self.bodies.insert((track, Some(number)), body);
        Ok(())
    }

    /// The operation for a call that is written in `track`.
    pub fn call(&mut self, callee: Callee, track: TrackId) -> Operation {
        self.callees.push((callee, track));
        Operation::Call(self.callees.len() as Index - 1)
    }

    pub fn marker(&mut self, name: String) -> Operation {
        self.script.marker(name)
    }

    /// Joins all bodies, resolves their calls, and turns degrees of the scale into semitones.
    pub fn link(
        mut self,
        global: Body,
        scale_size: usize,
        warnings: &mut Warnings,
    ) -> Parsed<Score> {
        let global_name = global
            .has(|operation| matches!(operation, Operation::Attack(..) | Operation::Call(_)))
            .then(|| GLOBAL_NAME.to_owned());
        let square = Operation::Wave(Timbre::default(), Timbre::default().default_master_volume());
        self.waves.insert(None, (square, 0));
        self.bodies.insert((None, None), global);
        self.warn_of_open_loops(warnings);

        let (mut script, mut groups, mut parts) = (
            std::mem::take(&mut self.script),
            BTreeMap::new(),
            Vec::new(),
        );
        for ((track, group), body) in std::mem::take(&mut self.bodies) {
            let (start, mut last) = (script.next_index(), 0);
            if let Some(group) = group {
                groups.insert((track, group), start);
            } else if let Some((wave, offset)) = self.waves.remove(&track) {
                let name = track.map_or(global_name.clone(), |number| {
                    self.track_names.remove(&number)
                });
                parts.push(part(name, start));
                // A loop does not repeat the header, which would undo a later `w` or `vm`.
                script.push(wave, offset);
                script.push(Operation::LoopStart, offset);
                last = offset;
            }
            for (mut operation, offset) in body.operations {
                retune(&mut operation, 12.0 / scale_size as f32);
                script.push(operation, offset);
                last = offset;
            }
            script.push(
                group.map_or(Operation::TrackEnd, |_| Operation::Return),
                last,
            );
        }
        for (operation, offset) in script.operations_mut() {
            if let Operation::Call(index) = operation {
                let (callee, track) = &self.callees[*index as usize];
                *index = self
                    .resolve(callee, *track, &groups)
                    .map_err(|mistake| Finding::new(offset, mistake))?;
            }
        }
        Ok(Score::from_script(script, parts, None))
    }

    fn resolve(
        &self,
        callee: &Callee,
        caller: TrackId,
        groups: &BTreeMap<(TrackId, u8), Index>,
    ) -> Result<Index, Mistake> {
        let missing = |track: TrackId, name| Mistake::NoGroup {
            owner: track.map_or("the global track".into(), |number| {
                format!("track {number}")
            }),
            name,
        };
        match callee {
            Callee::Number(number, owner) => {
                let track = match owner {
                    Owner::Same => caller,
                    Owner::Global => None,
                    Owner::Track(number) => Some(*number),
                };
                let start = groups.get(&(track, *number));
                start
                    .copied()
                    .ok_or_else(|| missing(track, number.to_string()))
            }
            Callee::Name(name) => [caller, None]
                .into_iter()
                .find_map(|track| {
                    let number = self.group_names.get(&(track, name.to_lowercase()))?;
                    groups.get(&(track, *number)).copied()
                })
                .ok_or_else(|| missing(caller, Quote::new(name).bare())),
        }
    }

    /// A group's `x` may serve any track's `xb`, and a group's `xb` any track's `x`.
    fn warn_of_open_loops(&self, warnings: &mut Warnings) {
        let loops = |body: &Body| body.has(|operation| matches!(operation, Operation::Loop));
        if self
            .bodies
            .iter()
            .any(|((_, group), body)| group.is_some() && loops(body))
        {
            return;
        }
        for (_, body) in self.bodies.iter().filter(|((_, group), _)| group.is_none()) {
            if let Some(offset) = body.open_loop.filter(|_| !loops(body)) {
                warnings.add(|| Finding::new(offset, Mistake::OpenLoop));
            }
        }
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

fn part(name: Option<String>, start: Index) -> ScriptPart {
    let mut voice = Voice::default();
    voice.apply(Command::FixedTriangle(true));
    ScriptPart { name, start, voice }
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
