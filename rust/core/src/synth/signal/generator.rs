use super::bus::Bus;
use super::fm::{FmGenerator, Outcome, Ticket};
use super::kernels::FmEnd;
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
#[repr(u8)]
enum Source {
    Shape(Shape),
    Custom(Follower<Waveform>),
    Sample(Follower<Sample>, Sampler),
    Fm(FmGenerator),
}

/// The sounding half of a voice: it plays a timbre at a [`Tone`] while it is open.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Generator {
    oscillator: Oscillator,
    is_open: bool,
    /// Whether the next tone starts a square at an edge.
    is_aligning: bool,
    tone: Tone,
    /// The frequency of the tone's note.
    hertz: f64,
    /// What it last put on the bus, and still holds there.
    level: Stereo,
    /// For an FM span whose last level it has yet to fetch.
    ticket: Option<Ticket>,
    source: Source,
    timbre: Timbre,
}

impl Default for Generator {
    fn default() -> Self {
        Self {
            timbre: Timbre::default(),
            source: Source::Shape(Shape::default()),
            oscillator: Oscillator::default(),
            is_open: false,
            is_aligning: false,
            tone: Tone {
                note: Sample::ORIGINAL_NOTE,
                gains: Stereo::ZERO,
                duty_cycle: Command::INITIAL_DUTY_CYCLE,
            },
            hertz: tuning::hertz(Sample::ORIGINAL_NOTE),
            level: Stereo::ZERO,
            ticket: None,
        }
    }
}

impl Generator {
    /// The bytes at its start that playing a shape or a waveform reads.
    pub const HOT_BYTES: usize = std::mem::offset_of!(Self, source) + 24;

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
            Timbre::Fm(patch) => {
                let mut generator = FmGenerator::new(patch.clone());
                if self.is_open {
                    generator.key_on();
                }
                Source::Fm(generator)
            }
        };
        self.timbre = timbre;
        self.rewind_sample();
    }

    /// As [`Self::set_timbre`], but a sample that is already set keeps its place, and one FM patch
    /// takes over the note of another.
    pub fn swap_timbre(&mut self, timbre: Timbre) {
        match (&mut self.source, &timbre) {
            (Source::Sample(sample, sampler), _) if timbre.same(&self.timbre) => {
                sampler.set_region(sample, None)
            }
            (Source::Fm(generator), Timbre::Fm(patch)) => {
                generator.set_patch(patch.clone());
                self.timbre = timbre;
            }
            _ => self.set_timbre(timbre),
        }
    }

    /// Whether it plays a sample that has no loop ahead, or an FM patch's release.
    pub fn will_end(&self) -> bool {
        match &self.source {
            Source::Sample(sample, sampler) => sampler.will_end(sample),
            Source::Fm(generator) => !generator.is_held(),
            _ => false,
        }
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
        (self.level, self.ticket) = (other.level, other.ticket);
    }

    pub fn set_phase_wrap(&mut self, steps: u32) {
        self.oscillator.set_wrap(steps);
    }

    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub fn open(&mut self) {
        let was_open = std::mem::replace(&mut self.is_open, true);
        match &mut self.source {
            Source::Sample(sample, sampler) => _ = sampler.set_released(sample, false),
            Source::Fm(generator) if !(was_open && generator.is_held()) => generator.key_on(),
            _ => {}
        }
    }

    pub fn align(&mut self) {
        self.is_aligning = matches!(self.source, Source::Shape(Shape::Square));
    }

    pub fn close(&mut self) {
        self.is_open = false;
        if let Source::Fm(generator) = &mut self.source {
            generator.silence();
        }
    }

    pub fn rewind_sample(&mut self) {
        if let Source::Sample(sample, sampler) = &mut self.source {
            sample.refresh();
            sampler.rewind(sample);
        }
    }

    /// Lets a sample play on past its sustain range, or releases an FM note. Returns whether there
    /// is such a tail.
    pub fn leave_sustain(&mut self) -> bool {
        match &mut self.source {
            Source::Sample(sample, sampler) => sampler.set_released(sample, true),
            Source::Fm(generator) => {
                generator.key_off();
                self.is_open
            }
            _ => false,
        }
    }

    pub fn tone(&self) -> Tone {
        self.tone
    }

    #[inline]
    pub fn tune(&mut self, tone: Tone) {
        self.hertz = tuning::hertz(tone.note);
        if self.is_aligning {
            self.is_aligning = false;
            // A note that was cut in mid-pulse has left that level on the bus.
            self.oscillator
                .go_to_edge(tone.duty_cycle, self.level != Stereo::ZERO);
        } else if tone.duty_cycle > self.tone.duty_cycle
            && matches!(self.source, Source::Shape(Shape::Square))
        {
            self.oscillator.widen_pulse(tone.duty_cycle);
        }
        self.tone = tone;
    }

    #[inline]
    pub fn skip(&mut self, seconds: f64) {
        self.oscillator.rest();
        if self.is_open {
            self.is_open = match &mut self.source {
                Source::Sample(sample, sampler) => {
                    sampler.skip(sample, seconds * sample_speed(self.hertz))
                }
                Source::Fm(generator) => generator.skip(self.tone.note, seconds),
                _ => true,
            };
        }
    }

    /// Fetches where its last span ended, if that was one of FM on `bus`.
    #[inline(always)]
    pub fn settle(&mut self, bus: &Bus) {
        if let Some(ticket) = self.ticket {
            self.ticket = None;
            self.take_up(bus.fm.redeem(ticket).unwrap_or_default());
        }
    }

    fn take_up(&mut self, end: FmEnd) {
        self.level = end.level;
        if let (true, Source::Fm(generator)) = (self.is_open, &mut self.source) {
            generator.history = end.history;
        }
    }

    #[inline]
    pub fn render(&mut self, bus: &mut Bus, span: Span, gain: f32) {
        if span.frames == 0 {
            return;
        }
        self.settle(bus);
        let gains = self.tone.gains * gain;
        if self.is_open && gains != Stereo::ZERO {
            self.play(bus, span, gains);
        } else {
            self.skip(span.seconds());
        }
    }

    #[inline(always)]
    fn play(&mut self, bus: &mut Bus, span: Span, gains: Stereo) {
        let frequency = self.hertz * span.seconds_per_frame;
        let request = Request {
            frames: span.frames,
            frequency,
            gains,
        };
        let (oscillator, level) = (&mut self.oscillator, &mut self.level);

        let waveform = match self.source {
            Source::Shape(Shape::Noise) => return oscillator.play_noise(request, bus, level),
            Source::Shape(shape) => BUILT_IN.waveform(shape, self.tone.duty_cycle),
            _ => return self.play_asset(request, bus, span),
        };
        oscillator.play(waveform, request, bus, level);
    }

    #[inline(never)]
    fn play_asset(&mut self, request: Request, bus: &mut Bus, span: Span) {
        let (oscillator, level, gains) = (&mut self.oscillator, &mut self.level, request.gains);
        match &mut self.source {
            Source::Shape(_) => {}
            Source::Custom(waveform) => {
                if waveform.refresh().is_some() {
                    oscillator.rest();
                }
                if oscillator.wraps() {
                    oscillator.play_wrapped(waveform, request, bus, level);
                } else {
                    oscillator.play(waveform, request, bus, level);
                }
            }
            Source::Sample(sample, sampler) => {
                sample.refresh();
                self.is_open =
                    sampler.play(sample, sample_speed(self.hertz), span, gains, bus, level);
            }
            Source::Fm(generator) => {
                let pitch = (self.tone.note, self.hertz);
                let outcome = generator.play(pitch, span, gains, *level, &mut bus.fm);
                self.is_open = !generator.has_ended();
                match outcome {
                    Some(Outcome::Now(end)) => self.take_up(end),
                    Some(Outcome::Later(ticket)) => self.ticket = Some(ticket),
                    None => {}
                }
            }
        }
    }
}

/// How many times its own speed a sample plays at for a note of that frequency.
fn sample_speed(hertz: f64) -> f64 {
    hertz / tuning::hertz(Sample::ORIGINAL_NOTE)
}
