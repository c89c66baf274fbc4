//! `AudioStreamBlipKitSfxr`: playing, making and rendering a sound.

mod class;
mod loading;

use std::ops::RangeInclusive;

use blipkit_core::formats::sfxr::{self, SfxrData, SfxrProcessor};
use blipkit_core::playback::Transport;
use blipkit_core::realtime::Shared;
use godot::classes::audio_stream_wav::Format;
use godot::classes::{AudioStreamPlayback, AudioStreamWav, IAudioStream};
use godot::prelude::*;

use self::class::{AudioStreamBlipKitSfxr, place};
pub use self::loading::FORMAT;
use crate::gdext::{Playback, PlaybackState, named_enum, register_playback};
use crate::resource::argument;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, main_thread};

const MIX_RATES: RangeInclusive<i64> = 8_000..=192_000;

named_enum!(pub Preset in AudioStreamBlipKitSfxr as "Preset" for sfxr::Preset {
    PRESET_COIN = 0 => sfxr::Preset::Coin,
    PRESET_LASER = 1 => sfxr::Preset::Laser,
    PRESET_EXPLOSION = 2 => sfxr::Preset::Explosion,
    PRESET_POWER_UP = 3 => sfxr::Preset::PowerUp,
    PRESET_HIT = 4 => sfxr::Preset::Hit,
    PRESET_JUMP = 5 => sfxr::Preset::Jump,
    PRESET_BLIP = 6 => sfxr::Preset::Blip,
    PRESET_RANDOM = 7 => sfxr::Preset::Random,
});

pub fn register() {
    class::WaveType::register();
    class::Flavor::register();
    Preset::register();
}

#[godot_api(secondary)]
impl AudioStreamBlipKitSfxr {
    #[func]
    fn create_with_preset(preset: Preset, #[opt(default = -1)] seed: i64) -> Option<Gd<Self>> {
        let preset = preset
            .checked("preset")
            .or_report(&place("create_with_preset"))?;
        Some(Self::of(SfxrData::generate(preset, seed_or_any(seed))))
    }

    #[func]
    fn mutate(&self, #[opt(default = 0.05)] amount: f64, #[opt(default = -1)] seed: i64) {
        if let Some(amount) =
            argument::within("amount", amount, 0.0..=1.0).or_report(&place("mutate"))
        {
            self.edit(|sound| *sound = sound.mutated(amount, seed_or_any(seed)));
        }
    }

    #[func]
    fn get_link(&self) -> GString {
        GString::from(&self.sound().to_link())
    }

    #[func]
    fn render_to_wav(&self, #[opt(default = 44_100)] mix_rate: i64) -> Option<Gd<AudioStreamWav>> {
        argument::within("mix_rate", mix_rate, MIX_RATES).or_report(&place("render_to_wav"))?;
        let word = |level: f32| ((level * f32::from(i16::MAX)).round() as i16).to_le_bytes();
        let levels = self.sound().render(mix_rate as u32).into_iter();
        let mut wav = AudioStreamWav::new_gd();
        wav.set_format(Format::FORMAT_16_BITS);
        wav.set_mix_rate(mix_rate as i32);
        wav.set_data(&Vec::from_iter(levels.flat_map(word)).into());
        Some(wav)
    }
}

/// Godot's own generator is left alone, since a game may count on its sequence.
fn seed_or_any(seed: i64) -> u64 {
    use std::hash::{BuildHasher, RandomState};
    match seed {
        -1 => RandomState::new().hash_one(()),
        seed => seed.cast_unsigned(),
    }
}

impl Stored for AudioStreamBlipKitSfxr {
    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(
    impl IAudioStream for AudioStreamBlipKitSfxr {
        fn instantiate_playback(&self) -> Option<Gd<AudioStreamPlayback>> {
            // Asking ends the watch over its loading, and spares the audio thread the measuring.
            self.is_silenced();
            self.length();
            let processor = SfxrProcessor::new(self.sound(), self.get_variation(), seed_or_any(-1));
            let playback = Gd::from_init_fn(|base| AudioStreamBlipKitSfxrPlayback {
                _transport: PlaybackState::new(&base, Shared::new(Transport::new(processor))),
                base,
                _collector: main_thread::CollectOnDrop,
            });
            Some(playback.upcast())
        }

        fn get_stream_name(&self) -> GString {
            "sfxr Sound".into()
        }

        fn get_length(&self) -> f64 {
            self.length()
        }

        fn is_monophonic(&self) -> bool {
            false
        }
    }
);

#[derive(GodotClass)]
#[class(no_init, tool, base = AudioStreamPlayback)]
pub struct AudioStreamBlipKitSfxrPlayback {
    _transport: PlaybackState,
    base: Base<AudioStreamPlayback>,
    _collector: main_thread::CollectOnDrop,
}

register_playback!(AudioStreamBlipKitSfxrPlayback);

impl Playback for AudioStreamBlipKitSfxrPlayback {}
