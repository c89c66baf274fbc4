use super::{Message, MidiFile, TimedMessage};
use crate::formats::midi::error::Warnings;
use crate::formats::midi::{MidiError, MidiWarning};

/// What one event of a track turns out to be.
enum Item<'a> {
    Message(Message<'a>),
    Nothing,
    End,
}

/// Reads the events of one track, and keeps all that it can of a damaged one.
pub struct TrackReader<'a> {
    /// The file, up to the end of the track.
    bytes: &'a [u8],
    offset: usize,
    track: u16,
    port: u8,
    /// The standard ends a running status at a meta event, but real files rely on its going on.
    running_status: Option<u8>,
    pub tick: u64,
    pub name: &'a [u8],
}

impl<'a> TrackReader<'a> {
    pub fn new(bytes: &'a [u8], offset: usize, track: u16, tick: u64) -> Self {
        Self {
            bytes,
            offset,
            track,
            port: 0,
            running_status: None,
            tick,
            name: &[],
        }
    }

    pub fn timed(&self, message: Message<'a>) -> TimedMessage<'a> {
        TimedMessage {
            tick: self.tick,
            track: self.track,
            port: self.port,
            message,
        }
    }

    pub fn read(
        &mut self,
        file: &mut MidiFile<'a>,
        warnings: &mut Warnings,
    ) -> Result<(), MidiError> {
        let track = self.number();
        while self.offset < self.bytes.len() {
            let (offset, tick) = (self.offset, self.tick);
            match self.event(warnings) {
                Some(Item::Message(message)) => file.add(self.timed(message))?,
                Some(Item::Nothing) => {}
                Some(Item::End) => {
                    let offset = self.offset;
                    if self.bytes[offset..].iter().any(|&byte| byte != 0) {
                        warnings.add(MidiWarning::AfterEnd { track, offset });
                    }
                    return Ok(());
                }
                None => {
                    self.tick = tick;
                    warnings.add(MidiWarning::BrokenEvent { track, offset });
                    return Ok(());
                }
            }
        }
        warnings.add(MidiWarning::MissingEnd { track });
        Ok(())
    }

    fn number(&self) -> usize {
        usize::from(self.track) + 1
    }

    fn event(&mut self, warnings: &mut Warnings) -> Option<Item<'a>> {
        self.tick += u64::from(self.quantity()?);
        let (track, offset) = (self.number(), self.offset);
        let byte = self.byte()?;
        let status = match (byte, self.running_status) {
            (0x80..0xf0, _) => byte,
            (..0x80, Some(status)) => {
                self.offset -= 1;
                status
            }
            (0xf0, _) => return Some(Item::Message(Message::SystemExclusive(self.block()?))),
            (0xf7, _) => return self.block().map(|_| Item::Nothing),
            (0xff, _) => return self.meta(warnings),
            _ => {
                // These are the sizes that the messages have on a cable.
                self.take(match byte {
                    0xf2 => 2,
                    0xf1 | 0xf3 => 1,
                    _ => 0,
                })?;
                warnings.add(MidiWarning::StrayEvent {
                    track,
                    offset,
                    byte,
                });
                return Some(Item::Nothing);
            }
        };
        self.running_status = Some(status);
        let first = self.value(warnings)?;
        let second = match status {
            0xc0..0xe0 => 0,
            _ => self.value(warnings)?,
        };
        Some(Item::Message(Message::Channel([status, first, second])))
    }

    fn meta(&mut self, warnings: &mut Warnings) -> Option<Item<'a>> {
        let (track, offset) = (self.number(), self.offset - 1);
        let kind = self.byte()?;
        if kind == 0x2f {
            // The end holds even if its length is missing.
            self.byte();
            return Some(Item::End);
        }
        let data = self.block()?;
        let message = match (kind, data) {
            (0x03, _) if self.name.is_empty() => {
                self.name = data;
                return Some(Item::Nothing);
            }
            (0x21, &[port]) => {
                self.port = port;
                return Some(Item::Nothing);
            }
            (0x06 | 0x07, _) => Message::Marker(data),
            (0x51, &[high, middle, low, ..]) if high | middle | low != 0 => {
                Message::Tempo(u32::from_be_bytes([0, high, middle, low]))
            }
            (0x58, &[count @ 1..=255, power @ 0..=7, ..]) => {
                Message::Meter(4.0 * f64::from(count) / f64::from(1 << power))
            }
            (0x51 | 0x58, _) => {
                warnings.add(MidiWarning::Timing { track, offset });
                return Some(Item::Nothing);
            }
            _ => return Some(Item::Nothing),
        };
        Some(Item::Message(message))
    }

    fn value(&mut self, warnings: &mut Warnings) -> Option<u8> {
        let (track, offset) = (self.number(), self.offset);
        let value = self.byte()?;
        if value > 127 {
            warnings.add(MidiWarning::Value { track, offset });
        }
        Some(value.min(127))
    }

    /// A number of up to four bytes, with seven bits in each.
    fn quantity(&mut self) -> Option<u32> {
        let mut quantity = 0;
        for _ in 0..4 {
            let byte = self.byte()?;
            quantity = quantity << 7 | u32::from(byte & 0x7f);
            if byte < 0x80 {
                return Some(quantity);
            }
        }
        None
    }

    fn block(&mut self) -> Option<&'a [u8]> {
        let size = self.quantity()?;
        self.take(size as usize)
    }

    fn byte(&mut self) -> Option<u8> {
        Some(self.take(1)?[0])
    }

    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        let taken = self.bytes[self.offset..].get(..count)?;
        self.offset += count;
        Some(taken)
    }
}
