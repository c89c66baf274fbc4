//! Interactive music, heard from outside. Every mix runs under an allocator that counts its uses.

mod properties;
mod rig;
mod score;
mod switches;
mod tape;

#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
