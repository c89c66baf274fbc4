//! What changes a track's voice. Callbacks do this while mixing, so the methods are direct.

use blipkit_core::live::{TimbreKind, TrackHandle};
use blipkit_core::realtime;
use blipkit_core::synth::{Command, Setting, Ticks, Timbre, Timer, Wobble};
use godot::prelude::*;

use super::{BlipKitTrack, Waveform};
use crate::gdext::direct_methods;
use crate::resource::argument::not_nan;
use crate::runtime::{OrReport, report};
use crate::synth::{
    BlipKitFMPatch, BlipKitInstrument, BlipKitSample, BlipKitWaveform, SoundResource,
};

pub fn register() {
    direct_methods!(BlipKitTrack:
        set_waveform(waveform),
        set_note(note),
        set_duty_cycle(duty_cycle),
        set_phase_wrap(phase_wrap),
        set_master_volume(master_volume),
        set_volume(volume),
        set_panning(panning),
        set_pitch(pitch),
        set_sample_pitch(sample_pitch),
        set_volume_slide(ticks),
        set_panning_slide(ticks),
        set_portamento(ticks),
        set_effect_divider(ticks),
        set_arpeggio_divider(ticks),
        set_instrument_divider(ticks),
        set_tremolo(ticks, delta, slide_ticks = 0),
        set_vibrato(ticks, delta, slide_ticks = 0),
        _set_tremolo(stored),
        _set_vibrato(stored),
        set_arpeggio(arpeggio),
        set_instrument(instrument),
        set_custom_waveform(waveform),
        set_sample(sample),
        set_fm_patch(patch),
        release(),
        mute(),
        reset(),
    );
}

pub(super) fn set_waveform(track: &TrackHandle, waveform: Waveform) {
    const PLACE: &str = "BlipKitTrack.waveform";
    let property = match waveform.checked("the value").or_report(PLACE) {
        Some(TimbreKind::Shape(shape)) => {
            return track.send(Command::Timbre(Timbre::Shape(shape)));
        }
        Some(TimbreKind::Custom) => "custom_waveform",
        Some(TimbreKind::Sample) => "sample",
        Some(TimbreKind::Fm) => "fm_patch",
        None => return,
    };
    report(
        PLACE,
        format_args!(
            "the value is {}; it must be from 0 to 4, so set {property} instead",
            waveform.0
        ),
    );
}

fn set_note(track: &TrackHandle, note: f64) {
    if let Some(note) = not_nan("the value", note).or_report("BlipKitTrack.note") {
        track.send(Command::note(note as f32));
    }
}

fn set_duty_cycle(track: &TrackHandle, duty_cycle: i64) {
    track.send(Command::DutyCycle(duty_cycle.clamp(0, u8::MAX.into()) as u8));
}

fn set_phase_wrap(track: &TrackHandle, phase_wrap: i64) {
    track.send(Command::PhaseWrap(
        phase_wrap.clamp(0, i32::MAX.into()) as u32
    ));
}

fn set_master_volume(track: &TrackHandle, master_volume: f64) {
    set_level(
        track,
        "BlipKitTrack.master_volume",
        Setting::MasterVolume,
        master_volume,
    );
}

fn set_volume(track: &TrackHandle, volume: f64) {
    set_level(track, "BlipKitTrack.volume", Setting::Volume, volume);
}

fn set_panning(track: &TrackHandle, panning: f64) {
    set_level(track, "BlipKitTrack.panning", Setting::Panning, panning);
}

fn set_pitch(track: &TrackHandle, pitch: f64) {
    set_level(track, "BlipKitTrack.pitch", Setting::Pitch, pitch);
}

fn set_sample_pitch(track: &TrackHandle, sample_pitch: f64) {
    set_level(
        track,
        "BlipKitTrack.sample_pitch",
        Setting::SamplePitch,
        sample_pitch,
    );
}

fn set_volume_slide(track: &TrackHandle, ticks: i64) {
    set_timer(track, Timer::VolumeSlide, ticks);
}

fn set_panning_slide(track: &TrackHandle, ticks: i64) {
    set_timer(track, Timer::PanningSlide, ticks);
}

fn set_portamento(track: &TrackHandle, ticks: i64) {
    set_timer(track, Timer::Portamento, ticks);
}

fn set_effect_divider(track: &TrackHandle, ticks: i64) {
    set_timer(track, Timer::EffectDivider, ticks);
}

fn set_arpeggio_divider(track: &TrackHandle, ticks: i64) {
    set_timer(track, Timer::ArpeggioDivider, ticks);
}

fn set_instrument_divider(track: &TrackHandle, ticks: i64) {
    set_timer(track, Timer::InstrumentDivider, ticks);
}

fn set_tremolo(track: &TrackHandle, ticks: i64, delta: f64, slide_ticks: i64) {
    if let Some(wobble) = wobble("BlipKitTrack.set_tremolo", ticks, delta, slide_ticks) {
        track.send(Command::Tremolo(wobble));
    }
}

fn set_vibrato(track: &TrackHandle, ticks: i64, delta: f64, slide_ticks: i64) {
    if let Some(wobble) = wobble("BlipKitTrack.set_vibrato", ticks, delta, slide_ticks) {
        track.send(Command::Vibrato(wobble));
    }
}

fn _set_tremolo(track: &TrackHandle, stored: Vector3) {
    set_tremolo(track, stored.x as i64, stored.y.into(), stored.z as i64);
}

fn _set_vibrato(track: &TrackHandle, stored: Vector3) {
    set_vibrato(track, stored.x as i64, stored.y.into(), stored.z as i64);
}

fn set_arpeggio(track: &TrackHandle, arpeggio: PackedFloat32Array) {
    let offsets = arpeggio
        .as_slice()
        .iter()
        .map(|&offset| not_nan("an offset", offset.into()).map(|_| offset));
    if let Some(arpeggio) = offsets
        .collect::<Result<_, _>>()
        .or_report("BlipKitTrack.arpeggio")
    {
        track.send(Command::Arpeggio(arpeggio));
    }
}

fn set_instrument(track: &TrackHandle, instrument: Option<Gd<BlipKitInstrument>>) {
    track.send(Command::Instrument(
        instrument.as_ref().map(BlipKitInstrument::asset),
    ));
    realtime::collect();
}

fn set_custom_waveform(track: &TrackHandle, waveform: Option<Gd<BlipKitWaveform>>) {
    set_timbre(
        track,
        waveform
            .as_ref()
            .map(BlipKitWaveform::asset)
            .map(Timbre::Custom),
    );
}

fn set_sample(track: &TrackHandle, sample: Option<Gd<BlipKitSample>>) {
    if sample
        .as_ref()
        .is_some_and(|sample| sample.bind().is_empty())
    {
        return report(
            "BlipKitTrack.sample",
            "the sample has no frames; it must have at least 2",
        );
    }
    set_timbre(
        track,
        sample
            .as_ref()
            .map(BlipKitSample::asset)
            .map(Timbre::Sample),
    );
}

fn set_fm_patch(track: &TrackHandle, patch: Option<Gd<BlipKitFMPatch>>) {
    set_timbre(
        track,
        patch.as_ref().map(BlipKitFMPatch::asset).map(Timbre::Fm),
    );
}

fn release(track: &TrackHandle) {
    track.send(Command::Release);
}

fn mute(track: &TrackHandle) {
    track.send(Command::Mute);
}

fn reset(track: &TrackHandle) {
    track.send(Command::Reset);
}

pub(super) fn set_level(track: &TrackHandle, place: &str, setting: Setting, value: f64) {
    if let Some(value) = not_nan("the value", value).or_report(place) {
        track.send(Command::Set(setting, value as f32));
    }
}

pub(super) fn set_timer(track: &TrackHandle, timer: Timer, ticks: i64) {
    track.send(Command::Time(timer, Ticks::saturating(ticks)));
}

fn set_timbre(track: &TrackHandle, timbre: Option<Timbre>) {
    match timbre {
        Some(timbre) => track.send(Command::Timbre(timbre)),
        None => track.clear_timbre(),
    }
    realtime::collect();
}

fn wobble(place: &str, ticks: i64, delta: f64, slide_ticks: i64) -> Option<Wobble> {
    let depth = not_nan("delta", delta).or_report(place)? as f32;
    Some(Wobble {
        quarter: Ticks::saturating(ticks),
        depth,
        slide: Ticks::saturating(slide_ticks),
    })
}
