//! The parts and slots of a song that is made of byte code.

use blipkit_core::bytecode::{Rack, Slots};
use blipkit_core::live::TimbreKind;
use blipkit_core::sequencer::Score;
use blipkit_core::synth::Shape;
use godot::prelude::*;

use super::content::{Built, Part};
use super::properties::AudioStreamBlipKitSong;
use crate::resource::argument;
use crate::synth::{BlipKitInstrument, BlipKitSample, BlipKitWaveform, SoundResource, Waveform};

#[godot_api(secondary)]
impl AudioStreamBlipKitSong {
    #[func]
    fn add_part(
        &self,
        name: GString,
        #[opt(default = "")] label: GString,
        #[opt(default = Waveform(0))] waveform: Waveform,
    ) -> bool {
        self.edit("add_part", |content| {
            content.parts.push(new_part(
                name.to_string(),
                label.to_string(),
                waveform.0,
                &content.parts,
            )?);
            let built = content.source.is_empty().then(|| content.build());
            let Some(error) = built.as_ref().and_then(Built::error) else {
                return Ok(());
            };
            content.parts.pop();
            Err(error.to_string())
        })
    }

    #[func]
    fn set_instrument(&self, slot: i64, instrument: Option<Gd<BlipKitInstrument>>) {
        self.edit("set_instrument", |content| {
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
        self.edit("set_waveform", |content| {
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
        self.edit("set_sample", |content| {
            put(
                &content.slots.samples,
                &mut content.slot_counts.samples,
                slot,
                sample.as_ref(),
            )
        });
    }
}

/// Missing keys get defaults.
pub(super) fn stored_part(stored: &VarDictionary, others: &[Part]) -> Result<Part, String> {
    let wrong =
        |key, value: &Variant, allowed| argument::wrong_type(key, value, allowed).to_string();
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

fn new_part(name: String, label: String, waveform: i64, others: &[Part]) -> Result<Part, String> {
    let Ok(TimbreKind::Shape(shape)) = Waveform(waveform).checked("waveform") else {
        return Err(format!(
            "waveform is {waveform}; it must be a built-in one, from 0 to {}, as the byte code picks the others from their slots",
            Shape::ALL.len() - 1
        ));
    };
    if name.is_empty() || others.iter().any(|other| other.name == name) {
        Err(format!(
            "name is {name:?}; each part must have a name of its own"
        ))
    } else if others.len() == Score::MAX_PARTS {
        Err(format!(
            "there are too many parts; there may be {}",
            Score::MAX_PARTS
        ))
    } else {
        Ok(Part { name, label, shape })
    }
}

pub(super) fn contents<R: SoundResource>(
    rack: &Rack<R::Sound>,
    count: usize,
) -> Array<Option<Gd<R>>> {
    (0..=u8::MAX)
        .take(count)
        .map(|slot| R::behind(rack.get(slot)))
        .collect()
}

pub(super) fn fill<R: SoundResource>(
    rack: &Rack<R::Sound>,
    count: &mut usize,
    resources: &Array<Option<Gd<R>>>,
) -> Result<(), String> {
    if resources.len() > Slots::COUNT {
        return Err(format!(
            "there are {} slots; there may be {}",
            resources.len(),
            Slots::COUNT
        ));
    }
    let resources = argument::elements(resources, "null or a resource of the array's class")
        .map_err(|error| error.to_string())?;
    for slot in 0..=u8::MAX {
        let resource = resources.get(usize::from(slot)).and_then(Option::as_ref);
        rack.set(slot, resource.map(R::asset));
    }
    *count = resources.len();
    Ok(())
}

fn put<R: SoundResource>(
    rack: &Rack<R::Sound>,
    count: &mut usize,
    slot: i64,
    resource: Option<&Gd<R>>,
) -> Result<(), String> {
    let slot = argument::index("slot", slot, Slots::COUNT).map_err(|error| error.to_string())?;
    rack.set(slot as u8, resource.map(R::asset));
    *count = (*count).max(slot + 1);
    Ok(())
}
