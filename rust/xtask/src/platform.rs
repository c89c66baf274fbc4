//! The platforms that the add-on has a library for. `blipkit.gdextension` names the same files.

use std::env::consts::{ARCH, OS};

use anyhow::{Context, Result};

/// One library of the add-on.
pub struct Platform {
    pub name: &'static str,
    /// Rust's targets. A library for several is a universal binary.
    pub targets: &'static [&'static str],
    /// The file, relative to the add-on.
    pub library: &'static str,
}

pub static ALL: [Platform; 8] = [
    Platform {
        name: "linux-x86_64",
        targets: &["x86_64-unknown-linux-gnu"],
        library: "bin/linux/libblipkit.x86_64.so",
    },
    Platform {
        name: "linux-arm64",
        targets: &["aarch64-unknown-linux-gnu"],
        library: "bin/linux/libblipkit.arm64.so",
    },
    Platform {
        name: "windows-x86_64",
        targets: &[WINDOWS],
        library: "bin/windows/blipkit.x86_64.dll",
    },
    Platform {
        name: "macos",
        targets: &["aarch64-apple-darwin", "x86_64-apple-darwin"],
        library: "bin/macos/libblipkit.dylib",
    },
    Platform {
        name: "android-arm64",
        targets: &["aarch64-linux-android"],
        library: "bin/android/libblipkit.arm64.so",
    },
    Platform {
        name: "android-x86_64",
        targets: &["x86_64-linux-android"],
        library: "bin/android/libblipkit.x86_64.so",
    },
    Platform {
        name: "ios",
        targets: &["aarch64-apple-ios"],
        library: "bin/ios/libblipkit.dylib",
    },
    Platform {
        name: "web",
        targets: &["wasm32-unknown-emscripten"],
        library: "bin/web/blipkit.wasm",
    },
];

/// Microsoft's linker is on Windows only. Elsewhere MinGW links.
const WINDOWS: &str = if cfg!(windows) {
    "x86_64-pc-windows-msvc"
} else {
    "x86_64-pc-windows-gnu"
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
