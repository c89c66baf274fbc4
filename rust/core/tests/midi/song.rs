//! Writes MIDI files.

/// At the first tempo, a tick is a millisecond.
pub const DIVISION: u16 = 500;

/// Events with their ticks, in any order.
#[derive(Clone, Debug, Default)]
pub struct Track(Vec<(u32, Vec<u8>)>);

impl Track {
    pub fn named(name: &str) -> Self {
        Self::default().meta(0, 3, name.as_bytes())
    }

    pub fn at(mut self, tick: u32, bytes: &[u8]) -> Self {
        self.0.push((tick, bytes.to_vec()));
        self
    }

    pub fn meta(self, tick: u32, kind: u8, data: &[u8]) -> Self {
        self.at(
            tick,
            &[&[0xff, kind], &quantity(data.len() as u32)[..], data].concat(),
        )
    }

    pub fn sysex(self, tick: u32, data: &[u8]) -> Self {
        self.at(
            tick,
            &[&[0xf0, data.len() as u8 + 1], data, &[0xf7]].concat(),
        )
    }

    pub fn control(self, tick: u32, number: u8, value: u8) -> Self {
        self.at(tick, &[0xb0, number, value])
    }

    pub fn program(self, number: u8) -> Self {
        self.at(0, &[0xc0, number])
    }

    pub fn rpn(self, tick: u32, number: u8, value: u8) -> Self {
        self.control(tick, 101, 0)
            .control(tick, 100, number)
            .control(tick, 6, value)
    }

    pub fn note(self, tick: u32, length: u32, key: u8) -> Self {
        self.note_on(0, tick, length, key, 127)
    }

    pub fn note_on(self, channel: u8, tick: u32, length: u32, key: u8, velocity: u8) -> Self {
        self.at(tick, &[0x90 | channel, key, velocity])
            .at(tick + length, &[0x80 | channel, key, 0])
    }

    /// Makes it last until `tick`.
    pub fn until(self, tick: u32) -> Self {
        self.meta(tick, 1, b"")
    }

    pub fn events(mut self) -> Vec<u8> {
        self.0.sort_by_key(|event| event.0);
        let (mut bytes, mut now) = (Vec::new(), 0);
        for (tick, event) in self.0 {
            bytes.extend(quantity(tick - now));
            bytes.extend(event);
            now = tick;
        }
        bytes.extend([0, 0xff, 0x2f, 0]);
        bytes
    }

    pub fn file(self) -> Vec<u8> {
        file(0, DIVISION, &[self.events()])
    }
}

pub fn file(kind: u16, division: u16, tracks: &[Vec<u8>]) -> Vec<u8> {
    let header = [kind, tracks.len() as u16, division]
        .map(u16::to_be_bytes)
        .concat();
    let mut bytes = chunk(b"MThd", &header);
    bytes.extend(tracks.iter().flat_map(|track| chunk(b"MTrk", track)));
    bytes
}

pub fn chunk(name: &[u8; 4], data: &[u8]) -> Vec<u8> {
    [name, &(data.len() as u32).to_be_bytes(), data].concat()
}

fn quantity(number: u32) -> Vec<u8> {
    let higher = [21, 14, 7].into_iter().filter(|shift| number >> shift > 0);
    let higher = higher.map(|shift| (number >> shift) as u8 | 0x80);
    higher.chain([number as u8 & 0x7f]).collect()
}
