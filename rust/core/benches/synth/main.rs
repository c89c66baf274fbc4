//! What the synth costs without Godot. Run it with `cargo xtask bench`; a word picks workloads.

mod workloads;

use std::hint::black_box;
use std::time::Instant;

use blipkit_core::live::StreamHandle;
use blipkit_core::playback::{Pace, SILENCE};
use blipkit_core::realtime::collect;
use blipkit_core::synth::InstructionSet;
use workloads::{WORKLOADS, Workload};

const BLOCK: usize = 512;
const BLOCKS: usize = 172;
/// Each block counts with its best time of this many equal runs, which leaves out other programs.
const RUNS: usize = 9;

/// Microseconds.
struct Cost {
    per_second: f64,
    mean_block: f64,
    worst_block: f64,
}

/// What is measured: the number of tracks, the kernels and the mix rate.
type Case = (usize, InstructionSet, u32);

/// The cases take turns, so that a busy moment slows them alike.
fn measure<const N: usize>(workload: &Workload, cases: [Case; N]) -> [Cost; N] {
    let mut best = [[f64::INFINITY; BLOCKS]; N];
    let mut out = [SILENCE; BLOCK];
    for _ in 0..RUNS {
        for (best, (tracks, instructions, mix_rate)) in best.iter_mut().zip(cases) {
            let stream = StreamHandle::new(instructions);
            let _playing = workload.start(&stream, tracks);
            stream.transport().start(0.0);
            for best in best {
                let began = Instant::now();
                stream
                    .transport()
                    .mix(black_box(&mut out), Pace::new(mix_rate, 1.0));
                *best = best.min(began.elapsed().as_secs_f64() * 1e6);
            }
        }
        collect();
    }
    std::array::from_fn(|case| {
        let mean_block = best[case].iter().sum::<f64>() / BLOCKS as f64;
        Cost {
            per_second: mean_block * f64::from(cases[case].2) / BLOCK as f64,
            mean_block,
            worst_block: best[case].into_iter().fold(0.0, f64::max),
        }
    })
}

fn main() {
    let word = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    let sets = InstructionSet::available();
    let ((baseline_name, baseline), (best_name, best)) = (sets[0], sets[sets.len() - 1]);

    println!("Microseconds per second of sound, and per block of {BLOCK} frames, at 44.1 kHz\n");
    println!(
        "| Workload | {best_name} | {baseline_name} | Mean block | Worst block | A frame at 48 kHz, times as dear |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for workload in WORKLOADS
        .iter()
        .filter(|workload| workload.name.contains(&word))
    {
        let cases = [(best, 44_100), (best, 48_000), (baseline, 44_100)];
        let [cost, at_48, on_baseline] = measure(
            workload,
            cases.map(|(set, rate)| (workload.tracks, set, rate)),
        );
        println!(
            "| {} {} | {:.0} | {:.0} | {:.1} | {:.1} | {:.2} |",
            workload.tracks,
            workload.name,
            cost.per_second,
            on_baseline.per_second,
            cost.mean_block,
            cost.worst_block,
            at_48.mean_block / cost.mean_block
        );
    }

    if "scaling".contains(&word) {
        const TRACKS: [usize; 3] = [64, 640, 6400];
        println!(
            "\n| Tracks with {} | Per track and second | Times as dear as among {} |",
            WORKLOADS[0].name, TRACKS[0]
        );
        println!("|--:|--:|--:|");
        let costs = measure(&WORKLOADS[0], TRACKS.map(|tracks| (tracks, best, 44_100)));
        let per_track = |case: usize| costs[case].per_second / TRACKS[case] as f64;
        for (case, tracks) in TRACKS.into_iter().enumerate() {
            let cost = per_track(case);
            println!("| {tracks} | {cost:.1} | {:.2} |", cost / per_track(0));
        }
    }
}
