//! Runs the commands of `docs/tutorial.md`, and looks for the output that it shows.

use crate::sandbox::Sandbox;
use crate::{Result, root};
use std::fs;

pub fn trials() -> Vec<libtest_mimic::Trial> {
    trials!["tutorial": commands_work]
}

fn commands_work() -> Result {
    let home = Sandbox::golden("system")?;
    fs::remove_dir_all(home.path("src"))?;
    let page = fs::read_to_string(root().join("docs/tutorial.md"))?;
    let blocks = page.split("```console").skip(1).filter_map(|rest| rest.split("\n```").next());
    let steps: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(steps.len() > 5, "the commands were not found");
    for step in steps {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let printed = match &command.split(' ').collect::<Vec<_>>()[..] {
            ["cobol2rust", arguments @ ..] => home.tool(arguments.to_vec())?.exits(0)?.out(),
            ["cargo", arguments @ ..] => home.cargo(arguments.to_vec())?.exits(0)?.out(),
            ["cmp", one, other] if fs::read(home.path(one))? == fs::read(home.path(other))? => String::new(),
            _ => return Err(format!("`{command}` fails").into()),
        };
        let mut rest = printed.as_str();
        for part in shown.split("...").map(str::trim) {
            rest = rest.split_once(part).ok_or_else(|| format!("`{command}` lacks:\n{part}\nin:\n{printed}"))?.1;
        }
    }
    Ok(())
}
