//! Names, operands, arithmetic expressions and conditions.

use crate::{Diagnostic, Span};
use std::fmt;

/// A user-defined word, in upper case.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn new(text: &str, span: Span) -> Self {
        Self { text: text.to_ascii_uppercase(), span }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A name with its qualifiers, innermost first.
#[derive(Clone, Debug)]
pub struct Qualified {
    pub name: Name,
    pub qualifiers: Vec<Name>,
}

impl From<Name> for Qualified {
    fn from(name: Name) -> Self {
        Self { name, qualifiers: Vec::new() }
    }
}

impl fmt::Display for Qualified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.name)?;
        self.qualifiers.iter().try_for_each(|qualifier| write!(f, " OF {qualifier}"))
    }
}

#[derive(Clone, Debug)]
pub struct Reference {
    pub name: Qualified,
    pub subscripts: Vec<Expression>,
    pub part: Option<Box<Part>>,
}

impl From<Qualified> for Reference {
    fn from(name: Qualified) -> Self {
        Self { name, subscripts: Vec::new(), part: None }
    }
}

/// Reference modification.
#[derive(Clone, Debug)]
pub struct Part {
    pub start: Expression,
    pub length: Option<Expression>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Number(String),
    Text(Vec<u8>),
    Zero,
    Space,
    Quote,
    LowValue,
    HighValue,
    Null,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub span: Span,
    pub kind: ExpressionKind,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    Literal(Literal),
    All(Box<Expression>),
    Reference(Reference),
    Function {
        name: Name,
        arguments: Vec<Expression>,
        trim: Option<Reach>,
        part: Option<Box<Part>>,
    },
    LengthOf(Box<Expression>),
    AddressOf(Reference),
    /// The subscript ALL.
    EveryElement,
    Parenthesized(Box<Expression>),
    Negate(Box<Expression>),
    Binary(Box<Expression>, Operator, Box<Expression>),
    /// An abbreviated relation has no subject.
    Relation(Option<Box<Expression>>, Relation, Box<Expression>),
    Test {
        subject: Option<Box<Expression>>,
        negated: bool,
        test: Test,
    },
    Not(Box<Expression>),
    Truth(bool),
}

impl Expression {
    pub(crate) fn binary(left: Self, operator: Operator, right: Self) -> Self {
        Self { span: left.span, kind: ExpressionKind::Binary(Box::new(left), operator, Box::new(right)) }
    }

    pub fn integer(value: u64, span: Span) -> Self {
        Self { span, kind: ExpressionKind::Literal(Literal::Number(value.to_string())) }
    }

    pub fn as_reference(&self) -> Option<&Reference> {
        match &self.kind {
            ExpressionKind::Reference(reference) => Some(reference),
            _ => None,
        }
    }
}

impl From<Reference> for Expression {
    fn from(reference: Reference) -> Self {
        Self { span: reference.name.name.span, kind: ExpressionKind::Reference(reference) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    NotLess,
    Greater,
    NotGreater,
}

impl Relation {
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::NotLess,
            Self::NotLess => Self::Less,
            Self::Greater => Self::NotGreater,
            Self::NotGreater => Self::Greater,
        }
    }

    /// The relation that holds when the operands change places.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::Greater => Self::Less,
            Self::NotLess => Self::NotGreater,
            Self::NotGreater => Self::NotLess,
        }
    }
}

/// A class or sign condition.
#[derive(Clone, Debug)]
pub enum Test {
    Numeric,
    Alphabetic,
    AlphabeticUpper,
    AlphabeticLower,
    Class(Name),
    Positive,
    Negative,
    Zero,
    Omitted,
}

/// Which occurrences an INSPECT phrase or a TRIM takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Characters,
    All,
    Leading,
    Trailing,
    First,
}

/// One value, or a THRU range.
#[derive(Clone, Debug)]
pub struct Range {
    pub low: Expression,
    pub high: Option<Expression>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Ascending,
    Descending,
}

pub(crate) fn integer(text: &str, span: Span) -> Result<u64, Diagnostic> {
    text.parse().map_err(|_| Diagnostic::error(span, format!("expected a whole number, found `{text}`")))
}

/// The position of a character, counted from 1.
pub(crate) fn ordinal(text: &[u8], span: Span) -> Result<u64, Diagnostic> {
    match *text {
        [character] => Ok(u64::from(character) + 1),
        _ => Err(Diagnostic::error(span, "expected one character")),
    }
}

pub(crate) fn procedure_name(operand: Expression) -> Result<Qualified, Diagnostic> {
    match operand.kind {
        ExpressionKind::Reference(Reference { name, subscripts, part: None }) if subscripts.is_empty() => Ok(name),
        ExpressionKind::Literal(Literal::Number(digits)) => Ok(Name::new(&digits, operand.span).into()),
        _ => Err(Diagnostic::error(operand.span, "expected the name of a paragraph or section")),
    }
}
