//! The mixing thread's side of a stream.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Relaxed};

use super::command_queue::TrackVoice;
use super::divider::Divider;
use super::state::{Attachment, DIVIDER_ARRIVALS, StreamState, TrackState};
use crate::playback::{Frame, Pace, SILENCE, Source};
use crate::realtime::{Shared, Snapshot, TryLock, prefetch};
use crate::synth::{Bus, InstructionSet, Mixer, Span, TickRate, Voice, Voices};

/// How often in one tick callbacks may add dividers that add more. Later ones wait for the next.
const ROUNDS: usize = 16;
/// The tracks whose lists of dividers are kept from tick to tick. More tracks share these places.
const REMEMBERED: usize = 32;
/// The tracks that are locked, ticked and rendered together.
const GROUP: usize = 8;
/// From this many tracks on, their voices leave the cache between ticks, and are fetched ahead.
const CROWD: usize = 200;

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
    /// The count of [`DIVIDER_ARRIVALS`] at which no track had a divider.
    without_dividers_at: Option<usize>,
}

impl StreamProcessor {
    pub fn new(stream: Shared<StreamState>, instructions: InstructionSet) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let tracks = Tracks {
            attachments: Snapshot::default(),
            dividers: Default::default(),
            stream,
            without_dividers_at: None,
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
        let arrivals = Some(DIVIDER_ARRIVALS.load(Acquire));
        self.stream.attachments.update(&mut self.attachments);
        if self.without_dividers_at == arrivals {
            return false;
        }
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
        self.without_dividers_at = arrivals.filter(|_| place == 0);
        any_ran
    }
}

impl Voices for Tracks {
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
        let groups = || self.attachments.pages().flat_map(|page| page.chunks(GROUP));
        if self.attachments.count() < CROWD {
            return groups().for_each(|group| play_group(group, &[], bus, span));
        }
        let (mut next, mut later) = (groups().skip(1), groups().skip(2));
        for group in groups() {
            for attachment in later.next().unwrap_or_default() {
                prefetch(&**attachment, 0..1);
            }
            play_group(group, next.next().unwrap_or_default(), bus, span);
        }
    }
}

/// Taking a lock waits for all that came before, and a tick is one long chain of sums. So each
/// stage is done for the whole group, which lets the processor work on several voices at once.
fn play_group(
    group: &[Shared<Attachment>],
    next: &[Shared<Attachment>],
    bus: &mut Bus,
    span: Span,
) {
    if !group
        .iter()
        .any(|attachment| attachment.track.needs_ticks())
    {
        return;
    }
    let mut voices = [const { None }; GROUP];
    for (voice, attachment) in voices.iter_mut().zip(group) {
        let track = &*attachment.track;
        if track.needs_ticks() && track.is_attached_by(attachment) {
            // A voice is only locked if the track has just come from a stream that another thread mixes.
            *voice = track.voice.try_lock();
        }
    }
    if span.on_tick {
        for (voice, attachment) in voices.iter_mut().zip(group) {
            if let Some(locked) = voice {
                attachment.track.tick(locked);
            }
        }
    }
    for (place, (voice, attachment)) in voices.iter_mut().zip(group).enumerate() {
        if let Some(soon) = next.get(place) {
            soon.track.prefetch();
        }
        if let Some(mut locked) = voice.take() {
            attachment.track.render(&mut locked, bus, span);
        }
    }
}

impl TrackState {
    #[inline(always)]
    fn prefetch(&self) {
        prefetch(self, 0..32);
        prefetch(&self.voice, 0..Voice::HOT_BYTES);
        // The compiler puts the lock's flag last.
        prefetch(self, size_of::<Self>() - 1..size_of::<Self>());
    }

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
