//! Loading and saving. Each kind of file comes from a path or from memory.

use blipkit_sunvox::Position;
use blipkit_sunvox::file::{ModuleFile, SampleFile, SongFile};
use godot::prelude::*;

use super::SunvoxEngine;
use crate::sunvox::Failure;
use crate::sunvox::files::{self, Data};

type Fetched = Result<Data, Failure>;

#[godot_api(secondary)]
impl SunvoxEngine {
    #[func]
    fn load(&self, slot: i64, file_name: GString) -> i64 {
        self.put_song("load", slot, Data::read(&file_name))
    }

    #[func]
    fn load_from_memory(&self, slot: i64, data: PackedByteArray) -> i64 {
        self.put_song("load_from_memory", slot, Ok(data.into()))
    }

    #[func]
    fn save(&self, slot: i64, file_name: GString) -> i64 {
        let song = self.on_slot("save", slot, |slot| slot.save());
        if song.is_empty() {
            return -1;
        }
        self.answer("save", files::write(&file_name, song.as_slice()))
    }

    #[func]
    fn save_to_memory(&self, slot: i64) -> PackedByteArray {
        self.on_slot("save_to_memory", slot, |slot| slot.save())
    }

    #[func]
    fn load_module(&self, slot: i64, file_name: GString, x: i64, y: i64, z: i64) -> i64 {
        self.put_module("load_module", slot, Data::read(&file_name), [x, y, z])
    }

    #[func]
    fn load_module_from_memory(
        &self,
        slot: i64,
        data: PackedByteArray,
        x: i64,
        y: i64,
        z: i64,
    ) -> i64 {
        self.put_module("load_module_from_memory", slot, Ok(data.into()), [x, y, z])
    }

    #[func]
    fn sampler_load(
        &self,
        slot: i64,
        sampler_module: i64,
        file_name: GString,
        sample_slot: i64,
    ) -> i64 {
        self.put_sample(
            "sampler_load",
            slot,
            sampler_module,
            Data::read(&file_name),
            sample_slot,
        )
    }

    #[func]
    fn sampler_load_from_memory(
        &self,
        slot: i64,
        sampler_module: i64,
        data: PackedByteArray,
        sample_slot: i64,
    ) -> i64 {
        self.put_sample(
            "sampler_load_from_memory",
            slot,
            sampler_module,
            Ok(data.into()),
            sample_slot,
        )
    }

    #[func]
    fn sampler_par(
        &self,
        slot: i64,
        mod_num: i64,
        sample_slot: i64,
        par: i64,
        par_val: i64,
        set: i64,
    ) -> i64 {
        let value = (set != 0).then_some(par_val);
        self.on_module("sampler_par", slot, mod_num, |module| {
            module.sample_parameter(sample_slot, par, value)
        })
    }

    #[func]
    fn metamodule_load(&self, slot: i64, mod_num: i64, file_name: GString) -> i64 {
        self.put_inner_song("metamodule_load", slot, mod_num, Data::read(&file_name))
    }

    #[func]
    fn metamodule_load_from_memory(&self, slot: i64, mod_num: i64, data: PackedByteArray) -> i64 {
        self.put_inner_song(
            "metamodule_load_from_memory",
            slot,
            mod_num,
            Ok(data.into()),
        )
    }

    #[func]
    fn vplayer_load(&self, slot: i64, mod_num: i64, file_name: GString) -> i64 {
        self.put_vorbis("vplayer_load", slot, mod_num, Data::read(&file_name))
    }

    #[func]
    fn vplayer_load_from_memory(&self, slot: i64, mod_num: i64, data: PackedByteArray) -> i64 {
        self.put_vorbis("vplayer_load_from_memory", slot, mod_num, Ok(data.into()))
    }
}

impl SunvoxEngine {
    fn put_song(&self, method: &str, slot: i64, data: Fetched) -> i64 {
        self.on_slot(method, slot, |slot| -> Result<(), Failure> {
            Ok(slot.load(&data?.check(SongFile::check)?)?)
        })
    }

    fn put_module(&self, method: &str, slot: i64, data: Fetched, [x, y, z]: [i64; 3]) -> i64 {
        self.on_slot(method, slot, |slot| -> Result<i32, Failure> {
            Ok(slot
                .load_module(&data?.check(ModuleFile::check)?, Position::new(x, y, z)?)?
                .number())
        })
    }

    fn put_sample(
        &self,
        method: &str,
        slot: i64,
        module: i64,
        data: Fetched,
        sample_slot: i64,
    ) -> i64 {
        self.on_module(method, slot, module, |module| -> Result<(), Failure> {
            Ok(module.load_sample(&data?.check(SampleFile::check)?, sample_slot)?)
        })
    }

    fn put_inner_song(&self, method: &str, slot: i64, module: i64, data: Fetched) -> i64 {
        self.on_module(method, slot, module, |module| -> Result<(), Failure> {
            Ok(module.load_inner_song(&data?.check(SongFile::check)?)?)
        })
    }

    fn put_vorbis(&self, method: &str, slot: i64, module: i64, data: Fetched) -> i64 {
        self.on_module(method, slot, module, |module| -> Result<(), Failure> {
            Ok(module.load_vorbis(&data?.check(SampleFile::check)?)?)
        })
    }
}
