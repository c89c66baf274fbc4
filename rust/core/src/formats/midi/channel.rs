//! What a channel remembers between notes, and the changes that a song makes to it.

/// Four ports of 16 channels. Further ports share these.
pub const CHANNELS: usize = 64;

/// The numbers of the controllers that mean something here.
pub mod controller {
    pub const BANK: u8 = 0;
    pub const MODULATION: u8 = 1;
    pub const PORTAMENTO_TIME: u8 = 5;
    pub const DATA: u8 = 6;
    pub const VOLUME: u8 = 7;
    pub const BALANCE: u8 = 8;
    pub const PAN: u8 = 10;
    pub const EXPRESSION: u8 = 11;
    pub const BANK_FINE: u8 = 32;
    pub const DATA_FINE: u8 = 38;
    pub const SUSTAIN: u8 = 64;
    pub const PORTAMENTO: u8 = 65;
    pub const SOSTENUTO: u8 = 66;
    pub const PORTAMENTO_KEY: u8 = 84;
    pub const REVERB: u8 = 91;
    pub const CHORUS: u8 = 93;
    pub const NRPN_FINE: u8 = 98;
    pub const NRPN: u8 = 99;
    pub const RPN_FINE: u8 = 100;
    pub const RPN: u8 = 101;
    pub const ALL_SOUND_OFF: u8 = 120;
    pub const RESET: u8 = 121;
    pub const ALL_NOTES_OFF: u8 = 123;
    pub const MONO: u8 = 126;
    pub const POLY: u8 = 127;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Controller(u8, u8),
    Pressure(u8),
    /// From 0 to 16383.
    Bend(u16),
    /// In cents, as are the next two.
    BendRange(i16),
    Tuning(i16),
    VibratoRange(i16),
    /// From 0 to 16383.
    MasterVolume(u16),
    ResetControllers,
    Reset,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub controllers: [u8; 128],
    pub pressure: u8,
    pub bend: u16,
    pub bend_range: i16,
    tuning: i16,
    /// How deep the modulation wheel's vibrato gets, in cents.
    pub vibrato_range: i16,
    master_volume: u16,
}

impl Channel {
    pub const INITIAL: Self = {
        let mut controllers = [0; 128];
        controllers[controller::VOLUME as usize] = 100;
        controllers[controller::BALANCE as usize] = 64;
        controllers[controller::PAN as usize] = 64;
        controllers[controller::EXPRESSION as usize] = 127;
        // The sound controllers, such as brightness, are offsets from the middle.
        let mut number = 70;
        while number < 80 {
            controllers[number] = 64;
            number += 1;
        }
        Self {
            controllers,
            pressure: 0,
            bend: 8192,
            bend_range: 200,
            tuning: 0,
            vibrato_range: 50,
            master_volume: 16383,
        }
    };

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Controller(number, value) => self.controllers[usize::from(number)] = value,
            Change::Pressure(pressure) => self.pressure = pressure,
            Change::Bend(bend) => self.bend = bend,
            Change::BendRange(cents) => self.bend_range = cents,
            Change::Tuning(cents) => self.tuning = cents,
            Change::VibratoRange(cents) => self.vibrato_range = cents,
            Change::MasterVolume(volume) => self.master_volume = volume,
            Change::ResetControllers => {
                // General MIDI keeps the volume, the pan and the sends.
                for number in [
                    controller::MODULATION,
                    controller::EXPRESSION,
                    64,
                    65,
                    66,
                    67,
                ] {
                    self.controllers[usize::from(number)] = Self::INITIAL.get(number);
                }
                (self.pressure, self.bend) = (0, Self::INITIAL.bend);
            }
            Change::Reset => *self = Self::INITIAL,
        }
    }

    pub fn get(&self, controller: u8) -> u8 {
        self.controllers[usize::from(controller)]
    }

    /// A controller's value from 0 to 1.
    pub fn share(&self, controller: u8) -> f32 {
        f32::from(self.get(controller)) / 127.0
    }

    /// What the bend and the tuning add to every note.
    #[inline]
    pub fn cents(&self) -> f32 {
        let bend = f32::from(self.bend) / 8192.0 - 1.0;
        bend * f32::from(self.bend_range) + f32::from(self.tuning)
    }

    pub fn master_gain(&self) -> f32 {
        (f32::from(self.master_volume) / 16383.0).powi(2)
    }
}
