//! Godot's source, from Debian's package, made fit to build small export templates.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::apt::Apt;
use super::debian::SUITE;
use crate::cache::Cache;
use crate::{files, process};

/// The suite whose libraries have the versions that Godot expects.
const LIBRARY_SUITE: &str = "trixie";

/// Debian strips the libraries that Godot bundles. These come back: the package, a folder in its
/// source, and where that goes under `thirdparty`.
const LIBRARIES: [(&str, &str, &str); 8] = [
    ("zlib", "", "zlib"),
    ("libpng1.6", "", "libpng"),
    ("libzstd", "lib", "zstd"),
    ("mbedtls", "", "mbedtls"),
    ("libogg", "src", "libogg"),
    ("libogg", "include", "libogg"),
    ("libvorbis", "lib", "libvorbis"),
    ("libvorbis", "include", "libvorbis"),
];

/// The parts of Mbed TLS that Godot's core calls.
const MBEDTLS_PARTS: &str = "AES_C BASE64_C CIPHER_MODE_CBC CIPHER_MODE_CFB CTR_DRBG_C ENTROPY_C MD_C \
                             MD5_C SHA1_C SHA256_C NO_DEFAULT_ENTROPY_SOURCES";

/// Returns the source's folder. Builds go on in it, so an interrupted one resumes.
pub fn get(cache: &Cache) -> Result<PathBuf> {
    cache.entry("godot-source", |folder| {
        eprintln!("Getting Godot's source from Debian's packages");
        let apt = Apt::new("deb-src", &[SUITE, LIBRARY_SUITE])?;
        unpack(&apt.source("godot", SUITE)?, "", folder)?;
        let libraries = folder.join("thirdparty");
        for (package, part, name) in LIBRARIES {
            unpack(
                &apt.source(package, LIBRARY_SUITE)?,
                part,
                &libraries.join(name),
            )?;
        }
        configure(&libraries)
    })
}

/// Unpacks what is in the archive's top folder, or in its subfolder `part`.
fn unpack(archive: &Path, part: &str, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    let mut tar = Command::new("tar");
    tar.arg("--extract")
        .arg("--file")
        .arg(archive)
        .current_dir(folder);
    match part {
        "" => tar.arg("--strip-components=1"),
        _ => tar
            .args([
                "--strip-components=2",
                "--wildcards",
                "--no-wildcards-match-slash",
            ])
            .arg(format!("*/{part}")),
    };
    process::run(&mut tar)
}

/// Writes the files that were stripped together with the libraries.
fn configure(libraries: &Path) -> Result<()> {
    let write = |file: &str, text: &str| files::write(&libraries.join(file), text);
    let mbedtls: String = MBEDTLS_PARTS
        .split_whitespace()
        .map(|part| format!("#define MBEDTLS_{part}\n"))
        .collect();
    write(
        "mbedtls/include/godot_core_mbedtls_config.h",
        &(mbedtls + "#ifdef _WIN32\n#define MBEDTLS_PLATFORM_C\n#endif\n"),
    )?;
    write(
        "mbedtls/library/godot_core_mbedtls_platform.c",
        "#include \"platform_util.c\"\n#ifdef _WIN32\n#include \"platform.c\"\n#endif\n",
    )?;
    write(
        "libpng/pnglibconf.h",
        "#include \"scripts/pnglibconf.h.prebuilt\"\n",
    )?;
    write("certs/ca-bundle.crt", "")
}
