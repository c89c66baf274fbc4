//! A playback's state as plain data for a saved game.
//!
//! It must come back from JSON too, so every key is a string and an integer may be a float.

mod fields;
mod mix;

use blipkit_core::interactive::{InteractiveData, State, Status, StreamId, Trigger};
use blipkit_core::music::MusicHandle;
use godot::prelude::*;

use self::fields::Fields;
use super::content::{Refusal, label};
use super::supplier::{Stock, Supplier};
use crate::resource::argument::BadArgument;

const VERSION: f64 = 1.0;

/// A position may pass a clip's length by so many seconds, as when a file was encoded anew.
const LEEWAY: f64 = 0.05;

const TRIGGERS: [(&str, Trigger); 5] = [
    ("request", Trigger::Request),
    ("return_request", Trigger::ReturnRequest),
    ("auto_advance", Trigger::Advance),
    ("auto_return", Trigger::Return),
    ("filler", Trigger::Filler),
];

#[derive(Debug, thiserror::Error)]
pub enum BadState {
    #[error("{0}; give a state that get_state returned")]
    Field(#[from] BadArgument),
    #[error(transparent)]
    Refusal(#[from] Refusal),
    #[error("the state is of version {0}; this add-on reads version {VERSION}")]
    Version(f64),
    #[error("the state's pending_reason is {0:?}, which get_state never gives")]
    Reason(String),
    #[error("the state needs clip {index}, named {name:?}, but the clips are now {clips:?}")]
    MissingClip {
        index: usize,
        name: String,
        clips: Vec<String>,
    },
    #[error("the state is {position} s into clip {clip}, which now lasts only {length} s")]
    PastTheEnd {
        clip: usize,
        position: f64,
        length: f64,
    },
    #[error("the state needs {what} in clip {clip}, which has none now")]
    Missing { what: String, clip: usize },
}

pub fn save(supplier: &Supplier) -> Result<VarDictionary, Refusal> {
    let State {
        status,
        position,
        stops,
    } = supplier.handle.state(&supplier.transport);
    supplier.with_stock(|stock| {
        stock.follow_layers();
        let data = stock.pool.data();
        let index = |stream: Option<StreamId>| {
            let index = stream.and_then(|stream| data.index_of(stream));
            index.map_or(-1, |index| index as i64)
        };
        let clips = data.clips().iter().map(|clip| {
            let instance = clip.stream.and_then(|stream| stock.first(stream));
            let mut entry = instance.map(mix::save).unwrap_or_default();
            entry.set("name", clip.name.as_str());
            if let Some(stop) = stops.iter().find(|stop| Some(stop.0) == clip.stream) {
                entry.set("stopped_at", stop.1);
            }
            entry.to_variant()
        });
        let length = status.current.and_then(|stream| length_of(stock, stream));
        let reason = TRIGGERS.iter().find(|it| it.1 == status.trigger);
        vdict! {
            "version" => VERSION as i64,
            "clip" => index(status.current),
            "position" => position.min(length.unwrap_or(f64::INFINITY)),
            "held_clip" => index(status.held),
            "pending_clip" => index(status.pending),
            "pending_reason" => reason.map_or("", |it| it.0),
            "advance_cancelled" => status.is_advance_cancelled,
            "tempo_scale" => supplier.handle.tempo_scale(),
            "clips" => &VarArray::from_iter(clips),
        }
    })
}

/// Checks all of `saved` before it changes anything.
pub fn restore(supplier: &Supplier, saved: &AnyDictionary) -> Result<(), BadState> {
    let saved = Fields(saved.clone());
    let version = saved.number("version", f64::MIN..=f64::MAX)?;
    if version != VERSION {
        return Err(BadState::Version(version));
    }
    let tempo_scale = saved.number("tempo_scale", MusicHandle::TEMPO_SCALES)?;
    let (state, changes) = supplier.with_stock(|stock| {
        stock.follow_layers();
        let state = check_clips(supplier, stock, &saved)?;
        let changes = check_mixes(supplier, stock, &saved.list("clips")?)?;
        supplier.fill(stock, &state.status, None);
        Ok::<_, BadState>((state, changes))
    })??;
    changes.into_iter().for_each(|change| change());
    supplier.handle.set_tempo_scale(tempo_scale);
    supplier.handle.restore(state, &supplier.transport);
    Ok(())
}

fn check_clips(supplier: &Supplier, stock: &mut Stock, saved: &Fields) -> Result<State, BadState> {
    let (data, entries) = (stock.pool.data().clone(), saved.list("clips")?);
    let mut clip = |key| -> Result<Option<(usize, StreamId)>, BadState> {
        let index = saved.number(key, -1.0..=entries.len() as f64 - 1.0)?;
        if index < 0.0 {
            return Ok(None);
        }
        let clip = find_clip(&data, index as usize, &entries[index as usize])?;
        supplier.first_instance(stock, clip)?;
        Ok(data.stream(clip).map(|stream| (clip, stream)))
    };
    let [current, held, pending] = [clip("clip")?, clip("held_clip")?, clip("pending_clip")?];

    let position = saved.number("position", 0.0..=f64::MAX)?;
    if let Some((clip, stream)) = current
        && let Some(length) = length_of(stock, stream).filter(|it| position > it + LEEWAY)
    {
        return Err(BadState::PastTheEnd {
            clip,
            position,
            length,
        });
    }
    let mut stops = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        // Where a clip that has gone once stopped matters no more.
        let stream = find_clip(&data, index, entry)
            .ok()
            .and_then(|it| data.stream(it));
        stops.extend(stream.zip(entry.optional_number("stopped_at", 0.0..=f64::MAX)?));
    }
    let reason = saved.text("pending_reason")?;
    let trigger = TRIGGERS.iter().find(|it| it.0 == reason);
    let status = Status {
        current: current.unzip().1,
        held: held.unzip().1,
        pending: pending.unzip().1,
        trigger: trigger.ok_or(BadState::Reason(reason))?.1,
        is_advance_cancelled: saved.flag("advance_cancelled"),
        ..Status::default()
    };
    Ok(State {
        status,
        position,
        stops,
    })
}

/// The changes that give each clip its saved mix, and the default one if it has none.
fn check_mixes(
    supplier: &Supplier,
    stock: &mut Stock,
    entries: &[Fields],
) -> Result<Vec<mix::Change>, BadState> {
    let data = stock.pool.data().clone();
    let mut mixes = vec![Fields::default(); data.clips().len()];
    for (index, entry) in entries.iter().enumerate().filter(|it| mix::is_in(it.1)) {
        let clip = find_clip(&data, index, entry)?;
        supplier.first_instance(stock, clip)?;
        mixes[clip] = entry.clone();
    }
    let mut changes = Vec::new();
    for (clip, saved) in mixes.iter().enumerate() {
        if let Some(instance) = data.stream(clip).and_then(|stream| stock.first(stream)) {
            mix::check(instance, saved, clip, &mut changes)?;
        }
    }
    Ok(changes)
}

/// The clip that had `index` when it was saved. One with a name is found after a move too.
fn find_clip(data: &InteractiveData, index: usize, entry: &Fields) -> Result<usize, BadState> {
    let (clips, name) = (data.clips(), entry.text("name")?);
    let in_place = clips
        .get(index)
        .filter(|clip| clip.name == name)
        .map(|_| index);
    let moved = || {
        clips
            .iter()
            .position(|it| it.name == name && !name.is_empty())
    };
    in_place
        .or_else(moved)
        .ok_or_else(|| BadState::MissingClip {
            index,
            name,
            clips: (0..clips.len()).map(|index| label(data, index)).collect(),
        })
}

/// The furthest that a position can lie in a clip, if that is known.
fn length_of(stock: &Stock, stream: StreamId) -> Option<f64> {
    Some(stock.pool.first(stream)?.timing().extent.length).filter(|length| *length > 0.0)
}
