//! Live tracks and byte code, judged by their sound.

mod bytecode;
mod dividers;
mod envelopes;
mod filter;
mod fm;
mod listen;
mod memory;
mod patch_files;
mod purity;
mod rig;
mod samples;
mod scripts;
mod writes;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}
