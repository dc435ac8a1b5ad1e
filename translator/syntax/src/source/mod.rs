//! From bytes to lexemes: encodings, reference formats, continuation, directives, COPY and REPLACE.

mod budget;
mod copy;
mod directives;
mod encoding;
mod format;
mod lexemes;
mod library;
mod lines;
mod literals;
mod replace;
mod words;

pub use encoding::lines as decode_lines;

use crate::{Diagnostic, Span};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Auto,
    Fixed,
    Free,
}

/// A dialect's choices about source text.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Whether COPY REPLACING and REPLACE ignore letter case inside literals too.
    pub folds_case_in_literals: bool,
    /// Whether a copybook may hold a COPY.
    pub nested_copy: bool,
    pub max_word_length: usize,
    pub underscore_in_words: bool,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub format: Format,
    pub copy_folders: Vec<PathBuf>,
    pub rules: Rules,
}

/// Where source files come from. This stage does no I/O of its own.
pub trait Files {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
    /// The names in a folder, or none if it cannot be listed.
    fn list(&self, folder: &Path) -> Vec<std::ffi::OsString>;
}

/// The main file, or one inclusion of a copybook.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// The COPY statement that brought it in.
    pub copied_at: Option<Span>,
    lines: Arc<Vec<Vec<u8>>>,
}

impl SourceFile {
    /// A line, counted from 1, with its tabs expanded and without its line end.
    pub fn line(&self, number: u32) -> &[u8] {
        self.lines.get((number as usize).wrapping_sub(1)).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A COBOL word as it was spelled.
    Word(String),
    /// A numeric literal as it was written, but with `.` for its point and with any exponent multiplied out.
    Number(String),
    /// The bytes of an alphanumeric literal.
    Text(Vec<u8>),
    /// The character-string after `PIC` or `PICTURE [IS]`. The `IS` is dropped.
    Picture(Vec<u8>),
    /// One of `. , ( ) : + - * / ** = < > <= >= <> &`. A separator semicolon is `,` too.
    Symbol(&'static str),
    /// A comment line, an inline comment, or a line of a comment-entry such as AUTHOR.
    Comment(String),
    /// A whole `EXEC language ... END-EXEC` block.
    Exec { language: String, text: String },
}

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub span: Span,
    /// Whether a space or a line break comes before it.
    pub space_before: bool,
    /// Whether it is the first on its line.
    pub starts_line: bool,
    /// Whether it starts in columns 8 to 11 of a fixed-format line.
    pub in_area_a: bool,
}

/// A source file after COPY and REPLACE.
#[derive(Debug, Default)]
pub struct Text {
    /// The main file comes first.
    pub files: Vec<SourceFile>,
    pub lexemes: Vec<Lexeme>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads a source file and its copybooks. Every fault becomes a diagnostic, and reading goes on after it.
pub fn read(path: &Path, options: &Options, files: &dyn Files) -> Text {
    let mut reader = copy::Reader::new(options, files);
    let words = reader.main_file(path);
    let (files, mut work) = reader.finish();
    let words = replace::obey_statements(words, options.rules, &mut work);
    let lexemes = if work.is_exhausted() { Vec::new() } else { lexemes::from_words(&words, options.rules, &mut work) };
    Text { files, lexemes, diagnostics: work.into_diagnostics() }
}
