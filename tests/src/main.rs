//! The end-to-end tests. `tests/README.md` describes their forms.

/// A trial for each function, named after it.
macro_rules! trials {
    ($group:literal: $($test:ident),* $(,)?) => {
        vec![$(libtest_mimic::Trial::test(concat!($group, "::", stringify!($test)), $test)),*]
    };
}

mod assess;
mod cases;
mod cli;
mod coverage;
mod data;
mod differential;
mod flow;
mod fuzz;
mod golden;
mod guide;
mod limits;
mod lowering;
mod operations;
mod pages;
mod programs;
mod samples;
mod sandbox;
mod screens;
#[cfg(unix)]
mod signals;
mod systems;
mod terminal;
mod tutorial;
mod verify;

use libtest_mimic::{Arguments, Failed};
use std::env;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Failed>;

fn main() -> ExitCode {
    if env::var_os(sandbox::ACT_AS_TOOL).is_some() {
        return cobol2rust::commands::main();
    }
    let trials = [
        assess::trials(),
        cases::trials(&root().join("tests/cases")),
        cli::trials(),
        coverage::trials(),
        data::trials(),
        differential::trials(),
        flow::trials(),
        fuzz::trials(),
        golden::trials(&root().join("golden")),
        guide::trials(),
        limits::trials(),
        lowering::trials(&root().join("tests/lowering")),
        operations::trials(),
        pages::trials(),
        programs::trials(&root().join("tests/programs")),
        screens::trials(),
        #[cfg(unix)]
        signals::trials(),
        systems::trials(),
        tutorial::trials(),
        verify::trials(),
    ];
    libtest_mimic::run(&Arguments::from_args(), trials.into_iter().flatten().collect()).exit_code()
}

/// The folder of the workspace.
fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}

/// The seeds that a variable gives as `FIRST-LAST`, or else the usual ones.
fn seeds(variable: &str, usual: RangeInclusive<u64>) -> RangeInclusive<u64> {
    let Ok(given) = env::var(variable) else { return usual };
    let (first, last) = given.split_once('-').unwrap_or((&given, &given));
    let number = |text: &str| text.parse().unwrap_or_else(|_| panic!("{variable} is not FIRST-LAST"));
    number(first)..=number(last)
}

/// Whether to record results instead of comparing them.
fn is_updating() -> bool {
    env::var_os("UPDATE_GOLDEN").is_some_and(|value| value == "1")
}

fn difference(name: &str, expected: &str, actual: &str) -> String {
    let diff = similar::TextDiff::from_lines(expected, actual);
    diff.unified_diff().header(&format!("expected {name}"), &format!("actual {name}")).to_string()
}

fn mismatch(differences: &str) -> Failed {
    format!("{differences}\nIf the new result is right, record it with UPDATE_GOLDEN=1.").into()
}
