//! Measures sound for the tests and the benchmarks. It is no part of the add-on.

use std::f64::consts::PI;

use realfft::RealFftPlanner;

/// The frequency of a note on BlipKit's scale.
pub fn hertz(note: f64) -> f64 {
    440.0 * ((note - 45.0) / 12.0).exp2()
}

/// The note of a frequency on BlipKit's scale.
pub fn note(hertz: f64) -> f64 {
    45.0 + 12.0 * (hertz / 440.0).log2()
}

/// The highest level, of either sign.
pub fn peak(signal: &[f64]) -> f64 {
    signal.iter().fold(0.0, |peak, level| level.abs().max(peak))
}

/// The power at each frequency, through a window whose leakage is far below that of 32-bit floats.
pub struct Spectrum {
    power: Vec<f64>,
    hertz_per_bin: f64,
}

impl Spectrum {
    /// The bins to each side of a partial that belong to it.
    const LOBE: f64 = 10.0;
    /// How high [`Self::impurity`] listens.
    const HEARD: f64 = 19_000.0;

    /// The spectrum of all of `signal`.
    pub fn new(signal: &[f64], mix_rate: u32) -> Self {
        let len = signal.len();
        let window = |frame: usize| (PI * frame as f64 / len as f64).sin().powi(16);
        let mut windowed = Vec::from_iter(
            signal
                .iter()
                .enumerate()
                .map(|(frame, level)| level * window(frame)),
        );
        let fft = RealFftPlanner::new().plan_fft_forward(len);
        let mut bins = fft.make_output_vec();
        fft.process(&mut windowed, &mut bins)
            .expect("the buffers have the planned lengths");
        let scale = 4.0 / (len as f64 * (0..len).map(|frame| window(frame).powi(2)).sum::<f64>());
        Self {
            power: bins.iter().map(|bin| bin.norm_sqr() * scale).collect(),
            hertz_per_bin: f64::from(mix_rate) / len as f64,
        }
    }

    /// The amplitude and the exact frequency of the partial at about `hertz`.
    pub fn partial(&self, hertz: f64) -> (f64, f64) {
        let near = || {
            self.bins()
                .filter(move |bin| self.is_in_lobe(bin.0 - hertz))
        };
        let power = near().map(|bin| bin.1).sum::<f64>();
        (
            power.sqrt(),
            near().map(|bin| bin.0 * bin.1).sum::<f64>() / power,
        )
    }

    /// The exact frequency of the strongest partial within half a semitone of `hertz`.
    pub fn fundamental(&self, hertz: f64) -> f64 {
        let near = self.bins().filter(|bin| (bin.0 / hertz - 1.0).abs() < 0.03);
        self.partial(
            near.max_by(|one, other| one.1.total_cmp(&other.1))
                .map_or(hertz, |bin| bin.0),
        )
        .1
    }

    /// The power up to 19 kHz that is off the harmonics of `hertz`, in dB relative to that on them.
    pub fn impurity(&self, hertz: f64) -> f64 {
        let is_harmonic = |at: f64| self.is_in_lobe(at - hertz * (at / hertz).round());
        let heard = |harmonic: bool| {
            self.bins()
                .filter(|bin| bin.0 < Self::HEARD && is_harmonic(bin.0) == harmonic)
                .map(|bin| bin.1)
                .sum::<f64>()
        };
        10.0 * (heard(false) / heard(true)).log10()
    }

    /// The frequency and the power of each bin.
    pub fn bins(&self) -> impl Iterator<Item = (f64, f64)> {
        self.power
            .iter()
            .enumerate()
            .map(|(bin, &power)| (bin as f64 * self.hertz_per_bin, power))
    }

    fn is_in_lobe(&self, distance: f64) -> bool {
        distance.abs() <= Self::LOBE * self.hertz_per_bin
    }
}

#[test]
fn it_measures_two_known_tones() {
    let tone = |hertz: f64, frame: usize| (2.0 * PI * hertz * frame as f64 / 44_100.0).sin();
    let signal = Vec::from_iter(
        (0..32_768).map(|frame| 0.5 * tone(1010.3, frame) + 0.5e-5 * tone(7777.0, frame)),
    );
    let spectrum = Spectrum::new(&signal, 44_100);
    let hertz = spectrum.fundamental(1000.0);
    assert!((hertz - 1010.3).abs() < 1e-4);
    assert!((spectrum.partial(hertz).0 - 0.5).abs() < 1e-6);
    assert!((spectrum.impurity(hertz) + 100.0).abs() < 0.01);
}
