//! The channels of IT, and the notes that sound on in the background after their channel's next.

mod channel;
mod effects;
mod note;

use super::{Context, MAX_BACKGROUND_VOICES, Voice};
use crate::formats::tracker::instrument::{DuplicateCheck, NoteAction};
use crate::formats::tracker::module::Module;
use crate::formats::tracker::pattern::Cell;
use channel::Channel;
use note::PlayingNote;

#[derive(Clone, Debug)]
pub struct Channels {
    channels: Vec<Channel>,
    /// One for each voice past those of the channels.
    background: Vec<PlayingNote>,
}

impl Channels {
    pub fn new(module: &Module) -> Self {
        Self {
            channels: module.channels.iter().map(Channel::new).collect(),
            background: Vec::new(),
        }
    }

    pub fn reserve(&mut self) {
        self.background.reserve(MAX_BACKGROUND_VOICES);
    }

    pub fn restore(&mut self, other: &Self) {
        self.channels.clone_from(&other.channels);
        self.background.clone_from(&other.background);
    }

    pub(super) fn tick(&mut self, cells: &[Cell], voices: &mut Vec<Voice>, context: &mut Context) {
        let first = self.channels.len();
        for (index, (channel, cell)) in self.channels.iter_mut().zip(cells).enumerate() {
            let mut voices = Voices {
                channel: index,
                all: voices,
                background: &mut self.background,
            };
            channel.tick(*cell, &mut voices, context);
        }
        let mut index = 0;
        while let Some(note) = self.background.get_mut(index) {
            let voice = &mut voices[first + index];
            if voice.playhead.sample == 0 && voice.output.is_silent() {
                self.background.swap_remove(index);
                voices.swap_remove(first + index);
            } else {
                note.tick(note.offsets_in_background(), voice, context);
                index += 1;
            }
        }
    }
}

/// The voices as one channel sees them.
struct Voices<'a> {
    channel: usize,
    all: &'a mut Vec<Voice>,
    background: &'a mut Vec<PlayingNote>,
}

impl Voices<'_> {
    fn own(&mut self) -> &mut Voice {
        &mut self.all[self.channel]
    }

    /// The channel's earlier notes.
    fn past(&mut self) -> impl Iterator<Item = (&mut PlayingNote, &mut Voice)> {
        let (first, channel) = (self.all.len() - self.background.len(), self.channel);
        let pairs = self.background.iter_mut().zip(&mut self.all[first..]);
        pairs.filter(move |(_, voice)| usize::from(voice.channel) == channel)
    }

    /// Ends the duplicates of `new`, and does to `old` what its instrument says.
    fn make_room(&mut self, old: &mut PlayingNote, new: &PlayingNote, module: &Module) {
        let Some(instrument) = module.instrument(new.instrument) else {
            return;
        };
        let is_duplicate = |other: &PlayingNote| match instrument.duplicate_check {
            _ if other.instrument != new.instrument => false,
            DuplicateCheck::Off => false,
            DuplicateCheck::Note => other.key == new.key,
            DuplicateCheck::Sample => other.sample == new.sample,
            DuplicateCheck::Instrument => true,
        };
        for (note, voice) in self.past().filter(|(note, _)| is_duplicate(note)) {
            note.apply(instrument.duplicate_action, voice, module);
        }
        if is_duplicate(old) {
            old.apply(instrument.duplicate_action, self.own(), module);
        }
        let is_audible = old.volume > 0 && self.own().is_playing(module);
        if old.new_note_action == NoteAction::Cut || !is_audible {
            return;
        }
        let fresh = Voice::new(self.channel as u8);
        let (mut note, mut voice) = (*old, std::mem::replace(self.own(), fresh));
        note.apply(note.new_note_action, &mut voice, module);
        self.own().filter = voice.filter;
        if self.background.len() < MAX_BACKGROUND_VOICES {
            self.background.push(note);
            self.all.push(voice);
            return;
        }
        let first = self.all.len() - self.background.len();
        let pairs = self.background.iter_mut().zip(&mut self.all[first..]);
        if let Some(quietest) = pairs.min_by(|a, b| a.1.volume.total_cmp(&b.1.volume)) {
            (*quietest.0, *quietest.1) = (note, voice);
        }
    }
}
