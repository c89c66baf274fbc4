use std::sync::Arc;

use assert_no_alloc::{assert_no_alloc, violation_count};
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

pub fn instance(wave: &Wave) -> ClipInstance {
    let extent = wave.extent();
    let sound = SoundInfo {
        extent,
        ..SoundInfo::default()
    };
    ClipInstance::of_source(Resampled::new(WaveReader::new(wave.clone()), extent), sound)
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

/// Data with a clip for each wave, all in 4/4 at `bpm`.
pub fn clips(waves: &[Wave], bpm: f64) -> InteractiveData {
    let mut data = InteractiveData::default();
    data.set_count(waves.len());
    for clip in &mut data.slots_mut()[..waves.len()] {
        clip.stream = Some(StreamId::unique());
        (clip.timing.tempo.bpm, clip.timing.tempo.bar_beats) = (bpm, 4);
    }
    data
}

/// A started playback, supplied with instances as the Godot class does it.
pub struct Rig {
    pub handle: Shared<InteractiveHandle>,
    pub transport: Transport,
    pub pace: Pace,
    pub block: usize,
    pool: ClipPool,
    waves: Vec<(Option<StreamId>, Wave)>,
}

impl Rig {
    pub fn new(data: InteractiveData, waves: &[Wave]) -> Self {
        let handle = Shared::new(InteractiveHandle::default());
        let streams = data.clips().iter().map(|clip| clip.stream);
        let mut rig = Self {
            transport: InteractiveProcessor::transport(handle.clone()),
            handle,
            pace: Pace::new(RATE, 1.0),
            block: 512,
            pool: ClipPool::default(),
            waves: streams.zip(waves.iter().cloned()).collect(),
        };
        rig.edit(|empty| *empty = data);
        rig.transport.start(0.0);
        rig
    }

    pub fn data(&self) -> &InteractiveData {
        self.pool.data()
    }

    pub fn status(&self) -> Status {
        self.handle.status(&self.transport)
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut InteractiveData)) {
        let mut data = self.data().clone();
        change(&mut data);
        self.pool.set_data(data);
        self.refill(None);
    }

    pub fn switch(&mut self, clip: usize) {
        self.refill(Some(clip));
        self.handle.request(self.data().stream(clip));
    }

    pub fn refill(&mut self, requested: Option<usize>) {
        for stream in self.pool.shortfall(&self.status(), requested) {
            let (_, wave) = self.waves.iter().find(|it| it.0 == Some(stream)).unwrap();
            self.pool.insert(stream, &instance(wave));
        }
        self.handle.set_pool(self.pool.clone());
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

    /// The instances that are playing.
    pub fn busy(&self) -> usize {
        let streams = self.waves.iter().filter_map(|it| it.0);
        let instances = streams.flat_map(|stream| self.pool.instances(stream));
        instances.filter(|it| it.transport.is_playing()).count()
    }
}

/// The first frame with sound on the right.
pub fn onset(frames: &[Frame]) -> Option<usize> {
    frames.iter().position(|frame| frame[1] != 0.0)
}
