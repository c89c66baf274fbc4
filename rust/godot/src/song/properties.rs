//! The song class and its properties, which gdext needs in one file.

use blipkit_core::bytecode::Machine;
use blipkit_core::interactive::Tempo;
use blipkit_core::live::{Stream, TimbreKind};
use blipkit_core::realtime::{Shared, Swap};
use blipkit_core::sequencer::Overrides;
use godot::classes::AudioStream;
use godot::prelude::*;
use parking_lot::Mutex;

use super::content::{Built, Content, Part};
use super::editing::{contents, fill, stored_part};
use crate::bytecode::BlipKitBytecode;
use crate::gdext::Held;
use crate::resource::argument;
use crate::resource::damage::Damage;
use crate::runtime::{OrReport, main_thread};
use crate::synth::{BlipKitInstrument, BlipKitSample, BlipKitWaveform, Waveform};

// Godot stores and loads properties in this order. A text follows its sample files, and byte
// code its parts and slots, so that loading builds a song once.
#[derive(GodotClass)]
#[class(init, tool, base = AudioStream)]
pub struct AudioStreamBlipKitSong {
    #[var(get = bpm, set, hint = RANGE, hint_string = "0,400,0.01,or_greater", usage_flags = [EDITOR])]
    bpm: PhantomVar<f64>,
    #[var(get = beat_count, set, hint = RANGE, hint_string = "0,512,1,or_greater", usage_flags = [EDITOR])]
    beat_count: PhantomVar<i64>,
    #[var(get = bar_beats, set, hint = RANGE, hint_string = "0,32,1,or_greater", usage_flags = [EDITOR])]
    bar_beats: PhantomVar<i64>,
    #[var(rename = loop, get = loops, set = set_loop, usage_flags = [EDITOR])]
    looping: PhantomVar<bool>,
    /// Those of the four above that were set. The others must go on following the score.
    #[var(get = _get_overrides, set = _set_overrides, usage_flags = [STORAGE, INTERNAL])]
    _overrides: PhantomVar<VarDictionary>,

    #[var(get, set, usage_flags = [STORAGE])]
    sample_files: PhantomVar<VarDictionary>,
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
    instruments: PhantomVar<Array<Option<Gd<BlipKitInstrument>>>>,
    #[export]
    #[var(get, set)]
    waveforms: PhantomVar<Array<Option<Gd<BlipKitWaveform>>>>,
    #[export]
    #[var(get, set)]
    samples: PhantomVar<Array<Option<Gd<BlipKitSample>>>>,
    #[export]
    #[var(get, set)]
    parts: PhantomVar<Array<VarDictionary>>,
    #[export]
    #[var(get, set)]
    bytecode: PhantomVar<Option<Gd<BlipKitBytecode>>>,

    /// For game threads only. Containers ask for length and tempo while mixing, and get `built`.
    pub(super) content: Mutex<Content>,
    #[init(val = Swap::new(Some(Shared::new(Built::default()))))]
    pub(super) built: Swap<Built>,
    #[init(val = Shared::new(Swap::default()))]
    pub(super) overrides: Shared<Swap<Overrides>>,
    _collector: main_thread::CollectOnDrop,
    pub(super) damage: Damage,
    base: Base<AudioStream>,
}

#[godot_api]
impl AudioStreamBlipKitSong {
    #[func(rename = get_bpm)]
    pub(super) fn bpm(&self) -> f64 {
        self.measure(|meter| meter.bpm())
    }

    #[func]
    pub(super) fn set_bpm(&self, bpm: f64) {
        self.set_override("bpm", bpm, Tempo::MOST_BPM, |overrides, bpm| {
            overrides.bpm = bpm
        });
    }

    #[func(rename = get_beat_count)]
    pub(super) fn beat_count(&self) -> i64 {
        self.measure(|meter| meter.beat_count().into())
    }

    #[func]
    pub(super) fn set_beat_count(&self, count: i64) {
        let set = |overrides: &mut Overrides, count: Option<f64>| {
            overrides.beat_count = count.map(|count| count as u32)
        };
        self.set_override("beat_count", count as f64, Tempo::MOST_BEATS, set);
    }

    #[func(rename = get_bar_beats)]
    pub(super) fn bar_beats(&self) -> i64 {
        self.measure(|meter| meter.bar_beats().into())
    }

    #[func]
    pub(super) fn set_bar_beats(&self, count: i64) {
        let set = |overrides: &mut Overrides, count: Option<f64>| {
            overrides.bar_beats = count.map(|count| count as u32)
        };
        self.set_override("bar_beats", count as f64, Tempo::MOST_BEATS, set);
    }

    #[func(rename = has_loop)]
    pub(super) fn loops(&self) -> bool {
        self.measure(|meter| meter.loops())
    }

    #[func]
    pub(super) fn set_loop(&self, enable: bool) {
        self.edit_overrides(|overrides| overrides.loops = Some(enable));
    }

    #[func]
    pub(super) fn _get_overrides(&self) -> VarDictionary {
        let Overrides {
            bpm,
            beat_count,
            bar_beats,
            loops,
        } = self.current_overrides();
        let values = [
            ("bpm", bpm.map(Variant::from)),
            ("beat_count", beat_count.map(Variant::from)),
            ("bar_beats", bar_beats.map(Variant::from)),
            ("loop", loops.map(Variant::from)),
        ];
        let mut stored = VarDictionary::new();
        for (key, value) in values {
            value.inspect(|value| stored.set(key, value));
        }
        stored
    }

    #[func]
    pub(super) fn _set_overrides(&self, stored: VarDictionary) {
        const PLACE: &str = "AudioStreamBlipKitSong._overrides";
        let number = |key| {
            let value = stored.get(key)?;
            let number = argument::number(&value)
                .ok_or_else(|| argument::wrong_type(key, &value, "a number"));
            number.or_report(PLACE)
        };
        let loops = stored.get("loop").and_then(|value| {
            let loops = value
                .try_to()
                .map_err(|_| argument::wrong_type("loop", &value, "a bool"));
            loops.or_report(PLACE)
        });
        self.set_bpm(number("bpm").unwrap_or(0.0));
        self.set_beat_count(number("beat_count").unwrap_or(0.0) as i64);
        self.set_bar_beats(number("bar_beats").unwrap_or(0.0) as i64);
        self.edit_overrides(|overrides| overrides.loops = loops);
    }

    #[func]
    pub(super) fn get_source(&self) -> GString {
        GString::from(&self.content.lock().source)
    }

    #[func]
    pub fn set_source(&self, source: GString) {
        self.edit_text("source", |content| {
            content.source = source.to_string();
            Ok(())
        });
    }

    #[func]
    pub(super) fn get_sample_files(&self) -> VarDictionary {
        let mut files = VarDictionary::new();
        for (path, bytes) in &self.content.lock().sample_files {
            files.set(path.as_str(), &PackedByteArray::from(&bytes[..]));
        }
        files
    }

    #[func]
    pub(super) fn set_sample_files(&self, files: VarDictionary) {
        let file =
            |(path, bytes): (Variant, Variant)| match (argument::text(&path), bytes.get_type()) {
                // gdext makes a packed array of any value.
                (Some(path), VariantType::PACKED_BYTE_ARRAY) => {
                    Ok((path, bytes.to::<PackedByteArray>().to_vec()))
                }
                _ => Err(format!(
                    "the entry {path} is no file; each must be a path and a PackedByteArray"
                )),
            };
        self.edit_text("sample_files", |content| {
            content.sample_files = files.iter_shared().map(file).collect::<Result<_, _>>()?;
            Ok(())
        });
    }

    #[func]
    pub(super) fn get_bytecode(&self) -> Option<Gd<BlipKitBytecode>> {
        self.content.lock().bytecode.as_deref().cloned()
    }

    #[func]
    pub(super) fn set_bytecode(&self, bytecode: Option<Gd<BlipKitBytecode>>) {
        // The old one is freed after the lock is let go.
        let mut other = bytecode.map(Held::object);
        self.edit("bytecode", |content| {
            std::mem::swap(&mut content.bytecode, &mut other);
            Ok(())
        });
    }

    #[func]
    pub(super) fn get_clock_rate(&self) -> i64 {
        self.content.lock().clock_rate.into()
    }

    #[func]
    pub(super) fn set_clock_rate(&self, clock_rate: i64) {
        self.edit("clock_rate", |content| {
            content.clock_rate = Stream::nearest_clock_rate(clock_rate);
            Ok(())
        });
    }

    #[func]
    pub(super) fn get_step_ticks(&self) -> i64 {
        self.content.lock().step_ticks.into()
    }

    #[func]
    pub(super) fn set_step_ticks(&self, step_ticks: i64) {
        self.edit("step_ticks", |content| {
            content.step_ticks = Machine::nearest_step_ticks(step_ticks);
            Ok(())
        });
    }

    #[func]
    pub(super) fn get_parts(&self) -> Array<VarDictionary> {
        let stored = |part: &Part| {
            let waveform = Waveform::from(TimbreKind::Shape(part.shape));
            vdict! { "name" => part.name.as_str(), "label" => part.label.as_str(), "waveform" => waveform.0 }
        };
        self.content.lock().parts.iter().map(stored).collect()
    }

    #[func]
    pub(super) fn set_parts(&self, parts: Array<VarDictionary>) {
        self.edit("parts", |content| {
            let mut checked = Vec::new();
            for stored in
                argument::elements(&parts, "a Dictionary").map_err(|error| error.to_string())?
            {
                checked.push(stored_part(&stored, &checked)?);
            }
            content.parts = checked;
            Ok(())
        });
    }

    #[func]
    pub(super) fn get_instruments(&self) -> Array<Option<Gd<BlipKitInstrument>>> {
        let content = self.content.lock();
        contents(&content.slots.instruments, content.slot_counts.instruments)
    }

    #[func]
    pub(super) fn set_instruments(&self, instruments: Array<Option<Gd<BlipKitInstrument>>>) {
        self.edit("instruments", |content| {
            fill(
                &content.slots.instruments,
                &mut content.slot_counts.instruments,
                &instruments,
            )
        });
    }

    #[func]
    pub(super) fn get_waveforms(&self) -> Array<Option<Gd<BlipKitWaveform>>> {
        let content = self.content.lock();
        contents(&content.slots.waveforms, content.slot_counts.waveforms)
    }

    #[func]
    pub(super) fn set_waveforms(&self, waveforms: Array<Option<Gd<BlipKitWaveform>>>) {
        self.edit("waveforms", |content| {
            fill(
                &content.slots.waveforms,
                &mut content.slot_counts.waveforms,
                &waveforms,
            )
        });
    }

    #[func]
    pub(super) fn get_samples(&self) -> Array<Option<Gd<BlipKitSample>>> {
        let content = self.content.lock();
        contents(&content.slots.samples, content.slot_counts.samples)
    }

    #[func]
    pub(super) fn set_samples(&self, samples: Array<Option<Gd<BlipKitSample>>>) {
        self.edit("samples", |content| {
            fill(
                &content.slots.samples,
                &mut content.slot_counts.samples,
                &samples,
            )
        });
    }
}
