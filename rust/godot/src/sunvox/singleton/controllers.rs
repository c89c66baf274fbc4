//! The controllers of modules.

use blipkit_sunvox::{Controller, Scale};
use godot::prelude::*;

use super::{Answer, SunvoxEngine};

#[godot_api(secondary)]
impl SunvoxEngine {
    #[func]
    fn get_number_of_module_ctls(&self, slot: i64, mod_num: i64) -> i64 {
        self.read_module("get_number_of_module_ctls", slot, mod_num, |module| {
            module.controller_count()
        })
    }

    #[func]
    fn get_module_ctl_name(&self, slot: i64, mod_num: i64, ctl_num: i64) -> GString {
        self.on_controller(
            "get_module_ctl_name",
            [slot, mod_num, ctl_num],
            |controller| controller.name(),
        )
    }

    #[func]
    fn get_module_ctl_value(
        &self,
        slot: i64,
        mod_num: i64,
        ctl_num: i64,
        #[opt(default = 0)] scaled: i64,
    ) -> i64 {
        self.on_controller(
            "get_module_ctl_value",
            [slot, mod_num, ctl_num],
            |controller| Scale::new(scaled).map(|scale| controller.value(scale)),
        )
    }

    #[func]
    fn set_module_ctl_value(
        &self,
        slot: i64,
        mod_num: i64,
        ctl_num: i64,
        val: i64,
        #[opt(default = 0)] scaled: i64,
    ) -> i64 {
        self.on_controller(
            "set_module_ctl_value",
            [slot, mod_num, ctl_num],
            |controller| controller.set(val, Scale::new(scaled)?),
        )
    }

    #[func]
    fn get_module_ctl_min(
        &self,
        slot: i64,
        mod_num: i64,
        ctl_num: i64,
        #[opt(default = 0)] scaled: i64,
    ) -> i64 {
        self.on_controller(
            "get_module_ctl_min",
            [slot, mod_num, ctl_num],
            |controller| Scale::new(scaled).map(|scale| *controller.range(scale).start()),
        )
    }

    #[func]
    fn get_module_ctl_max(
        &self,
        slot: i64,
        mod_num: i64,
        ctl_num: i64,
        #[opt(default = 0)] scaled: i64,
    ) -> i64 {
        self.on_controller(
            "get_module_ctl_max",
            [slot, mod_num, ctl_num],
            |controller| Scale::new(scaled).map(|scale| *controller.range(scale).end()),
        )
    }

    #[func]
    fn get_module_ctl_offset(&self, slot: i64, mod_num: i64, ctl_num: i64) -> i64 {
        self.on_controller(
            "get_module_ctl_offset",
            [slot, mod_num, ctl_num],
            |controller| controller.offset(),
        )
    }

    #[func]
    fn get_module_ctl_type(&self, slot: i64, mod_num: i64, ctl_num: i64) -> i64 {
        self.on_controller(
            "get_module_ctl_type",
            [slot, mod_num, ctl_num],
            |controller| controller.is_selector(),
        )
    }

    #[func]
    fn get_module_ctl_group(&self, slot: i64, mod_num: i64, ctl_num: i64) -> i64 {
        self.on_controller(
            "get_module_ctl_group",
            [slot, mod_num, ctl_num],
            |controller| controller.group(),
        )
    }
}

impl SunvoxEngine {
    fn on_controller<A: Answer>(
        &self,
        method: &str,
        [slot, module, controller]: [i64; 3],
        call: impl FnOnce(Controller) -> A,
    ) -> A::Godot {
        self.on_module(method, slot, module, |module| {
            module.controller(controller).map(call)
        })
    }
}
