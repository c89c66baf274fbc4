//! Resources that were loaded with a value that they refuse.
//!
//! A setter cannot make Godot's loader fail. So such a resource is marked, which keeps the value.
//! If it cannot play without that value, it stays silent until the value is set right.
//! `origin.rs` tells a file's value from a script's, which changes nothing.

mod marks;
mod origin;
mod watch;

use godot::obj::{Inherits, WithBaseField};
use godot::prelude::*;
use godot::register::info::PropertyInfo;

pub use marks::Damaged;
pub use watch::{Damage, on_set};

use crate::runtime::log_flaw;

/// A resource that files store. Its class's virtual methods go inside [`watch_for_damage!`].
pub trait Stored: WithBaseField + Inherits<Resource> {
    /// The properties without which it cannot play. Any other one falls back on its default.
    /// Unless a class names its own, they are those that hold a song.
    const ESSENTIAL: &[&str] = &[
        "data",
        "source",
        "notation",
        "sample_files",
        "bytecode",
        "parts",
    ];

    fn damage(&self) -> &Damage;

    /// Stands for `on_validate_property`.
    fn adjust(&self, _property: &mut PropertyInfo) {}

    /// Clears what a file only stores while it is set, before one is loaded into this resource.
    fn forget_unstored(&self) {}

    /// The damage that silences it. Asking also says that the resource is in use, and so no longer being loaded.
    fn damaged(&self) -> Option<Damaged> {
        let damaged = self.damage().assess(|| self.to_gd().upcast());
        damaged.and_then(essential::<Self>)
    }

    /// Whether it must be silent. If so, this logs why.
    fn is_silenced(&self) -> bool {
        let damaged = self.damaged();
        damaged
            .inspect(|damaged| log(&self.to_gd().upcast(), damaged))
            .is_some()
    }
}

fn essential<R: Stored>(damaged: Damaged) -> Option<Damaged> {
    damaged.only(R::ESSENTIAL)
}

fn log(resource: &Gd<Resource>, damaged: &Damaged) {
    let place = format!("{} {}", resource.get_class(), resource.get_path());
    log_flaw(place.trim_end(), damaged);
}

/// Adds what [`Stored`] needs to the virtual methods of a class, and stands for `#[godot_api]`.
macro_rules! watch_for_damage {
    (impl $interface:ident for $class:ident { $($methods:tt)* }) => {
        #[godot::register::godot_api]
        impl $interface for $class {
            #[func(gd_self)]
            fn on_set(this: Gd<Self>, property: StringName, value: Variant) -> bool {
                $crate::resource::damage::on_set(&this, &property, &value)
            }

            // Godot calls this before it loads a file into a resource that exists.
            #[func(gd_self)]
            fn reset_state(this: Gd<Self>) {
                this.bind().damage().reset(&mut this.clone().upcast());
                this.bind().forget_unstored();
            }

            // Saving and copying list the properties first, and must find the marks up to date.
            fn on_validate_property(&self, property: &mut godot::register::info::PropertyInfo) {
                self.damaged();
                self.adjust(property);
            }

            $($methods)*
        }
    };
}

pub(crate) use watch_for_damage;
