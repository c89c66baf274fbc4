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

fn measure(
    workload: &Workload,
    tracks: usize,
    instructions: InstructionSet,
    mix_rate: u32,
) -> Cost {
    let mut best = [f64::INFINITY; BLOCKS];
    let mut out = [SILENCE; BLOCK];
    for _ in 0..RUNS {
        let stream = StreamHandle::new(instructions);
        let _playing = workload.start(&stream, tracks);
        stream.transport().start(0.0);
        for best in &mut best {
            let began = Instant::now();
            stream
                .transport()
                .mix(black_box(&mut out), Pace::new(mix_rate, 1.0));
            *best = best.min(began.elapsed().as_secs_f64() * 1e6);
        }
        collect();
    }
    let mean_block = best.iter().sum::<f64>() / BLOCKS as f64;
    let per_second = mean_block * f64::from(mix_rate) / BLOCK as f64;
    Cost {
        per_second,
        mean_block,
        worst_block: best.into_iter().fold(0.0, f64::max),
    }
}

fn main() {
    let word = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    let sets = InstructionSet::available();
    let ((baseline_name, baseline), (best_name, best)) = (sets[0], sets[sets.len() - 1]);

    println!("Microseconds per second of sound, and per block of {BLOCK} frames at 44.1 kHz\n");
    println!(
        "| Workload | {best_name}, 44.1 kHz | 48 kHz | {baseline_name}, 44.1 kHz | Mean block | Worst block |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for workload in WORKLOADS
        .iter()
        .filter(|workload| workload.name.contains(&word))
    {
        let [cost, at_48, on_baseline] = [(best, 44_100), (best, 48_000), (baseline, 44_100)]
            .map(|(set, rate)| measure(workload, workload.tracks, set, rate));
        println!(
            "| {} {} | {:.0} | {:.0} | {:.0} | {:.1} | {:.1} |",
            workload.tracks,
            workload.name,
            cost.per_second,
            at_48.per_second,
            on_baseline.per_second,
            cost.mean_block,
            cost.worst_block
        );
    }

    if "scaling".contains(&word) {
        println!(
            "\n| Tracks with {} | Per track and second | Mean block | Worst block |",
            WORKLOADS[0].name
        );
        println!("|--:|--:|--:|--:|");
        for tracks in [64, 640, 6400] {
            let cost = measure(&WORKLOADS[0], tracks, best, 44_100);
            println!(
                "| {tracks} | {:.1} | {:.0} | {:.0} |",
                cost.per_second / tracks as f64,
                cost.mean_block,
                cost.worst_block
            );
        }
    }
}
