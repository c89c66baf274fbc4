use super::bus::Bus;
use super::oscillator::{Oscillator, Request};
use super::sampler::Sampler;
use super::{Stereo, tuning};
use crate::synth::sound::{BUILT_IN, Follower};
use crate::synth::{Command, RegionEdit, Sample, Shape, Span, Timbre, Waveform};

/// How a voice sounds from one tick to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tone {
    pub note: f32,
    pub gains: Stereo,
    pub duty_cycle: u8,
}

#[derive(Clone, Debug)]
enum Source {
    Shape(Shape),
    Custom(Follower<Waveform>),
    Sample(Follower<Sample>, Sampler),
}

/// The sounding half of a voice: it plays a timbre at a [`Tone`] while it is open.
#[derive(Clone, Debug)]
pub struct Generator {
    timbre: Timbre,
    source: Source,
    oscillator: Oscillator,
    is_open: bool,
    tone: Tone,
    /// The frequency of the tone's note.
    hertz: f64,
    /// What it last put on the bus, and still holds there.
    level: Stereo,
}

impl Default for Generator {
    fn default() -> Self {
        Self {
            timbre: Timbre::default(),
            source: Source::Shape(Shape::default()),
            oscillator: Oscillator::default(),
            is_open: false,
            tone: Tone {
                note: Sample::ORIGINAL_NOTE,
                gains: Stereo::ZERO,
                duty_cycle: Command::INITIAL_DUTY_CYCLE,
            },
            hertz: tuning::hertz(Sample::ORIGINAL_NOTE),
            level: Stereo::ZERO,
        }
    }
}

impl Generator {
    pub fn timbre(&self) -> &Timbre {
        &self.timbre
    }

    pub fn set_timbre(&mut self, timbre: Timbre) {
        if !(matches!(timbre, Timbre::Shape(_)) && timbre.same(&self.timbre)) {
            self.oscillator.restart();
        }
        self.source = match &timbre {
            Timbre::Shape(shape) => Source::Shape(*shape),
            Timbre::Custom(waveform) => Source::Custom(Follower::new(waveform.clone())),
            Timbre::Sample(sample) => {
                Source::Sample(Follower::new(sample.clone()), Sampler::default())
            }
        };
        self.timbre = timbre;
        self.rewind_sample();
    }

    /// As [`Self::set_timbre`], but a sample that is already set keeps its place.
    pub fn swap_timbre(&mut self, timbre: Timbre) {
        match &mut self.source {
            Source::Sample(sample, sampler) if timbre.same(&self.timbre) => {
                sampler.set_region(sample, None)
            }
            _ => self.set_timbre(timbre),
        }
    }

    /// Whether it plays a sample that has no loop ahead.
    pub fn sample_will_end(&self) -> bool {
        matches!(&self.source, Source::Sample(sample, sampler) if sampler.will_end(sample))
    }

    pub fn edit_region(&mut self, edit: RegionEdit) {
        if let Source::Sample(sample, sampler) = &mut self.source {
            let mut region = sampler.region(sample).clone();
            region.edit(edit, &sample.pcm);
            sampler.set_region(sample, Some(region));
        }
    }

    /// Takes on the level that `other` has left on the bus.
    pub fn take_level_of(&mut self, other: &Self) {
        self.level = other.level;
    }

    pub fn set_phase_wrap(&mut self, steps: u32) {
        self.oscillator.set_wrap(steps);
    }

    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub fn open(&mut self) {
        self.is_open = true;
        if let Source::Sample(sample, sampler) = &mut self.source {
            sampler.set_released(sample, false);
        }
    }

    pub fn close(&mut self) {
        self.is_open = false;
    }

    pub fn rewind_sample(&mut self) {
        if let Source::Sample(sample, sampler) = &mut self.source {
            sample.refresh();
            sampler.rewind(sample);
        }
    }

    /// Lets a sample play on past its sustain range. Returns whether it has one.
    pub fn leave_sustain(&mut self) -> bool {
        match &mut self.source {
            Source::Sample(sample, sampler) => sampler.set_released(sample, true),
            _ => false,
        }
    }

    pub fn tone(&self) -> Tone {
        self.tone
    }

    #[inline]
    pub fn tune(&mut self, tone: Tone) {
        self.hertz = tuning::hertz(tone.note);
        if tone.duty_cycle > self.tone.duty_cycle
            && matches!(self.source, Source::Shape(Shape::Square))
        {
            self.oscillator.widen_pulse(tone.duty_cycle);
        }
        self.tone = tone;
    }

    #[inline]
    pub fn skip(&mut self, seconds: f64) {
        self.oscillator.rest();
        if let (true, Source::Sample(sample, sampler)) = (self.is_open, &mut self.source) {
            self.is_open = sampler.skip(sample, seconds * sample_speed(self.hertz));
        }
    }

    #[inline]
    pub fn render(&mut self, bus: &mut Bus, span: Span, gain: f32) {
        if span.frames == 0 {
            return;
        }
        let gains = self.tone.gains * gain;
        if self.is_open && gains != Stereo::ZERO {
            self.play(bus, span, gains);
        } else {
            self.skip(span.seconds());
        }
    }

    fn play(&mut self, bus: &mut Bus, span: Span, gains: Stereo) {
        let frequency = self.hertz * span.seconds_per_frame;
        let request = Request {
            frames: span.frames,
            frequency,
            gains,
        };
        let (oscillator, level) = (&mut self.oscillator, &mut self.level);

        let waveform = match &mut self.source {
            Source::Shape(Shape::Square) => &BUILT_IN.squares[usize::from(self.tone.duty_cycle)],
            Source::Shape(Shape::Triangle) => &BUILT_IN.triangle,
            Source::Shape(Shape::Sawtooth) => &BUILT_IN.sawtooth,
            Source::Shape(Shape::Sine) => &BUILT_IN.sine,
            Source::Shape(Shape::Noise) => return oscillator.play_noise(request, bus, level),
            Source::Custom(waveform) => {
                if waveform.refresh().is_some() {
                    oscillator.rest();
                }
                if oscillator.wraps() {
                    return oscillator.play_wrapped(waveform, request, bus, level);
                }
                waveform
            }
            Source::Sample(sample, sampler) => {
                sample.refresh();
                self.is_open =
                    sampler.play(sample, sample_speed(self.hertz), span, gains, bus, level);
                return;
            }
        };
        oscillator.play(waveform, request, bus, level);
    }
}

/// How many times its own speed a sample plays at for a note of that frequency.
fn sample_speed(hertz: f64) -> f64 {
    hertz / tuning::hertz(Sample::ORIGINAL_NOTE)
}
