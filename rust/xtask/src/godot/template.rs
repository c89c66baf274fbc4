//! The export templates for the platform tests: official ones for an official Godot, and for
//! Debian's, small ones built from its source.

use std::path::PathBuf;
use std::{env, thread};

use anyhow::{Result, ensure};

use super::official::Release;
use super::{ARCHITECTURE, Godot, debian, source};
use crate::cache::Cache;
use crate::workspace::Workspace;
use crate::{files, process, tools};

/// An engine that runs GDScript and sound, draws nothing, and is quick to compile.
const TRIMMED: &str = "optimize=none debug_symbols=no lto=none scu_build=yes \
    modules_enabled_by_default=no module_gdscript_enabled=yes disable_3d=yes disable_advanced_gui=yes \
    disable_physics_2d=yes disable_physics_3d=yes disable_navigation_2d=yes disable_navigation_3d=yes \
    disable_xr=yes brotli=no builtin_certs=no vulkan=no opengl3=no sdl=no accesskit=no warnings=no";

#[derive(Clone, Copy)]
pub enum Template {
    Web { threads: bool },
    Windows,
    TrimmedLinux,
}

impl Template {
    /// Its name among the official templates.
    fn official(self) -> Option<&'static str> {
        match self {
            Self::Web { threads: true } => Some("web_dlink_release.zip"),
            Self::Web { threads: false } => Some("web_dlink_nothreads_release.zip"),
            Self::Windows => Some("windows_release_x86_64.exe"),
            Self::TrimmedLinux => None,
        }
    }

    /// The options that build it, and the file that they give.
    fn recipe(self) -> (&'static str, String) {
        let (options, platform, ending) = match self {
            Self::Web { threads: true } => {
                ("platform=web dlink_enabled=yes", "web", "wasm32.dlink.zip")
            }
            Self::Web { threads: false } => (
                "platform=web dlink_enabled=yes threads=no",
                "web",
                "wasm32.nothreads.dlink.zip",
            ),
            // This one also runs the headless tests, from the project's folder and with Godot's own streams.
            Self::Windows => (
                "platform=windows d3d12=no windows_subsystem=console disable_path_overrides=no \
                 module_interactive_music_enabled=yes module_mp3_enabled=yes module_ogg_enabled=yes \
                 module_vorbis_enabled=yes",
                "windows",
                "x86_64.exe",
            ),
            Self::TrimmedLinux => (
                "platform=linuxbsd x11=no wayland=no dbus=no fontconfig=no speechd=no udev=no",
                "linuxbsd",
                ARCHITECTURE,
            ),
        };
        (
            options,
            format!("godot.{platform}.{}.{ending}", self.target()),
        )
    }

    /// Debug templates report more errors. But the web's may abort as it quits: Godot makes
    /// its `OS_Web` with `new`, and a debug build's `memdelete` frees an address before it.
    fn target(self) -> &'static str {
        match self {
            Self::Web { .. } => "template_release",
            Self::Windows | Self::TrimmedLinux => "template_debug",
        }
    }

    fn build(self, workspace: &Workspace, cache: &Cache) -> Result<PathBuf> {
        let (options, file) = self.recipe();
        let entry = cache.entry(&file, |folder| {
            let source = source::get(cache)?;
            let mut scons = tools::scons()?;
            match self {
                Self::Web { .. } => tools::add_emscripten(&mut scons)?,
                Self::Windows => {
                    tools::install(
                        workspace,
                        "x86_64-w64-mingw32-g++",
                        &["g++-mingw-w64-x86-64-posix"],
                    )?;
                }
                Self::TrimmedLinux => {
                    tools::install(workspace, "g++", &["g++"])?;
                    tools::install(workspace, "pkg-config", &["pkg-config"])?;
                }
            }
            eprintln!("Building {file}, which takes about twenty minutes of one core");
            let cores = thread::available_parallelism()?.to_string();
            scons.args(["--jobs", &env::var("CARGO_BUILD_JOBS").unwrap_or(cores)]);
            scons
                .arg(format!("target={}", self.target()))
                .args(options.split_whitespace())
                .args(TRIMMED.split_whitespace());
            process::run(scons.current_dir(&source))?;
            files::install(&source.join("bin").join(&file), &folder.join(&file))
        })?;
        Ok(entry.join(file))
    }
}

impl Godot {
    /// Whether its templates are built from source, without 3D and with few modules.
    pub fn has_trimmed_templates(&self) -> bool {
        debian::Root::beside(&self.program).is_some()
    }

    /// Gets or builds a template of this Godot's version, and returns its file.
    pub fn template(&self, workspace: &Workspace, template: Template) -> Result<PathBuf> {
        let cache = Cache::of_user()?;
        if let (false, Some(name)) = (self.has_trimmed_templates(), template.official()) {
            return Release::new(self.version).template(&cache, name);
        }
        ensure!(
            self.has_trimmed_templates(),
            "a trimmed template is built from Debian's source, so run this on Debian with no other Godot"
        );
        template.build(workspace, &cache)
    }

    /// A Windows program that runs a project from its folder. The official templates refuse to.
    pub fn for_windows(&self, workspace: &Workspace) -> Result<PathBuf> {
        if self.has_trimmed_templates() {
            self.template(workspace, Template::Windows)
        } else {
            Release::new(self.version).windows_editor(&Cache::of_user()?)
        }
    }
}
