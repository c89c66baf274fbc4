use std::sync::Arc;

use super::{MAX_SPAN, Overrides, Renderer, Seek, Span, SpanFrames, Timeline};
use crate::playback::SILENCE;
use crate::realtime::{Shared, Swap};

/// The seconds after which the sound of one pass is taken to have left the next.
const USUAL_TAIL: f64 = 5.0;

/// A song as its format has loaded it. It never changes, and all playbacks share it.
///
/// Only game threads call it, and only they drop it.
pub trait MusicData: Send + Sync + 'static {
    /// Its length, loop, beats, markers, notes and parts.
    fn timeline(&self) -> &Timeline;

    /// A renderer for one playback, with all the memory that it will ever need.
    fn renderer(self: Arc<Self>) -> Box<dyn Renderer>;

    /// The time from which the first pass of the loop sounds like the second. Until then the second
    /// differs, as by the tails of the first, and is the one that a recording repeats.
    fn settled_loop_start(&self) -> f64 {
        let timeline = self.timeline();
        timeline.loop_start() + timeline.loop_length().min(USUAL_TAIL)
    }
}

/// A format's data, with what the user has set. Its playbacks follow the overrides as they change.
pub struct Song {
    data: Arc<dyn MusicData>,
    timeline: Swap<Timeline>,
}

impl Song {
    /// The longest song, in seconds.
    pub const MAX_SECONDS: f64 = 7200.0;

    /// A song that can be shared with the mixing thread.
    pub fn new(data: Arc<dyn MusicData>, overrides: Overrides) -> Shared<Self> {
        let timeline = Shared::new(data.timeline().with_overrides(overrides));
        Shared::new(Self {
            data,
            timeline: Swap::new(Some(timeline)),
        })
    }

    /// The format's data, whose timeline has no overrides.
    pub fn data(&self) -> &Arc<dyn MusicData> {
        &self.data
    }

    /// The timeline with the overrides as they are now. The mixing thread may ask for it.
    pub fn timeline(&self) -> Shared<Timeline> {
        self.timeline.get().expect("a song always has a timeline")
    }

    /// Replaces all overrides.
    pub fn set_overrides(&self, overrides: Overrides) {
        let timeline = self.data.timeline().with_overrides(overrides);
        self.timeline.replace(Some(Shared::new(timeline)));
    }

    /// The data of a song that has no length and no sound, which stands in for one that failed.
    pub fn silence() -> Arc<dyn MusicData> {
        Arc::new(Silence(Timeline::default()))
    }
}

#[derive(Clone)]
struct Silence(Timeline);

impl MusicData for Silence {
    fn timeline(&self) -> &Timeline {
        &self.0
    }

    fn renderer(self: Arc<Self>) -> Box<dyn Renderer> {
        Box::new(Self::clone(&self))
    }
}

impl Renderer for Silence {
    fn seek(&mut self, _: Seek) {}

    fn repeat(&mut self) {}

    fn finish(&mut self) {}

    fn render(&mut self, out: &mut SpanFrames, span: &Span) -> usize {
        *out = [SILENCE; MAX_SPAN];
        span.most_frames()
    }

    fn is_sounding(&self) -> bool {
        false
    }
}
