//! Places in the source, and what is said about them.

/// A stretch of one source line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// An index into `Text::files`.
    pub file: u32,
    /// Counted from 1. Zero stands for the file as a whole.
    pub line: u32,
    /// A byte offset into the line as `SourceFile::line` gives it.
    pub start: u16,
    pub length: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, span, message: message.into(), help: None }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// A construct that is valid COBOL but cannot be translated.
    pub fn unsupported(span: Span, construct: impl std::fmt::Display) -> Self {
        Self::error(span, format!("{construct} is not supported"))
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}
