//! `AudioStreamPlayback` on top of a [`Deck`].

#![allow(unsafe_code)]

use blipkit_core::playback::{Deck, Frame, Pace};

use godot::classes::AudioServer;
use godot::classes::native::AudioFrame;
use godot::prelude::*;

use super::shutdown;

/// The pace of a player with the given pitch scale. Nothing announces a change of either setting.
pub fn pace(rate_scale: f32) -> Pace {
    let server = AudioServer::singleton();
    let speed = f64::from(rate_scale) * f64::from(server.get_playback_speed_scale());
    Pace::new(server.get_mix_rate().round() as u32, speed)
}

/// # Safety
/// `buffer` has room for `frames` frames, and nothing else uses it meanwhile.
pub unsafe fn mix(deck: &Deck, buffer: *mut AudioFrame, rate_scale: f32, frames: i32) -> i32 {
    const { assert!(size_of::<AudioFrame>() == size_of::<Frame>()) };
    if frames <= 0 || buffer.is_null() {
        return 0;
    }
    shutdown::note_mix();
    // SAFETY: an `AudioFrame` is two `f32`s, and the caller vouches for the rest.
    let out = unsafe { std::slice::from_raw_parts_mut(buffer.cast::<Frame>(), frames as usize) };
    deck.mix_for_engine(out, pace(rate_scale)) as i32
}

/// Implements `IAudioStreamPlayback` for a class with the fields `deck: Mounted<Deck>` and `base`.
/// Further virtual methods may follow the class's name in braces.
///
/// gdext declares these virtuals with `&mut self`, which would clash with calls from game threads.
/// `gd_self` avoids that, but takes a method out of the trait, so a required one is written twice.
macro_rules! impl_playback {
    ($class:ident $({ $($more:tt)* })?) => {
        #[allow(unsafe_code)]
        const _: () = {
            use blipkit_core::playback::Deck;
            use godot::classes::IAudioStreamPlayback;
            use godot::classes::native::AudioFrame;
            use godot::meta::conv::RawPtr;
            use $crate::bridge::Mounted;

            #[godot::register::godot_api]
            impl IAudioStreamPlayback for $class {
                #[func(gd_self)]
                fn start(this: Gd<Self>, from_pos: f64) {
                    Mounted::<Deck>::of(&this).inspect(|deck| deck.start(from_pos));
                }

                #[func(gd_self)]
                fn stop(this: Gd<Self>) {
                    Mounted::<Deck>::of(&this).inspect(|deck| deck.stop());
                }

                #[func(gd_self)]
                fn seek(this: Gd<Self>, position: f64) {
                    Mounted::<Deck>::of(&this).inspect(|deck| deck.seek(position));
                }

                fn is_playing(&self) -> bool {
                    self.deck.is_playing()
                }

                fn get_playback_position(&self) -> f64 {
                    self.deck.position()
                }

                fn get_loop_count(&self) -> i32 {
                    self.deck.loop_count().try_into().unwrap_or(i32::MAX)
                }

                #[func(gd_self)]
                unsafe fn mix_rawptr(this: Gd<Self>, buffer: RawPtr<*mut AudioFrame>, rate_scale: f32, frames: i32) -> i32 {
                    let Some(deck) = Mounted::<Deck>::of(&this) else { return 0 };
                    // SAFETY: Godot passes a buffer of `frames` frames for this call alone.
                    unsafe { $crate::bridge::playback::mix(&deck, buffer.ptr(), rate_scale, frames) }
                }

                unsafe fn mix_rawptr(&mut self, _: RawPtr<*mut AudioFrame>, _: f32, _: i32) -> i32 {
                    unreachable!("Godot calls the version above")
                }

                $($($more)*)?
            }
        };
    };
}

pub(crate) use impl_playback;
