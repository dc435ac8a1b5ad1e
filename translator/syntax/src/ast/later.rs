//! Statements that came after COBOL-85.

use super::{Argument, Expression, Qualified, Reference};

#[derive(Debug)]
pub enum LaterVerb {
    /// The parser starts an unnamed paragraph at it.
    Entry {
        name: String,
        using: Vec<Argument>,
    },
    /// SET ... TO ENTRY.
    PointAt {
        pointers: Vec<Expression>,
        program: Expression,
    },
    /// SET LAST EXCEPTION TO OFF.
    ForgetException,
    /// CONTINUE AFTER, with its seconds.
    Sleep(Expression),
    Generate(Generate),
}

/// XML GENERATE or JSON GENERATE.
#[derive(Debug)]
pub struct Generate {
    pub markup: Markup,
    pub into: Expression,
    pub from: Reference,
    pub phrases: Vec<GeneratePhrase>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Xml,
    Json,
}

#[derive(Debug)]
pub enum GeneratePhrase {
    Count(Reference),
    Declaration,
    Attributes,
    Names(Vec<(Qualified, Vec<u8>)>),
    Placements(Vec<(Qualified, Placement)>),
    Suppress(Vec<SuppressWord>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Element,
    Attribute,
    Content,
}

/// A WHEN is about the item just before it, or else about every item.
#[derive(Debug)]
pub enum SuppressWord {
    Item(Qualified),
    When(Vec<Expression>),
}
