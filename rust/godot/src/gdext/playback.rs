//! `AudioStreamPlayback` on top of a transport.

#![allow(unsafe_code)]

use blipkit_core::playback::{Frame, Transport};
use godot::classes::native::AudioFrame;
use godot::meta::conv::RawPtr;
use godot::prelude::*;
use godot::private::virtuals::AudioStreamPlayback as virtuals;
use godot::private::{Storage, as_storage};
use godot::sys;

use super::direct::{self, Instance};
use super::pace::pace;
use super::playback_state::Activity;

/// A class that holds a [`PlaybackState`], and is named in [`register_playback`].
pub trait Playback: GodotClass {
    fn set_parameter(&self, _name: StringName, _value: Variant) {}

    fn get_parameter(&self, _name: StringName) -> Variant {
        Variant::nil()
    }
}

/// Gives a [`Playback`] its virtual methods, which are [`direct`], unlike `IAudioStreamPlayback`'s.
macro_rules! register_playback {
    ($class:ident) => {
        const _: () = {
            use godot::private::{ClassShard, ITraitImpl, ShardItem};

            impl godot::obj::cap::ImplementsGodotVirtual for $class {
                fn __virtual_call(
                    name: &str,
                    hash: u32,
                ) -> godot::sys::GDExtensionClassCallVirtual {
                    $crate::gdext::playback::virtual_method::<Self>(name, hash)
                }
            }

            godot::sys::shard_add!(godot::private::__GODOT_SHARD_REGISTRY;
                ClassShard::new::<$class>(ShardItem::ITraitImpl(ITraitImpl::new::<$class>()))
            );
        };
    };
}

pub(crate) use register_playback;

pub fn virtual_method<Class: Playback>(name: &str, hash: u32) -> sys::GDExtensionClassCallVirtual {
    macro_rules! methods {
        ($($method:ident as $signature:ident => $body:expr,)+) => {$(
            if (name, hash) == virtuals::$method {
                unsafe extern "C" fn entry<Class: Playback>(
                    instance: Instance,
                    arguments: *const sys::GDExtensionConstTypePtr,
                    result: sys::GDExtensionTypePtr,
                ) {
                    let name = ["AudioStreamPlayback", virtuals::$method.0];
                    let kind = sys::PtrcallType::Virtual;
                    // SAFETY: these are Godot's arguments for this method of a `Class`.
                    unsafe {
                        direct::by_pointers::<virtuals::$signature, _>(name, $body, instance, arguments, result, kind);
                    }
                }
                return Some(entry::<Class>);
            }
        )+};
    }
    macro_rules! activity {
        ($instance:ident) => {
            direct::state::<Class, Activity>($instance)
        };
    }
    methods! {
        start as Sig_start => |this, (position,)| activity!(this).start(position),
        stop as Sig_stop => |this, ()| activity!(this).transport.stop(),
        seek as Sig_seek => |this, (position,)| activity!(this).transport.seek(position),
        is_playing as Sig_is_playing => |this, ()| activity!(this).transport.reported(Transport::is_playing),
        get_playback_position as Sig_get_playback_position => |this, ()| activity!(this).transport.reported(Transport::position),
        get_loop_count as Sig_get_loop_count =>
            |this, ()| i32::try_from(activity!(this).transport.reported(Transport::loop_count)).unwrap_or(i32::MAX),
        mix_rawptr as Sig_mix_rawptr =>
            |this, (buffer, rate_scale, frames)| mix(&activity!(this), buffer, rate_scale, frames),
        set_parameter as Sig_set_parameter =>
            |this, (name, value)| as_storage::<Class>(this).get().set_parameter(name, value),
        get_parameter as Sig_get_parameter =>
            |this, (name,)| as_storage::<Class>(this).get().get_parameter(name),
    }
    None
}

/// # Safety
/// `buffer` has room for `frames` frames, and nothing else uses it meanwhile.
unsafe fn mix(
    activity: &Activity,
    buffer: RawPtr<*mut AudioFrame>,
    rate_scale: f32,
    frames: i32,
) -> i32 {
    const { assert!(size_of::<AudioFrame>() == size_of::<Frame>()) };
    let buffer = buffer.ptr().cast::<Frame>();
    if frames <= 0 || buffer.is_null() {
        return 0;
    }
    // SAFETY: an `AudioFrame` is two `f32`s, and the caller vouches for the rest.
    let out = unsafe { std::slice::from_raw_parts_mut(buffer, frames as usize) };
    activity.mix(out, pace(rate_scale)) as i32
}
