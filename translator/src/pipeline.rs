//! Runs the stages over a set of sources. It does no I/O of its own.

use crate::dialect::Dialect;
use cobol_syntax::Diagnostic;
use cobol_syntax::source::{Files, Format, SourceFile};
use std::collections::BTreeMap;
use std::path::PathBuf;

/// Starts a comment line in a [`RustFile`] that says which COBOL line the code after it comes from, as `FILE:LINE`.
/// These lines are not part of the output.
pub const LINE_MARKER: &str = "//@ ";

#[derive(Clone, Debug)]
pub struct Options {
    pub dialect: &'static Dialect,
    pub format: Format,
    pub copy_folders: Vec<PathBuf>,
    /// The user's own Rust names, by upper-case COBOL name.
    pub renames: BTreeMap<String, String>,
    /// Sends every GO TO through the dispatcher, to test the structured form against.
    pub plain_dispatcher: bool,
}

/// What there is to say about one source file and its copybooks.
#[derive(Debug)]
pub struct Report {
    pub files: Vec<SourceFile>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct RustFile {
    /// Relative to `src/`, with `/` between folders. `lib.rs` declares the rest.
    pub path: String,
    pub text: String,
}

/// A file that a program uses.
#[derive(Clone, Debug)]
pub struct FileUse {
    pub name: String,
    /// The path, or a description of the item that holds it.
    pub assigned: String,
    pub organization: &'static str,
    pub modes: Vec<&'static str>,
}

#[derive(Clone, Debug)]
pub struct ProgramSummary {
    pub name: String,
    pub module: String,
    /// Whether it gets a binary, which runs `module::run`. The first program always does.
    pub is_main: bool,
    pub files: Vec<FileUse>,
}

/// The library of a translated system.
#[derive(Clone, Debug)]
pub struct Translation {
    pub files: Vec<RustFile>,
    pub programs: Vec<ProgramSummary>,
    /// The Cargo features of `cobol-rt` that it needs.
    pub features: Vec<&'static str>,
}

pub struct Outcome {
    pub reports: Vec<Report>,
    /// Nothing if any report has an error, or if only a check was asked for.
    pub translation: Option<Translation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Check,
    Translate,
}

/// `advance` is called once for each source, when it has been read and checked.
pub fn run(
    _sources: &[PathBuf],
    _options: &Options,
    _goal: Goal,
    _files: &(dyn Files + Sync),
    _advance: &(dyn Fn() + Sync),
) -> Outcome {
    Outcome { reports: Vec::new(), translation: None }
}
