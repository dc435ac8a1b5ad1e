//! A temporary folder to run commands in.

use crate::Result;
use cobol_rt::__private::RawIndexed;
use cobol2rust::workspace::{Tree, write_tree};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs, thread};
use tempfile::{TempDir, tempfile};

/// Makes this executable behave as `cobol2rust`, since Cargo builds no other package's binary for a test.
pub const ACT_AS_TOOL: &str = "COBOL2RUST_TESTS_ACT_AS_TOOL";

pub const CARGO_TARGET: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/translated");

/// These only end a hang. A build may first have to compile the runtime.
const BUILD_LIMIT: Duration = Duration::from_secs(1800);
const RUN_LIMIT: Duration = Duration::from_secs(60);

pub struct Sandbox(TempDir);

pub struct Output {
    /// Nothing if a signal ended the process.
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

/// What a program is started with.
#[derive(Default)]
pub struct Start {
    pub arguments: Vec<String>,
    pub environment: Vec<(String, String)>,
    pub stdin: Vec<u8>,
}

impl Sandbox {
    pub fn with(files: &Tree) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        write_tree(folder.path(), files)?;
        Ok(Self(folder))
    }

    pub fn of<'a>(files: impl IntoIterator<Item = (&'a str, impl Into<Vec<u8>>)>) -> Result<Self> {
        Self::with(&files.into_iter().map(|(name, bytes)| (name.to_owned(), bytes.into())).collect())
    }

    /// A copy of a folder of `golden/`.
    pub fn golden(name: &str) -> Result<Self> {
        Self::with(&read_tree(&crate::root().join("golden").join(name))?)
    }

    pub fn empty() -> Result<Self> {
        Self::with(&Tree::new())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn files(&self) -> Result<Tree> {
        read_tree(self.0.path())
    }

    /// Runs `cobol2rust` here. A warning from `rustc` about translated code is an error.
    pub fn tool<'a>(&self, arguments: impl IntoIterator<Item = &'a str>) -> Result<Output> {
        let mut command = Command::new(env::current_exe()?);
        self.build(command.args(arguments).env(ACT_AS_TOOL, "1").env("COBOL2RUST_DENY_WARNINGS", "1"))
    }

    /// Runs `cobol2rust` with the words of `line`, and expects an exit status.
    pub fn call(&self, line: &str, status: i32) -> Result<Output> {
        self.tool(line.split_whitespace())?.exits(status)
    }

    /// Makes a call that must leave every file as it was.
    pub fn call_in_vain(&self, line: &str, status: i32) -> Result<Output> {
        let before = self.files()?;
        let output = self.call(line, status)?;
        assert!(self.files()? == before, "`{line}` changed the files");
        Ok(output)
    }

    /// Runs `cargo` on a translated crate. All such runs share what they compile.
    pub fn cargo<'a>(&self, arguments: impl IntoIterator<Item = &'a str>) -> Result<Output> {
        self.build(Command::new(env!("CARGO")).args(arguments).env("CARGO_TARGET_DIR", CARGO_TARGET))
    }

    pub fn build(&self, command: &mut Command) -> Result<Output> {
        self.execute(command, b"", BUILD_LIMIT)
    }

    /// Runs a translated program here. Gives its output, and the files that it made or changed.
    pub fn run(&self, executable: &Path, start: &Start) -> Result<(Output, Tree)> {
        let before = self.files()?;
        let mut command = Command::new(executable);
        command.args(&start.arguments).env_clear().env("TZ", "UTC").envs(start.environment.iter().cloned());
        let output = self.execute(&mut command, &start.stdin, RUN_LIMIT)?;
        let mut written = self.files()?;
        written.retain(|name, bytes| before.get(name) != Some(bytes));
        // The bytes of an indexed file belong to its store, and differ from run to run.
        for (_, bytes) in written.iter_mut().filter(|(name, _)| RawIndexed::is_at(&self.path(name))) {
            *bytes = b"(an indexed file)\n".to_vec();
        }
        Ok((output, written))
    }

    fn execute(&self, command: &mut Command, input: &[u8], limit: Duration) -> Result<Output> {
        let (mut stdin, stdout, stderr) = (tempfile()?, tempfile()?, tempfile()?);
        stdin.write_all(input)?;
        stdin.rewind()?;
        command.current_dir(&self.0).stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
        let (mut child, started) = (command.spawn()?, Instant::now());
        while child.try_wait()?.is_none() {
            if started.elapsed() > limit {
                child.kill()?;
                child.wait()?;
                return Err(format!("{command:?} did not end within {limit:?}").into());
            }
            thread::sleep(Duration::from_millis(10));
        }
        Ok(Output { status: child.wait()?.code(), stdout: contents(stdout)?, stderr: contents(stderr)? })
    }
}

impl Output {
    pub fn exits(self, status: i32) -> Result<Self> {
        if self.status == Some(status) {
            return Ok(self);
        }
        Err(format!("exit status {}, not {status}\n{}{}", self.status_text(), self.out(), self.err()).into())
    }

    pub fn status_text(&self) -> String {
        self.status.map_or("signal".into(), |status| status.to_string())
    }

    pub fn out(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    pub fn err(&self) -> String {
        String::from_utf8_lossy(&self.stderr).into_owned()
    }
}

fn contents(mut file: fs::File) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// What is in a folder, in order. A missing folder is empty.
pub fn entries(folder: &Path) -> Vec<(String, PathBuf)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut entries: Vec<_> = entries.map(|entry| (entry.file_name().to_string_lossy().into(), entry.path())).collect();
    entries.sort();
    entries
}

pub fn read_tree(folder: &Path) -> Result<Tree> {
    let mut tree = Tree::new();
    for (name, path) in entries(folder) {
        if path.is_dir() {
            tree.extend(within(&name, read_tree(&path)?));
        } else {
            tree.insert(name, fs::read(path)?);
        }
    }
    Ok(tree)
}

pub fn within(folder: &str, tree: Tree) -> impl Iterator<Item = (String, Vec<u8>)> {
    tree.into_iter().map(move |(name, bytes)| (format!("{folder}/{name}"), bytes))
}
