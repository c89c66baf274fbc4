//! Every use of the `godot` crate's hidden API, and of Godot's C interface behind it.
//!
//! The crate promises none of it, so its version is pinned. When that changes, check these:
//!
//! | File | Relies on | Shown by |
//! |---|---|---|
//! | `direct.rs` | `Signature`, `ClassMethodInfo` and `as_storage`; an instance pointer is the class's storage; a panic in a call becomes an error | The tests in `synth`, `test_promises.gd` |
//! | `playback.rs` | `ITraitImpl` and the table of virtual methods; a class gets its virtuals from one shard | Any test that mixes |
//! | `named_enum.rs`, `optional.rs` | `ExportConstant`, `GodotShape` and `GodotImmutable` | `test_promises.gd` |
//! | `property.rs` | `property_sys()`, whose pointers live as long as the `PropertyInfo` | `test_promises.gd` |
//! | `construction.rs`, `registry.rs` | `from_sys_init_opt` takes over a reference and adds none | `test_soak.gd` |
//! | `borrow.rs` | The instance binding is the class's storage, and freeing a borrowed object aborts | `test_lifetimes.gd` |
//! | `pace.rs`, `registry.rs` | The hashes of three of Godot's methods, which Godot keeps across versions | Any test that mixes |
//! | `help_page.rs` | The C function that takes a page of help | The editor's `test_help.gd` |
//! | `trimmed_engine.rs` | Method tables load through `classdb_get_method_bind`, level by level | `cargo xtask test-platform trimmed` |
//!
//! Also see whether the crate has gained a public way to do one of these, or has lost the locks
//! that `direct.rs` and `pace.rs` avoid.

mod borrow;
pub mod construction;
pub mod direct;
mod direct_state;
mod held;
mod help_page;
pub mod named_enum;
mod optional;
pub mod pace;
pub mod playback;
pub mod playback_state;
pub mod property;
mod registry;
pub mod trimmed_engine;

pub use borrow::is_borrowed;
pub(crate) use direct::direct_methods;
pub use direct_state::DirectState;
pub use held::{Held, held_objects};
pub use help_page::load_help_page;
pub(crate) use named_enum::named_enum;
pub use optional::Optional;
pub use playback::Playback;
pub(crate) use playback::register_playback;
pub use playback_state::PlaybackState;
