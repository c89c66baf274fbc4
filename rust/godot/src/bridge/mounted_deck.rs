//! Finds a playback's deck without borrowing the playback.
//!
//! Each of gdext's borrows locks a mutex that game threads lock too, and ends in a system call.

use std::ops::Deref;
use std::sync::LazyLock;

use blipkit_core::playback::Deck;
use blipkit_core::realtime::{Roster, Shared};
use godot::classes::AudioStreamPlayback;
use godot::obj::Inherits;
use godot::prelude::*;

/// A prime, since objects lie at multiples of powers of two.
const BUCKETS: usize = 251;

/// The address of a playback's object, and its deck.
type Entry = (usize, Shared<Deck>);

static DECKS: LazyLock<[Roster<Entry>; BUCKETS]> =
    LazyLock::new(|| std::array::from_fn(|_| Roster::default()));

/// A playback's deck, which [`Self::of`] finds for as long as this lives.
pub struct MountedDeck {
    object: usize,
    deck: Shared<Deck>,
}

impl MountedDeck {
    pub fn new(base: &Base<AudioStreamPlayback>, deck: Shared<Deck>) -> Self {
        let object = base.obj_sys().addr();
        DECKS[object % BUCKETS].push(&Shared::new((object, deck.clone())));
        Self { object, deck }
    }

    /// The deck behind one of our own playbacks, which mixes without going through Godot.
    pub fn of<T: Inherits<AudioStreamPlayback>>(playback: &Gd<T>) -> Option<Shared<Deck>> {
        let object = playback.obj_sys().addr();
        let bucket = DECKS[object % BUCKETS].list();
        bucket
            .iter()
            .find(|entry| entry.0 == object)
            .map(|entry| entry.1.clone())
    }
}

impl Deref for MountedDeck {
    type Target = Shared<Deck>;

    fn deref(&self) -> &Shared<Deck> {
        &self.deck
    }
}

impl Drop for MountedDeck {
    fn drop(&mut self) {
        DECKS[self.object % BUCKETS].remove(|entry| entry.0 == self.object);
    }
}
