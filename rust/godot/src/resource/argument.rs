//! Checks of what scripts pass in. Each error names the value and what is allowed.

use std::fmt::Display;
use std::marker::PhantomData;
use std::ops::RangeInclusive;

use godot::meta::Element;
use godot::meta::shape::GodotShape;
use godot::prelude::*;
use godot::register::property::SimpleVar;

pub use crate::gdext::Optional;

#[derive(Debug, thiserror::Error)]
pub enum BadArgument {
    #[error("{name} is {value}; it must be a finite number")]
    NotFinite { name: &'static str, value: f64 },
    #[error("{name} is NaN; it must be a number")]
    NotANumber { name: &'static str },
    #[error("{name} is null; it must be an instance of {class}")]
    Null { name: &'static str, class: String },
    #[error("{name} is {value}; it must be from {least} to {most}")]
    OutOfRange {
        name: &'static str,
        value: String,
        least: String,
        most: String,
    },
    #[error("{name} is {value}, but there are none")]
    NoneToPick { name: &'static str, value: i64 },
    #[error("{name} is {value}; it must be one of {allowed}")]
    Unlisted {
        name: &'static str,
        value: i64,
        allowed: String,
    },
    #[error("{name} is of type {found}; it must be {allowed}")]
    WrongType {
        name: &'static str,
        found: GString,
        allowed: &'static str,
    },
}

pub fn finite(name: &'static str, value: f64) -> Result<f64, BadArgument> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(BadArgument::NotFinite { name, value })
    }
}

/// For a value that is clamped anyway, so that an infinity does no harm.
pub fn not_nan(name: &'static str, value: f64) -> Result<f64, BadArgument> {
    if value.is_nan() {
        Err(BadArgument::NotANumber { name })
    } else {
        Ok(value)
    }
}

pub fn present<T: GodotClass>(
    name: &'static str,
    object: Option<Gd<T>>,
) -> Result<Gd<T>, BadArgument> {
    object.ok_or_else(|| BadArgument::Null {
        name,
        class: T::class_id().to_string(),
    })
}

pub fn within<T: PartialOrd + Display>(
    name: &'static str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<T, BadArgument> {
    if range.contains(&value) {
        return Ok(value);
    }
    Err(BadArgument::OutOfRange {
        name,
        value: value.to_string(),
        least: range.start().to_string(),
        most: range.end().to_string(),
    })
}

/// An index into `count` things.
pub fn index(name: &'static str, value: i64, count: usize) -> Result<usize, BadArgument> {
    if count == 0 {
        return Err(BadArgument::NoneToPick { name, value });
    }
    within(name, value, 0..=count as i64 - 1).map(|index| index as usize)
}

/// The elements of a typed array. Its type proves nothing: `Object.set` makes one of a packed array
/// without a check, and gdext panics on reading an element that does not fit.
pub fn elements<T: Element>(
    array: &AnyArray,
    allowed: &'static str,
) -> Result<Vec<T>, BadArgument> {
    let checked = |item: Variant| {
        item.try_to()
            .map_err(|_| wrong_type("an element", &item, allowed))
    };
    array.iter_shared().map(checked).collect()
}

pub fn wrong_type(name: &'static str, value: &Variant, allowed: &'static str) -> BadArgument {
    let found = type_name(value);
    BadArgument::WrongType {
        name,
        found,
        allowed,
    }
}

pub fn type_name(value: &Variant) -> GString {
    godot::global::type_string(value.get_type().ord().into())
}

/// An int or a float.
pub fn number(value: &Variant) -> Option<f64> {
    match value.get_type() {
        VariantType::INT => Some(value.to::<i64>() as f64),
        VariantType::FLOAT => Some(value.to()),
        _ => None,
    }
}

/// A `String` or a `StringName`.
pub fn text(value: &Variant) -> Option<String> {
    matches!(
        value.get_type(),
        VariantType::STRING | VariantType::STRING_NAME
    )
    .then(|| value.to_string())
}

/// Any kind of array that holds only numbers.
pub fn numbers(value: &Variant) -> Option<Vec<f64>> {
    match value.get_type() {
        VariantType::ARRAY => value
            .to::<AnyArray>()
            .iter_shared()
            .map(|item| number(&item))
            .collect(),
        VariantType::PACKED_BYTE_ARRAY => Some(widened::<u8>(value, f64::from)),
        VariantType::PACKED_INT32_ARRAY => Some(widened::<i32>(value, f64::from)),
        VariantType::PACKED_INT64_ARRAY => Some(widened::<i64>(value, |item| item as f64)),
        VariantType::PACKED_FLOAT32_ARRAY => Some(widened::<f32>(value, f64::from)),
        VariantType::PACKED_FLOAT64_ARRAY => Some(widened::<f64>(value, f64::from)),
        _ => None,
    }
}

fn widened<T: godot::meta::PackedElement + Copy>(array: &Variant, widen: fn(T) -> f64) -> Vec<f64>
where
    PackedArray<T>: FromGodot,
{
    array
        .to::<PackedArray<T>>()
        .as_slice()
        .iter()
        .copied()
        .map(widen)
        .collect()
}

/// Is declared as `Array<T>`, but also takes an untyped array, which is what C# and `set()` pass.
#[derive(Debug)]
pub struct ArrayOf<T>(AnyArray, PhantomData<T>);

impl<T: Element> ArrayOf<T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The elements, or an error that says that each must be what is `allowed`.
    pub fn elements(&self, allowed: &'static str) -> Result<Vec<T>, BadArgument> {
        elements(&self.0, allowed)
    }
}

impl<T> Clone for ArrayOf<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T: Element> Default for ArrayOf<T> {
    fn default() -> Self {
        Array::new().into()
    }
}

impl<T: Element> From<Array<T>> for ArrayOf<T> {
    fn from(array: Array<T>) -> Self {
        Self(array.upcast_any_array(), PhantomData)
    }
}

impl<T: Element + ToGodot> FromIterator<T> for ArrayOf<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Array::from_iter(items).into()
    }
}

impl<T: Element> GodotConvert for ArrayOf<T> {
    type Via = AnyArray;

    fn godot_shape() -> GodotShape {
        Array::<T>::godot_shape()
    }
}

impl<T: Element> ToGodot for ArrayOf<T> {
    type Pass = godot::meta::conv::ByValue;

    fn to_godot(&self) -> AnyArray {
        self.0.clone()
    }
}

impl<T: Element> FromGodot for ArrayOf<T> {
    fn try_from_godot(array: AnyArray) -> Result<Self, ConvertError> {
        Ok(Self(array, PhantomData))
    }
}

impl<T: Element> SimpleVar for ArrayOf<T> {}
impl<T: Element> Export for ArrayOf<T> {}
