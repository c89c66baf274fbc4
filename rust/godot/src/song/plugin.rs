//! What songs need in the editor, whether or not the add-on's own plugin is enabled.

use blipkit_core::text;
use godot::classes::{
    DirAccess, EditorFileSystem, EditorInterface, EditorPlugin, FileAccess, IEditorPlugin,
};
use godot::prelude::*;

use super::text_tabs::TextTabs;
use crate::resource::files::has_extension;

/// Set on the editor's file system by whoever imports songs, as `song_reloader.gd` does too. An
/// import runs frames even before it has announced itself.
const IMPORTING: &str = "_blipkit_importing";

/// Imports a song again when one of its samples has changed, since the import holds them, or when
/// the Script editor has saved it.
#[derive(GodotClass)]
#[class(init, tool, internal, base = EditorPlugin)]
struct BlipKitSongPlugin {
    stale_songs: PackedStringArray,
    text_tabs: TextTabs,
    has_new_tab: bool,
    is_importing: bool,
    have_files_changed: bool,
    base: Base<EditorPlugin>,
}

#[godot_api]
impl IEditorPlugin for BlipKitSongPlugin {
    fn enter_tree(&mut self) {
        if let Some(mut file_system) = file_system() {
            file_system.connect(
                "resources_reimported",
                &self.base().callable("note_reimported"),
            );
            file_system.connect(
                "filesystem_changed",
                &self.base().callable("note_files_changed"),
            );
            file_system.connect(
                "resources_reimporting",
                &self.base().callable("note_importing"),
            );
        }
        let callable = self.base().callable("note_node");
        self.base().get_tree().connect("node_added", &callable);
    }

    /// An import cannot begin inside another, nor inside a deferred call, so it waits for a frame.
    #[func(gd_self)]
    fn process(mut this: Gd<Self>, _delta: f64) {
        this.bind_mut().follow_text_tabs();
        let Some(mut file_system) = file_system().filter(|file_system| !file_system.is_scanning())
        else {
            return;
        };
        if this.bind().is_importing || file_system.has_meta(IMPORTING) {
            return;
        }
        let songs = std::mem::take(&mut this.bind_mut().stale_songs);
        if !songs.is_empty() {
            file_system.set_meta(IMPORTING, &true.to_variant());
            for song in songs.as_slice() {
                if file_system.get_file_type(song).is_empty() {
                    file_system.update_file(song);
                }
            }
            file_system.reimport_files(&songs);
            file_system.remove_meta(IMPORTING);
        }
    }
}

#[godot_api]
impl BlipKitSongPlugin {
    #[func]
    fn note_node(&mut self, node: Gd<Node>) {
        self.has_new_tab |= node.is_class("TextEditor");
    }

    /// Frames go on during an import, and no other may begin in them.
    #[func]
    fn note_importing(&mut self, _paths: PackedStringArray) {
        self.is_importing = true;
    }

    #[func]
    fn note_files_changed(&mut self) {
        self.have_files_changed = true;
    }

    fn follow_text_tabs(&mut self) {
        self.text_tabs.restore_songs();
        if std::mem::take(&mut self.has_new_tab) {
            self.text_tabs.search_disk(&"res://".into());
        } else if std::mem::take(&mut self.have_files_changed) {
            let root = file_system().and_then(|file_system| file_system.get_filesystem());
            root.iter()
                .for_each(|root| self.text_tabs.search_project(root));
        } else {
            return;
        }
        self.stale_songs.extend(self.text_tabs.take_saved());
    }

    #[func]
    fn note_reimported(&mut self, paths: PackedStringArray) {
        self.is_importing = false;
        let samples = paths
            .as_slice()
            .iter()
            .filter(|path| path.get_extension().to_lower() == "wav");
        for song in samples.flat_map(songs_that_name) {
            if !paths.contains(&song) && !self.stale_songs.contains(&song) {
                self.stale_songs.push(&song);
            }
        }
    }
}

fn file_system() -> Option<Gd<EditorFileSystem>> {
    EditorInterface::singleton().get_resource_filesystem()
}

/// The songs in the folders around `sample` whose text holds its name.
fn songs_that_name(sample: &GString) -> impl Iterator<Item = GString> {
    let name = sample.get_file().to_string().to_lowercase();
    let outward = |folder: &GString| Some(folder.get_base_dir()).filter(|outer| outer != folder);
    std::iter::successors(Some(sample.get_base_dir()), outward)
        .flat_map(|folder| {
            DirAccess::get_files_at(&folder)
                .to_vec()
                .into_iter()
                .map(move |file| folder.path_join(&file))
        })
        .filter(|file| has_extension(file, "blip"))
        .filter(move |song| {
            text::decode(FileAccess::get_file_as_bytes(song).as_slice())
                .is_ok_and(|text| text.to_lowercase().contains(&name))
        })
}
