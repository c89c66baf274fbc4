//! What scripts read of a track. Callbacks do this while mixing, so the methods are direct.

use blipkit_core::live::TrackHandle;
use blipkit_core::synth::{Setting, Timer, Wobble};
use godot::prelude::*;

use super::{BlipKitTrack, Waveform};
use crate::gdext::direct_methods;
use crate::synth::{
    BlipKitFMPatch, BlipKitInstrument, BlipKitSample, BlipKitWaveform, SoundResource, note,
};

pub fn register() {
    direct_methods!(const BlipKitTrack:
        get_waveform(),
        get_note(),
        get_duty_cycle(),
        get_phase_wrap(),
        get_master_volume(),
        get_volume(),
        get_panning(),
        get_pitch(),
        get_sample_pitch(),
        get_volume_slide(),
        get_panning_slide(),
        get_portamento(),
        get_effect_divider(),
        get_arpeggio_divider(),
        get_instrument_divider(),
        get_tremolo(),
        get_vibrato(),
        _get_tremolo(),
        _get_vibrato(),
        get_arpeggio(),
        get_instrument(),
        get_custom_waveform(),
        get_sample(),
        get_fm_patch(),
    );
}

fn get_waveform(track: &TrackHandle) -> Waveform {
    track.settings().timbre_kind().into()
}

fn get_note(track: &TrackHandle) -> f64 {
    track
        .settings()
        .note()
        .map_or(note::RELEASE as f64, f64::from)
}

fn get_duty_cycle(track: &TrackHandle) -> i64 {
    track.settings().duty_cycle().into()
}

fn get_phase_wrap(track: &TrackHandle) -> i64 {
    track.settings().phase_wrap().into()
}

fn get_master_volume(track: &TrackHandle) -> f64 {
    track.settings().level(Setting::MasterVolume).into()
}

fn get_volume(track: &TrackHandle) -> f64 {
    track.settings().level(Setting::Volume).into()
}

fn get_panning(track: &TrackHandle) -> f64 {
    track.settings().level(Setting::Panning).into()
}

fn get_pitch(track: &TrackHandle) -> f64 {
    track.settings().level(Setting::Pitch).into()
}

fn get_sample_pitch(track: &TrackHandle) -> f64 {
    track.settings().level(Setting::SamplePitch).into()
}

fn get_volume_slide(track: &TrackHandle) -> i64 {
    track.settings().timer(Timer::VolumeSlide).0.into()
}

fn get_panning_slide(track: &TrackHandle) -> i64 {
    track.settings().timer(Timer::PanningSlide).0.into()
}

fn get_portamento(track: &TrackHandle) -> i64 {
    track.settings().timer(Timer::Portamento).0.into()
}

fn get_effect_divider(track: &TrackHandle) -> i64 {
    track.settings().timer(Timer::EffectDivider).0.into()
}

fn get_arpeggio_divider(track: &TrackHandle) -> i64 {
    track.settings().timer(Timer::ArpeggioDivider).0.into()
}

fn get_instrument_divider(track: &TrackHandle) -> i64 {
    track.settings().timer(Timer::InstrumentDivider).0.into()
}

fn get_tremolo(track: &TrackHandle) -> VarDictionary {
    describe(track.settings().tremolo())
}

fn get_vibrato(track: &TrackHandle) -> VarDictionary {
    describe(track.settings().vibrato())
}

fn _get_tremolo(track: &TrackHandle) -> Vector3 {
    stored(track.settings().tremolo())
}

fn _get_vibrato(track: &TrackHandle) -> Vector3 {
    stored(track.settings().vibrato())
}

fn get_arpeggio(track: &TrackHandle) -> PackedFloat32Array {
    track.settings().arpeggio().offsets().into()
}

fn get_instrument(track: &TrackHandle) -> Option<Gd<BlipKitInstrument>> {
    BlipKitInstrument::behind(track.settings().instrument())
}

fn get_custom_waveform(track: &TrackHandle) -> Option<Gd<BlipKitWaveform>> {
    BlipKitWaveform::behind(track.settings().waveform())
}

fn get_sample(track: &TrackHandle) -> Option<Gd<BlipKitSample>> {
    BlipKitSample::behind(track.settings().sample())
}

fn get_fm_patch(track: &TrackHandle) -> Option<Gd<BlipKitFMPatch>> {
    BlipKitFMPatch::behind(track.settings().fm_patch())
}

/// The arguments of `set_tremolo` or `set_vibrato`.
fn stored(wobble: Wobble) -> Vector3 {
    Vector3::new(wobble.quarter.0 as f32, wobble.depth, wobble.slide.0 as f32)
}

fn describe(wobble: Wobble) -> VarDictionary {
    let mut entries = VarDictionary::new();
    let values = [
        wobble.quarter.0.to_variant(),
        wobble.depth.to_variant(),
        wobble.slide.0.to_variant(),
    ];
    for (key, value) in ["ticks", "delta", "slide_ticks"].into_iter().zip(&values) {
        entries.set(&StringName::from(key), value);
    }
    entries
}
