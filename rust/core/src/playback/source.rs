/// The left and the right level at one moment, laid out as Godot's `AudioFrame`.
pub type Frame = [f32; 2];

/// A frame with no sound.
pub const SILENCE: Frame = [0.0; 2];

/// How fast time passes during one mix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pace {
    mix_rate: u32,
    speed: f64,
    tempo_scale: f64,
}

impl Pace {
    /// The fastest speed. It bounds the work that one frame can ask for.
    pub const MAX_SPEED: f64 = 32.0;
    /// The slowest speed.
    pub const MIN_SPEED: f64 = 1.0 / 1024.0;

    /// Clamps both values to what can be mixed; a speed that is not a number becomes 1.
    pub fn new(mix_rate: u32, speed: f64) -> Self {
        Self {
            mix_rate: mix_rate.clamp(1_000, 768_000),
            speed: if speed.is_nan() {
                1.0
            } else {
                speed.clamp(Self::MIN_SPEED, Self::MAX_SPEED)
            },
            tempo_scale: 1.0,
        }
    }

    /// The same with another [`Self::tempo_scale`], which is finite and above 0.
    pub fn with_tempo_scale(self, tempo_scale: f64) -> Self {
        Self {
            tempo_scale,
            ..self
        }
    }

    /// A factor on the tempo of songs, which leaves their pitch alone. Other sources ignore it.
    pub fn tempo_scale(self) -> f64 {
        self.tempo_scale
    }

    /// Frames of output per second.
    pub fn mix_rate(self) -> u32 {
        self.mix_rate
    }

    /// Seconds of the source per second of output. As on tape, it moves pitch and tempo together.
    pub fn speed(self) -> f64 {
        self.speed
    }

    /// Seconds of the source per frame of output.
    pub fn seconds_per_frame(self) -> f64 {
        self.speed / f64::from(self.mix_rate)
    }
}

/// Anything that can mix frames: the processor of a stream.
///
/// Every method runs on the mixing thread, so none may wait, allocate, free, log or do I/O.
pub trait Source: Send {
    /// Plays from `seconds` on, which is finite and not negative. A used source starts afresh.
    fn start(&mut self, seconds: f64, pace: Pace);

    /// Jumps to `seconds` while playing. For most sources that is the same as a start.
    fn seek(&mut self, seconds: f64, pace: Pace) {
        self.start(seconds, pace);
    }

    /// Whether a start has work that is better done before the mix. A start or a seek that the main
    /// thread asks for is then carried out at once, outside any mix, and its pace means nothing.
    fn starts_slowly(&self) -> bool {
        false
    }

    /// Overwrites the start of `out` and returns the number of frames written.
    /// Fewer than `out.len()` means that the sound has ended.
    fn mix(&mut self, out: &mut [Frame], pace: Pace) -> usize;

    /// The time of the next frame in the source's own seconds, wrapped at loops.
    fn position(&self) -> f64;

    /// How often the source has looped since it started.
    fn loop_count(&self) -> u32 {
        0
    }

    /// Whether its last note is over, and it only lets the level that this left decay.
    fn is_running_out(&self) -> bool {
        false
    }
}
