//! Enums that scripts see inside a class, as in `BlipKitTrack.Waveform`.

use std::marker::PhantomData;

use godot::meta::ClassId;
use godot::meta::shape::{EnumeratorShape, GodotShape};
use godot::prelude::*;
use godot::register::private::constant::{ConstantKind, ExportConstant, IntegerConstant};

use crate::resource::argument::BadArgument;

/// Declares the type that methods take and return for an enum, and its core counterpart.
///
/// ```ignore
/// named_enum!(pub RepeatMode in BlipKitSample as "RepeatMode" for synth::Repeat {
///     REPEAT_NONE = 0 => synth::Repeat::None,
///     REPEAT_FORWARD = 1 => synth::Repeat::Forward,
/// });
/// ```
///
/// The type wraps any integer, so that a wrong one reaches `checked` and gets a clear error.
/// `From` converts the other way. Call `register` when the extension starts.
macro_rules! named_enum {
    ($vis:vis $name:ident in $class:ident as $godot_name:literal for $core:ty {
        $($constant:ident = $value:literal => $meaning:expr),+ $(,)?
    }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis struct $name(pub i64);

        #[allow(dead_code, reason = "an enum that only goes one way uses half of this")]
        impl $name {
            const CONSTANTS: &[(&str, i64)] = &[$((stringify!($constant), $value)),+];

            pub fn register() {
                let class = <$class as godot::obj::GodotClass>::class_id();
                $crate::gdext::named_enum::register(class, $godot_name, Self::CONSTANTS.iter().copied());
            }

            /// What the number means. `argument` names it in the error.
            pub fn checked(self, argument: &'static str) -> Result<$core, $crate::resource::argument::BadArgument> {
                match self.0 {
                    $($value => Ok($meaning),)+
                    other => Err($crate::gdext::named_enum::unlisted(argument, other, Self::CONSTANTS)),
                }
            }
        }

        impl From<$core> for $name {
            fn from(meaning: $core) -> Self {
                let pairs = [$(($meaning, $value)),+];
                Self(pairs.into_iter().find(|pair| pair.0 == meaning).map_or(-1, |pair| pair.1))
            }
        }

        $crate::gdext::named_enum::as_godot_enum!($name, concat!(stringify!($class), ".", $godot_name), Self::CONSTANTS.iter().copied());
    };
}

/// Lets a newtype of `i64` pass as the enum of the given full name.
macro_rules! as_godot_enum {
    ($name:ident, $full_name:expr, $constants:expr) => {
        impl godot::meta::GodotConvert for $name {
            type Via = i64;

            fn godot_shape() -> godot::meta::shape::GodotShape {
                $crate::gdext::named_enum::shape($full_name, $constants)
            }
        }

        impl godot::meta::ToGodot for $name {
            type Pass = godot::meta::conv::ByValue;

            fn to_godot(&self) -> i64 {
                self.0
            }
        }

        impl godot::meta::FromGodot for $name {
            fn try_from_godot(value: i64) -> Result<Self, godot::meta::error::ConvertError> {
                Ok(Self(value))
            }
        }

        // SAFETY: it is an integer, so no caller can change a default that is shared.
        #[allow(unsafe_code)]
        unsafe impl godot::meta::GodotImmutable for $name {}

        impl godot::register::property::SimpleVar for $name {}
        impl godot::register::property::Export for $name {}
    };
}

pub(crate) use {as_godot_enum, named_enum};

pub fn register<Name: AsRef<str>>(
    class: ClassId,
    name: &str,
    constants: impl Iterator<Item = (Name, i64)>,
) {
    let enumerators = constants
        .map(|(name, value)| IntegerConstant::new(name.as_ref(), value))
        .collect();
    let name = name.into();
    ExportConstant::new(class, ConstantKind::Enum { name, enumerators }).register();
}

pub fn shape(
    full_name: &'static str,
    constants: impl Iterator<Item = (&'static str, i64)>,
) -> GodotShape {
    GodotShape::Enum {
        variant_type: VariantType::INT,
        enumerators: constants
            .map(|(name, value)| EnumeratorShape::new_int(name, value))
            .collect(),
        godot_name: Some(full_name.into()),
        is_bitfield: false,
    }
}

pub fn unlisted(name: &'static str, value: i64, constants: &[(&str, i64)]) -> BadArgument {
    let allowed = Vec::from_iter(
        constants
            .iter()
            .map(|(name, value)| format!("{name} ({value})")),
    )
    .join(", ");
    BadArgument::Unlisted {
        name,
        value,
        allowed,
    }
}

/// Like `PhantomVar<E>`, a property that is only its getter and setter. These speak of the enum,
/// but the property is declared a plain `int`, as godot-blipkit declares its own.
pub struct DeclaredInt<E>(PhantomData<E>);

impl<E> Default for DeclaredInt<E> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<E> GodotConvert for DeclaredInt<E> {
    type Via = i64;

    fn godot_shape() -> GodotShape {
        i64::godot_shape()
    }
}

// gdext only calls these for a property without a getter or a setter of its own.
impl<E> Var for DeclaredInt<E> {
    type PubType = E;

    fn var_get(_: &Self) -> i64 {
        unreachable!()
    }

    fn var_set(_: &mut Self, _: i64) {
        unreachable!()
    }

    fn var_pub_get(_: &Self) -> E {
        unreachable!()
    }

    fn var_pub_set(_: &mut Self, _: E) {
        unreachable!()
    }
}
