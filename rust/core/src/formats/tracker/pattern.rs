//! Patterns and their cells. An effect has one name here, whatever its letter in a format.

/// The number of notes, from C-0 to B-9.
pub const NOTES: usize = 120;
/// The note that plays a sample at its own rate. Notes are thus numbered like MIDI keys.
pub const MIDDLE_C: u8 = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Note {
    #[default]
    None,
    On(u8),
    Off,
    Cut,
    Fade,
}

/// A command of the volume column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Volume {
    #[default]
    None,
    Set(u8),
    SlideUp(u8),
    SlideDown(u8),
    FineUp(u8),
    FineDown(u8),
    /// From 0 to 64.
    Pan(u8),
    PanLeft(u8),
    PanRight(u8),
    PortaUp(u8),
    PortaDown(u8),
    /// With the speed that the effect column would give.
    TonePorta(u8),
    VibratoSpeed(u8),
    Vibrato(u8),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effect {
    #[default]
    None,
    Speed,
    Tempo,
    Jump,
    Break,
    PatternLoop,
    RowDelay,
    TickDelay,
    Arpeggio,
    PortaUp,
    PortaDown,
    FinePortaUp,
    FinePortaDown,
    ExtraFinePortaUp,
    ExtraFinePortaDown,
    TonePorta,
    TonePortaVolumeSlide,
    Glissando,
    Finetune,
    Vibrato,
    FineVibrato,
    VibratoVolumeSlide,
    VibratoShape,
    SetVolume,
    VolumeSlide,
    FineVolumeUp,
    FineVolumeDown,
    Tremolo,
    TremoloShape,
    Tremor,
    ChannelVolume,
    ChannelVolumeSlide,
    GlobalVolume,
    GlobalVolumeSlide,
    Pan,
    CoarsePan,
    PanSlide,
    Panbrello,
    PanbrelloShape,
    SoundControl,
    Offset,
    HighOffset,
    Retrigger,
    RetriggerWithVolume,
    NoteCut,
    NoteDelay,
    KeyOff,
    EnvelopePosition,
    InstrumentControl,
    Macro,
    SelectMacro,
    /// `Sxy` of S3M and IT. It has a memory, so [`Effect::special`] decodes it as it plays.
    Special,
}

impl Effect {
    /// An effect of MOD or XM, by its digit or letter from 0, and its parameter.
    pub fn from_digit(digit: u8, param: u8) -> (Self, u8) {
        use Effect::*;
        #[rustfmt::skip]
        const EXTENDED: [Effect; 16] = [
            None, FinePortaUp, FinePortaDown, Glissando, VibratoShape, Finetune, PatternLoop,
            TremoloShape, CoarsePan, Retrigger, FineVolumeUp, FineVolumeDown, NoteCut, NoteDelay,
            RowDelay, None,
        ];
        let (high, low) = nibbles(param);
        let effect = match char::from_digit(digit.into(), 36).unwrap_or(' ') {
            '0' if param != 0 => Arpeggio,
            '1' => PortaUp,
            '2' => PortaDown,
            '3' => TonePorta,
            '4' => Vibrato,
            '5' => TonePortaVolumeSlide,
            '6' => VibratoVolumeSlide,
            '7' => Tremolo,
            '8' => Pan,
            '9' => Offset,
            'a' => VolumeSlide,
            'b' => Jump,
            'c' => SetVolume,
            'd' => return (Break, high * 10 + low),
            'e' => return (EXTENDED[usize::from(high)], low),
            'f' if param < 32 => Speed,
            'f' => Tempo,
            'g' => GlobalVolume,
            'h' => GlobalVolumeSlide,
            'k' => KeyOff,
            'l' => EnvelopePosition,
            'p' => PanSlide,
            'r' => RetriggerWithVolume,
            't' => Tremor,
            'x' if high == 1 => return (ExtraFinePortaUp, low),
            'x' if high == 2 => return (ExtraFinePortaDown, low),
            'x' if high == 6 => return (TickDelay, low),
            _ => None,
        };
        (effect, param)
    }

    /// An effect of S3M or IT, by its letter: 1 is `A`.
    pub fn from_letter(letter: u8) -> Self {
        use Effect::*;
        #[rustfmt::skip]
        const LETTERS: [Effect; 27] = [
            None, Speed, Jump, Break, VolumeSlide, PortaDown, PortaUp, TonePorta, Vibrato, Tremor,
            Arpeggio, VibratoVolumeSlide, TonePortaVolumeSlide, ChannelVolume, ChannelVolumeSlide,
            Offset, PanSlide, RetriggerWithVolume, Tremolo, Special, Tempo, FineVibrato,
            GlobalVolume, GlobalVolumeSlide, Pan, Panbrello, Macro,
        ];
        LETTERS.get(usize::from(letter)).copied().unwrap_or(None)
    }

    /// What `Sxy` does, and its parameter.
    pub fn special(param: u8) -> (Self, u8) {
        use Effect::*;
        #[rustfmt::skip]
        const SPECIAL: [Effect; 16] = [
            None, Glissando, Finetune, VibratoShape, TremoloShape, PanbrelloShape, TickDelay,
            InstrumentControl, CoarsePan, SoundControl, HighOffset, PatternLoop, NoteCut, NoteDelay,
            RowDelay, SelectMacro,
        ];
        let (high, low) = nibbles(param);
        (SPECIAL[usize::from(high)], low)
    }
}

pub fn nibbles(byte: u8) -> (u8, u8) {
    (byte >> 4, byte & 15)
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub note: Note,
    /// From 1, or 0 for none.
    pub instrument: u8,
    pub volume: Volume,
    pub effect: Effect,
    pub param: u8,
}

impl Cell {
    pub fn has_tone_porta(&self) -> bool {
        matches!(self.volume, Volume::TonePorta(_))
            || matches!(
                self.effect,
                Effect::TonePorta | Effect::TonePortaVolumeSlide
            )
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub row: u16,
    pub channel: u8,
    pub cell: Cell,
}

/// Holds only the cells that are not empty, so that memory grows with the file.
#[derive(Debug)]
pub struct Pattern {
    pub rows: u16,
    /// In the order of their rows.
    pub entries: Vec<Entry>,
}

impl Pattern {
    pub fn empty(rows: u16) -> Self {
        Self {
            rows,
            entries: Vec::new(),
        }
    }

    /// A cell takes the place of an earlier one, so that no file makes a row slow to read.
    pub fn push(&mut self, row: u16, channel: usize, cell: Cell) {
        if cell == Cell::default() {
            return;
        }
        let channel = channel as u8;
        let mut in_row = self.entries.iter_mut().rev().take_while(|e| e.row == row);
        match in_row.find(|entry| entry.channel == channel) {
            Some(earlier) => earlier.cell = cell,
            None => self.entries.push(Entry { row, channel, cell }),
        }
    }

    /// Fills `cells`, which has one for each channel.
    pub fn read_row(&self, row: u16, cells: &mut [Cell]) {
        cells.fill(Cell::default());
        let first = self.entries.partition_point(|entry| entry.row < row);
        for entry in self.entries[first..].iter().take_while(|e| e.row == row) {
            if let Some(cell) = cells.get_mut(usize::from(entry.channel)) {
                *cell = entry.cell;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_keeps_one_cell_for_a_channel() {
        let mut pattern = Pattern::empty(1);
        for instrument in 1..=200 {
            let cell = Cell {
                instrument,
                ..Cell::default()
            };
            pattern.push(0, usize::from(instrument % 2), cell);
        }
        let kept: Vec<u8> = pattern.entries.iter().map(|e| e.cell.instrument).collect();
        assert_eq!(kept, [199, 200]);
    }
}
