//! From words to the tokens of one entry or statement.
//!
//! LALRPOP resolves no conflicts, so the tokens settle what one token of lookahead cannot: which parenthesis opens
//! a subscript, which sign is unary, and which NOT belongs to a relational operator.

use super::cursor::Cursor;
use super::words::{self, Division};
use crate::source::Kind;
use crate::{Departure, Diagnostic, Span};
use lalrpop_util::ParseError;
use std::ops::Range;

const MAX_PARENTHESES: usize = 200;
const MAX_OPERATORS: usize = 2_000;
const MAX_WORDS: usize = 100_000;
/// How many words of one statement may be tried the other way: a keyword as a name, or a name as a keyword.
const MAX_RETRIES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Fixed(&'a str),
    Name(&'a str),
    Number(&'a str),
    Text(&'a [u8]),
    Picture(&'a [u8]),
    Function(&'a str),
    Device(&'a str),
}

pub type Stream<'s, 'a> = &'s mut dyn Iterator<Item = (Span, Token<'a>, Span)>;
pub type Failure<'a> = ParseError<Span, Token<'a>, Diagnostic>;

impl<'a> Cursor<'a> {
    /// Parses the words in `range`, after a marker token if one is given.
    pub fn parse<T>(
        &self,
        range: Range<usize>,
        marker: Option<&'a str>,
        division: Division,
        parser: impl Fn(Stream<'_, 'a>) -> Result<T, Failure<'a>>,
    ) -> Result<T, Diagnostic> {
        let mut tokenizer = Tokenizer::new(self, range.clone(), marker, division);
        let mut furthest: Option<(usize, Failure<'a>)> = None;
        loop {
            tokenizer.run()?;
            let mut read = 0;
            let tokens = &tokenizer.tokens;
            let mut stream = tokens.iter().map(|&(token, at)| {
                read += 1;
                (self.span_at(at), token, self.span_at(at))
            });
            let failure = match parser(&mut stream) {
                Ok(node) => return Ok(node),
                Err(failure) => failure,
            };
            let is_at_end = read == 0 || matches!(failure, ParseError::UnrecognizedEof { .. });
            let at = if is_at_end { range.end } else { tokens[read - 1].1 };
            let (at, failure) = furthest.filter(|(before, _)| *before >= at).unwrap_or((at, failure));
            match tokens[..read].iter().rev().map(|&(_, at)| at).find(|&at| tokenizer.can_flip(at)) {
                Some(soft) if tokenizer.flipped.len() < MAX_RETRIES => tokenizer.flipped.push(soft),
                _ => return Err(self.explain(failure, range, at, division)),
            }
            furthest = Some((at, failure));
        }
    }
}

struct Tokenizer<'c, 'a> {
    cursor: &'c Cursor<'a>,
    range: Range<usize>,
    marker: Option<&'a str>,
    division: Division,
    /// The words to be taken the less likely way.
    flipped: Vec<usize>,
    /// Each token, with the index of its first word.
    tokens: Vec<(Token<'a>, usize)>,
    /// The tokens of the parentheses that are open.
    open: Vec<usize>,
}

impl<'c, 'a> Tokenizer<'c, 'a> {
    fn new(cursor: &'c Cursor<'a>, range: Range<usize>, marker: Option<&'a str>, division: Division) -> Self {
        let tokens = Vec::with_capacity(range.len().min(MAX_WORDS) + 1);
        Self { cursor, range, marker, division, flipped: Vec::new(), tokens, open: Vec::new() }
    }

    fn can_flip(&self, at: usize) -> bool {
        let is_soft = |keyword: &words::Keyword| !keyword.is_reserved && keyword.role(self.division).is_terminal;
        matches!(self.cursor.kind_at(at), Some(Kind::Word(_)))
            && self.cursor.words[at].keyword.is_some_and(is_soft)
            && !self.flipped.contains(&at)
    }

    fn previous(&self) -> Token<'a> {
        self.tokens.last().map_or(Token::Fixed(""), |&(token, _)| token)
    }

    fn run(&mut self) -> Result<(), Diagnostic> {
        self.open.clear();
        self.tokens.clear();
        self.tokens.extend(self.marker.map(|marker| (Token::Fixed(marker), self.range.start)));
        let (mut at, mut operators) = (self.range.start, 0);
        while at < self.range.end {
            self.tokens.extend(self.implied_before(at).map(|token| (token, at)));
            let (token, length) = self.token(at);
            if let Some(Token::Fixed(key)) = token {
                operators += usize::from(matches!(
                    key,
                    "+" | "-" | "*" | "/" | "**" | "AND" | "OR" | "NOT" | "unary +" | "unary -" | "LENGTH"
                ));
                self.push_fixed(key, at);
            } else {
                self.tokens.extend(token.map(|token| (token, at)));
            }
            let limits = [
                (self.open.len(), MAX_PARENTHESES, "nested parentheses"),
                (operators, MAX_OPERATORS, "operators"),
                (at - self.range.start, MAX_WORDS, "words"),
            ];
            if let Some((_, limit, things)) = limits.iter().find(|(count, limit, _)| count > limit) {
                let message = format!("a statement or entry may have at most {limit} {things}");
                return Err(Diagnostic::error(self.cursor.span_at(at), message));
            }
            at += length;
        }
        Ok(())
    }

    /// The token that the dialect lets a program leave out before the word at `at`.
    fn implied_before(&self, at: usize) -> Option<Token<'a>> {
        let (cursor, previous) = (self.cursor, self.previous());
        let (token, departure) = match cursor.kind_at(at)? {
            Kind::Symbol(":") if matches!(previous, Token::Fixed("(" | "(subscript")) => {
                (Token::Number("1"), Departure::OmittedStart)
            }
            _ if self.marker != Some("<special-names>") => return None,
            Kind::Text(_) if matches!(previous, Token::Name(_)) => {
                (Token::Fixed("character"), Departure::SymbolicLiterals)
            }
            Kind::Word(_) if !cursor.is_reserved(at) && previous != Token::Fixed("ALPHABET") => {
                let next = at + 1 + usize::from(cursor.key_at(at + 1) == "IS");
                matches!(cursor.key_at(next), "NATIVE" | "STANDARD-1")
                    .then_some((Token::Fixed("ALPHABET"), Departure::BareAlphabets))?
            }
            _ => return None,
        };
        cursor.rules.has(departure).then_some(token)
    }

    fn push_fixed(&mut self, key: &'a str, at: usize) {
        match key {
            "(" | "(subscript" => self.open.push(self.tokens.len()),
            ")" => drop(self.open.pop()),
            ":" => self.open.last().into_iter().for_each(|&open| self.tokens[open].0 = Token::Fixed("(part")),
            _ => {}
        }
        match (negated(key), self.tokens.last_mut()) {
            (Some(opposite), Some((last @ Token::Fixed("NOT"), _))) => *last = Token::Fixed(opposite),
            _ => self.tokens.push((Token::Fixed(key), at)),
        }
    }

    /// The token at `at`, unless it is a noise word, and how many words it takes.
    fn token(&self, at: usize) -> (Option<Token<'a>>, usize) {
        if let Some(length) = self.cursor.inert_phrase(self.marker, self.range.start, at) {
            return (None, length);
        }
        let (word, previous) = (&self.cursor.words[at], self.previous());
        // Between subscripts and arguments, a comma starts a new operand.
        let follows_operand = || ends_operand(previous) && (!word.after_comma || self.open.is_empty());
        let token = match &word.lexeme.kind {
            Kind::Word(_) | Kind::Symbol("<" | ">") => return self.word(at),
            Kind::Text(bytes) => Token::Text(bytes),
            Kind::Picture(text) => Token::Picture(text),
            Kind::Number(text) if text == "78" && self.tokens.is_empty() => Token::Fixed("78"),
            Kind::Number(text) if self.is_qualified_procedure(at) => Token::Name(text),
            Kind::Number(text) => Token::Number(text),
            Kind::Symbol("(") if follows_operand() && matches!(previous, Token::Name(_) | Token::Function(_)) => {
                Token::Fixed("(subscript")
            }
            Kind::Symbol("+") if !follows_operand() => Token::Fixed("unary +"),
            Kind::Symbol("-") if !follows_operand() => Token::Fixed("unary -"),
            _ => Token::Fixed(word.key()),
        };
        (Some(token), 1)
    }

    fn word(&self, at: usize) -> (Option<Token<'a>>, usize) {
        let cursor = self.cursor;
        let word = &cursor.words[at];
        let (key, name) = (word.key(), Token::Name(&word.upper));
        if let Some(found) = self.by_context(at) {
            return (Some(found.0), found.1);
        }
        let Some(keyword) = word.keyword else { return (Some(name), 1) };
        if !keyword.is_reserved && cursor.is_declared(at) != self.flipped.contains(&at) {
            return (Some(name), 1);
        }
        let role = keyword.role(self.division);
        let mut fused = self.division.fused().iter().take_while(|_| role.starts_fused);
        if let Some((keys, token)) = fused.find(|(keys, _)| cursor.has_at(at, keys)) {
            return (Some(Token::Fixed(token)), keys.len());
        }
        let is_noise = match (key, self.previous()) {
            ("ON", Token::Fixed("TO")) => false,
            ("TO", Token::Fixed(relation)) if negated(relation).is_some() => true,
            // Dropping a noise word that stands for an entry's name would make the entry a FILLER.
            (_, Token::Number(_)) if self.tokens.len() == 1 => matches!(key, "IS" | "USAGE" | "SIGN"),
            _ => role.is_noise,
        };
        let is_fixed = keyword.is_reserved || role.is_terminal || matches!(word.lexeme.kind, Kind::Symbol(_));
        ((!is_noise).then_some(if is_fixed { Token::Fixed(key) } else { name }), 1)
    }

    /// The token of a word that its place alone explains.
    fn by_context(&self, at: usize) -> Option<(Token<'a>, usize)> {
        let cursor = self.cursor;
        let (key, upper) = (cursor.key_at(at), &*cursor.words[at].upper);
        let token = match (self.marker, key) {
            (Some("<special-names>"), _) if words::is_system_name(key) && !wants_name(self.previous()) => {
                Token::Device(key)
            }
            (Some("<special-names>"), "NO") if cursor.has_at(at + 1, &["SPACE", "CONTROL"]) => {
                return Some((Token::Device("NO SPACE CONTROL"), 3));
            }
            (Some("<file-control>"), "ALTERNATE")
                if cursor.key_at(at - 2) == "RESERVE" && !matches!(cursor.key_at(at + 1), "RECORD" | "KEY") =>
            {
                Token::Fixed("ALTERNATE AREA")
            }
            (Some("<repository>"), "FUNCTION" | "ALL" | "INTRINSIC" | "AS") => return None,
            (Some("<repository>"), _) => Token::Name(upper),
            (_, "USAGE" | "TYPE") if self.division == Division::Data => {
                let name = at + 1 + usize::from(matches!(cursor.key_at(at + 1), "IS" | "TO"));
                let is_type = cursor.is_declared(name) && cursor.words[name].keyword.is_none();
                return is_type.then_some((Token::Fixed("TYPE TO"), name - at));
            }
            _ if self.division != Division::Procedure => return None,
            (_, "FUNCTION") if self.previous() == Token::Fixed("EXIT") => return None,
            (_, "FUNCTION") if at + 1 < self.range.end && matches!(cursor.kind_at(at + 1), Some(Kind::Word(_))) => {
                return Some((Token::Function(&cursor.words[at + 1].upper), 2));
            }
            (_, "ALL") if !self.open.is_empty() && !self.is_literal(at + 1) => Token::Fixed("ALL subscript"),
            // Any other function without the word FUNCTION has the syntax of a subscripted name.
            (_, "TRIM" | "LENGTH" | "SUM" | "SIGN" | "RANDOM")
                if (cursor.key_at(at + 1) == "(" || key == "RANDOM")
                    && cursor.functions.iter().any(|function| function == "ALL" || function == key)
                    && !cursor.is_declared(at) =>
            {
                Token::Function(key)
            }
            _ => return None,
        };
        Some((token, 1))
    }

    /// Only a procedure-name may be all digits, and only a name can be qualified.
    fn is_qualified_procedure(&self, at: usize) -> bool {
        self.division == Division::Procedure
            && (self.cursor.key_at(at + 1) == "OF"
                || (self.previous() == Token::Fixed("OF") && self.cursor.key_at(at - 2) != "LENGTH"))
    }

    fn is_literal(&self, at: usize) -> bool {
        matches!(self.cursor.key_at(at), "SPACE" | "ZERO" | "QUOTE" | "LOW-VALUE" | "HIGH-VALUE")
            || matches!(self.cursor.kind_at(at), Some(Kind::Text(_)))
    }
}

fn ends_operand(token: Token<'_>) -> bool {
    !matches!(token, Token::Fixed(key) if !matches!(key, ")" | "ZERO"))
}

fn negated(relation: &str) -> Option<&'static str> {
    Some(match relation {
        "=" => "<>",
        "<>" => "=",
        "<" => ">=",
        ">=" => "<",
        ">" => "<=",
        "<=" => ">",
        _ => return None,
    })
}

/// In SPECIAL-NAMES, a system name is a user's own name after one of these.
fn wants_name(previous: Token<'_>) -> bool {
    matches!(previous, Token::Fixed("ALPHABET" | "CLASS" | "SYMBOLIC" | "ON" | "OFF" | "STATUS" | "OF"))
}
