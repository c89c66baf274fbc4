//! Settings of several numbers, each of which is atomic on its own.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::realtime::AtomicF32;
use crate::synth::{FilterEnvelope, Ticks, Wobble};

#[derive(Default)]
pub struct SharedWobble {
    quarter: AtomicU32,
    depth: AtomicF32,
    slide: AtomicU32,
}

impl SharedWobble {
    pub fn get(&self) -> Wobble {
        let [quarter, slide] = [&self.quarter, &self.slide].map(|ticks| Ticks(ticks.load(Relaxed)));
        Wobble {
            quarter,
            depth: self.depth.get(),
            slide,
        }
    }

    pub fn set(&self, wobble: Wobble) {
        self.quarter.store(wobble.quarter.0, Relaxed);
        self.depth.set(wobble.depth);
        self.slide.store(wobble.slide.0, Relaxed);
    }
}

#[derive(Default)]
pub struct SharedFilterEnvelope {
    depth: AtomicF32,
    sustain: AtomicF32,
    /// The attack, the decay and the release.
    times: [AtomicU32; 3],
}

impl SharedFilterEnvelope {
    pub fn get(&self) -> FilterEnvelope {
        let [attack, decay, release] = self
            .times
            .each_ref()
            .map(|ticks| Ticks(ticks.load(Relaxed)));
        FilterEnvelope {
            depth: self.depth.get(),
            attack,
            decay,
            sustain: self.sustain.get(),
            release,
        }
    }

    pub fn set(&self, envelope: FilterEnvelope) {
        self.depth.set(envelope.depth);
        self.sustain.set(envelope.sustain);
        let times = [envelope.attack, envelope.decay, envelope.release];
        for (place, ticks) in self.times.iter().zip(times) {
            place.store(ticks.0, Relaxed);
        }
    }
}
