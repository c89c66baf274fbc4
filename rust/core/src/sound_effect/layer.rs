//! One voice of an effect, and how the sliders bend it on its way into text.

use super::{Effect, Slider};

const DEGREES: [&str; 12] = [
    "c", "c#", "d", "d#", "e", "f", "f#", "g", "g#", "a", "a#", "b",
];
/// A quarter of the vibrato's cycle, which makes it 20 Hz.
const VIBRATO_TICKS: i32 = 3;

/// The triangle is missing because in `.blip` text it ignores envelopes.
#[derive(Clone, Copy)]
pub enum Wave {
    /// With its duty cycle.
    Square(i32),
    Sawtooth,
    Sine,
    /// With its phase wrap, or 0.
    Noise(i32),
}

/// The ticks in which an envelope reaches a value, and that value.
pub type Ramp = (i32, i32);

/// A single note.
pub struct Layer {
    pub name: &'static str,
    pub wave: Wave,
    pub note: i32,
    /// Of 255.
    pub master_volume: i32,
    /// In semitones from the note.
    pub bends: Vec<Ramp>,
    /// Of 255, down to 0 at the end.
    pub levels: Vec<Ramp>,
}

impl Layer {
    /// Floats are only multiplied and rounded here, which every machine does alike.
    pub fn to_blip(&self, effect: &Effect) -> String {
        let scaled = |value: i32, slider| (f64::from(value) * effect.slider(slider)).round() as i32;
        let stretched = |ticks: i32| scaled(ticks, Slider::Length).max(ticks.min(1));
        let envelope = |ramps: &[Ramp], value_of: &dyn Fn(i32) -> i32| {
            let pair =
                |&(ticks, value): &Ramp| format!(":{}:{}", stretched(ticks), value_of(value));
            String::from_iter(ramps.iter().map(pair))
        };
        let levels = envelope(&self.levels, &|level| level);
        let bends = envelope(&self.bends, &|bend| scaled(bend * 100, Slider::Sweep));
        let ticks: i32 = self.levels.iter().map(|ramp| stretched(ramp.0)).sum();

        let (wave, mut settings) = match self.wave {
            Wave::Square(duty_cycle) => ("square", format!("; dc:{duty_cycle}")),
            Wave::Sawtooth => ("sawtooth", String::new()),
            Wave::Sine => ("sine", String::new()),
            Wave::Noise(wrap) => ("noise", format!("; pw:{wrap}")),
        };
        let [pitch, vibrato] = [Slider::Pitch, Slider::Vibrato].map(|slider| scaled(100, slider));
        if pitch != 0 {
            settings += &format!("; pt:{pitch}");
        }
        if vibrato != 0 {
            settings += &format!("; e:vb:{VIBRATO_TICKS}:{vibrato}");
        }
        let (name, volume) = (self.name, scaled(self.master_volume, Slider::Volume));
        let (degree, octave) = (DEGREES[self.note as usize % 12], self.note / 12);
        format!(
            "\n[instr:{name}\n\tvnv{levels}\n\tanv{bends}\n]\n\
             [track:{wave}:{name}\n\ti:{name}; vm:{volume}{settings}\n\ta:{degree}{octave}; t:{ticks}; m\n]\n"
        )
    }
}
