//! `AudioStreamBlipKitModule`: tracker modules in the formats MOD, S3M, XM and IT.

mod properties;
mod stream;

pub use properties::{AudioStreamBlipKitModule, Interpolation};

use crate::music::formats::Format;

pub const FORMAT: Format = Format::song::<AudioStreamBlipKitModule>(
    "blipkit.module",
    "BlipKit Module",
    &["mod", "s3m", "xm", "it"],
);
