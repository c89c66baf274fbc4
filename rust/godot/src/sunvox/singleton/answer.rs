//! What a method returns to a script: a number is -1 after an error, and anything else is empty.

use blipkit_sunvox::Event;
use godot::prelude::*;

use crate::sunvox::Failure;

pub trait Answer {
    type Godot;

    fn into_godot(self) -> Result<Self::Godot, Failure>;

    fn failed() -> Self::Godot;
}

impl<A: Answer, E: Into<Failure>> Answer for Result<A, E> {
    type Godot = A::Godot;

    fn into_godot(self) -> Result<A::Godot, Failure> {
        self.map_err(Into::into)?.into_godot()
    }

    fn failed() -> A::Godot {
        A::failed()
    }
}

macro_rules! answers {
    ($($rust:ty => $godot:ty: $convert:expr, $failed:expr;)*) => {$(
        impl Answer for $rust {
            type Godot = $godot;

            fn into_godot(self) -> Result<$godot, Failure> {
                let convert: fn($rust) -> $godot = $convert;
                Ok(convert(self))
            }

            fn failed() -> $godot {
                $failed
            }
        }
    )*};
}

answers! {
    () => i64: |()| 0, -1;
    bool => i64: i64::from, -1;
    i32 => i64: i64::from, -1;
    u32 => i64: i64::from, -1;
    i64 => i64: |number| number, -1;
    f64 => f64: |number| number, -1.0;
    String => GString: |text| GString::from(&text), GString::new();
    Vec<u8> => PackedByteArray: PackedArray::from, PackedArray::new();
    Vec<i16> => PackedInt32Array: |list| list.into_iter().map(i32::from).collect(), PackedArray::new();
    Vec<i32> => PackedInt32Array: PackedArray::from, PackedArray::new();
    [i32; 2] => PackedInt32Array: PackedArray::from, PackedArray::new();
    Vec<u32> => PackedInt64Array: |list| list.into_iter().map(i64::from).collect(), PackedArray::new();
    Vec<f32> => PackedFloat32Array: PackedArray::from, PackedArray::new();
    Event => VarDictionary: dictionary, VarDictionary::new();
    Vec<Vec<Event>> => VarArray: |tracks| tracks.into_iter().map(track).collect(), VarArray::new();
}

fn dictionary(event: Event) -> VarDictionary {
    let mut dictionary = VarDictionary::new();
    for (name, value) in Event::FIELDS.into_iter().zip(event.fields()) {
        dictionary.set(name, value);
    }
    dictionary
}

fn track(events: Vec<Event>) -> Variant {
    VarArray::from_iter(
        events
            .into_iter()
            .map(|event| dictionary(event).to_variant()),
    )
    .to_variant()
}
