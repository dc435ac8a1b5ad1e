//! The Environment Division.

use super::{Comments, Expression, Name, Qualified, Range};
use crate::Span;

#[derive(Debug)]
pub enum Setting {
    DebuggingMode,
    CollatingSequence(Name),
    /// A system name, with the condition-names of its ON (`true`) and OFF statuses if it is a switch.
    Device {
        device: Name,
        mnemonic: Option<Name>,
        statuses: Vec<(bool, Name)>,
    },
    Alphabet(Name, AlphabetDefinition),
    Symbolic {
        groups: Vec<(Vec<Name>, Vec<u64>)>,
        alphabet: Option<Name>,
    },
    Class(Name, Vec<Range>),
    Currency(Expression),
    DecimalComma,
    DateFormat(Expression),
    /// CURSOR or CRT STATUS.
    ScreenItem(Span),
    AllIntrinsics,
    Functions(Vec<Name>),
    Select(Select),
    SameRecordArea(Vec<Name>),
    SameArea(Vec<Name>),
    /// A clause that changes no result, such as MEMORY SIZE or RERUN.
    Documentary,
}

#[derive(Debug)]
pub enum AlphabetDefinition {
    Native,
    Ebcdic,
    /// Each range, with the characters that ALSO share its position.
    Listed(Vec<(Range, Vec<Expression>)>),
}

#[derive(Debug)]
pub struct Select {
    pub name: Name,
    pub optional: bool,
    pub clauses: Vec<SelectClause>,
    pub comments: Comments,
}

#[derive(Debug)]
pub enum SelectClause {
    Assign {
        external: bool,
        targets: Vec<AssignTarget>,
    },
    Organization(Organization),
    Access(Access),
    RelativeKey(Qualified),
    ActualKey(Qualified),
    RecordKey(Qualified),
    /// The key, and whether it allows duplicates.
    AlternateKey(Qualified, bool),
    Status(Qualified),
    Documentary,
}

#[derive(Debug)]
pub enum AssignTarget {
    Literal(Vec<u8>),
    Name(Qualified),
    Display,
    Medium(Medium),
}

/// A reserved word that says what kind of device a file is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Random,
    Input,
    Output,
    InputOutput,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Organization {
    Sequential,
    LineSequential,
    Relative,
    Indexed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Sequential,
    Random,
    Dynamic,
}
