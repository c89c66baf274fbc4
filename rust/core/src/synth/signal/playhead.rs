//! The way through a sample's frames: its loops, turns and end.

use std::ops::Range;

use crate::synth::{Region, Repeat};

const ONE: i64 = super::ONE as i64;

/// A [`Region`] cut to a sample's length.
#[derive(Clone, Debug)]
pub struct Route {
    pub frames: Range<usize>,
    /// Counted from `frames.start`; empty if there is none.
    sustain: Range<usize>,
    backward: bool,
    repeat: Repeat,
}

impl Route {
    pub fn new(region: &Region, len: usize) -> Self {
        let within = |range: &Range<usize>, len: usize| {
            range.start.min(range.end).min(len)..range.start.max(range.end).min(len)
        };
        let frames = within(&region.frames, len);
        Self {
            sustain: within(&region.sustain, frames.len()),
            frames,
            backward: region.backward,
            repeat: region.repeat,
        }
    }

    pub fn has_sustain(&self) -> bool {
        !self.sustain.is_empty()
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Playhead {
    /// Frames from the start of the route, 32.32.
    position: i64,
    backward: bool,
    pub is_released: bool,
}

impl Playhead {
    pub fn at_start(route: &Route) -> Self {
        let position = if route.backward {
            route.frames.len() as i64 * ONE - 1
        } else {
            0
        };
        Self {
            position,
            backward: route.backward,
            is_released: false,
        }
    }

    pub fn will_end(&self, route: &Route) -> bool {
        route.repeat == Repeat::Never && !self.sustains(route)
    }

    fn sustains(&self, route: &Route) -> bool {
        route.has_sustain() && !self.is_released
    }

    /// Moves on by `count` times `rate`, which is 32.32 and above 0, along a route that is not empty.
    ///
    /// `visit` is given each straight run: its first position, its signed rate and its count.
    /// Returns false if the sample ended first, which leaves the playhead at its start.
    #[inline(always)]
    pub fn advance(
        &mut self,
        route: &Route,
        rate: i64,
        mut count: usize,
        mut visit: impl FnMut(i64, i64, usize),
    ) -> bool {
        loop {
            let Some(room) = self.come_round(route) else {
                *self = Self {
                    is_released: self.is_released,
                    ..Self::at_start(route)
                };
                return false;
            };
            if count == 0 {
                return true;
            }
            let has_room = rate * count as i64 <= room;
            let run = if has_room {
                count
            } else {
                ((room / rate + 1) as usize).min(count)
            };
            let rate = if self.backward { -rate } else { rate };
            visit(self.position, rate, run);
            self.position += rate * run as i64;
            if has_room {
                return true;
            }
            count -= run;
        }
    }

    /// Loops or turns if it has passed the end that it is heading for.
    /// Returns the distance to the last position before that end, or `None` if the sample is over.
    #[inline(always)]
    fn come_round(&mut self, route: &Route) -> Option<i64> {
        let sustains = self.sustains(route);
        let (range, repeat) = match route.repeat {
            Repeat::Never if sustains => (route.sustain.clone(), Repeat::Loop),
            repeat if sustains => (route.sustain.clone(), repeat),
            repeat => (0..route.frames.len(), repeat),
        };
        let (first, last, len) = (
            range.start as i64 * ONE,
            range.end as i64 * ONE - 1,
            range.len() as i64 * ONE,
        );
        let room = |head: &Self| {
            if head.backward {
                head.position - first
            } else {
                last - head.position
            }
        };
        if room(self) < 0 {
            let beyond = -room(self) - 1;
            match repeat {
                Repeat::Never => return None,
                Repeat::Loop => {}
                Repeat::Bounce => self.backward ^= beyond / len % 2 == 0,
            }
            self.position = if self.backward {
                last - beyond % len
            } else {
                first + beyond % len
            };
        }
        // An edit may have cut the sample short behind the playhead.
        self.position = self.position.clamp(0, route.frames.len() as i64 * ONE - 1);
        Some(room(self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frames_read(head: &mut Playhead, route: &Route, count: usize) -> String {
        let mut read = String::new();
        head.advance(route, ONE, count, |first, rate, count| {
            read.extend((0..count as i64).map(|n| ((first + n * rate) / ONE).to_string()));
        });
        read
    }

    #[test]
    fn each_repeat_mode_takes_its_own_way() {
        for (backward, repeat, expected) in [
            (false, Repeat::Never, "0123"),
            (true, Repeat::Never, "3210"),
            (false, Repeat::Loop, "0123012301"),
            (true, Repeat::Loop, "3210321032"),
            (false, Repeat::Bounce, "0123321001"),
        ] {
            let route = Route::new(
                &Region {
                    backward,
                    repeat,
                    ..Region::default()
                },
                4,
            );
            assert_eq!(
                frames_read(&mut Playhead::at_start(&route), &route, 10),
                expected
            );
        }
    }

    #[test]
    fn it_knows_whether_it_will_end() {
        for (from, to) in [(0, 0), (2, 4), (4, 2), (3, 0), (8, 9)] {
            let region = Region {
                sustain: from..to,
                ..Region::default()
            };
            let route = Route::new(&region, 7);
            let mut head = Playhead::at_start(&route);
            let will_end = head.will_end(&route);
            assert_eq!(will_end, frames_read(&mut head, &route, 9).len() < 9);
        }
    }

    #[test]
    fn the_sustain_range_loops_until_the_release() {
        let route = Route::new(
            &Region {
                sustain: 2..4,
                ..Region::default()
            },
            7,
        );
        let mut head = Playhead::at_start(&route);
        assert_eq!(frames_read(&mut head, &route, 7), "0123232");
        head.is_released = true;
        assert_eq!(frames_read(&mut head, &route, 9), "3456");
    }
}
