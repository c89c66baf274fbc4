//! Hands the pages in `help/` to the editor, for F1 and for tooltips.

use godot::classes::{DisplayServer, Engine};
use godot::prelude::*;

use crate::first_import::wait_for_help;
use crate::gdext;
use crate::synth::note;

const PAGES: &[&str] = include!(concat!(env!("OUT_DIR"), "/pages.rs"));
/// The Import dock takes its tooltips from the page of the importer's class.
const IMPORT_OPTIONS: &str = include_str!("../help/import/BlipKitImporter.xml");
/// Where a page wants a constant for each note.
const NOTES: &str = "<!-- generated notes -->";

/// Call this at the editor stage of initialisation.
pub fn load() {
    // A game that the editor starts passes that stage too.
    if !Engine::singleton().is_editor_hint() {
        return;
    }
    hand_over();
    // An editor that has no cache of its own help yet builds one, and leaves these pages out.
    let again = Callable::from_fn("BlipKit help", |_| {
        if DisplayServer::singleton().get_name() != "headless" {
            wait_for_help();
            hand_over();
        }
    });
    again.call_deferred(&[]);
}

fn hand_over() {
    let notes = String::from_iter(note::keys().map(|(name, note)| describe(&name, note)));
    for page in PAGES.iter().chain(&[IMPORT_OPTIONS]) {
        gdext::load_help_page(&page.replace(NOTES, &notes));
    }
}

fn describe(name: &str, note: i64) -> String {
    let hertz = 440.0 * ((note - 45) as f64 / 12.0).exp2();
    let midi = note + 24;
    format!(
        r#"<constant name="{name}" value="{note}" enum="Note">{hertz:.1} Hz, MIDI note {midi}.</constant>"#
    )
}
