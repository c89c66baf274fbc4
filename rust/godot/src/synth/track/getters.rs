//! Getters borrow the track. Godot reads defaults from an object that nobody holds yet, which a
//! counted reference, as setters take, would free.

use blipkit_core::synth::{Setting, Timer, Wobble};
use godot::prelude::*;

use super::{BlipKitTrack, Waveform};
use crate::synth::{BlipKitInstrument, BlipKitSample, BlipKitWaveform, SoundResource, note};

#[godot_api(secondary)]
impl BlipKitTrack {
    #[func]
    fn get_waveform(&self) -> Waveform {
        self.track.settings().timbre_kind().into()
    }

    #[func]
    fn get_note(&self) -> f64 {
        self.track
            .settings()
            .note()
            .map_or(note::RELEASE as f64, f64::from)
    }

    #[func]
    fn get_duty_cycle(&self) -> i64 {
        self.track.settings().duty_cycle().into()
    }

    #[func]
    fn get_phase_wrap(&self) -> i64 {
        self.track.settings().phase_wrap().into()
    }

    #[func]
    fn get_master_volume(&self) -> f64 {
        self.track.settings().level(Setting::MasterVolume).into()
    }

    #[func]
    fn get_volume(&self) -> f64 {
        self.track.settings().level(Setting::Volume).into()
    }

    #[func]
    fn get_panning(&self) -> f64 {
        self.track.settings().level(Setting::Panning).into()
    }

    #[func]
    fn get_pitch(&self) -> f64 {
        self.track.settings().level(Setting::Pitch).into()
    }

    #[func]
    fn get_sample_pitch(&self) -> f64 {
        self.track.settings().level(Setting::SamplePitch).into()
    }

    #[func]
    fn get_volume_slide(&self) -> i64 {
        self.track.settings().timer(Timer::VolumeSlide).0.into()
    }

    #[func]
    fn get_panning_slide(&self) -> i64 {
        self.track.settings().timer(Timer::PanningSlide).0.into()
    }

    #[func]
    fn get_portamento(&self) -> i64 {
        self.track.settings().timer(Timer::Portamento).0.into()
    }

    #[func]
    fn get_effect_divider(&self) -> i64 {
        self.track.settings().timer(Timer::EffectDivider).0.into()
    }

    #[func]
    fn get_arpeggio_divider(&self) -> i64 {
        self.track.settings().timer(Timer::ArpeggioDivider).0.into()
    }

    #[func]
    fn get_instrument_divider(&self) -> i64 {
        self.track
            .settings()
            .timer(Timer::InstrumentDivider)
            .0
            .into()
    }

    #[func]
    fn get_tremolo(&self) -> VarDictionary {
        describe(self.track.settings().tremolo())
    }

    #[func]
    fn get_vibrato(&self) -> VarDictionary {
        describe(self.track.settings().vibrato())
    }

    #[func]
    fn get_arpeggio(&self) -> PackedFloat32Array {
        self.track.settings().arpeggio().offsets().into()
    }

    #[func]
    fn get_instrument(&self) -> Option<Gd<BlipKitInstrument>> {
        BlipKitInstrument::behind(self.track.settings().instrument())
    }

    #[func]
    fn get_custom_waveform(&self) -> Option<Gd<BlipKitWaveform>> {
        BlipKitWaveform::behind(self.track.settings().waveform())
    }

    #[func]
    fn get_sample(&self) -> Option<Gd<BlipKitSample>> {
        BlipKitSample::behind(self.track.settings().sample())
    }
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
