//! The same music as in `demo/bench/synth/workloads.gd`, so that the two sets of figures compare.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use blipkit_core::live::{Reply, StreamHandle, TrackHandle};
use blipkit_core::synth::{
    Asset, Command, Envelope, EnvelopeKind, FilterMode, FmPatch, Instrument, Interpolation, Pcm,
    Repeat, Sample, Setting, Shape, Ticks, Timbre, Timer, Waveform, Wobble,
};

pub struct Workload {
    pub name: &'static str,
    pub tracks: usize,
    /// Sets up the track with the given number.
    play: fn(&Arc<TrackHandle>, usize),
}

pub const WORKLOADS: [Workload; 13] = [
    Workload {
        name: "vibrato and tremolo",
        tracks: 64,
        play: wobbling,
    },
    Workload {
        name: "high triangles and sines",
        tracks: 16,
        play: high,
    },
    Workload {
        name: "noise",
        tracks: 16,
        play: noise,
    },
    Workload {
        name: "stepped samples",
        tracks: 16,
        play: |track, number| sample(track, number, Interpolation::Stepped),
    },
    Workload {
        name: "smooth samples",
        tracks: 16,
        play: |track, number| sample(track, number, Interpolation::Smooth),
    },
    Workload {
        name: "fast arpeggios",
        tracks: 16,
        play: arpeggio,
    },
    Workload {
        name: "portamentos",
        tracks: 16,
        play: portamento,
    },
    Workload {
        name: "custom waveforms",
        tracks: 16,
        play: custom,
    },
    Workload {
        name: "duty sweeps",
        tracks: 16,
        play: duty_sweep,
    },
    Workload {
        name: "notes with envelopes",
        tracks: 4,
        play: band,
    },
    Workload {
        name: "FM voices",
        tracks: 16,
        play: fm,
    },
    Workload {
        name: "filtered sawtooths",
        tracks: 16,
        play: filtered,
    },
    Workload {
        name: "silent",
        tracks: 64,
        play: |_, _| (),
    },
];

impl Workload {
    pub fn start(&self, stream: &StreamHandle, tracks: usize) -> Vec<Arc<TrackHandle>> {
        let start = |number: usize| {
            let track = Arc::new(TrackHandle::default());
            track.attach(stream);
            track.send(Command::Set(Setting::Panning, (number as f32).sin() * 0.8));
            (self.play)(&track, number % self.tracks);
            track
        };
        (0..tracks).map(start).collect()
    }
}

fn note(track: &TrackHandle, timbre: Timbre, note: usize) {
    track.send(Command::Timbre(timbre));
    track.send(Command::Attack(note as f32));
}

fn pitched(number: usize) -> Timbre {
    Timbre::Shape([Shape::Square, Shape::Triangle, Shape::Sawtooth, Shape::Sine][number % 4])
}

fn wobbling(track: &Arc<TrackHandle>, number: usize) {
    note(
        track,
        Timbre::Shape(Shape::ALL[number % 5]),
        24 + number * 11 % 48,
    );
    let wobble = |quarter: usize, depth| Wobble {
        quarter: Ticks(quarter as u32),
        depth,
        slide: Ticks(0),
    };
    track.send(Command::Vibrato(wobble(8 + number % 9, 0.4)));
    track.send(Command::Tremolo(wobble(16 + number % 7, 0.5)));
}

fn high(track: &Arc<TrackHandle>, number: usize) {
    note(track, pitched(2 * number + 1), 64 + number);
}

fn noise(track: &Arc<TrackHandle>, number: usize) {
    note(track, Timbre::Shape(Shape::Noise), 39 + 2 * number);
}

fn sample(track: &Arc<TrackHandle>, number: usize, interpolation: Interpolation) {
    let levels = Vec::from_iter((0..10_000).map(|frame| (frame as f32 * 0.09).sin()));
    let mut sample = Sample::new(Pcm::from_levels(&levels, None).unwrap());
    (sample.region.repeat, sample.interpolation) = (Repeat::Loop, interpolation);
    note(track, Timbre::Sample(Asset::fixed(sample)), 41 + number);
}

fn arpeggio(track: &Arc<TrackHandle>, number: usize) {
    note(track, pitched(number), 30 + 2 * number);
    track.send(Command::Arpeggio(
        [0.0, 4.0, 7.0, 12.0].into_iter().collect(),
    ));
    track.send(Command::Time(Timer::ArpeggioDivider, Ticks(2)));
}

/// From the lowest note to the highest and back, in about a second each way.
fn portamento(track: &Arc<TrackHandle>, number: usize) {
    let length = Ticks(200 + 5 * number as u32);
    note(track, pitched(number), 0);
    track.send(Command::Time(Timer::Portamento, length));
    let (weak, turns) = (Arc::downgrade(track), AtomicUsize::new(0));
    track.add_divider(length, move || {
        let target = [96.0, 0.0][turns.fetch_add(1, Relaxed) % 2];
        weak.upgrade()
            .inspect(|track| track.send(Command::Attack(target)));
        Reply::GoOn
    });
}

fn custom(track: &Arc<TrackHandle>, number: usize) {
    let levels =
        Vec::from_iter((0..4 * (number + 1)).map(|step| ((step * step + number) as f32).sin()));
    note(
        track,
        Timbre::Custom(Asset::fixed(Waveform::new(&levels, None).unwrap())),
        24 + number * 11 % 48,
    );
}

fn duty_sweep(track: &Arc<TrackHandle>, number: usize) {
    let sweep = Envelope::new(&[15.0, 1.0], &[28, 28], 0, 2).unwrap();
    track.send(Command::Instrument(Some(Asset::fixed(
        Instrument::default().with(EnvelopeKind::DutyCycle, sweep),
    ))));
    note(track, Timbre::default(), 24 + 3 * number);
}

/// Plays the next of a few notes above `lowest` once per `interval`.
fn play_notes(track: &Arc<TrackHandle>, lowest: usize, interval: Ticks) {
    let (weak, turns) = (Arc::downgrade(track), AtomicUsize::new(0));
    track.add_divider(interval, move || {
        let note = lowest + [0, 7, 3, 10, 12, 5][turns.fetch_add(1, Relaxed) % 6];
        if let Some(track) = weak.upgrade() {
            track.send(Command::Release);
            track.send(Command::Attack(note as f32));
        }
        Reply::GoOn
    });
}

fn band(track: &Arc<TrackHandle>, number: usize) {
    let adsr = Envelope::new(&[1.0, 0.6, 0.6, 0.0], &[1, 12, 240, 14], 2, 1).unwrap();
    let instrument = Instrument::default().with(EnvelopeKind::Volume, adsr);
    track.send(Command::Timbre(Timbre::Shape(Shape::ALL[number])));
    track.send(Command::Instrument(Some(Asset::fixed(instrument))));
    play_notes(track, [50, 26, 57, 43][number], Ticks(24));
}

fn fm(track: &Arc<TrackHandle>, number: usize) {
    let patch = FmPatch::preset_names()
        .nth(2 * number)
        .and_then(FmPatch::preset);
    track.send(Command::Timbre(Timbre::Fm(Asset::fixed(patch.unwrap()))));
    play_notes(track, 24 + 2 * number, Ticks(120));
}

fn filtered(track: &Arc<TrackHandle>, number: usize) {
    note(track, Timbre::Shape(Shape::Sawtooth), 12 + 2 * number);
    track.send(Command::FilterMode(FilterMode::LowPass));
    track.send(Command::Time(Timer::CutoffSlide, Ticks(480)));
    track.send(Command::Set(Setting::Cutoff, 200.0));
}
