//! From words to the tokens of one entry or statement, and from a grammar's error to a diagnostic.
//!
//! LALRPOP resolves no conflicts, so the tokens settle what one token of lookahead cannot: which parenthesis opens
//! a subscript, which sign is unary, and which NOT belongs to a relational operator.

use super::cursor::Cursor;
use super::words::{self, Vocabulary};
use crate::source::Kind;
use crate::{Diagnostic, Span};
use lalrpop_util::ParseError;
use std::ops::Range;

const MAX_PARENTHESES: usize = 200;
const MAX_OPERATORS: usize = 2_000;
/// How many keywords of one statement may turn out to be names.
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

/// A token, and the index of its first word.
type Placed<'a> = (Token<'a>, usize);
pub type Stream<'s, 'a> = &'s mut dyn Iterator<Item = (Span, Token<'a>, Span)>;
type Failure<'a> = ParseError<Span, Token<'a>, Diagnostic>;

fn ends_operand(token: Token<'_>) -> bool {
    !matches!(token, Token::Fixed(key) if !matches!(key, ")" | "ZERO"))
}

fn negated(relation: &str) -> Option<&'static str> {
    const PAIRS: [(&str, &str); 6] = [("=", "<>"), ("<>", "="), ("<", ">="), (">=", "<"), (">", "<="), ("<=", ">")];
    PAIRS.iter().find(|pair| pair.0 == relation).map(|pair| pair.1)
}

impl<'a> Cursor<'a> {
    /// Parses the words in `range`, after a marker token if one is given. A failure is reported.
    pub fn parse<T>(
        &mut self,
        range: Range<usize>,
        marker: Option<&'a str>,
        vocabulary: &Vocabulary,
        parser: impl Fn(Stream<'_, 'a>) -> Result<T, Failure<'a>>,
    ) -> Option<T> {
        let mut as_names = Vec::new();
        let mut furthest: Option<(usize, Diagnostic)> = None;
        while as_names.len() <= MAX_RETRIES {
            let tokens = match self.tokens(range.clone(), marker, vocabulary, &as_names) {
                Ok(tokens) => tokens,
                Err(diagnostic) => {
                    furthest = Some((0, diagnostic));
                    break;
                }
            };
            let mut read = 0;
            let mut stream =
                tokens.iter().inspect(|_| read += 1).map(|&(token, at)| (self.span_at(at), token, self.span_at(at)));
            let failure = match parser(&mut stream) {
                Ok(node) => return Some(node),
                Err(failure) => failure,
            };
            let at = match failure {
                ParseError::UnrecognizedEof { .. } => range.end,
                _ => tokens[read.max(1) - 1].1,
            };
            if furthest.as_ref().is_none_or(|(before, _)| at > *before) {
                furthest = Some((at, self.explain(failure, at)));
            }
            let is_soft = |&&(token, at): &&Placed<'_>| {
                matches!(token, Token::Fixed(_))
                    && matches!(self.kind_at(at), Some(Kind::Word(_)))
                    && !words::is_reserved(self.words[at].upper())
                    && !as_names.contains(&at)
            };
            match tokens[..read].iter().rev().find(is_soft) {
                Some(&(_, at)) => as_names.push(at),
                None => break,
            }
        }
        self.diagnostics.extend(furthest.map(|(_, diagnostic)| diagnostic));
        None
    }

    fn tokens(
        &self,
        range: Range<usize>,
        marker: Option<&'a str>,
        vocabulary: &Vocabulary,
        as_names: &[usize],
    ) -> Result<Vec<Placed<'a>>, Diagnostic> {
        let mut tokens: Vec<Placed<'a>> = Vec::from_iter(marker.map(|marker| (Token::Fixed(marker), range.start)));
        let (mut at, mut depth, mut operators) = (range.start, 0_usize, 0);
        while at < range.end {
            let (word, start) = (&self.words[at], at);
            let previous = tokens.last().map_or(Token::Fixed(""), |&(token, _)| token);
            let follows_operand = ends_operand(previous) && !word.after_comma;
            let key = word.key();
            at += 1;
            let token = match &word.lexeme.kind {
                Kind::Text(bytes) => Token::Text(bytes),
                Kind::Picture(text) => Token::Picture(text),
                Kind::Number(text) if text == "78" && tokens.is_empty() => Token::Fixed("78"),
                // Only a procedure-name may be all digits, and only a name can be qualified.
                Kind::Number(text) if self.is_qualified_procedure(start, previous, vocabulary) => Token::Name(text),
                Kind::Number(text) => Token::Number(text),
                Kind::Symbol("(") if self.opens_part(at..range.end) => Token::Fixed("(part"),
                Kind::Symbol("(") if follows_operand && matches!(previous, Token::Name(_) | Token::Function(_)) => {
                    Token::Fixed("(subscript")
                }
                Kind::Symbol("+") if !follows_operand => Token::Fixed("unary +"),
                Kind::Symbol("-") if !follows_operand => Token::Fixed("unary -"),
                Kind::Word(_) if as_names.contains(&start) => Token::Name(word.upper()),
                Kind::Word(_)
                    if marker == Some("<special-names>") && words::is_system_name(key) && starts_clause(previous) =>
                {
                    Token::Device(key)
                }
                Kind::Word(_) if marker == Some("<repository>") && !["FUNCTION", "ALL", "INTRINSIC"].contains(&key) => {
                    Token::Name(word.upper())
                }
                Kind::Word(_) if key == "FUNCTION" && marker.is_none() && at < range.end => {
                    at += 1;
                    Token::Function(self.words[start + 1].upper())
                }
                Kind::Word(_) if key == "ALL" && depth > 0 && self.is_all_subscript(at) => {
                    Token::Fixed("ALL subscript")
                }
                Kind::Word(_) => {
                    let is_name = !words::is_reserved(word.upper()) && self.declared.contains(word.upper());
                    let fused = vocabulary.fused.iter().find(|(keys, _)| keys[0] == key && self.has_at(start, keys));
                    let follows_relation = matches!(previous, Token::Fixed(relation) if negated(relation).is_some());
                    if is_name {
                        Token::Name(word.upper())
                    } else if let Some((keys, fused)) = fused {
                        at = start + keys.len();
                        Token::Fixed(fused)
                    } else if (vocabulary.noise.contains(&key) && (previous, key) != (Token::Fixed("TO"), "ON"))
                        || (key == "TO" && follows_relation)
                    {
                        continue;
                    } else if words::is_reserved(word.upper()) || vocabulary.terminal(key).is_some() {
                        Token::Fixed(key)
                    } else {
                        Token::Name(word.upper())
                    }
                }
                _ => Token::Fixed(key),
            };
            let Token::Fixed(key) = token else {
                tokens.push((token, start));
                continue;
            };
            depth = (depth + usize::from(key.starts_with('('))).saturating_sub(usize::from(key == ")"));
            operators +=
                usize::from(["+", "-", "*", "/", "**", "AND", "OR", "NOT", "unary -", "LENGTH"].contains(&key));
            if depth > MAX_PARENTHESES || operators > MAX_OPERATORS {
                let limits = format!("{MAX_PARENTHESES} nested parentheses and {MAX_OPERATORS} operators");
                return Err(Diagnostic::error(word.lexeme.span, format!("a statement may have at most {limits}")));
            }
            match (tokens.last_mut(), negated(key)) {
                (Some((last @ Token::Fixed("NOT"), _)), Some(opposite)) => *last = Token::Fixed(opposite),
                _ => tokens.push((token, start)),
            }
        }
        Ok(tokens)
    }

    fn is_qualified_procedure(&self, at: usize, previous: Token<'_>, vocabulary: &Vocabulary) -> bool {
        vocabulary.terminal("PERFORM").is_some()
            && (self.key_at(at + 1) == "OF" || (previous == Token::Fixed("OF") && self.key_at(at - 2) != "LENGTH"))
    }

    fn is_all_subscript(&self, next: usize) -> bool {
        let is_figurative = ["SPACE", "ZERO", "QUOTE", "LOW-VALUE", "HIGH-VALUE"].contains(&self.key_at(next));
        !is_figurative && !matches!(self.kind_at(next), Some(Kind::Text(_)))
    }

    /// Whether a colon comes before the parenthesis that closes.
    fn opens_part(&self, inside: Range<usize>) -> bool {
        let mut depth = 0;
        for word in &self.words[inside] {
            match word.upper() {
                ":" if depth == 0 => return true,
                ")" if depth == 0 => return false,
                "(" if depth > MAX_PARENTHESES => return false,
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
        }
        false
    }

    fn explain(&self, failure: Failure<'_>, at: usize) -> Diagnostic {
        let expected = match failure {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { expected, .. } | ParseError::UnrecognizedEof { expected, .. } => expected,
            ParseError::InvalidToken { .. } | ParseError::ExtraToken { .. } => Vec::new(),
        };
        let (span, key, found) = (self.span_at(at), self.key_at(at), self.describe(at));
        if let Some(feature) = words::unsupported_feature(key).filter(|_| !self.has_at(at + 1, &["PIC"])) {
            return Diagnostic::unsupported(span, feature);
        }
        let wants = |terminal: &str| expected.iter().any(|expected| expected == terminal);
        let mut choices: Vec<String> = Vec::new();
        let is_operand = |terminal: &str| {
            ["ZERO", "SPACE", "QUOTE", "NULL", "LOW-VALUE", "HIGH-VALUE", "LENGTH", "ADDRESS OF"].contains(&terminal)
        };
        choices.extend(wants("NAME").then(|| "a name".into()));
        choices.extend(if wants("TEXT") {
            Some("a literal".into())
        } else {
            wants("NUMBER").then(|| "a number".into())
        });
        choices.extend(wants("PICTURE").then(|| "a picture".into()));
        let keywords = expected.iter().filter_map(|terminal| terminal.strip_prefix('"')?.strip_suffix('"'));
        let keywords = keywords.filter(|terminal| !is_operand(terminal) && !terminal.contains(char::is_lowercase));
        choices.extend(keywords.map(|terminal| format!("`{terminal}`")));
        let diagnostic = match choices.as_slice() {
            [only] => Diagnostic::error(span, format!("expected {only}, found {found}")),
            [others @ .., last] if others.len() < 6 => {
                Diagnostic::error(span, format!("expected {} or {last}, found {found}", others.join(", ")))
            }
            _ => Diagnostic::error(span, format!("{found} cannot stand here")),
        };
        if wants("NAME") && words::is_reserved(key) && !words::VERBS.contains(&key) {
            diagnostic.with_help(format!("{key} is a reserved word, so it cannot be a name"))
        } else if self.words.get(at).is_some_and(|word| word.lexeme.starts_line) {
            diagnostic.with_help("is a period or an operand missing at the end of the line before?")
        } else {
            diagnostic
        }
    }
}

/// A system name is a user's own name after a word that needs one.
fn starts_clause(previous: Token<'_>) -> bool {
    !matches!(previous, Token::Fixed("ALPHABET" | "CLASS" | "SYMBOLIC" | "ON" | "OFF" | "STATUS" | "OF"))
}
