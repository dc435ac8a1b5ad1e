//! Paragraphs, sentences, and the nesting of statements.
//!
//! A phrase such as ELSE or NOT AT END ends every statement that cannot take it, so it binds to the innermost one
//! that can.

use super::cursor::Cursor;
use super::{grammar, words};
use crate::Diagnostic;
use crate::ast::{ControlVerb, Event, Head, Name, Paragraph, Phrase, ProcedureDivision, Section, Statement, Verb};
use crate::source::Kind;
use std::ops::Range;

const MAX_NESTING: usize = 500;

impl<'a> Cursor<'a> {
    fn head(&mut self, range: Range<usize>, marker: Option<&'a str>) -> Option<Head> {
        self.at = range.end;
        let parser = grammar::procedure::HeadParser::new();
        self.parse(range, marker, &words::PROCEDURE, |tokens| parser.parse(tokens))
    }

    pub fn procedure_division(&mut self) -> ProcedureDivision {
        let mut division = ProcedureDivision::default();
        if let Some(Head::Header(using, returning)) = self.head(self.at..self.sentence_end(), Some("<header>")) {
            (division.using, division.returning) = (using, returning);
        }
        self.expect_period();
        self.declare_performed_names();
        let mut is_declarative = false;
        while !self.at_program_boundary() {
            if self.eat(&["."]) {
                continue;
            } else if self.eat(&["DECLARATIVES"]) {
                is_declarative = true;
                continue;
            } else if self.eat(&["END", "DECLARATIVES"]) {
                is_declarative = false;
                continue;
            }
            let (start, name) = (self.span(), self.header_name());
            if name.is_some() || division.paragraphs.last().is_none_or(|last| last.is_declarative != is_declarative) {
                let comments = if name.is_some() { self.take_leading_comments() } else { Vec::new() };
                let section = name.as_ref().and_then(|_| self.header_rest());
                let (sentences, extent) = (Vec::new(), (start, start));
                division.paragraphs.push(Paragraph { name, section, is_declarative, comments, sentences, extent });
            } else if let Some(paragraph) = division.paragraphs.last_mut() {
                paragraph.sentences.push(self.sentence());
                paragraph.extent.1 = self.span_at(self.at - 1);
            }
        }
        if !self.at_program_start() {
            division.closing_comments = self.take_leading_comments();
        }
        division
    }

    /// A later verb such as COMMIT is a paragraph's name in a program that performs it or goes to it.
    fn declare_performed_names(&mut self) {
        for at in self.at..self.words.len() {
            let key = self.key_at(at);
            let is_target = matches!(self.key_at(at - 1), "PERFORM" | "THRU") || self.has_at(at - 2, &["GO", "TO"]);
            if is_target && !words::is_reserved(key) && words::VERBS.contains(&key) && self.is_a_sentence(key) {
                self.declared.insert(key.to_owned());
            } else if self.has_at(at, &["END", "PROGRAM"]) {
                break;
            }
        }
    }

    fn is_a_sentence(&self, key: &str) -> bool {
        (self.at - 1..self.words.len()).any(|at| self.has_at(at, &[".", key, "."]))
    }

    fn header_name(&self) -> Option<Name> {
        let (Kind::Word(text) | Kind::Number(text)) = self.kind_at(self.at)? else {
            return None;
        };
        let is_header = matches!(self.key_at(self.at + 1), "." | "SECTION");
        (is_header && !self.is_verb(self.at) && !words::is_reserved(self.words[self.at].upper()))
            .then(|| Name::new(text, self.span()))
    }

    fn header_rest(&mut self) -> Option<Section> {
        self.at += 1;
        if !self.eat(&["SECTION"]) {
            self.expect_period();
            return None;
        }
        let mut section = Section { segment: 0, purpose: None };
        if let Some(Kind::Number(text)) = self.kind_at(self.at) {
            match text.parse() {
                Ok(segment @ ..100) => section.segment = segment,
                _ => self.error_at(self.at, "a segment number is a whole number below 100"),
            }
            self.at += 1;
        }
        self.expect_period();
        if self.key() == "USE"
            && let Some(Head::Use(purpose)) = self.head(self.at..self.sentence_end(), None)
        {
            section.purpose = Some(purpose);
        }
        Some(section)
    }

    fn sentence(&mut self) -> Vec<Statement> {
        let mut statements = self.statements(0);
        while !self.eat(&["."]) {
            if self.at_program_boundary() {
                self.error_at(self.at - 1, "a period is missing after this");
                break;
            }
            let found = self.describe(self.at);
            if self.ends_head(self.at) {
                self.error_at(self.at, format!("{found} belongs to no open statement"));
            } else {
                self.error_at(self.at, format!("expected a statement, found {found}"));
            }
            self.at += self.event(self.at).map_or(0, |(_, _, length)| length - 1);
            self.at = self.head_end();
            statements.extend(self.statements(0));
        }
        statements
    }

    fn is_verb(&self, at: usize) -> bool {
        let key = self.key_at(at);
        matches!(self.kind_at(at), Some(Kind::Exec { .. }))
            || self.has_at(at, &["NEXT", "SENTENCE"])
            || (words::VERBS.binary_search(&key).is_ok() && (words::is_reserved(key) || !self.declared.contains(key)))
    }

    /// The conditional phrase at `at`: its event, whether it is the NOT form, and its length in words.
    fn event(&self, at: usize) -> Option<(Event, bool, usize)> {
        if self.has_at(at, &["WITH", "DATA"]) {
            return Some((Event::NoData, true, 2));
        }
        let not = usize::from(self.key_at(at) == "NOT");
        let (keys, event) = words::EVENTS.iter().find(|(keys, _)| self.has_at(at + not, keys))?;
        let is_other = matches!(self.key_at(at + not + keys.len()), "PROGRAM" | "DECLARATIVES" | "STATUS");
        (!is_other).then_some((*event, not == 1, not + keys.len()))
    }

    fn ends_head(&self, at: usize) -> bool {
        let key = self.key_at(at);
        at >= self.words.len()
            || matches!(key, "." | "ELSE" | "WHEN" | "END" | "PROGRAM-ID")
            || key.strip_prefix("END-").is_some_and(|verb| words::VERBS.contains(&verb) && !self.declared.contains(key))
            || self.is_verb(at)
            || self.event(at).is_some()
    }

    fn head_end(&self) -> usize {
        // These verbs are also words of other statements.
        let is_inside = |at: usize| {
            matches!(
                (self.key_at(at - 1), self.key_at(at)),
                ("EXIT", "PERFORM")
                    | ("UNTIL", "EXIT")
                    | ("TO", "ENTRY")
                    | ("FUNCTION", _)
                    | ("XML" | "JSON", "GENERATE")
            )
        };
        (self.at + 1..).find(|&at| at >= self.words.len() || (self.ends_head(at) && !is_inside(at))).unwrap_or(self.at)
    }

    fn statements(&mut self, depth: usize) -> Vec<Statement> {
        let mut statements = Vec::new();
        if depth > MAX_NESTING {
            self.error_at(self.at, format!("statements may be nested at most {MAX_NESTING} deep"));
            self.at = self.sentence_end();
        }
        while self.is_verb(self.at) {
            statements.push(self.statement(depth + 1));
        }
        statements
    }

    fn verb(&mut self) -> Verb {
        let (span, key, end) = (self.span(), self.key(), self.head_end());
        if let Some(Kind::Exec { language, text }) = self.kind_at(self.at) {
            self.at += 1;
            return Verb::Exec { language: language.clone(), text: text.clone() };
        }
        if key == "ENTER" && self.key_at(self.at + 1) == "COBOL" {
            self.at = end;
            return Verb::Control(ControlVerb::Continue);
        }
        if words::PROCEDURE.terminal(key).is_none() {
            self.diagnostics.push(Diagnostic::unsupported(span, format_args!("the {key} statement")));
            self.at = end;
            return Verb::Invalid;
        }
        match self.head(self.at..end, None) {
            Some(Head::Verb(verb)) => verb,
            _ => Verb::Invalid,
        }
    }

    fn statement(&mut self, depth: usize) -> Statement {
        let (start, key) = (self.at, self.key());
        let verb = self.verb();
        let mut statement = Statement {
            span: self.span_at(start),
            comments: self.take_comments(),
            verb,
            body: Vec::new(),
            phrases: Vec::new(),
        };
        let is_inline = match statement.verb {
            Verb::Control(ControlVerb::Perform(None, _)) => true,
            Verb::Invalid => {
                key == "PERFORM" && matches!(self.key_at(start + 1), "UNTIL" | "VARYING" | "WITH" | "TEST")
            }
            _ => false,
        };
        if key == "IF" || is_inline {
            statement.body = self.statements(depth);
        }
        while let Some(phrase) = self.phrase(key, &statement) {
            let statements = self.statements(depth);
            statement.phrases.push((phrase, statements));
        }
        let can_close = key != "PERFORM" || is_inline;
        if can_close && self.key().strip_prefix("END-") == Some(key) {
            self.at += 1;
        } else if is_inline {
            self.error_at(start, "this PERFORM has no END-PERFORM");
        }
        statement
    }

    /// Takes the next phrase, if the statement can have it and does not have it yet.
    fn phrase(&mut self, verb: &str, statement: &Statement) -> Option<Phrase> {
        let mut taken = statement.phrases.iter().map(|(phrase, _)| phrase);
        if verb == "IF" {
            return (statement.phrases.is_empty() && self.eat(&["ELSE"])).then_some(Phrase::Else);
        }
        if self.key() == "WHEN" {
            let is_closed = match (&statement.verb, statement.phrases.last()) {
                (Verb::Control(ControlVerb::Search { all: true, .. }), Some((Phrase::When(_), _))) => true,
                (_, Some((Phrase::When(selections), _))) => selections.is_empty(),
                _ => !matches!(verb, "EVALUATE" | "SEARCH"),
            };
            if is_closed {
                return None;
            }
            return Some(match self.head(self.at..self.head_end(), None) {
                Some(Head::When(selections)) => Phrase::When(selections),
                _ => Phrase::When(vec![None]),
            });
        }
        let (event, negated, length) = self.event(self.at)?;
        let is_taken = taken.any(|phrase| match phrase {
            Phrase::On(_) => !negated,
            Phrase::NotOn(_) => negated,
            Phrase::When(_) | Phrase::Else => true,
        });
        if is_taken || !words::events_of(verb).contains(&event) || (verb == "SEARCH" && negated) {
            return None;
        }
        self.at += length;
        Some(if negated { Phrase::NotOn(event) } else { Phrase::On(event) })
    }
}
