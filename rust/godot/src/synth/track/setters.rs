//! What changes a track's voice. Callbacks do this while mixing, so none of it borrows the track.

use blipkit_core::live::{TimbreKind, Track};
use blipkit_core::realtime;
use blipkit_core::synth::{Command, Setting, Ticks, Timbre, Timer, Wobble};
use godot::prelude::*;

use super::{BlipKitTrack, Waveform};
use crate::bridge::argument::not_nan;
use crate::bridge::{Mounted, OrReport, report};
use crate::synth::{BlipKitInstrument, BlipKitSample, BlipKitWaveform, SoundResource};

#[godot_api(secondary)]
impl BlipKitTrack {
    #[func(gd_self)]
    pub(super) fn set_waveform(this: Gd<Self>, waveform: Waveform) {
        const PLACE: &str = "BlipKitTrack.waveform";
        let property = match waveform.checked("the value").or_report(PLACE) {
            Some(TimbreKind::Shape(shape)) => {
                return send(&this, Command::Timbre(Timbre::Shape(shape)));
            }
            Some(TimbreKind::Custom) => "custom_waveform",
            Some(TimbreKind::Sample) => "sample",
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

    #[func(gd_self)]
    fn set_note(this: Gd<Self>, note: f64) {
        if let Some(note) = not_nan("the value", note).or_report("BlipKitTrack.note") {
            send(&this, Command::note(note as f32));
        }
    }

    #[func(gd_self)]
    fn set_duty_cycle(this: Gd<Self>, duty_cycle: i64) {
        send(
            &this,
            Command::DutyCycle(duty_cycle.clamp(0, u8::MAX.into()) as u8),
        );
    }

    #[func(gd_self)]
    fn set_phase_wrap(this: Gd<Self>, phase_wrap: i64) {
        send(
            &this,
            Command::PhaseWrap(phase_wrap.clamp(0, i32::MAX.into()) as u32),
        );
    }

    #[func(gd_self)]
    fn set_master_volume(this: Gd<Self>, master_volume: f64) {
        set_level(
            &this,
            "BlipKitTrack.master_volume",
            Setting::MasterVolume,
            master_volume,
        );
    }

    #[func(gd_self)]
    fn set_volume(this: Gd<Self>, volume: f64) {
        set_level(&this, "BlipKitTrack.volume", Setting::Volume, volume);
    }

    #[func(gd_self)]
    fn set_panning(this: Gd<Self>, panning: f64) {
        set_level(&this, "BlipKitTrack.panning", Setting::Panning, panning);
    }

    #[func(gd_self)]
    fn set_pitch(this: Gd<Self>, pitch: f64) {
        set_level(&this, "BlipKitTrack.pitch", Setting::Pitch, pitch);
    }

    #[func(gd_self)]
    fn set_sample_pitch(this: Gd<Self>, sample_pitch: f64) {
        set_level(
            &this,
            "BlipKitTrack.sample_pitch",
            Setting::SamplePitch,
            sample_pitch,
        );
    }

    #[func(gd_self)]
    fn set_volume_slide(this: Gd<Self>, ticks: i64) {
        set_timer(&this, Timer::VolumeSlide, ticks);
    }

    #[func(gd_self)]
    fn set_panning_slide(this: Gd<Self>, ticks: i64) {
        set_timer(&this, Timer::PanningSlide, ticks);
    }

    #[func(gd_self)]
    fn set_portamento(this: Gd<Self>, ticks: i64) {
        set_timer(&this, Timer::Portamento, ticks);
    }

    #[func(gd_self)]
    fn set_effect_divider(this: Gd<Self>, ticks: i64) {
        set_timer(&this, Timer::EffectDivider, ticks);
    }

    #[func(gd_self)]
    fn set_arpeggio_divider(this: Gd<Self>, ticks: i64) {
        set_timer(&this, Timer::ArpeggioDivider, ticks);
    }

    #[func(gd_self)]
    fn set_instrument_divider(this: Gd<Self>, ticks: i64) {
        set_timer(&this, Timer::InstrumentDivider, ticks);
    }

    #[func(gd_self)]
    fn set_tremolo(this: Gd<Self>, ticks: i64, delta: f64, #[opt(default = 0)] slide_ticks: i64) {
        if let Some(wobble) = wobble("BlipKitTrack.set_tremolo", ticks, delta, slide_ticks) {
            send(&this, Command::Tremolo(wobble));
        }
    }

    #[func(gd_self)]
    fn set_vibrato(this: Gd<Self>, ticks: i64, delta: f64, #[opt(default = 0)] slide_ticks: i64) {
        if let Some(wobble) = wobble("BlipKitTrack.set_vibrato", ticks, delta, slide_ticks) {
            send(&this, Command::Vibrato(wobble));
        }
    }

    #[func(gd_self)]
    fn set_arpeggio(this: Gd<Self>, arpeggio: PackedFloat32Array) {
        let offsets = arpeggio
            .as_slice()
            .iter()
            .map(|&offset| not_nan("an offset", offset.into()).map(|_| offset));
        if let Some(arpeggio) = offsets
            .collect::<Result<_, _>>()
            .or_report("BlipKitTrack.arpeggio")
        {
            send(&this, Command::Arpeggio(arpeggio));
        }
    }

    #[func(gd_self)]
    fn set_instrument(this: Gd<Self>, instrument: Option<Gd<BlipKitInstrument>>) {
        send(
            &this,
            Command::Instrument(instrument.as_ref().map(BlipKitInstrument::asset)),
        );
        realtime::collect();
    }

    #[func(gd_self)]
    fn set_custom_waveform(this: Gd<Self>, waveform: Option<Gd<BlipKitWaveform>>) {
        set_timbre(
            &this,
            waveform
                .as_ref()
                .map(BlipKitWaveform::asset)
                .map(Timbre::Custom),
        );
    }

    #[func(gd_self)]
    fn set_sample(this: Gd<Self>, sample: Option<Gd<BlipKitSample>>) {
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
            &this,
            sample
                .as_ref()
                .map(BlipKitSample::asset)
                .map(Timbre::Sample),
        );
    }

    #[func(gd_self)]
    fn release(this: Gd<Self>) {
        send(&this, Command::Release);
    }

    #[func(gd_self)]
    fn mute(this: Gd<Self>) {
        send(&this, Command::Mute);
    }

    #[func(gd_self)]
    fn reset(this: Gd<Self>) {
        send(&this, Command::Reset);
    }
}

fn send(this: &Gd<BlipKitTrack>, command: Command) {
    if let Some(track) = Mounted::<Track>::of(this) {
        track.send(command);
    }
}

fn set_level(this: &Gd<BlipKitTrack>, place: &str, setting: Setting, value: f64) {
    if let Some(value) = not_nan("the value", value).or_report(place) {
        send(this, Command::Set(setting, value as f32));
    }
}

fn set_timer(this: &Gd<BlipKitTrack>, timer: Timer, ticks: i64) {
    send(this, Command::Time(timer, Ticks::saturating(ticks)));
}

fn set_timbre(this: &Gd<BlipKitTrack>, timbre: Option<Timbre>) {
    if let Some(track) = Mounted::<Track>::of(this) {
        match timbre {
            Some(timbre) => track.send(Command::Timbre(timbre)),
            None => track.clear_timbre(),
        }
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
