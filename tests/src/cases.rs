//! The folders of `tests/cases/`: whole programs, with results that came from somewhere other than this translator.

use crate::samples::Sample;
use crate::sandbox::{Sandbox, Start, entries, read_tree};
use crate::{Result, difference};
use libtest_mimic::Trial;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

const MAIN: &str = "main.cob";

/// A `case.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    about: String,
    expected_from: String,
    dialect: String,
    format: Option<String>,
    #[serde(default)]
    options: Vec<String>,
    #[serde(default)]
    args: Vec<String>,
    #[serde(default)]
    env: BTreeMap<String, String>,
    #[serde(default)]
    exit: i32,
}

pub fn trials(folder: &Path) -> Vec<Trial> {
    let mut trials = Vec::new();
    for (group, cases) in entries(folder) {
        for (name, path) in entries(&cases) {
            trials.push(Trial::test(format!("cases::{group}::{name}"), move || check(&path)));
        }
    }
    trials
}

/// The sources of all the cases.
pub fn samples(folder: &Path) -> Vec<Sample> {
    let mut samples = Vec::new();
    for (_, home) in entries(folder).iter().flat_map(|(_, group)| entries(group)) {
        let Ok(case) = Case::read(&home) else { continue };
        let sources = entries(&home).into_iter().filter(|(name, _)| name.ends_with(".cob"));
        samples.extend(sources.map(|(_, path)| Sample::new(path, [case.dialect.as_str()].into_iter())));
    }
    samples
}

impl Case {
    fn read(folder: &Path) -> Result<Self> {
        Ok(toml::from_str(&fs::read_to_string(folder.join("case.toml"))?)?)
    }
}

fn check(folder: &Path) -> Result {
    let case = Case::read(folder)?;
    let expected = read_tree(&folder.join("expected"))?;
    if expected.is_empty() {
        return Err("the case expects nothing, so it tests nothing".into());
    }
    let products = Sandbox::empty()?;
    let executable = products.path("program");
    let files = read_tree(folder)?;
    let subprograms = files.keys().filter(|name| name.ends_with(".cob") && !name.contains('/') && *name != MAIN);
    let output = executable.to_string_lossy();
    let format = case.format.as_deref().unwrap_or("fixed");
    let build = ["build", "-o", &output, "-I", ".", "--dialect", &case.dialect, "--format", format, MAIN];
    Sandbox::with(&files)?
        .tool(build.into_iter().chain(subprograms.chain(&case.options).map(String::as_str)))?
        .exits(0)?;

    let home = Sandbox::with(&read_tree(&folder.join("input"))?)?;
    let stdin = files.get("stdin").cloned().unwrap_or_default();
    let start = Start { arguments: case.args, environment: case.env.into_iter().collect(), stdin };
    let output = home.run(&executable, &start)?.0.exits(case.exit)?;
    let mut actual = home.files()?;
    actual.insert("stdout".into(), output.stdout);
    let compare = |(name, expected): (&String, &Vec<u8>)| match actual.get(name) {
        Some(actual) if actual == expected => String::new(),
        Some(actual) => difference(name, &escaped(expected), &escaped(actual)),
        None => format!("{name} was not written\n"),
    };
    match expected.iter().map(compare).collect::<String>().as_str() {
        "" => Ok(()),
        differences => Err(format!("{}\nExpected: {}\n{differences}", case.about, case.expected_from).into()),
    }
}

fn escaped(bytes: &[u8]) -> String {
    bytes.split_inclusive(|&byte| byte == b'\n').map(|line| format!("{}\n", line.escape_ascii())).collect()
}
