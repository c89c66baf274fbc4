//! A song's modules and the links between them.

use blipkit_sunvox::{Position, Result, Slot};
use godot::prelude::*;

use super::SunvoxEngine;

#[godot_api(secondary)]
impl SunvoxEngine {
    #[func]
    fn new_module(
        &self,
        slot: i64,
        module_type: GString,
        name: GString,
        x: i64,
        y: i64,
        z: i64,
    ) -> i64 {
        self.on_slot("new_module", slot, |slot| {
            add(slot, &module_type, &name, Position::new(x, y, z)?)
        })
    }

    #[func]
    fn sv_new_module(
        &self,
        slot: i64,
        module_type: GString,
        name: GString,
        x: i64,
        y: i64,
        z: i64,
    ) -> i64 {
        self.new_module(slot, module_type, name, x, y, z)
    }

    #[func]
    fn remove_module(&self, slot: i64, mod_num: i64) -> i64 {
        self.on_module("remove_module", slot, mod_num, |module| module.remove())
    }

    #[func]
    fn sv_remove_module(&self, slot: i64, mod_num: i64) -> i64 {
        self.remove_module(slot, mod_num)
    }

    #[func]
    fn connect_module(&self, slot: i64, source: i64, destination: i64) -> i64 {
        self.on_slot("connect_module", slot, |slot| {
            slot.module(source)?.connect(&slot.module(destination)?)
        })
    }

    #[func]
    fn disconnect_module(&self, slot: i64, source: i64, destination: i64) -> i64 {
        self.on_slot("disconnect_module", slot, |slot| {
            slot.module(source)?.disconnect(&slot.module(destination)?)
        })
    }

    #[func]
    fn get_number_of_modules(&self, slot: i64) -> i64 {
        self.on_slot("get_number_of_modules", slot, |slot| slot.module_entries())
    }

    #[func]
    fn find_module(&self, slot: i64, name: GString) -> i64 {
        self.on_slot("find_module", slot, |slot| {
            slot.find_module(&name.to_string())
        })
    }

    #[func]
    fn get_module_flags(&self, slot: i64, mod_num: i64) -> i64 {
        // This is how scripts ask whether a module exists, and -1 would say that it does.
        self.on_slot("get_module_flags", slot, |slot| {
            slot.module(mod_num).map_or(0, |module| module.flags())
        })
    }

    #[func]
    fn get_module_inputs(&self, slot: i64, mod_num: i64) -> PackedInt32Array {
        self.read_module("get_module_inputs", slot, mod_num, |module| module.inputs())
    }

    #[func]
    fn get_module_outputs(&self, slot: i64, mod_num: i64) -> PackedInt32Array {
        self.read_module("get_module_outputs", slot, mod_num, |module| {
            module.outputs()
        })
    }

    #[func]
    fn get_module_type(&self, slot: i64, mod_num: i64) -> GString {
        self.read_module("get_module_type", slot, mod_num, |module| module.kind())
    }

    #[func]
    fn get_module_name(&self, slot: i64, mod_num: i64) -> GString {
        self.read_module("get_module_name", slot, mod_num, |module| module.name())
    }

    #[func]
    fn set_module_name(&self, slot: i64, mod_num: i64, name: GString) -> i64 {
        self.on_module("set_module_name", slot, mod_num, |module| {
            module.set_name(&name.to_string())
        })
    }

    #[func]
    fn get_module_xy(&self, slot: i64, mod_num: i64) -> PackedInt32Array {
        self.read_module("get_module_xy", slot, mod_num, |module| module.xy())
    }

    #[func]
    fn set_module_xy(&self, slot: i64, mod_num: i64, x: i64, y: i64) -> i64 {
        self.on_module("set_module_xy", slot, mod_num, |module| module.set_xy(x, y))
    }

    #[func]
    fn get_module_color(&self, slot: i64, mod_num: i64) -> i64 {
        self.read_module("get_module_color", slot, mod_num, |module| module.color())
    }

    #[func]
    fn set_module_color(&self, slot: i64, mod_num: i64, color: i64) -> i64 {
        self.on_module("set_module_color", slot, mod_num, |module| {
            module.set_color(color)
        })
    }

    #[func]
    fn get_module_finetune(&self, slot: i64, mod_num: i64) -> PackedInt32Array {
        self.read_module("get_module_finetune", slot, mod_num, |module| {
            module.tuning()
        })
    }

    #[func]
    fn set_module_finetune(&self, slot: i64, mod_num: i64, finetune: i64) -> i64 {
        self.on_module("set_module_finetune", slot, mod_num, |module| {
            module.set_finetune(finetune)
        })
    }

    #[func]
    fn set_module_relnote(&self, slot: i64, mod_num: i64, relative_note: i64) -> i64 {
        self.on_module("set_module_relnote", slot, mod_num, |module| {
            module.set_relative_note(relative_note)
        })
    }

    #[func]
    fn get_module_scope2(
        &self,
        slot: i64,
        mod_num: i64,
        channel: i64,
        samples_to_read: i64,
    ) -> PackedInt32Array {
        self.on_module("get_module_scope2", slot, mod_num, |module| {
            module.scope(channel, samples_to_read)
        })
    }

    #[func]
    fn get_module_curve(&self, slot: i64, mod_num: i64, curve_num: i64) -> PackedFloat32Array {
        self.on_module("get_module_curve", slot, mod_num, |module| {
            module.curve(curve_num)
        })
    }

    #[func]
    fn set_module_curve(
        &self,
        slot: i64,
        mod_num: i64,
        curve_num: i64,
        data: PackedFloat32Array,
    ) -> i64 {
        self.on_module("set_module_curve", slot, mod_num, |module| {
            module.set_curve(curve_num, data.as_slice())
        })
    }
}

fn add(slot: &Slot, kind: &GString, name: &GString, at: Position) -> Result<i32> {
    Ok(slot
        .new_module(&kind.to_string(), &name.to_string(), at)?
        .number())
}
