//! The MIDI macros of IT, through which `Zxx` moves the filter.

/// The bytes that a file gives each macro's text.
pub const MACRO_SIZE: usize = 32;
const PARAMETRIC: usize = 16;

/// What a macro does to the filter.
#[derive(Clone, Copy, Debug)]
pub enum FilterChange {
    Cutoff(u8),
    Resonance(u8),
}

/// The texts of a file's 16 parametric and 128 fixed macros, or none for the usual ones.
#[derive(Debug, Default)]
pub struct Macros(pub Vec<[u8; MACRO_SIZE]>);

impl Macros {
    /// Runs `Zxx` on a channel that has `selected` a parametric macro.
    /// `letter` gives the value of a variable in the text.
    pub fn run(
        &self,
        selected: u8,
        param: u8,
        letter: impl Fn(u8) -> u8,
        mut change: impl FnMut(FilterChange),
    ) {
        if self.0.is_empty() {
            match param {
                0..0x80 if selected == 0 => change(FilterChange::Cutoff(param)),
                0x80..0x90 => change(FilterChange::Resonance((param & 15) * 8)),
                _ => {}
            }
            return;
        }
        let index = match param.checked_sub(0x80) {
            Some(fixed) => PARAMETRIC + usize::from(fixed),
            None => usize::from(selected),
        };
        let Some(text) = self.0.get(index) else {
            return;
        };
        let mut last = [0; 4];
        let mut send = |byte: u8| {
            last = [last[1], last[2], last[3], byte];
            match last {
                [0xf0, 0xf0, 0, value @ 0..0x80] => change(FilterChange::Cutoff(value)),
                [0xf0, 0xf0, 1, value @ 0..0x80] => change(FilterChange::Resonance(value)),
                [.., 0xfa | 0xfc | 0xff] => {
                    change(FilterChange::Cutoff(127));
                    change(FilterChange::Resonance(0));
                }
                _ => {}
            }
        };
        let mut high = None;
        for &character in text.iter().take_while(|&&character| character != 0) {
            let digit = match character {
                b'0'..=b'9' => character - b'0',
                b'A'..=b'F' => character - b'A' + 10,
                b'c' => 0,
                b'a'..=b'z' => {
                    high.take().into_iter().for_each(&mut send);
                    send(match character {
                        b'z' => param,
                        _ => letter(character),
                    });
                    continue;
                }
                _ => continue,
            };
            match high.take() {
                Some(high) => send(high << 4 | digit),
                None => high = Some(digit),
            }
        }
        high.into_iter().for_each(send);
    }
}
