//! Lists the pages in `help/` for `src/help.rs`, so that a new page needs no registration.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=help");
    let mut pages = Vec::new();
    for entry in fs::read_dir("help")? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.ends_with(".xml") {
            pages.push(format!(
                r#"include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/help/{name}"))"#
            ));
        }
    }
    pages.sort();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(
        Path::new(&folder).join("pages.rs"),
        format!("&[{}]", pages.join(", ")),
    )
}
