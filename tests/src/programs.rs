//! The files of `tests/programs/`: a small program, then comments that say what it is given and what it does.

use crate::samples::Sample;
use crate::sandbox::{Output, Sandbox, Start, entries, read_tree};
use crate::{Result, difference, is_updating, mismatch};
use libtest_mimic::Trial;
use serde_json::Value;
use std::fs;
use std::path::Path;

/// Starts each line of the trailer. It is a comment in both reference formats.
const PREFIX: &str = "      *>> ";

pub fn trials(folder: &Path) -> Vec<Trial> {
    trials_in("programs", folder)
}

fn trials_in(group: &str, folder: &Path) -> Vec<Trial> {
    let mut trials = Vec::new();
    for (name, path) in entries(folder) {
        if path.is_dir() {
            trials.extend(trials_in(&format!("{group}::{name}"), &path));
        } else if let Some(stem) = name.strip_suffix(".cob") {
            trials.push(Trial::test(format!("{group}::{stem}"), move || check(&name, &path)));
        }
    }
    trials
}

/// The programs below a folder that are not refused.
pub fn samples(folder: &Path) -> Vec<Sample> {
    let sample = |(name, bytes): (String, Vec<u8>)| {
        let case = name.ends_with(".cob").then(|| Case::parse(&bytes).ok()).flatten()?;
        let is_refused = case.expected.contains(&format!("{PREFIX}error:"));
        (!is_refused).then(|| Sample::new(folder.join(name), case.options.iter().map(String::as_str)))
    };
    read_tree(folder).expect("the tests can be read").into_iter().filter_map(sample).collect()
}

#[derive(Default)]
struct Case {
    source: Vec<u8>,
    options: Vec<String>,
    start: Start,
    /// The lines of the trailer that are not results.
    given: String,
    expected: String,
}

fn check(name: &str, path: &Path) -> Result {
    let case = Case::parse(&fs::read(path)?)?;
    let actual = case.results(name, path.parent().ok_or("a program is in a folder")?)?;
    if actual.is_empty() {
        return Err("the program shows nothing, so it tests nothing".into());
    }
    if actual == case.expected {
        Ok(())
    } else if is_updating() {
        Ok(fs::write(path, [case.source, case.given.into(), actual.into()].concat())?)
    } else {
        Err(mismatch(&difference(name, &case.expected, &actual)))
    }
}

impl Case {
    fn parse(file: &[u8]) -> Result<Self> {
        let mut case = Self::default();
        for line in file.split_inclusive(|&byte| byte == b'\n') {
            let Some(entry) = line.strip_prefix(PREFIX.as_bytes()) else {
                case.source.extend(line);
                continue;
            };
            let entry = str::from_utf8(entry)?.trim_end();
            let (key, value) = entry.split_once(':').ok_or_else(|| format!("no colon in `{entry}`"))?;
            let value = value.strip_prefix(' ').unwrap_or(value);
            let words = value.split_whitespace().map(str::to_owned);
            match key {
                "options" => case.options.extend(words),
                "arguments" => case.start.arguments.extend(words),
                "stdin" => case.start.stdin.extend(value.bytes().chain([b'\n'])),
                "env" => {
                    let (name, value) = value.split_once('=').ok_or("`env` takes NAME=VALUE")?;
                    case.start.environment.push((name.into(), value.into()));
                }
                _ => {
                    case.expected += &format!("{PREFIX}{entry}\n");
                    continue;
                }
            }
            case.given += &format!("{PREFIX}{entry}\n");
        }
        Ok(case)
    }

    /// The trailer that describes what the program does now.
    fn results(&self, name: &str, folder: &Path) -> Result<String> {
        let mut files = read_tree(folder)?;
        files.retain(|path, _| !path.ends_with(".cob"));
        files.insert(name.into(), self.source.clone());
        let (home, products) = (Sandbox::with(&files)?, Sandbox::empty()?);
        let executable = products.path("program");
        let arguments = ["build", "--message-format=json", name, "-o", &executable.to_string_lossy()];
        let build = home.tool(arguments.into_iter().chain(self.options.iter().map(String::as_str)))?;
        let (mut trailer, is_refused) = diagnostics(name, &build)?;
        build.exits(i32::from(is_refused))?;
        if is_refused {
            return Ok(trailer);
        }

        let (output, written) = home.run(&executable, &self.start)?;
        trailer += &lines("stdout", &output.stdout);
        trailer += &lines("stderr", &output.stderr);
        for (path, bytes) in &written {
            trailer += &lines(&format!("file {path}"), bytes);
        }
        if output.status != Some(0) {
            trailer += &format!("{PREFIX}exit: {}\n", output.status_text());
        }
        Ok(trailer)
    }
}

/// The messages that have a place in the source, and whether any of them is an error.
fn diagnostics(name: &str, build: &Output) -> Result<(String, bool)> {
    let (mut trailer, mut is_refused) = (String::new(), false);
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    for line in build.out().lines() {
        let message: Value = serde_json::from_str(line)?;
        let (severity, place) = (text(&message["severity"]), &message["location"]);
        if place.is_null() {
            if severity == "error" && !is_refused {
                return Err(text(&message["message"]).into());
            }
            continue;
        }
        is_refused |= severity == "error";
        let file = if place["file"] == name { String::new() } else { text(&place["file"]) + ":" };
        let line = format!("{file}{}:{}: {}\n", place["line"], place["column"], text(&message["message"]));
        trailer += &lines(&severity, line.as_bytes());
        if let Some(help) = message["help"].as_str() {
            trailer += &lines("help", format!("{help}\n").as_bytes());
        }
    }
    Ok((trailer, is_refused))
}

/// Shows bytes exactly, in lines that an editor leaves alone.
fn lines(key: &str, bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b' '..=b'~' if byte != b'\\' => char::from(byte).to_string(),
        _ => format!("\\x{byte:02X}"),
    };
    let show = |line: &[u8]| {
        let text: String = line.strip_suffix(b"\n").unwrap_or(line).iter().map(escape).collect();
        let end = match line {
            [.., b' ', b'\n'] => "\\n",
            [.., b'\n'] => "",
            _ => "\\",
        };
        format!("{PREFIX}{key}: {text}{end}").trim_end().to_owned() + "\n"
    };
    bytes.split_inclusive(|&byte| byte == b'\n').map(show).collect()
}
