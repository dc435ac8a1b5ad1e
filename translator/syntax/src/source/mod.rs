//! From bytes to lexemes: encodings, reference formats, continuation, directives, COPY and REPLACE.

mod budget;
mod cards;
mod characters;
mod checks;
mod commands;
mod copy;
mod directives;
mod encoding;
mod format;
mod lexemes;
mod library;
mod lines;
mod literals;
mod notes;
mod replace;
mod supplied;
#[cfg(test)]
pub(crate) mod tests;
mod variables;
mod words;

pub use checks::{Checking, Checks};
pub use commands::Controls;
pub use variables::Variable;

use crate::{Departure, Diagnostic, Span};
pub use cards::{CardOption, card_options};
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

/// How the bytes of a file stand for characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// Told from the bytes of each file.
    #[default]
    Auto,
    Utf8,
    Utf16,
    /// With the additions of Windows code page 1252.
    Latin1,
    /// Code page 437.
    Dos,
    ShiftJis,
    /// Code page 037.
    Ebcdic,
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
    /// The reserved words, if they are fewer than those of COBOL-85.
    pub reserved: Option<&'static str>,
    pub departures: &'static [Departure],
}

impl Rules {
    pub fn has(&self, departure: Departure) -> bool {
        self.departures.contains(&departure)
    }
}

#[derive(Clone, Debug)]
pub struct Options {
    pub format: Format,
    pub copy_folders: Vec<PathBuf>,
    pub variables: Vec<Variable>,
    pub rules: Rules,
    /// Whether literals are for EBCDIC storage. Each then has a byte of Latin-1 for each character, even if it is written
    /// in hexadecimal.
    pub is_for_ebcdic: bool,
}

/// Where source files come from. This stage does no I/O of its own.
pub trait Files {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
    /// The names in a folder, or none if it cannot be listed.
    fn list(&self, folder: &Path) -> Vec<std::ffi::OsString>;

    fn encoding(&self) -> Encoding {
        Encoding::Auto
    }
}

/// The main file, or one inclusion of a copybook.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// The COPY statement that brought it in.
    pub copied_at: Option<Span>,
    content: Arc<encoding::Content>,
}

impl SourceFile {
    /// A line, counted from 1, with its tabs expanded and without its line end.
    pub fn line(&self, number: u32) -> &[u8] {
        self.content.lines.get((number as usize).wrapping_sub(1)).map_or(&[], Vec::as_slice)
    }

    pub fn line_count(&self) -> u32 {
        self.content.lines.len() as u32
    }

    /// The number of bytes in its lines, counting one for each line end.
    pub fn size(&self) -> usize {
        self.content.lines.iter().map(|line| line.len() + 1).sum()
    }

    /// Some bytes of a line, as characters.
    pub fn decode(&self, bytes: &[u8]) -> String {
        self.content.characters.decode(bytes).into_owned()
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
    pub controls: Controls,
    pub checks: Checks,
    pub diagnostics: Vec<Diagnostic>,
}

/// The lines of a file in any encoding that can be told, or why it cannot be source text.
pub fn decode_lines(bytes: Vec<u8>) -> Result<Vec<Vec<u8>>, String> {
    encoding::content(bytes, Encoding::Auto).map(|content| content.lines)
}

/// Reads a source file and its copybooks. Every fault becomes a diagnostic, and reading goes on after it.
pub fn read(path: &Path, options: &Options, files: &dyn Files) -> Text {
    let mut reader = copy::Reader::new(options, files);
    let words = reader.main_file(path);
    let (controls, checks) = reader.take_choices();
    let (files, mut work) = reader.finish();
    let words = match options.rules.has(Departure::NoDirectingWords) {
        true => words,
        false => replace::obey_statements(words, options.rules, &mut work),
    };
    let lexemes = if work.is_exhausted() { Vec::new() } else { lexemes::from_words(&words, options, &mut work) };
    if !work.has_error() && lexemes.iter().all(|lexeme| matches!(lexeme.kind, Kind::Comment(_) | Kind::Symbol(","))) {
        work.error(Span::default(), "the file holds no program");
    }
    Text { files, lexemes, controls, checks, diagnostics: work.into_diagnostics() }
}
