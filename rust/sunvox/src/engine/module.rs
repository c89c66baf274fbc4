//! The modules of a song and the links between them.

use super::Slot;
use crate::api::{Api, from_c, to_c};
use crate::error::{Error, Result, succeeded, within};
use crate::file::{MAX_LINKS, MAX_MODULES};

const EXISTS: u32 = 1;
/// The library remembers this many of a module's latest samples.
const SCOPE_SIZE: i32 = 16_384;
const COORDINATES: std::ops::RangeInclusive<i32> = -0x8000..=0x7FFF;

/// A module that exists.
pub struct Module<'a> {
    pub(super) slot: &'a Slot<'a>,
    pub(super) number: i32,
}

/// A module's place in the tracker's view. It has no effect on the sound.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    pub(super) x: i32,
    pub(super) y: i32,
    pub(super) layer: i32,
}

impl Position {
    /// `z` is the layer.
    pub fn new(x: i64, y: i64, z: i64) -> Result<Self> {
        Ok(Self {
            x: within("x", x, COORDINATES)?,
            y: within("y", y, COORDINATES)?,
            layer: within("z", z, COORDINATES)?,
        })
    }
}

impl Slot<'_> {
    /// The size of the table of modules, which may have empty entries.
    pub fn module_entries(&self) -> i32 {
        (self.api().get_number_of_modules)(self.number)
    }

    /// The module `number`, or `None` for an empty entry of the table.
    pub fn module_entry(&self, number: i64) -> Result<Option<Module<'_>>> {
        let number = within("module", number, 0..=self.module_entries() - 1)?;
        Ok(Some(Module { slot: self, number }).filter(|module| module.flags() & EXISTS != 0))
    }

    /// The module `number`.
    pub fn module(&self, number: i64) -> Result<Module<'_>> {
        self.module_entry(number)?.ok_or(Error::Missing {
            kind: "module",
            number,
        })
    }

    /// The number of the first module called `name`, or -1.
    pub fn find_module(&self, name: &str) -> Result<i32> {
        let name = to_c("name", name)?;
        // SAFETY: the text ends in a NUL.
        Ok(unsafe { (self.api().find_module)(self.number, name.as_ptr()) })
    }

    /// Adds a module of a type such as `Generator`.
    pub fn new_module(&self, kind: &str, name: &str, at: Position) -> Result<Module<'_>> {
        let (kind_text, name) = (to_c("type", kind)?, to_c("name", name)?);
        self.check_room_for_module()?;
        // SAFETY: both texts end in a NUL, and the library copies them.
        let number = unsafe {
            (self.api().new_module)(
                self.number,
                kind_text.as_ptr(),
                name.as_ptr(),
                at.x,
                at.y,
                at.layer,
            )
        };
        if number <= 0 {
            let allowed = "a type of module as SunVox spells it, such as \"Generator\" or \"Echo\"";
            return Err(Error::unsuitable("type", format!("{kind:?}"), allowed));
        }
        Ok(Module { slot: self, number })
    }

    pub(super) fn check_room_for_module(&self) -> Result<()> {
        // The table grows by several entries at a time, and a saved song lists them all.
        let limit = MAX_MODULES - 16;
        if (0..limit as i64)
            .rev()
            .all(|number| self.module(number).is_ok())
        {
            return Err(Error::Full {
                things: "modules",
                limit,
            });
        }
        Ok(())
    }
}

impl Module<'_> {
    /// Its entry in the table. 0 is the output.
    pub fn number(&self) -> i32 {
        self.number
    }

    /// Removes the module and its links.
    pub fn remove(self) -> Result<()> {
        if self.number == 0 {
            return Err(Error::unsuitable(
                "module",
                0,
                "another module than the output",
            ));
        }
        (self.api().remove_module)(self.slot.number, self.number);
        Ok(())
    }

    /// Sends this module's sound or notes to `destination`, unless it does already.
    pub fn connect(&self, destination: &Self) -> Result<()> {
        if self.number == 0 || self.number == destination.number {
            let allowed = "neither the output nor the destination";
            return Err(Error::unsuitable("source", self.number, allowed));
        }
        // The library would take the call for a toggle, and remove the link.
        if destination.inputs().contains(&self.number) {
            return Ok(());
        }
        if self.inputs().contains(&destination.number) {
            let allowed = "a module that does not already feed the source";
            return Err(Error::unsuitable(
                "destination",
                destination.number,
                allowed,
            ));
        }
        // The list of links grows by two, and its length has to fit in a byte.
        let limit = MAX_LINKS - 1;
        if destination.inputs().len().max(self.outputs().len()) >= limit {
            return Err(Error::Full {
                things: "links at that module",
                limit,
            });
        }
        succeeded(
            "sv_connect_module",
            (self.api().connect_module)(self.slot.number, self.number, destination.number),
        )
        .map(drop)
    }

    /// Removes the link between the two, if there is one.
    pub fn disconnect(&self, destination: &Self) -> Result<()> {
        let code =
            (self.api().disconnect_module)(self.slot.number, self.number, destination.number);
        succeeded("sv_disconnect_module", code).map(drop)
    }

    /// The library's flags, with the sizes of the lists of links in the two high bytes.
    pub fn flags(&self) -> u32 {
        (self.api().get_module_flags)(self.slot.number, self.number)
    }

    /// The modules that feed this one.
    pub fn inputs(&self) -> Vec<i32> {
        self.links(self.api().get_module_inputs, self.flags().to_le_bytes()[2])
    }

    /// The modules that this one feeds.
    pub fn outputs(&self) -> Vec<i32> {
        self.links(self.api().get_module_outputs, self.flags().to_le_bytes()[3])
    }

    fn links(&self, list: extern "system" fn(i32, i32) -> *const i32, size: u8) -> Vec<i32> {
        let list = list(self.slot.number, self.number);
        if list.is_null() {
            return Vec::new();
        }
        // SAFETY: no list of inputs outgrows its byte, so both sizes are at most the true ones.
        let list = unsafe { std::slice::from_raw_parts(list, size.into()) };
        list.iter().copied().filter(|&link| link >= 0).collect()
    }

    /// Its type, such as `Generator`.
    pub fn kind(&self) -> String {
        // SAFETY: the library returns null or a constant text.
        unsafe { from_c((self.api().get_module_type)(self.slot.number, self.number)) }
    }

    /// Its name.
    pub fn name(&self) -> String {
        // SAFETY: the library keeps a NUL after a module's name.
        unsafe { from_c((self.api().get_module_name)(self.slot.number, self.number)) }
    }

    /// Renames it. The library keeps 32 bytes.
    pub fn set_name(&self, name: &str) -> Result<()> {
        let name = to_c("name", name)?;
        // SAFETY: the text ends in a NUL, and the library copies it.
        unsafe { (self.api().set_module_name)(self.slot.number, self.number, name.as_ptr()) };
        Ok(())
    }

    /// Its place in the tracker's view.
    pub fn xy(&self) -> [i32; 2] {
        halves((self.api().get_module_xy)(self.slot.number, self.number))
    }

    /// Moves it in the tracker's view.
    pub fn set_xy(&self, x: i64, y: i64) -> Result<()> {
        let at = Position::new(x, y, 0)?;
        (self.api().set_module_xy)(self.slot.number, self.number, at.x, at.y);
        Ok(())
    }

    /// Its colour as `0xBBGGRR`.
    pub fn color(&self) -> i32 {
        (self.api().get_module_color)(self.slot.number, self.number)
    }

    /// Sets [`Self::color`].
    pub fn set_color(&self, color: i64) -> Result<()> {
        let color = within("color", color, 0..=0xFF_FFFF)?;
        (self.api().set_module_color)(self.slot.number, self.number, color);
        Ok(())
    }

    /// Its fine tuning in 256ths of a semitone, and its transposition in semitones.
    pub fn tuning(&self) -> [i32; 2] {
        halves((self.api().get_module_finetune)(
            self.slot.number,
            self.number,
        ))
    }

    /// Sets the first half of [`Self::tuning`].
    pub fn set_finetune(&self, finetune: i64) -> Result<()> {
        let finetune = within("finetune", finetune, -256..=256)?;
        (self.api().set_module_finetune)(self.slot.number, self.number, finetune);
        Ok(())
    }

    /// Sets the second half of [`Self::tuning`].
    pub fn set_relative_note(&self, semitones: i64) -> Result<()> {
        let semitones = within("relative_note", semitones, -128..=128)?;
        (self.api().set_module_relnote)(self.slot.number, self.number, semitones);
        Ok(())
    }

    /// Up to `count` of the samples that it put out last.
    pub fn scope(&self, channel: i64, count: i64) -> Result<Vec<i16>> {
        let channel = within("channel", channel, 0..=1)?;
        let count = within("samples_to_read", count, 0..=SCOPE_SIZE)? as u32;
        let mut samples = vec![0; count as usize];
        // SAFETY: the channel exists, and there is room for `count` samples.
        let count = unsafe {
            (self.api().get_module_scope2)(
                self.slot.number,
                self.number,
                channel,
                samples.as_mut_ptr(),
                count,
            )
        };
        samples.truncate(count as usize);
        Ok(samples)
    }

    pub(super) fn api(&self) -> &Api {
        self.slot.api()
    }
}

fn halves(pair: u32) -> [i32; 2] {
    [pair as i16, (pair >> 16) as i16].map(i32::from)
}
