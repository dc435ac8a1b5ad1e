//! Turns diagnostics into text or JSON.

use crate::pipeline::Report;
use annotate_snippets::{AnnotationKind, Element, Level, Origin, Renderer, Snippet};
use cobol_syntax::{Diagnostic, Severity, Span};
use serde::Serialize;
use std::iter::successors;
use std::ops::Range;

/// Every error, with the report that holds its files.
pub fn errors(reports: &[Report]) -> impl Iterator<Item = (&Report, &Diagnostic)> {
    let all = reports.iter().flat_map(|report| report.diagnostics.iter().map(move |diagnostic| (report, diagnostic)));
    all.filter(|(_, diagnostic)| diagnostic.severity == Severity::Error)
}

/// A diagnostic with its places looked up. Its fields are those of `--message-format json`.
#[derive(Serialize)]
pub struct Message<'a> {
    severity: &'static str,
    message: &'a str,
    help: Option<&'a str>,
    location: Option<Location>,
    /// The COPY statements that led there, innermost first.
    copied_from: Vec<Location>,
}

#[derive(Serialize)]
struct Location {
    file: String,
    /// Zero, as is the column, for the file as a whole.
    line: u32,
    column: usize,
    length: usize,
    source_line: String,
    #[serde(skip)]
    bytes: Range<usize>,
}

impl<'a> Message<'a> {
    pub fn new(report: &Report, diagnostic: &'a Diagnostic) -> Self {
        let copy_of = |span: &Span| report.files.get(span.file as usize)?.copied_at;
        let copies = successors(copy_of(&diagnostic.span), copy_of);
        Self {
            location: Location::new(report, diagnostic.span),
            copied_from: copies.filter_map(|span| Location::new(report, span)).collect(),
            ..Self::unplaced(diagnostic.severity, &diagnostic.message, diagnostic.help.as_deref())
        }
    }

    pub fn unplaced(severity: Severity, message: &'a str, help: Option<&'a str>) -> Self {
        let severity = if severity == Severity::Error { "error" } else { "warning" };
        Self { severity, message, help, location: None, copied_from: Vec::new() }
    }

    pub fn json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn text(&self, coloured: bool) -> String {
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        let level = if self.severity == "error" { Level::ERROR } else { Level::WARNING };
        let Some(location) = &self.location else {
            // What follows the first line may be another tool's output, which is best left as it is.
            let (title, rest) = self.message.split_at(self.message.find('\n').unwrap_or(self.message.len()));
            let title = renderer.render(&[annotate_snippets::Group::with_title(level.primary_title(title))]);
            return format!("{title}{rest}{}", self.help.map_or(String::new(), |help| format!("\nhelp: {help}")));
        };
        let group = level
            .primary_title(self.message)
            .element(location.element(AnnotationKind::Primary, None))
            .elements(self.copied_from.iter().map(|copy| copy.element(AnnotationKind::Context, Some("copied here"))))
            .elements(self.help.map(|help| Level::HELP.message(help)));
        renderer.render(&[group]) + "\n"
    }
}

impl Location {
    fn new(report: &Report, span: Span) -> Option<Self> {
        let file = report.files.get(span.file as usize)?;
        Some(Self::in_line(file.path.display().to_string(), file.line(span.line), span, |bytes| file.decode(bytes)))
    }

    fn in_line(file: String, line: &[u8], span: Span, decode: impl Fn(&[u8]) -> String) -> Self {
        let whole = decode(line);
        // A span that splits a character stops before it.
        let prefix = |end: usize| {
            let mut starts = (0..=end.min(line.len())).rev().map(|end| decode(&line[..end]));
            starts.find(|start| whole.starts_with(start.as_str())).unwrap_or_default()
        };
        let (before, through) = (prefix(span.start.into()), prefix(usize::from(span.start) + usize::from(span.length)));
        Self {
            file,
            line: span.line,
            column: if span.line == 0 { 0 } else { before.chars().count() + 1 },
            length: through.chars().count().saturating_sub(before.chars().count()),
            source_line: prefix(line.len()),
            bytes: before.len()..through.len().max(before.len()),
        }
    }

    fn element(&self, kind: AnnotationKind, label: Option<&'static str>) -> Element<'_> {
        if self.line == 0 || self.source_line.is_empty() {
            let origin = Origin::path(&self.file);
            return if self.line == 0 { origin } else { origin.line(self.line as usize) }.into();
        }
        let snippet = Snippet::source(&self.source_line).path(&self.file).line_start(self.line as usize);
        snippet.annotation(kind.span(self.bytes.clone()).label(label)).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(file: &str, text: &[u8], line: u32, start: u16, length: u16) -> Location {
        let latin1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
        let decode = |bytes: &[u8]| String::from_utf8(bytes.into()).unwrap_or_else(|_| latin1(bytes));
        Location::in_line(file.into(), text, Span { file: 0, line, start, length }, decode)
    }

    #[test]
    fn shows_the_line_and_the_chain_of_copies() {
        let message = Message {
            location: Some(at("A.cpy", b"MOVE '\xe9' TO B.", 2, 12, 1)),
            copied_from: vec![at("main.cob", b"COPY A.", 14, 0, 4)],
            ..Message::unplaced(Severity::Error, "B is not defined", Some("did you mean C?"))
        };
        let expected = "\
error: B is not defined
  --> A.cpy:2:13
   |
 2 | MOVE 'é' TO B.
   |             ^
   |
  ::: main.cob:14:1
   |
14 | COPY A.
   | ---- copied here
   |
   = help: did you mean C?
";
        assert_eq!(message.text(false), expected);
    }

    #[test]
    fn any_span_can_be_shown() {
        for text in ["é\u{1b}日".as_bytes(), b"\xff\0a", b""] {
            for (line, start, length) in (0..128).map(|n| (u32::from(n / 64), n / 8 % 8, n % 8)) {
                let location = Some(at("a.cob", text, line, start, length));
                let message = Message { location, ..Message::unplaced(Severity::Warning, "odd", None) };
                assert!(message.text(false).contains("a.cob"));
            }
        }
    }
}
