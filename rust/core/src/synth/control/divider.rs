use crate::synth::Ticks;

/// Fires on its first tick and then once per interval. With an interval of 0 it fires no more.
#[derive(Clone, Copy, Debug)]
pub struct Divider {
    interval: Ticks,
    wait: u32,
}

impl Divider {
    pub fn new(interval: Ticks) -> Self {
        Self { interval, wait: 0 }
    }

    pub fn restart(&mut self) {
        self.wait = 0;
    }

    pub fn tick(&mut self) -> bool {
        let fires = self.wait == 0;
        self.wait = if fires { self.interval.0 } else { self.wait }.wrapping_sub(1);
        fires
    }
}
