//! The mixing thread's side of a stream.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::command_queue::TrackVoice;
use super::divider::Divider;
use super::state::{Attachment, StreamState, TrackState};
use crate::playback::{Frame, Pace, SILENCE, Source};
use crate::realtime::{Shared, Snapshot, TryLock};
use crate::synth::{Bus, Ensemble, InstructionSet, Mixer, Span, TickRate};

/// How often in one tick callbacks may add dividers that add more. Later ones wait for the next.
const ROUNDS: usize = 16;
/// The tracks whose lists of dividers are kept from tick to tick. More tracks share these places.
const REMEMBERED: usize = 32;

/// One transport's way to the stream's only mixer.
#[derive(Clone)]
pub struct StreamProcessor {
    mixer: Shared<TryLock<(Mixer, Tracks)>>,
    seconds: f64,
}

struct Tracks {
    stream: Shared<StreamState>,
    attachments: Snapshot<Attachment>,
    /// Spares fetching a list that has not changed.
    dividers: [Snapshot<Divider>; REMEMBERED],
    /// Counts ticks, from a number that no other stream reaches, since dividers move between streams.
    tick: u64,
}

impl StreamProcessor {
    pub fn new(stream: Shared<StreamState>, instructions: InstructionSet) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let tracks = Tracks {
            attachments: Snapshot::default(),
            dividers: Default::default(),
            stream,
            tick: MADE.fetch_add(1, Relaxed) << 40,
        };
        Self {
            mixer: Shared::new(TryLock::new((Mixer::new(instructions), tracks))),
            seconds: 0.0,
        }
    }

    /// Keeps every tick out while the result lives. `None` during a mix.
    pub fn hold_ticks(&self) -> Option<impl Sized> {
        self.mixer.try_lock()
    }
}

impl Source for StreamProcessor {
    fn start(&mut self, _: f64, _: Pace) {
        self.seconds = 0.0;
    }

    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        self.seconds += out.len() as f64 * pace.seconds_per_frame();
        let Some(mut locked) = self.mixer.try_lock() else {
            out.fill(SILENCE);
            return out.len();
        };
        let (mixer, tracks) = &mut *locked;
        tracks.stream.count_mix(out.len());
        tracks.stream.run_synced_calls();
        mixer.mix(tracks, out, pace)
    }

    fn position(&self) -> f64 {
        self.seconds
    }
}

impl Tracks {
    /// Gives the tick to each divider that has not had it. Returns whether any callback ran.
    fn run_dividers(&mut self) -> bool {
        self.stream.attachments.update(&mut self.attachments);
        let (mut any_ran, mut place) = (false, 0);
        self.attachments
            .iter()
            .filter(|attachment| !attachment.track.dividers.is_empty())
            .for_each(|attachment| {
                let dividers = &mut self.dividers[place % REMEMBERED];
                place += 1;
                attachment.track.dividers.update(dividers);
                for divider in dividers
                    .iter()
                    .take_while(|_| attachment.track.is_attached_by(attachment))
                {
                    any_ran |= divider.tick(self.tick);
                }
            });
        any_ran
    }
}

impl Ensemble for Tracks {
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
        self.attachments.iter().for_each(|attachment| {
            let track = &*attachment.track;
            if !(track.needs_ticks() && track.is_attached_by(attachment)) {
                return;
            }
            // A voice is only locked if the track has just come from a stream that another thread mixes.
            let Some(mut locked) = track.voice.try_lock() else {
                return;
            };
            if span.on_tick {
                track.tick(&mut locked);
            }
            if let Some((track, mut locked)) = ticked.replace((track, locked)) {
                track.render(&mut locked, bus, span);
            }
        });
        if let Some((track, mut locked)) = ticked {
            track.render(&mut locked, bus, span);
        }
    }
}

impl TrackState {
    fn needs_ticks(&self) -> bool {
        self.is_moving.load(Relaxed) || self.commands.has_commands()
    }

    #[inline(always)]
    fn tick(&self, locked: &mut TrackVoice) {
        self.commands.deliver(locked);
        let was_held = locked.voice.is_held();
        locked.voice.tick();
        if was_held && !locked.voice.is_held() {
            self.commands.settings.end_note(locked.note_serial);
        }
    }

    #[inline(always)]
    fn render(&self, locked: &mut TrackVoice, bus: &mut Bus, span: Span) {
        locked.voice.render(bus, span);
        self.is_moving.store(!locked.voice.is_at_rest(), Relaxed);
    }
}
