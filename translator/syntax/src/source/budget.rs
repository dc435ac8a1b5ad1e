//! What the stages share: the text of the words, the diagnostics, and the limits on work.

use super::words::{Class, Word};
use crate::{Diagnostic, Severity, Span};

pub const MAX_FILE_BYTES: usize = 64 << 20;
pub const MAX_LINE_BYTES: usize = u16::MAX as usize;
pub const MAX_LINES: usize = 4_000_000;
pub const MAX_COPY_DEPTH: usize = 50;
pub const MAX_INCLUSIONS: usize = 50_000;
const MAX_WORDS: usize = 5_000_000;
const MAX_TEXT_BYTES: usize = 256 << 20;
const MAX_COMPARISONS: usize = 500_000_000;
const MAX_DIAGNOSTICS: usize = 1000;

#[derive(Default)]
pub struct Work {
    /// The characters of every [`Word`].
    characters: Vec<u8>,
    diagnostics: Vec<Diagnostic>,
    lines: usize,
    words: usize,
    bytes: usize,
    comparisons: usize,
    is_exhausted: bool,
}

impl Work {
    pub fn text(&self, word: &Word) -> &[u8] {
        &self.characters[word.start as usize..][..word.length as usize]
    }

    /// Whether a word is this keyword or symbol, in any letter case.
    pub fn is(&self, word: &Word, keyword: &str) -> bool {
        word.length as usize == keyword.len()
            && word.class != Class::Comment
            && self.text(word).eq_ignore_ascii_case(keyword.as_bytes())
    }

    pub fn is_any(&self, word: &Word, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.is(word, keyword))
    }

    /// A new word, with a space before it.
    pub fn word(&mut self, class: Class, text: &[u8], span: Span) -> Word {
        self.count_word(text.len(), span);
        let text = if self.is_exhausted { &[] } else { text };
        let start = self.characters.len() as u32;
        self.characters.extend_from_slice(text);
        Word::new(class, start, text.len() as u32, span)
    }

    pub fn count_word(&mut self, length: usize, span: Span) {
        self.words += 1;
        self.bytes += length;
        if self.words > MAX_WORDS || self.bytes > MAX_TEXT_BYTES {
            self.give_up(span, &format!("{MAX_WORDS} words or {} MB", MAX_TEXT_BYTES >> 20));
        }
    }

    pub fn count_lines(&mut self, lines: &[Vec<u8>], span: Span) {
        self.lines += lines.len();
        self.bytes += lines.iter().map(Vec::len).sum::<usize>();
        if self.lines > MAX_LINES || self.bytes > MAX_TEXT_BYTES {
            self.give_up(span, &format!("{MAX_LINES} lines or {} MB", MAX_TEXT_BYTES >> 20));
        }
    }

    pub fn count_comparisons(&mut self, count: usize, span: Span) {
        self.comparisons += count;
        if self.comparisons > MAX_COMPARISONS {
            self.give_up(span, &format!("{MAX_COMPARISONS} comparisons of words"));
        }
    }

    /// Reports that a limit is passed, and ends the reading.
    pub fn give_up(&mut self, span: Span, limit: &str) {
        self.report(Diagnostic::error(span, format!("the source, with COPY and REPLACE, passes the limit of {limit}")));
        self.is_exhausted = true;
    }

    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    pub fn has_error(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(span, message));
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        let is_full = self.diagnostics.len() >= MAX_DIAGNOSTICS;
        if self.is_exhausted || (is_full && diagnostic.severity == Severity::Warning) {
            return;
        }
        let span = diagnostic.span;
        self.diagnostics.push(diagnostic);
        if is_full {
            self.diagnostics.push(Diagnostic::error(span, format!("reading stops after {MAX_DIAGNOSTICS} faults")));
            self.is_exhausted = true;
        }
    }

    pub fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        self.diagnostics
    }
}
