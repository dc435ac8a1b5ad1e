//! The project's own samples, damaged at random. Each must be translated or refused, and never cause a panic.

use crate::sandbox::{Sandbox, read_tree};
use crate::{Result, root};
use cobol_syntax::source::{Encoding, Files};
use cobol2rust::pipeline::{self, Goal, Options};
use cobol2rust::workspace::Tree;
use fastrand::Rng;
use libtest_mimic::Trial;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io, panic};

const SOURCES_PER_SEED: usize = 300;
const FILES_PER_SEED: usize = 25;

pub fn trials() -> Vec<Trial> {
    let trials = |seed| {
        [
            Trial::test(format!("fuzz::sources_{seed}"), move || sources(seed)),
            Trial::test(format!("fuzz::record_files_{seed}"), move || record_files(seed)),
        ]
    };
    crate::seeds("FUZZ_SEEDS", 1..=2).flat_map(trials).collect()
}

const STRANGE: &[&str] = &[
    "0",
    "-1",
    "99999999999999999999",
    "2147483648",
    ".",
    "(",
    ")",
    ":",
    "\"",
    "\"\"",
    "==",
    "X(0)",
    "S9(38)",
    "VPP9",
    "PP",
    "$$,$$9.99-",
    "**",
    "ALL",
    "ZERO",
    "SPACE",
    "NULL",
    "OF",
    "FILLER",
    "COMP-2",
    "POINTER",
    "OCCURS 2",
    "66",
    "88",
    "01",
    "(1)",
    "(1:)",
    "LENGTH OF",
    "ADDRESS OF",
    "NOT",
    "\t",
    "\n",
    "\0",
    "é",
];

/// Mostly changes whole words and lines, so that the later stages are reached too.
fn damage_text(random: &mut Rng, text: &[u8]) -> Vec<u8> {
    let separator = if random.u8(..3) == 0 { b'\n' } else { b' ' };
    let mut parts: Vec<&[u8]> = text.split(|&byte| byte == separator).collect();
    let filled: Vec<usize> = (0..parts.len()).filter(|&at| !parts[at].is_empty()).collect();
    let (Some(&at), Some(&other)) = (random.choice(&filled), random.choice(&filled)) else { return text.to_vec() };
    let is_alike = |part: &&[u8]| part.contains(&b'-') == parts[at].contains(&b'-') && part.last() == parts[at].last();
    match random.u8(..8) {
        0 => return damage_bytes(random, text),
        1 => _ = parts.remove(at),
        2 => parts.insert(at, parts[other]),
        3 => parts.swap(at, other),
        4 => parts[at] = STRANGE[random.usize(..STRANGE.len())].as_bytes(),
        5 => parts.insert(at, STRANGE[random.usize(..STRANGE.len())].as_bytes()),
        _ => parts[at] = parts[other..].iter().copied().find(is_alike).unwrap_or_default(),
    }
    parts.join(&separator)
}

fn damage_bytes(random: &mut Rng, bytes: &[u8]) -> Vec<u8> {
    let (mut bytes, at) = (bytes.to_vec(), random.usize(..bytes.len()));
    match random.u8(..6) {
        0 => bytes.truncate(at),
        1 => bytes.insert(at, random.u8(..)),
        2 => bytes[at] = 0xFF,
        _ => bytes[at] = random.u8(..),
    }
    bytes
}

struct Memory(Tree);

impl Files for Memory {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.get(&*path.to_string_lossy()).cloned().ok_or(io::ErrorKind::NotFound.into())
    }

    fn list(&self, _: &Path) -> Vec<OsString> {
        self.0.keys().map(OsString::from).collect()
    }

    fn encoding(&self) -> Encoding {
        Encoding::default()
    }
}

fn sources(seed: u64) -> Result {
    let mut samples = read_tree(&root().join("tests/programs"))?;
    samples.extend(read_tree(&root().join("golden"))?);
    let programs: Vec<&String> = samples.keys().filter(|path| path.ends_with(".cob")).collect();
    let (mut random, mut translated) = (Rng::with_seed(seed), 0);
    for round in 0..SOURCES_PER_SEED {
        let (folder, name) = programs[random.usize(..programs.len())].rsplit_once('/').unwrap_or_default();
        let beside = |path: &str| Some(path.strip_prefix(folder)?.strip_prefix('/')?.to_owned());
        let mut files: Tree = samples.iter().filter_map(|(path, bytes)| Some((beside(path)?, bytes.clone()))).collect();
        let settings = [&files[name][..], files.get("cobol2rust.toml").map_or(&[], |bytes| bytes)].concat();
        let settings = String::from_utf8_lossy(&settings).replace(" = \"", " ");
        let own = cobol2rust::dialect::ALL.into_iter().find(|own| settings.contains(&format!("dialect {}", own.name)));
        let dialect = own.unwrap_or(cobol2rust::dialect::ALL[0]);
        for (_, bytes) in files.iter_mut().filter(|(path, _)| *path == name || path.ends_with(".cpy")) {
            for _ in 0..random.u8(..3) {
                *bytes = damage_text(&mut random, bytes);
            }
        }
        let options = Options {
            dialect,
            is_ebcdic: settings.contains("charset ebcdic"),
            loose_bounds: random.bool(),
            ..Options::default()
        };
        let (files, sources) = (Memory(files), [PathBuf::from(name)]);
        let translate = || {
            let rust = pipeline::run(&sources, &options, Goal::Translate, &files, &|| ()).translation;
            assert!(!rust.iter().flat_map(|rust| &rust.files).any(|file| file.text.contains("compile_error!")));
            rust.is_some()
        };
        let Ok(is_translated) = panic::catch_unwind(panic::AssertUnwindSafe(translate)) else {
            let copy = format!("{}/fuzz-{seed}-{round}.cob", env!("CARGO_TARGET_TMPDIR"));
            fs::write(&copy, &files.0[name])?;
            return Err(format!("{copy}, from {folder}/{name}, causes a panic in dialect {}", dialect.name).into());
        };
        translated += usize::from(is_translated);
    }
    assert!((SOURCES_PER_SEED / 10..SOURCES_PER_SEED).contains(&translated), "{translated} were translated");
    Ok(())
}

fn record_files(seed: u64) -> Result {
    let (home, mut random) = (Sandbox::golden("ebcdic-billing")?, Rng::with_seed(seed));
    let book = "--copybook METERREC.cpy --replacing ==:TAG:==\tBY\t==METER==";
    let data = |line: &str| home.tool(format!("data {line} {book}").split(' '));
    data("dump OLDMAST --to csv -o rows")?.exits(0)?;
    for _ in 0..FILES_PER_SEED {
        let kind = ["fixed", "variable", "rdw", "relative", "indexed"][random.usize(..5)];
        let key = if kind == "indexed" { " --key METER-ACCOUNT" } else { "" };
        data(&format!("load rows --organization {kind}{key} -o whole"))?.exits(0)?;
        for (whole, command) in [("whole", format!("dump --organization {kind}")), ("rows", "load".into())] {
            fs::write(home.path("damaged"), damage_bytes(&mut random, &fs::read(home.path(whole))?))?;
            let output = data(&format!("{command} damaged -o result"))?;
            assert!(matches!(output.status, Some(0 | 1)) && !output.err().contains("panic"), "{}", output.err());
        }
    }
    Ok(())
}
