//! From text words, after COPY and REPLACE, to lexemes.

use super::budget::Work;
use super::encoding::to_string;
use super::words::{Class, EMBEDDED_LANGUAGES, Word, is_word_byte, run_length};
use super::{Kind, Lexeme, Options, Rules, literals};
use crate::{Diagnostic, Span};

const SYMBOLS: [&str; 17] = ["**", "<=", ">=", "<>", ".", ",", "(", ")", ":", "+", "-", "*", "/", "=", "<", ">", "&"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Expecting {
    Anything,
    IsOrPicture,
    Picture,
}

struct Lexer<'a> {
    rules: Rules,
    is_for_ebcdic: bool,
    work: &'a mut Work,
    lexemes: Vec<Lexeme>,
    /// The indexes of the last two lexemes that are not comments, the latest first.
    recent: [Option<usize>; 2],
    expecting: Expecting,
    point: u8,
    open_programs: usize,
}

pub fn from_words(mut words: &[Word], options: &Options, work: &mut Work) -> Vec<Lexeme> {
    let Options { rules, is_for_ebcdic, .. } = *options;
    let lexemes = Vec::with_capacity(words.len());
    let expecting = Expecting::Anything;
    let mut lexer =
        Lexer { rules, is_for_ebcdic, work, lexemes, recent: [None; 2], expecting, point: b'.', open_programs: 0 };
    let mut text = Vec::new();
    while !words.is_empty() && !lexer.work.is_exhausted() {
        words = &words[lexer.step(words, &mut text)..];
    }
    lexer.lexemes
}

/// How many words at the start belong with the first.
fn extent(words: &[Word], belongs: impl Fn(&Word) -> bool) -> usize {
    1 + words[1..].iter().take_while(|word| belongs(word)).count()
}

impl Lexer<'_> {
    /// Turns some words at the start into lexemes, and says how many.
    fn step(&mut self, words: &[Word], text: &mut Vec<u8>) -> usize {
        let first = &words[0];
        match first.class {
            Class::Comment => self.comment(to_string(self.work.text(first)), first),
            _ if first.is_dormant => {
                let length = extent(words, |word| word.is_dormant && !word.starts_line);
                self.comment(self.spell(&words[..length]), first);
                return length;
            }
            Class::OpenLiteral => {
                self.work.report(literals::unclosed(first.span));
                self.push(Kind::Text(vec![b' ']), first);
            }
            Class::Literal => self.literal(first),
            _ if self.work.is(first, "EXEC") && self.language(words).is_some() => return self.exec(words),
            _ => {
                let is_plain = |word: &Word| matches!(word.class, Class::Name | Class::Mark | Class::Separator);
                let length = extent(words, |word| !word.space_before && !word.is_dormant && is_plain(word));
                text.clear();
                words[..length].iter().for_each(|word| text.extend_from_slice(self.work.text(word)));
                self.touching(&words[..length], text);
                return length;
            }
        }
        1
    }

    fn comment(&mut self, text: String, place: &Word) {
        self.lexemes.push(lexeme(Kind::Comment(text), place));
    }

    fn push(&mut self, kind: Kind, place: &Word) {
        self.recent = [Some(self.lexemes.len()), self.recent[0]];
        self.lexemes.push(lexeme(kind, place));
        self.expecting = Expecting::Anything;
    }

    /// Words as they were written, with their line breaks but not their indentation.
    fn spell(&self, words: &[Word]) -> String {
        let mut text = Vec::new();
        for word in words {
            if word.space_before && !text.is_empty() {
                text.push(if word.starts_line { b'\n' } else { b' ' });
            }
            text.extend_from_slice(self.work.text(word));
        }
        to_string(&text)
    }

    /// Where the name of an embedded language is, if one follows the first word.
    fn language(&self, words: &[Word]) -> Option<usize> {
        let at = extent(words, |word| word.class == Class::Comment);
        words.get(at).is_some_and(|word| self.work.is_any(word, EMBEDDED_LANGUAGES)).then_some(at)
    }

    fn exec(&mut self, words: &[Word]) -> usize {
        let end = extent(words, |word| word.is_dormant || !self.work.is(word, "END-EXEC"));
        if end == words.len() {
            self.work.error(words[0].span, "this EXEC has no END-EXEC");
        }
        let (comments, code): (Vec<Word>, Vec<Word>) =
            words[..end].iter().partition(|word| word.class == Class::Comment);
        for comment in &comments {
            self.comment(to_string(self.work.text(comment)), comment);
        }
        let body: Vec<Word> = code[2..].iter().filter(|word| !word.is_dormant).copied().collect();
        let language = self.spell(&code[1..2]).to_ascii_uppercase();
        self.push(Kind::Exec { language, text: self.spell(&body) }, &words[0]);
        words.len().min(end + 1)
    }

    fn literal(&mut self, word: &Word) {
        let read = if self.is_for_ebcdic { literals::quoted_for_ebcdic } else { literals::quoted };
        let kind = read(self.work.text(word)).unwrap_or_else(|fault| {
            self.work.error(word.span, fault);
            Kind::Text(vec![b' '])
        });
        self.join(kind, word);
    }

    fn join(&mut self, kind: Kind, word: &Word) {
        if let [Some(link), Some(left)] = self.recent
            && matches!((&self.lexemes[link].kind, &kind), (Kind::Symbol("&"), Kind::Text(_)))
            && let Kind::Word(left_word) = &self.lexemes[left].kind
            && let Some(character) = figurative(left_word)
        {
            self.lexemes[left].kind = Kind::Text(vec![character]);
        }
        // `"A" & "B"` is one literal, and so is `"A"-` with `"B"` on the next line.
        if let (Kind::Text(more), [Some(link), Some(left)]) = (&kind, self.recent)
            && let Lexeme { kind: Kind::Symbol(symbol), space_before, .. } = self.lexemes[link]
            && (symbol == "&" || (symbol == "-" && !space_before && word.starts_line))
            && let Kind::Text(text) = &mut self.lexemes[left].kind
        {
            text.extend_from_slice(more);
            self.lexemes.remove(link);
            self.recent = [Some(left), None];
        } else {
            self.push(kind, word);
        }
    }

    /// Reads words with no space between them. `text` is their characters.
    fn touching(&mut self, words: &[Word], text: &[u8]) {
        let mut places = Places { words, index: 0, start: 0 };
        let mut at = 0;
        while at < text.len() && !self.work.is_exhausted() {
            let rest = &text[at..];
            let is_spaced = at == 0 && words[0].space_before;
            let (kind, length) = match self.expecting {
                Expecting::IsOrPicture if rest.eq_ignore_ascii_case(b"IS") => {
                    self.expecting = Expecting::Picture;
                    return;
                }
                Expecting::IsOrPicture if rest.eq_ignore_ascii_case(b"SYMBOL") => self.token(rest, is_spaced),
                Expecting::IsOrPicture | Expecting::Picture if picture_length(rest) > 0 => {
                    let length = picture_length(rest);
                    (Ok(Kind::Picture(rest[..length].to_vec())), length)
                }
                Expecting::IsOrPicture | Expecting::Picture if matches!(rest, b"," | b";") => return,
                _ => self.token(rest, is_spaced),
            };
            let place = places.of(at, length);
            match kind {
                Ok(Kind::Word(word)) => self.word(word, &place),
                Ok(kind) => self.push(kind, &place),
                Err(fault) => self.work.error(place.span, fault),
            }
            at += length;
        }
    }

    fn token(&self, text: &[u8], is_spaced: bool) -> (Result<Kind, String>, usize) {
        let touches_operand = || {
            let last = self.recent[0].map(|index| &self.lexemes[index].kind);
            !is_spaced && last.is_some_and(|kind| !matches!(kind, Kind::Symbol(symbol) if *symbol != ")"))
        };
        let first = text[0];
        if (first.is_ascii_digit() || ((matches!(first, b'+' | b'-') || first == self.point) && !touches_operand()))
            && let Some((number, length)) = literals::number(text, self.point)
        {
            return (number.map(Kind::Number).map_err(String::from), length);
        }
        if is_word_byte(first) && first != b'-' {
            let mut word = &text[..run_length(text, is_word_byte)];
            while let [before @ .., b'-'] = word {
                word = before;
            }
            return (Ok(Kind::Word(to_string(word))), word.len());
        }
        match SYMBOLS.iter().find(|symbol| text.starts_with(symbol.as_bytes())) {
            Some(symbol) => (Ok(Kind::Symbol(symbol)), symbol.len()),
            None if first == b';' => (Ok(Kind::Symbol(",")), 1),
            None => {
                let fault = format!("the character `{}` has no meaning here", char::from(first).escape_debug());
                (Err(fault), run_length(text, |byte| byte == first).max(1))
            }
        }
    }

    fn word(&mut self, word: String, place: &Word) {
        self.check_word(&word, place.span);
        if self.recent[0].is_some_and(|last| matches!(self.lexemes[last].kind, Kind::Symbol("&")))
            && let Some(character) = figurative(&word)
        {
            return self.join(Kind::Text(vec![character]), place);
        }
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
        let was = |back: usize, keyword: &str| {
            let kind = self.recent[back].map(|index| &self.lexemes[index].kind);
            matches!(kind, Some(Kind::Word(word)) if word.eq_ignore_ascii_case(keyword))
        };
        if is("COMMA") && (was(0, "DECIMAL-POINT") || (was(0, "IS") && was(1, "DECIMAL-POINT"))) {
            self.point = b',';
        } else if is("PROGRAM-ID") || is("FUNCTION-ID") {
            self.open_programs += 1;
        } else if (is("PROGRAM") || is("FUNCTION")) && was(0, "END") {
            self.open_programs = self.open_programs.saturating_sub(1);
            if self.open_programs == 0 {
                self.point = b'.';
            }
        }
        let starts_picture = is("PIC") || is("PICTURE");
        self.push(Kind::Word(word), place);
        if starts_picture {
            self.expecting = Expecting::IsOrPicture;
        }
    }

    fn check_word(&mut self, word: &str, span: Span) {
        let limit = self.rules.max_word_length;
        let fault = if word.len() > limit && word.chars().count() > limit {
            format!("this word is longer than {limit} characters")
        } else if !self.rules.underscore_in_words && word.contains('_') {
            "a word may not hold `_` in this dialect".into()
        } else if !word.is_ascii() && word.contains(['“', '”', '‘', '’']) {
            "a literal needs straight quotes, not curly ones".into()
        } else if word.starts_with('_') || word.ends_with('_') {
            "a word may not start or end with `_`".into()
        } else {
            return;
        };
        self.work.report(Diagnostic::error(span, fault));
    }
}

/// The one character that a figurative constant stands for beside `&`.
fn figurative(word: &str) -> Option<u8> {
    match word.to_ascii_uppercase().trim_end_matches('S') {
        "SPACE" => Some(b' '),
        "ZERO" | "ZEROE" => Some(b'0'),
        "QUOTE" => Some(b'"'),
        "LOW-VALUE" => Some(0),
        "HIGH-VALUE" => Some(0xff),
        _ => None,
    }
}

fn lexeme(kind: Kind, place: &Word) -> Lexeme {
    let Word { span, space_before, starts_line, in_area_a, .. } = *place;
    Lexeme { kind, span, space_before, starts_line, in_area_a }
}

/// A picture runs to a space, without the one separator that may end it.
fn picture_length(text: &[u8]) -> usize {
    match run_length(text, |byte| byte != b';') {
        length if length == text.len() && matches!(text.last(), Some(b'.' | b',')) => length - 1,
        length => length,
    }
}

/// Finds the source of each stretch, from left to right, of some words that touch.
struct Places<'a> {
    words: &'a [Word],
    index: usize,
    /// The offset of the word at `index`.
    start: usize,
}

impl Places<'_> {
    /// The word that holds an offset, and the offset within it.
    fn seek(&mut self, offset: usize) -> (Word, usize) {
        while offset >= self.start + self.words[self.index].length as usize {
            self.start += self.words[self.index].length as usize;
            self.index += 1;
        }
        (self.words[self.index], offset - self.start)
    }

    fn of(&mut self, offset: usize, length: usize) -> Word {
        let is_as_written = |word: &Word| word.length == u32::from(word.span.length);
        let (mut first, skipped) = self.seek(offset);
        let (last, last_offset) = self.seek(offset + length - 1);
        if (last.span.file, last.span.line) == (first.span.file, first.span.line) {
            let taken = if is_as_written(&last) { last_offset as u16 + 1 } else { last.span.length };
            first.span.start = first.span.start.saturating_add(if is_as_written(&first) { skipped as u16 } else { 0 });
            first.span.length = last.span.start.saturating_add(taken).saturating_sub(first.span.start);
        }
        if skipped > 0 { Word { space_before: false, starts_line: false, ..first } } else { first }
    }
}
