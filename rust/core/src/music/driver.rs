//! Drives a renderer from span to span, through loops, jumps, fades and the song's end.

use std::ops::Range;

use super::clock::Clock;
use super::effects::{EffectMixer, add};
use super::parts::PartGains;
use super::{MAX_SPAN, MusicHandle, ROUNDING, Renderer, Seek, Span, SpanFrames, Start, Timeline};
use crate::dsp::{Curve, Fader};
use crate::playback::{Cause, Frame, Pace, SILENCE};
use crate::realtime::Shared;

/// Seconds of output after the last note, in which the level that it left decays without a click.
const RUN_OUT: f64 = 0.1;
/// The frames over which a jump fades from the old place to the new.
const CROSSFADE: usize = 128;
/// The frames within which a renderer is past the start of its sound.
const ONSET: usize = 32;

pub(super) struct Driver {
    handle: Shared<MusicHandle>,
    renderer: Box<dyn Renderer>,
    clock: Clock,
    parts: PartGains,
    effects: EffectMixer,
    settings: Settings,
    phase: Phase,
    loop_count: u32,
    jump: Option<Jump>,
    /// The sound from before a jump, already faded, and the part of it that is still to be heard.
    old_sound: ([Frame; CROSSFADE], Range<usize>),
    fade_in: Fader,
}

/// The handle's values as they were at the start of the mix.
struct Settings {
    timeline: Shared<Timeline>,
    pace: Pace,
    tempo_scale: f64,
    transposition: f32,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Playing,
    /// The song is over, and its last notes ring.
    Tails,
    /// They have ended, so many seconds of output ago.
    RunOut(f64),
}

#[derive(Clone, Copy)]
struct Jump {
    start: Start,
    from: f64,
    to: f64,
}

impl Driver {
    pub fn new(handle: Shared<MusicHandle>, mut renderer: Box<dyn Renderer>) -> Self {
        renderer.seek(Seek::default());
        let timeline = handle.song().timeline();
        Self {
            renderer,
            clock: Clock::new(handle.history().clone()),
            parts: PartGains::new(timeline.part_names().len()),
            effects: EffectMixer::new(),
            settings: Settings {
                timeline,
                pace: Pace::new(0, 1.0),
                tempo_scale: 1.0,
                transposition: 0.0,
            },
            phase: Phase::Playing,
            loop_count: 0,
            jump: None,
            old_sound: ([SILENCE; CROSSFADE], 0..0),
            fade_in: Fader::steady(1.0),
            handle,
        }
    }

    /// Starts afresh at `seconds`. The last `ahead` frames will not be put out.
    pub fn restart(&mut self, cause: Cause, seconds: f64, ahead: usize, pace: Pace) {
        if cause == Cause::Start {
            self.effects.clear();
            self.handle.take_events_end();
        }
        self.clock.skip_back(ahead);
        self.take_settings(pace);
        (self.loop_count, self.jump) = (0, None);
        (self.old_sound.1, self.fade_in) = (0..0, Fader::steady(1.0));
        self.parts.restart();
        self.go_to(cause, self.clock.time(), seconds);
    }

    /// Takes up what the handle has been told. `ahead` is what was rendered and not yet put out.
    /// Returns whether that is still to be put out.
    pub fn begin_mix(&mut self, ahead: &[Frame], pace: Pace) -> bool {
        if let Some(seconds_ago) = self.handle.take_events_end() {
            self.clock.end_history(ahead.len(), seconds_ago);
        }
        let jump = self.handle.take_jump();
        let jumps_now = matches!(jump, Some((_, Start::Now)));
        if jumps_now {
            self.clock.skip_back(ahead.len());
        }
        self.take_settings(pace);
        if let Some((to, start)) = jump {
            let from = start.time(&self.settings.timeline, self.clock.time());
            if jumps_now {
                // What was rendered ahead is the sound that fades out, so the jump is on this frame.
                self.jump_now(from, to, ahead);
            } else {
                self.jump = Some(Jump { start, from, to });
            }
        }
        self.take_requests();
        !jumps_now
    }

    /// All but the last `ahead` frames have been put out.
    pub fn end_mix(&mut self, ahead: usize) {
        self.clock.publish(ahead);
    }

    pub fn seconds_per_frame(&self) -> f64 {
        self.clock.seconds_per_frame()
    }

    /// The time in the song and the number of loops, so many seconds before the next span.
    pub fn place(&self, seconds_before: f64) -> (f64, u32) {
        let timeline = &self.settings.timeline;
        let time = (self.clock.time() - seconds_before).max(0.0);
        match timeline.wrap(time) {
            (true, time) if self.phase == Phase::Playing => {
                (time, self.loop_count.saturating_add(1))
            }
            _ => (time.min(timeline.length()), self.loop_count),
        }
    }

    pub fn is_running_out(&self) -> bool {
        matches!(self.phase, Phase::RunOut(_)) && self.effects.is_empty()
    }

    fn take_settings(&mut self, pace: Pace) {
        let settings = Settings {
            timeline: self.handle.song().timeline(),
            pace,
            tempo_scale: self.handle.tempo_scale_at(pace),
            transposition: self.handle.transposition(),
        };
        self.clock
            .set_seconds_per_frame(pace.seconds_per_frame() * settings.tempo_scale);
        let before = std::mem::replace(&mut self.settings, settings);
        if !before.timeline.same(&self.settings.timeline) {
            self.reschedule(self.clock.time());
        }
    }

    fn take_requests(&mut self) {
        let timeline = &self.settings.timeline;
        self.handle
            .take_fades(|part, fade| self.parts.fade(part, fade, timeline, &self.clock));
        for request in self.handle.take_effects() {
            match request {
                Some(effect) => self.effects.play(effect),
                None => self.effects.fade_out(),
            }
        }
    }

    pub fn is_over(&self) -> bool {
        matches!(self.phase, Phase::RunOut(seconds) if seconds >= RUN_OUT - ROUNDING)
            && self.effects.is_empty()
    }

    fn reschedule(&mut self, now: f64) {
        let timeline = &self.settings.timeline;
        self.parts.reschedule(timeline, now);
        if let Some(jump) = &mut self.jump {
            jump.from = jump.start.time(timeline, now);
        }
    }

    /// Leaves `from` for `to`, which may lie past the end.
    fn go_to(&mut self, cause: Cause, from: f64, to: f64) {
        let timeline = &self.settings.timeline;
        let (is_repeat, time) = timeline.wrap(to);
        let is_past_end = time > timeline.length() + ROUNDING;
        self.clock.leap(cause, from, time);
        self.renderer.seek(Seek {
            time,
            is_repeat,
            transposition: self.settings.transposition,
        });
        self.phase = Phase::Playing;
        if is_past_end {
            self.renderer.finish();
            let is_sounding = self.renderer.is_sounding();
            self.phase = if is_sounding {
                Phase::Tails
            } else {
                Phase::RunOut(RUN_OUT)
            };
        }
        self.reschedule(time);
    }

    /// Fades from the present sound, which begins with the frames `ahead`, to that at `to`.
    fn jump_now(&mut self, from: f64, to: f64, ahead: &[Frame]) {
        let mut old = [SILENCE; CROSSFADE];
        let count = ahead.len().min(CROSSFADE);
        old[..count].copy_from_slice(&ahead[..count]);
        self.render_held(&mut old[count..]);
        self.old_sound.1 = 0..0;
        self.jump = None;
        self.go_to(Cause::Jump, from, to);
        // A note that is entered in its middle begins with a step, which nobody is to hear.
        self.render_held(&mut [SILENCE; ONSET]);

        let mut fade_out = Fader::steady(1.0);
        fade_out.fade_to(0.0, CROSSFADE as f64, Curve::Linear);
        fade_out.apply(&mut old, 1.0);
        self.old_sound = (old, 0..CROSSFADE);
        self.fade_in = Fader::steady(0.0);
        self.fade_in.fade_to(1.0, CROSSFADE as f64, Curve::Linear);
    }

    /// Fills `out` with the notes that sound, while the song stands still.
    fn render_held(&mut self, mut out: &mut [Frame]) {
        let mut frames = [SILENCE; MAX_SPAN];
        while !out.is_empty() {
            let count = self.render_notes(&mut frames, out.len(), true);
            out[..count].copy_from_slice(&frames[..count]);
            out = &mut out[count..];
        }
    }

    /// Takes the jump, the loop or the end, if the clock has reached one.
    fn pass_breaks(&mut self) {
        // A fade that waits for this very beat must not be put off to one after the leap.
        self.parts.begin_due_fades(&self.clock);
        if let Some(jump) = self.jump.filter(|jump| self.clock.has_reached(jump.from)) {
            self.jump_now(jump.from, jump.to, &[]);
        }
        let timeline = &self.settings.timeline;
        if self.phase == Phase::Playing && self.clock.has_reached(timeline.length()) {
            if timeline.loops() {
                self.loop_count = self.loop_count.saturating_add(1);
                let (cause, start) = (Cause::Loop(self.loop_count), timeline.loop_start());
                self.clock.leap(cause, timeline.length(), start);
                self.renderer.repeat();
                self.reschedule(start);
            } else {
                self.renderer.finish();
                self.phase = Phase::Tails;
            }
        }
    }

    /// Renders the next span and returns its frames.
    pub fn render(&mut self, out: &mut SpanFrames) -> usize {
        self.pass_breaks();
        if self.effects.take_change() {
            self.parts.lend(|part| self.effects.has_borrowed(part));
        }
        let pace = self.settings.pace;
        let frame_seconds = 1.0 / f64::from(pace.mix_rate());
        let end = match self.phase {
            Phase::Playing => self.settings.timeline.length(),
            Phase::RunOut(seconds) if seconds < RUN_OUT - ROUNDING => {
                self.clock.time() + (RUN_OUT - seconds) / frame_seconds * self.seconds_per_frame()
            }
            Phase::Tails | Phase::RunOut(_) => f64::INFINITY,
        };
        let next_break = self.jump.map_or(end, |jump| jump.from.min(end));
        let most = (self.parts.prepare(&self.clock, frame_seconds))
            .min(self.effects.most_frames())
            .min(self.clock.frames_until(next_break));

        let count = self.render_notes(out, most, false);
        self.effects.add_to(&mut out[..count], pace);
        self.clock.advance(count);
        self.parts.advance(count, frame_seconds);
        if self.phase == Phase::Tails && !self.renderer.is_sounding() {
            self.phase = Phase::RunOut(0.0);
        }
        if let Phase::RunOut(seconds) = &mut self.phase {
            *seconds += count as f64 * frame_seconds;
        }
        count
    }

    /// The song's own sound, with what is left of the last jump's crossfade.
    fn render_notes(&mut self, out: &mut SpanFrames, most_frames: usize, is_held: bool) -> usize {
        let span = Span {
            pace: self.settings.pace,
            tempo_scale: self.settings.tempo_scale,
            transposition: self.settings.transposition,
            gains: self.parts.gains(),
            time: self.clock.time(),
            most_frames,
            is_held,
        };
        let count = self.renderer.render(out, &span).clamp(1, most_frames);
        let (old_sound, unheard) = &mut self.old_sound;
        if unheard.start < unheard.end {
            self.fade_in.apply(&mut out[..count], 1.0);
            add(&mut out[..count], &old_sound[unheard.clone()]);
            unheard.start += count;
        }
        count
    }
}
