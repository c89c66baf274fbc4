//! Mixes the voices of a score, through its echo, reverb and chorus if it has any.

use crate::dsp::effects::{EffectSettings, SendEffects, Sends};
use crate::music::{MAX_SPAN, SpanFrames};
use crate::playback::SILENCE;
use crate::synth::{Bus, InstructionSet};

/// A part's levels for the echo, the reverb and the chorus.
pub type SendLevels = [f32; 3];

/// What a part sends over the whole song.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SendUse {
    /// The same from its first note on.
    Steady(SendLevels),
    Changing,
}

/// Which bus each part plays on. Parts that always send the same share one.
#[derive(Default)]
pub struct Routing {
    effects: EffectSettings,
    /// For each part, its place in `groups`, unless it sends nothing.
    places: Vec<Option<usize>>,
    /// Each with the first of its parts.
    groups: Vec<(SendUse, usize)>,
}

pub struct Mix {
    dry: Bus,
    /// `None` in a song that sends nothing.
    wet: Option<Box<Wet>>,
}

struct Wet {
    buses: Vec<Bus>,
    effects: SendEffects,
    frames: SpanFrames,
}

impl Routing {
    /// An effect that nothing is sent to is left out, and one without settings gets the usual ones.
    pub fn new(uses: &[SendUse], is_used: [bool; 3], effects: EffectSettings) -> Self {
        let mut groups = Vec::<(SendUse, usize)>::new();
        let place = |(part, &used): (usize, &SendUse)| {
            if used == SendUse::Steady([0.0; 3]) {
                return None;
            }
            let shared = groups
                .iter()
                .position(|&(other, _)| other == used && used != SendUse::Changing);
            Some(shared.unwrap_or_else(|| {
                groups.push((used, part));
                groups.len() - 1
            }))
        };
        Self {
            places: uses.iter().enumerate().map(place).collect(),
            groups,
            effects: EffectSettings {
                echo: is_used[0].then(|| effects.echo.unwrap_or_default()),
                reverb: is_used[1].then(|| effects.reverb.unwrap_or_default()),
                chorus: is_used[2].then(|| effects.chorus.unwrap_or_default()),
            },
        }
    }

    pub fn has_effects(&self) -> bool {
        !self.groups.is_empty()
    }
}

impl Mix {
    pub fn new(routing: &Routing) -> Self {
        let bus = || Bus::new(InstructionSet::best());
        let wet = || Wet {
            buses: routing.groups.iter().map(|_| bus()).collect(),
            effects: SendEffects::new(routing.effects),
            frames: [SILENCE; MAX_SPAN],
        };
        Self {
            dry: bus(),
            wet: routing.has_effects().then(wet).map(Box::new),
        }
    }

    #[inline]
    pub fn bus(&mut self, routing: &Routing, part: usize) -> &mut Bus {
        match &mut self.wet {
            Some(wet) => routing.places[part].map_or(&mut self.dry, |place| &mut wet.buses[place]),
            None => &mut self.dry,
        }
    }

    /// Ends a span of so many frames. `levels` are what each part sends now.
    #[inline]
    pub fn finish(
        &mut self,
        out: &mut SpanFrames,
        frames: usize,
        mix_rate: u32,
        routing: &Routing,
        levels: &[SendLevels],
    ) {
        self.dry.finish(out, frames, mix_rate);
        let Some(wet) = &mut self.wet else { return };
        for (bus, &(used, part)) in wet.buses.iter_mut().zip(&routing.groups) {
            bus.finish(&mut wet.frames, frames, mix_rate);
            let [echo, reverb, chorus] = match used {
                SendUse::Steady(levels) => levels,
                SendUse::Changing => levels[part],
            };
            wet.effects.send(
                &wet.frames[..frames],
                Sends {
                    echo,
                    reverb,
                    chorus,
                },
            );
            let sound = wet.frames[..frames].as_flattened();
            for (sum, level) in out.as_flattened_mut().iter_mut().zip(sound) {
                *sum += level;
            }
        }
        wet.effects.add_returns(&mut out[..frames], mix_rate);
    }

    pub fn is_ringing(&self) -> bool {
        self.wet
            .as_ref()
            .is_some_and(|wet| wet.effects.is_ringing())
    }

    pub fn clear(&mut self) {
        self.dry.clear();
        if let Some(wet) = &mut self.wet {
            wet.buses.iter_mut().for_each(Bus::clear);
            wet.effects.clear();
        }
    }
}
