//! The properties of `BlipKitFMPatch`: one for each number in the core's table.

use blipkit_core::synth::{FmField, FmOperatorField, FmPatch};
use godot::meta::ClassId;
use godot::register::info::PropertyHint;

use crate::gdext::property::{self, hinted};

#[derive(Clone, Copy)]
pub enum Field {
    Patch(FmField),
    /// Operators count from 0 here.
    Operator(usize, FmOperatorField),
}

impl Field {
    fn all() -> impl Iterator<Item = Self> {
        let of = |operator| FmOperatorField::ALL.map(|field| Self::Operator(operator, field));
        let shared = FmField::ALL.map(Self::Patch);
        shared.into_iter().chain((0..4).flat_map(of))
    }

    /// The field of the property with that index.
    pub fn at(index: i64) -> Option<Self> {
        Self::all().nth(index.try_into().ok()?)
    }

    pub fn name(self) -> String {
        match self {
            Self::Patch(field) => field.name().into(),
            Self::Operator(operator, field) => {
                format!("operator_{}_{}", operator + 1, field.name())
            }
        }
    }

    pub fn max(self) -> u8 {
        match self {
            Self::Patch(field) => field.max(),
            Self::Operator(_, field) => field.max(),
        }
    }

    pub fn get(self, patch: &FmPatch) -> u8 {
        match self {
            Self::Patch(field) => field.get(patch),
            Self::Operator(operator, field) => field.get(&patch.operators[operator]),
        }
    }

    pub fn set(self, mut patch: FmPatch, value: u8) -> FmPatch {
        match self {
            Self::Patch(field) => field.set(&mut patch, value),
            Self::Operator(operator, field) => field.set(&mut patch.operators[operator], value),
        }
        patch
    }

    /// The names of its values, if it is no amount.
    fn choices(self) -> Option<&'static str> {
        Some(match self {
            Self::Patch(FmField::LfoWaveform) => "Sawtooth,Square,Triangle,Noise",
            Self::Operator(_, FmOperatorField::Detune) => "-3:7,-2:6,-1:5,0:0,+1:1,+2:2,+3:3,-0:4",
            Self::Operator(_, FmOperatorField::CoarseDetune) => {
                "None,600 Cents,781 Cents,950 Cents"
            }
            Self::Operator(_, FmOperatorField::Tremolo) => "Off,On",
            Self::Operator(_, FmOperatorField::SsgEnvelope) => {
                "Off:0,Repeat Fall:8,Fall:9,Alternate:10,Fall and Hold:11,Repeat Rise:12,\
                 Rise and Hold:13,Alternate from Rise:14,Rise:15"
            }
            _ => return None,
        })
    }
}

pub fn register(class: ClassId) {
    for (index, field) in Field::all().enumerate() {
        let property = match field.choices() {
            Some(choices) => hinted::<i64>(&field.name(), PropertyHint::ENUM, choices),
            None => hinted::<i64>(
                &field.name(),
                PropertyHint::RANGE,
                &format!("0,{},1", field.max()),
            ),
        };
        match field {
            Field::Patch(FmField::LfoRate) => property::begin_group(class, "LFO", "lfo_"),
            Field::Operator(operator, FmOperatorField::AttackRate) => {
                let number = operator + 1;
                property::begin_group(
                    class,
                    &format!("Operator {number}"),
                    &format!("operator_{number}_"),
                );
            }
            _ => {}
        }
        property::register(class, &property, "_set_field", "_get_field", Some(index));
    }
}
