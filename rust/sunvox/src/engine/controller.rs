//! The controllers of a module, and the three ways of giving their values.

use std::ops::RangeInclusive;

use super::Module;
use crate::api::{Api, from_c};
use crate::error::{Error, Result, within};
use crate::event::Event;

/// The value in an event that turns a controller all the way up.
const FULL: i32 = 0x8000;

/// How a controller's value is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    /// As the module stores it.
    Stored = 0,
    /// As in a pattern: from 0 to 32768, or as stored for a selector.
    Pattern = 1,
    /// As the tracker shows it.
    Shown = 2,
}

impl Scale {
    /// The scale with the library's number for it.
    pub fn new(scaled: i64) -> Result<Self> {
        Ok([Self::Stored, Self::Pattern, Self::Shown][within("scaled", scaled, 0..=2)? as usize])
    }
}

/// A controller that exists.
pub struct Controller<'a> {
    module: &'a Module<'a>,
    number: i32,
}

/// What it takes to turn a controller's value into an event, away from its engine.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ControllerScale {
    /// The event that sets it, without the value.
    pub address: Event,
    min: i32,
    max: i32,
    offset: i32,
    pub is_selector: bool,
}

impl ControllerScale {
    fn range(self, scale: Scale) -> RangeInclusive<i32> {
        match scale {
            Scale::Pattern if !self.is_selector => 0..=FULL,
            Scale::Shown => self.min + self.offset..=self.max + self.offset,
            _ => self.min..=self.max,
        }
    }

    /// The event that stores `value`, unless an old song has it outside today's range.
    pub fn stored_event(self, value: i32) -> Option<Event> {
        self.event(value.into(), Scale::Stored).ok()
    }

    pub fn event(self, value: i64, scale: Scale) -> Result<Event> {
        let range = self.range(scale);
        let steps = (within("the value", value, range.clone())? - range.start()).unsigned_abs();
        let span = range.end().abs_diff(*range.start()).max(1);
        let value = if self.is_selector {
            steps + self.min.unsigned_abs()
        } else {
            // The library rounds down both ways, so its own setter turns 100 of 1000 into 99.
            (steps * FULL as u32).div_ceil(span)
        };
        Ok(Event {
            value: value as u16,
            ..self.address
        })
    }
}

impl Module<'_> {
    /// How many controllers it has.
    pub fn controller_count(&self) -> i32 {
        let (api, slot) = (self.api(), self.slot.number);
        // The library also counts those that only a newer SunVox knows. They come last and have no
        // name, and asking for the value of one crashes it.
        (0..(api.get_number_of_module_ctls)(slot, self.number))
            .rfind(|&number| !(api.get_module_ctl_name)(slot, self.number, number).is_null())
            .map_or(0, |last| last + 1)
    }

    /// What a controller stores now, whatever events may wait. It is 0 if there is no such one.
    pub(crate) fn stored_value(&self, number: i32) -> i32 {
        let scale = Scale::Stored as i32;
        (self.api().get_module_ctl_value)(self.slot.number, self.number, number, scale)
    }

    /// The controller `number`, counting from 0.
    pub fn controller(&self, number: i64) -> Result<Controller<'_>> {
        let number = match self.controller_count() {
            0 => {
                return Err(Error::unsuitable(
                    "module",
                    self.number,
                    "one with controllers",
                ));
            }
            count => within("ctl_num", number, 0..=count - 1)?,
        };
        Ok(Controller {
            module: self,
            number,
        })
    }
}

impl Controller<'_> {
    /// Its name in the tracker.
    pub fn name(&self) -> String {
        let (slot, module) = self.place();
        // SAFETY: the library returns null or text.
        unsafe { from_c((self.api().get_module_ctl_name)(slot, module, self.number)) }
    }

    /// Its value. While the song plays, a new value shows once the next block is rendered.
    pub fn value(&self, scale: Scale) -> i32 {
        let slot = self.module.slot;
        slot.settle_if_idle();
        let own = self.scale();
        // The library would divide by the empty range.
        if scale == Scale::Pattern && own.min == own.max {
            return 0;
        }
        (self.api().get_module_ctl_value)(
            slot.number,
            self.module.number,
            self.number,
            scale as i32,
        )
    }

    /// Sends it a new value.
    pub fn set(&self, value: i64, scale: Scale) -> Result<()> {
        let (slot, own) = (self.module.slot, self.scale());
        slot.send(0, own.event(value, scale)?)?;
        // A selector may be a unit, which changes the range of the controller that is set next.
        if own.is_selector {
            slot.settle_if_idle();
        }
        Ok(())
    }

    /// The values that it takes.
    pub fn range(&self, scale: Scale) -> RangeInclusive<i32> {
        self.scale().range(scale)
    }

    /// The shown value less the stored one.
    pub fn offset(&self) -> i32 {
        self.scale().offset
    }

    /// True if it picks from a list, and false if it slides.
    pub fn is_selector(&self) -> bool {
        self.scale().is_selector
    }

    /// The group by which the tracker colours it.
    pub fn group(&self) -> i32 {
        let (slot, module) = self.place();
        (self.api().get_module_ctl_group)(slot, module, self.number)
    }

    pub(crate) fn scale(&self) -> ControllerScale {
        let (api, (slot, module)) = (self.api(), self.place());
        ControllerScale {
            address: Event {
                module: (module + 1) as u16,
                controller: (self.number + 1) as u8,
                ..Event::default()
            },
            min: (api.get_module_ctl_min)(slot, module, self.number, 0),
            max: (api.get_module_ctl_max)(slot, module, self.number, 0),
            offset: (api.get_module_ctl_offset)(slot, module, self.number),
            is_selector: (api.get_module_ctl_type)(slot, module, self.number) == 1,
        }
    }

    fn place(&self) -> (i32, i32) {
        (self.module.slot.number, self.module.number)
    }

    fn api(&self) -> &Api {
        self.module.api()
    }
}
