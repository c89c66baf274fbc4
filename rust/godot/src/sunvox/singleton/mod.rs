//! The class of the singletons `Sunvox` and `SunvoxCallback`, whose methods are GodotSunvox's.
//!
//! This file starts and stops an engine and renders it. Its neighbours add the other methods.

mod answer;
mod constants;
mod controllers;
mod loading;
mod modules;
mod patterns;
mod song;

use blipkit_sunvox::{Engine, Input, Module, Pattern, Settings, Slot};
use godot::classes::{self, AudioServer};
use godot::prelude::*;
use parking_lot::Mutex;

use self::answer::Answer;
use super::{Failure, library};
use crate::runtime::OrReport;

const NAMES: [&str; 2] = ["Sunvox", "SunvoxCallback"];

/// Named after neither singleton: GDScript fails on a type that a singleton's name hides.
#[derive(GodotClass)]
#[class(no_init, tool, base = Object)]
struct SunvoxEngine {
    name: &'static str,
    engine: Mutex<Option<Engine>>,
}

pub fn register() {
    for name in NAMES {
        let singleton = Gd::from_object(SunvoxEngine {
            name,
            engine: Mutex::new(None),
        });
        classes::Engine::singleton().register_singleton(name, &singleton);
    }
}

pub fn unregister() {
    let mut godot = classes::Engine::singleton();
    for name in NAMES {
        if let Some(singleton) = godot.get_singleton(name) {
            godot.unregister_singleton(name);
            singleton.free();
        }
    }
}

#[godot_api]
impl SunvoxEngine {
    #[func(rename = init)]
    fn initialise(&self, config: GString, frequency: i64, channels: i64, flags: i64) -> bool {
        let restart = || -> Result<bool, Failure> {
            let settings = Settings::new(&config.to_string(), frequency, channels, flags)?;
            let library = library::get()?;
            let mut engine = self.engine.lock();
            // The old engine may hold the sound card.
            *engine = None;
            Ok(engine
                .insert(Engine::new(&library, &settings)?)
                .lacks_sound_card())
        };
        let lacks_sound_card = restart().or_report(&format!("{}.init", self.name));
        if lacks_sound_card == Some(true) && AudioServer::singleton().get_driver_name() != "Dummy" {
            godot_warn!(
                "{}.init: SunVox cannot open a sound card, so it plays in silence",
                self.name
            );
        }
        lacks_sound_card.is_some()
    }

    #[func]
    fn deinit(&self) -> i64 {
        let engine = self.engine.lock().take();
        self.answer("deinit", engine.map(drop).ok_or(Failure::NotInitialised))
    }

    #[func]
    fn get_sample_rate(&self) -> i64 {
        self.on_engine("get_sample_rate", |engine| engine.sample_rate())
    }

    #[func]
    fn update_input(&self) -> i64 {
        self.on_engine("update_input", Engine::update_input)
    }

    #[func]
    fn get_ticks(&self) -> i64 {
        self.on_engine("get_ticks", |engine| engine.ticks())
    }

    #[func]
    fn get_ticks_per_second(&self) -> i64 {
        self.on_engine("get_ticks_per_second", |engine| engine.ticks_per_second())
    }

    #[func]
    fn get_log(&self, size: i64) -> GString {
        self.on_engine("get_log", |engine| engine.log(size))
    }

    #[func]
    fn audio_callback(&self, frames: i64, latency: i64, out_time: i64) -> PackedByteArray {
        // The library's clock wraps, and so does a time that a script has added to.
        self.on_engine("audio_callback", |engine| {
            engine.render(frames, latency, out_time as u32, None)
        })
    }

    #[func]
    fn audio_callback2(
        &self,
        frames: i64,
        latency: i64,
        out_time: i64,
        in_type: i64,
        in_channels: i64,
        in_buf: PackedByteArray,
    ) -> PackedByteArray {
        let input = Input {
            sample_type: in_type,
            channels: in_channels,
            bytes: in_buf.as_slice(),
        };
        self.on_engine("audio_callback2", |engine| {
            engine.render(frames, latency, out_time as u32, Some(input))
        })
    }

    #[func]
    fn acquire_slot(&self) -> i64 {
        self.on_engine("acquire_slot", Engine::acquire_slot)
    }

    #[func]
    fn open_slot(&self, slot: i64) -> i64 {
        self.on_engine("open_slot", |engine| engine.open_slot(slot))
    }

    #[func]
    fn close_slot(&self, slot: i64) -> i64 {
        self.on_engine("close_slot", |engine| engine.close_slot(slot))
    }

    #[func]
    fn lock_slot(&self, slot: i64) -> i64 {
        self.on_slot("lock_slot", slot, |slot| slot.lock())
    }

    #[func]
    fn unlock_slot(&self, slot: i64) -> i64 {
        self.on_slot("unlock_slot", slot, |slot| slot.unlock())
    }
}

/// Each of these finds the thing that a method is about, calls `call`, and reports what fails.
impl SunvoxEngine {
    fn answer<A: Answer>(&self, method: &str, answer: A) -> A::Godot {
        answer.into_godot().unwrap_or_else(|failure| {
            crate::runtime::report(&format!("{}.{method}", self.name), failure);
            A::failed()
        })
    }

    fn on_engine<A: Answer>(&self, method: &str, call: impl FnOnce(&mut Engine) -> A) -> A::Godot {
        // The lock is gone before an error reaches the log, whose listeners may call back.
        let answer = self
            .engine
            .lock()
            .as_mut()
            .map(call)
            .ok_or(Failure::NotInitialised);
        self.answer(method, answer)
    }

    fn on_slot<A: Answer>(
        &self,
        method: &str,
        slot: i64,
        call: impl FnOnce(&Slot) -> A,
    ) -> A::Godot {
        self.on_engine(method, |engine| engine.slot(slot).map(|slot| call(&slot)))
    }

    fn on_module<A: Answer>(
        &self,
        method: &str,
        slot: i64,
        module: i64,
        call: impl FnOnce(Module) -> A,
    ) -> A::Godot {
        self.on_slot(method, slot, |slot| slot.module(module).map(call))
    }

    /// Scripts walk the whole table, so reading an empty entry gives a blank and is no error.
    fn read_module<A>(
        &self,
        method: &str,
        slot: i64,
        module: i64,
        read: impl FnOnce(Module) -> A,
    ) -> A::Godot
    where
        A: Answer + Default,
    {
        self.on_slot(method, slot, |slot| {
            slot.module_entry(module)
                .map(|entry| entry.map(read).unwrap_or_default())
        })
    }

    fn on_pattern<A: Answer>(
        &self,
        method: &str,
        slot: i64,
        pattern: i64,
        call: impl FnOnce(Pattern) -> A,
    ) -> A::Godot {
        self.on_slot(method, slot, |slot| slot.pattern(pattern).map(call))
    }

    /// As [`Self::read_module`].
    fn read_pattern<A>(
        &self,
        method: &str,
        slot: i64,
        pattern: i64,
        read: impl FnOnce(Pattern) -> A,
    ) -> A::Godot
    where
        A: Answer + Default,
    {
        self.on_slot(method, slot, |slot| {
            slot.pattern_entry(pattern)
                .map(|entry| entry.map(read).unwrap_or_default())
        })
    }
}
