//! The sources of other tests, as the translator's stages see them.

use crate::Result;
use cobol_syntax::Severity;
use cobol_syntax::source::{self, Text};
use cobol2rust::dialect::{self, Dialect};
use cobol2rust::model::Program;
use cobol2rust::pipeline::{self, Options};
use cobol2rust::workspace::sources::Disk;
use std::path::PathBuf;

pub struct Sample {
    pub path: PathBuf,
    pub dialect: &'static Dialect,
}

impl Sample {
    /// `words` are searched for the name of a dialect.
    pub fn new<'a>(path: PathBuf, mut words: impl Iterator<Item = &'a str>) -> Self {
        let named = words.find_map(|word| dialect::ALL.into_iter().find(|dialect| dialect.name == word));
        Self { path, dialect: named.unwrap_or(dialect::ALL[0]) }
    }

    fn options(&self) -> Options {
        Options { dialect: self.dialect, ..Options::default() }
    }

    pub fn text(&self) -> Text {
        source::read(&self.path, &self.options().reading(), &Disk::default())
    }

    pub fn lowered(&self) -> Result<Vec<Program>> {
        let sources = std::slice::from_ref(&self.path);
        let (reports, programs) = pipeline::check_all(sources, &self.options(), &Disk::default(), &|| ());
        match reports.iter().flat_map(|report| &report.diagnostics).find(|fault| fault.severity == Severity::Error) {
            Some(fault) => Err(format!("{}:{}: {}", self.path.display(), fault.span.line, fault.message).into()),
            None => Ok(programs),
        }
    }
}
