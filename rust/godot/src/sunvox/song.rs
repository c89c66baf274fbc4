//! A stream's song, which its playbacks keep when the stream gets another.

use std::sync::Arc;

use blipkit_core::music::{Overrides, Timeline};
use blipkit_core::realtime::{Shared, Swap};
use blipkit_sunvox::file::SongFile;
use blipkit_sunvox::stream::SongData;

use super::files::Data;
use super::{Failure, library};

/// A song, with what the user has set.
pub struct Song {
    pub data: Arc<SongData>,
    timeline: Swap<Timeline>,
}

impl Song {
    /// A `.sunvox` file needs no library, so that a project opens and exports without one.
    pub fn read(file: &Data) -> Result<Self, Failure> {
        let data = match file.check(SongFile::foreign)? {
            Some(foreign) => SongData::new(&library::get()?.convert(&foreign)?)?,
            None => file.check(SongData::new)?,
        };
        Ok(Self {
            timeline: Swap::new(Some(Shared::new(data.timeline().clone()))),
            data: Arc::new(data),
        })
    }

    /// The timeline with the overrides as they are now. The mixing thread may ask for it.
    pub fn timeline(&self) -> Shared<Timeline> {
        self.timeline.get().expect("a song always has a timeline")
    }

    pub fn set_overrides(&self, overrides: Overrides) {
        let own = self.data.timeline();
        let timeline = own.with_overrides(Overrides {
            // Files of the first release store the song's own tempo, which must not hide its changes.
            bpm: overrides.bpm.filter(|&bpm| bpm != own.bpm_at(0.0)),
            beat_count: overrides.beat_count.or(Some(self.data.beat_count())),
            ..overrides
        });
        self.timeline.replace(Some(Shared::new(timeline)));
    }
}
