//! The library's functions. Only `engine` calls them.
//!
//! Those that take nothing but numbers are typed as safe. They are so once `sv_init` has succeeded,
//! on one thread at a time, and with numbers that a handle has checked.

#![allow(unsafe_code)]

use std::ffi::{CStr, CString, c_char, c_void};

use crate::error::{Error, Result};
use crate::event::Event;

type Text = *const c_char;
type Bytes = *const u8;

macro_rules! api {
    ($($name:ident: $signature:ty,)*) => {
        pub struct Api {
            $(pub $name: $signature,)*
        }

        impl Api {
            /// # Safety
            /// `library` is SunVox, and outlives the result.
            pub unsafe fn find(library: &libloading::Library) -> Result<Self> {
                Ok(Self {
                    // SAFETY: the signatures are those of SunVox 2.1.4.
                    $($name: *unsafe { library.get(concat!("sv_", stringify!($name), "\0").as_bytes()) }
                        .map_err(|_| lacking(stringify!($name)))?,)*
                })
            }
        }
    };
}

api! {
    init: unsafe extern "system" fn(Text, i32, i32, u32) -> i32,
    deinit: extern "system" fn() -> i32,
    get_sample_rate: extern "system" fn() -> i32,
    update_input: extern "system" fn() -> i32,
    audio_callback2: unsafe extern "system" fn(*mut c_void, i32, i32, u32, i32, i32, *const c_void) -> i32,
    get_ticks: extern "system" fn() -> u32,
    get_ticks_per_second: extern "system" fn() -> u32,
    get_log: extern "system" fn(i32) -> Text,

    open_slot: extern "system" fn(i32) -> i32,
    close_slot: extern "system" fn(i32) -> i32,
    lock_slot: extern "system" fn(i32) -> i32,
    unlock_slot: extern "system" fn(i32) -> i32,
    load_from_memory: unsafe extern "system" fn(i32, Bytes, u32) -> i32,
    save: unsafe extern "system" fn(i32, Text) -> i32,
    play: extern "system" fn(i32) -> i32,
    play_from_beginning: extern "system" fn(i32) -> i32,
    stop: extern "system" fn(i32) -> i32,
    pause: extern "system" fn(i32) -> i32,
    resume: extern "system" fn(i32) -> i32,
    sync_resume: extern "system" fn(i32) -> i32,
    set_autostop: extern "system" fn(i32, i32) -> i32,
    get_autostop: extern "system" fn(i32) -> i32,
    end_of_song: extern "system" fn(i32) -> i32,
    rewind: extern "system" fn(i32, i32) -> i32,
    volume: extern "system" fn(i32, i32) -> i32,
    set_event_t: extern "system" fn(i32, i32, u32) -> i32,
    send_event: extern "system" fn(i32, i32, i32, i32, i32, i32, i32) -> i32,
    get_current_line2: extern "system" fn(i32) -> i32,
    get_current_signal_level: extern "system" fn(i32, i32) -> i32,
    get_song_name: extern "system" fn(i32) -> Text,
    set_song_name: unsafe extern "system" fn(i32, Text) -> i32,
    get_song_bpm: extern "system" fn(i32) -> i32,
    get_song_tpl: extern "system" fn(i32) -> i32,
    get_song_length_frames: extern "system" fn(i32) -> u32,
    get_song_length_lines: extern "system" fn(i32) -> i32,
    get_time_map: unsafe extern "system" fn(i32, i32, i32, *mut u32, i32) -> i32,

    new_module: unsafe extern "system" fn(i32, Text, Text, i32, i32, i32) -> i32,
    remove_module: extern "system" fn(i32, i32) -> i32,
    connect_module: extern "system" fn(i32, i32, i32) -> i32,
    disconnect_module: extern "system" fn(i32, i32, i32) -> i32,
    load_module_from_memory: unsafe extern "system" fn(i32, Bytes, u32, i32, i32, i32) -> i32,
    sampler_load_from_memory: unsafe extern "system" fn(i32, i32, Bytes, u32, i32) -> i32,
    sampler_par: extern "system" fn(i32, i32, i32, i32, i32, i32) -> i32,
    metamodule_load_from_memory: unsafe extern "system" fn(i32, i32, Bytes, u32) -> i32,
    vplayer_load_from_memory: unsafe extern "system" fn(i32, i32, Bytes, u32) -> i32,
    get_number_of_modules: extern "system" fn(i32) -> i32,
    find_module: unsafe extern "system" fn(i32, Text) -> i32,
    get_module_flags: extern "system" fn(i32, i32) -> u32,
    get_module_inputs: extern "system" fn(i32, i32) -> *const i32,
    get_module_outputs: extern "system" fn(i32, i32) -> *const i32,
    get_module_type: extern "system" fn(i32, i32) -> Text,
    get_module_name: extern "system" fn(i32, i32) -> Text,
    set_module_name: unsafe extern "system" fn(i32, i32, Text) -> i32,
    get_module_xy: extern "system" fn(i32, i32) -> u32,
    set_module_xy: extern "system" fn(i32, i32, i32, i32) -> i32,
    get_module_color: extern "system" fn(i32, i32) -> i32,
    set_module_color: extern "system" fn(i32, i32, i32) -> i32,
    get_module_finetune: extern "system" fn(i32, i32) -> u32,
    set_module_finetune: extern "system" fn(i32, i32, i32) -> i32,
    set_module_relnote: extern "system" fn(i32, i32, i32) -> i32,
    get_module_scope2: unsafe extern "system" fn(i32, i32, i32, *mut i16, u32) -> u32,
    module_curve: unsafe extern "system" fn(i32, i32, i32, *mut f32, i32, i32) -> i32,

    get_number_of_module_ctls: extern "system" fn(i32, i32) -> i32,
    get_module_ctl_name: extern "system" fn(i32, i32, i32) -> Text,
    get_module_ctl_value: extern "system" fn(i32, i32, i32, i32) -> i32,
    get_module_ctl_min: extern "system" fn(i32, i32, i32, i32) -> i32,
    get_module_ctl_max: extern "system" fn(i32, i32, i32, i32) -> i32,
    get_module_ctl_offset: extern "system" fn(i32, i32, i32) -> i32,
    get_module_ctl_type: extern "system" fn(i32, i32, i32) -> i32,
    get_module_ctl_group: extern "system" fn(i32, i32, i32) -> i32,

    new_pattern: unsafe extern "system" fn(i32, i32, i32, i32, i32, i32, i32, Text) -> i32,
    remove_pattern: extern "system" fn(i32, i32) -> i32,
    get_number_of_patterns: extern "system" fn(i32) -> i32,
    find_pattern: unsafe extern "system" fn(i32, Text) -> i32,
    get_pattern_x: extern "system" fn(i32, i32) -> i32,
    get_pattern_y: extern "system" fn(i32, i32) -> i32,
    set_pattern_xy: extern "system" fn(i32, i32, i32, i32) -> i32,
    get_pattern_tracks: extern "system" fn(i32, i32) -> i32,
    get_pattern_lines: extern "system" fn(i32, i32) -> i32,
    set_pattern_size: extern "system" fn(i32, i32, i32, i32) -> i32,
    get_pattern_name: extern "system" fn(i32, i32) -> Text,
    set_pattern_name: unsafe extern "system" fn(i32, i32, Text) -> i32,
    get_pattern_data: extern "system" fn(i32, i32) -> *const Event,
    set_pattern_event: extern "system" fn(i32, i32, i32, i32, i32, i32, i32, i32, i32) -> i32,
    get_pattern_event: extern "system" fn(i32, i32, i32, i32, i32) -> i32,
    pattern_mute: extern "system" fn(i32, i32, i32) -> i32,
}

/// The type of sample, the channels and the samples of the sound for Input modules.
type RawInput = (i32, i32, *const c_void);

impl Api {
    /// Renders `frames` frames into `out`.
    ///
    /// # Safety
    /// `out` has room for so many frames of the engine's type, and the input, if any, holds as many.
    pub unsafe fn render(
        &self,
        out: *mut c_void,
        frames: usize,
        latency: i32,
        out_time: u32,
        input: Option<RawInput>,
    ) {
        // `sv_audio_callback` would read the input of an earlier call, which is freed by now.
        let (kind, channels, samples) = input.unwrap_or((0, 2, std::ptr::null()));
        let frames = frames as i32;
        // SAFETY: the caller's promise.
        in_float_mode(|| unsafe {
            (self.audio_callback2)(out, frames, latency, out_time, kind, channels, samples)
        });
    }
}

fn lacking(function: &str) -> Error {
    Error::Unloadable(format!("it has no sv_{function}; version 2.1.4 is needed"))
}

/// Text for the library.
pub fn to_c(name: &'static str, text: &str) -> Result<CString> {
    CString::new(text).map_err(|_| Error::unsuitable(name, format!("{text:?}"), "text without NUL"))
}

/// A copy of text that the library returned; empty for null.
///
/// # Safety
/// `text` is null or ends in a NUL.
pub unsafe fn from_c(text: Text) -> String {
    if text.is_null() {
        return String::new();
    }
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(text) }
        .to_string_lossy()
        .into_owned()
}

/// Runs `call` with denormal numbers flushed to zero, then restores the thread's own mode.
///
/// The library needs that mode to render echoes at full speed. It sets it in `sv_init` and clears
/// it in `sv_deinit`, for whichever thread calls them, which would change that thread's arithmetic.
pub fn in_float_mode<T>(call: impl FnOnce() -> T) -> T {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"))]
    // SAFETY: callers only make a foreign call in here; no Rust arithmetic sees the mode.
    return unsafe { no_denormals::no_denormals(call) };
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
    call()
}
