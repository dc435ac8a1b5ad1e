//! The faults that a forgiving compiler repairs, each with a warning.

use super::cursor::Cursor;
use crate::source::Kind;
use crate::{Departure, Diagnostic};

impl Cursor<'_> {
    /// Warns of a fault at a word, and says whether the dialect forgives it.
    pub fn forgives(&mut self, at: usize, fault: &str) -> bool {
        let forgives = self.rules.has(Departure::Slips);
        self.diagnostics.extend(forgives.then(|| Diagnostic::warning(self.span_at(at), fault)));
        forgives
    }

    /// Warns if the word at the cursor, which starts `what`, is in the wrong area of a fixed-format line.
    pub fn check_area(&mut self, belongs_in_a: bool, what: &str) {
        const AREA_B_START: u16 = 11;
        let Some(lexeme) = self.words.get(self.at).map(|word| word.lexeme) else { return };
        let is_fixed = self.words.first().is_some_and(|first| first.lexeme.in_area_a);
        let is_in_b = is_fixed && lexeme.starts_line && lexeme.span.start >= AREA_B_START;
        if if belongs_in_a { is_in_b } else { lexeme.in_area_a } {
            self.forgives(self.at, &format!("{what} belongs in area {}", if belongs_in_a { 'A' } else { 'B' }));
        }
    }

    /// Whether a name stands alone in area A, before a statement or another header, as if it had its period.
    pub fn is_header_without_period(&self, at: usize) -> bool {
        let is_in_a =
            |at: usize| self.words.get(at).is_some_and(|word| word.lexeme.in_area_a && word.lexeme.starts_line);
        self.rules.has(Departure::Slips)
            && is_in_a(at)
            && matches!(self.kind_at(at), Some(Kind::Word(_)))
            && self.words[at].keyword.is_none()
            && !self.is_declared(at)
            && self.starts_line(at + 1)
            && (self.is_verb(at + 1) || self.key_at(at + 2) == ".")
    }
}
