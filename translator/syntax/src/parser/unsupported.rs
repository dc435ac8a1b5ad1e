//! Recognises valid COBOL that the grammars leave out, so that it is not reported as a syntax error.

use super::cursor::Cursor;
use super::words::Division;
use crate::Diagnostic;
use std::ops::Range;

/// The first words of the entries or statements (or `DATA` for a data entry, `*` for any), the phrases that give a
/// feature away, and its name.
const FEATURES: &[(&str, &str, &str)] = &[
    (
        "DISPLAY ACCEPT SCREEN",
        "SCROLL, COLOR, CONTROL, GRID, LEFTLINE, CONVERSION, ZERO-FILL, SPACE-FILL, LEFT-JUSTIFY, RIGHT-JUSTIFY, \
         TRAILING-SIGN",
        "this screen attribute",
    ),
    ("DISPLAY", "WINDOW, BOX", "a screen window or box"),
    ("SCREEN", "OCCURS", "OCCURS in the Screen Section"),
    ("SCREEN", "GLOBAL", "a GLOBAL screen"),
    ("SELECT OPEN READ WRITE REWRITE", "RETRY", "RETRY"),
    ("SELECT", "SEQUENCE", "a file's own collating sequence"),
    ("SELECT", "LINE ADVANCING", "ASSIGN TO LINE ADVANCING"),
    ("START", "SIZE, WITH LENGTH", "START WITH SIZE"),
    ("WRITE REWRITE", "FILE", "WRITE FILE or REWRITE FILE"),
    ("DATA", "DISPLAY-1, GROUP-USAGE", "this kind of national data"),
    ("DATA", "FUNCTION-POINTER", "a function pointer"),
    ("DATA", "FLOAT-DECIMAL-16, FLOAT-DECIMAL-34, BIT, OBJECT REFERENCE", "this usage"),
    ("DATA", "ANY NUMERIC", "ANY NUMERIC"),
    ("DATA", "VOLATILE", "VOLATILE"),
    ("DATA", "OCCURS DYNAMIC", "OCCURS DYNAMIC"),
    ("DATA", "PRESENT WHEN, ABSENT WHEN", "PRESENT WHEN"),
    ("DATA", "START OF, VALUE NEXT", "an offset as a constant"),
    ("XML JSON", "PARSE", "parsing XML or JSON"),
    ("XML JSON", "ENCODING, NAMESPACE, EVERY", "this phrase of GENERATE"),
    ("*", "PIC SYMBOL", "a currency sign with a PICTURE SYMBOL"),
    ("*", "NUMERIC SIGN", "NUMERIC SIGN"),
    ("*", "&", "joining a named constant with `&`"),
];

impl Cursor<'_> {
    /// The first feature that the words in `range` use and that cannot be translated.
    pub fn find_unsupported(&self, range: Range<usize>, division: Division) -> Option<Diagnostic> {
        // The word after a level number is the entry's own name.
        let (first, range) = match division {
            Division::Data => ("DATA", range.start + 2..range.end),
            _ => (self.key_at(range.start), range),
        };
        self.find_unsupported_in(first, range)
    }

    /// The same, among the features of one kind of entry or statement.
    pub fn find_unsupported_in(&self, first: &str, range: Range<usize>) -> Option<Diagnostic> {
        let applies = |scope: &str| scope == "*" || scope.split(' ').any(|word| word == first);
        FEATURES.iter().filter(|(scope, ..)| applies(scope)).find_map(|(_, phrases, feature)| {
            let phrases: Vec<Vec<&str>> = phrases.split(", ").map(|phrase| phrase.split(' ').collect()).collect();
            let is_found = |&at: &usize| phrases.iter().any(|phrase| self.has_at(at, phrase)) && !self.is_declared(at);
            Some(Diagnostic::unsupported(self.span_at(range.clone().find(is_found)?), feature))
        })
    }
}
