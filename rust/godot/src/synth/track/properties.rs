//! The properties of `BlipKitTrack`. `#[var]` only takes setters that borrow the object.

use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyInfo};

use super::BlipKitTrack;
use crate::resource::property::{self, hinted};
use crate::synth::{BlipKitInstrument, BlipKitSample, BlipKitWaveform};

const WAVEFORMS: &str = "Square,Triangle,Noise,Sawtooth,Sine,Custom,Sample";
const SEMITONES: &str = "-48,48,0.01,suffix:st";
const SLIDE: &str = "0,65536,1,suffix:ticks";
const DIVIDER: &str = "0,240,1,or_greater,suffix:ticks";

pub fn register() {
    let int = |name, range| hinted::<i64>(name, PropertyHint::RANGE, range);
    let float = |name, range| hinted::<f64>(name, PropertyHint::RANGE, range);
    for property in [
        hinted::<i64>("waveform", PropertyHint::ENUM, WAVEFORMS),
        int("duty_cycle", "1,15,1,suffix:/16"),
        float("master_volume", "0,1,0.01"),
        float("volume", "0,1,0.01"),
        float("panning", "-1,1,0.01"),
        float("note", "-2,96,0.01"),
        float("pitch", SEMITONES),
        int("phase_wrap", "0,256,1,or_greater,suffix:steps"),
        int("volume_slide", SLIDE),
        int("panning_slide", SLIDE),
        int("portamento", SLIDE),
        int("effect_divider", DIVIDER),
        PropertyInfo::new_export::<PackedFloat32Array>("arpeggio"),
        int("arpeggio_divider", DIVIDER),
        PropertyInfo::new_export::<Option<Gd<BlipKitInstrument>>>("instrument"),
        int("instrument_divider", DIVIDER),
        PropertyInfo::new_export::<Option<Gd<BlipKitWaveform>>>("custom_waveform"),
        PropertyInfo::new_export::<Option<Gd<BlipKitSample>>>("sample"),
        float("sample_pitch", SEMITONES),
    ] {
        let [setter, getter] =
            ["set", "get"].map(|verb| format!("{verb}_{}", property.property_name));
        property::register(BlipKitTrack::class_id(), &property, &setter, &getter, None);
    }
}
