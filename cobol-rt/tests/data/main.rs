//! Fields, arithmetic, strings, functions and calls, through the public API.

mod arithmetic;
mod calls;
mod editing;
mod functions;
mod moves;
mod strings;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
