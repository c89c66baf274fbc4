//! The platforms that the add-on has a library for. `blipkit.gdextension` names the same files.

use std::env::consts::{ARCH, OS};

use anyhow::{Context, Result};

/// One library of the add-on.
pub struct Platform {
    pub name: &'static str,
    pub system: System,
    /// Rust's targets. A library for several is a universal binary.
    pub targets: &'static [&'static str],
    /// The file, relative to the add-on.
    pub library: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
pub enum System {
    Linux,
    Windows,
    MacOs,
    Android,
    Ios,
    Web { threads: bool },
}

pub static ALL: [Platform; 11] = [
    Platform {
        name: "linux-x86_64",
        system: System::Linux,
        targets: &["x86_64-unknown-linux-gnu"],
        library: "bin/linux/libblipkit.x86_64.so",
    },
    Platform {
        name: "linux-arm64",
        system: System::Linux,
        targets: &["aarch64-unknown-linux-gnu"],
        library: "bin/linux/libblipkit.arm64.so",
    },
    Platform {
        name: "windows-x86_64",
        system: System::Windows,
        targets: &[WINDOWS[0]],
        library: "bin/windows/blipkit.x86_64.dll",
    },
    Platform {
        name: "windows-arm64",
        system: System::Windows,
        targets: &[WINDOWS[1]],
        library: "bin/windows/blipkit.arm64.dll",
    },
    Platform {
        name: "macos",
        system: System::MacOs,
        targets: &["aarch64-apple-darwin", "x86_64-apple-darwin"],
        library: "bin/macos/libblipkit.dylib",
    },
    Platform {
        name: "android-arm64",
        system: System::Android,
        targets: &["aarch64-linux-android"],
        library: "bin/android/libblipkit.arm64.so",
    },
    Platform {
        name: "android-arm32",
        system: System::Android,
        targets: &["armv7-linux-androideabi"],
        library: "bin/android/libblipkit.arm32.so",
    },
    Platform {
        name: "android-x86_64",
        system: System::Android,
        targets: &["x86_64-linux-android"],
        library: "bin/android/libblipkit.x86_64.so",
    },
    Platform {
        name: "ios",
        system: System::Ios,
        targets: &["aarch64-apple-ios"],
        library: "bin/ios/libblipkit.dylib",
    },
    Platform {
        name: "web",
        system: System::Web { threads: true },
        targets: &["wasm32-unknown-emscripten"],
        library: "bin/web/blipkit.wasm",
    },
    Platform {
        name: "web-nothreads",
        system: System::Web { threads: false },
        targets: &["wasm32-unknown-emscripten"],
        library: "bin/web/blipkit.nothreads.wasm",
    },
];

/// Microsoft's linker is on Windows only. Elsewhere Zig links.
const WINDOWS: [&str; 2] = if cfg!(windows) {
    ["x86_64-pc-windows-msvc", "aarch64-pc-windows-msvc"]
} else {
    ["x86_64-pc-windows-gnullvm", "aarch64-pc-windows-gnullvm"]
};

impl Platform {
    pub fn named(name: &str) -> Result<&'static Self> {
        ALL.iter()
            .find(|platform| platform.name == name)
            .with_context(|| {
                let names: Vec<_> = ALL.iter().map(|platform| platform.name).collect();
                format!(
                    "there is no platform {name}; there are {}",
                    names.join(", ")
                )
            })
    }

    /// This machine's.
    pub fn host() -> Result<&'static Self> {
        Self::named(OS)
            .or_else(|_| Self::named(&format!("{OS}-{}", ARCH.replace("aarch64", "arm64"))))
    }
}

#[test]
fn the_manifest_and_the_release_workflow_cover_the_platforms() -> Result<()> {
    let workspace = crate::workspace::Workspace::find()?;
    let manifest = std::fs::read_to_string(workspace.addon().join("blipkit.gdextension"))?;
    let section = manifest
        .split("\n[")
        .find(|section| section.starts_with("libraries]"))
        .context("no libraries")?;
    let named: Vec<_> = section
        .lines()
        .filter_map(|line| line.split('"').nth(1))
        .collect();
    let debug_and_release: Vec<_> = ALL
        .iter()
        .flat_map(|platform| [platform.library; 2])
        .collect();
    assert_eq!(named, debug_and_release);

    let workflow = std::fs::read_to_string(workspace.root.join(".github/workflows/release.yml"))?;
    for platform in &ALL {
        assert!(
            workflow.contains(&format!("platform: {},", platform.name)),
            "{}",
            platform.name
        );
    }
    Ok(())
}
