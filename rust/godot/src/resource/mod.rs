//! What the resource classes share: arguments, damaged values and files.

pub mod argument;
pub mod damage;
pub mod files;
pub mod formats;
pub mod import_options;
