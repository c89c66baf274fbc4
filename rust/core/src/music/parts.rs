use super::clock::Clock;
use super::{Fade, MAX_SPAN, Timeline};
use crate::dsp::{Curve, Fader};

/// The seconds of a fade that is asked to take none.
const SHORTEST_FADE: f32 = 0.01;
/// The seconds in which a part gives way to an effect, and in which it comes back.
const HANDOVER: f64 = 0.004;
/// The most by which a gain changes from one span to the next, unless spans would be too short.
const FINEST_STEP: f32 = 0.002;
const SHORTEST_SPAN: usize = 2;

/// The gains of a song's parts: their volumes, and their silence while an effect has borrowed them.
pub(super) struct PartGains {
    parts: Box<[Part]>,
    gains: Box<[f32]>,
    /// Whether any part fades or waits to. Otherwise a span costs nothing here.
    is_busy: bool,
    /// Until something has sounded, there is no click to avoid.
    has_sounded: bool,
}

#[derive(Clone)]
struct Part {
    volume: Fader,
    /// 0 while it is borrowed, else 1.
    presence: Fader,
    /// A fade, and the time in the song at which it begins.
    waiting: Option<(Fade, f64)>,
}

impl PartGains {
    pub fn new(count: usize) -> Self {
        let part = Part {
            volume: Fader::steady(1.0),
            presence: Fader::steady(1.0),
            waiting: None,
        };
        Self {
            parts: vec![part; count].into(),
            gains: vec![1.0; count].into(),
            is_busy: false,
            has_sounded: false,
        }
    }

    pub fn gains(&self) -> &[f32] {
        &self.gains
    }

    /// The playback starts afresh. Volumes stay.
    pub fn restart(&mut self) {
        self.has_sounded = false;
    }

    pub fn fade(&mut self, part: usize, fade: Fade, timeline: &Timeline, clock: &Clock) {
        let part = &mut self.parts[part];
        part.waiting = Some((fade, fade.start.time(timeline, clock.time())));
        // It may be the level that a later fade, which waits, starts from.
        part.begin_due_fade(clock, self.has_sounded);
        self.is_busy = true;
    }

    /// Finds anew when the waiting fades begin, after a leap to `now` or a change of the beats.
    pub fn reschedule(&mut self, timeline: &Timeline, now: f64) {
        for (fade, time) in self.parts.iter_mut().flat_map(|part| &mut part.waiting) {
            *time = fade.start.time(timeline, now);
        }
    }

    /// Silences the parts of `borrowed`, and brings back all others.
    pub fn lend(&mut self, is_borrowed: impl Fn(usize) -> bool) {
        let seconds = if self.has_sounded { HANDOVER } else { 0.0 };
        for (index, part) in self.parts.iter_mut().enumerate() {
            let presence = if is_borrowed(index) { 0.0 } else { 1.0 };
            if presence != part.presence.target() {
                part.presence.fade_to(presence, seconds, Curve::Linear);
                self.is_busy = true;
            }
        }
    }

    pub fn begin_due_fades(&mut self, clock: &Clock) {
        if self.is_busy {
            for part in &mut self.parts {
                part.begin_due_fade(clock, self.has_sounded);
            }
        }
    }

    /// Fixes the gains of the next span, and returns the most frames that it may have.
    pub fn prepare(&mut self, clock: &Clock, frame_seconds: f64) -> usize {
        if !self.is_busy {
            return MAX_SPAN;
        }
        self.begin_due_fades(clock);
        let mut most = None;
        for (part, gain) in self.parts.iter().zip(&mut self.gains) {
            *gain = part.volume.gain() * part.presence.gain();
            let steps = [&part.volume, &part.presence]
                .into_iter()
                .filter_map(|fader| fader.frames_for_change(FINEST_STEP, frame_seconds))
                .map(|frames| frames.max(SHORTEST_SPAN));
            let wait = part.waiting.map(|(_, time)| clock.frames_until(time));
            most = steps.chain(wait).chain(most).min();
        }
        self.is_busy = most.is_some();
        most.unwrap_or(MAX_SPAN)
    }

    pub fn advance(&mut self, frames: usize, frame_seconds: f64) {
        self.has_sounded = true;
        if self.is_busy {
            for part in &mut self.parts {
                part.volume.advance(frames, frame_seconds);
                part.presence.advance(frames, frame_seconds);
            }
        }
    }
}

impl Part {
    fn begin_due_fade(&mut self, clock: &Clock, has_sounded: bool) {
        if let Some((fade, _)) = self.waiting.take_if(|(_, time)| clock.has_reached(*time)) {
            let seconds = if has_sounded || fade.seconds > 0.0 {
                fade.seconds.max(SHORTEST_FADE)
            } else {
                0.0
            };
            self.volume
                .fade_to(fade.volume, seconds.into(), Curve::Linear);
        }
    }
}
