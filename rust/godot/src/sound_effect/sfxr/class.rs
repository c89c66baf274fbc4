//! The class of an sfxr sound, and its properties.

use blipkit_core::formats::sfxr::{self, Parameter, SfxrData};
use blipkit_core::realtime::AtomicF64;
use godot::classes::AudioStream;
use godot::prelude::*;
use parking_lot::Mutex;

use crate::gdext::named_enum;
use crate::resource::argument;
use crate::resource::damage::Damage;
use crate::runtime::{OrReport, signals};

named_enum!(pub WaveType in AudioStreamBlipKitSfxr as "WaveType" for sfxr::Wave {
    WAVE_SQUARE = 0 => sfxr::Wave::Square,
    WAVE_SAWTOOTH = 1 => sfxr::Wave::Sawtooth,
    WAVE_SINE = 2 => sfxr::Wave::Sine,
    WAVE_NOISE = 3 => sfxr::Wave::Noise,
});

named_enum!(pub Flavor in AudioStreamBlipKitSfxr as "Flavor" for sfxr::Flavor {
    FLAVOR_JSFXR = 0 => sfxr::Flavor::Jsfxr,
    FLAVOR_SFXR = 1 => sfxr::Flavor::Sfxr,
});

/// Declares the class with a property for each line: its name, its accessors, the core's parameter
/// and the low end of its slider.
macro_rules! class_with {
    ($($(#[$($group:tt)*])? $name:ident, $get:ident, $set:ident: $parameter:ident from $lowest:tt;)+) => {
        #[derive(GodotClass)]
        #[class(init, tool, base = AudioStream)]
        pub struct AudioStreamBlipKitSfxr {
            #[var(get, set, usage_flags = [DEFAULT, CLASS_IS_ENUM], hint = ENUM, hint_string = "Square,Sawtooth,Sine,Noise")]
            wave_type: PhantomVar<WaveType>,
            #[var(get, set, usage_flags = [DEFAULT, CLASS_IS_ENUM], hint = ENUM, hint_string = "jsfxr,Original sfxr")]
            flavor: PhantomVar<Flavor>,
            #[export(range = (0.0, 1.0, 0.01))]
            #[var(get, set)]
            variation: PhantomVar<f64>,
            $(
                $(#[$($group)*])?
                #[export(range = ($lowest, 1.0, 0.001))]
                #[var(get = $get, set = $set)]
                $name: PhantomVar<f64>,
            )+
            sound: Mutex<SfxrData>,
            amount_of_variation: AtomicF64,
            /// The seconds of the sound, or 0 until they are asked for. A container may ask while it mixes.
            length: AtomicF64,
            pub(super) damage: Damage,
            base: Base<AudioStream>,
        }

        #[godot_api]
        impl AudioStreamBlipKitSfxr {
            #[func]
            fn get_wave_type(&self) -> WaveType {
                self.sound().wave.into()
            }

            #[func]
            fn set_wave_type(&self, wave_type: WaveType) {
                if let Some(wave) = wave_type
                    .checked("the value")
                    .or_report(&place("wave_type"))
                {
                    self.edit(|sound| sound.wave = wave);
                }
            }

            #[func]
            fn get_flavor(&self) -> Flavor {
                self.sound().flavor.into()
            }

            #[func]
            fn set_flavor(&self, flavor: Flavor) {
                if let Some(flavor) = flavor.checked("the value").or_report(&place("flavor")) {
                    self.edit(|sound| sound.flavor = flavor);
                }
            }

            #[func]
            pub(super) fn get_variation(&self) -> f64 {
                self.amount_of_variation.get()
            }

            #[func]
            pub(super) fn set_variation(&self, variation: f64) {
                let variation = argument::within("the value", variation, 0.0..=1.0);
                if let Some(variation) = variation.or_report(&place("variation")) {
                    self.amount_of_variation.set(variation);
                    signals::emit_changed(self);
                }
            }

            $(
                #[func]
                fn $get(&self) -> f64 {
                    self.sound()[Parameter::$parameter]
                }

                #[func]
                fn $set(&self, value: f64) {
                    self.set_parameter(Parameter::$parameter, value);
                }
            )+
        }
    };
}

class_with! {
    sound_vol, get_sound_vol, set_sound_vol: Volume from 0.0;
    #[export_group(name = "Envelope", prefix = "env_")]
    env_attack, get_env_attack, set_env_attack: Attack from 0.0;
    env_sustain, get_env_sustain, set_env_sustain: Sustain from 0.0;
    env_punch, get_env_punch, set_env_punch: Punch from 0.0;
    env_decay, get_env_decay, set_env_decay: Decay from 0.0;
    #[export_group(name = "Frequency", prefix = "")]
    base_freq, get_base_freq, set_base_freq: Frequency from 0.0;
    freq_limit, get_freq_limit, set_freq_limit: FrequencyLimit from 0.0;
    freq_ramp, get_freq_ramp, set_freq_ramp: Slide from (-1.0);
    freq_dramp, get_freq_dramp, set_freq_dramp: SlideChange from (-1.0);
    #[export_group(name = "Vibrato", prefix = "vib_")]
    vib_strength, get_vib_strength, set_vib_strength: VibratoDepth from 0.0;
    vib_speed, get_vib_speed, set_vib_speed: VibratoSpeed from 0.0;
    #[export_group(name = "Arpeggio", prefix = "arp_")]
    arp_mod, get_arp_mod, set_arp_mod: Jump from (-1.0);
    arp_speed, get_arp_speed, set_arp_speed: JumpSpeed from 0.0;
    #[export_group(name = "Duty Cycle", prefix = "")]
    duty, get_duty, set_duty: Duty from 0.0;
    duty_ramp, get_duty_ramp, set_duty_ramp: DutySweep from (-1.0);
    #[export_group(name = "Repeat", prefix = "repeat_")]
    repeat_speed, get_repeat_speed, set_repeat_speed: RepeatSpeed from 0.0;
    #[export_group(name = "Phaser", prefix = "pha_")]
    pha_offset, get_pha_offset, set_pha_offset: PhaserOffset from (-1.0);
    pha_ramp, get_pha_ramp, set_pha_ramp: PhaserSweep from (-1.0);
    #[export_group(name = "Low-Pass Filter", prefix = "lpf_")]
    lpf_freq, get_lpf_freq, set_lpf_freq: LowPass from 0.0;
    lpf_ramp, get_lpf_ramp, set_lpf_ramp: LowPassSweep from (-1.0);
    lpf_resonance, get_lpf_resonance, set_lpf_resonance: Resonance from 0.0;
    #[export_group(name = "High-Pass Filter", prefix = "hpf_")]
    hpf_freq, get_hpf_freq, set_hpf_freq: HighPass from 0.0;
    hpf_ramp, get_hpf_ramp, set_hpf_ramp: HighPassSweep from (-1.0);
}

impl AudioStreamBlipKitSfxr {
    pub(super) fn of(sound: SfxrData) -> Gd<Self> {
        let stream = Self::new_gd();
        *stream.bind().sound.lock() = sound;
        stream
    }

    pub(super) fn sound(&self) -> SfxrData {
        *self.sound.lock()
    }

    pub(super) fn edit(&self, change: impl FnOnce(&mut SfxrData)) {
        let mut sound = self.sound.lock();
        change(&mut sound);
        self.length.set(0.0);
        drop(sound);
        signals::emit_changed(self);
    }

    /// It takes no lock once a playback has been made.
    pub(super) fn length(&self) -> f64 {
        if self.length.get() == 0.0 {
            let sound = self.sound.lock();
            // A sound of no frames must not look like one that has not been measured.
            self.length.set(sound.length().max(f64::MIN_POSITIVE));
        }
        self.length.get()
    }

    fn set_parameter(&self, parameter: Parameter, value: f64) {
        let is_valid = SfxrData::default().set(parameter, value);
        if is_valid.or_report(&place(parameter.name())).is_some() {
            self.edit(|sound| _ = sound.set(parameter, value));
        }
    }
}

pub(super) fn place(member: &str) -> String {
    format!("AudioStreamBlipKitSfxr.{member}")
}
