//! What the song editor's controls ask of a `.blip` text. It is no public API: only the editor's
//! own scripts get this object, from `AudioStreamBlipKitSong._get_text_tools()`.

mod description;
mod edits;

use blipkit_core::formats::blip::{
    self,
    document::{Document, NEW_SONG},
};
use blipkit_core::text;
use godot::obj::NewGd;
use godot::prelude::*;

use super::AudioStreamBlipKitSong;
use crate::music::BlipKitTimeline;
use crate::synth::{BlipKitFMPatch, BlipKitInstrument, BlipKitWaveform, SoundResource};

#[godot_api(secondary)]
impl AudioStreamBlipKitSong {
    #[func]
    fn _get_text_tools() -> Gd<RefCounted> {
        BlipKitSongTextTools::new_gd().upcast()
    }
}

#[derive(GodotClass)]
#[class(init, tool, internal, base = RefCounted)]
struct BlipKitSongTextTools;

#[godot_api]
impl BlipKitSongTextTools {
    #[func]
    fn get_new_song(&self) -> GString {
        NEW_SONG.into()
    }

    /// The text of a file, or null if it has none.
    #[func]
    fn decode(&self, bytes: PackedByteArray) -> Variant {
        text::decode(bytes.as_slice()).map_or(Variant::nil(), |text| text.to_variant())
    }

    /// `text` in the encoding of the file that had the bytes `before`.
    #[func]
    fn encode(&self, text: String, before: PackedByteArray) -> PackedByteArray {
        text::encode_like(&text, before.as_slice()).into()
    }

    /// Each command's name with all its usages and help.
    #[func]
    fn get_commands(&self) -> VarDictionary {
        let mut commands = VarDictionary::new();
        for command in blip::COMMANDS {
            let known = commands.get(command.name).map(|known| format!("{known}\n"));
            let help = format!(
                "{}{}   {}",
                known.unwrap_or_default(),
                command.usage,
                command.help
            );
            commands.set(command.name, help);
        }
        commands
    }

    /// The settings and the tracks of `text`. What that does not show comes from the timeline.
    #[func]
    fn describe(&self, text: String, timeline: Gd<BlipKitTimeline>) -> VarDictionary {
        description::describe(
            Document::parse(&text).ok().as_ref(),
            &timeline.bind().timeline(),
        )
    }

    /// Makes one of the edits that `edits.rs` lists. The result has `text` or `refusal`.
    #[func]
    fn edit(&self, text: String, edit: String, arguments: VarArray) -> VarDictionary {
        match Document::parse(&text).and_then(|song| edits::make(&song, &edit, &arguments)) {
            Ok(text) => vdict! { "text" => text },
            Err(refusal) => vdict! { "refusal" => refusal.to_string() },
        }
    }

    /// The text of a short song that plays one key or drum of a track, or none.
    #[func]
    fn get_preview(&self, text: String, track: u32, key: u8) -> String {
        Document::parse(&text)
            .and_then(|song| song.preview(track as usize, key))
            .unwrap_or_default()
    }

    /// The patterns of a track that are `length` long.
    #[func]
    fn get_patterns(&self, text: String, track: u32, length: u32) -> PackedStringArray {
        let song = Document::parse(&text);
        let track = song
            .as_ref()
            .ok()
            .and_then(|song| song.tracks().get(track as usize));
        track
            .into_iter()
            .flat_map(|track| track.patterns_of_length(length))
            .map(GString::from)
            .collect()
    }

    #[func]
    fn get_instrument(&self, text: String, name: String) -> Option<Gd<BlipKitInstrument>> {
        Document::parse(&text)
            .ok()?
            .instrument(&name)
            .map(resource_of)
    }

    #[func]
    fn get_patch(&self, text: String, name: String) -> Option<Gd<BlipKitFMPatch>> {
        Document::parse(&text).ok()?.patch(&name).map(resource_of)
    }

    #[func]
    fn get_wave(&self, text: String, name: String) -> Option<Gd<BlipKitWaveform>> {
        Document::parse(&text).ok()?.wave(&name).map(resource_of)
    }
}

fn resource_of<
    R: SoundResource + NewGd + godot::obj::Bounds<Declarer = godot::obj::bounds::DeclUser>,
>(
    sound: R::Sound,
) -> Gd<R> {
    let resource = R::new_gd();
    resource.bind().sound().set(sound);
    resource
}
