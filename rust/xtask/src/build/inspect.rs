//! Reads what a built library asks of a player's system.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use object::read::macho::{FatArch, LoadCommandVariant, MachOFatFile32, MachOFile64};
use object::{Architecture, Endianness, Object, elf};

use crate::platform::{Platform, System};

/// A major and a minor version.
type Version = (u32, u32);

/// As `blipkit.gdextension` names it.
const ENTRY_SYMBOL: &str = "gdext_rust_init";
/// That of Godot's official builds.
pub const NEWEST_GLIBC: Version = (2, 28);
pub const INSTALL_NAME: &str = "@rpath/libblipkit.dylib";
/// How the names of the libraries begin that every Windows 10 has.
const WINDOWS_LIBRARIES: [&str; 9] = [
    "advapi32",
    "api-ms-win-",
    "bcrypt",
    "dbghelp",
    "kernel32",
    "ntdll",
    "user32",
    "userenv",
    "ws2_32",
];

/// The oldest macOS that a library must load on: the first for Apple silicon, and Godot 4.4's for Intel.
pub fn oldest_macos(is_arm: bool) -> Version {
    if is_arm { (11, 0) } else { (10, 13) }
}

/// Describes the library. It is an error if Godot could not load it on every system that Godot runs on.
pub fn check(library: &Path, platform: &Platform) -> Result<String> {
    let bytes = fs::read(library)?;
    let needs = match platform.system {
        System::Linux => check_linux(&bytes),
        System::Windows => check_windows(&bytes),
        System::MacOs => check_macos(&bytes),
        System::Android | System::Ios => parse(&bytes).map(|_| "has its entry point".into()),
        System::Web { .. } => check_web(&bytes),
    };
    let needs = needs.with_context(|| format!("{} is not fit to ship", library.display()))?;
    Ok(format!("{:.1} MB, {needs}", bytes.len() as f64 / 1e6))
}

/// Parses a library that has the entry point.
fn parse(bytes: &[u8]) -> Result<object::File<'_>> {
    let file = object::File::parse(bytes)?;
    // Mach-O puts an underscore before each name.
    let is_entry = |name: &[u8]| name.strip_prefix(b"_").unwrap_or(name) == ENTRY_SYMBOL.as_bytes();
    ensure!(
        file.exports()?.iter().any(|export| is_entry(export.name())),
        "it does not export {ENTRY_SYMBOL}"
    );
    Ok(file)
}

fn check_linux(bytes: &[u8]) -> Result<String> {
    parse(bytes)?;
    let (major, minor) = needed_glibc(bytes)?;
    ensure!(
        (major, minor) <= NEWEST_GLIBC,
        "it needs glibc {major}.{minor}, and Godot only {}.{}",
        NEWEST_GLIBC.0,
        NEWEST_GLIBC.1
    );
    Ok(format!("needs glibc {major}.{minor}"))
}

fn needed_glibc(bytes: &[u8]) -> Result<Version> {
    let file = object::read::elf::ElfFile::<elf::FileHeader64<Endianness>>::parse(bytes)?;
    let (endian, sections) = (file.endian(), file.elf_section_table());
    let (mut libraries, link) = sections
        .gnu_verneed(endian, bytes)?
        .context("it names no glibc")?;
    let strings = sections.strings(endian, bytes, link)?;
    let mut newest = (0, 0);
    while let Some((_, mut versions)) = libraries.next()? {
        while let Some(version) = versions.next()? {
            if let Some(number) =
                str::from_utf8(version.name(endian, strings)?)?.strip_prefix("GLIBC_")
            {
                let mut parts = number
                    .split('.')
                    .map(|part| part.parse().unwrap_or(u32::MAX));
                newest = newest.max((parts.next().unwrap_or(0), parts.next().unwrap_or(0)));
            }
        }
    }
    Ok(newest)
}

fn check_windows(bytes: &[u8]) -> Result<String> {
    let file = parse(bytes)?;
    for import in file.imports()? {
        let library = String::from_utf8_lossy(import.library()).to_lowercase();
        ensure!(
            WINDOWS_LIBRARIES
                .iter()
                .any(|start| library.starts_with(start)),
            "it needs {library}, which is not known to come with Windows"
        );
    }
    Ok(format!(
        "{:?}, needs only Windows' own libraries",
        file.architecture()
    ))
}

fn check_macos(bytes: &[u8]) -> Result<String> {
    let mut needs = Vec::new();
    for slice in MachOFatFile32::parse(bytes)
        .context("it is not universal")?
        .arches()
    {
        let bytes = slice.data(bytes)?;
        parse(bytes)?;
        let file = MachOFile64::<Endianness>::parse(bytes)?;
        let endian = file.endian();
        let (mut install_name, mut system, mut is_signed) = (Default::default(), 0, false);
        let mut commands = file.macho_load_commands()?;
        while let Some(command) = commands.next()? {
            is_signed |= command.cmd() == object::macho::LC_CODE_SIGNATURE;
            let name = |name| command.string(endian, name).map(String::from_utf8_lossy);
            match command.variant()? {
                LoadCommandVariant::IdDylib(own) => install_name = name(own.dylib.name)?,
                LoadCommandVariant::BuildVersion(version) => system = version.minos.get(endian),
                LoadCommandVariant::VersionMin(version) => system = version.version.get(endian),
                LoadCommandVariant::Dylib(needed) => {
                    let needed = name(needed.dylib.name)?;
                    ensure!(
                        needed.starts_with("/usr/lib/") || needed.starts_with("/System/"),
                        "it needs {needed}, which does not come with macOS"
                    );
                }
                _ => {}
            }
        }
        let is_arm = slice.architecture() == Architecture::Aarch64;
        let (major, minor) = (system >> 16, (system >> 8) & 0xff);
        let need = format!("needs macOS {major}.{minor} on {:?}", slice.architecture());
        ensure!(
            install_name == INSTALL_NAME,
            "its install name is {install_name}"
        );
        ensure!(
            major > 0 && (major, minor) <= oldest_macos(is_arm),
            "it {need}"
        );
        ensure!(
            is_signed || !is_arm,
            "Apple silicon loads no library without a signature"
        );
        needs.push(need);
    }
    Ok(needs.join(", "))
}

fn check_web(bytes: &[u8]) -> Result<String> {
    let has = |name: &str| {
        bytes
            .windows(name.len())
            .any(|part| part == name.as_bytes())
    };
    ensure!(has("dylink.0"), "it is no side module");
    ensure!(has(ENTRY_SYMBOL), "it does not export {ENTRY_SYMBOL}");
    Ok("a side module".into())
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_program_is_no_library_but_tells_its_glibc() -> Result<()> {
    let program = std::env::current_exe()?;
    let error = check(&program, Platform::host()?).unwrap_err();
    assert!(format!("{error:#}").ends_with("does not export gdext_rust_init"));
    assert!(((2, 17)..(3, 0)).contains(&needed_glibc(&fs::read(program)?)?));
    Ok(())
}
