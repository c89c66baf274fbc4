//! Whether the first value that a property was given came from a file.
//!
//! Loaders and scripts both call `Object.set`, and nothing says that a load is under way. But each
//! loader does something that scripts do not.

use godot::classes::FileAccess;
use godot::prelude::*;

/// A binary file ends each resource with this property, even if it is null.
pub const LAST_IN_BINARY: &str = "script";

/// The tags that end a resource's properties in a text file.
const TAGS: [&str; 3] = ["[sub_resource ", "[resource]", "[node "];

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Script,
    File,
    /// A file's, if the resource has a path by its first use: a file's main resource gets it last.
    FileIfGivenPath,
    /// A file's, if [`LAST_IN_BINARY`] is set next.
    FileIfBinary,
}

pub fn of_first_value(resource: &Gd<Resource>, property: &str) -> Origin {
    let path = resource.get_path().to_string();
    if path.is_empty() {
        return Origin::FileIfGivenPath;
    }
    let (file, tag_end) = match path.split_once("::") {
        Some((file, id)) => (file, format!(" id=\"{id}\"]")),
        None => (path.as_str(), "[resource]".into()),
    };
    // An export keeps the path of a text file that it has made binary.
    let extension = GString::from(file).get_extension().to_lower();
    if !(extension == "tres" || extension == "tscn") || !FileAccess::file_exists(file) {
        return Origin::FileIfBinary;
    }
    let bytes = FileAccess::get_file_as_bytes(file);
    if stores(
        &String::from_utf8_lossy(bytes.as_slice()),
        &tag_end,
        property,
    ) {
        Origin::File
    } else {
        Origin::Script
    }
}

/// Whether `text` has a line for `property` under the tag that ends in `tag_end`.
fn stores(text: &str, tag_end: &str, property: &str) -> bool {
    let is_tag = |line: &str| TAGS.iter().any(|tag| line.starts_with(tag));
    text.lines()
        .map(str::trim)
        .skip_while(|line| !(is_tag(line) && line.ends_with(tag_end)))
        .skip(1)
        .take_while(|line| !is_tag(line))
        .filter_map(|line| line.split_once('='))
        .any(|(key, _)| key.trim_end() == property)
}
