//! Asks the audio server how fast to play. gdext's calls into Godot take a lock, so these are bare.

#![allow(unsafe_code)]

use std::sync::LazyLock;

use blipkit_core::playback::Pace;
use godot::classes::AudioServer;
use godot::prelude::*;
use godot::sys;

static GETTERS: LazyLock<[Getter; 2]> =
    LazyLock::new(|| ["get_mix_rate", "get_playback_speed_scale"].map(Getter::named));

/// A method of the server that is `const`, takes nothing and returns a float.
struct Getter(sys::GDExtensionMethodBindPtr, sys::GDExtensionObjectPtr);

// SAFETY: any thread may call the server's getters.
unsafe impl Send for Getter {}
// SAFETY: as above.
unsafe impl Sync for Getter {}

impl Getter {
    /// Godot's hash of that signature.
    const HASH: i64 = 1_740_695_150;

    fn named(name: &str) -> Self {
        let (class, method) = (AudioServer::class_id(), StringName::from(name));
        // SAFETY: both names outlive the call.
        let bind = unsafe {
            sys::interface_fn!(classdb_get_method_bind)(
                class.string_sys(),
                method.string_sys(),
                Self::HASH,
            )
        };
        assert!(!bind.is_null(), "this Godot lacks AudioServer.{name}()");
        Self(bind, AudioServer::singleton().obj_sys())
    }

    fn get(&self) -> f64 {
        let mut value = 0.0;
        // SAFETY: the server outlives every mix, and the method writes one double.
        unsafe {
            sys::interface_fn!(object_method_bind_ptrcall)(
                self.0,
                self.1,
                std::ptr::null(),
                (&raw mut value).cast(),
            );
        }
        value
    }
}

/// Does the work of the first [`pace`] ahead of a mix. It needs the server's singleton, which comes
/// after the extension has started.
pub(super) fn prepare() {
    LazyLock::force(&GETTERS);
}

/// The server's `playback_speed_scale`.
pub fn server_speed() -> f64 {
    let [_, speed_scale] = &*GETTERS;
    speed_scale.get()
}

/// The pace of a player with the given pitch scale. Nothing announces a change of either setting.
pub fn pace(rate_scale: f32) -> Pace {
    let [mix_rate, speed_scale] = GETTERS.each_ref().map(Getter::get);
    Pace::new(mix_rate.round() as u32, f64::from(rate_scale) * speed_scale)
}
