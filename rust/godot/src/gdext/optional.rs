use godot::meta::shape::GodotShape;
use godot::prelude::*;

/// A `Variant` argument that may be left out; gdext allows no default for `Variant` itself.
#[derive(Clone, Debug, Default)]
pub struct Optional(pub Variant);

impl GodotConvert for Optional {
    type Via = Variant;

    fn godot_shape() -> GodotShape {
        GodotShape::Variant
    }
}

impl ToGodot for Optional {
    type Pass = godot::meta::conv::ByValue;

    fn to_godot(&self) -> Variant {
        self.0.clone()
    }
}

impl FromGodot for Optional {
    fn try_from_godot(value: Variant) -> Result<Self, ConvertError> {
        Ok(Self(value))
    }
}

// SAFETY: the only default in use is null, which cannot be changed.
#[allow(unsafe_code)]
unsafe impl godot::meta::GodotImmutable for Optional {}
