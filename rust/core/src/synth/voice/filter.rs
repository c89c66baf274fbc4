use crate::dsp::filter::{Filter, FilterResponse};
use crate::synth::control::Cutoff;
use crate::synth::signal::{Generator, Insert};
use crate::synth::{Bus, FilterMode, Span};

/// Below this level a filter has stopped ringing.
const QUIET: f32 = 1e-6;

/// A voice's filter: how it is set, and the sound that is on its way through.
#[derive(Clone, Debug)]
pub(super) struct VoiceFilter {
    pub mode: FilterMode,
    pub resonance: f32,
    pub cutoff: Cutoff,
    /// The cutoff from this tick to the next.
    hertz: f32,
    /// `None` once it has stopped ringing.
    signal: Option<Signal>,
}

#[derive(Clone, Debug, Default)]
struct Signal {
    filter: Filter,
    /// That of the last span, from which the next one glides; `None` to start at once.
    response: Option<FilterResponse>,
    insert: Insert,
}

impl VoiceFilter {
    pub fn new() -> Self {
        let cutoff = Cutoff::new();
        Self {
            mode: FilterMode::Off,
            resonance: 0.0,
            hertz: cutoff.hertz(),
            cutoff,
            signal: None,
        }
    }

    /// Takes over the sound that is on its way through `other`.
    pub fn take_signal_of(&mut self, other: &Self) {
        self.signal.clone_from(&other.signal);
    }

    pub fn attack(&mut self) {
        self.cutoff.attack();
        // A pluck must be bright from its first frame.
        if let Some(signal) = &mut self.signal {
            signal.response = None;
        }
    }

    /// Fixes the cutoff until the next tick, then steps it. Returns whether it needs more ticks.
    #[inline(never)]
    pub fn tick(&mut self) -> bool {
        self.hertz = self.cutoff.hertz();
        self.cutoff.tick() || self.mode != FilterMode::Off || self.signal.is_some()
    }

    pub fn is_at_rest(&self) -> bool {
        self.signal.is_none() && !self.cutoff.is_under_way()
    }

    pub fn skip(&mut self) {
        self.signal = None;
    }

    #[inline(never)]
    pub fn render(&mut self, generator: &mut Generator, bus: &mut Bus, span: Span, gain: f32) {
        if span.frames == 0 {
            return;
        }
        if self.mode == FilterMode::Off || self.signal.is_none() && !generator.is_open() {
            if let Some(signal) = self.signal.take() {
                bus.bypass(&signal.insert);
            }
            return generator.render(bus, span, gain);
        }
        let signal = self.signal.get_or_insert_default();
        let cutoff = self.hertz * span.seconds_per_frame as f32;
        let response = FilterResponse::new(self.mode, cutoff, self.resonance);
        let before = signal.response.replace(response).unwrap_or(response);
        generator.settle(bus);
        let level = bus.instructions().level();
        bus.insert(
            &mut signal.insert,
            span,
            |bus| generator.render(bus, span, gain),
            |frames| signal.filter.process(level, frames, before, response),
        );
        if !generator.is_open() && signal.filter.peak().max(signal.insert.peak()) < QUIET {
            self.signal = None;
        }
    }
}
