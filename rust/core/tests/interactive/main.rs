//! Interactive music, heard from outside. Every mix runs under an allocator that counts its uses.

mod data;
mod following;
mod properties;
mod recordings;
mod rig;
mod switches;

#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;
