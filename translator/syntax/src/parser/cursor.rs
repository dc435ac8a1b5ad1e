//! A position among the lexemes, with the comments set aside until a node takes them.

use super::words::{self, Keyword};
use crate::ast::Comments;
use crate::source::{Kind, Lexeme, Rules};
use crate::{Diagnostic, Span};
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::collections::VecDeque;

const MAX_DIAGNOSTICS: usize = 1000;

/// A lexeme that is not a comment.
pub struct Word<'a> {
    pub lexeme: &'a Lexeme,
    /// A word in upper case, or a symbol. It is empty for a literal.
    pub upper: Cow<'a, str>,
    pub keyword: Option<&'static Keyword>,
    /// Whether a separator comma comes before it.
    pub after_comma: bool,
    /// Whether it is a name that would be a keyword in another dialect.
    pub is_released: bool,
}

impl Word<'_> {
    /// The spelling that the grammars use.
    pub fn key(&self) -> &str {
        self.keyword.map_or(if self.is_released { "" } else { &self.upper }, |keyword| keyword.key)
    }
}

pub struct Cursor<'a> {
    /// They are dropped when a limit is passed, which ends the parse.
    pub words: &'a [Word<'a>],
    pub at: usize,
    pub rules: Rules,
    /// How many in-line PERFORMs hold the statement at the cursor.
    pub open_performs: usize,
    comments: VecDeque<Comment<'a>>,
    /// The names that the program has declared so far. They are names before they are keywords.
    pub declared: FxHashSet<String>,
    /// The functions that REPOSITORY lets the program call without the word FUNCTION. `ALL` stands for all.
    pub functions: Vec<String>,
    pub statement_count: usize,
    /// Whether the current sentence has a fault, after which its nesting cannot be trusted.
    pub is_confused: bool,
    /// Whether no entry has parsed since some text that was no entry at all, as after a damaged header.
    pub is_lost: bool,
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
            Kind::Word(word) if word.bytes().any(|byte| byte.is_ascii_lowercase()) => word.to_ascii_uppercase().into(),
            Kind::Word(word) => Cow::Borrowed(word.as_str()),
            Kind::Symbol(symbol) => Cow::Borrowed(*symbol),
            _ => Cow::Borrowed(""),
        };
        let keyword = words::keyword(&upper);
        words.push(Word { lexeme, upper, keyword, after_comma: std::mem::take(&mut after_comma), is_released: false });
    }
    (words, comments)
}

impl<'a> Cursor<'a> {
    pub fn new(words: &'a [Word<'a>], comments: VecDeque<Comment<'a>>, rules: Rules) -> Self {
        Self {
            words,
            at: 0,
            rules,
            open_performs: 0,
            comments,
            declared: FxHashSet::default(),
            functions: Vec::new(),
            statement_count: 0,
            is_confused: false,
            is_lost: false,
            diagnostics: Vec::new(),
        }
    }

    pub fn is_reserved(&self, at: usize) -> bool {
        self.words.get(at).and_then(|word| word.keyword).is_some_and(|keyword| keyword.is_reserved)
    }

    pub fn is_declared(&self, at: usize) -> bool {
        self.words.get(at).is_some_and(|word| self.declared.contains(&*word.upper))
    }

    /// Whether the word at `at` is a keyword that passes a test, and is not the program's own name for something.
    pub fn is_keyword(&self, at: usize, test: impl Fn(&Keyword) -> bool) -> bool {
        let keyword = self.words.get(at).and_then(|word| word.keyword);
        keyword.is_some_and(|keyword| test(keyword) && (keyword.is_reserved || !self.is_declared(at)))
    }

    pub fn starts_line(&self, at: usize) -> bool {
        self.words.get(at).is_some_and(|word| word.lexeme.starts_line)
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

    /// Whether the header of a division or section starts at `at`.
    pub fn is_header(&self, at: usize) -> bool {
        matches!(self.key_at(at + 1), "DIVISION" | "SECTION")
    }

    /// Whether `at` is a period, or the header or end of file that comes where one is missing.
    pub fn ends_sentence(&self, at: usize) -> bool {
        at >= self.words.len() || self.key_at(at) == "." || (at > self.at && self.is_header(at))
    }

    pub fn expect_period(&mut self) {
        if !self.eat(&["."]) {
            self.report_missing_period();
        }
    }

    pub fn report_missing_period(&mut self) {
        let (at, fault) = (self.at.saturating_sub(1), "a period is missing after this");
        if !self.forgives(at, fault) {
            self.error_at(at, fault);
        }
    }

    pub fn error_at(&mut self, at: usize, message: impl Into<String>) {
        self.report(Diagnostic::error(self.span_at(at), message));
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.is_confused = true;
        if self.diagnostics.len() == MAX_DIAGNOSTICS {
            self.give_up(format!("parsing stops after {MAX_DIAGNOSTICS} faults"));
        } else if !self.words.is_empty() {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports that a limit is passed, and ends the parse.
    pub fn give_up(&mut self, message: String) {
        if !self.words.is_empty() {
            self.diagnostics.push(Diagnostic::error(self.span(), message));
        }
        self.words = &[];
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
