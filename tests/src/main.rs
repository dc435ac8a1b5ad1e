//! The end-to-end tests. `tests/README.md` describes their forms.

mod cli;
mod differential;
mod flow;
mod golden;
mod guide;
mod programs;
mod sandbox;
mod screens;
mod terminal;

use libtest_mimic::{Arguments, Failed};
use std::env;
use std::ops::RangeInclusive;
use std::path::Path;
use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Failed>;

fn main() -> ExitCode {
    if env::var_os(sandbox::ACT_AS_TOOL).is_some() {
        return cobol2rust::commands::main();
    }
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut trials = cli::trials();
    trials.extend(differential::trials());
    trials.extend(flow::trials());
    trials.push(libtest_mimic::Trial::test("guide::examples_work", guide::examples_work));
    trials.extend(golden::trials(&tests.with_file_name("golden")));
    trials.extend(programs::trials(&tests.join("programs")));
    trials.extend(screens::trials());
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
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
