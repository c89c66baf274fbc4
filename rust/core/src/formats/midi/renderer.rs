use super::channel::{CHANNELS, Channel};
use super::chip::ChipSynth;
use super::sampler::Sampler;
use super::sequence::{Action, Note, Sequence};
use super::{PartSound, SOUNDFONT_POLYPHONY, Sound};
use crate::dsp::effects::Limiter;
use crate::music::{ROUNDING, Renderer, Seek, Span, SpanFrames};
use crate::playback::SILENCE;
use crate::realtime::Shared;
use crate::synth::Asset;

/// A note as a synth is asked to play it.
#[derive(Clone, Copy, Debug)]
pub struct Onset {
    /// Its place in the sequence.
    pub index: u32,
    pub note: Note,
    /// The seconds of it that have already passed, after a seek.
    pub age: f64,
}

pub struct MidiRenderer {
    sequence: Shared<Sequence>,
    loop_start: f64,
    latest_sound: Asset<Sound>,
    sound: Shared<Sound>,
    /// The index of the next event.
    next: usize,
    is_finished: bool,
    transposition: f32,
    channels: [Channel; CHANNELS],
    chip: ChipSynth,
    sampler: Sampler,
    limiter: Limiter,
}

impl MidiRenderer {
    pub fn new(sequence: Shared<Sequence>, latest_sound: Asset<Sound>, loop_start: f64) -> Self {
        let sound = latest_sound.get();
        Self {
            sequence,
            loop_start,
            latest_sound,
            next: 0,
            is_finished: false,
            transposition: 0.0,
            channels: [Channel::INITIAL; CHANNELS],
            chip: ChipSynth::new(sound.instructions),
            sampler: Sampler::new(sound.instructions),
            limiter: Limiter::default(),
            sound,
        }
    }

    fn go_to(&mut self, time: f64) {
        self.next = self.sequence.index_at(time - ROUNDING);
        self.sequence.restore(self.next, &mut self.channels);
        self.is_finished = false;
    }

    /// Starts the notes that are held at `time`, each as far in as it is by then.
    fn resume_notes(&mut self, time: f64) {
        let sequence = self.sequence.clone();
        for index in sequence.sounding(self.next, time + ROUNDING) {
            let start = sequence.notes[index as usize].start;
            self.start(index, (time - start).max(ROUNDING));
        }
    }

    fn start(&mut self, index: u32, age: f64) {
        let note = self.sequence.notes[index as usize];
        let (onset, channel) = (
            Onset { index, note, age },
            &self.channels[usize::from(note.channel)],
        );
        let unchanged = PartSound::default();
        let part = self
            .sound
            .parts
            .get(usize::from(note.part))
            .unwrap_or(&unchanged);
        match &self.sound.soundfont {
            Some(font) if part.timbre.is_none() && part.instrument.is_none() => {
                self.sampler
                    .start(&font.get(), onset, channel, self.transposition);
            }
            _ => self.chip.start(onset, part, channel, self.transposition),
        }
    }

    fn release(&mut self, which: impl Fn(&Onset) -> bool + Copy) {
        self.chip.release(which);
        self.sampler.release(which);
    }

    fn silence(&mut self, which: impl Fn(&Onset) -> bool + Copy) {
        self.chip.silence(which);
        self.sampler.silence(which);
    }

    fn play(&mut self, action: Action) {
        match action {
            Action::Start(index) => {
                // A note that so many others start with would be stolen before it was heard.
                let notes = &self.sequence.notes[index as usize..];
                let crowd = notes.get(4 * SOUNDFONT_POLYPHONY);
                if crowd.is_none_or(|later| later.start > notes[0].start) {
                    self.start(index, 0.0);
                }
            }
            Action::Release(index) => self.release(|onset| onset.index == index),
            Action::Silence(channel) => self.silence(|onset| onset.note.channel == channel),
            Action::KeyPressure {
                channel,
                key,
                pressure,
            } => {
                self.sampler.press_key(channel, key, pressure);
            }
            Action::Change(channel, change) => {
                self.channels[usize::from(channel)].apply(change);
                self.chip
                    .notice(channel, &self.channels[usize::from(channel)]);
                self.sampler.notice(channel, change);
            }
        }
    }

    fn follow_sound(&mut self, time: f64) {
        let latest = self.latest_sound.get();
        if latest.same(&self.sound) {
            return;
        }
        let before = std::mem::replace(&mut self.sound, latest);
        if !before.has_voices_of(&self.sound) {
            self.silence(|_| true);
            if !self.is_finished {
                self.resume_notes(time);
            }
        }
    }
}

impl Renderer for MidiRenderer {
    fn seek(&mut self, seek: Seek) {
        self.sound = self.latest_sound.get();
        self.transposition = seek.transposition;
        self.chip.clear();
        self.sampler.clear();
        self.limiter = Limiter::default();
        self.go_to(seek.time);
        self.resume_notes(seek.time);
    }

    fn repeat(&mut self) {
        self.release(|_| true);
        // The tails keep the pitch and the level of the loop's end.
        self.chip.detach();
        self.sampler.detach(&self.channels);
        self.go_to(self.loop_start);
    }

    fn finish(&mut self) {
        // What is left lies on the very end, as a last drum stroke may.
        while let Some(&event) = self.sequence.events.get(self.next) {
            self.next += 1;
            self.play(event.action);
        }
        self.release(|_| true);
        self.is_finished = true;
    }

    fn render(&mut self, out: &mut SpanFrames, span: &Span) -> usize {
        self.transposition = span.transposition;
        self.follow_sound(span.time());
        let mut frames = span.most_frames();
        while let Some(&event) = self.sequence.events.get(self.next) {
            if !span.has_reached(event.time) {
                frames = span.frames_until(event.time);
                break;
            }
            self.next += 1;
            self.play(event.action);
        }

        if self.chip.is_sounding() {
            frames = self.chip.render(out, frames, span);
        } else {
            out[..frames].fill(SILENCE);
        }
        let out = &mut out[..frames];
        self.sampler
            .add(out, &self.channels, span, self.sound.effects_enabled);
        self.limiter.process(out, span.pace.mix_rate());
        frames
    }

    fn is_sounding(&self) -> bool {
        self.chip.is_sounding() || self.sampler.is_sounding()
    }
}
