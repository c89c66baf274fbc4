//! Reads a playback that is not ours through `mix_audio`, which allocates.

use std::ops::Range;

use blipkit_core::interactive::Reader;
use blipkit_core::playback::{Frame, Pace, SILENCE};
use godot::classes::AudioStreamPlayback;
use godot::prelude::*;

use crate::gdext::Held;
use crate::gdext::pace::server_speed;

/// Godot's resampler reads this many frames of a file at a time.
pub const RESAMPLER_BLOCK: usize = 128;

/// Its output is this many frames of the file late.
pub const RESAMPLER_DELAY: usize = 2;

/// `mix_audio` drops the last six frames of a file, unless it was started close to them.
const ENDING: usize = 32;

/// Each call of `mix_audio` has its cost, so this many frames are asked for at a time.
const CHUNK: usize = 1024;

/// A file as Godot plays it.
#[derive(Clone, Copy)]
pub struct File {
    pub rate: f64,
    /// The frames of the file by which its playback is late.
    pub delay: usize,
}

/// What is known of the frames behind a playback.
#[derive(Clone, Copy)]
pub enum Origin {
    /// Nothing. It is read at the mix rate.
    Unknown,
    /// It plays files like this one. It is read at the mix rate.
    Container(File),
    /// It plays this file, and is read frame for frame.
    File(File),
}

pub struct EngineReader {
    playback: Held<Gd<AudioStreamPlayback>>,
    origin: Origin,
    /// The number of the next frame.
    next: usize,
    /// The frames that are read from the playback; `ending` follows them.
    body: usize,
    ending: Vec<Frame>,
    /// A resampler that has met the end of its file cuts the first block after a restart short.
    has_met_end: bool,
    chunk: Vec<Frame>,
    unread: Range<usize>,
    /// Whether the playback gave less than a chunk.
    has_ended: bool,
}

impl EngineReader {
    pub fn new(playback: Gd<AudioStreamPlayback>, origin: Origin) -> Self {
        Self {
            playback: Held::object(playback),
            origin,
            next: 0,
            body: usize::MAX,
            ending: Vec::new(),
            has_met_end: false,
            chunk: vec![SILENCE; CHUNK],
            unread: 0..0,
            has_ended: false,
        }
    }

    /// Reads the last frames of a file of `frames` frames ahead of time, so that none is lost.
    pub fn ending_at(mut self, frames: usize, pace: Pace) -> Self {
        let mut ending = vec![SILENCE; ENDING.min(frames)];
        let body = frames - ending.len();
        self.rewind(body as f64 / self.rate(pace), pace);
        self.pull(&mut ending, pace);
        Self {
            body,
            ending,
            ..self
        }
    }

    fn pull(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let rate_scale = match self.origin {
            Origin::File(File { rate, .. }) => unit_step(rate, pace),
            _ => 1.0,
        };
        let mixed = Gd::clone(&self.playback).mix_audio(rate_scale, out.len() as i32);
        let finite = |sample: f32| if sample.is_finite() { sample } else { 0.0 };
        for (frame, mixed) in out.iter_mut().zip(mixed.as_slice()) {
            *frame = [finite(mixed.x), finite(mixed.y)];
        }
        mixed.len().min(out.len())
    }

    fn read_chunk(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let wanted = self.body.saturating_sub(self.next).min(out.len());
        let (head, rest) = out.split_at_mut(wanted);
        let pulled = if wanted > 0 { self.pull(head, pace) } else { 0 };
        self.next = self.next.saturating_add(pulled);
        self.has_met_end |=
            pulled < wanted || self.body.saturating_sub(self.next) < 2 * RESAMPLER_BLOCK;

        let ending = self.next.checked_sub(self.body);
        let ending = ending
            .and_then(|read| self.ending.get(read..))
            .unwrap_or(&[]);
        let count = ending.len().min(rest.len());
        rest[..count].copy_from_slice(&ending[..count]);
        self.next = self.next.saturating_add(count);
        pulled + count
    }

    fn skip(&mut self, frames: usize, pace: Pace) {
        let mut unheard = [SILENCE; 4 * RESAMPLER_BLOCK];
        let frames = frames.min(unheard.len());
        self.pull(&mut unheard[..frames], pace);
    }
}

impl Reader for EngineReader {
    fn rate(&self, pace: Pace) -> f64 {
        match self.origin {
            Origin::File(file) => file.rate,
            // A playback follows the server's speed by itself, so its frames stand for more time.
            _ => f64::from(pace.mix_rate()) / server_speed(),
        }
    }

    fn rewind(&mut self, seconds: f64, pace: Pace) {
        (self.unread, self.has_ended) = (0..0, false);
        self.next = (seconds * self.rate(pace)).round() as usize;
        if self.next >= self.body {
            return;
        }
        let mut playback = Gd::clone(&self.playback);
        let (from, delay) = match self.origin {
            Origin::Unknown => (seconds, 0),
            Origin::Container(File { rate, delay }) => {
                let delay = delay as f64 * self.rate(pace) / rate;
                (seconds, delay.round() as usize)
            }
            // Godot rounds the time down to a frame.
            Origin::File(File { rate, delay }) => ((self.next as f64 + 0.25) / rate, delay),
        };
        if delay > 0 && std::mem::take(&mut self.has_met_end) {
            playback.start();
            self.skip(delay * RESAMPLER_BLOCK, pace);
        }
        playback.start_ex().from_pos(from).done();
        if delay > 0 {
            self.skip(delay, pace);
        }
    }

    fn read(&mut self, out: &mut [Frame], pace: Pace) -> usize {
        let mut done = 0;
        while done < out.len() && !(self.unread.is_empty() && self.has_ended) {
            if self.unread.is_empty() {
                let mut chunk = std::mem::take(&mut self.chunk);
                self.unread = 0..self.read_chunk(&mut chunk, pace);
                (self.chunk, self.has_ended) = (chunk, self.unread.len() < CHUNK);
            }
            let count = self.unread.len().min(out.len() - done);
            out[done..][..count].copy_from_slice(&self.chunk[self.unread.start..][..count]);
            self.unread.start += count;
            done += count;
        }
        done
    }
}

/// The rate scale at which Godot's resampler moves on by exactly one frame of the file.
fn unit_step(rate: f64, pace: Pace) -> f32 {
    // It rounds its step down to 16 bits, so aim at the middle of the last one.
    let step = 1.0 + 0.5 / 65_536.0;
    (step * f64::from(pace.mix_rate()) / (rate * server_speed())) as f32
}
