//! `BlipKitSoundEffect`, which makes songs from a kind and a seed, and plays them.

use blipkit_core::realtime::{AtomicF64, is_mixing};
use blipkit_core::sound_effect::{self, Effect, Slider};
use godot::classes::{AudioStream, AudioStreamPlayback, IAudioStream};
use godot::prelude::*;
use parking_lot::Mutex;

use crate::gdext::named_enum;
use crate::resource::argument;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::OrReport;
use crate::song::AudioStreamBlipKitSong;

named_enum!(pub Kind in BlipKitSoundEffect as "Kind" for sound_effect::Kind {
    KIND_COIN = 0 => sound_effect::Kind::Coin,
    KIND_JUMP = 1 => sound_effect::Kind::Jump,
    KIND_LASER = 2 => sound_effect::Kind::Laser,
    KIND_HIT = 3 => sound_effect::Kind::Hit,
    KIND_EXPLOSION = 4 => sound_effect::Kind::Explosion,
    KIND_POWER_UP = 5 => sound_effect::Kind::PowerUp,
});

#[derive(GodotClass)]
#[class(init, tool, base = AudioStream)]
pub struct BlipKitSoundEffect {
    #[var(get, set, usage_flags = [DEFAULT, CLASS_IS_ENUM], hint = ENUM, hint_string = "Coin,Jump,Laser,Hit,Explosion,Power-Up")]
    kind: PhantomVar<Kind>,
    #[export(range = (0.0, 9999.0, 1.0, or_greater, or_less))]
    #[var(get, set)]
    seed: PhantomVar<i64>,
    #[export(range = (-24.0, 24.0, 0.1, suffix = "st"))]
    #[var(get, set)]
    pitch: PhantomVar<f64>,
    #[export(range = (0.25, 4.0, 0.01, exp, suffix = "×"))]
    #[var(get, set)]
    length_scale: PhantomVar<f64>,
    #[export(range = (0.0, 2.0, 0.01, suffix = "×"))]
    #[var(get, set)]
    sweep_scale: PhantomVar<f64>,
    #[export(range = (0.0, 12.0, 0.1, suffix = "st"))]
    #[var(get, set)]
    vibrato: PhantomVar<f64>,
    #[export(range = (0.0, 1.0, 0.01))]
    #[var(get, set)]
    volume: PhantomVar<f64>,
    effect: Mutex<Effect>,
    /// The seconds of the song, or 0 until they are asked for. A container may ask while it mixes.
    length: AtomicF64,
    damage: Damage,
    base: Base<AudioStream>,
}

impl Stored for BlipKitSoundEffect {
    const ESSENTIAL: &[&str] = &["kind"];

    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(
    impl IAudioStream for BlipKitSoundEffect {
        fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
            self.measured_song().instantiate_playback()
        }

        fn get_stream_name(&self) -> GString {
            "BlipKit Sound Effect".into()
        }

        fn get_length(&self) -> f64 {
            if self.length.get() == 0.0 && !is_mixing() {
                self.measured_song();
            }
            self.length.get()
        }

        fn is_monophonic(&self) -> bool {
            false
        }
    }
);

#[godot_api]
impl BlipKitSoundEffect {
    #[func]
    fn create_song(&self) -> Gd<AudioStreamBlipKitSong> {
        let song = AudioStreamBlipKitSong::new_gd();
        if !self.is_silenced() {
            song.bind()
                .set_source(GString::from(&self.effect().to_blip()));
        }
        song
    }

    #[func]
    fn get_kind(&self) -> Kind {
        self.effect().kind.into()
    }

    #[func]
    fn set_kind(&self, kind: Kind) {
        if let Some(kind) = kind
            .checked("the value")
            .or_report("BlipKitSoundEffect.kind")
        {
            self.edit(|effect| effect.kind = kind);
        }
    }

    #[func]
    fn get_seed(&self) -> i64 {
        self.effect().seed
    }

    #[func]
    fn set_seed(&self, seed: i64) {
        self.edit(|effect| effect.seed = seed);
    }

    #[func]
    fn get_pitch(&self) -> f64 {
        self.effect().slider(Slider::Pitch)
    }

    #[func]
    fn set_pitch(&self, pitch: f64) {
        self.slide("BlipKitSoundEffect.pitch", Slider::Pitch, pitch);
    }

    #[func]
    fn get_length_scale(&self) -> f64 {
        self.effect().slider(Slider::Length)
    }

    #[func]
    fn set_length_scale(&self, length_scale: f64) {
        self.slide(
            "BlipKitSoundEffect.length_scale",
            Slider::Length,
            length_scale,
        );
    }

    #[func]
    fn get_sweep_scale(&self) -> f64 {
        self.effect().slider(Slider::Sweep)
    }

    #[func]
    fn set_sweep_scale(&self, sweep_scale: f64) {
        self.slide("BlipKitSoundEffect.sweep_scale", Slider::Sweep, sweep_scale);
    }

    #[func]
    fn get_vibrato(&self) -> f64 {
        self.effect().slider(Slider::Vibrato)
    }

    #[func]
    fn set_vibrato(&self, vibrato: f64) {
        self.slide("BlipKitSoundEffect.vibrato", Slider::Vibrato, vibrato);
    }

    #[func]
    fn get_volume(&self) -> f64 {
        self.effect().slider(Slider::Volume)
    }

    #[func]
    fn set_volume(&self, volume: f64) {
        self.slide("BlipKitSoundEffect.volume", Slider::Volume, volume);
    }

    fn effect(&self) -> Effect {
        *self.effect.lock()
    }

    fn measured_song(&self) -> Gd<AudioStream> {
        let song = self.create_song().upcast::<AudioStream>();
        self.length.set(song.get_length());
        song
    }

    fn slide(&self, place: &str, slider: Slider, value: f64) {
        if let Some(value) = argument::not_nan("the value", value).or_report(place) {
            self.edit(|effect| effect.set_slider(slider, value));
        }
    }

    fn edit(&self, change: impl FnOnce(&mut Effect)) {
        change(&mut self.effect.lock());
        self.length.set(0.0);
        crate::runtime::signals::emit_changed(self);
    }
}
