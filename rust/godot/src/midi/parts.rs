//! What a user can choose for a part, and the way between that and a script's values.

use std::collections::BTreeMap;

use blipkit_core::synth::{Asset, Instrument, Shape, Timbre};
use godot::prelude::*;

use crate::resource::argument::{self, BadArgument};
use crate::synth::{
    BlipKitFMPatch, BlipKitInstrument, BlipKitSample, BlipKitWaveform, SoundResource,
};

/// By the part's name. A name that the song lacks is kept, since its track may come back.
pub type Choices<T> = BTreeMap<String, T>;

/// A waveform or an instrument.
pub trait Choice: Sized {
    /// `value` is not null.
    fn read(value: &Variant) -> Result<Self, BadArgument>;

    fn to_variant(&self) -> Variant;

    fn read_or_none(value: &Variant) -> Result<Option<Self>, BadArgument> {
        (!value.is_nil()).then(|| Self::read(value)).transpose()
    }
}

impl Choice for Timbre {
    fn read(value: &Variant) -> Result<Self, BadArgument> {
        if value.get_type() == VariantType::INT {
            return Ok(Self::Shape(
                Shape::ALL[argument::index("waveform", value.to(), Shape::ALL.len())?],
            ));
        }
        let allowed =
            "a BlipKitTrack.Waveform, a BlipKitWaveform, a BlipKitSample, a BlipKitFMPatch or null";
        (asset::<BlipKitWaveform>(value).map(Self::Custom))
            .or_else(|| asset::<BlipKitSample>(value).map(Self::Sample))
            .or_else(|| asset::<BlipKitFMPatch>(value).map(Self::Fm))
            .ok_or_else(|| argument::wrong_type("waveform", value, allowed))
    }

    fn to_variant(&self) -> Variant {
        match self {
            Self::Shape(shape) => (*shape as i64).to_variant(),
            Self::Custom(waveform) => resource::<BlipKitWaveform>(waveform),
            Self::Sample(sample) => resource::<BlipKitSample>(sample),
            Self::Fm(patch) => resource::<BlipKitFMPatch>(patch),
        }
    }
}

impl Choice for Asset<Instrument> {
    fn read(value: &Variant) -> Result<Self, BadArgument> {
        let wrong = || argument::wrong_type("instrument", value, "a BlipKitInstrument or null");
        asset::<BlipKitInstrument>(value).ok_or_else(wrong)
    }

    fn to_variant(&self) -> Variant {
        resource::<BlipKitInstrument>(self)
    }
}

fn asset<R: SoundResource>(value: &Variant) -> Option<Asset<R::Sound>> {
    Some(R::asset(&value.try_to().ok()?))
}

fn resource<R: SoundResource>(asset: &Asset<R::Sound>) -> Variant {
    R::behind(Some(asset.clone())).map_or_else(Variant::nil, |resource| resource.to_variant())
}

pub fn from_dictionary<T: Choice>(stored: &AnyDictionary) -> Result<Choices<T>, BadArgument> {
    let mut choices = Choices::new();
    for (part, value) in stored.iter_shared() {
        let name =
            argument::text(&part).ok_or_else(|| argument::wrong_type("part", &part, "a String"))?;
        choices.extend(T::read_or_none(&value)?.map(|choice| (name, choice)));
    }
    Ok(choices)
}

pub fn to_dictionary<T: Choice>(choices: &Choices<T>) -> VarDictionary {
    let mut stored = VarDictionary::new();
    for (part, choice) in choices {
        stored.set(part.as_str(), &choice.to_variant());
    }
    stored
}
