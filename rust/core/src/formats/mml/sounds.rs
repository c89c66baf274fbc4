//! Makes the timbres and instruments that a song's notes ask for, each of them once.

use std::collections::HashMap;

use super::contour;
use super::envelopes::Recipe;
use super::header::Header;
use super::limits::MAX_ENVELOPE_VALUES;
use super::problem::Mistake;
use super::waves::{self, Wave};
use crate::synth::{Asset, EnvelopeKind, FmPatch, Instrument, Shape, Timbre, Waveform};

/// A wave, with the release rate from 0 to 63 that replaces a patch's own.
pub type Tone = (Wave, Option<u8>);

#[derive(Default)]
pub struct Sounds {
    timbres: HashMap<Tone, Timbre>,
    instruments: HashMap<Recipe, Option<Asset<Instrument>>>,
    envelope_values: usize,
}

impl Sounds {
    pub fn timbre(&mut self, tone: Tone, header: &Header) -> Timbre {
        // Like the built-in waves, these span 1 from their lowest level to their highest.
        let custom = |levels: &[f32]| {
            let levels = Vec::from_iter(levels.iter().map(|level| level / 2.0));
            Waveform::new(&levels, None)
                .map_or(Timbre::default(), |wave| Timbre::Custom(Asset::fixed(wave)))
        };
        let make = || match tone.0 {
            Wave::Pulse(_) => Timbre::Shape(Shape::Square),
            Wave::Triangle => Timbre::Shape(Shape::Triangle),
            Wave::Sawtooth => Timbre::Shape(Shape::Sawtooth),
            Wave::Sine => Timbre::Shape(Shape::Sine),
            Wave::Noise(..) => Timbre::Shape(Shape::Noise),
            Wave::Ma3(number) => custom(&waves::ma3(number)),
            Wave::Ramp(rise) => custom(&waves::ramp(rise)),
            Wave::Table(number) => custom(header.waves.get(&number).map_or(&[], Vec::as_slice)),
            Wave::Patch(_) | Wave::Preset(_) => {
                Timbre::Fm(Asset::fixed(patch(tone, header).unwrap_or_default()))
            }
        };
        self.timbres.entry(tone).or_insert_with(make).clone()
    }

    pub fn instrument(
        &mut self,
        recipe: Recipe,
        header: &Header,
    ) -> Result<Option<Asset<Instrument>>, Mistake> {
        if let Some(instrument) = self.instruments.get(&recipe) {
            return Ok(instrument.clone());
        }
        let instrument = recipe.instrument(&header.tables)?;
        for instrument in instrument.iter() {
            let lens = EnvelopeKind::ALL.map(|kind| instrument.envelope(kind).values().len());
            self.envelope_values += lens.iter().sum::<usize>();
        }
        // Even an envelope that comes out short has been worked out frame by frame.
        self.envelope_values += 512;
        if self.envelope_values > MAX_ENVELOPE_VALUES {
            return Err(Mistake::TooMany(
                "values in all envelopes",
                MAX_ENVELOPE_VALUES,
            ));
        }
        Ok(self
            .instruments
            .entry(recipe)
            .or_insert(instrument.map(Asset::fixed))
            .clone())
    }
}

/// The ticks that a patch rings for after its release; `None` for any other tone.
pub fn ringing_ticks(tone: Tone, header: &Header) -> Option<u32> {
    let patch = patch(tone, header)?;
    let carriers = (0..4).filter(|&operator| patch.wiring().is_carrier(operator));
    carriers
        .map(|operator| contour::release_ticks(4 * patch.operators[operator].release_rate + 2))
        .max()
}

fn patch((wave, release_rate): Tone, header: &Header) -> Option<FmPatch> {
    let mut patch = match wave {
        Wave::Patch(number) => header
            .patches
            .get(&number)
            .map(|&(patch, _)| patch)
            .unwrap_or_default(),
        Wave::Preset(index) => FmPatch::preset(FmPatch::preset_names().nth(index)?)?,
        _ => return None,
    };
    let wiring = patch.wiring();
    for (index, operator) in patch.operators.iter_mut().enumerate() {
        if let Some(rate) = release_rate.filter(|_| wiring.is_carrier(index)) {
            operator.release_rate = rate / 4;
        }
    }
    Some(patch)
}
