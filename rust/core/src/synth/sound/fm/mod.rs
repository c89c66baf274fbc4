//! Patches for four-operator FM, in the units of Yamaha's OPM and OPN chips.

mod fields;
mod patch;
mod presets;

pub use fields::{FmField, FmOperatorField};
pub use patch::{FmLfo, FmOperator, FmPatch, Wiring};
