//! The constants of the library's header, under the same names.

use blipkit_sunvox::{flags, notes};
use godot::prelude::*;

use super::SunvoxEngine;

#[godot_api(secondary)]
impl SunvoxEngine {
    #[constant]
    const SV_INIT_FLAG_NO_DEBUG_OUTPUT: u32 = flags::NO_DEBUG_OUTPUT;
    #[constant]
    const SV_INIT_FLAG_USER_AUDIO_CALLBACK: u32 = flags::OFFLINE;
    #[constant]
    const SV_INIT_FLAG_OFFLINE: u32 = flags::OFFLINE;
    #[constant]
    const SV_INIT_FLAG_AUDIO_INT16: u32 = flags::AUDIO_INT16;
    #[constant]
    const SV_INIT_FLAG_AUDIO_FLOAT32: u32 = flags::AUDIO_FLOAT32;
    #[constant]
    const SV_INIT_FLAG_ONE_THREAD: u32 = flags::ONE_THREAD;
    #[constant]
    const SV_MODULE_FLAG_EXISTS: u32 = 1;
    #[constant]
    const SV_MODULE_FLAG_GENERATOR: u32 = 2;
    #[constant]
    const SV_MODULE_FLAG_EFFECT: u32 = 4;
    #[constant]
    const SV_MODULE_FLAG_MUTE: u32 = 8;
    #[constant]
    const SV_MODULE_FLAG_SOLO: u32 = 16;
    #[constant]
    const SV_MODULE_FLAG_BYPASS: u32 = 32;
    #[constant]
    const SV_MODULE_INPUTS_OFF: u32 = 16;
    #[constant]
    const SV_MODULE_INPUTS_MASK: u32 = 0x00FF_0000;
    #[constant]
    const SV_MODULE_OUTPUTS_OFF: u32 = 24;
    #[constant]
    const SV_MODULE_OUTPUTS_MASK: u32 = 0xFF00_0000;
    #[constant]
    const SV_TIME_MAP_SPEED: u32 = 0;
    #[constant]
    const SV_TIME_MAP_FRAMECNT: u32 = 1;
    #[constant]
    const NOTECMD_NOTE_OFF: u8 = notes::NOTE_OFF;
    #[constant]
    const NOTECMD_ALL_NOTES_OFF: u8 = notes::ALL_NOTES_OFF;
    #[constant]
    const NOTECMD_CLEAN_SYNTHS: u8 = notes::CLEAN_SYNTHS;
    #[constant]
    const NOTECMD_STOP: u8 = notes::STOP;
    #[constant]
    const NOTECMD_PLAY: u8 = notes::PLAY;
    #[constant]
    const NOTECMD_SET_PITCH: u8 = notes::SET_PITCH;
    #[constant]
    const NOTECMD_CLEAN_MODULE: u8 = notes::CLEAN_MODULE;
}
