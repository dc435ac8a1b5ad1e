//! The Environment Division.

use super::{Comments, Expression, Name, Qualified, Range};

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
    Screen(super::ScreenSetting),
    AllIntrinsics,
    Functions(Vec<Name>),
    /// A user-defined function, and the name that it has outside the program.
    FunctionAs(Name, String),
    Select(Select),
    SameRecordArea(Vec<Name>),
    SameArea(Vec<Name>),
    /// A clause that changes no result, such as MEMORY SIZE or RERUN.
    Documentary,
}

#[derive(Debug)]
pub enum AlphabetDefinition {
    Native,
    Ascii,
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
    SplitKey {
        is_prime: bool,
        name: Name,
        parts: Vec<Qualified>,
        duplicates: bool,
    },
    /// The character for which the alternate key before it leaves a record out.
    Suppress(Expression),
    Status(Qualified),
    /// The status, and the item that gets VSAM's codes.
    Statuses(Qualified, Qualified),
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

impl Setting {
    /// CALL-CONVENTION. Only one of its bits means anything between COBOL programs.
    pub(crate) fn convention(number: u64, name: Name, span: crate::Span) -> Result<Self, crate::Diagnostic> {
        if number & 4 != 0 {
            return Err(crate::Diagnostic::unsupported(span, "a CALL-CONVENTION that leaves RETURN-CODE alone"));
        }
        Ok(Self::Device { device: Name::new("CALL-CONVENTION", span), mnemonic: Some(name), statuses: Vec::new() })
    }
}
