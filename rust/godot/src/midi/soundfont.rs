use blipkit_core::formats::midi::{SoundFont, SoundFontError};
use blipkit_core::realtime;
use blipkit_core::synth::{Asset, Editable};
use godot::prelude::*;
use parking_lot::Mutex;

use crate::gdext::Held;
use crate::music::loading;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::resource::files::is_only_imported;
use crate::runtime::{OrReport, main_thread, signals};

#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct BlipKitSoundFont {
    #[var(get, set, usage_flags = [STORAGE])]
    data: PhantomVar<PackedByteArray>,
    /// The file, which is kept for saving.
    bytes: Mutex<Vec<u8>>,
    font: Editable<SoundFont>,
    _collector: main_thread::CollectOnDrop,
    damage: Damage,
    base: Base<Resource>,
}

impl Stored for BlipKitSoundFont {
    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(impl IResource for BlipKitSoundFont {});

impl BlipKitSoundFont {
    /// A reference for songs, which follows the resource's data and keeps it alive.
    pub fn asset(resource: &Gd<Self>) -> Asset<SoundFont> {
        resource.bind().font.asset(Held::object(resource.clone()))
    }

    /// The font at `path`, which may be one that an export has replaced with its import.
    pub fn load(member: &str, path: &GString) -> Option<Gd<Self>> {
        let path = loading::absolute(path);
        if is_only_imported(&path) {
            return try_load(&path).ok();
        }
        let place = &format!("{member}: {path}");
        let bytes = loading::read(&path, SoundFont::MAX_FILE_SIZE).or_report(place)?;
        Self::holding(bytes.as_slice()).or_report(place)
    }

    fn holding(bytes: &[u8]) -> Result<Gd<Self>, SoundFontError> {
        let font = SoundFont::read(bytes)?;
        let resource = Self::new_gd();
        resource.bind().store(bytes, font);
        Ok(resource)
    }

    fn store(&self, bytes: &[u8], font: SoundFont) {
        let mut stored = self.bytes.lock();
        *stored = bytes.to_vec();
        self.font.set(font);
    }
}

#[godot_api]
impl BlipKitSoundFont {
    #[func]
    fn load_from_file(path: GString) -> Option<Gd<Self>> {
        Self::load("BlipKitSoundFont.load_from_file", &path)
    }

    #[func]
    fn load_from_buffer(buffer: PackedByteArray) -> Option<Gd<Self>> {
        Self::holding(buffer.as_slice()).or_report("BlipKitSoundFont.load_from_buffer")
    }

    #[func]
    fn get_presets(&self) -> Array<VarDictionary> {
        let entry = |(bank, program, name): (u16, u16, &str)| {
            vdict! { "bank" => bank, "program" => program, "name" => name }
        };
        self.font.get().presets().map(entry).collect()
    }

    #[func]
    fn get_data(&self) -> PackedByteArray {
        PackedByteArray::from(self.bytes.lock().as_slice())
    }

    #[func]
    fn set_data(&self, data: PackedByteArray) {
        let font = match data.as_slice() {
            [] => Ok(SoundFont::default()),
            bytes => SoundFont::read(bytes),
        };
        if let Some(font) = font.or_report("BlipKitSoundFont.data") {
            self.store(data.as_slice(), font);
            signals::emit_changed(self);
            realtime::collect();
        }
    }
}
