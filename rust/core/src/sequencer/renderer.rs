use std::sync::Arc;

use super::SequenceData;
use super::mix::Mix;
use super::state::PlayState;
use crate::music::{MAX_SPAN, Renderer, Seek, Span, SpanFrames};
use crate::synth::{self, Bus};

const _: () = assert!(MAX_SPAN == Bus::LONGEST_SPAN);

/// Plays a score's ticks when the song's clock reaches them.
pub struct SequenceRenderer {
    data: Arc<SequenceData>,
    mix: Mix,
    state: PlayState,
    /// When a score without a loop is made to loop, the pass before rings out in a second state.
    tails: PlayState,
    has_tails: bool,
    /// For each part, its place among the span's gains.
    gain_places: Box<[Option<usize>]>,
    transposition: f32,
    /// The state never goes back, so its time is ahead of the song's by so many passes of the loop.
    passes_ahead: u64,
}

impl SequenceRenderer {
    pub fn new(data: Arc<SequenceData>) -> Self {
        Self {
            mix: Mix::new(&data.routing),
            state: PlayState::new(&data.score),
            tails: PlayState::new(&data.score),
            has_tails: false,
            gain_places: data.score.named_places().collect(),
            transposition: 0.0,
            passes_ahead: 0,
            data,
        }
    }

    /// The time in the song of the tick that plays next.
    fn next_tick(&self) -> f64 {
        self.state.sequencer.seconds() - self.passes_ahead as f64 * self.data.period().seconds
    }

    /// Whether there are ticks left to play.
    fn is_playing(&self) -> bool {
        self.has_tails || !self.state.is_finished()
    }

    fn tick(&mut self) {
        self.state.tick(&self.data.score);
        if self.has_tails {
            self.has_tails = !self.tails.is_finished();
            self.tails.tick(&self.data.score);
        }
    }

    fn render_voices(&mut self, span: &Span, frames: usize, on_tick: bool) {
        let voice_span = synth::Span {
            frames,
            on_tick,
            seconds_per_frame: span.pace.seconds_per_frame(),
        };
        for (part, place) in self.gain_places.iter().enumerate() {
            let bus = self.mix.bus(&self.data.routing, part);
            let gain = place.map_or(1.0, |place| span.gains[place]);
            self.state.voices[part].render_with_gain(bus, voice_span, gain);
            if self.has_tails {
                self.tails.voices[part].render_with_gain(bus, voice_span, gain);
            }
        }
    }
}

impl Renderer for SequenceRenderer {
    fn seek(&mut self, seek: Seek) {
        let data = &*self.data;
        self.mix.clear();
        self.tails.copy_from(data.opening());
        (self.has_tails, self.passes_ahead) = (false, 0);
        self.transposition = seek.transposition;

        let (mut time, one_pass_on) = (seek.time, seek.time + data.period().seconds);
        // Early in a later pass, the end of the one before is still heard.
        if seek.is_repeat && one_pass_on < data.analysed.seconds {
            if data.score_loops() {
                (time, self.passes_ahead) = (one_pass_on, 1);
            } else {
                data.seek(&mut self.tails, one_pass_on, None, seek.transposition);
                self.has_tails = true;
            }
        }
        let last_tick = (!seek.is_repeat && data.score_loops()).then_some(data.end.tick);
        data.seek(&mut self.state, time, last_tick, seek.transposition);
    }

    fn repeat(&mut self) {
        if self.data.score_loops() {
            self.passes_ahead += 1;
        } else {
            std::mem::swap(&mut self.state, &mut self.tails);
            self.state.replace_with(self.data.opening());
            self.state.transpose(self.transposition);
            self.has_tails = true;
        }
    }

    fn finish(&mut self) {
        if self.data.score_loops() {
            self.state.sequencer.stop();
        }
    }

    fn render(&mut self, out: &mut SpanFrames, span: &Span) -> usize {
        if self.transposition != span.transposition {
            self.transposition = span.transposition;
            self.state.transpose(span.transposition);
            self.tails.transpose(span.transposition);
        }
        let (mut on_tick, mut next_tick) = (false, self.next_tick());
        // A seek into the silence after the tails leaves the state behind, with nothing to catch up on.
        while span.has_reached(next_tick) && self.is_playing() {
            if on_tick {
                self.render_voices(span, 0, true);
            }
            self.tick();
            (on_tick, next_tick) = (true, self.next_tick());
        }
        let frames = if self.is_playing() {
            span.frames_until(next_tick)
        } else {
            span.most_frames()
        };
        self.render_voices(span, frames, on_tick);
        self.mix.finish(
            out,
            frames,
            span.pace.mix_rate(),
            &self.data.routing,
            &self.state.sends,
        );
        frames
    }

    fn is_sounding(&self) -> bool {
        self.is_playing() || self.mix.is_ringing()
    }
}
