//! The Screen Section, and the forms of DISPLAY and ACCEPT that use the screen.

use super::{Comments, Expression, Name, Operator};
use crate::Span;

#[derive(Debug)]
pub struct ScreenEntry {
    pub level: u64,
    pub name: Option<Name>,
    pub span: Span,
    pub clauses: ScreenClauses,
    pub comments: Comments,
}

pub type ScreenClauses = Vec<(Span, ScreenClause)>;

/// A clause of a screen entry, or a phrase or operand of a statement.
#[derive(Clone, Debug)]
pub enum ScreenClause {
    Operand(Expression),
    /// UPON or FROM.
    Device(Name),
    Line(Step),
    Column(Step),
    /// A line and a column in one number.
    At(Expression),
    Flag(ScreenFlag),
    Foreground(Expression),
    Background(Expression),
    /// ATTRIBUTE: both colours, as letters.
    Colors(Expression),
    Size(Expression),
    Prompt(Option<Expression>),
    Timeout(Expression),
    Unit(Expression),
    Picture(Vec<u8>),
    Justified,
    BlankWhenZero,
    Sign {
        leading: bool,
        separate: bool,
    },
    Value(Expression),
    From(Expression),
    To(Expression),
    Using(Expression),
}

#[derive(Clone, Debug)]
pub enum Step {
    To(Expression),
    /// PLUS or MINUS.
    By(Operator, Expression),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScreenFlag {
    BlankScreen,
    BlankLine,
    /// ERASE with no word after it.
    Erase,
    EraseLine,
    EraseScreen,
    Bell,
    NoBell,
    Highlight,
    High,
    Lowlight,
    Reverse,
    Underline,
    Overline,
    Blink,
    Auto,
    Tab,
    Secure,
    NoEcho,
    Required,
    Full,
    Upper,
    Lower,
    Update,
    Echo,
    Convert,
    /// A phrase that only says what holds anyway.
    Documentary,
}

#[derive(Debug)]
pub enum ScreenVerb {
    Display(ScreenClauses),
    Accept(ScreenClauses),
    /// ACCEPT OMITTED.
    Wait(ScreenClauses),
    Ask {
        into: Expression,
        fact: ScreenFact,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum ScreenFact {
    Lines,
    Columns,
    /// ESCAPE KEY.
    Status,
}

/// What SPECIAL-NAMES says about the screen.
#[derive(Clone, Debug)]
pub enum ScreenSetting {
    /// CONSOLE IS CRT.
    Console,
    Cursor(super::Qualified),
    Status(super::Qualified),
}

impl ScreenClause {
    /// The operands of a statement, and the device that it names.
    pub fn list(operands: impl IntoIterator<Item = Expression>, device: Option<Name>) -> ScreenClauses {
        let operands = operands.into_iter().map(|operand| (operand.span, Self::Operand(operand)));
        operands.chain(device.map(|device| (device.span, Self::Device(device)))).collect()
    }
}

impl ScreenVerb {
    pub(crate) fn display(
        operands: Vec<Expression>,
        upon: Option<Name>,
        first: (Span, ScreenClause),
        rest: ScreenClauses,
    ) -> Self {
        Self::Display([ScreenClause::list(operands, upon), vec![first], rest].concat())
    }

    pub(crate) fn accept(into: Expression, from: Option<Name>, rest: ScreenClauses) -> Self {
        Self::Accept([ScreenClause::list([into], from), rest].concat())
    }
}
