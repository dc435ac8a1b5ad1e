//! Text words: the pieces that COPY and REPLACE match.
//!
//! They are smaller than lexemes. Words that touch are put together again afterwards, which is how `:TAG:-NAME` and
//! `X(3)` can be replaced in part.

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A COBOL word or a number.
    Name,
    /// A literal with its prefix and its quotes.
    Literal,
    /// A literal that its line ends in.
    OpenLiteral,
    /// A comma or a semicolon, which matching ignores.
    Separator,
    /// The `==` round pseudo-text, or any other single character.
    Mark,
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub class: Class,
    /// Where `Work` keeps its characters.
    pub start: u32,
    pub length: u32,
    pub span: Span,
    pub space_before: bool,
    /// Whether a space or the end of the line comes after it.
    pub space_after: bool,
    pub starts_line: bool,
    pub in_area_a: bool,
    /// Whether it is on a debugging line that is not compiled.
    pub is_dormant: bool,
    /// Whether it is in an EXEC block.
    pub is_embedded: bool,
}

impl Word {
    pub fn new(class: Class, start: u32, length: u32, span: Span) -> Self {
        let (starts_line, in_area_a, is_dormant, is_embedded) = (false, false, false, false);
        Self {
            class,
            start,
            length,
            span,
            space_before: true,
            space_after: true,
            starts_line,
            in_area_a,
            is_dormant,
            is_embedded,
        }
    }

    /// This word in the place of another.
    pub fn placed_at(self, other: &Self) -> Self {
        Self { class: self.class, start: self.start, length: self.length, ..*other }
    }

    /// Whether COPY and REPLACE compare it.
    pub fn is_matched(&self) -> bool {
        !matches!(self.class, Class::Comment | Class::Separator)
    }

    /// Whether it can start a COPY or REPLACE statement.
    pub fn can_direct(&self) -> bool {
        self.class == Class::Name && !self.is_dormant && !self.is_embedded
    }
}

/// The languages that may follow EXEC.
pub const EMBEDDED_LANGUAGES: &[&str] =
    &["SQL", "CICS", "DLI", "SQLIMS", "ORACLE", "ADABAS", "IDMS", "HTML", "ADO", "JAVA"];

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | 0x80..)
}

pub fn is_quote(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'')
}

pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | 0x0B | 0x0C | 0x1A)
}

/// How many bytes at the start pass a test.
pub fn run_length(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    text.iter().position(|&byte| !test(byte)).unwrap_or(text.len())
}

/// The words of a text, each with its offset.
pub fn split(text: &[u8]) -> impl Iterator<Item = (usize, Class, &[u8])> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + run_length(&text[at..], is_blank);
        let follows_word = start == at && at > 0 && (is_word_byte(text[at - 1]) || text[at - 1] == b')');
        let (class, length) = first_word(&text[start..], follows_word)?;
        at = start + length;
        Some((start, class, &text[start..at]))
    })
}

fn first_word(text: &[u8], follows_word: bool) -> Option<(Class, usize)> {
    Some(match *text {
        [] => return None,
        [b'"' | b'\'', ..] => literal(text, 0),
        [b'=', b'=', ..] => (Class::Mark, 2),
        [b',' | b';', ..] => (Class::Separator, 1),
        [b'+' | b'.', b'0'..=b'9', ..] if !follows_word => (Class::Name, 1 + name_length(&text[1..])),
        [first, ..] if is_word_byte(first) => {
            let length = name_length(text);
            let is_prefix = |prefix: &&str| text[..length].eq_ignore_ascii_case(prefix.as_bytes());
            if text.get(length).is_some_and(|&next| is_quote(next))
                && ["X", "Z", "H", "B", "BX", "N", "NX", "G"].iter().any(is_prefix)
            {
                literal(text, length)
            } else {
                (Class::Name, length)
            }
        }
        _ => (Class::Mark, 1),
    })
}

fn name_length(text: &[u8]) -> usize {
    let length = run_length(text, is_word_byte);
    match text[length..] {
        [b'.', b'0'..=b'9', ..] if text[..length].iter().all(|byte| matches!(byte, b'0'..=b'9' | b'-')) => {
            length + 1 + run_length(&text[length + 1..], is_word_byte)
        }
        _ => length,
    }
}

fn literal(text: &[u8], opening: usize) -> (Class, usize) {
    let quote = text[opening];
    let mut at = opening;
    while text.get(at) == Some(&quote) {
        match text[at + 1..].iter().position(|&byte| byte == quote) {
            Some(offset) => at += offset + 2,
            None => return (Class::OpenLiteral, text.len()),
        }
    }
    (Class::Literal, at)
}

/// Finds where an inline comment starts, and leaves in `open` the quote of a literal that is still open.
pub fn find_comment(text: &[u8], open: &mut Option<u8>) -> Option<usize> {
    for (at, &byte) in text.iter().enumerate() {
        match *open {
            Some(quote) if byte == quote => *open = None,
            None if is_quote(byte) => *open = Some(byte),
            None if byte == b'*' && text.get(at + 1) == Some(&b'>') => return Some(at),
            _ => {}
        }
    }
    None
}
