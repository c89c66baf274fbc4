//! The edits of a document, by the names under which the editor's scripts ask for them.

use blipkit_core::formats::blip::document::{
    Document, Edited, Level, Note, Refusal, SongSetting, Sound, TrackKind,
};
use godot::prelude::*;

use crate::resource::argument;
use crate::synth::{BlipKitFMPatch, BlipKitInstrument, BlipKitWaveform, SoundResource};

const BAD_ARGUMENT: Refusal = Refusal::Missing("argument");

struct Arguments<'a>(&'a VarArray);

pub fn make(song: &Document, edit: &str, arguments: &VarArray) -> Edited {
    let given = Arguments(arguments);
    let (first, second) = (|| given.index(0), || given.index(1));
    match edit {
        "tempo" => song.set_setting(SongSetting::Tempo, given.number(0)?),
        "meter" => song.set_setting(SongSetting::Meter, given.number(0)?),
        "swing" => song.set_setting(SongSetting::Swing, given.number(0)?),

        "add_track" => song.add_track(TrackKind::Notes),
        "add_drums" => song.add_track(TrackKind::Drums),
        "remove_track" => song.remove_track(first()?),
        "name" => song.rename_track(first()?, &given.text(1)?),
        "waveform" => song.set_waveform(first()?, &given.text(1)?),
        "instrument" => song.set_instrument(first()?, given.text(1).ok().as_deref()),
        "volume" => song.set_level(first()?, Level::Volume, given.number(1)? as f32),
        "panning" => song.set_level(first()?, Level::Panning, given.number(1)? as f32),
        "notes" => song.edit_notes(first()?, &given.notes(1)?, &given.notes(2)?),

        "pattern" => song.set_pattern(first()?, second()?, given.text(2).ok().as_deref()),
        "new_pattern" => song.new_pattern(first()?, second()?, given.get(2)?),
        "add_column" => song.add_column(first()?, given.get(1)?),
        "remove_column" => song.remove_column(first()?),
        "loop" => song.set_loop(first().ok()),
        "marker" => song.set_marker(first()?, &given.text(1)?),

        "put_sound" => given.with_sound(1, |sound| song.put_sound(&given.text(0)?, &sound)),
        "assign_sound" => given.with_sound(1, |sound| {
            song.assign_sound(given.index(2)?, &given.text(0)?, &sound)
        }),
        _ => Err(Refusal::Missing("edit")),
    }
}

impl Arguments<'_> {
    fn get<T: FromGodot>(&self, place: usize) -> Result<T, Refusal> {
        self.0
            .get(place)
            .and_then(|value| value.try_to().ok())
            .ok_or(BAD_ARGUMENT)
    }

    fn index(&self, place: usize) -> Result<usize, Refusal> {
        usize::try_from(self.get::<i64>(place)?).map_err(|_| BAD_ARGUMENT)
    }

    fn number(&self, place: usize) -> Result<f64, Refusal> {
        argument::number(&self.get(place)?)
            .filter(|number| !number.is_nan())
            .ok_or(BAD_ARGUMENT)
    }

    fn text(&self, place: usize) -> Result<String, Refusal> {
        argument::text(&self.get(place)?).ok_or(BAD_ARGUMENT)
    }

    fn with_sound(&self, place: usize, edit: impl FnOnce(Sound) -> Edited) -> Edited {
        if let Ok(instrument) = self.get::<Gd<BlipKitInstrument>>(place) {
            edit(Sound::Instrument(&instrument.bind().sound().get()))
        } else if let Ok(wave) = self.get::<Gd<BlipKitWaveform>>(place) {
            edit(Sound::Wave(&wave.bind().sound().get()))
        } else {
            edit(Sound::Patch(
                &self.get::<Gd<BlipKitFMPatch>>(place)?.bind().sound().get(),
            ))
        }
    }

    /// Each as its start, its length and its key.
    fn notes(&self, place: usize) -> Result<Vec<Note>, Refusal> {
        let note = |value: Variant| {
            let note: Vector3i = value.try_to().map_err(|_| BAD_ARGUMENT)?;
            Ok(Note {
                start: note.x.try_into().map_err(|_| Refusal::NoSection)?,
                length: note.y.max(1) as u32,
                key: note.z.try_into().map_err(|_| Refusal::Missing("note"))?,
            })
        };
        self.get::<AnyArray>(place)?
            .iter_shared()
            .map(note)
            .collect()
    }
}
