//! Where statements end, and how they nest.
//!
//! A phrase such as ELSE or NOT AT END ends every statement that cannot take it, so it binds to the innermost one
//! that can.

use super::cursor::Cursor;
use super::grammar;
use super::words::{self, Division};
use crate::ast::{ControlVerb, Event, Head, Phrase, Statement, SystemVerb, Verb};
use crate::source::Kind;
use crate::{Departure, Diagnostic};
use std::ops::Range;

const MAX_NESTING: usize = 1000;
const MAX_STATEMENTS: usize = 1_000_000;

impl<'a> Cursor<'a> {
    /// Parses the words in `range` and moves past them. A failure is reported.
    pub fn head(&mut self, range: Range<usize>, marker: Option<&'a str>) -> Option<Head> {
        self.at = range.end;
        let parser = grammar::procedure::HeadParser::new();
        let head = self.parse(range, marker, Division::Procedure, |tokens| parser.parse(tokens));
        head.map_err(|fault| self.report(fault)).ok()
    }

    pub fn is_verb(&self, at: usize) -> bool {
        self.is_keyword(at, |keyword| keyword.is_verb || (keyword.key == "NEXT" && self.key_at(at + 1) == "SENTENCE"))
            || matches!(self.kind_at(at), Some(Kind::Exec { .. }))
            || self.is_old_verb(at)
    }

    /// The conditional phrase at `at`: its event, whether it is the NOT form, and its length in words.
    pub fn event(&self, at: usize) -> Option<(Event, bool, usize)> {
        if !self.is_keyword(at, |keyword| keyword.starts_event) {
            return None;
        } else if self.has_at(at, &["WITH", "DATA"]) {
            return Some((Event::NoData, true, 2));
        }
        let not = usize::from(self.key_at(at) == "NOT");
        let (keys, event) = words::EVENTS.iter().find(|(keys, _)| self.has_at(at + not, keys))?;
        let is_other = matches!(self.key_at(at + not + keys.len()), "PROGRAM" | "DECLARATIVES" | "STATUS");
        (!is_other).then_some((*event, not == 1, not + keys.len()))
    }

    pub fn ends_head(&self, at: usize) -> bool {
        matches!(self.key_at(at), "." | "ELSE" | "WHEN" | "END" | "PROGRAM-ID")
            || self.is_keyword(at, |keyword| keyword.is_terminator)
            || self.is_verb(at)
            || self.event(at).is_some()
    }

    pub fn head_end(&self) -> usize {
        // These verbs are also words of other statements.
        let is_inside = |at: usize| {
            matches!(
                (self.key_at(at - 1), self.key_at(at)),
                ("EXIT", "PERFORM")
                    | ("ERASE", "END")
                    | ("UNTIL", "EXIT")
                    | ("TO", "ENTRY")
                    | ("XML" | "JSON", "GENERATE")
            )
        };
        let is_end = |&at: &usize| {
            (self.ends_head(at)
                && !self.continues_head(at)
                && (!is_inside(at) || self.has_at(at - 2, &["UNTIL", "EXIT"])))
                || self.is_early_header(at)
        };
        (self.at + 1..self.words.len()).find(is_end).unwrap_or(self.words.len().max(self.at))
    }

    /// Whether a word that could end the statement at the cursor belongs to a phrase of a later standard.
    fn continues_head(&self, at: usize) -> bool {
        match (self.key(), self.key_at(at)) {
            ("XML" | "JSON", "SUPPRESS") => true,
            ("XML", "WHEN") => {
                matches!(self.key_at(at + 1), "ZERO" | "SPACE" | "LOW-VALUE" | "HIGH-VALUE")
                    && (self.at..at).rev().take(MAX_NESTING).any(|before| self.key_at(before) == "SUPPRESS")
            }
            ("OPEN", "READ") => self.key_at(at + 1) == "ONLY",
            ("SET", "EXCEPTION") => self.key_at(at - 1) == "LAST",
            _ => false,
        }
    }

    /// Whether a header comes before the period of the statement at the cursor, where it could pass for an operand.
    fn is_early_header(&self, at: usize) -> bool {
        let is_in_area_a = |at: usize| self.words[at].lexeme.in_area_a;
        let could_end = || {
            self.words[at - 1].keyword.is_none()
                || matches!(self.key_at(at - 1), ")" | "RUN" | "EXIT" | "PROGRAM" | "GOBACK" | "CONTINUE" | "TRUE")
        };
        let is_outdented = || is_in_area_a(at) && !is_in_area_a(self.at) && !self.is_declared(at) && could_end();
        self.starts_line(at)
            && self.is_procedure_header(at)
            && (self.is_header(at) || (matches!(self.kind_at(at), Some(Kind::Word(_))) && is_outdented()))
    }

    pub fn statements(&mut self, depth: usize) -> Vec<Statement> {
        if depth > MAX_NESTING {
            self.give_up(format!("statements may be nested at most {MAX_NESTING} deep"));
        }
        // Most lists hold one statement, and a statement is large.
        let mut statements = Vec::with_capacity(usize::from(self.is_verb(self.at)));
        while self.is_verb(self.at) {
            let (span, waits) = (self.span(), self.is_displaying_stop());
            statements.push(self.statement(depth + 1));
            if waits {
                let verb = Verb::System(SystemVerb::WaitForKey);
                statements.push(Statement { span, comments: Vec::new(), verb, body: Vec::new(), phrases: Vec::new() });
            }
            self.statement_count += 1;
            if self.statement_count > MAX_STATEMENTS {
                self.give_up(format!("a file may have at most {MAX_STATEMENTS} statements"));
            }
        }
        statements
    }

    fn is_displaying_stop(&self) -> bool {
        self.key() == "STOP" && self.key_at(self.at + 1) != "RUN" && self.rules.has(Departure::StopDisplays)
    }

    fn verb(&mut self) -> Verb {
        let (start, key) = (self.at, self.key());
        if let Some(Kind::Exec { language, text }) = self.kind_at(start) {
            self.at += 1;
            return Verb::Exec { language: language.clone(), text: text.clone() };
        }
        let head = start..self.head_end();
        if self.is_displaying_stop() {
            return match self.head(start + 1..head.end, Some("DISPLAY")) {
                Some(Head::Verb(verb)) => verb,
                _ => Verb::Invalid,
            };
        }
        self.at = head.end;
        if let Some(verb) = self.old_verb(head.clone()) {
            return verb;
        }
        if (self.has_at(start, &["ENTER", "COBOL"]) && head.len() == 2)
            || (key == "ENTER" && self.rules.has(Departure::Notes))
        {
            return Verb::Control(ControlVerb::Continue);
        }
        let is_undocumented =
            matches!((key, self.key_at(start + 1)), ("CANCEL", "TRANSACTION") | ("DISPLAY", "FORMAT"));
        let unsupported = if is_undocumented && !self.is_declared(start + 1) {
            Some(Diagnostic::unsupported(self.span_at(start), format_args!("{key} {}", self.key_at(start + 1))))
        } else if !self.is_keyword(start, |keyword| keyword.role(Division::Procedure).is_terminal) {
            Some(Diagnostic::unsupported(self.span_at(start), format_args!("the {key} statement")))
        } else if matches!(key, "DISPLAY" | "ACCEPT") && head.clone().any(|at| self.is_unknown(at)) {
            // A screen attribute would pass for one more operand.
            self.find_unsupported(head.clone(), Division::Procedure)
        } else {
            None
        };
        if let Some(unsupported) = unsupported {
            self.report(unsupported);
        } else if let Some(Head::Verb(verb)) = self.head(head, None) {
            return verb;
        }
        Verb::Invalid
    }

    fn is_unknown(&self, at: usize) -> bool {
        matches!(self.kind_at(at), Some(Kind::Word(_))) && !self.is_reserved(at) && !self.is_declared(at)
    }

    fn statement(&mut self, depth: usize) -> Statement {
        let (start, key, span) = (self.at, self.key(), self.span());
        self.check_area(false, "a statement");
        let verb = self.verb();
        let mut statement =
            Statement { span, comments: self.take_comments(), verb, body: Vec::new(), phrases: Vec::new() };
        let is_inline = match statement.verb {
            Verb::Control(ControlVerb::Perform(None, _)) => true,
            Verb::Invalid => {
                key == "PERFORM" && matches!(self.key_at(start + 1), "UNTIL" | "VARYING" | "WITH" | "TEST")
            }
            _ => false,
        };
        if key == "IF" || is_inline {
            self.open_performs += usize::from(is_inline);
            statement.body = self.statements(depth);
            self.open_performs -= usize::from(is_inline);
        }
        let mut code = None;
        while let Some(phrase) = self.phrase(key, &statement) {
            if key == "ACCEPT" && matches!(phrase, Phrase::On(_)) {
                code = self.exception_item();
            }
            let statements = self.statements(depth);
            statement.phrases.push((phrase, statements));
        }
        statement.phrases.extend(code.map(|item| (Phrase::ExceptionItem(item), Vec::new())));
        let takes_end = is_inline || (self.open_performs == 0 && self.rules.has(Departure::EndAfterProcedure));
        let is_empty_else = matches!(&statement.phrases[..], [(Phrase::Else, statements)] if statements.is_empty());
        if key == "IF" && (statement.body.is_empty() || is_empty_else) && !self.is_confused {
            self.forgives(start, "a branch of this IF has no statement");
        }
        let is_closed = (key != "PERFORM" || takes_end) && self.key().strip_prefix("END-") == Some(key);
        self.at += usize::from(is_closed);
        let lacks_when = || !matches!(statement.phrases.last(), Some((Phrase::When(_), _)));
        let missing = match key {
            // A stray word is the likelier fault, and is reported by the sentence.
            _ if self.is_confused || !(is_closed || self.ends_head(self.at)) => None,
            "PERFORM" if is_inline && !is_closed => Some("END-PERFORM"),
            "EVALUATE" | "SEARCH" if lacks_when() => Some("WHEN"),
            _ => None,
        };
        if let Some(missing) = missing {
            self.error_at(start, format!("this {key} has no {missing}"));
        }
        statement
    }

    /// Takes the next phrase, if the statement can have it and does not have it yet.
    fn phrase(&mut self, verb: &str, statement: &Statement) -> Option<Phrase> {
        if verb == "IF" {
            return (statement.phrases.is_empty() && self.eat(&["ELSE"])).then_some(Phrase::Else);
        }
        if matches!(statement.phrases[..], [(Phrase::On(Event::SizeError), _)])
            && self.rules.has(Departure::ElseAfterSizeError)
            && self.eat(&["ELSE"])
        {
            return Some(Phrase::NotOn(Event::SizeError));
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
        // A statement's two phrases are about one event, except that CALL has two names for it.
        let is_pair = |first: Event| first == event || verb == "CALL";
        let has_room = match statement.phrases.as_slice() {
            [] => true,
            [(Phrase::On(first), _)] => negated && is_pair(*first),
            [(Phrase::NotOn(first), _)] => !negated && is_pair(*first),
            _ => false,
        };
        if !has_room || !words::events_of(verb).contains(&event) || (verb == "SEARCH" && negated) {
            return None;
        }
        self.at += length;
        Some(if negated { Phrase::NotOn(event) } else { Phrase::On(event) })
    }
}
