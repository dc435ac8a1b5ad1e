//! From a translation to a crate on disk or an executable. Nothing here writes to the terminal.

pub mod cache;
pub mod compile;
pub mod layout;
mod lines;
mod lock_file;
pub mod names;
pub mod output;
mod readme;
pub mod rustfmt;
pub mod sources;
mod vendor;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, Output};
use std::{fmt, fs, io};

/// The contents of files, by relative path with `/` between folders.
pub type Tree = BTreeMap<String, Vec<u8>>;

pub type Result<T = ()> = std::result::Result<T, Error>;

/// A failure that has no place in the COBOL source.
#[derive(Debug)]
pub struct Error {
    pub message: String,
    pub help: Option<String>,
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

impl std::error::Error for Error {}

/// Says what was being done, and to which file, when I/O failed.
pub fn cannot(verb: &str, path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |error| Error::new(format!("cannot {verb} {}: {error}", path.display()))
}

/// A temporary folder, removed when it is dropped.
pub fn scratch() -> Result<tempfile::TempDir> {
    tempfile::Builder::new().prefix("cobol2rust-").tempdir().map_err(cannot("write to", &std::env::temp_dir()))
}

/// Writes the files under `root` with no checks, for folders that hold nothing of the user's.
pub fn write_tree(root: &Path, tree: &Tree) -> Result {
    for (name, bytes) in tree {
        let path = root.join(name);
        let folder = path.parent().unwrap_or(root);
        fs::create_dir_all(folder).and_then(|()| fs::write(&path, bytes)).map_err(cannot("write", &path))?;
    }
    Ok(())
}

/// A compiler or another tool. As with Cargo, a variable such as `RUSTC` can say where it is.
pub(crate) fn tool(name: &str) -> Command {
    Command::new(std::env::var_os(name.to_uppercase()).unwrap_or_else(|| name.into()))
}

fn run_tool(command: &mut Command) -> Result<Output> {
    command.output().map_err(|error| {
        cannot("run", Path::new(command.get_program()))(error)
            .with_help("building needs a Rust toolchain on the PATH; see https://rustup.rs")
    })
}

pub(crate) fn error_output(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).trim_end().to_owned()
}
