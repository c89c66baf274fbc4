//! What the text formats share: decoding a file, and saying where in it something is wrong.

mod amount;
mod encoding;
mod path;
mod problem;

pub(crate) use amount::Amount;
pub(crate) use encoding::check_size;
pub use encoding::{MAX_SIZE, TextError, decode, encode_like};
pub(crate) use path::{Load, confined};
pub(crate) use problem::{Finding, Parsed, Warnings};
pub use problem::{Problem, Quote};
