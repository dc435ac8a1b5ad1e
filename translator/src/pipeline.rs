//! Runs the stages over a set of sources. It does no I/O of its own.

use crate::analysis::System;
use crate::dialect::{self, Dialect, Truncation};
use crate::model::Program;
use crate::{analysis, emit, semantics};
use cobol_syntax::source::{self, Files, Format, SourceFile, Variable};
use cobol_syntax::{Diagnostic, Severity};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Starts a comment line in a [`RustFile`] that says which COBOL line the code after it comes from, as `FILE:LINE`.
/// These lines are not part of the output.
pub const LINE_MARKER: &str = "//@ ";

#[derive(Clone, Debug)]
pub struct Options {
    pub dialect: &'static Dialect,
    pub format: Format,
    /// Whether storage is EBCDIC. An option card in any source makes it so too.
    pub is_ebcdic: bool,
    pub copy_folders: Vec<PathBuf>,
    /// The compilation variables that each source starts with. No two have one name.
    pub variables: Vec<Variable>,
    /// The user's own Rust names, by upper-case COBOL name.
    pub renames: BTreeMap<String, String>,
    /// Sends every GO TO through the dispatcher, to test the structured form against.
    pub plain_dispatcher: bool,
    /// Turns the checks of bounds off, as a directive does.
    pub loose_bounds: bool,
    /// Whether a COMP item is cut to its picture, in a dialect that does so.
    pub binary_truncate: bool,
    /// How many of the first sources came from one folder, and so are in no order that says which program to start.
    pub leading_sources: usize,
}

/// What there is to say about one source file and its copybooks.
#[derive(Debug)]
pub struct Report {
    pub files: Vec<SourceFile>,
    /// The words whose capitals say where to part them.
    pub camel_case: BTreeSet<String>,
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
    /// Whether it is the one that `build` and `run` start.
    pub is_entry: bool,
    /// Whether it gets a binary, which runs `module::run`.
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
    /// The facts about the programs, on the same terms.
    pub system: Option<System>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Check,
    /// Stops before the Rust is written.
    Analyse,
    Translate,
}

/// How many faulty sources are tried in the other dialects, and how many bytes each may have with its copybooks.
const MAX_RETRIED_SOURCES: usize = 5;
const MAX_RETRIED_SIZE: usize = 1 << 20;

/// Stages recurse as deep as the source nests, which the parser limits.
const STACK_SIZE: usize = 256 << 20;

/// `advance` is called once for each source, when it has been read and checked.
pub fn run(
    sources: &[PathBuf],
    options: &Options,
    goal: Goal,
    files: &(dyn Files + Sync),
    advance: &(dyn Fn() + Sync),
) -> Outcome {
    let stages = || stages(sources, options, goal, files, advance);
    match rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build() {
        Ok(pool) => pool.install(stages),
        Err(_) => stages(),
    }
}

/// The same as [`run`], for a caller whose threads already have large stacks.
pub fn stages(
    sources: &[PathBuf],
    options: &Options,
    goal: Goal,
    files: &(dyn Files + Sync),
    advance: &(dyn Fn() + Sync),
) -> Outcome {
    let asks_for_ebcdic = |path: &PathBuf| for_source(options.dialect, path, files).0.mainframe.is_ebcdic;
    let options =
        &Options { is_ebcdic: options.is_ebcdic || sources.par_iter().any(asks_for_ebcdic), ..options.clone() };
    let (mut reports, mut programs) = check_all(sources, options, files, advance);
    if reports.iter().any(Report::has_errors) {
        return Outcome { reports, translation: None, system: None };
    }
    let (links, diagnostics) = analysis::link(&mut programs, options.leading_sources);
    diagnostics.into_iter().for_each(|(source, diagnostic)| reports[source].diagnostics.push(diagnostic));
    let system = (goal != Goal::Check && !reports.iter().any(Report::has_errors))
        .then(|| analysis::analyse(programs, links, options.plain_dispatcher));
    let translation = system.as_ref().filter(|_| goal == Goal::Translate).map(|system| {
        let sources: Vec<_> = reports.iter().map(|report| report.files.as_slice()).collect();
        let naming = emit::Naming::new(&options.renames, reports.iter().flat_map(|report| &report.camel_case));
        emit::emit(system, &sources, &naming)
    });
    Outcome { reports, translation, system }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            dialect: dialect::ALL[0],
            format: Format::Auto,
            is_ebcdic: false,
            copy_folders: Vec::new(),
            variables: Vec::new(),
            renames: BTreeMap::new(),
            plain_dispatcher: false,
            loose_bounds: false,
            binary_truncate: true,
            leading_sources: 0,
        }
    }
}

impl Options {
    pub fn reading(&self) -> source::Options {
        source::Options {
            format: self.format,
            copy_folders: self.copy_folders.clone(),
            variables: self.variables.clone(),
            rules: self.dialect.source,
            is_for_ebcdic: self.is_ebcdic,
        }
    }
}

impl Report {
    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// Reads and checks each source on its own.
pub fn check_all(
    sources: &[PathBuf],
    options: &Options,
    files: &(dyn Files + Sync),
    advance: &(dyn Fn() + Sync),
) -> (Vec<Report>, Vec<Program>) {
    let check = |(number, path): (usize, &PathBuf)| {
        let checked = check_source(path, number, options.dialect, options, files);
        advance();
        checked
    };
    // Sources differ greatly in size, so each is a job of its own that an idle core can take.
    let (mut reports, checked): (Vec<_>, Vec<_>) = sources.par_iter().with_max_len(1).enumerate().map(check).unzip();
    let failed = reports.iter_mut().zip(sources).filter(|(report, _)| report.has_errors());
    failed.take(MAX_RETRIED_SOURCES).for_each(|(report, path)| suggest_dialect(report, path, options, files));
    let mut programs = Vec::new();
    for of_source in checked {
        let first = programs.len();
        programs.extend(
            of_source
                .into_iter()
                .map(|program| Program { parent: program.parent.map(|parent| first + parent), ..program }),
        );
    }
    (reports, programs)
}

/// A dialect as the option cards of a source change it.
fn for_source(dialect: &Dialect, path: &Path, files: &dyn Files) -> (Dialect, Vec<Diagnostic>) {
    if dialect.mainframe.obeys_cards {
        dialect.with_cards(&source::card_options(path, files))
    } else {
        (*dialect, Vec::new())
    }
}

fn check_source(
    path: &Path,
    number: usize,
    dialect: &Dialect,
    options: &Options,
    files: &dyn Files,
) -> (Report, Vec<Program>) {
    let mut dialect = *dialect;
    if !options.binary_truncate {
        dialect.mainframe.truncation = Truncation::StorageUnseen;
    }
    let (mut dialect, card_faults) = for_source(&dialect, path, files);
    dialect.mainframe.is_ebcdic = options.is_ebcdic;
    let reading = source::Options { rules: dialect.source, ..options.reading() };
    let mut text = source::read(path, &reading, files);
    let camel_case = text.lexemes.iter().filter_map(|lexeme| match &lexeme.kind {
        source::Kind::Word(word) if emit::is_camel_case(word) => Some(word.clone()),
        _ => None,
    });
    let mut report = Report {
        files: Vec::new(),
        camel_case: camel_case.collect(),
        diagnostics: std::mem::take(&mut text.diagnostics),
    };
    let mut programs = Vec::new();
    // What a faulty stage leaves out would only be reported again, as missing, by the next.
    if !report.has_errors() {
        let (trees, diagnostics) = cobol_syntax::parse(&text.lexemes, dialect.source);
        report.diagnostics.extend(diagnostics);
        if !report.has_errors() {
            let (checked, diagnostics) = semantics::check(&trees, &text, number, &dialect);
            report.diagnostics.extend(diagnostics);
            programs = checked;
        }
    }
    if !report.has_errors() {
        text.checks.start_with(dialect.mainframe.checks_bounds.or(text.controls.checks_bounds.then_some(true)));
        report.diagnostics.extend(analysis::bounds::decide(&mut programs, &text.checks, options.loose_bounds));
    }
    report.diagnostics.splice(..0, card_faults);
    (Report { files: text.files, ..report }, programs)
}

/// Checks a faulty source in the other dialects, and has its first error name the first of them that accepts it.
fn suggest_dialect(report: &mut Report, path: &Path, options: &Options, files: &(dyn Files + Sync)) {
    let Some(error) = report.diagnostics.iter_mut().find(|diagnostic| diagnostic.severity == Severity::Error) else {
        return;
    };
    let size: usize = report.files.iter().map(SourceFile::size).sum();
    if size > MAX_RETRIED_SIZE || error.help.as_ref().is_some_and(|help| help.contains("--dialect")) {
        return;
    }
    let accepts = |dialect: &&&Dialect| {
        dialect.name != options.dialect.name && !check_source(path, 0, dialect, options, files).0.has_errors()
    };
    if let Some(dialect) = dialect::ALL.par_iter().find_first(accepts) {
        let hint = format!("`--dialect {}` accepts this source", dialect.name);
        error.help = Some(error.help.take().map_or_else(|| hint.clone(), |help| format!("{help} ({hint})")));
    }
}
