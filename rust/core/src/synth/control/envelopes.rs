use super::divider::Divider;
use crate::synth::sound::Follower;
use crate::synth::{Asset, Envelope, EnvelopeKind, Instrument, Ticks, Timer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Held,
    Released,
    Over,
}

/// What a tick did to the envelopes.
#[derive(Clone, Copy, Debug)]
pub enum Motion {
    Still,
    Moved,
    /// The last one has just ended, which ends the note.
    Ended,
}

/// A voice's way through the envelopes of its instrument.
#[derive(Clone, Debug)]
pub struct Envelopes {
    instrument: Option<Follower<Instrument>>,
    cursors: [Cursor; 4],
    stage: Stage,
    divider: Divider,
}

impl Envelopes {
    pub fn new() -> Self {
        Self {
            instrument: None,
            cursors: EnvelopeKind::ALL.map(Cursor::without_envelope),
            stage: Stage::Over,
            divider: Divider::new(Timer::InstrumentDivider.initial()),
        }
    }

    pub fn instrument(&self) -> Option<&Asset<Instrument>> {
        self.instrument.as_ref().map(Follower::asset)
    }

    /// Its envelopes wait at 0 for [`Self::attack`].
    pub fn set_instrument(&mut self, instrument: Option<Asset<Instrument>>) {
        self.instrument = instrument.map(Follower::new);
        self.stage = Stage::Over;
        self.cursors = EnvelopeKind::ALL.map(|kind| match &self.instrument {
            Some(instrument) if !instrument.envelope(kind).is_empty() => Cursor::default(),
            _ => Cursor::without_envelope(kind),
        });
    }

    pub fn set_divider(&mut self, interval: Ticks) {
        self.divider = Divider::new(interval);
    }

    pub fn value(&self, kind: EnvelopeKind) -> f32 {
        self.cursors[kind as usize].value
    }

    pub fn is_running(&self) -> bool {
        self.cursors.iter().any(|cursor| cursor.running)
    }

    pub fn has_volume_envelope(&self) -> bool {
        let instrument = self.instrument.as_ref();
        instrument.is_some_and(|instrument| !instrument.envelope(EnvelopeKind::Volume).is_empty())
    }

    /// Whether the volume envelope has ended in silence, whatever the others still do.
    pub fn has_faded_out(&self) -> bool {
        let volume = &self.cursors[EnvelopeKind::Volume as usize];
        !volume.running && volume.value <= 0.0
    }

    /// Whether they are running, and none is going to loop.
    pub fn will_end(&self) -> bool {
        let loops = |instrument: &Follower<Instrument>| {
            EnvelopeKind::ALL
                .into_iter()
                .map(|kind| instrument.envelope(kind))
                .any(|envelope| envelope.sustain().start < envelope.values().len())
        };
        self.is_running()
            && !(self.stage == Stage::Held && self.instrument.as_ref().is_some_and(loops))
    }

    /// Ramps start from the value that they have; that of the duty cycle from the voice's own.
    pub fn attack(&mut self, duty_cycle: u8) {
        self.take_up_edits();
        self.stage = Stage::Held;
        self.divider.restart();
        self.each(|cursor, kind, envelope| {
            if kind == EnvelopeKind::DutyCycle {
                cursor.value = duty_cycle.into();
            }
            cursor.go_to(0, envelope, Stage::Held);
        });
    }

    /// Returns whether any envelope has more to play.
    pub fn release(&mut self) -> bool {
        if self.stage != Stage::Released {
            self.stage = Stage::Released;
            self.each(|cursor, _, envelope| {
                cursor.go_to(envelope.sustain().end, envelope, Stage::Released)
            });
        }
        self.is_running()
    }

    pub fn stop(&mut self) {
        self.stage = Stage::Over;
        self.cursors
            .iter_mut()
            .for_each(|cursor| cursor.running = false);
    }

    #[inline]
    pub fn tick(&mut self) -> Motion {
        if self.instrument.is_some() && self.stage != Stage::Over {
            self.step()
        } else {
            Motion::Still
        }
    }

    fn step(&mut self) -> Motion {
        let was_running = self.is_running();
        let mut has_moved = self.take_up_edits();
        let (divided, stage) = (self.divider.tick(), self.stage);
        let Some(instrument) = &self.instrument else {
            return Motion::Still;
        };
        for (kind, cursor) in EnvelopeKind::ALL.into_iter().zip(&mut self.cursors) {
            if cursor.running {
                let (envelope, before) = (instrument.envelope(kind), cursor.value);
                match envelope.steps() {
                    [] if divided => cursor.next_value(envelope, stage),
                    [] => {}
                    _ => cursor.ramp(envelope, stage),
                }
                has_moved |= cursor.value != before;
            }
        }
        match has_moved {
            _ if was_running && !self.is_running() => Motion::Ended,
            true => Motion::Moved,
            false => Motion::Still,
        }
    }

    /// Returns whether there was an edit.
    #[inline(always)]
    fn take_up_edits(&mut self) -> bool {
        let before = self.instrument.as_mut().and_then(Follower::refresh);
        before.map(|before| self.follow_edit(&before)).is_some()
    }

    /// An edited envelope goes on from the same place; a new one joins a held note.
    #[cold]
    fn follow_edit(&mut self, before: &Instrument) {
        let Some(instrument) = &self.instrument else {
            return;
        };
        for (kind, cursor) in EnvelopeKind::ALL.into_iter().zip(&mut self.cursors) {
            let envelope = instrument.envelope(kind);
            if envelope.is_empty() {
                *cursor = Cursor::without_envelope(kind);
            } else if before.envelope(kind).is_empty() {
                match self.stage {
                    Stage::Held => cursor.go_to(0, envelope, Stage::Held),
                    Stage::Released => {}
                    Stage::Over => *cursor = Cursor::default(),
                }
            }
        }
    }

    fn each(&mut self, mut action: impl FnMut(&mut Cursor, EnvelopeKind, &Envelope)) {
        let Some(instrument) = &self.instrument else {
            return;
        };
        for (kind, cursor) in EnvelopeKind::ALL.into_iter().zip(&mut self.cursors) {
            if !instrument.envelope(kind).is_empty() {
                action(cursor, kind, instrument.envelope(kind));
            }
        }
    }
}

/// A place in one envelope. It keeps its value when the envelope ends.
#[derive(Clone, Copy, Debug, Default)]
struct Cursor {
    value: f32,
    /// The value that comes next, or that a ramp is heading for.
    index: usize,
    ticks_left: i32,
    running: bool,
}

impl Cursor {
    fn without_envelope(kind: EnvelopeKind) -> Self {
        let value = if kind == EnvelopeKind::Volume {
            1.0
        } else {
            0.0
        };
        Self {
            value,
            ..Self::default()
        }
    }

    fn go_to(&mut self, index: usize, envelope: &Envelope, stage: Stage) {
        (self.index, self.ticks_left) = (index, 0);
        self.running = index < envelope.values().len();
        if !envelope.steps().is_empty() {
            self.begin_ramp(envelope, stage);
        } else if self.running {
            self.value = envelope.values()[index];
        }
    }

    /// The value at the cursor, after looping the sustain range; `None` ends the envelope.
    fn upcoming(&mut self, envelope: &Envelope, stage: Stage) -> Option<f32> {
        if stage == Stage::Held && self.index >= envelope.sustain().end {
            self.index = envelope.sustain().start;
        }
        let value = envelope.values().get(self.index).copied();
        self.running = value.is_some();
        value
    }

    fn next_value(&mut self, envelope: &Envelope, stage: Stage) {
        if let Some(value) = self.upcoming(envelope, stage) {
            self.value = value;
            self.index += 1;
        }
    }

    /// Jumps through values that take no time. A sustain range always holds one that does.
    fn begin_ramp(&mut self, envelope: &Envelope, stage: Stage) {
        while let Some(value) = self.upcoming(envelope, stage) {
            self.ticks_left = envelope.steps()[self.index];
            if self.ticks_left > 0 {
                return;
            }
            self.value = value;
            self.index += 1;
        }
    }

    fn ramp(&mut self, envelope: &Envelope, stage: Stage) {
        let target = envelope
            .values()
            .get(self.index)
            .copied()
            .unwrap_or(self.value);
        if self.ticks_left > 1 {
            self.value += (target - self.value) / self.ticks_left as f32;
            self.ticks_left -= 1;
        } else {
            self.value = target;
            self.index += 1;
            self.begin_ramp(envelope, stage);
        }
    }
}
