use blipkit_core::live::{TimbreKind, Track};
use blipkit_core::realtime::{self, Shared};
use blipkit_core::synth::{Command, Setting, Ticks, Timbre, Timer, Wobble};
use godot::prelude::*;

use super::Waveform;
use crate::bridge::argument::not_nan;
use crate::bridge::named_enum::DeclaredInt;
use crate::bridge::{Mounted, OrReport, main_thread, report};
use crate::synth::{BlipKitInstrument, BlipKitSample, BlipKitWaveform, SoundResource, note};

#[derive(GodotClass)]
#[class(init, tool, base = RefCounted)]
pub struct BlipKitTrack {
    #[var(get, set, usage_flags = [DEFAULT], hint = ENUM, hint_string = "Square,Triangle,Noise,Sawtooth,Sine,Custom,Sample")]
    #[expect(dead_code, reason = "only its getter and setter are used")]
    waveform: DeclaredInt<Waveform>,
    #[export(range = (1.0, 15.0, 1.0, suffix = "/16"))]
    #[var(get, set)]
    duty_cycle: PhantomVar<i64>,
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(get, set)]
    master_volume: PhantomVar<f64>,
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(get, set)]
    volume: PhantomVar<f64>,
    #[export(range = (-1.0, 1.0, 0.01))]
    #[var(get, set)]
    panning: PhantomVar<f64>,
    #[export(range = (-2.0, 96.0, 0.01))]
    #[var(get, set)]
    note: PhantomVar<f64>,
    #[export(range = (-48.0, 48.0, 0.01, suffix = "st"))]
    #[var(get, set)]
    pitch: PhantomVar<f64>,
    #[export(range = (0.0, 256.0, 1.0, or_greater, suffix = "steps"))]
    #[var(get, set)]
    phase_wrap: PhantomVar<i64>,
    #[export(range = (0.0, 65536.0, 1.0, suffix = "ticks"))]
    #[var(get, set)]
    volume_slide: PhantomVar<i64>,
    #[export(range = (0.0, 65536.0, 1.0, suffix = "ticks"))]
    #[var(get, set)]
    panning_slide: PhantomVar<i64>,
    #[export(range = (0.0, 65536.0, 1.0, suffix = "ticks"))]
    #[var(get, set)]
    portamento: PhantomVar<i64>,
    #[export(range = (0.0, 240.0, 1.0, or_greater, suffix = "ticks"))]
    #[var(get, set)]
    effect_divider: PhantomVar<i64>,
    #[export]
    #[var(get, set)]
    arpeggio: PhantomVar<PackedFloat32Array>,
    #[export(range = (0.0, 240.0, 1.0, or_greater, suffix = "ticks"))]
    #[var(get, set)]
    arpeggio_divider: PhantomVar<i64>,
    #[export]
    #[var(get, set)]
    instrument: PhantomVar<Option<Gd<BlipKitInstrument>>>,
    #[export(range = (0.0, 240.0, 1.0, or_greater, suffix = "ticks"))]
    #[var(get, set)]
    instrument_divider: PhantomVar<i64>,
    #[export]
    #[var(get, set)]
    custom_waveform: PhantomVar<Option<Gd<BlipKitWaveform>>>,
    #[export]
    #[var(get, set)]
    sample: PhantomVar<Option<Gd<BlipKitSample>>>,
    #[export(range = (-48.0, 48.0, 0.01, suffix = "st"))]
    #[var(get, set)]
    sample_pitch: PhantomVar<f64>,
    #[init(val = Mounted::new(&base, Shared::new(Track::default())))]
    pub(super) track: Mounted<Track>,
    _collector: main_thread::CollectOnDrop,
    base: Base<RefCounted>,
}

#[godot_api]
impl BlipKitTrack {
    #[constant]
    const ARPEGGIO_MAX: i64 = blipkit_core::synth::Arpeggio::MAX as i64;

    #[func]
    fn get_waveform(&self) -> Waveform {
        self.track.settings().timbre_kind().into()
    }

    #[func]
    pub(super) fn set_waveform(&self, waveform: Waveform) {
        const PLACE: &str = "BlipKitTrack.waveform";
        let property = match waveform.checked("the value").or_report(PLACE) {
            Some(TimbreKind::Shape(shape)) => {
                return self.track.send(Command::Timbre(Timbre::Shape(shape)));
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

    #[func]
    fn get_note(&self) -> f64 {
        self.track
            .settings()
            .note()
            .map_or(note::RELEASE as f64, f64::from)
    }

    #[func]
    fn set_note(&self, note: f64) {
        if let Some(note) = not_nan("the value", note).or_report("BlipKitTrack.note") {
            self.track.send(Command::note(note as f32));
        }
    }

    #[func]
    fn get_duty_cycle(&self) -> i64 {
        self.track.settings().duty_cycle().into()
    }

    #[func]
    fn set_duty_cycle(&self, duty_cycle: i64) {
        self.track
            .send(Command::DutyCycle(duty_cycle.clamp(0, u8::MAX.into()) as u8));
    }

    #[func]
    fn get_phase_wrap(&self) -> i64 {
        self.track.settings().phase_wrap().into()
    }

    #[func]
    fn set_phase_wrap(&self, phase_wrap: i64) {
        self.track.send(Command::PhaseWrap(
            phase_wrap.clamp(0, i32::MAX.into()) as u32
        ));
    }

    #[func]
    fn get_master_volume(&self) -> f64 {
        self.track.settings().level(Setting::MasterVolume).into()
    }

    #[func]
    fn set_master_volume(&self, master_volume: f64) {
        self.set_level(
            "BlipKitTrack.master_volume",
            Setting::MasterVolume,
            master_volume,
        );
    }

    #[func]
    fn get_volume(&self) -> f64 {
        self.track.settings().level(Setting::Volume).into()
    }

    #[func]
    fn set_volume(&self, volume: f64) {
        self.set_level("BlipKitTrack.volume", Setting::Volume, volume);
    }

    #[func]
    fn get_panning(&self) -> f64 {
        self.track.settings().level(Setting::Panning).into()
    }

    #[func]
    fn set_panning(&self, panning: f64) {
        self.set_level("BlipKitTrack.panning", Setting::Panning, panning);
    }

    #[func]
    fn get_pitch(&self) -> f64 {
        self.track.settings().level(Setting::Pitch).into()
    }

    #[func]
    fn set_pitch(&self, pitch: f64) {
        self.set_level("BlipKitTrack.pitch", Setting::Pitch, pitch);
    }

    #[func]
    fn get_sample_pitch(&self) -> f64 {
        self.track.settings().level(Setting::SamplePitch).into()
    }

    #[func]
    fn set_sample_pitch(&self, sample_pitch: f64) {
        self.set_level(
            "BlipKitTrack.sample_pitch",
            Setting::SamplePitch,
            sample_pitch,
        );
    }

    #[func]
    fn get_volume_slide(&self) -> i64 {
        self.track.settings().timer(Timer::VolumeSlide).0.into()
    }

    #[func]
    fn set_volume_slide(&self, ticks: i64) {
        self.track
            .send(Command::Time(Timer::VolumeSlide, Ticks::saturating(ticks)));
    }

    #[func]
    fn get_panning_slide(&self) -> i64 {
        self.track.settings().timer(Timer::PanningSlide).0.into()
    }

    #[func]
    fn set_panning_slide(&self, ticks: i64) {
        self.track
            .send(Command::Time(Timer::PanningSlide, Ticks::saturating(ticks)));
    }

    #[func]
    fn get_portamento(&self) -> i64 {
        self.track.settings().timer(Timer::Portamento).0.into()
    }

    #[func]
    fn set_portamento(&self, ticks: i64) {
        self.track
            .send(Command::Time(Timer::Portamento, Ticks::saturating(ticks)));
    }

    #[func]
    fn get_effect_divider(&self) -> i64 {
        self.track.settings().timer(Timer::EffectDivider).0.into()
    }

    #[func]
    fn set_effect_divider(&self, ticks: i64) {
        self.track.send(Command::Time(
            Timer::EffectDivider,
            Ticks::saturating(ticks),
        ));
    }

    #[func]
    fn get_arpeggio_divider(&self) -> i64 {
        self.track.settings().timer(Timer::ArpeggioDivider).0.into()
    }

    #[func]
    fn set_arpeggio_divider(&self, ticks: i64) {
        self.track.send(Command::Time(
            Timer::ArpeggioDivider,
            Ticks::saturating(ticks),
        ));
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
    fn set_instrument_divider(&self, ticks: i64) {
        self.track.send(Command::Time(
            Timer::InstrumentDivider,
            Ticks::saturating(ticks),
        ));
    }

    #[func]
    fn get_tremolo(&self) -> VarDictionary {
        describe(self.track.settings().tremolo())
    }

    #[func]
    fn set_tremolo(&self, ticks: i64, delta: f64, #[opt(default = 0)] slide_ticks: i64) {
        if let Some(wobble) = wobble("BlipKitTrack.set_tremolo", ticks, delta, slide_ticks) {
            self.track.send(Command::Tremolo(wobble));
        }
    }

    #[func]
    fn get_vibrato(&self) -> VarDictionary {
        describe(self.track.settings().vibrato())
    }

    #[func]
    fn set_vibrato(&self, ticks: i64, delta: f64, #[opt(default = 0)] slide_ticks: i64) {
        if let Some(wobble) = wobble("BlipKitTrack.set_vibrato", ticks, delta, slide_ticks) {
            self.track.send(Command::Vibrato(wobble));
        }
    }

    #[func]
    fn get_arpeggio(&self) -> PackedFloat32Array {
        self.track.settings().arpeggio().offsets().into()
    }

    #[func]
    fn set_arpeggio(&self, arpeggio: PackedFloat32Array) {
        let offsets = arpeggio
            .as_slice()
            .iter()
            .map(|&offset| not_nan("an offset", offset.into()).map(|_| offset));
        if let Some(arpeggio) = offsets
            .collect::<Result<_, _>>()
            .or_report("BlipKitTrack.arpeggio")
        {
            self.track.send(Command::Arpeggio(arpeggio));
        }
    }

    #[func]
    fn get_instrument(&self) -> Option<Gd<BlipKitInstrument>> {
        BlipKitInstrument::behind(self.track.settings().instrument())
    }

    #[func]
    fn set_instrument(&self, instrument: Option<Gd<BlipKitInstrument>>) {
        self.track.send(Command::Instrument(
            instrument.as_ref().map(BlipKitInstrument::asset),
        ));
        realtime::collect();
    }

    #[func]
    fn get_custom_waveform(&self) -> Option<Gd<BlipKitWaveform>> {
        BlipKitWaveform::behind(self.track.settings().waveform())
    }

    #[func]
    fn set_custom_waveform(&self, waveform: Option<Gd<BlipKitWaveform>>) {
        self.set_timbre(
            waveform
                .as_ref()
                .map(BlipKitWaveform::asset)
                .map(Timbre::Custom),
        );
    }

    #[func]
    fn get_sample(&self) -> Option<Gd<BlipKitSample>> {
        BlipKitSample::behind(self.track.settings().sample())
    }

    #[func]
    fn set_sample(&self, sample: Option<Gd<BlipKitSample>>) {
        if sample
            .as_ref()
            .is_some_and(|sample| !sample.bind().is_valid())
        {
            return report(
                "BlipKitTrack.sample",
                "the sample has no frames; it must have at least 2",
            );
        }
        self.set_timbre(
            sample
                .as_ref()
                .map(BlipKitSample::asset)
                .map(Timbre::Sample),
        );
    }

    fn set_level(&self, place: &str, setting: Setting, value: f64) {
        if let Some(value) = not_nan("the value", value).or_report(place) {
            self.track.send(Command::Set(setting, value as f32));
        }
    }

    fn set_timbre(&self, timbre: Option<Timbre>) {
        match timbre {
            Some(timbre) => self.track.send(Command::Timbre(timbre)),
            None => self.track.clear_timbre(),
        }
        realtime::collect();
    }
}

fn wobble(place: &str, ticks: i64, delta: f64, slide_ticks: i64) -> Option<Wobble> {
    let depth = not_nan("delta", delta).or_report(place)? as f32;
    Some(Wobble {
        quarter: Ticks::saturating(ticks),
        depth,
        slide: Ticks::saturating(slide_ticks),
    })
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
