//! The mixing thread's side of a stream.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::divider::Divider;
use super::mailbox::Recipient;
use super::stream::StreamState;
use super::track::{Seat, TrackState};
use crate::playback::{Frame, Pace, SILENCE, Source};
use crate::realtime::{Listing, Shared, Turn};
use crate::synth::{Bus, Ensemble, InstructionSet, Mixer, Span, TickRate};

/// How often in one tick callbacks may add dividers that add more. Later ones wait for the next.
const ROUNDS: usize = 16;
/// The tracks whose lists of dividers are kept from tick to tick. More tracks share these places.
const REMEMBERED: usize = 32;

/// One transport's way to the stream's only mixer.
#[derive(Clone)]
pub struct Processor {
    engine: Shared<Turn<(Mixer, Band)>>,
    seconds: f64,
}

struct Band {
    stream: Shared<StreamState>,
    seats: Listing<Seat>,
    /// Spares fetching a list that has not changed.
    dividers: [Listing<Divider>; REMEMBERED],
    /// Counts ticks, from a number that no other stream reaches, since dividers move between streams.
    tick: u64,
}

impl Processor {
    pub fn new(stream: Shared<StreamState>, instructions: InstructionSet) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let band = Band {
            seats: Listing::default(),
            dividers: Default::default(),
            stream,
            tick: MADE.fetch_add(1, Relaxed) << 40,
        };
        Self {
            engine: Shared::new(Turn::new((Mixer::new(instructions), band))),
            seconds: 0.0,
        }
    }
}

impl Source for Processor {
    fn start(&mut self, _: f64, _: Pace) {
        self.seconds = 0.0;
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        self.seconds += out.len() as f64 * pace.seconds_per_frame();
        let Some(mut engine) = self.engine.take() else {
            out.fill(SILENCE);
            return out.len();
        };
        let (mixer, band) = &mut *engine;
        band.stream.run_synced_calls();
        mixer.mix(band, out, pace)
    }

    fn position(&self) -> f64 {
        self.seconds
    }
}

impl Band {
    /// Gives the tick to each divider that has not had it. Returns whether any callback ran.
    fn run_dividers(&mut self) -> bool {
        self.stream.seats.update(&mut self.seats);
        let (mut any_ran, mut place) = (false, 0);
        self.seats
            .iter()
            .filter(|seat| !seat.track.dividers.is_empty())
            .for_each(|seat| {
                let dividers = &mut self.dividers[place % REMEMBERED];
                place += 1;
                seat.track.dividers.update(dividers);
                for divider in dividers.iter().take_while(|_| seat.track.sits_in(seat)) {
                    any_ran |= divider.tick(self.tick);
                }
            });
        any_ran
    }
}

impl Ensemble for Band {
    fn tick(&mut self) -> bool {
        self.tick += 1;
        // A callback may attach a track or add a divider, and those are part of this tick too.
        for _ in 0..ROUNDS {
            if !self.run_dividers() {
                break;
            }
        }
        true
    }

    fn rate(&self) -> TickRate {
        TickRate::per_second(self.stream.clock_rate.load(Relaxed))
    }

    fn render(&mut self, bus: &mut Bus, span: Span) {
        // A voice renders after the next one's tick, so that the processor works on both at once.
        let mut ticked = None;
        self.seats.iter().for_each(|seat| {
            let track = &*seat.track;
            if !(track.needs_ticks() && track.sits_in(seat)) {
                return;
            }
            // A turn is only busy if the track has just come from a stream that another thread mixes.
            let Some(mut recipient) = track.recipient.take() else {
                return;
            };
            if span.on_tick {
                track.tick(&mut recipient);
            }
            if let Some((track, mut recipient)) = ticked.replace((track, recipient)) {
                track.render(&mut recipient, bus, span);
            }
        });
        if let Some((track, mut recipient)) = ticked {
            track.render(&mut recipient, bus, span);
        }
    }
}

impl TrackState {
    fn needs_ticks(&self) -> bool {
        self.is_moving.load(Relaxed) || self.mailbox.has_mail()
    }

    #[inline(always)]
    fn tick(&self, recipient: &mut Recipient) {
        self.mailbox.deliver(recipient);
        let was_held = recipient.voice.is_held();
        recipient.voice.tick();
        if was_held && !recipient.voice.is_held() {
            self.mailbox.settings.end_note(recipient.note_serial);
        }
    }

    #[inline(always)]
    fn render(&self, recipient: &mut Recipient, bus: &mut Bus, span: Span) {
        recipient.voice.render(bus, span);
        self.is_moving.store(!recipient.voice.is_at_rest(), Relaxed);
    }
}
