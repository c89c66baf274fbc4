use godot::classes::{DirAccess, EditorExportPlugin, FileAccess, IEditorExportPlugin};
use godot::prelude::*;

use crate::sunvox::library::{BUILDS, Build, notices};

/// Files for `load_module` that are no resources, and which Godot would therefore leave out.
const INSTRUMENT_EXTENSIONS: [&str; 2] = ["sunsynth", "xi"];

#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorExportPlugin)]
pub struct SunVoxExportPlugin {
    /// Why songs will be silent, until the first one has been warned of.
    lack: Option<&'static str>,
    base: Base<EditorExportPlugin>,
}

#[godot_api]
impl IEditorExportPlugin for SunVoxExportPlugin {
    fn get_name(&self) -> GString {
        "BlipKit SunVox".into()
    }

    fn export_begin(
        &mut self,
        features: PackedStringArray,
        _is_debug: bool,
        _path: GString,
        _flags: u32,
    ) {
        let has = |feature: &str| features.contains(feature);
        let builds: Vec<&Build> = BUILDS
            .iter()
            .filter(|build| has(build.system) && (has(build.architecture) || has("universal")))
            .filter(|build| FileAccess::file_exists(&build.project_path()))
            .collect();
        let is_supported = BUILDS.iter().any(|build| has(build.system));
        self.lack = builds.is_empty().then_some(if is_supported {
            "the add-on's folder bin/sunvox has no library for this platform"
        } else {
            "SunVox is not available on the web, on Android or on iOS"
        });
        if self.lack.is_some() {
            return;
        }
        for build in builds {
            let tags = [GString::from(build.architecture)].into();
            self.base_mut()
                .add_shared_object(&build.project_path(), &tags, &build.export_folder());
        }
        self.add_notices(has("macos"));
        self.add_instruments(&"res://".into());
    }

    fn export_file(&mut self, path: GString, class: GString, _features: PackedStringArray) {
        if let Some(lack) = self.lack.take_if(|_| class == "AudioStreamSunVox") {
            godot_warn!("SunVox: {path} will be silent: {lack}");
        }
    }

    // Godot requires these three, and calls them only for a plugin that asks to customise.
    fn customize_resource(
        &mut self,
        _resource: Gd<Resource>,
        _path: GString,
    ) -> Option<Gd<Resource>> {
        None
    }

    fn customize_scene(&mut self, _scene: Gd<Node>, _path: GString) -> Option<Gd<Node>> {
        None
    }

    fn get_customization_configuration_hash(&self) -> u64 {
        0
    }
}

impl SunVoxExportPlugin {
    /// They go into the pack, for a credits screen, and beside the program.
    fn add_notices(&mut self, is_bundle: bool) {
        let notices = &notices();
        if !FileAccess::file_exists(notices) {
            return godot_warn!(
                "SunVox: {notices} is missing, and the game must carry the library's licences"
            );
        }
        let folder = if is_bundle { "Contents/Resources" } else { "" };
        self.base_mut()
            .add_shared_object(notices, &PackedStringArray::new(), folder);
        self.add_to_pack(&notices.into());
    }

    fn add_instruments(&mut self, folder: &GString) {
        if FileAccess::file_exists(&folder.path_join(".gdignore")) {
            return;
        }
        for name in DirAccess::get_files_at(folder).as_slice() {
            let extension = name.get_extension().to_lower().to_string();
            let path = folder.path_join(name);
            if INSTRUMENT_EXTENSIONS.contains(&extension.as_str()) && !self.is_excluded(&path) {
                self.add_to_pack(&path);
            }
        }
        for name in DirAccess::get_directories_at(folder).as_slice() {
            if !name.begins_with(".") {
                self.add_instruments(&folder.path_join(name));
            }
        }
    }

    fn is_excluded(&self, path: &GString) -> bool {
        let filters = self
            .base()
            .get_export_preset()
            .map(|preset| preset.get_exclude_filter().to_string());
        let spellings = [path.clone(), path.trim_prefix("res://")];
        let matches = |filter: &str| spellings.iter().any(|path| path.matchn_glob(filter.trim()));
        filters.unwrap_or_default().split(',').any(matches)
    }

    fn add_to_pack(&mut self, path: &GString) {
        self.base_mut()
            .add_file(path, &FileAccess::get_file_as_bytes(path), false);
    }
}
