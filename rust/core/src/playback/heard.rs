/// The seconds in which an error of the estimate falls to about a third.
const SETTLING: f64 = 0.25;
/// The seconds by which the estimate may trail before it leaps, as after a stall.
const MOST_LAG: f64 = 0.08;

/// Estimates which frame of the output the listener hears.
///
/// A driver takes frames in bursts and tells their times roughly. This runs on the wall clock and
/// is only pulled toward what the driver says, so it is smooth.
#[derive(Debug, Default)]
pub(super) struct HeardClock {
    /// The time of the last estimate, and its frame.
    last: Option<(f64, f64)>,
}

impl HeardClock {
    /// The frame at `now`, given that the last of `frames` will be heard in `delay` seconds.
    /// It never goes back, and never passes `frames`.
    pub fn frame_at(&mut self, now: f64, frames: u64, mix_rate: u32, delay: f64) -> f64 {
        let (frames, rate) = (frames as f64, f64::from(mix_rate));
        let told = frames - delay.max(0.0) * rate;
        let frame = self.last.map_or(told, |(then, before)| {
            let elapsed = (now - then).max(0.0);
            let expected = before + elapsed * rate;
            let pulled = told + (expected - told) * (-elapsed / SETTLING).exp();
            pulled.max(told - MOST_LAG * rate).min(frames).max(before)
        });
        self.last = Some((now, frame));
        frame
    }
}
