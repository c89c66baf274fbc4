//! The game's side of one playback: it keeps the scheduler supplied with performers.

use std::sync::Arc;

use blipkit_core::interactive::{Cast, Handle, StreamId};
use blipkit_core::realtime::Shared;
use godot::classes::AudioStreamPlayback;
use godot::prelude::*;
use parking_lot::Mutex;

use super::audition::Player;
use super::book::{Book, Pages, Refusal};
use super::nesting::{self, BadNesting};
use crate::resource::argument;
use crate::runtime::{OrReport, report};

const CLASS: &str = "AudioStreamBlipKitInteractive";

pub struct Stage {
    pub handle: Shared<Handle>,
    pub book: Arc<Book>,
    /// The stream that `book` belongs to.
    owner: InstanceId,
    company: Mutex<Company>,
}

#[derive(Default)]
struct Company {
    cast: Cast,
    players: Vec<(StreamId, Player)>,
    /// Sounds that gave no further playback, and are not asked again.
    exhausted: Vec<StreamId>,
}

impl Stage {
    /// A stage for the stream `owner`. If that lies inside itself, the stage stays empty.
    pub fn new(book: Arc<Book>, owner: InstanceId) -> Arc<Self> {
        let stage = |book| {
            Arc::new(Self {
                handle: Shared::new(Handle::default()),
                book,
                owner,
                company: Mutex::default(),
            })
        };
        if nesting::within(owner, || ()).or_report(CLASS).is_none() {
            return stage(Arc::default());
        }
        let stage = stage(book);
        stage.book.subscribe(&stage);
        stage.follow_edit();
        stage
    }

    pub fn follow_edit(&self) {
        // Only a script that edits the stream while its clip is being cast gets refused here.
        self.recast(None).or_report(CLASS);
    }

    /// Asks for a switch to the clip at `clip_index`.
    pub fn request(&self, clip_index: i64) -> Result<(), Refusal> {
        let (index, _) = self.clip(clip_index)?;
        let stream = self.recast(Some(index)).or_report(CLASS).flatten();
        let stream = stream.ok_or(Refusal::NoStream(index))?;
        self.handle.request(Some(stream));
        Ok(())
    }

    /// The playback that plays the clip if that is current, and else the one that will play it next.
    pub fn playback_of(&self, clip_index: i64) -> Result<Option<Gd<AudioStreamPlayback>>, Refusal> {
        let (index, stream) = self.clip(clip_index)?;
        let stream = stream.ok_or(Refusal::NoStream(index))?;
        // A script may ask while its clip is being cast, when this thread holds the lock.
        let playback = nesting::within(self.owner, || {
            let company = self.company.lock();
            let player = company.players(stream).min_by_key(|player| {
                let transport = &player.performer.transport;
                (!self.handle.is_led_by(transport), transport.is_playing())
            });
            player?.playback.as_deref().cloned()
        });
        playback.map_err(|_| Refusal::BeingCast)
    }

    /// The index of the clip that plays `stream`, or -1.
    pub fn index_of(&self, stream: Option<StreamId>) -> i64 {
        let index = self.book.read(|pages| pages.score.index_of(stream?));
        index.map_or(-1, |index| index as i64)
    }

    fn clip(&self, clip_index: i64) -> Result<(usize, Option<StreamId>), Refusal> {
        self.book.read(|Pages { score, .. }| {
            let index = argument::index("clip_index", clip_index, score.clips().len())?;
            Ok((index, score.stream(index)))
        })
    }

    /// Hands the scheduler the present score, and all the performers that it may soon need.
    /// It returns the sound of the `requested` clip in that very score, if that can play.
    fn recast(&self, requested: Option<usize>) -> Result<Option<StreamId>, BadNesting> {
        nesting::within(self.owner, || {
            let mut company = self.company.lock();
            let pages = self.book.read(Pages::clone);
            let was_edited = company.cast.score() != &pages.score;
            if was_edited {
                company.set_pages(&pages);
            }
            let missing = company.cast.shortfall(requested);
            for &stream in &missing {
                company.engage(stream, &pages, self.owner);
            }
            if was_edited || !missing.is_empty() {
                self.handle.set_cast(company.cast.clone());
            }
            company.cast.playable(requested?)
        })
    }
}

impl Company {
    fn players(&self, stream: StreamId) -> impl Iterator<Item = &Player> {
        let own = self.players.iter().filter(move |own| own.0 == stream);
        own.map(|own| &own.1)
    }

    fn set_pages(&mut self, pages: &Pages) {
        let is_played = |stream: &StreamId| pages.score.index_of(*stream).is_some();
        self.players.retain(|(stream, _)| is_played(stream));
        self.exhausted.retain(is_played);
        self.cast.set_score(pages.score.clone());
    }

    fn engage(&mut self, id: StreamId, pages: &Pages, owner: InstanceId) {
        if self.exhausted.contains(&id) {
            return;
        }
        let is_new = |player: &Player| {
            // An AudioStreamBlipKit hands out the same playback every time.
            let transport = &player.performer.transport;
            !self
                .players(id)
                .any(|own| own.performer.transport.same(transport))
        };
        match self.audition(id, pages, owner).filter(is_new) {
            Some(player) => {
                self.cast.add(id, player.performer.clone());
                self.players.push((id, player));
            }
            None => self.exhausted.push(id),
        }
    }

    fn audition(&self, id: StreamId, pages: &Pages, owner: InstanceId) -> Option<Player> {
        let index = pages.score.index_of(id)?;
        let stream = pages.stream(index)?;
        if nesting::contains(&stream, owner) {
            report(CLASS, Refusal::ContainsItself(index));
            return None;
        }
        let player = match self.players(id).next() {
            Some(first) => first.understudy(&stream),
            None => Player::new(&stream),
        };
        player.or_report(&format!("{CLASS}.clip_{index}/stream"))
    }
}
