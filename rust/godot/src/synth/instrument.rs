use blipkit_core::synth::{Editable, Envelope, EnvelopeError, EnvelopeKind, Instrument};
use godot::prelude::*;
use godot::register::info::{PropertyInfo, PropertyUsageFlags};

use super::{SoundResource, StandIn};
use crate::gdext::{named_enum, property};
use crate::resource::argument;
use crate::resource::damage::{Damage, Stored, watch_for_damage};
use crate::runtime::{OrReport, report};

named_enum!(pub EnvelopeType in BlipKitInstrument as "EnvelopeType" for EnvelopeKind {
    ENVELOPE_VOLUME = 0 => EnvelopeKind::Volume,
    ENVELOPE_PANNING = 1 => EnvelopeKind::Panning,
    ENVELOPE_PITCH = 2 => EnvelopeKind::Pitch,
    ENVELOPE_DUTY_CYCLE = 3 => EnvelopeKind::DutyCycle,
});

/// The stored properties, by kind. Each is empty, or `[steps, values, sustain offset, sustain length]`.
const STORED: [&str; 4] = [
    "envelope/volume",
    "envelope/panning",
    "envelope/pitch",
    "envelope/duty_cycle",
];

#[derive(GodotClass)]
#[class(init, tool, base = Resource)]
pub struct BlipKitInstrument {
    sound: Editable<Instrument>,
    stand_in: StandIn<Instrument>,
    damage: Damage,
    base: Base<Resource>,
}

impl Stored for BlipKitInstrument {
    const ESSENTIAL: &[&str] = &[];

    fn damage(&self) -> &Damage {
        &self.damage
    }
}

watch_for_damage!(impl IResource for BlipKitInstrument {});

impl SoundResource for BlipKitInstrument {
    type Sound = Instrument;

    fn sound(&self) -> &Editable<Instrument> {
        &self.sound
    }

    fn stand_in(&self) -> &StandIn<Instrument> {
        &self.stand_in
    }

    fn silence() -> Instrument {
        let nothing = Envelope::new(&[0.0], &[], 0, 1).expect("one value makes an envelope");
        Instrument::default().with(EnvelopeKind::Volume, nothing)
    }
}

pub fn register() {
    EnvelopeType::register();
    for (kind, name) in STORED.into_iter().enumerate() {
        let stored = PropertyInfo {
            usage: PropertyUsageFlags::STORAGE | PropertyUsageFlags::INTERNAL,
            ..PropertyInfo::new_var::<VarArray>(name)
        };
        let class = BlipKitInstrument::class_id();
        property::register(class, &stored, "_set_stored", "_get_stored", Some(kind));
    }
}

#[godot_api]
impl BlipKitInstrument {
    #[func]
    fn create_with_adsr(attack: i64, decay: i64, sustain: f64, release: i64) -> Gd<Self> {
        let instrument = Self::new_gd();
        instrument.bind().set_adsr(attack, decay, sustain, release);
        instrument
    }

    #[func]
    fn set_adsr(&self, attack: i64, decay: i64, sustain: f64, release: i64) {
        let [attack, decay, release] = [attack, decay, release].map(|ticks| ticks as f64 as i32);
        let envelope = Envelope::adsr(attack, decay, sustain as f32, release);
        self.replace("BlipKitInstrument.set_adsr", EnvelopeKind::Volume, envelope);
    }

    #[func]
    fn set_envelope(
        &self,
        kind: EnvelopeType,
        values: PackedFloat32Array,
        #[opt(default = &PackedInt32Array::new())] steps: PackedInt32Array,
        #[opt(default = -1)] sustain_offset: i64,
        #[opt(default = 0)] sustain_length: i64,
    ) {
        const PLACE: &str = "BlipKitInstrument.set_envelope";
        if let Some(kind) = kind.checked("kind").or_report(PLACE) {
            self.replace(
                PLACE,
                kind,
                Envelope::new(
                    values.as_slice(),
                    steps.as_slice(),
                    sustain_offset,
                    sustain_length,
                ),
            );
        }
    }

    #[func]
    fn clear_envelope(&self, kind: EnvelopeType) {
        const PLACE: &str = "BlipKitInstrument.clear_envelope";
        if let Some(kind) = kind.checked("kind").or_report(PLACE) {
            self.replace(PLACE, kind, Ok(Envelope::default()));
        }
    }

    #[func]
    fn has_envelope(&self, kind: EnvelopeType) -> bool {
        self.read("BlipKitInstrument.has_envelope", kind, |envelope| {
            !envelope.is_empty()
        })
    }

    #[func]
    fn get_envelope_values(&self, kind: EnvelopeType) -> PackedFloat32Array {
        self.read("BlipKitInstrument.get_envelope_values", kind, |envelope| {
            envelope.values().into()
        })
    }

    #[func]
    fn get_envelope_steps(&self, kind: EnvelopeType) -> PackedInt32Array {
        self.read("BlipKitInstrument.get_envelope_steps", kind, |envelope| {
            envelope.steps().into()
        })
    }

    #[func]
    fn get_envelope_sustain_offset(&self, kind: EnvelopeType) -> i64 {
        self.read(
            "BlipKitInstrument.get_envelope_sustain_offset",
            kind,
            |envelope| envelope.sustain().start as i64,
        )
    }

    #[func]
    fn get_envelope_sustain_length(&self, kind: EnvelopeType) -> i64 {
        self.read(
            "BlipKitInstrument.get_envelope_sustain_length",
            kind,
            |envelope| envelope.sustain().len() as i64,
        )
    }

    #[func]
    fn _get_stored(&self, kind: EnvelopeType) -> VarArray {
        self.read("BlipKitInstrument._get_stored", kind, |envelope| {
            if envelope.is_empty() {
                return VarArray::new();
            }
            VarArray::from(&[
                PackedInt32Array::from(envelope.steps()).to_variant(),
                PackedFloat32Array::from(envelope.values()).to_variant(),
                (envelope.sustain().start as i64).to_variant(),
                (envelope.sustain().len() as i64).to_variant(),
            ])
        })
    }

    #[func]
    fn _set_stored(&self, kind: EnvelopeType, value: Variant) {
        let Some(kind) = kind
            .checked("kind")
            .or_report("BlipKitInstrument._set_stored")
        else {
            return;
        };
        let place = format!("BlipKitInstrument.{}", STORED[kind as usize]);
        match stored_envelope(&value) {
            Some(envelope) => self.replace(&place, kind, envelope),
            None => report(
                &place,
                "the value must be [steps, values, sustain_offset, sustain_length], or []",
            ),
        }
    }

    fn read<T: Default>(
        &self,
        place: &str,
        kind: EnvelopeType,
        field: impl FnOnce(&Envelope) -> T,
    ) -> T {
        let kind = kind.checked("kind").or_report(place);
        kind.map(|kind| field(self.sound.get().envelope(kind)))
            .unwrap_or_default()
    }

    fn replace(&self, place: &str, kind: EnvelopeKind, envelope: Result<Envelope, EnvelopeError>) {
        if let Some(envelope) = envelope.or_report(place) {
            self.sound
                .edit(|instrument| instrument.clone().with(kind, envelope.clone()));
            self.announce_change();
        }
    }
}

/// `None` if the value does not have the stored form.
fn stored_envelope(value: &Variant) -> Option<Result<Envelope, EnvelopeError>> {
    let fields = Vec::from_iter(value.try_to::<AnyArray>().ok()?.iter_shared());
    let [steps, values, offset, length] = &fields[..] else {
        return fields.is_empty().then(|| Ok(Envelope::default()));
    };
    let whole = |number: f64| (!number.is_nan()).then_some(number as i32);
    let steps = argument::numbers(steps)?
        .into_iter()
        .map(whole)
        .collect::<Option<Vec<_>>>()?;
    let values = Vec::from_iter(
        argument::numbers(values)?
            .into_iter()
            .map(|value| value as f32),
    );
    let (offset, length) = (
        whole(argument::number(offset)?)?,
        whole(argument::number(length)?)?,
    );
    Some(Envelope::new(&values, &steps, offset.into(), length.into()))
}
