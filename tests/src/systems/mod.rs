//! Random systems of several programs, which must do the same under GnuCOBOL, translated, and translated with the
//! optimising analyses off.
//!
//! A system uses only some of the [`Features`](program::Features), since with all of them nearly every record would be
//! shared, and no decision to lend or copy one would be tried. Whatever a callee touches lies within a level-01 record of
//! its caller, so every system has one right result.

mod calls;
mod program;
mod records;
mod statements;

use crate::sandbox::{Sandbox, Start};
use crate::{Result, difference};
use fastrand::Rng;
use libtest_mimic::Trial;
use std::env;
use std::process::Command;

/// Those that need `cobc` run only with `--ignored`.
pub fn trials() -> Vec<Trial> {
    let alone = |seed| Trial::test(format!("systems::optimised::seed_{seed}"), move || results_agree(seed, false));
    let with_cobc = |seed| Trial::test(format!("systems::cobc::seed_{seed}"), move || results_agree(seed, true));
    let with_cobc = crate::seeds("SYSTEM_SEEDS", 1..=24).map(|seed| with_cobc(seed).with_ignored_flag(true));
    crate::seeds("SYSTEM_SEEDS", 25..=30).map(alone).chain(with_cobc).collect()
}

/// Builds a source in a folder of its own, and gives what it prints and its exit status.
fn result(source: &str, build: impl FnOnce(&Sandbox) -> Result) -> Result<String> {
    let sandbox = Sandbox::of([("system.cob", source)])?;
    build(&sandbox)?;
    let output = sandbox.run(&sandbox.path("system"), &Start::default())?.0;
    let printed = output.stdout.escape_ascii().to_string().replace("\\n", "\n");
    Ok(format!("{printed}{}exit {}\n", output.err(), output.status_text()))
}

/// `SYSTEM_TOOL` names another build of the translator to try.
fn translated(source: &str, options: &[&str]) -> Result<String> {
    let arguments = [&["build", "system.cob", "--format", "free", "-o", "system"], options].concat();
    result(source, |sandbox| {
        let built = match env::var_os("SYSTEM_TOOL") {
            Some(tool) => sandbox.build(Command::new(tool).args(arguments)),
            None => sandbox.tool(arguments),
        };
        built?.exits(0).map(drop)
    })
}

fn results_agree(seed: u64, uses_cobc: bool) -> Result {
    let source = program::system(&mut Rng::with_seed(seed));
    // A copy stays behind, for looking into a failure.
    let copy = format!("{}/system-{seed}.cob", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&copy, &source)?;
    let optimised = translated(&source, &[])?;
    let mut others = Vec::new();
    if uses_cobc {
        let arguments = ["-x", "-free", "-w", "-O0", "system.cob", "-o", "system"];
        let build = |sandbox: &Sandbox| sandbox.build(Command::new("cobc").args(arguments))?.exits(0).map(drop);
        others.push(("under GnuCOBOL", result(&source, build)?));
    }
    others.push(("with the analyses off", translated(&source, &["--plain-dispatcher"])?));
    if let Some((name, other)) = others.iter().find(|(_, other)| *other != optimised) {
        let start: Vec<_> = difference(name, other, &optimised).lines().take(14).map(str::to_owned).collect();
        return Err(format!("{copy}\n{}", start.join("\n")).into());
    }
    if !optimised.contains(program::LAST_LINE) {
        return Err(format!("{copy} did not run to its end:\n{optimised}").into());
    }
    Ok(std::fs::remove_file(copy)?)
}
