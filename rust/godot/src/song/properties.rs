//! The song class and its properties, which gdext needs in one file.

use blipkit_core::bytecode::Machine;
use blipkit_core::live::{StreamHandle, TimbreKind};
use godot::prelude::*;
use parking_lot::Mutex;

use super::content::{Content, Part};
use super::editing::{BadEdit, contents, fill, stored_part};
use super::notation::Notation;
use super::text_tabs;
use crate::bytecode::BlipKitBytecode;
use crate::gdext::Held;
use crate::music::song_class;
use crate::resource::argument::{self, ArrayOf};
use crate::synth::{BlipKitFMPatch, BlipKitInstrument, BlipKitSample, BlipKitWaveform, Waveform};

// Godot stores and loads properties in this order. A text follows its sample files and notation, and byte
// code its parts and slots, so that loading builds a song once.
song_class!(
    pub struct AudioStreamBlipKitSong {
        #[var(get, set, usage_flags = [STORAGE])]
        sample_files: PhantomVar<VarDictionary>,
        #[export(enum = (Blip, MML, SiON, Mabinogi))]
        #[var(get, set)]
        notation: PhantomVar<i64>,
        #[export(multiline)]
        #[var(get, set)]
        source: PhantomVar<GString>,

        #[export_group(name = "Byte Code")]
        #[export(range = (60.0, 960.0, 1.0, suffix = "Hz"))]
        #[var(get, set)]
        clock_rate: PhantomVar<i64>,
        #[export(range = (1.0, 65535.0, 1.0, suffix = "ticks"))]
        #[var(get, set)]
        step_ticks: PhantomVar<i64>,
        #[export]
        #[var(get, set)]
        instruments: PhantomVar<ArrayOf<Option<Gd<BlipKitInstrument>>>>,
        #[export]
        #[var(get, set)]
        waveforms: PhantomVar<ArrayOf<Option<Gd<BlipKitWaveform>>>>,
        #[export]
        #[var(get, set)]
        samples: PhantomVar<ArrayOf<Option<Gd<BlipKitSample>>>>,
        #[export]
        #[var(get, set)]
        fm_patches: PhantomVar<ArrayOf<Option<Gd<BlipKitFMPatch>>>>,
        #[export]
        #[var(get, set)]
        parts: PhantomVar<ArrayOf<VarDictionary>>,
        #[export]
        #[var(get, set)]
        bytecode: PhantomVar<Option<Gd<BlipKitBytecode>>>,

        pub(super) content: Mutex<Content>,
    }

impl AudioStreamBlipKitSong {
    #[constant]
    const NOTATION_BLIP: i64 = Notation::Blip as i64;
    #[constant]
    const NOTATION_MML: i64 = Notation::Mml as i64;
    #[constant]
    const NOTATION_SION: i64 = Notation::Sion as i64;
    #[constant]
    const NOTATION_MABINOGI: i64 = Notation::Mabinogi as i64;

    #[func]
    fn load_from_mml(mml: GString) -> Option<Gd<AudioStreamBlipKitSong>> {
        let song = Self::new_gd();
        song.bind().content.lock().notation = Notation::Mml;
        song.bind().content.lock().source = mml.to_string();
        loading::from_content(song, "load_from_mml")
    }

    #[func]
    fn get_notation(&self) -> i64 {
        self.content.lock().notation as i64
    }

    #[func]
    fn set_notation(&self, notation: i64) {
        self.edit_text("notation", |content| {
            content.notation = Notation::ALL[argument::index("notation", notation, Notation::ALL.len())?];
            Ok(())
        });
    }

    #[func]
    fn get_source(&self) -> GString {
        GString::from(&self.content.lock().source)
    }

    #[func]
    pub fn set_source(&self, source: GString) {
        text_tabs::remember(&self.base());
        self.edit_text("source", |content| {
            content.source = source.to_string();
            Ok(())
        });
    }

    #[func]
    fn get_sample_files(&self) -> VarDictionary {
        let mut files = VarDictionary::new();
        for (path, bytes) in &self.content.lock().sample_files {
            files.set(path.as_str(), &PackedByteArray::from(&bytes[..]));
        }
        files
    }

    #[func]
    fn set_sample_files(&self, files: VarDictionary) {
        let file =
            |(path, bytes): (Variant, Variant)| match (argument::text(&path), bytes.get_type()) {
                // gdext makes a packed array of any value.
                (Some(path), VariantType::PACKED_BYTE_ARRAY) => {
                    Ok((path, bytes.to::<PackedByteArray>().to_vec()))
                }
                _ => Err(BadEdit::NoFile(path.to_string())),
            };
        self.edit_text("sample_files", |content| {
            content.sample_files = files.iter_shared().map(file).collect::<Result<_, _>>()?;
            Ok(())
        });
    }

    #[func]
    fn get_bytecode(&self) -> Option<Gd<BlipKitBytecode>> {
        self.content.lock().bytecode.as_deref().cloned()
    }

    #[func]
    fn set_bytecode(&self, bytecode: Option<Gd<BlipKitBytecode>>) {
        // The old one is freed after the lock is let go.
        let mut other = bytecode.map(Held::object);
        self.edit("bytecode", |content| {
            std::mem::swap(&mut content.bytecode, &mut other);
            Ok(())
        });
    }

    #[func]
    fn get_clock_rate(&self) -> i64 {
        self.content.lock().clock_rate.into()
    }

    #[func]
    fn set_clock_rate(&self, clock_rate: i64) {
        self.edit("clock_rate", |content| {
            content.clock_rate = StreamHandle::nearest_clock_rate(clock_rate);
            Ok(())
        });
    }

    #[func]
    fn get_step_ticks(&self) -> i64 {
        self.content.lock().step_ticks.into()
    }

    #[func]
    fn set_step_ticks(&self, step_ticks: i64) {
        self.edit("step_ticks", |content| {
            content.step_ticks = Machine::nearest_step_ticks(step_ticks);
            Ok(())
        });
    }

    #[func]
    fn get_parts(&self) -> ArrayOf<VarDictionary> {
        let stored = |part: &Part| {
            let waveform = Waveform::from(TimbreKind::Shape(part.shape));
            vdict! { "name" => part.name.as_str(), "label" => part.label.as_str(), "waveform" => waveform.0 }
        };
        self.content.lock().parts.iter().map(stored).collect()
    }

    #[func]
    fn set_parts(&self, parts: ArrayOf<VarDictionary>) {
        self.edit("parts", |content| {
            let mut checked = Vec::new();
            for stored in parts.elements("a Dictionary")? {
                checked.push(stored_part(&stored, &checked)?);
            }
            content.parts = checked;
            Ok(())
        });
    }

    #[func]
    fn get_instruments(&self) -> ArrayOf<Option<Gd<BlipKitInstrument>>> {
        let content = self.content.lock();
        contents(&content.slots.instruments, content.slot_counts.instruments)
    }

    #[func]
    fn set_instruments(&self, instruments: ArrayOf<Option<Gd<BlipKitInstrument>>>) {
        self.edit("instruments", |content| {
            fill(
                &content.slots.instruments,
                &mut content.slot_counts.instruments,
                &instruments,
            )
        });
    }

    #[func]
    fn get_waveforms(&self) -> ArrayOf<Option<Gd<BlipKitWaveform>>> {
        let content = self.content.lock();
        contents(&content.slots.waveforms, content.slot_counts.waveforms)
    }

    #[func]
    fn set_waveforms(&self, waveforms: ArrayOf<Option<Gd<BlipKitWaveform>>>) {
        self.edit("waveforms", |content| {
            fill(
                &content.slots.waveforms,
                &mut content.slot_counts.waveforms,
                &waveforms,
            )
        });
    }

    #[func]
    fn get_samples(&self) -> ArrayOf<Option<Gd<BlipKitSample>>> {
        let content = self.content.lock();
        contents(&content.slots.samples, content.slot_counts.samples)
    }

    #[func]
    fn set_samples(&self, samples: ArrayOf<Option<Gd<BlipKitSample>>>) {
        self.edit("samples", |content| {
            fill(
                &content.slots.samples,
                &mut content.slot_counts.samples,
                &samples,
            )
        });
    }

    #[func]
    fn get_fm_patches(&self) -> ArrayOf<Option<Gd<BlipKitFMPatch>>> {
        let content = self.content.lock();
        contents(&content.slots.fm_patches, content.slot_counts.fm_patches)
    }

    #[func]
    fn set_fm_patches(&self, fm_patches: ArrayOf<Option<Gd<BlipKitFMPatch>>>) {
        self.edit("fm_patches", |content| {
            fill(
                &content.slots.fm_patches,
                &mut content.slot_counts.fm_patches,
                &fm_patches,
            )
        });
    }
}
);
