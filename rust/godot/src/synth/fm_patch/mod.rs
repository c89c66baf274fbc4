//! `BlipKitFMPatch`.

mod files;
mod properties;

use blipkit_core::synth::{Editable, FmOperator, FmPatch, plot_fm_envelope};
use godot::prelude::*;

use super::{SoundResource, StandIn};
use crate::resource::argument::{self, BadArgument};
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, report};
pub use files::FM_PATCH_FORMAT;
use properties::Field;

#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct BlipKitFMPatch {
    /// The file of an imported bank, so that an export has its other patches too.
    #[var(get = _get_bank, set = _set_bank, usage_flags = [STORAGE, INTERNAL])]
    _bank: PhantomVar<PackedByteArray>,
    bank: Editable<Vec<u8>>,
    sound: Editable<FmPatch>,
    stand_in: StandIn<FmPatch>,
    damage: Damage,
    base: Base<Resource>,
}

pub fn register() {
    properties::register(BlipKitFMPatch::class_id());
}

impl Stored for BlipKitFMPatch {
    const ESSENTIAL: &[&str] = &[];

    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(impl IResource for BlipKitFMPatch {});

impl SoundResource for BlipKitFMPatch {
    type Sound = FmPatch;

    fn sound(&self) -> &Editable<FmPatch> {
        &self.sound
    }

    fn stand_in(&self) -> &StandIn<FmPatch> {
        &self.stand_in
    }

    fn silence() -> FmPatch {
        FmPatch {
            operators: [FmOperator::SILENT; 4],
            ..FmPatch::default()
        }
    }
}

#[godot_api]
impl BlipKitFMPatch {
    #[func]
    fn create_with_preset(preset: GString) -> Option<Gd<Self>> {
        let name = preset.to_string();
        let patch = FmPatch::preset(&name).ok_or_else(|| {
            let names = Vec::from_iter(FmPatch::preset_names()).join(", ");
            format!("there is no preset {name:?}; the presets are {names}")
        });
        let patch = patch.or_report("BlipKitFMPatch.create_with_preset")?;
        Some(Self::holding(patch, &name))
    }

    #[func]
    fn get_preset_names() -> PackedStringArray {
        FmPatch::preset_names().map(GString::from).collect()
    }

    #[func]
    fn load_from_file(path: GString, #[opt(default = 0)] index: i64) -> Option<Gd<Self>> {
        files::pick("BlipKitFMPatch.load_from_file", files::read(&path), index)
    }

    #[func]
    fn load_from_buffer(
        buffer: PackedByteArray,
        #[opt(default = 0)] index: i64,
    ) -> Option<Gd<Self>> {
        files::pick(
            "BlipKitFMPatch.load_from_buffer",
            files::parse(buffer.as_slice()),
            index,
        )
    }

    #[func]
    fn load_bank_from_file(path: GString) -> Array<Gd<Self>> {
        files::all("BlipKitFMPatch.load_bank_from_file", files::read(&path))
    }

    #[func]
    fn load_bank_from_buffer(buffer: PackedByteArray) -> Array<Gd<Self>> {
        files::all(
            "BlipKitFMPatch.load_bank_from_buffer",
            files::parse(buffer.as_slice()),
        )
    }

    #[func]
    fn is_carrier(&self, operator: i64) -> bool {
        let operator = operator_index(operator).or_report("BlipKitFMPatch.is_carrier");
        operator.is_some_and(|operator| self.sound.get().wiring().is_carrier(operator))
    }

    #[func]
    fn get_modulators(&self, operator: i64) -> PackedInt32Array {
        let target = operator_index(operator).or_report("BlipKitFMPatch.get_modulators");
        let wiring = self.sound.get().wiring();
        (0..4)
            .filter(|&source| target.is_some_and(|target| wiring.modulates(source, target)))
            .map(|source| source as i32 + 1)
            .collect()
    }

    /// For the inspector: an envelope's decibels at C4, for `seconds` held and half as long released.
    #[func]
    fn _plot_envelope(&self, operator: i64, seconds: f64) -> PackedFloat32Array {
        const HELD: usize = 160;
        let Some(operator) = operator_index(operator).or_report("BlipKitFMPatch") else {
            return PackedFloat32Array::new();
        };
        let operator = self.sound.get().operators[operator];
        let interval = if seconds > 0.0 {
            seconds.min(60.0)
        } else {
            1.0
        } / HELD as f64;
        plot_fm_envelope(operator, 48.0, interval, HELD)
            .take(HELD * 3 / 2 + 1)
            .collect()
    }

    #[func]
    fn _set_field(&self, index: i64, value: i64) {
        match Field::at(index) {
            Some(field) => self.set(field, value),
            None => report("BlipKitFMPatch", format_args!("there is no field {index}")),
        }
    }

    #[func]
    fn _get_field(&self, index: i64) -> i64 {
        Field::at(index).map_or(0, |field| field.get(&self.sound.get()).into())
    }

    #[func]
    fn _set_bank(&self, bytes: PackedByteArray) {
        self.bank.set(bytes.to_vec());
    }

    #[func]
    fn _get_bank(&self) -> PackedByteArray {
        self.bank.get().as_slice().into()
    }
}

impl BlipKitFMPatch {
    /// A new resource with that sound and that `resource_name`.
    pub fn holding(patch: FmPatch, name: &str) -> Gd<Self> {
        let mut resource = Self::new_gd();
        resource.bind().sound.set(patch);
        resource.upcast_mut::<Resource>().set_name(name);
        resource
    }

    fn set(&self, field: Field, value: i64) {
        match argument::within("the value", value, 0..=field.max().into()) {
            Ok(value) => {
                self.sound.edit(|patch| field.set(*patch, value as u8));
                self.announce_change();
            }
            Err(error) => report(&format!("BlipKitFMPatch.{}", field.name()), error),
        }
    }
}

/// Scripts count operators from 1, as the chips' manuals do.
fn operator_index(operator: i64) -> Result<usize, BadArgument> {
    argument::within("operator", operator, 1..=4).map(|operator| operator as usize - 1)
}
