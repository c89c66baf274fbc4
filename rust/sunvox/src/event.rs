use crate::error::{Error, Result, within};

/// The values of an event's note that are commands. 1 is C0, and 0 is no note.
pub mod notes {
    /// Releases the track's note.
    pub const NOTE_OFF: u8 = 128;
    /// Releases the notes of all modules.
    pub const ALL_NOTES_OFF: u8 = 129;
    /// Silences all modules and clears their echoes.
    pub const CLEAN_SYNTHS: u8 = 130;
    /// Stops the song.
    pub const STOP: u8 = 131;
    /// Plays the song.
    pub const PLAY: u8 = 132;
    /// Plays the pitch that the event's value gives.
    pub const SET_PITCH: u8 = 133;
    /// Silences one module and clears its echo.
    pub const CLEAN_MODULE: u8 = 140;
}

/// The pattern effects that steer the song itself, or that decide when a note sounds.
pub(crate) mod effects {
    pub const SLIDE_TO_NOTE: u8 = 0x03;
    pub const CUT: u8 = 0x1C;
    pub const DELAY: u8 = 0x1D;
    /// These delay an event by 0 to 31 parts of a line in 32.
    pub const FINE_DELAYS: std::ops::Range<u8> = 0x40..0x60;
    pub const SPEED: u8 = 0x0F;
    pub const BPM: u8 = 0x1F;
    pub const STOP: u8 = 0x30;
    pub const JUMP: u8 = 0x31;
    pub const JUMP_MODE: u8 = 0x32;
}

/// The most tracks in a pattern, and the number of tracks for live events.
pub(crate) const TRACKS: i32 = 32;

/// One cell of a pattern, or one live event, laid out as in the library and in files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Event {
    pub(crate) note: u8,
    pub(crate) velocity: u8,
    /// The module's number plus 1; 0 for none.
    pub(crate) module: u16,
    pub(crate) effect: u8,
    /// The controller's number plus 1; 0 for none.
    pub(crate) controller: u8,
    pub(crate) value: u16,
}

impl Event {
    /// The names of the fields, in the order of [`Self::new`] and [`Self::fields`].
    pub const FIELDS: [&str; 6] = ["note", "vel", "module", "ctl", "effect", "ctl_val"];

    /// Checks the fields. `module` is -1 for none, while `ctl` counts from 1 and is 0 for none.
    pub fn new([note, vel, module, ctl, effect, ctl_val]: [i64; 6]) -> Result<Self> {
        // The numbers between are the tracker's own, and jump without any check.
        let Ok(note @ (0..=notes::SET_PITCH | notes::CLEAN_MODULE)) = u8::try_from(note) else {
            return Err(Error::unsuitable(
                "note",
                note,
                "from 0 to 127, or a NOTECMD constant",
            ));
        };
        Ok(Self {
            note,
            velocity: within("vel", vel, 0..=129)? as u8,
            module: (within("module", module, -1..=0xFFFE)? + 1) as u16,
            controller: within("ctl", ctl, 0..=0xFF)? as u8,
            effect: within("effect", effect, 0..=0xFF)? as u8,
            value: within("ctl_val", ctl_val, 0..=0xFFFF)? as u16,
        })
    }

    /// The fields, as [`Self::new`] takes them.
    pub fn fields(self) -> [i64; 6] {
        [
            self.note.into(),
            self.velocity.into(),
            i64::from(self.module) - 1,
            self.controller.into(),
            self.effect.into(),
            self.value.into(),
        ]
    }

    pub(crate) fn effect(effect: u8, value: u16) -> Self {
        Self {
            effect,
            value,
            ..Self::default()
        }
    }

    pub(crate) fn from_bytes(bytes: [u8; 8]) -> Self {
        Self {
            note: bytes[0],
            velocity: bytes[1],
            module: u16::from_le_bytes([bytes[2], bytes[3]]),
            effect: bytes[4],
            controller: bytes[5],
            value: u16::from_le_bytes([bytes[6], bytes[7]]),
        }
    }

    pub(crate) fn to_bytes(self) -> [u8; 8] {
        let (module, value) = (self.module.to_le_bytes(), self.value.to_le_bytes());
        [
            self.note,
            self.velocity,
            module[0],
            module[1],
            self.effect,
            self.controller,
            value[0],
            value[1],
        ]
    }

    /// Note, velocity, module, controller with effect, and value, as the library's calls take them.
    pub(crate) fn columns(self) -> [i32; 5] {
        [
            self.note.into(),
            self.velocity.into(),
            self.module.into(),
            u16::from_le_bytes([self.effect, self.controller]).into(),
            self.value.into(),
        ]
    }
}
