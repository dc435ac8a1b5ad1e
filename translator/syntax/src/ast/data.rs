//! The Data Division.

use super::{Comments, Direction, Expression, Name, Qualified, Range, Usage};
use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SectionKind {
    File,
    WorkingStorage,
    LocalStorage,
    Linkage,
    Communication,
    Report,
}

/// A run of data entries, with the FD, SD, CD or RD entry that heads them if there is one.
#[derive(Debug)]
pub struct DataSection {
    pub kind: SectionKind,
    pub header: Option<Entry>,
    pub comments: Comments,
    pub entries: Vec<DataEntry>,
}

#[derive(Debug)]
pub enum Entry {
    Data(DataEntry),
    File { name: Name, is_sort: bool, clauses: Vec<FileClause> },
    Report { name: Name, clauses: Vec<ReportClause> },
    Communication { name: Name, initial: bool, direction: CdDirection, clauses: Vec<CdClause> },
}

#[derive(Clone, Debug)]
pub struct DataEntry {
    pub level: u64,
    /// Nothing for a FILLER.
    pub name: Option<Name>,
    pub span: Span,
    pub clauses: Vec<DataClause>,
    pub comments: Comments,
}

#[derive(Clone, Debug)]
pub enum DataClause {
    Picture(Vec<u8>, Span),
    /// The usage, and whether it is signed if it takes no picture.
    Usage(Usage, bool),
    /// USAGE NATIONAL
    National,
    Redefines(Name),
    Renames(Qualified, Option<Qualified>),
    Value {
        values: Vec<Range>,
        when_false: Option<Expression>,
    },
    Constant(Expression),
    Occurs {
        least: Option<Expression>,
        most: Expression,
        depending: Option<Qualified>,
    },
    Keys(Direction, Vec<Qualified>),
    Indexes(Vec<Name>),
    Sign {
        leading: bool,
        separate: bool,
    },
    Synchronized {
        right: bool,
    },
    Justified,
    BlankWhenZero,
    External(Option<Vec<u8>>),
    Global,
    Based,
    AnyLength,
    /// The parser takes out the entries that have this clause or the next, or writes them out in full.
    Typedef,
    /// SAME AS an item, or the USAGE of a type.
    Like(Qualified),
    Report(GroupClause),
}

#[derive(Debug)]
pub enum FileClause {
    External,
    Global,
    Fixed(Expression),
    Varying {
        least: Option<Expression>,
        most: Option<Expression>,
        depending: Option<Qualified>,
    },
    ValueOf(Vec<(Name, Expression)>),
    Recording(Name),
    CodeSet(Name),
    /// The records that are user labels.
    Labels(Vec<Name>),
    Linage(LinagePart, Expression),
    Reports(Vec<Name>),
    Documentary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LinagePart {
    Body,
    Footing,
    Top,
    Bottom,
}

/// A control item. Nothing stands for FINAL.
pub type Control = Option<Qualified>;

#[derive(Debug)]
pub enum ReportClause {
    Global,
    Code(Expression),
    Controls(Vec<Control>),
    Page(PagePart, u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PagePart {
    Limit,
    Heading,
    FirstDetail,
    LastDetail,
    Footing,
}

/// A clause that only a report group may have.
#[derive(Clone, Debug)]
pub enum GroupClause {
    Type(GroupType),
    Line(Position),
    NextGroup(Position),
    Column(u64),
    Source(Expression),
    /// The addends, and the detail groups named by UPON.
    Sum(Vec<Expression>, Option<Vec<Qualified>>),
    Reset(Control),
    Indicate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Absolute(u64),
    Relative(u64),
    NextPage(Option<u64>),
}

#[derive(Clone, Debug)]
pub enum GroupType {
    ReportHeading,
    PageHeading,
    ControlHeading(Control),
    Detail,
    ControlFooting(Control),
    PageFooting,
    ReportFooting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CdDirection {
    Input,
    Output,
    InputOutput,
}

#[derive(Debug)]
pub enum CdClause {
    Named(CdField, Name),
    Positional(Option<Name>),
    Destinations(u64, Option<Name>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CdField {
    Queue,
    SubQueue1,
    SubQueue2,
    SubQueue3,
    Date,
    Time,
    Source,
    Terminal,
    TextLength,
    EndKey,
    Status,
    Count,
    DestinationCount,
    ErrorKey,
    Destination,
}
