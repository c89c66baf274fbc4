use blipkit_core::realtime;
use blipkit_core::synth::{Editable, Waveform};
use godot::prelude::*;

use super::{SoundResource, peak};
use crate::bridge::OrReport;

#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct BlipKitWaveform {
    #[var(get = get_frames, set = _set_frames, usage_flags = [STORAGE, INTERNAL])]
    _frames: PhantomVar<PackedFloat32Array>,
    sound: Editable<Waveform>,
    base: Base<Resource>,
}

impl SoundResource for BlipKitWaveform {
    type Sound = Waveform;

    fn sound(&self) -> &Editable<Waveform> {
        &self.sound
    }
}

#[godot_api]
impl BlipKitWaveform {
    #[constant]
    const WAVE_SIZE_MAX: i64 = *Waveform::LEN.end() as i64;

    #[func]
    fn create_with_frames(
        frames: PackedFloat32Array,
        #[opt(default = false)] normalize: bool,
        #[opt(default = 1.0)] amplitude: f64,
    ) -> Option<Gd<Self>> {
        let waveform = Waveform::new(frames.as_slice(), peak(normalize, amplitude));
        let sound = Editable::new(waveform.or_report("BlipKitWaveform.create_with_frames")?);
        Some(Gd::from_init_fn(|base| Self {
            _frames: PhantomVar::default(),
            sound,
            base,
        }))
    }

    #[func]
    fn set_frames(
        &self,
        frames: PackedFloat32Array,
        #[opt(default = false)] normalize: bool,
        #[opt(default = 1.0)] amplitude: f64,
    ) {
        let waveform = Waveform::new(frames.as_slice(), peak(normalize, amplitude));
        if let Some(waveform) = waveform.or_report("BlipKitWaveform.set_frames") {
            self.sound.set(waveform);
            self.base().clone().emit_changed();
            realtime::collect();
        }
    }

    #[func]
    fn _set_frames(&self, frames: PackedFloat32Array) {
        self.set_frames(frames, false, 1.0);
    }

    #[func]
    fn get_frames(&self) -> PackedFloat32Array {
        self.sound.get().levels().into()
    }

    #[func]
    fn size(&self) -> i64 {
        self.sound.get().levels().len() as i64
    }

    /// A waveform starts as a square and refuses bad frames, so it always is.
    #[func]
    fn is_valid(&self) -> bool {
        true
    }
}
