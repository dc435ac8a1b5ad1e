//! The folders of `golden/`: COBOL, the Rust that it gives, and what that does when it runs.

use crate::sandbox::{Sandbox, Start, entries, read_tree, within};
use crate::{Result, difference, is_updating, mismatch};
use cobol2rust::workspace::{Tree, write_tree};
use libtest_mimic::Trial;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

pub fn trials(golden: &Path) -> Vec<Trial> {
    let folders = entries(golden).into_iter().filter(|(_, path)| path.is_dir());
    folders.map(|(name, path)| Trial::test(format!("golden::{name}"), move || check(&name, &path))).collect()
}

fn check(name: &str, folder: &Path) -> Result {
    let is_result = |path: &str| path.starts_with("src/") || path.starts_with("expected/");
    let (expected, given): (Tree, Tree) = read_tree(folder)?.into_iter().partition(|(path, _)| is_result(path));
    let actual = results(name, &given)?;
    if actual == expected {
        return Ok(());
    }
    if is_updating() {
        expected.keys().try_for_each(|path| fs::remove_file(folder.join(path)))?;
        return Ok(write_tree(folder, &actual)?);
    }
    let compare = |path: &String| match (expected.get(path), actual.get(path)) {
        (Some(old), Some(new)) if old == new => String::new(),
        (Some(old), Some(new)) => difference(path, &legible(old), &legible(new)),
        (Some(_), None) => format!("{path} was not produced\n"),
        (None, _) => format!("{path} is new\n"),
    };
    let paths: BTreeSet<_> = expected.keys().chain(actual.keys()).collect();
    Err(mismatch(&paths.into_iter().map(compare).collect::<String>()))
}

/// What `src/` and `expected/` should hold.
fn results(name: &str, given: &Tree) -> Result<Tree> {
    let (home, products) = (Sandbox::with(given)?, Sandbox::empty()?);
    let mut sources: Vec<&str> = given.keys().map(String::as_str).filter(|path| path.ends_with(".cob")).collect();
    sources.sort_by_key(|source| source.strip_suffix(".cob") != Some(name));
    let (translated, executable) = (products.path("crate"), products.path("program"));
    let make = |command, output: &Path| {
        home.tool([command, "-o", &output.to_string_lossy()].into_iter().chain(sources.iter().copied()))?.exits(0)
    };
    let warnings = make("translate", &translated)?.stderr;
    make("build", &executable)?;

    let bytes = |path: &str| given.get(path).cloned().unwrap_or_default();
    let arguments = String::from_utf8(bytes("arguments"))?.lines().map(str::to_owned).collect();
    let (output, mut expected) =
        home.run(&executable, &Start { arguments, stdin: bytes("stdin"), ..Start::default() })?;
    let exit = if output.status == Some(0) { String::new() } else { output.status_text() + "\n" };
    let streams = [("warnings", warnings), ("stdout", output.stdout), ("stderr", output.stderr), ("exit", exit.into())];
    expected
        .extend(streams.into_iter().filter(|(_, bytes)| !bytes.is_empty()).map(|(name, bytes)| (name.into(), bytes)));
    Ok(within("src", read_tree(&translated.join("src"))?).chain(within("expected", expected)).collect())
}

fn legible(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.escape_ascii().to_string().replace("\\n", "\n"))
}
