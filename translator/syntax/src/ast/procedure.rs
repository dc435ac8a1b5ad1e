//! The Procedure Division.

#![expect(clippy::large_enum_variant, reason = "each node is built once and never copied")]

use super::LaterVerb;
use super::{Category, Comments, Direction, Expression, Name, Operator, Qualified, Range, Reach, Reference, Relation};
use crate::Span;

#[derive(Debug, Default)]
pub struct ProcedureDivision {
    /// Whether the program has the division's header.
    pub is_present: bool,
    pub using: Vec<Argument>,
    /// The items that take the command line's arguments.
    pub chaining: Vec<Argument>,
    pub returning: Option<Expression>,
    pub paragraphs: Vec<Paragraph>,
    /// The comments after the last statement.
    pub closing_comments: Comments,
}

/// A paragraph, or a section header with the sentences that come before its first paragraph.
#[derive(Debug)]
pub struct Paragraph {
    /// Nothing for sentences that no header precedes.
    pub name: Option<Name>,
    pub section: Option<Section>,
    pub is_declarative: bool,
    pub comments: Comments,
    pub sentences: Vec<Vec<Statement>>,
    /// The first and the last token.
    pub extent: (Span, Span),
}

#[derive(Debug)]
pub struct Section {
    pub segment: u64,
    pub purpose: Option<Use>,
}

#[derive(Debug)]
pub enum Use {
    Files { global: bool, files: Vec<Name> },
    Mode { global: bool, mode: OpenMode },
    Reporting { global: bool, group: Qualified },
    Debugging(Vec<Watch>),
    Labels(super::LabelUse),
}

#[derive(Debug)]
pub enum Watch {
    AllProcedures,
    AllReferences(Qualified),
    Named(Qualified),
}

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub comments: Comments,
    pub verb: Verb,
    /// The statements of an in-line PERFORM, or the first branch of an IF.
    pub body: Vec<Statement>,
    pub phrases: Vec<(Phrase, Vec<Statement>)>,
}

#[derive(Debug)]
pub enum Phrase {
    /// The item that an ACCEPT stores the code of its exception in. It has no statements.
    ExceptionItem(Expression),
    Else,
    /// The selections of one WHEN, in which nothing stands for ANY. WHEN OTHER has none.
    When(Vec<Option<Range>>),
    On(Event),
    NotOn(Event),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    SizeError,
    AtEnd,
    InvalidKey,
    EndOfPage,
    Overflow,
    Exception,
    NoData,
}

/// What the procedure grammar parses at a time.
pub(crate) enum Head {
    Screen(super::ScreenEntry),
    Item(Expression),
    Verb(Verb),
    When(Vec<Option<Range>>),
    Use(Use),
    Header(Vec<Argument>, Option<Expression>),
    Chaining(Vec<Argument>),
}

#[derive(Debug)]
pub enum Verb {
    Data(DataVerb),
    Arithmetic(ArithmeticVerb),
    Control(ControlVerb),
    Program(ProgramVerb),
    Console(ConsoleVerb),
    Screen(super::ScreenVerb),
    File(FileVerb),
    Sort(Sort),
    Older(super::OlderVerb),
    System(super::SystemVerb),
    Later(LaterVerb),
    Report(ReportVerb),
    Message(MessageVerb),
    Exec {
        language: String,
        text: String,
    },
    /// A statement with a fault that has been reported. Its nested statements are still checked.
    Invalid,
}

#[derive(Debug)]
pub enum DataVerb {
    Move {
        from: Expression,
        to: Vec<Expression>,
    },
    MoveCorresponding {
        from: Reference,
        to: Vec<Reference>,
    },
    Initialize {
        items: Vec<Reference>,
        with_filler: bool,
        to_value: bool,
        replacing: Vec<(Category, Expression)>,
        to_default: bool,
    },
    Set {
        targets: Vec<Expression>,
        value: Expression,
    },
    Step {
        targets: Vec<Expression>,
        operator: Operator,
        amount: Expression,
    },
    SetSwitches(Vec<(Vec<Expression>, bool)>),
    Inspect {
        subject: Expression,
        tallying: Vec<InspectWord>,
        replacing: Vec<InspectWord>,
    },
    Convert {
        subject: Expression,
        from: Expression,
        to: Expression,
        region: Vec<Boundary>,
    },
    /// Each piece with its DELIMITED phrase, if it has one. In the phrase, nothing stands for SIZE.
    String {
        pieces: Vec<(Expression, Option<Option<Expression>>)>,
        into: Reference,
        pointer: Option<Reference>,
    },
    Unstring {
        text: Expression,
        /// Each delimiter, after whether it has ALL.
        delimiters: Vec<(bool, Expression)>,
        fields: Vec<UnstringField>,
        pointer: Option<Reference>,
        tally: Option<Reference>,
    },
    Allocate {
        what: Expression,
        characters: bool,
        initialized: bool,
        fill: Option<Expression>,
        returning: Option<Expression>,
    },
    Free(Vec<Expression>),
}

/// The phrases of an INSPECT stay a flat list, because only what follows a name tells a counter from a pattern.
#[derive(Debug)]
pub enum InspectWord {
    Counter(Expression),
    Reach(Reach),
    Pattern(Expression),
    By(Expression),
    Boundary(Boundary),
}

#[derive(Debug)]
pub struct Boundary {
    pub is_before: bool,
    pub delimiter: Expression,
}

#[derive(Debug)]
pub struct UnstringField {
    pub into: Reference,
    pub delimiter: Option<Reference>,
    pub count: Option<Reference>,
}

#[derive(Debug)]
pub enum ArithmeticVerb {
    /// ADD, SUBTRACT, MULTIPLY or DIVIDE: each receiver, the operator, then the sum of the senders. With GIVING,
    /// the receiver is only an operand.
    Apply {
        operator: Operator,
        senders: Vec<Expression>,
        receivers: Vec<Receiver>,
        giving: Vec<Receiver>,
        remainder: Option<Expression>,
    },
    Corresponding {
        operator: Operator,
        from: Reference,
        to: Reference,
        rounding: Option<Rounding>,
    },
    Compute {
        receivers: Vec<Receiver>,
        value: Expression,
    },
}

impl ArithmeticVerb {
    pub(crate) fn apply(
        operator: Operator,
        senders: Vec<Expression>,
        (receivers, giving): (Vec<Receiver>, Vec<Receiver>),
        remainder: Option<Expression>,
    ) -> Self {
        Self::Apply { operator, senders, receivers, giving, remainder }
    }
}

#[derive(Debug)]
pub struct Receiver {
    pub item: Expression,
    pub rounding: Option<Rounding>,
}

/// ROUNDED, with its MODE if it has one.
#[derive(Debug)]
pub struct Rounding(pub Option<Name>);

#[derive(Debug)]
pub enum ControlVerb {
    If(Expression),
    Evaluate(Vec<Expression>),
    Search { all: bool, table: Qualified, varying: Option<Reference> },
    Perform(Option<ProcedureRange>, Repeat),
    GoTo { targets: Vec<Qualified>, depending: Option<Expression> },
    Alter(Vec<(Qualified, Qualified)>),
    Continue,
    Exit(Exit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Sentence,
    Paragraph,
    Section,
    Perform,
    Cycle,
}

#[derive(Debug)]
pub struct ProcedureRange {
    pub first: Qualified,
    pub last: Option<Qualified>,
}

#[derive(Debug)]
pub enum Repeat {
    Once,
    Forever,
    Times(Expression),
    Until { test_after: bool, until: Expression },
    Varying { test_after: bool, levels: Vec<Varying> },
}

#[derive(Debug)]
pub struct Varying {
    pub item: Expression,
    pub from: Expression,
    pub by: Option<Expression>,
    pub until: Expression,
}

#[derive(Debug)]
pub enum ProgramVerb {
    Call {
        program: Expression,
        using: Vec<Argument>,
        returning: Option<Expression>,
    },
    Cancel(Vec<Expression>),
    ExitProgram(Option<Expression>),
    Goback(Option<Expression>),
    StopRun(Option<Expression>),
    /// STOP with a literal.
    Pause(Expression),
}

#[derive(Debug)]
pub struct Argument {
    /// Nothing means as the argument before.
    pub passing: Option<Passing>,
    pub optional: bool,
    /// Nothing for OMITTED.
    pub item: Option<Expression>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Reference,
    Content,
    Value,
}

#[derive(Debug)]
pub enum ConsoleVerb {
    Exhibit { operands: Vec<Expression>, is_changed: bool, is_named: bool },
    Display { operands: Vec<Expression>, upon: Option<Name>, advancing: bool },
    Accept { into: Expression, from: Option<AcceptSource> },
    SetEnvironment(Vec<(Expression, Expression)>),
}

#[derive(Debug)]
pub enum AcceptSource {
    Named(Name),
    Date { full_year: bool },
    Day { full_year: bool },
    DayOfWeek,
    Time,
    Environment(Expression),
}

#[derive(Debug)]
pub enum FileVerb {
    /// Each file, and whether it has NO REWIND or REVERSED.
    Open(Vec<(OpenMode, Vec<(Name, bool)>)>),
    Close(Vec<(Name, Closing)>),
    Read {
        file: Name,
        order: ReadOrder,
        without_lock: bool,
        into: Option<Expression>,
        key: Option<Qualified>,
    },
    Return {
        file: Name,
        into: Option<Expression>,
    },
    Write {
        record: Qualified,
        from: Option<Expression>,
        advancing: Option<Advancing>,
    },
    Rewrite {
        record: Qualified,
        from: Option<Expression>,
    },
    Release {
        record: Qualified,
        from: Option<Expression>,
    },
    Delete(Name),
    DeleteFiles(Vec<Expression>),
    Start(Name, Option<StartAt>),
    Unlock(Name),
    Commit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum OpenMode {
    Input,
    Output,
    InputOutput,
    Extend,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closing {
    Plain,
    Lock,
    NoRewind,
    Reel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadOrder {
    Implied,
    Next,
    Previous,
}

#[derive(Debug)]
pub struct Advancing {
    pub is_before: bool,
    /// A count or a mnemonic-name. Nothing stands for PAGE.
    pub lines: Option<Expression>,
}

#[derive(Debug)]
pub enum StartAt {
    Key(Relation, Qualified),
    First,
    Last,
}

#[derive(Debug)]
pub struct Sort {
    /// A sort file or a table.
    pub name: Reference,
    pub is_merge: bool,
    pub keys: Vec<(Direction, Vec<Qualified>)>,
    pub alphabet: Option<Name>,
    pub input: Option<SortEnd>,
    pub output: Option<SortEnd>,
}

#[derive(Debug)]
pub enum SortEnd {
    Files(Vec<Name>),
    Procedure(ProcedureRange),
}

#[derive(Debug)]
pub enum ReportVerb {
    Initiate(Vec<Name>),
    Generate(Qualified),
    Terminate(Vec<Name>),
    Suppress,
}

#[derive(Debug)]
pub enum MessageVerb {
    /// ENABLE or DISABLE.
    Switch {
        enable: bool,
        direction: OpenMode,
        terminal: bool,
        description: Name,
        key: Option<Expression>,
    },
    Receive {
        description: Name,
        segment: bool,
        into: Reference,
    },
    /// The indicator is 1 for ESI, 2 for EMI and 3 for EGI.
    Send {
        description: Name,
        from: Option<Expression>,
        indicator: Option<Expression>,
        advancing: Option<Advancing>,
        replacing: bool,
    },
    Purge(Name),
    Count(Expression),
}
