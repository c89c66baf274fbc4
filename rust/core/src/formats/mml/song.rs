//! Takes a text through all steps, to a score.

use super::commands::{Call, Name};
use super::dialect::Dialect;
use super::header::Header;
use super::lexer::Lexer;
use super::limits::{MAX_NUMBER, MAX_TOKENS};
use super::notation::{Event, Time};
use super::preprocessor;
use super::problem::{Log, Mistake};
use super::table::Table;
use super::track::{self, Song, Track};
use crate::sequencer::Score;
use crate::sequencer::script::{Script, ScriptPart};
use crate::synth::Voice;
use crate::text::{self, Parsed, Quote};

const FIRST_BPM: f64 = 120.0;

pub fn compile(text: &str, dialect: Dialect, log: &mut Log) -> Parsed<Score> {
    text::check_size(text.len())?;
    let source = preprocessor::read(text, dialect, log)?;
    let mut header = Header::new(source.dialect);
    for directive in &source.directives {
        header.read(directive, log)?;
    }
    if let Some(extra) = source.tracks.get(Score::MAX_PARTS) {
        return Err(Mistake::TooMany("tracks", Score::MAX_PARTS).at(extra[0].offset));
    }

    let (mut calls, mut tracks, mut allowance) = (Vec::new(), Vec::new(), MAX_TOKENS);
    for letters in &source.tracks {
        let tokens = Lexer {
            rest: letters,
            dialect: source.dialect,
            calls: &mut calls,
            log,
        }
        .tokens()?;
        tracks.push(header.notation.events(&tokens, &mut allowance)?);
    }
    number_inline_tables(&mut calls, &mut header)?;

    let tempos = tempos(&tracks, &calls, &header, log);
    let mut song = Song {
        header: &header,
        calls: &calls,
        tempos: &tempos,
        script: Script::default(),
        sounds: Default::default(),
        log,
    };
    let mut parts = Vec::<ScriptPart>::new();
    for events in &tracks {
        let start = song.script.next_index();
        let summary = Track::compile(&mut song, events)?;
        let number = parts.iter().filter(|part| part.name.is_some()).count();
        let first_offset = events.first().map_or(0, |&(_, offset)| offset);
        let (name, offset) = summary
            .name
            .unwrap_or((format!("track{number}"), first_offset));
        if summary.has_notes && parts.iter().any(|part| part.name.as_ref() == Some(&name)) {
            return Err(Mistake::DuplicateName(Quote::new(&name)).at(offset));
        }
        parts.push(ScriptPart {
            name: summary.has_notes.then_some(name),
            start,
            voice: Voice::default(),
        });
    }
    let script = song.script;
    if tracks
        .iter()
        .flatten()
        .all(|(event, _)| event.length() == 0)
    {
        log.warn(0, || Mistake::Empty);
    }
    Ok(Score::from_script(script, parts, Some(FIRST_BPM)).with_effects(header.effects.settings))
}

/// Gives each table that is written in its command a number that no `#TABLE` can have.
fn number_inline_tables(calls: &mut [Call], header: &mut Header) -> Parsed<()> {
    let inline = calls
        .iter_mut()
        .filter(|call| matches!(call.name, Name::Table(..)) && call.text.is_some());
    for (number, call) in (MAX_NUMBER as i32 + 1..).zip(inline) {
        let (body, scaling) = call
            .text
            .as_deref()
            .and_then(|text| text.split_once('}'))
            .unwrap_or_default();
        let table = Table::new(body, scaling).map_err(|mistake| mistake.at(call.offset))?;
        let place = header.add_table(table, call.offset)?;
        header.table_places.insert(number, place);
        call.numbers[0] = Some(number.into());
    }
    Ok(())
}

fn tempos(
    tracks: &[Vec<(Event, u32)>],
    calls: &[Call],
    header: &Header,
    log: &mut Log,
) -> Vec<(Time, f64)> {
    let mut tempos = Vec::new();
    for events in tracks {
        let mut now = 0;
        for &(event, _) in events {
            now += event.length();
            if let Event::Call(call) = event
                && calls[call as usize].name == Name::Tempo
            {
                tempos.push((now, track::bpm(&calls[call as usize], header, log)));
            }
        }
    }
    tempos.sort_by_key(|&(time, _)| time);
    tempos
}
