use std::f32::consts::TAU;

use super::TICK;
use super::design::{Design, QUICKEST, fall};
use crate::formats::midi::PartSound;
use crate::formats::midi::channel::{Channel, controller};
use crate::formats::midi::pool::{FADE, PooledVoice, SHORTEST_NOTE};
use crate::formats::midi::renderer::Onset;
use crate::music::Span;
use crate::playback::Pace;
use crate::synth::{self, Bus, Command, MAX_NOTE, Setting, Timbre};

/// With it, only the densest songs reach the limiter.
const MASTER_GAIN: f32 = 1.1;
/// The key of the synth's note 0.
const LOWEST_KEY: f32 = 24.0;
/// An envelope that has fallen this far is over, -54 dB.
const OVER: f32 = 0.002;
/// The most that a gain changes at once, as a share of the note's peak. That is less than a step
/// of the smoothest waveform.
const LARGEST_STEP: f32 = 0.04;
/// The time in which a change of volume takes effect.
const SMOOTHING: f32 = 0.002;
const VIBRATO_HERTZ: f32 = 5.5;
/// The ages between which a voice's own vibrato sets in.
const VIBRATO_ONSET: [f32; 2] = [0.3, 0.7];
/// A seek runs an instrument's envelopes for at most so many ticks.
const MOST_SKIPPED_TICKS: u32 = 240;

/// What a voice takes from its channel.
#[derive(Clone, Copy, Debug)]
pub struct Controls {
    gain: f32,
    panning: f32,
    /// In semitones, as is the next.
    bend: f32,
    vibrato: f32,
}

impl Controls {
    pub fn new(channel: &Channel) -> Self {
        let offset = |number| (f32::from(channel.get(number)) - 64.0) / 63.0;
        let panning = (offset(controller::PAN) + offset(controller::BALANCE)).clamp(-1.0, 1.0);
        let volume = channel.share(controller::VOLUME) * channel.share(controller::EXPRESSION);
        // The synth only turns the far side down, so this keeps the power the same at any pan.
        let power = 1.0 + (1.0 - panning.abs()).powi(2);
        let wheel = channel.share(controller::MODULATION) * f32::from(channel.vibrato_range);
        Self {
            gain: volume * volume * channel.master_gain() / power.sqrt(),
            panning,
            bend: channel.cents() / 100.0,
            vibrato: wheel / 100.0 + f32::from(channel.pressure) / 254.0,
        }
    }
}

/// One of the synth's voices, with the envelope and the pitch of a MIDI note around it.
pub struct Voice {
    pub onset: Onset,
    pub controls: Controls,
    /// Whether it keeps its controls, whatever its channel does.
    pub is_detached: bool,
    design: Design,
    voice: synth::Voice,
    /// Whether the user's instrument or patch shapes the note, and not the design.
    has_own_envelope: bool,
    /// The key that `voice` plays. All other pitch is a change of its speed, which takes effect on
    /// any frame and reaches keys beyond the synth's range.
    base_key: f32,
    panning: f32,
    smoothed_gain: f32,
    age: f64,
    released_at: Option<f32>,
    /// The age at which a fade out reaches silence.
    fade_end: f32,
    /// The envelope and the fades on the last frame.
    level: f32,
    is_new: bool,
}

impl Voice {
    pub fn new(
        onset: Onset,
        mut design: Design,
        part: &PartSound,
        channel: &Channel,
        transposition: f32,
    ) -> Self {
        let timbre = part.timbre.clone().unwrap_or_else(|| design.wave.timbre());
        let has_own_envelope = matches!(part.timbre, Some(Timbre::Sample(_) | Timbre::Fm(_)))
            || part.instrument.is_some();
        if has_own_envelope {
            // A drum keeps its pitch under an instrument, since its key only says which drum it is.
            let key = design.key.filter(|_| part.timbre.is_none());
            design = Design {
                key,
                ..Design::held(design.wave, QUICKEST, 1.0, QUICKEST)
            };
        } else if part.timbre.is_some() && !onset.note.program.is_drums {
            design.key = None;
        }
        design.level *= MASTER_GAIN * (f32::from(onset.note.velocity) / 127.0).powi(2);

        let controls = Controls::new(channel);
        let shift = if onset.note.program.is_drums {
            0.0
        } else {
            transposition
        };
        let note =
            (design.key.unwrap_or(onset.note.key.into()) + shift - LOWEST_KEY).clamp(0.0, MAX_NOTE);
        let mut voice = synth::Voice::default();
        voice.apply(Command::Timbre(timbre));
        voice.apply(Command::Instrument(part.instrument.clone()));
        voice.apply(Command::Set(Setting::Panning, controls.panning));
        voice.apply(Command::Attack(note));
        if onset.age >= TICK {
            let most = if part.instrument.is_some() {
                MOST_SKIPPED_TICKS
            } else {
                1
            };
            let ticks = ((onset.age / TICK) as u32).min(most);
            (0..ticks).for_each(|_| voice.skip_tick(TICK));
            voice.skip(onset.age - f64::from(ticks) * TICK);
        }
        voice.tick();
        Self {
            onset,
            controls,
            is_detached: false,
            design,
            voice,
            has_own_envelope,
            base_key: note + LOWEST_KEY,
            panning: controls.panning,
            smoothed_gain: controls.gain,
            age: onset.age,
            released_at: None,
            fade_end: f32::INFINITY,
            level: 0.0,
            is_new: true,
        }
    }

    pub fn release(&mut self) {
        if self.design.release.is_some() {
            self.released_at
                .get_or_insert(self.age.max(SHORTEST_NOTE) as f32);
        }
    }

    pub fn tick(&mut self) {
        if self.is_new {
            return;
        }
        if self.panning != self.controls.panning {
            // A third of the way across in a tick is quick, and yet no jump.
            self.panning += (self.controls.panning - self.panning).clamp(-0.3, 0.3);
            self.voice
                .apply(Command::Set(Setting::Panning, self.panning));
        }
        if self.has_own_envelope
            && self.voice.is_held()
            && self.since_release(self.age as f32).is_some()
        {
            self.voice.apply(Command::Release);
        }
        self.voice.tick();
    }

    fn since_release(&self, age: f32) -> Option<f32> {
        self.released_at
            .map(|released| age - released)
            .filter(|&since| since >= 0.0)
    }

    /// The seconds for which its gain and its pitch may stay as they are.
    pub fn steady_seconds(&self) -> f32 {
        let (age, design) = (self.age as f32, &self.design);
        let is_fading_in = self.onset.age > 0.0 && self.age < self.onset.age + f64::from(FADE);
        let mut slope = match (self.since_release(age), design.release) {
            _ if is_fading_in || self.is_fading() => FADE.recip(),
            (Some(_), Some(release)) if !self.has_own_envelope => self.level / release,
            _ if age < design.attack => design.attack.recip(),
            _ => (self.level - design.sustain) / design.decay,
        };
        slope += self.level * (self.controls.gain - self.smoothed_gain).abs() / SMOOTHING;
        LARGEST_STEP / slope.max(1.0)
    }

    /// Adds `frames` to `bus`, and returns whether there is more to come.
    pub fn render(&mut self, bus: &mut Bus, frames: usize, on_tick: bool, span: &Span) -> bool {
        let seconds = f64::from(frames as u32) * span.pace.seconds_per_frame();
        self.age += seconds;
        let age = self.age as f32;
        let envelope = self.envelope(age);
        let fade_in = if self.onset.age > 0.0 {
            (self.age - self.onset.age) as f32 / FADE
        } else {
            1.0
        };
        self.level = envelope * fade_in.min((self.fade_end - age) / FADE).clamp(0.0, 1.0);
        let gap = self.smoothed_gain - self.controls.gain;
        self.smoothed_gain = self.controls.gain;
        if gap.abs() > 1e-4 {
            self.smoothed_gain += gap * fall(seconds as f32, SMOOTHING);
        }

        let part_gain = span.gains[usize::from(self.onset.note.part)];
        let gain = self.level * self.design.level * self.smoothed_gain * part_gain;
        let speed =
            f64::from((self.semitones(age, span.transposition) / 12.0).exp2()) * span.pace.speed();
        let seconds_per_frame = Pace::new(span.pace.mix_rate(), speed).seconds_per_frame();
        let on_tick = on_tick | std::mem::take(&mut self.is_new);
        let voice_span = synth::Span {
            frames,
            on_tick,
            seconds_per_frame,
        };
        self.voice
            .render_with_gain(bus, voice_span, if gain < 1e-6 { 0.0 } else { gain });

        let is_rising = age < self.design.attack && self.since_release(age).is_none();
        self.voice.is_sounding() && age < self.fade_end && (is_rising || envelope > OVER)
    }

    fn envelope(&self, age: f32) -> f32 {
        match (self.since_release(age), self.design.release) {
            // An instrument without a volume envelope, or a sample, may go on for ever.
            (Some(since), _) if self.has_own_envelope => fall(since - 10.0, 0.1),
            (Some(since), Some(release)) => {
                self.design.level_at(age - since) * fall(since, release)
            }
            _ => self.design.level_at(age),
        }
    }

    /// How far above its base key it sounds.
    fn semitones(&self, age: f32, transposition: f32) -> f32 {
        let (note, design) = (&self.onset.note, &self.design);
        let mut key =
            design.key.unwrap_or(note.key.into()) + self.controls.bend + note.cents_at(age) / 100.0;
        if !note.program.is_drums {
            key += transposition;
        }
        if design.sweep.0 != 0.0 {
            key += design.sweep.0 * fall(age, design.sweep.1);
        }
        let [early, late] = VIBRATO_ONSET;
        let depth = self.controls.vibrato
            + design.vibrato * ((age - early) / (late - early)).clamp(0.0, 1.0);
        if depth != 0.0 {
            key += depth * (TAU * VIBRATO_HERTZ * age).sin();
        }
        key - self.base_key
    }
}

impl PooledVoice for Voice {
    fn onset(&self) -> &Onset {
        &self.onset
    }

    fn importance(&self) -> f32 {
        let is_rising = self.is_new || (self.age as f32) < self.design.attack;
        let level = if is_rising { 1.0 } else { self.level };
        let share = if self.released_at.is_some() { 0.1 } else { 1.0 };
        level * self.design.level * self.controls.gain * share / (1.0 + self.age as f32)
    }

    fn is_new(&self) -> bool {
        self.is_new
    }

    fn is_fading(&self) -> bool {
        self.fade_end.is_finite()
    }

    fn fade_out(&mut self) {
        self.fade_end = self.fade_end.min(self.age as f32 + FADE);
    }
}
