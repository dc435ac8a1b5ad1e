//! From a grammar's error to a diagnostic.

use super::cursor::Cursor;
use super::tokens::Failure;
use super::words::{Division, VERBS};
use crate::Diagnostic;
use crate::source::Kind;
use lalrpop_util::ParseError;
use std::ops::Range;

/// More choices than this help nobody.
const MAX_CHOICES: usize = 6;

impl Cursor<'_> {
    /// Says why the words in `range` failed at the word `at`.
    pub fn explain(&self, failure: Failure<'_>, range: Range<usize>, at: usize, division: Division) -> Diagnostic {
        if let Some(unsupported) = self.find_unsupported(range.clone(), division) {
            return unsupported;
        }
        let is_statement = division == Division::Procedure;
        let suspects = (range.start + 1..=at).rev().filter(|&at| is_statement && self.starts_line(at));
        if let Some(misspelled) = suspects.take(1).find_map(|at| self.misspelled_verb(at)) {
            return misspelled;
        }
        let expected = match failure {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { expected, .. } | ParseError::UnrecognizedEof { expected, .. } => expected,
            ParseError::InvalidToken { .. } | ParseError::ExtraToken { .. } => Vec::new(),
        };
        let found = self.describe(at);
        let message = match choices(&expected).as_slice() {
            [only] => format!("expected {only}, found {found}"),
            [others @ .., last] if others.len() < MAX_CHOICES => {
                format!("expected {} or {last}, found {found}", others.join(", "))
            }
            _ if at == range.end => format!("something is missing before {found}"),
            _ => format!("{found} cannot stand here"),
        };
        let diagnostic = Diagnostic::error(self.span_at(at), message);
        let could_be_name = expected.iter().any(|terminal| terminal == "NAME") && at < range.end;
        if could_be_name && self.is_reserved(at) {
            diagnostic.with_help(format!("{} is a reserved word, so it cannot be a name", self.words[at].upper))
        } else if at > range.start && self.starts_line(at) {
            diagnostic.with_help("is a period or an operand missing at the end of the line before?")
        } else {
            diagnostic
        }
    }

    /// The fault of a word that names nothing and is one slip away from a verb.
    pub fn misspelled_verb(&self, at: usize) -> Option<Diagnostic> {
        let word = self.words.get(at).filter(|word| matches!(word.lexeme.kind, Kind::Word(_)))?;
        if word.keyword.is_some() || self.is_declared(at) {
            return None;
        }
        let verb = VERBS.iter().find(|verb| is_one_slip_apart(verb.as_bytes(), word.upper.as_bytes()))?;
        let diagnostic = Diagnostic::error(word.lexeme.span, format!("{} is not a verb", self.describe(at)));
        Some(diagnostic.with_help(format!("did you mean {verb}?")))
    }
}

/// The terminals that a grammar expected, as a message lists them.
fn choices(expected: &[String]) -> Vec<String> {
    const OPERANDS: [&str; 9] =
        ["ZERO", "SPACE", "QUOTE", "NULL", "LOW-VALUE", "HIGH-VALUE", "LENGTH", "ADDRESS OF", "ALL"];
    let wants = |terminal: &str| expected.iter().any(|expected| expected == terminal);
    let kinds = [
        (wants("NAME"), "a name"),
        (wants("TEXT"), "a literal"),
        (wants("NUMBER") && !wants("TEXT"), "a number"),
        (wants("PICTURE"), "a picture"),
        (wants("DEVICE"), "a system name"),
    ];
    let keywords = expected.iter().filter_map(|terminal| terminal.strip_prefix('"')?.strip_suffix('"'));
    let is_shown = |terminal: &&str| {
        !(terminal.contains(char::is_lowercase) || *terminal == "78" || (wants("TEXT") && OPERANDS.contains(terminal)))
    };
    let kinds = kinds.into_iter().filter(|&(is_wanted, _)| is_wanted).map(|(_, kind)| kind.to_owned());
    kinds.chain(keywords.filter(is_shown).map(|terminal| format!("`{terminal}`"))).collect()
}

/// Whether one letter is added, dropped, changed, or swapped with the next.
fn is_one_slip_apart(verb: &[u8], word: &[u8]) -> bool {
    let same = verb.iter().zip(word).take_while(|(left, right)| left == right).count();
    match (&verb[same..], &word[same..]) {
        _ if verb.len() < 3 => false,
        ([a, b, left @ ..], [c, d, right @ ..]) if (a, b, left) == (d, c, right) => true,
        (left, right) => {
            left.get(1..) == Some(right) || right.get(1..) == Some(left) || left.get(1..) == right.get(1..)
        }
    }
}
