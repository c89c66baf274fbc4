use super::HIGHEST_RATE;

/// The most frames that are read or written at once. No feedback is quicker than this, so the
/// frames of a chunk do not depend on each other, and loops over them become vector code.
pub const CHUNK: usize = 64;

/// A read may take a few frames more than a chunk, to filter or to interpolate.
const LONGEST_READ: usize = CHUNK + 8;

/// The recent past of a signal, read and written in chunks.
pub struct DelayLine {
    /// A ring, followed by a copy of its start, so that every read is one slice.
    levels: Box<[f32]>,
    next: usize,
    has_wrapped: bool,
}

impl DelayLine {
    /// A line that reaches back `seconds`, or three chunks if that is more.
    pub fn new(seconds: f32) -> Self {
        let ring = (seconds * HIGHEST_RATE) as usize + 3 * CHUNK;
        Self {
            levels: vec![0.0; ring + LONGEST_READ].into(),
            next: 0,
            has_wrapped: false,
        }
    }

    fn ring(&self) -> usize {
        self.levels.len() - LONGEST_READ
    }

    /// `count` levels, of which the first was written `delay` frames before the next one will be.
    pub fn read(&self, delay: usize, count: usize) -> &[f32] {
        let first = match self.next.checked_sub(delay) {
            Some(first) => first,
            None => self.next + self.ring() - delay,
        };
        &self.levels[first..][..count]
    }

    /// Appends a chunk. Tiny levels become 0, so that feedback never reaches denormals.
    pub fn write(&mut self, levels: &[f32]) {
        let (ring, first) = (self.ring(), self.next);
        for (stored, &level) in self.levels[first..].iter_mut().zip(levels) {
            *stored = if level.abs() < 1e-12 { 0.0 } else { level };
        }
        self.next += levels.len();
        if self.next >= ring {
            self.levels.copy_within(ring..self.next, 0);
            self.next -= ring;
            self.has_wrapped = true;
        } else if first < LONGEST_READ {
            self.levels
                .copy_within(first..self.next.min(LONGEST_READ), ring + first);
        }
    }

    pub fn clear(&mut self) {
        // Memory that was never written stays untouched, and so costs no page fault in a mix.
        let ring = self.ring();
        let used = if self.has_wrapped { ring } else { self.next };
        self.levels[..used].fill(0.0);
        self.levels[ring..].fill(0.0);
        (self.next, self.has_wrapped) = (0, false);
    }
}

/// A delay in frames that is long enough to feed back through.
pub fn feedback_delay(seconds: f32, mix_rate: f32) -> usize {
    ((seconds * mix_rate).round() as usize).max(CHUNK + 1)
}

/// Writes to `out` what `line` held `delay` frames ago, times `gain`. Highs are scaled by up to
/// `1 - damping` as well, with no shift in time.
pub fn read_damped(line: &DelayLine, delay: usize, gain: f32, damping: f32, out: &mut [f32]) {
    let levels = line.read(delay + 1, out.len() + 2);
    let (middle, side) = (gain * (1.0 - 0.5 * damping), gain * 0.25 * damping);
    let neighbours = levels.iter().zip(&levels[2..]);
    for ((out, level), (before, after)) in out.iter_mut().zip(&levels[1..]).zip(neighbours) {
        *out = level * middle + (before + after) * side;
    }
}
