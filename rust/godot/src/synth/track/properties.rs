//! The properties of `BlipKitTrack`. `#[var]` only takes setters that borrow the object.

use blipkit_core::live::{Settings, TimbreKind};
use blipkit_core::synth::Setting;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyInfo, PropertyUsageFlags};

use super::BlipKitTrack;
use super::filter::FilterMode;
use crate::gdext::property::{self, hinted};
use crate::synth::{BlipKitFMPatch, BlipKitInstrument, BlipKitSample, BlipKitWaveform};

const WAVEFORMS: &str = "Square,Triangle,Noise,Sawtooth,Sine,Custom,Sample,FM";
const FILTER_MODES: &str = "Off,Low Pass,Band Pass,High Pass";
const SEMITONES: &str = "-48,48,0.01,suffix:st";
const SLIDE: &str = "0,65536,1,suffix:ticks";
const DIVIDER: &str = "0,240,1,or_greater,suffix:ticks";

pub fn register() {
    let int = |name, range| hinted::<i64>(name, PropertyHint::RANGE, range);
    let float = |name, range| hinted::<f64>(name, PropertyHint::RANGE, range);
    let internal = |property| PropertyInfo {
        usage: PropertyUsageFlags::STORAGE | PropertyUsageFlags::INTERNAL,
        ..property
    };
    let wobble = |name| internal(PropertyInfo::new_var::<Vector3>(name));
    // A copy sets them in this order: first what ends the note, and last what would make it slide.
    for property in [
        PropertyInfo::new_export::<Option<Gd<BlipKitWaveform>>>("custom_waveform"),
        PropertyInfo::new_export::<Option<Gd<BlipKitSample>>>("sample"),
        PropertyInfo::new_export::<Option<Gd<BlipKitFMPatch>>>("fm_patch"),
        hinted::<i64>("waveform", PropertyHint::ENUM, WAVEFORMS),
        float("sample_pitch", SEMITONES),
        int("duty_cycle", "1,15,1,suffix:/16"),
        int("phase_wrap", "0,256,1,or_greater,suffix:steps"),
        PropertyInfo::new_export::<Option<Gd<BlipKitInstrument>>>("instrument"),
        int("instrument_divider", DIVIDER),
        PropertyInfo::new_export::<PackedFloat32Array>("arpeggio"),
        int("arpeggio_divider", DIVIDER),
        int("effect_divider", DIVIDER),
        wobble("_tremolo"),
        wobble("_vibrato"),
        hinted::<FilterMode>("filter_mode", PropertyHint::ENUM, FILTER_MODES),
        float("filter_cutoff", "20,20000,1,exp,suffix:Hz"),
        float("filter_resonance", "0,1,0.01"),
        internal(PropertyInfo::new_var::<PackedFloat64Array>(
            "_filter_envelope",
        )),
        float("master_volume", "0,1,0.01"),
        float("volume", "0,1,0.01"),
        float("panning", "-1,1,0.01"),
        float("pitch", SEMITONES),
        float("note", "-2,96,0.01"),
        int("volume_slide", SLIDE),
        int("panning_slide", SLIDE),
        int("portamento", SLIDE),
        int("filter_slide", SLIDE),
    ] {
        let name = property.property_name.to_string();
        let [setter, getter] = ["set", "get"].map(|verb| match name.strip_prefix('_') {
            Some(name) => format!("_{verb}_{name}"),
            None => format!("{verb}_{name}"),
        });
        property::register(BlipKitTrack::class_id(), &property, &setter, &getter, None);
    }
}

/// Leaves out of a copy what would undo another property, or fix a volume that follows the waveform.
pub fn choose_storage(settings: &Settings, property: &mut PropertyInfo) {
    let is_stored = match property.property_name.to_string().as_str() {
        "custom_waveform" => settings.waveform().is_some(),
        "sample" => settings.sample().is_some(),
        "fm_patch" => settings.fm_patch().is_some(),
        "waveform" => matches!(settings.timbre_kind(), TimbreKind::Shape(_)),
        "master_volume" => settings.explicit_level(Setting::MasterVolume).is_some(),
        _ => true,
    };
    if !is_stored {
        property.usage = PropertyUsageFlags::EDITOR;
    }
}
