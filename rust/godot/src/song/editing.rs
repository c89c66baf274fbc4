//! The parts and slots of a song that is made of byte code.

use blipkit_core::bytecode::{SlotList, Slots};
use blipkit_core::live::TimbreKind;
use blipkit_core::sequencer::Score;
use blipkit_core::synth::Shape;
use godot::prelude::*;

use super::content::Part;
use super::properties::AudioStreamBlipKitSong;
use crate::music::Problem;
use crate::resource::argument::{self, ArrayOf, BadArgument};
use crate::runtime::signals;
use crate::synth::{
    BlipKitFMPatch, BlipKitInstrument, BlipKitSample, BlipKitWaveform, SoundResource, Waveform,
};

/// Why a change of a song's content is refused.
#[derive(Debug, thiserror::Error)]
pub enum BadEdit {
    #[error(transparent)]
    Argument(#[from] BadArgument),
    #[error("{0}")]
    Unplayable(Problem),
    #[error("the entry {0} is no file; each must be a path and a PackedByteArray")]
    NoFile(String),
    #[error(
        "waveform is {0}; it must be a built-in one, from 0 to {last}, as the byte code picks the others from their slots",
        last = Shape::ALL.len() - 1
    )]
    Waveform(i64),
    #[error("name is {0:?}; each part must have a name of its own")]
    Name(String),
    #[error("there are too many parts; there may be {}", Score::MAX_PARTS)]
    TooManyParts,
    #[error("there are {0} slots; there may be {max}", max = Slots::COUNT)]
    TooManySlots(usize),
}

#[godot_api(secondary)]
impl AudioStreamBlipKitSong {
    #[func]
    fn add_part(
        &self,
        name: GString,
        #[opt(default = "")] label: GString,
        #[opt(default = Waveform(0))] waveform: Waveform,
    ) -> bool {
        let is_added = self.edit_lazily("add_part", |content| {
            let part = new_part(
                name.to_string(),
                label.to_string(),
                waveform.0,
                &content.parts,
            )?;
            if content.source.is_empty() {
                content.check_part(&part).map_err(BadEdit::Unplayable)?;
            }
            content.parts.push(part);
            Ok(())
        });
        if is_added {
            signals::emit(self, "parameter_list_changed", &[]);
        }
        is_added
    }

    #[func]
    fn set_instrument(&self, slot: i64, instrument: Option<Gd<BlipKitInstrument>>) {
        self.edit_lazily("set_instrument", |content| {
            put(
                &content.slots.instruments,
                &mut content.slot_counts.instruments,
                slot,
                instrument.as_ref(),
            )
        });
    }

    #[func]
    fn set_waveform(&self, slot: i64, waveform: Option<Gd<BlipKitWaveform>>) {
        self.edit_lazily("set_waveform", |content| {
            put(
                &content.slots.waveforms,
                &mut content.slot_counts.waveforms,
                slot,
                waveform.as_ref(),
            )
        });
    }

    #[func]
    fn set_sample(&self, slot: i64, sample: Option<Gd<BlipKitSample>>) {
        self.edit_lazily("set_sample", |content| {
            put(
                &content.slots.samples,
                &mut content.slot_counts.samples,
                slot,
                sample.as_ref(),
            )
        });
    }

    #[func]
    fn set_fm_patch(&self, slot: i64, patch: Option<Gd<BlipKitFMPatch>>) {
        self.edit_lazily("set_fm_patch", |content| {
            put(
                &content.slots.fm_patches,
                &mut content.slot_counts.fm_patches,
                slot,
                patch.as_ref(),
            )
        });
    }
}

/// Missing keys get defaults.
pub(super) fn stored_part(stored: &VarDictionary, others: &[Part]) -> Result<Part, BadEdit> {
    let wrong = |key, value: &Variant, allowed| argument::wrong_type(key, value, allowed);
    let string = |key| {
        stored
            .get(key)
            .map(|value| argument::text(&value).ok_or_else(|| wrong(key, &value, "a String")))
            .transpose()
    };
    let waveform = stored
        .get("waveform")
        .map(|value| argument::number(&value).ok_or_else(|| wrong("waveform", &value, "an int")));
    let name = string("name")?.unwrap_or_else(|| free_name(others));
    new_part(
        name,
        string("label")?.unwrap_or_default(),
        waveform.transpose()?.unwrap_or(0.0) as i64,
        others,
    )
}

fn free_name(others: &[Part]) -> String {
    let mut names = (others.len()..).map(|number| format!("part{number}"));
    let name = names.find(|name| others.iter().all(|other| other.name != *name));
    name.expect("there are more numbers than parts")
}

fn new_part(name: String, label: String, waveform: i64, others: &[Part]) -> Result<Part, BadEdit> {
    let Ok(TimbreKind::Shape(shape)) = Waveform(waveform).checked("waveform") else {
        return Err(BadEdit::Waveform(waveform));
    };
    if name.is_empty() || others.iter().any(|other| other.name == name) {
        Err(BadEdit::Name(name))
    } else if others.len() == Score::MAX_PARTS {
        Err(BadEdit::TooManyParts)
    } else {
        Ok(Part { name, label, shape })
    }
}

pub(super) fn contents<R: SoundResource>(
    rack: &SlotList<R::Sound>,
    count: usize,
) -> ArrayOf<Option<Gd<R>>> {
    (0..=u8::MAX)
        .take(count)
        .map(|slot| R::behind(rack.get(slot)))
        .collect()
}

pub(super) fn fill<R: SoundResource>(
    rack: &SlotList<R::Sound>,
    count: &mut usize,
    resources: &ArrayOf<Option<Gd<R>>>,
) -> Result<(), BadEdit> {
    if resources.len() > Slots::COUNT {
        return Err(BadEdit::TooManySlots(resources.len()));
    }
    let resources = resources.elements("null or a resource of the array's class")?;
    for slot in 0..=u8::MAX {
        let resource = resources.get(usize::from(slot)).and_then(Option::as_ref);
        rack.set(slot, resource.map(R::asset));
    }
    *count = resources.len();
    Ok(())
}

fn put<R: SoundResource>(
    rack: &SlotList<R::Sound>,
    count: &mut usize,
    slot: i64,
    resource: Option<&Gd<R>>,
) -> Result<(), BadEdit> {
    let slot = argument::index("slot", slot, Slots::COUNT)?;
    rack.set(slot as u8, resource.map(R::asset));
    *count = (*count).max(slot + 1);
    Ok(())
}
