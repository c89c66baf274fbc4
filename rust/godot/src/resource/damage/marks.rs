//! The metadata that holds a resource's damaged values, by property.
//!
//! Godot saves, exports and copies metadata, so the damage follows the resource, and the inspector
//! shows it.

use godot::prelude::*;

const NAME: &str = "damaged_values";
pub const PROPERTY: &str = "metadata/damaged_values";

/// Deeper than any stored value.
const DEEPEST: usize = 4;

#[derive(Debug, thiserror::Error)]
#[error(
    "the resource was loaded with a damaged value for {}; it is silent until that is set, or the metadata {NAME} is removed",
    properties.join(" and ")
)]
pub struct Damaged {
    properties: Vec<String>,
}

impl Damaged {
    /// The damage to `wanted` properties, if there is any.
    pub(super) fn only(mut self, wanted: &[&str]) -> Option<Self> {
        self.properties
            .retain(|name| wanted.contains(&name.as_str()));
        Self::of(self.properties)
    }

    /// `None` if there are no `properties`.
    pub(super) fn of(properties: Vec<String>) -> Option<Self> {
        (!properties.is_empty()).then_some(Self { properties })
    }
}

/// A copy of the marks.
pub fn read(resource: &Gd<Resource>) -> VarDictionary {
    let stored = resource.has_meta(NAME).then(|| resource.get_meta(NAME));
    stored.as_ref().map(parse).unwrap_or_default()
}

pub fn parse(stored: &Variant) -> VarDictionary {
    let marks = stored.try_to::<VarDictionary>();
    marks
        .map(|marks| marks.duplicate_shallow())
        .unwrap_or_default()
}

pub fn write(resource: &mut Gd<Resource>, marks: &VarDictionary) {
    if marks.is_empty() {
        resource.remove_meta(NAME);
    } else {
        resource.set_meta(NAME, &marks.to_variant());
    }
}

/// The value, or its text if it holds an object, which might keep the resource alive for ever.
pub fn keepable(value: &Variant) -> Variant {
    if is_plain(value, DEEPEST) {
        value.clone()
    } else {
        value.stringify().to_variant()
    }
}

fn is_plain(value: &Variant, depth: usize) -> bool {
    let holds_plain = |item: Variant| depth > 0 && is_plain(&item, depth - 1);
    match value.get_type() {
        VariantType::OBJECT | VariantType::CALLABLE => false,
        VariantType::ARRAY => value.to::<AnyArray>().iter_shared().all(holds_plain),
        VariantType::DICTIONARY => {
            let entries = value.to::<AnyDictionary>();
            entries
                .iter_shared()
                .flat_map(<[Variant; 2]>::from)
                .all(holds_plain)
        }
        _ => true,
    }
}
