//! Runs a program in a scratch copy of its input.

use crate::workspace::{Error, Result, cannot};
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};

pub const STDOUT: &str = "stdout";
pub const EXIT_CODE: &str = "exit-code";
/// Only links can make folders nest deeper.
const MAX_DEPTH: usize = 32;
/// All that a run inherits. Any other variable could name a file outside the scratch folder.
const INHERITED: [&str; 5] = ["PATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "SYSTEMROOT", "TMPDIR"];

/// What a run starts with.
pub struct Start {
    pub input: Option<PathBuf>,
    pub stdin: Vec<u8>,
    pub arguments: Vec<OsString>,
    pub environment: BTreeMap<String, String>,
    pub limit: Duration,
}

/// What a run left.
pub struct Results {
    pub folder: PathBuf,
    /// The files that it made, changed or removed.
    pub written: BTreeSet<PathBuf>,
    pub stdout: PathBuf,
    pub stderr: String,
    pub ending: Ending,
    /// Whether `folder` holds only what was written.
    pub is_recorded: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Code(i32),
    Signal,
    Unrecorded,
}

/// The files under a folder, relative to it.
pub fn files_in(root: &Path) -> Result<BTreeSet<PathBuf>> {
    Ok(entries_in(root)?.into_iter().filter(|name| root.join(name).is_file()).collect())
}

fn entries_in(root: &Path) -> Result<BTreeSet<PathBuf>> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![PathBuf::new()]);
    while let Some(folder) = pending.pop() {
        let path = root.join(&folder);
        if folder.components().count() > MAX_DEPTH {
            return Err(Error::new(format!("the folders in {} nest without end", root.display())));
        }
        for entry in fs::read_dir(&path).map_err(cannot("read", &path))? {
            let name = folder.join(entry.map_err(cannot("read", &path))?.file_name());
            pending.extend(root.join(&name).is_dir().then(|| name.clone()));
            found.insert(name);
        }
    }
    Ok(found)
}

/// Makes a file that can be written, whatever the original allows.
pub fn copy_file(from: &Path, to: &Path) -> Result {
    let mut source = File::open(from).map_err(cannot("read", from))?;
    let copied =
        fs::create_dir_all(to.parent().unwrap_or(to)).and_then(|()| io::copy(&mut source, &mut File::create(to)?));
    copied.map(drop).map_err(cannot("write", to))
}

pub fn have_same_bytes(one: &Path, other: &Path) -> io::Result<bool> {
    let (mut one, mut other) = (BufReader::new(File::open(one)?), BufReader::new(File::open(other)?));
    loop {
        let (left, right) = (one.fill_buf()?, other.fill_buf()?);
        let count = left.len().min(right.len());
        if count == 0 || left[..count] != right[..count] {
            return Ok(left.is_empty() && right.is_empty());
        }
        one.consume(count);
        other.consume(count);
    }
}

impl Start {
    /// Links are copied as what they lead to, so that no run can write through one.
    pub fn copy_input(&self, folder: &Path) -> Result {
        let names = self.input.as_deref().map(entries_in).transpose()?.unwrap_or_default();
        fs::create_dir_all(folder).map_err(cannot("write", folder))?;
        for (from, to) in
            self.input.iter().flat_map(|input| names.iter().map(move |name| (input.join(name), folder.join(name))))
        {
            if from.is_dir() {
                fs::create_dir_all(&to).map_err(cannot("write", &to))?;
            } else if from.is_file() {
                copy_file(&from, &to)?;
            }
        }
        Ok(())
    }

    /// `prepare` may change the copy of the input first.
    pub fn run(&self, executable: &Path, home: &Path, prepare: impl Fn(&Path) -> Result) -> Result<Results> {
        let [folder, stdin, stdout, stderr] = ["files", "stdin", STDOUT, "stderr"].map(|name| home.join(name));
        self.copy_input(&folder)?;
        prepare(&folder)?;
        // A time long past, by which a file that the run has left alone is known.
        let untouched = SystemTime::UNIX_EPOCH + Duration::from_secs(1 << 30);
        let before = files_in(&folder)?;
        for path in before.iter().map(|name| folder.join(name)) {
            File::options()
                .write(true)
                .open(&path)
                .and_then(|file| file.set_modified(untouched))
                .map_err(cannot("write", &path))?;
        }
        let ending = (|| {
            fs::write(&stdin, &self.stdin)?;
            let mut command = Command::new(executable);
            command.args(&self.arguments).current_dir(&folder).env_clear();
            command
                .envs(std::env::vars_os().filter(|(name, _)| INHERITED.iter().any(|kept| name == kept)))
                .envs(&self.environment);
            command.stdin(File::open(&stdin)?).stdout(File::create(&stdout)?).stderr(File::create(&stderr)?);
            self.wait(command)
        })()
        .map_err(cannot("run", Path::new(executable.file_name().unwrap_or_default())))?;
        let is_touched = |name: &PathBuf| {
            fs::metadata(folder.join(name)).and_then(|metadata| metadata.modified()).ok() != Some(untouched)
        };
        let written = files_in(&folder)?.into_iter().chain(before).filter(is_touched).collect();
        let stderr = String::from_utf8_lossy(&fs::read(&stderr).unwrap_or_default()).into_owned();
        Ok(Results { folder, written, stdout, stderr, ending, is_recorded: false })
    }

    fn wait(&self, mut command: Command) -> io::Result<Ending> {
        let (mut child, started) = (command.spawn()?, Instant::now());
        while started.elapsed() <= self.limit {
            match child.try_wait()? {
                Some(status) => return Ok(status.code().map_or(Ending::Signal, Ending::Code)),
                None => std::thread::sleep(Duration::from_millis(10)),
            }
        }
        child.kill()?;
        child.wait()?;
        Err(io::Error::other(format!("it did not end within the --timeout of {} s", self.limit.as_secs())))
    }
}

impl Results {
    pub fn recorded(folder: &Path) -> Result<Self> {
        let mut written = files_in(folder)
            .map_err(|error| error.with_help("--against takes `cobc` or a folder of recorded results"))?;
        if !written.remove(Path::new(STDOUT)) {
            let error = Error::new(format!("{} has no file `{STDOUT}`", folder.display()));
            return Err(error.with_help("record the standard output there, as an empty file if there is none"));
        }
        written.remove(Path::new("stderr"));
        let mut ending = Ending::Unrecorded;
        if written.remove(Path::new(EXIT_CODE)) {
            let path = folder.join(EXIT_CODE);
            let code = fs::read_to_string(&path).map_err(cannot("read", &path))?.trim().parse();
            ending = Ending::Code(code.map_err(|_| Error::new(format!("{} does not hold a number", path.display())))?);
        }
        Ok(Self {
            folder: folder.into(),
            written,
            stdout: folder.join(STDOUT),
            stderr: String::new(),
            ending,
            is_recorded: true,
        })
    }
}
