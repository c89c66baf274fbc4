//! Plays a module's ticks as the clock reaches them, and mixes its voices in between.

use std::sync::Arc;

use super::ModuleData;
use super::analysis::Checkpoint;
use super::mix::{Mix, Mixer};
use crate::music::{ROUNDING, Renderer, Seek, Span, SpanFrames};
use crate::synth::InstructionSet;

pub struct ModuleRenderer {
    data: Arc<ModuleData>,
    state: Checkpoint,
    mixer: Mixer,
    /// What the voices were last tuned for, or `None` if they have changed since.
    tuning: Option<Tuning>,
    pitch: f64,
    is_over: bool,
    is_sounding: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct Tuning {
    mix_rate: u32,
    speed: f64,
    transposition: f32,
}

impl ModuleRenderer {
    pub fn new(data: Arc<ModuleData>, instructions: InstructionSet) -> Self {
        let mut state = data.analysis.checkpoints[0].clone();
        state.player.reserve();
        Self {
            data,
            state,
            mixer: Mixer::new(instructions),
            tuning: None,
            pitch: 1.0,
            is_over: false,
            is_sounding: false,
        }
    }

    fn has_ticks_left(&self) -> bool {
        self.state.tick < self.data.route().ticks && !self.is_over
    }

    fn tick(&mut self) -> f64 {
        self.tuning = None;
        self.state.tick(&self.data.file.module)
    }
}

fn ratio(semitones: f32) -> f64 {
    (f64::from(semitones) / 12.0).exp2()
}

impl Renderer for ModuleRenderer {
    fn seek(&mut self, seek: Seek) {
        let analysis = &self.data.analysis;
        let checkpoints = &analysis.checkpoints;
        let before = checkpoints.partition_point(|checkpoint| checkpoint.time <= seek.time);
        self.state.restore(
            match seek.is_repeat && seek.time < analysis.second_pass_reach {
                true => &analysis.second_pass,
                false => &checkpoints[before.saturating_sub(1)],
            },
        );
        (self.tuning, self.is_over, self.is_sounding) = (None, false, false);
        let pitch = ratio(seek.transposition);
        while self.has_ticks_left() && self.state.time < seek.time - ROUNDING {
            let seconds = self.tick() - (self.state.time - seek.time).max(0.0);
            self.state
                .player
                .skip(&self.data.file.module, seconds, pitch);
        }
    }

    fn repeat(&mut self) {
        while self.has_ticks_left() {
            self.tick();
        }
        self.state.repeat(&self.data.analysis.loop_start);
    }

    fn finish(&mut self) {
        (self.is_over, self.tuning) = (true, None);
    }

    fn render(&mut self, out: &mut SpanFrames, span: &Span) -> usize {
        while self.has_ticks_left() && span.has_reached(self.state.time) {
            self.tick();
        }
        let frames = match self.has_ticks_left() {
            true => span.frames_until(self.state.time),
            false => span.most_frames(),
        };
        let tuning = Tuning {
            mix_rate: span.pace.mix_rate(),
            speed: span.pace.speed(),
            transposition: span.transposition,
        };
        let has_changed = self.tuning.replace(tuning) != Some(tuning);
        if has_changed {
            self.pitch = tuning.speed * ratio(tuning.transposition);
        }
        let mix = Mix {
            module: &self.data.file.module,
            frames,
            mix_rate: tuning.mix_rate,
            pitch: self.pitch,
            speed: tuning.speed,
            part_gains: span.gains,
            interpolation: self.data.settings.interpolation(),
            stereo_width: self.data.settings.stereo_width() as f32,
            has_changed,
            is_over: self.is_over,
        };
        self.is_sounding = self.mixer.render(out, &mut self.state.player, &mix);
        frames
    }

    fn is_sounding(&self) -> bool {
        self.is_sounding
    }
}
