//! Applies the examples of `docs/guide.md` to the crate that they are about, and runs its tests.

use crate::Result;
use crate::sandbox::Sandbox;
use std::fs;

pub fn trials() -> Vec<libtest_mimic::Trial> {
    trials!["guide": examples_work]
}

fn examples_work() -> Result {
    let sandbox = Sandbox::golden("ledger")?;
    sandbox.tool(["translate", "ledger.cob", "-o", "crate"])?.exits(0)?;
    for example in fs::read_to_string(crate::root().join("docs/guide.md"))?.split("```diff\n--- ").skip(1) {
        let mut lines = example.lines().take_while(|line| *line != "```");
        let path = sandbox.path("crate").join(lines.next().unwrap_or_default());
        let side = |signs: [char; 2]| {
            lines.clone().filter_map(|line| line.strip_prefix(signs)).flat_map(|line| [line, "\n"]).collect::<String>()
        };
        let (old, new, mut text) = (side([' ', '-']), side([' ', '+']), fs::read_to_string(&path)?);
        // An example with no context goes at the end.
        let at = text.rfind(&old).ok_or_else(|| format!("{} does not hold:\n{old}", path.display()))?;
        text.replace_range(at..at + old.len(), &new);
        fs::write(path, text)?;
    }
    let report = sandbox.cargo(["test", "--lib", "--manifest-path", "crate/Cargo.toml"])?.exits(0)?.out();
    if report.contains("a_large_credit_costs_a_fee ... ok") { Ok(()) } else { Err(report.into()) }
}
