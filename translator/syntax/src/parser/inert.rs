//! Phrases that change nothing in a translated program, and so never reach the grammars.
//!
//! A program that may change a file has all of it until CLOSE, which is stronger than any sharing or record lock that
//! it can ask for. Conventions and argument sizes concern only calls of C.

use super::cursor::Cursor;
use crate::source::Kind;

/// In a phrase, `|` parts alternatives and `?` ends what is optional.
const OF_SELECT: &[&str] = &[
    "LOCK MODE? IS? MANUAL|AUTOMATIC|EXCLUSIVE",
    "WITH? LOCK ON MULTIPLE? RECORD|RECORDS",
    "WITH ROLLBACK|MASS-UPDATE",
    "SHARING WITH? ALL|NO OTHER?",
    "SHARING WITH? READ ONLY",
];
const OF_OPEN: &[&str] = &["SHARING WITH? ALL|NO OTHER?", "SHARING WITH? READ ONLY"];
const OF_READ: &[&str] = &["KEPT|IGNORE|IGNORING|NO? LOCK", "WITH WAIT"];
const OF_WRITE: &[&str] = &["NO? LOCK"];
const OF_USING: &[&str] = &["UNSIGNED? SIZE IS? AUTO|DEFAULT|#"];

impl Cursor<'_> {
    /// The length of such a phrase at `at`, in the entry or the statement that begins at `start`.
    pub fn inert_phrase(&self, marker: Option<&str>, start: usize, at: usize) -> Option<usize> {
        let phrases = match marker.unwrap_or(self.key_at(start)) {
            "<header>" if at == start && self.is_declared(at) => return Some(1),
            "CALL" if at == start + 1 && self.is_convention(at) => return Some(1),
            "<file-control>" => OF_SELECT,
            "OPEN" => OF_OPEN,
            // The grammar takes the phrase here, where some dialects give it a meaning.
            "READ"
                if self.key_at(at) == "NO"
                    && !(start..at).take(8).any(|before| matches!(self.key_at(before), "INTO" | "KEY")) =>
            {
                return None;
            }
            "READ" if self.key_at(at - 1) == "NO" => return None,
            "READ" => OF_READ,
            "WRITE" | "REWRITE" => OF_WRITE,
            "CALL" | "ENTRY" | "<header>" => OF_USING,
            _ => return None,
        };
        phrases.iter().find_map(|phrase| self.phrase_length(phrase, at))
    }

    /// Only a convention can stand directly before the program's name.
    fn is_convention(&self, at: usize) -> bool {
        (self.is_declared(at) || matches!(self.key_at(at), "STDCALL" | "EXTERN"))
            && (matches!(self.kind_at(at + 1), Some(Kind::Text(_))) || self.is_declared(at + 1))
    }

    fn phrase_length(&self, phrase: &str, start: usize) -> Option<usize> {
        let mut at = start;
        for word in phrase.split(' ') {
            let fits = |key: &str| match key {
                "#" => matches!(self.kind_at(at), Some(Kind::Number(_))),
                key => self.key_at(at) == key && !self.is_declared(at),
            };
            if word.trim_end_matches('?').split('|').any(fits) {
                at += 1;
            } else if !word.ends_with('?') {
                return None;
            }
        }
        Some(at - start)
    }
}
