//! The Procedure Division: its header, sections, paragraphs and sentences.

use super::cursor::Cursor;
use crate::Span;
use crate::ast::{Head, Name, Paragraph, ProcedureDivision, Section, Statement};
use crate::ast::{LaterVerb, Verb};
use crate::source::Kind;
use crate::{Departure, Diagnostic};
use rustc_hash::FxHashSet;

/// Adds a sentence to the last paragraph. An ENTRY starts an unnamed one, as control can arrive there.
fn add_sentence(paragraphs: &mut Vec<Paragraph>, mut rest: Vec<Statement>, end: Span) {
    let is_entry = |statement: &Statement| matches!(statement.verb, Verb::Later(LaterVerb::Entry { .. }));
    let mut skipped = 0;
    while let Some(paragraph) = paragraphs.last_mut() {
        let entry = rest.iter().skip(skipped).position(is_entry).map(|at| rest.split_off(skipped + at));
        paragraph.extent.1 = entry.as_ref().map_or(end, |_| rest.last().map_or(paragraph.extent.1, |last| last.span));
        paragraph.sentences.push(rest);
        let Some(entry) = entry else { return };
        let (is_declarative, extent) = (paragraph.is_declarative, (entry[0].span, end));
        let (comments, sentences) = (Vec::new(), Vec::new());
        paragraphs.push(Paragraph { name: None, section: None, is_declarative, comments, sentences, extent });
        (rest, skipped) = (entry, 1);
    }
}

impl Cursor<'_> {
    pub fn procedure_division(&mut self) -> ProcedureDivision {
        let mut division = ProcedureDivision { is_present: true, ..ProcedureDivision::default() };
        let mut header_end =
            (self.at..).filter(|&at| at >= self.words.len() || self.key_at(at) == "." || self.is_verb(at));
        let header = self.at..header_end.next().unwrap_or(self.at);
        match self.head(header, Some("<header>")) {
            Some(Head::Header(using, returning)) => (division.using, division.returning) = (using, returning),
            Some(Head::Chaining(items)) => division.chaining = items,
            _ => {}
        }
        self.expect_period();
        self.declare_performed_names();
        let mut declaratives = None;
        while !self.at_program_boundary() && self.key_at(self.at + 1) != "DIVISION" {
            if self.eat(&["."]) {
                continue;
            } else if self.eat(&["DECLARATIVES"]) {
                if !division.paragraphs.is_empty() {
                    self.error_at(self.at - 1, "DECLARATIVES must come first in the Procedure Division");
                }
                declaratives = Some(self.at - 1);
                continue;
            } else if self.eat(&["END", "DECLARATIVES"]) {
                if declaratives.take().is_none() {
                    self.error_at(self.at - 2, "this has no DECLARATIVES before it");
                }
                continue;
            }
            let (start, name, is_declarative) = (self.span(), self.header_name(), declaratives.is_some());
            if name.is_some() || division.paragraphs.last().is_none_or(|last| last.is_declarative != is_declarative) {
                let comments = if name.is_some() { self.take_leading_comments() } else { Vec::new() };
                let section = name.as_ref().and_then(|_| self.header_rest());
                let (sentences, extent) = (Vec::new(), (start, start));
                division.paragraphs.push(Paragraph { name, section, is_declarative, comments, sentences, extent });
            } else {
                let sentence = self.sentence();
                add_sentence(&mut division.paragraphs, sentence, self.span_at(self.at - 1));
            }
        }
        if let Some(at) = declaratives {
            self.error_at(at, "this has no END DECLARATIVES");
        }
        if !self.at_program_start() {
            division.closing_comments = self.take_leading_comments();
        }
        division
    }

    /// A later keyword, such as COMMIT or FOREVER, is a name in a program that has such a paragraph and goes to it.
    fn declare_performed_names(&mut self) {
        let (mut targets, mut headers) = (FxHashSet::default(), FxHashSet::default());
        for (at, word) in self.words.iter().enumerate().skip(self.at) {
            match (word.keyword, &word.lexeme.kind) {
                (Some(keyword), _) if keyword.key == "PROGRAM-ID" => break,
                (Some(keyword), Kind::Word(_)) if !keyword.is_reserved => {
                    if matches!(self.key_at(at - 1), "PERFORM" | "THRU" | "GO") || self.has_at(at - 2, &["GO", "TO"]) {
                        targets.insert(&*word.upper);
                    } else if self.key_at(at - 1) == "." && matches!(self.key_at(at + 1), "." | "SECTION") {
                        headers.insert(&*word.upper);
                    }
                }
                _ => {}
            }
        }
        self.declared.extend(targets.intersection(&headers).map(|&name| name.to_owned()));
    }

    /// Whether the words at `at` have the form of a paragraph or section header.
    pub fn is_procedure_header(&self, at: usize) -> bool {
        matches!(self.kind_at(at), Some(Kind::Word(_) | Kind::Number(_)))
            && (self.key_at(at + 1) == "SECTION"
                || self.is_header_without_period(at)
                || (self.key_at(at + 1) == "." && !self.ends_head(at)))
            && !self.is_reserved(at)
    }

    fn header_name(&self) -> Option<Name> {
        let (Kind::Word(text) | Kind::Number(text)) = self.kind_at(self.at)? else { return None };
        self.is_procedure_header(self.at).then(|| Name::new(text, self.span()))
    }

    fn header_rest(&mut self) -> Option<Section> {
        self.check_area(true, "a header");
        self.at += 1;
        if !self.eat(&["SECTION"]) {
            self.expect_period();
            return None;
        }
        let mut section = Section { segment: 0, purpose: None };
        if let Some(Kind::Number(text)) = self.kind_at(self.at) {
            let limit = if self.rules.has(Departure::HighSegments) { 128 } else { 100 };
            match text.parse() {
                Ok(segment) if segment < limit => section.segment = segment,
                _ => self.error_at(self.at, format!("a segment number is a whole number below {limit}")),
            }
            self.at += 1;
        }
        self.expect_period();
        if self.key() == "USE"
            && let Some(end) = (self.at..).find(|&at| self.ends_sentence(at))
            && let Some(Head::Use(purpose)) = self.head(self.at..end, None)
        {
            section.purpose = Some(purpose);
        }
        Some(section)
    }

    fn sentence(&mut self) -> Vec<Statement> {
        self.is_confused = false;
        let start = self.at;
        let mut statements = self.statements(0);
        while !self.eat(&["."]) {
            let is_next = self.at_program_boundary()
                || self.has(&["END", "DECLARATIVES"])
                || (self.starts_line(self.at) && self.is_procedure_header(self.at));
            if is_next && self.at > start {
                if !self.is_confused {
                    self.report_missing_period();
                }
                break;
            }
            self.report_stray_word();
            self.at += self.event(self.at).map_or(0, |(_, _, length)| length - 1);
            self.at = self.head_end();
            statements.extend(self.statements(0));
        }
        statements
    }

    fn report_stray_word(&mut self) {
        let (at, found) = (self.at, self.describe(self.at));
        let error = |message: String| Diagnostic::error(self.span_at(at), message);
        let diagnostic = if self.has(&["END", "TRANSACTION"]) {
            Diagnostic::unsupported(self.span(), "END TRANSACTION")
        } else if self.ends_head(at) {
            if self.is_confused {
                return;
            }
            error(format!("{found} belongs to no open statement"))
                .with_help("a period ends every open statement; is there one too many before this?")
        } else if let Some(misspelled) = self.misspelled_verb(at) {
            misspelled
        } else if self.is_reserved(at) && matches!(self.key_at(at + 1), "." | "SECTION") {
            error(format!("{found} is a reserved word, so it cannot name a paragraph or section"))
        } else if !self.is_reserved(at) && self.starts_line(at + 1) && self.is_verb(at + 1) {
            error(format!("expected a statement, found {found}")).with_help("a paragraph's name ends with a period")
        } else {
            error(format!("expected a statement, found {found}"))
        };
        self.report(diagnostic);
    }
}
