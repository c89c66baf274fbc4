//! A track's filter. Callbacks use it while mixing, so the methods are direct.

use blipkit_core::live::TrackHandle;
use blipkit_core::synth::{self, Command, FilterEnvelope, Setting, Ticks, Timer};
use godot::prelude::*;

use super::BlipKitTrack;
use super::setters::{set_level, set_timer};
use crate::gdext::{direct_methods, named_enum};
use crate::resource::argument::not_nan;
use crate::runtime::{OrReport, report};

named_enum!(pub FilterMode in BlipKitTrack as "FilterMode" for synth::FilterMode {
    FILTER_OFF = 0 => synth::FilterMode::Off,
    FILTER_LOW_PASS = 1 => synth::FilterMode::LowPass,
    FILTER_BAND_PASS = 2 => synth::FilterMode::BandPass,
    FILTER_HIGH_PASS = 3 => synth::FilterMode::HighPass,
});

pub fn register() {
    FilterMode::register();
    direct_methods!(BlipKitTrack:
        set_filter_mode(mode),
        set_filter_cutoff(hertz),
        set_filter_resonance(resonance),
        set_filter_slide(ticks),
        set_filter_envelope(depth, attack, decay, sustain, release),
        _set_filter_envelope(stored),
    );
    direct_methods!(const BlipKitTrack:
        get_filter_mode(),
        get_filter_cutoff(),
        get_filter_resonance(),
        get_filter_slide(),
        get_filter_envelope(),
        _get_filter_envelope(),
    );
}

fn set_filter_mode(track: &TrackHandle, mode: FilterMode) {
    if let Some(mode) = mode
        .checked("the value")
        .or_report("BlipKitTrack.filter_mode")
    {
        track.send(Command::FilterMode(mode));
    }
}

fn set_filter_cutoff(track: &TrackHandle, hertz: f64) {
    set_level(track, "BlipKitTrack.filter_cutoff", Setting::Cutoff, hertz);
}

fn set_filter_resonance(track: &TrackHandle, resonance: f64) {
    set_level(
        track,
        "BlipKitTrack.filter_resonance",
        Setting::Resonance,
        resonance,
    );
}

fn set_filter_slide(track: &TrackHandle, ticks: i64) {
    set_timer(track, Timer::CutoffSlide, ticks);
}

fn set_filter_envelope(
    track: &TrackHandle,
    depth: f64,
    attack: i64,
    decay: i64,
    sustain: f64,
    release: i64,
) {
    let levels = not_nan("depth", depth).and(not_nan("sustain", sustain));
    if levels
        .or_report("BlipKitTrack.set_filter_envelope")
        .is_some()
    {
        track.send(Command::FilterEnvelope(FilterEnvelope {
            depth: depth as f32,
            attack: Ticks::saturating(attack),
            decay: Ticks::saturating(decay),
            sustain: sustain as f32,
            release: Ticks::saturating(release),
        }));
    }
}

fn _set_filter_envelope(track: &TrackHandle, stored: PackedFloat64Array) {
    let &[depth, attack, decay, sustain, release] = stored.as_slice() else {
        let count = stored.len();
        return report(
            "BlipKitTrack._filter_envelope",
            format_args!("there are {count} numbers; there must be 5"),
        );
    };
    set_filter_envelope(
        track,
        depth,
        attack as i64,
        decay as i64,
        sustain,
        release as i64,
    );
}

fn get_filter_mode(track: &TrackHandle) -> FilterMode {
    track.settings().filter_mode().into()
}

fn get_filter_cutoff(track: &TrackHandle) -> f64 {
    track.settings().level(Setting::Cutoff).into()
}

fn get_filter_resonance(track: &TrackHandle) -> f64 {
    track.settings().level(Setting::Resonance).into()
}

fn get_filter_slide(track: &TrackHandle) -> i64 {
    track.settings().timer(Timer::CutoffSlide).0.into()
}

fn get_filter_envelope(track: &TrackHandle) -> VarDictionary {
    let envelope = track.settings().filter_envelope();
    let mut entries = VarDictionary::new();
    for (key, value) in [
        ("depth", envelope.depth.to_variant()),
        ("attack", envelope.attack.0.to_variant()),
        ("decay", envelope.decay.0.to_variant()),
        ("sustain", envelope.sustain.to_variant()),
        ("release", envelope.release.0.to_variant()),
    ] {
        entries.set(&StringName::from(key), &value);
    }
    entries
}

/// The arguments of `set_filter_envelope`.
fn _get_filter_envelope(track: &TrackHandle) -> PackedFloat64Array {
    let FilterEnvelope {
        depth,
        attack,
        decay,
        sustain,
        release,
    } = track.settings().filter_envelope();
    PackedFloat64Array::from([
        depth.into(),
        attack.0.into(),
        decay.0.into(),
        sustain.into(),
        release.0.into(),
    ])
}
