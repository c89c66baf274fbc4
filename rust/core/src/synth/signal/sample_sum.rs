//! Stepped samples that share a grid are summed on it, so that only their sum is resampled.

use super::kernels::{InstructionSet, POINTS, StereoBuffer};
use super::{LANES, LONGEST_SPAN, ONE, Stereo};

/// The points around a frame that its curve needs. They are kept from one span to the next.
pub const KEPT: usize = 4;
/// The most points per frame, in 32.32.
pub const DENSEST: u64 = 2 * ONE;
const ROOM: usize = 2 * LONGEST_SPAN + LANES;

pub struct SampleSum {
    points: StereoBuffer<ROOM>,
    /// The sum of the levels that its voices had before the span.
    from: Stereo,
    /// The points per frame in 32.32, once a voice has joined in this span.
    density: Option<u64>,
    /// What the last span left: where the next frame lies between two points, the last points,
    /// and the last frame. The latter two count from the last point, as voices come and go.
    between: u64,
    kept: [[f32; KEPT]; 2],
    last: [f32; 2],
}

impl SampleSum {
    pub const EMPTY: Self = Self {
        points: StereoBuffer::SILENT,
        from: Stereo::ZERO,
        density: None,
        between: 0,
        kept: [[0.0; KEPT]; 2],
        last: [0.0; 2],
    };

    /// Returns the number of points that each voice must add for `frames`.
    pub fn join(&mut self, density: u64, frames: usize) -> usize {
        self.density = Some(density);
        ((self.between + density * frames as u64) / ONE) as usize
    }

    /// Adds `count` of `points` for a voice at `level`, and updates that.
    pub fn add(
        &mut self,
        instructions: InstructionSet,
        points: &[f32],
        count: usize,
        gains: Stereo,
        level: &mut Stereo,
    ) {
        instructions.add_points(&mut self.points, count, points, gains);
        self.from = self.from + *level;
        if let Some(&last) = points[..count].last() {
            *level = gains * last;
        }
    }

    /// Adds the span's sum to `out`, if it had voices, and returns the level from which that goes on.
    #[inline(always)]
    pub fn finish(
        &mut self,
        instructions: InstructionSet,
        out: &mut StereoBuffer<LONGEST_SPAN>,
        frames: usize,
        room: &mut [f32; POINTS],
    ) -> Option<Stereo> {
        let Some(density) = self.density else {
            (self.between, self.kept, self.last) = (0, [[0.0; KEPT]; 2], [0.0; 2]);
            return None;
        };
        let count = self.join(density, frames);
        let from = std::mem::take(&mut self.from);
        let level = from + Stereo::new(self.last[0], self.last[1]);
        let sides = [Stereo::new(1.0, 0.0), Stereo::new(0.0, 1.0)];
        for (side, (from, gains)) in from.to_array().into_iter().zip(sides).enumerate() {
            let points = &mut self.points.0[side][..count.next_multiple_of(LANES)];
            room[..KEPT].copy_from_slice(&self.kept[side].map(|point| point + from));
            room[KEPT..][..count].copy_from_slice(&points[..count]);
            points.fill(0.0);
            let last =
                instructions.add_resampled(out, frames, room, [self.between, density], gains);
            let newest = room[KEPT + count - 1];
            self.kept[side] = std::array::from_fn(|point| room[count + point] - newest);
            self.last[side] = last - newest;
        }
        (self.between, self.density) = ((self.between + density * frames as u64) % ONE, None);
        Some(level)
    }
}
