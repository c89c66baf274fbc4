//! The settings of a channel that only matter at load: programs, parameters and portamento.

use super::{Note, Program};
use crate::formats::midi::channel::{Change, controller};

const DRUM_CHANNEL: usize = 9;
const NO_PARAMETER: [u8; 2] = [127; 2];
const CENTRE: i32 = 8192;

pub struct Setup {
    pub program: Program,
    /// The coarse and the fine number, which take effect with the next program.
    bank: [u8; 2],
    /// The registered parameter that data goes to.
    parameter: [u8; 2],
    data: [u8; 2],
    /// In cents: the channel's own fine and coarse tuning, then those of the whole synthesizer.
    pub tunings: [i16; 4],
    pub scale: [i8; 12],
    pub is_mono: bool,
    has_portamento: bool,
    portamento_time: u8,
    /// The key that the next note slides from, even without portamento.
    portamento_key: Option<u8>,
    last_key: Option<u8>,
}

impl Setup {
    pub fn new(channel: usize) -> Self {
        Self {
            program: Program {
                is_drums: channel % 16 == DRUM_CHANNEL,
                ..Program::default()
            },
            bank: [0; 2],
            parameter: NO_PARAMETER,
            data: [0; 2],
            tunings: [0; 4],
            scale: [0; 12],
            is_mono: false,
            has_portamento: false,
            portamento_time: 0,
            portamento_key: None,
            last_key: None,
        }
    }

    pub fn tuning(&self) -> Change {
        Change::Tuning(self.tunings.iter().sum())
    }

    /// GS has the variation in the coarse number. General MIDI 2 and XG have it in the fine one,
    /// and choose between notes and drums with the coarse one.
    pub fn set_program(&mut self, number: u8, is_xg: bool) {
        let was_drums = self.program.is_drums;
        let (bank, is_drums) = match (self.bank, is_xg) {
            ([120, _], _) | ([126 | 127, _], true) => (0, true),
            ([121, fine], _) => (fine, false),
            ([0, fine], true) => (fine, was_drums),
            ([coarse, _], _) => (coarse, was_drums),
        };
        self.program = Program {
            number,
            bank,
            is_drums,
        };
    }

    /// Takes note of a controller. If that sets a registered parameter, returns the change.
    pub fn control(&mut self, number: u8, value: u8) -> Option<Change> {
        match number {
            controller::BANK => self.bank[0] = value,
            controller::BANK_FINE => self.bank[1] = value,
            controller::RPN => self.parameter[0] = value,
            controller::RPN_FINE => self.parameter[1] = value,
            controller::NRPN | controller::NRPN_FINE => self.parameter = NO_PARAMETER,
            controller::PORTAMENTO => self.has_portamento = value >= 64,
            controller::PORTAMENTO_TIME => self.portamento_time = value,
            controller::PORTAMENTO_KEY => self.portamento_key = Some(value),
            controller::MONO | controller::POLY => self.is_mono = number == controller::MONO,
            controller::RESET => (self.parameter, self.has_portamento) = (NO_PARAMETER, false),
            controller::DATA => return self.enter([value, 0]),
            controller::DATA_FINE => return self.enter([self.data[0], value]),
            _ => {}
        }
        None
    }

    fn enter(&mut self, data: [u8; 2]) -> Option<Change> {
        self.data = data;
        let [coarse, fine] = data.map(i16::from);
        match self.parameter {
            [0, 0] => return Some(Change::BendRange(100 * coarse + fine)),
            [0, 5] => return Some(Change::VibratoRange(100 * coarse + 100 * fine / 128)),
            [0, 1] => self.tunings[0] = fine_tuning(data),
            [0, 2] => self.tunings[1] = 100 * (coarse - 64),
            _ => return None,
        }
        Some(self.tuning())
    }

    /// A note that has begun and not yet ended.
    pub fn note(&mut self, time: f64, channel: u8, key: u8, velocity: u8) -> Note {
        let previous = self.last_key.replace(key).filter(|_| self.has_portamento);
        let from = self.portamento_key.take().or(previous);
        let from = from.filter(|_| self.portamento_time > 0 && !self.program.is_drums);
        // No standard fixes the time. This runs from 10 ms over 0.3 s in the middle to 10 s.
        let seconds = |_| 0.01 * 1000_f32.powf(f32::from(self.portamento_time) / 127.0);
        Note {
            start: time,
            end: time,
            release: time,
            program: self.program,
            part: 0,
            channel,
            key,
            velocity,
            detune: self.scale[usize::from(key % 12)],
            glide_key: from.unwrap_or(key),
            glide_seconds: from.map_or(0.0, seconds),
        }
    }
}

/// The cents, from -100 to 100, that a coarse and a fine byte stand for.
pub fn fine_tuning([coarse, fine]: [u8; 2]) -> i16 {
    let steps = (i32::from(coarse & 0x7f) << 7 | i32::from(fine & 0x7f)) - CENTRE;
    (100.0 * steps as f32 / CENTRE as f32).round() as i16
}
