//! MIDI files, on chip voices and on SoundFonts. Every file and font is built in code.

mod chip;
mod effects;
mod files;
mod font;
mod playing;
mod properties;
mod rig;
mod song;
mod soundfont;
mod timeline;

#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
