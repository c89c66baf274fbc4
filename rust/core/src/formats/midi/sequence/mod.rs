//! A song as the renderer plays it.
//!
//! All that can be known ahead is worked out at load: each note has its program, and the time at
//! which the pedals let go of it. So a renderer only keeps controllers, and no note can hang.

mod builder;
mod clock;
mod keyboard;
mod loops;
mod parts;
mod setup;
mod system;

use super::channel::{CHANNELS, Change, Channel};
pub use builder::read;

/// A seek replays at most so many events.
const CHECKPOINT_INTERVAL: usize = 2048;
/// A seek starts at most so many of the notes that are sounding, the latest ones.
const MOST_RESUMED: usize = 256;

/// The sound that a note asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub number: u8,
    pub bank: u8,
    pub is_drums: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Note {
    pub start: f64,
    /// When its key comes up.
    pub end: f64,
    /// When neither the key nor a pedal holds it any more.
    pub release: f64,
    pub program: Program,
    pub part: u16,
    pub channel: u8,
    pub key: u8,
    pub velocity: u8,
    /// What the channel's scale adds to this key, in cents.
    pub detune: i8,
    /// The key that it slides from, which is its own without portamento.
    pub glide_key: u8,
    pub glide_seconds: f32,
}

impl Note {
    /// What the scale and the portamento add to its key, `age` seconds into the note.
    #[inline]
    pub fn cents_at(&self, age: f32) -> f32 {
        let mut cents = f32::from(self.detune);
        if age < self.glide_seconds {
            let interval = f32::from(self.glide_key) - f32::from(self.key);
            cents += 100.0 * interval * (1.0 - age / self.glide_seconds);
        }
        cents
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// Each of these two holds an index into [`Sequence::notes`].
    Start(u32),
    Release(u32),
    /// Ends all sound on a channel at once.
    Silence(u8),
    KeyPressure {
        channel: u8,
        key: u8,
        pressure: u8,
    },
    Change(u8, Change),
}

#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub time: f64,
    pub action: Action,
}

/// The state before an event.
#[derive(Debug)]
struct Checkpoint {
    channels: Box<[Channel]>,
    sounding: Box<[u32]>,
}

#[derive(Debug)]
pub struct Sequence {
    /// In the order of their starts.
    pub notes: Vec<Note>,
    pub events: Vec<Event>,
    checkpoints: Vec<Checkpoint>,
}

impl Sequence {
    fn new(notes: Vec<Note>, events: Vec<Event>, channel_count: usize) -> Self {
        let mut channels = vec![Channel::INITIAL; channel_count];
        let mut sounding = std::collections::BTreeSet::new();
        let mut checkpoints = Vec::new();
        for events in events.chunks(CHECKPOINT_INTERVAL) {
            checkpoints.push(Checkpoint {
                channels: channels.as_slice().into(),
                sounding: sounding.iter().rev().take(MOST_RESUMED).copied().collect(),
            });
            for event in events {
                match event.action {
                    Action::Start(note) => _ = sounding.insert(note),
                    Action::Release(note) => _ = sounding.remove(&note),
                    Action::Change(channel, change) => channels[usize::from(channel)].apply(change),
                    _ => {}
                }
            }
        }
        Self {
            notes,
            events,
            checkpoints,
        }
    }

    /// The index of the first event that is not before `time`.
    pub fn index_at(&self, time: f64) -> usize {
        self.events.partition_point(|event| event.time < time)
    }

    /// The last checkpoint before the event at `index`, and the events between the two.
    fn approach(&self, index: usize) -> Option<(&Checkpoint, &[Event])> {
        let number = index.saturating_sub(1) / CHECKPOINT_INTERVAL;
        let checkpoint = self.checkpoints.get(number)?;
        Some((
            checkpoint,
            &self.events[number * CHECKPOINT_INTERVAL..index],
        ))
    }

    /// Makes `channels` what they are before the event at `index`.
    pub fn restore(&self, index: usize, channels: &mut [Channel; CHANNELS]) {
        let Some((checkpoint, events)) = self.approach(index) else {
            return;
        };
        channels[..checkpoint.channels.len()].clone_from_slice(&checkpoint.channels);
        for event in events {
            if let Action::Change(channel, change) = event.action {
                channels[usize::from(channel)].apply(change);
            }
        }
    }

    /// The notes that start before the event at `index` and are held past `time`, the latest first.
    pub fn sounding(&self, index: usize, time: f64) -> impl Iterator<Item = u32> {
        let started = self
            .approach(index)
            .into_iter()
            .flat_map(|(checkpoint, events)| {
                let since = events.iter().rev().filter_map(|event| match event.action {
                    Action::Start(note) => Some(note),
                    _ => None,
                });
                since.chain(checkpoint.sounding.iter().copied())
            });
        started
            .filter(move |&note| self.notes[note as usize].release > time)
            .take(MOST_RESUMED)
    }
}
