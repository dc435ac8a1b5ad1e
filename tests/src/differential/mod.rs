//! Random valid programs, which must print what GnuCOBOL prints.
//!
//! A program is a run of cases that share no data. A case is a run of steps, and shows all its items after each. So the
//! first line of a case that differs names the statement at fault, and the other cases still count.

mod case;
mod conditions;
mod control;
mod moves;
mod numbers;
mod pictures;
mod strings;

pub use pictures::{one_in, pick};

use crate::Result;
use crate::sandbox::{Sandbox, Start};
use case::{Case, LINE_END};
use cobol2rust::workspace::Tree;
use fastrand::Rng;
use libtest_mimic::Trial;
use std::process::Command;

const CASES: usize = 25;

/// They need `cobc`, so they run only with `--ignored`.
pub fn trials() -> Vec<Trial> {
    let trial = |seed| Trial::test(format!("differential::seed_{seed}"), move || outputs_agree(seed));
    crate::seeds("DIFFERENTIAL_SEEDS", 1..=4).map(|seed| trial(seed).with_ignored_flag(true)).collect()
}

pub fn cases(seed: u64, count: usize) -> Vec<Case> {
    let mut random = Rng::with_seed(seed);
    (0..count).map(|number| Case::new(number, random.fork())).collect()
}

/// A source in free format.
pub fn program(cases: &[Case]) -> String {
    let all = |part: fn(&Case) -> String| cases.iter().map(part).collect::<String>();
    format!(
        "IDENTIFICATION DIVISION. PROGRAM-ID. CASES.\nDATA DIVISION. WORKING-STORAGE SECTION.\n{}\
         PROCEDURE DIVISION.\nMAIN SECTION.\n{}STOP RUN.\n{}",
        all(|case| case.data.clone()),
        all(|case| format!("PERFORM CASE-{}\n", case.number)),
        all(Case::procedures),
    )
}

fn outputs_agree(seed: u64) -> Result {
    let cases = cases(seed, CASES);
    let source = program(&cases);
    let copy = format!("{}/differential-{seed}.cob", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&copy, &source)?;
    let sandbox = Sandbox::with(&Tree::from([("cases.cob".into(), source.into_bytes())]))?;
    sandbox
        .build(Command::new("cobc").args([
            "-x",
            "-free",
            "-w",
            "-O0",
            "-fno-constant-folding",
            "cases.cob",
            "-o",
            "theirs",
        ]))?
        .exits(0)?;
    sandbox.tool(["build", "cases.cob", "--format", "free", "-o", "ours"])?.exits(0)?;
    let run = |name| Ok::<_, libtest_mimic::Failed>(sandbox.run(&sandbox.path(name), &Start::default())?.0);
    let (theirs, ours) = (run("theirs")?.exits(0)?, run("ours")?);
    let (expected, actual) = (lines(&theirs.stdout), lines(&ours.stdout));
    let (mut report, mut first) = (ours.err(), 0);
    for case in &cases {
        let range = first..first + case.steps.len();
        first = range.end;
        let (Some(expected), Some(actual)) = (expected.get(range.clone()), actual.get(range)) else {
            report += &format!("the output ends in case {}\n", case.number);
            break;
        };
        if let Some(step) = expected.iter().zip(actual).position(|(expected, actual)| expected != actual) {
            report += &explain(case, step, expected, &actual[step]);
        }
    }
    println!("seed {seed}: {} statements", cases.iter().map(|case| case.statements).sum::<usize>());
    if !report.is_empty() {
        return Err(format!("{copy}\n{report}").into());
    }
    Ok(std::fs::remove_file(copy)?)
}

fn lines(output: &[u8]) -> Vec<String> {
    output.escape_ascii().to_string().split_terminator(&format!("{LINE_END}\\n")).map(str::to_owned).collect()
}

/// A step with the items that it names, their values before it, and those that differ after it.
fn explain(case: &Case, step: usize, expected: &[String], actual: &str) -> String {
    let text = &case.steps[step];
    let is_named = |word: &str| text.split([' ', '\n', '(', ')', ':']).any(|named| named == word);
    let values = |line: &str| line.split(" ~").map(str::to_owned).collect::<Vec<_>>();
    let name = |value: &str| value.split('=').next().unwrap_or_default().to_owned();
    let mut report = format!("-- case {}: {text}\n", case.number);
    let differing: Vec<_> = values(&expected[step]).into_iter().zip(values(actual)).filter(|(a, b)| a != b).collect();
    let matters = |word: &str| is_named(word) || differing.iter().any(|(value, _)| name(value) == word);
    for entry in case.data.lines().filter(|entry| entry.split([' ', '.']).nth(1).is_some_and(matters)) {
        report += &format!("   {entry}\n");
    }
    let before = step.checked_sub(1).map(|before| values(&expected[before])).unwrap_or_default();
    let before: Vec<_> = before.into_iter().filter(|value| is_named(&name(value))).collect();
    report += &format!("   before {}\n", before.join("|"));
    for (expected, actual) in differing.iter().take(2) {
        let same = expected.chars().zip(actual.chars()).take_while(|(a, b)| a == b).count();
        let part = |value: &str| value.chars().skip(same.saturating_sub(40)).take(80).collect::<String>();
        report += &format!("   cobc {}|\n   ours {}|\n", part(expected), part(actual));
    }
    report
}
