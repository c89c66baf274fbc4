use std::sync::Arc;

use blipkit_core::formats::midi::{self, MidiData, PartSound, Sound, SoundFont};
use blipkit_core::music::MusicData;
use blipkit_core::synth::{Asset, Instrument, Timbre};
use godot::prelude::*;
use parking_lot::Mutex;

use super::parts::{self, Choice, Choices};
use super::soundfont::BlipKitSoundFont;
use crate::gdext::Held;
use crate::music::stream::SongClass;
use crate::music::{Build, Problem, song_class};
use crate::runtime::{OrReport, report};
use crate::synth::{BlipKitInstrument, SoundResource};

#[derive(Default)]
struct Content {
    bytes: Vec<u8>,
    /// What `bytes` were last read into.
    song: Option<Arc<MidiData>>,
    soundfont: Option<Asset<SoundFont>>,
    is_dry: bool,
    waveforms: Choices<Timbre>,
    instruments: Choices<Asset<Instrument>>,
}

impl Content {
    fn read(&mut self) -> Build {
        self.song = None;
        let song = match MidiData::read(&self.bytes) {
            Ok(song) => Arc::new(song),
            Err(error) => return Build::failed(Problem::error(error)),
        };
        let problems = song.warnings().iter().map(Problem::warning).collect();
        self.song = Some(song.clone());
        self.update_sound();
        Build {
            data: song,
            problems,
        }
    }

    fn update_sound(&self) {
        let Some(song) = &self.song else {
            return;
        };
        let part = |name: &String| PartSound {
            timbre: self.waveforms.get(name).cloned(),
            instrument: self.instruments.get(name).cloned(),
        };
        song.set_sound(Sound {
            soundfont: self.soundfont.clone(),
            effects_enabled: !self.is_dry,
            parts: song.timeline().part_names().iter().map(part).collect(),
            ..Sound::default()
        });
    }
}

impl crate::music::SongStream for AudioStreamBlipKitMidi {
    const STREAM_NAME: &str = "BlipKit MIDI";
    const MAX_FILE_SIZE: usize = midi::MAX_FILE_SIZE;

    fn build(&self) -> Build {
        let mut content = self.content.lock();
        if content.bytes.is_empty() {
            content.song = None;
            return Build::default();
        }
        content.read()
    }

    fn take_file(&self, bytes: &[u8], _path: Option<&GString>) {
        let mut content = self.content.lock();
        content.bytes = bytes.to_vec();
        let build = content.read();
        drop(content);
        self.state().replace(build);
    }

    fn import_options(_path: &GString) -> Vec<AnyDictionary> {
        super::import::options()
    }

    fn lack(&self) -> Option<Problem> {
        let font = self.content.lock().soundfont.as_ref()?.get();
        let is_empty = font.presets().next().is_none();
        is_empty.then(|| {
            Problem::error("its soundfont is empty or damaged; load one from an SF2 or SF3 file")
        })
    }
}

impl AudioStreamBlipKitMidi {
    /// Changes what the song is played with. Its playbacks follow.
    fn edit_sound(&self, edit: impl FnOnce(&mut Content)) {
        let mut content = self.content.lock();
        edit(&mut content);
        content.update_sound();
        drop(content);
        self.announce_change();
    }

    /// The name, if the song has such a part.
    fn part(&self, member: &str, name: &GString) -> Option<String> {
        let (timeline, name) = (self.built().song.timeline(), name.to_string());
        let names = timeline.part_names();
        if !names.contains(&name) {
            report(
                &Self::place(member),
                format_args!("there is no part {name:?}; the parts are {names:?}"),
            );
            return None;
        }
        Some(name)
    }

    fn choose<T: Choice>(
        &self,
        member: &str,
        part: &GString,
        value: &Variant,
        choices: fn(&mut Content) -> &mut Choices<T>,
    ) {
        let Some(part) = self.part(member, part) else {
            return;
        };
        match T::read_or_none(value).or_report(&Self::place(member)) {
            Some(Some(choice)) => {
                self.edit_sound(|content| _ = choices(content).insert(part, choice))
            }
            Some(None) => self.edit_sound(|content| _ = choices(content).remove(&part)),
            None => {}
        }
    }
}

song_class!(
    pub struct AudioStreamBlipKitMidi {
        #[var(get, set, usage_flags = [STORAGE])]
        data: PhantomVar<PackedByteArray>,
        #[export]
        #[var(get, set)]
        soundfont: PhantomVar<Option<Gd<BlipKitSoundFont>>>,
        #[export]
        #[var(get = are_effects_enabled, set)]
        effects_enabled: PhantomVar<bool>,
        #[export]
        #[var(get, set)]
        part_waveforms: PhantomVar<VarDictionary>,
        #[export]
        #[var(get, set)]
        part_instruments: PhantomVar<VarDictionary>,

        content: Mutex<Content>,
    }

    impl AudioStreamBlipKitMidi {
        #[func]
        fn get_data(&self) -> PackedByteArray {
            PackedByteArray::from(self.content.lock().bytes.as_slice())
        }

        #[func]
        fn set_data(&self, data: PackedByteArray) {
            self.content.lock().bytes = data.to_vec();
            self.rebuild("data");
        }

        #[func]
        fn get_soundfont(&self) -> Option<Gd<BlipKitSoundFont>> {
            let font = self.content.lock().soundfont.clone()?;
            Some(Gd::clone(font.owner::<Held<Gd<BlipKitSoundFont>>>()?))
        }

        #[func]
        fn set_soundfont(&self, soundfont: Option<Gd<BlipKitSoundFont>>) {
            let font = soundfont.as_ref().map(BlipKitSoundFont::asset);
            self.edit_sound(|content| content.soundfont = font);
        }

        #[func]
        fn are_effects_enabled(&self) -> bool {
            !self.content.lock().is_dry
        }

        #[func]
        fn set_effects_enabled(&self, enable: bool) {
            self.edit_sound(|content| content.is_dry = !enable);
        }

        #[func]
        fn get_part_waveforms(&self) -> VarDictionary {
            parts::to_dictionary(&self.content.lock().waveforms)
        }

        #[func]
        fn set_part_waveforms(&self, waveforms: VarDictionary) {
            let place = &Self::place("part_waveforms");
            if let Some(waveforms) = parts::from_dictionary(&waveforms).or_report(place) {
                self.edit_sound(|content| content.waveforms = waveforms);
            }
        }

        #[func]
        fn get_part_instruments(&self) -> VarDictionary {
            parts::to_dictionary(&self.content.lock().instruments)
        }

        #[func]
        fn set_part_instruments(&self, instruments: VarDictionary) {
            let place = &Self::place("part_instruments");
            if let Some(instruments) = parts::from_dictionary(&instruments).or_report(place) {
                self.edit_sound(|content| content.instruments = instruments);
            }
        }

        #[func]
        fn get_part_waveform(&self, part: GString) -> Variant {
            let part = self.part("get_part_waveform", &part);
            let waveform = part.and_then(|part| self.content.lock().waveforms.get(&part).cloned());
            waveform.as_ref().map_or_else(Variant::nil, Choice::to_variant)
        }

        #[func]
        fn set_part_waveform(&self, part: GString, waveform: Variant) {
            self.choose("set_part_waveform", &part, &waveform, |content| &mut content.waveforms);
        }

        #[func]
        fn get_part_instrument(&self, part: GString) -> Option<Gd<BlipKitInstrument>> {
            let part = self.part("get_part_instrument", &part)?;
            let instrument = self.content.lock().instruments.get(&part).cloned();
            BlipKitInstrument::behind(instrument)
        }

        #[func]
        fn set_part_instrument(&self, part: GString, instrument: Option<Gd<BlipKitInstrument>>) {
            let instrument = &instrument.to_variant();
            self.choose("set_part_instrument", &part, instrument, |content| &mut content.instruments);
        }
    }
);
