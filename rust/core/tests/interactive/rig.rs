use std::sync::Arc;

use assert_no_alloc::{assert_no_alloc, violation_count};
use blipkit_core::interactive::tape::{Encoding, Tape, Wave, WaveReader};
use blipkit_core::interactive::*;
use blipkit_core::playback::{Frame, Pace, SILENCE, Transport};
use blipkit_core::realtime::Shared;

pub const RATE: u32 = 44_100;

/// A stereo recording of `frames` frames, each given by its number.
pub fn wave(frames: usize, frame: impl Fn(usize) -> [i16; 2]) -> Wave {
    let bytes = Vec::from_iter((0..frames).flat_map(frame).flat_map(i16::to_le_bytes));
    Wave::new(Arc::new(bytes), Encoding::Pcm16, true, RATE)
}

/// A steady 0.5 on the left.
pub fn left(frames: usize) -> Wave {
    wave(frames, |_| [16_384, 0])
}

/// A steady 0.5 on the right.
pub fn right(frames: usize) -> Wave {
    wave(frames, |_| [0, 16_384])
}

pub fn looping(wave: Wave) -> Wave {
    wave.looping(0..usize::MAX)
}

pub fn performer(wave: &Wave) -> Performer {
    let extent = wave.extent();
    Performer {
        transport: Shared::new(Transport::new(Tape::new(
            WaveReader::new(wave.clone()),
            extent,
        ))),
        timing: Timing {
            extent,
            tempo: Tempo::default(),
        },
    }
}

pub fn rule(from_time: FromTime, to_time: ToTime, fade_mode: FadeMode) -> Transition {
    Transition {
        from_time,
        to_time,
        fade_mode,
        ..Transition::default()
    }
}

pub const ANY: Route = Route {
    from: None,
    to: None,
};

/// A score with a clip for each wave, all in 4/4 at `bpm`.
pub fn score(waves: &[Wave], bpm: f64) -> Score {
    let mut score = Score::default();
    score.set_count(waves.len());
    for clip in &mut score.slots_mut()[..waves.len()] {
        clip.stream = Some(StreamId::unique());
        (clip.tempo.bpm, clip.tempo.bar_beats) = (bpm, 4);
    }
    score
}

/// A started playback, cast as the Godot class casts it.
pub struct Rig {
    pub handle: Shared<Handle>,
    pub transport: Transport,
    pub pace: Pace,
    pub block: usize,
    cast: Cast,
    waves: Vec<(Option<StreamId>, Wave)>,
}

impl Rig {
    pub fn new(score: Score, waves: &[Wave]) -> Self {
        let handle = Shared::new(Handle::default());
        let streams = score.clips().iter().map(|clip| clip.stream);
        let mut rig = Self {
            transport: Transport::new(Scheduler::new(handle.clone())),
            handle,
            pace: Pace::new(RATE, 1.0),
            block: 512,
            cast: Cast::default(),
            waves: streams.zip(waves.iter().cloned()).collect(),
        };
        rig.edit(|empty| *empty = score);
        rig.transport.start(0.0);
        rig
    }

    pub fn score(&self) -> &Score {
        self.cast.score()
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Score)) {
        let mut score = self.score().clone();
        change(&mut score);
        self.cast.set_score(score);
        self.recast(None);
    }

    pub fn switch(&mut self, clip: usize) {
        self.recast(Some(clip));
        self.handle.request(self.score().stream(clip));
    }

    fn recast(&mut self, requested: Option<usize>) {
        for stream in self.cast.shortfall(requested) {
            let (_, wave) = self.waves.iter().find(|it| it.0 == Some(stream)).unwrap();
            self.cast.add(stream, performer(wave));
        }
        self.handle.set_cast(self.cast.clone());
    }

    /// The next `frames` frames, or fewer if the music ends.
    pub fn mix(&mut self, frames: usize) -> Vec<Frame> {
        let mut out = vec![SILENCE; frames];
        let mix = |block| self.transport.mix(block, self.pace);
        let count = assert_no_alloc(|| out.chunks_mut(self.block).map(mix).sum());
        assert_eq!(violation_count(), 0, "the mix allocated or freed");
        out.truncate(count);
        out
    }

    /// The performers that are playing.
    pub fn busy(&self) -> usize {
        let streams = self.waves.iter().filter_map(|it| it.0);
        let performers = streams.flat_map(|stream| self.cast.performers(stream));
        performers.filter(|it| it.transport.is_playing()).count()
    }
}

/// The first frame with sound on the right.
pub fn onset(frames: &[Frame]) -> Option<usize> {
    frames.iter().position(|frame| frame[1] != 0.0)
}
