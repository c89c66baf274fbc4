//! What happens around the score: its loop or ending, its beats, and the fades that wait for them.

use super::fader::Fader;
use super::{Controls, Event, Start};
use crate::playback::Pace;
use crate::realtime::Shared;
use crate::sequencer::band::Band;
use crate::sequencer::{Meter, Overrides, ROUNDING, Song};
use crate::synth::{Bus, Ensemble, Span, TickRate};

/// Seconds of output after the last note, in which the level that it left decays without a click.
const RUN_OUT: f64 = 0.1;

pub struct Performance {
    controls: Shared<Controls>,
    song: Shared<Song>,
    band: Band,
    /// When a score without a loop is made to loop, the pass before rings out in a second band.
    tails: Band,
    has_tails: bool,
    /// One for each part, and the place among them of each named part.
    faders: Box<[Fader]>,
    named: Box<[usize]>,
    settings: Settings,
    progress: Progress,
}

/// The controls as they were at the start of the mix.
#[derive(Default)]
struct Settings {
    overrides: Overrides,
    tempo_scale: f64,
    transposition: f32,
    mix_rate: f64,
}

#[derive(Default)]
struct Progress {
    /// The time in the song of the next span, and by how much each frame of the last span moved it.
    seconds: f64,
    seconds_per_frame: f64,
    /// By how much the band, which never goes back, is ahead of the time in the song.
    band_lead: f64,
    /// The band's tick on which the song loops or ends; `None` once it has ended.
    seam: Option<u64>,
    loop_count: u32,
    next_beat: u32,
    next_beat_seconds: f64,
    has_sounded: bool,
    /// Seconds of output since the last note ended.
    silence: Option<f64>,
}

impl Performance {
    pub fn new(controls: Shared<Controls>) -> Self {
        let song = controls.song().clone();
        let parts = &song.score.parts;
        Self {
            band: Band::new(&song.score),
            tails: Band::new(&song.score),
            has_tails: false,
            faders: vec![Fader::new(); parts.len()].into(),
            named: (0..parts.len())
                .filter(|&part| parts[part].name.is_some())
                .collect(),
            settings: Settings::default(),
            progress: Progress::default(),
            controls,
            song,
        }
    }

    /// Returns the share of a tick that is left until the next one.
    pub fn start(&mut self, seconds: f64, pace: Pace) -> f64 {
        (self.progress, self.has_tails) = (Progress::default(), false);
        self.tails.copy_from(self.song.opening());
        self.take_up_controls(pace);
        let (loops, song, semitones) = (
            self.meter().loops(),
            &self.song,
            self.settings.transposition,
        );
        let (end, period) = (song.end, song.period());
        let is_past_end = seconds >= end.seconds - ROUNDING;
        let progress = &mut self.progress;
        (progress.seconds, progress.seam) = (seconds, Some(end.tick));

        if loops && is_past_end {
            let into_loop =
                ((seconds - end.seconds + ROUNDING) % period.seconds - ROUNDING).max(0.0);
            progress.seconds = song.loop_offset() + into_loop;
            // Early in a later pass, the end of the one before is still heard.
            if end.seconds + into_loop < song.rehearsed.seconds {
                if song.score_loops() {
                    (progress.band_lead, progress.seam) =
                        (period.seconds, Some(end.tick + period.tick));
                } else {
                    song.seek(&mut self.tails, end.seconds + into_loop, None, semitones);
                    self.has_tails = true;
                }
            }
        }
        let last_tick = (!loops && song.score_loops()).then_some(end.tick);
        let until_tick = song.seek(
            &mut self.band,
            progress.seconds + progress.band_lead,
            last_tick,
            semitones,
        );
        if !loops && is_past_end && self.band.conductor.tick() > end.tick {
            progress.seam = None;
            progress.silence = self.band.is_finished().then_some(RUN_OUT);
        }
        self.find_next_beat();
        if self.progress.silence.is_some() {
            0.0
        } else {
            until_tick
        }
    }

    pub fn take_up_controls(&mut self, pace: Pace) {
        let controls = &self.controls;
        let settings = Settings {
            overrides: controls.meter().overrides,
            tempo_scale: controls.tempo_scale(),
            transposition: controls.transposition(),
            mix_rate: pace.mix_rate().into(),
        };
        controls.take_fades(|part, fade| {
            self.faders[self.named[part]].ask(fade, self.progress.has_sounded)
        });
        let before = std::mem::replace(&mut self.settings, settings);
        if before.transposition != self.settings.transposition {
            self.band.transpose(self.settings.transposition);
            self.tails.transpose(self.settings.transposition);
        }
        if before.overrides.bpm != self.settings.overrides.bpm {
            self.find_next_beat();
        }
    }

    /// The time in the song and the number of loops, `frames` before the next span.
    pub fn place(&self, frames: usize) -> (f64, u32) {
        let (progress, song) = (&self.progress, &self.song);
        let seconds = (progress.seconds - frames as f64 * progress.seconds_per_frame).max(0.0);
        if seconds >= song.length() - ROUNDING && progress.seam.is_some() && self.meter().loops() {
            (
                song.loop_offset() + (seconds - song.length()).max(0.0),
                progress.loop_count.saturating_add(1),
            )
        } else {
            (seconds.min(song.length()), progress.loop_count)
        }
    }

    fn meter(&self) -> Meter<'_> {
        self.song.meter(self.settings.overrides)
    }

    fn cross_seam(&mut self) {
        if !self.meter().loops() {
            self.progress.seam = None;
            if self.song.score_loops() {
                self.band.conductor.stop();
            }
            return;
        }
        let (song, progress) = (&self.song, &mut self.progress);
        if !song.score_loops() {
            std::mem::swap(&mut self.band, &mut self.tails);
            self.band.replace_with(song.opening());
            self.band.transpose(self.settings.transposition);
            self.has_tails = true;
        }
        progress.band_lead = self.band.conductor.seconds() - song.loop_offset();
        progress.seam = Some(self.band.conductor.tick() + song.period().tick);
        progress.seconds -= song.period().seconds;
        progress.loop_count = progress.loop_count.saturating_add(1);
        self.controls
            .announce(Event::Looped(progress.loop_count, song.loop_offset()));

        let meter = self.meter();
        let first_beat = meter.beat_at(self.song.loop_offset()).ceil() as u32;
        let first_bar = meter.time_of(
            first_beat
                .checked_next_multiple_of(meter.bar_beats())
                .unwrap_or(u32::MAX),
        );
        // In a loop without a bar line, fades would wait for ever.
        if first_bar >= self.song.length() - ROUNDING {
            self.reach(Start::NextBar);
        }
        self.expect_beat(first_beat);
    }

    fn find_next_beat(&mut self) {
        self.expect_beat(self.meter().beat_at(self.progress.seconds).ceil() as u32);
    }

    fn expect_beat(&mut self, beat: u32) {
        let seconds = self.meter().time_of(beat);
        let is_in_song = seconds < self.song.length() - ROUNDING && beat < u32::MAX;
        self.progress.next_beat = beat;
        self.progress.next_beat_seconds = if is_in_song { seconds } else { f64::INFINITY };
    }

    fn pass_beats(&mut self) {
        while self.progress.next_beat_seconds <= self.progress.seconds + ROUNDING {
            let (beat, seconds) = (self.progress.next_beat, self.progress.next_beat_seconds);
            let bar_beats = self.meter().bar_beats();
            if beat % bar_beats == 0 {
                self.controls
                    .announce(Event::Bar(beat / bar_beats, seconds));
                self.reach(Start::NextBar);
            }
            self.controls.announce(Event::Beat(beat, seconds));
            self.reach(Start::NextBeat);
            self.expect_beat(beat + 1);
        }
    }

    fn reach(&mut self, point: Start) {
        for fader in &mut self.faders {
            fader.reach(point, self.progress.has_sounded);
        }
    }
}

impl Ensemble for Performance {
    fn tick(&mut self) -> bool {
        if let Some(silence) = self.progress.silence {
            return silence < RUN_OUT;
        }
        if self.progress.seam == Some(self.band.conductor.tick()) {
            self.cross_seam();
        }
        // A tick falls within a frame of its time. Holding the clock to that keeps it from drifting.
        let progress = &mut self.progress;
        let exact = self.band.conductor.seconds() - progress.band_lead;
        progress.seconds = progress
            .seconds
            .clamp(exact, exact + progress.seconds_per_frame);

        self.band.tick(&self.song.score);
        if self.has_tails {
            self.has_tails = !self.tails.is_finished();
            self.tails.tick(&self.song.score);
        }
        if progress.seam.is_none() && self.band.is_finished() && !self.has_tails {
            progress.silence = Some(0.0);
        }
        true
    }

    fn rate(&self) -> TickRate {
        match self.progress.silence {
            Some(_) => TickRate::DEFAULT,
            None => TickRate {
                scale: self.settings.tempo_scale,
                ..self.band.conductor.rate()
            },
        }
    }

    fn longest_span(&self) -> usize {
        let spans = self
            .faders
            .iter()
            .filter_map(|fader| fader.longest_span(self.settings.mix_rate));
        let is_on_beat = self.progress.next_beat_seconds <= self.progress.seconds + ROUNDING;
        // A fade may begin with the beat's span, and must not leap through all of it.
        let is_about_to_fade = is_on_beat && self.faders.iter().any(Fader::is_waiting);
        if is_about_to_fade {
            1
        } else {
            spans.min().unwrap_or(Bus::LONGEST_SPAN)
        }
    }

    fn render(&mut self, bus: &mut Bus, span: Span) {
        self.pass_beats();
        let output_seconds = span.frames as f64 / self.settings.mix_rate;
        for (part, fader) in self.faders.iter_mut().enumerate() {
            let gain = fader.advance(output_seconds);
            self.band.voices[part].render_with_gain(bus, span, gain);
            if self.has_tails {
                self.tails.voices[part].render_with_gain(bus, span, gain);
            }
        }
        let progress = &mut self.progress;
        progress.seconds_per_frame = span.seconds_per_frame * self.settings.tempo_scale;
        progress.seconds += span.frames as f64 * progress.seconds_per_frame;
        progress.silence = progress.silence.map(|silence| silence + output_seconds);
        progress.has_sounded = true;
    }
}
