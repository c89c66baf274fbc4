use blipkit_core::synth::{Editable, Waveform};
use godot::prelude::*;

use super::{SoundResource, StandIn, peak};
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::OrReport;

#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct BlipKitWaveform {
    #[var(get = get_frames, set = _set_frames, usage_flags = [STORAGE, INTERNAL])]
    _frames: PhantomVar<PackedFloat32Array>,
    sound: Editable<Waveform>,
    stand_in: StandIn<Waveform>,
    damage: Damage,
    base: Base<Resource>,
}

impl Stored for BlipKitWaveform {
    const ESSENTIAL: &[&str] = &["_frames"];

    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(impl IResource for BlipKitWaveform {});

impl SoundResource for BlipKitWaveform {
    type Sound = Waveform;

    fn sound(&self) -> &Editable<Waveform> {
        &self.sound
    }

    fn stand_in(&self) -> &StandIn<Waveform> {
        &self.stand_in
    }

    fn silence() -> Waveform {
        Waveform::new(&[0.0; 2], None).expect("two frames make a waveform")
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
        let waveform = waveform.or_report("BlipKitWaveform.create_with_frames")?;
        let resource = Self::new_gd();
        resource.bind().sound.set(waveform);
        Some(resource)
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
            self.announce_change();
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

    /// A waveform starts as a square and refuses bad frames, so only a damaged file spoils it.
    #[func]
    fn is_valid(&self) -> bool {
        self.damaged().is_none()
    }
}
