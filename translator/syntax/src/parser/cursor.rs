//! A position among the lexemes, with the comments set aside until a node takes them.

use super::words;
use crate::ast::Comments;
use crate::source::{Kind, Lexeme};
use crate::{Diagnostic, Span};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// A lexeme that is not a comment.
pub struct Word<'a> {
    pub lexeme: &'a Lexeme,
    /// A word in upper case, or a symbol. It is empty for a literal.
    upper: String,
    /// Whether a separator comma comes before it.
    pub after_comma: bool,
}

impl Word<'_> {
    pub fn upper(&self) -> &str {
        &self.upper
    }

    /// The spelling that the grammars use.
    pub fn key(&self) -> &str {
        words::canonical(&self.upper)
    }
}

pub struct Cursor<'a> {
    pub words: &'a [Word<'a>],
    pub at: usize,
    comments: VecDeque<Comment<'a>>,
    /// The names that the program has declared so far. They are never taken for keywords.
    pub declared: FxHashSet<String>,
    pub diagnostics: Vec<Diagnostic>,
}

pub struct Comment<'a> {
    /// The index of the word that follows it.
    before: usize,
    lexeme: &'a Lexeme,
}

pub fn split(lexemes: &[Lexeme]) -> (Vec<Word<'_>>, VecDeque<Comment<'_>>) {
    let (mut words, mut comments, mut after_comma) = (Vec::with_capacity(lexemes.len()), VecDeque::new(), false);
    for lexeme in lexemes {
        let upper = match &lexeme.kind {
            Kind::Comment(_) => {
                comments.push_back(Comment { before: words.len(), lexeme });
                continue;
            }
            Kind::Symbol(",") => {
                after_comma = true;
                continue;
            }
            Kind::Word(word) => word.to_ascii_uppercase(),
            Kind::Symbol(symbol) => (*symbol).to_owned(),
            _ => String::new(),
        };
        words.push(Word { lexeme, upper, after_comma: std::mem::take(&mut after_comma) });
    }
    (words, comments)
}

impl<'a> Cursor<'a> {
    pub fn new(words: &'a [Word<'a>], comments: VecDeque<Comment<'a>>) -> Self {
        Self { words, at: 0, comments, declared: FxHashSet::default(), diagnostics: Vec::new() }
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.words.len()
    }

    pub fn key_at(&self, at: usize) -> &'a str {
        self.words.get(at).map_or("", Word::key)
    }

    pub fn key(&self) -> &'a str {
        self.key_at(self.at)
    }

    pub fn kind_at(&self, at: usize) -> Option<&'a Kind> {
        self.words.get(at).map(|word| &word.lexeme.kind)
    }

    pub fn span_at(&self, at: usize) -> Span {
        self.words.get(at).or(self.words.last()).map(|word| word.lexeme.span).unwrap_or_default()
    }

    pub fn span(&self) -> Span {
        self.span_at(self.at)
    }

    pub fn has_at(&self, at: usize, keys: &[&str]) -> bool {
        keys.iter().enumerate().all(|(offset, key)| self.key_at(at + offset) == *key)
    }

    pub fn has(&self, keys: &[&str]) -> bool {
        self.has_at(self.at, keys)
    }

    pub fn eat(&mut self, keys: &[&str]) -> bool {
        let found = self.has(keys);
        self.at += if found { keys.len() } else { 0 };
        found
    }

    /// The index of the next period, or of the end.
    pub fn sentence_end(&self) -> usize {
        (self.at..self.words.len()).find(|&at| self.key_at(at) == ".").unwrap_or(self.words.len())
    }

    pub fn skip_sentence(&mut self) {
        self.at = self.sentence_end() + 1;
    }

    pub fn expect_period(&mut self) {
        if !self.eat(&["."]) {
            self.error_at(self.at.saturating_sub(1), "a period is missing after this");
        }
    }

    pub fn error_at(&mut self, at: usize, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(self.span_at(at), message));
    }

    /// The word at `at` as a message quotes it.
    pub fn describe(&self, at: usize) -> String {
        match self.kind_at(at) {
            None => "the end of the file".into(),
            Some(Kind::Word(text) | Kind::Number(text)) => format!("`{text}`"),
            Some(Kind::Symbol(".")) => "a period".into(),
            Some(Kind::Symbol(symbol)) => format!("`{symbol}`"),
            Some(Kind::Picture(_)) => "a picture".into(),
            Some(Kind::Exec { language, .. }) => format!("EXEC {language}"),
            Some(Kind::Text(_) | Kind::Comment(_)) => "a literal".into(),
        }
    }

    /// The comments before the current word, other than the whole lines directly before it.
    pub fn take_comments(&mut self) -> Comments {
        self.take_comments_while(|comment, at| {
            comment.before < at || (comment.before == at && !comment.lexeme.starts_line)
        })
    }

    /// All the comments before the current word.
    pub fn take_leading_comments(&mut self) -> Comments {
        self.take_comments_while(|comment, at| comment.before <= at)
    }

    fn take_comments_while(&mut self, wanted: impl Fn(&Comment<'_>, usize) -> bool) -> Comments {
        let mut taken = Vec::new();
        while let Some(comment) = self.comments.pop_front_if(|comment| wanted(comment, self.at)) {
            if let Kind::Comment(text) = &comment.lexeme.kind {
                taken.push(text.clone());
            }
        }
        taken
    }
}
