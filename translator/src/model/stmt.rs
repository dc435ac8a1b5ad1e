//! Statements, in the shapes that Rust has, plus the jumps that `analysis` takes out.

use super::{Comments, Expr, ItemId, ParagraphId, Place, ProgramId, Range};
use cobol_syntax::Span;
use cobol_syntax::ast::Operator;

pub type Block = Vec<Stmt>;

/// An index into the functions that `analysis` makes of a program's paragraphs.
pub type FunctionId = usize;

#[derive(Clone, Debug)]
pub struct Stmt {
    /// The default span means that it has no line of its own.
    pub span: Span,
    pub kind: Kind,
}

/// Statements are equal when they do the same, wherever they stand.
impl PartialEq for Stmt {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Comment(Comments),
    /// The start of a paragraph that shares a function with others.
    Heading(ParagraphId),
    Do(Expr),
    /// The receiver is an [`Expr::Receiver`].
    Move(Expr, Expr),
    /// `+=` and its like, on an [`Expr::Receiver`] or a local.
    Update(Expr, Operator, Expr),
    Let {
        name: &'static str,
        is_mutable: bool,
        value: Expr,
    },
    If(Expr, Block, Block),
    /// The last arm takes all that is left, whatever its patterns.
    Match(Subject, Vec<Arm>),
    Loop(Label, Repeat, Block),
    Labelled(Label, Block),
    Break(Label),
    Continue(Label),
    Return,
    StopRun,
    Goback,
    Call(Call),
    Cancel(Callee),
    Alter {
        paragraph: ParagraphId,
        target: ParagraphId,
    },

    /// Makes one altered paragraph lead where another does now.
    CopyTarget {
        to: ParagraphId,
        from: ParagraphId,
    },

    // Only before the analysis of control flow.
    Perform(Range),
    GoTo(ParagraphId),
    ExitProgram,

    // Only after it.
    Invoke(FunctionId),
    /// Calls a function that never comes back.
    Finish(FunctionId),
    /// Leaves every active PERFORM.
    Jump(ParagraphId),
    /// Leaves a GO TO for the caller to carry out.
    Yield(ParagraphId),
    /// Chooses the arm that a dispatcher runs next.
    Dispatch(ParagraphId),
    SetFlag(ItemId, bool),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Repeat {
    Forever,
    While(Expr),
    /// A pattern, and what gives its values.
    For(&'static str, Expr),
    /// An item that has become a variable, and its range.
    Count(ItemId, Expr),
    /// As often as an operation of the runtime wants. The body is its last argument, and cannot fail or jump.
    Passes(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// What it is called, and a number that tells it from the program's others.
    Own(&'static str, usize),
    /// The block that ends where a paragraph starts.
    Before(ParagraphId),
    /// The loop that starts at a paragraph.
    At(ParagraphId),
    Dispatcher(ParagraphId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Value(Expr),
    /// Where an altered paragraph leads now.
    Altered(ParagraphId),
    Dispatcher,
    /// How a function with a [`Kind::Yield`] ends.
    Flow(FunctionId),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub patterns: Vec<Pattern>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Integers(i64, i64),
    Text(Vec<u8>),
    Characters(u8, u8),
    Paragraph(ParagraphId),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub callee: Callee,
    pub arguments: Vec<Argument>,
    /// Whether the arguments are passed as Rust references.
    pub is_typed: bool,
    pub targets: Targets,
}

impl Call {
    /// The local that holds the caller's RETURN-CODE during a CALL with RETURNING.
    pub const OWN_CODE: &str = "own_code";

    pub fn new(callee: Callee, arguments: Vec<Argument>) -> Self {
        Self { callee, arguments, is_typed: false, targets: Targets::Anyone }
    }
}

/// What a call can reach.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Targets {
    #[default]
    Anyone,
    /// The services are indexes into the table that `analysis` has of them.
    Known { entrances: Vec<Entrance>, services: Vec<usize> },
}

/// The start of a program, or one of its ENTRY statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entrance {
    pub program: ProgramId,
    pub entry: Option<usize>,
}

impl Entrance {
    pub fn start(program: ProgramId) -> Self {
        Self { program, entry: None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Callee {
    /// A name that is looked up at run time, unless `analysis` finds its program.
    Named(Expr),
    Program(ProgramId),
    /// A function of the runtime that takes a list of arguments.
    Service(&'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// An [`Expr::Lend`].
    Reference(Expr),
    Content(Expr),
    /// BY VALUE: a number, and a pointer.
    Value(Expr),
    Pointer(Expr),
    Omitted,
}

impl From<Kind> for Stmt {
    fn from(kind: Kind) -> Self {
        Self { span: Span::default(), kind }
    }
}

impl Stmt {
    pub fn run(operation: Expr) -> Self {
        Kind::Do(operation).into()
    }

    /// Ends the run with a fatal error.
    pub fn abort(message: &str) -> Self {
        Self::run(Expr::call("abort", [Expr::text(message)]).tried())
    }

    pub fn store(to: Place, from: Expr) -> Self {
        Kind::Move(Expr::Receiver(to), from).into()
    }

    pub fn update(place: Place, operator: Operator, by: Expr) -> Self {
        Kind::Update(Expr::Receiver(place), operator, by).into()
    }

    pub fn bind(name: &'static str, value: Expr) -> Self {
        Kind::Let { name, is_mutable: false, value }.into()
    }

    pub fn branch(condition: Expr, then: Block, otherwise: Block) -> Self {
        Kind::If(condition, then, otherwise).into()
    }

    pub fn is_comment(&self) -> bool {
        matches!(self.kind, Kind::Comment(_) | Kind::Heading(_))
    }
}

macro_rules! parts {
    ($blocks:ident, $exprs:ident, $iter:ident, $($mut:tt)?) => {
        /// The blocks that the statement holds itself.
        pub fn $blocks(&$($mut)? self) -> Vec<&$($mut)? Block> {
            match &$($mut)? self.kind {
                Kind::If(_, then, otherwise) => vec![then, otherwise],
                Kind::Match(_, arms) => arms.$iter().map(|arm| &$($mut)? arm.body).collect(),
                Kind::Loop(_, _, body) | Kind::Labelled(_, body) => vec![body],
                _ => Vec::new(),
            }
        }

        /// The expressions that the statement holds itself.
        pub fn $exprs(&$($mut)? self) -> Vec<&$($mut)? Expr> {
            match &$($mut)? self.kind {
                Kind::Do(expr)
                | Kind::Let { value: expr, .. }
                | Kind::If(expr, ..)
                | Kind::Match(Subject::Value(expr), _)
                | Kind::Loop(_, Repeat::While(expr) | Repeat::For(_, expr) | Repeat::Count(_, expr) | Repeat::Passes(expr), _)
                | Kind::Cancel(Callee::Named(expr)) => vec![expr],
                Kind::Move(to, from) | Kind::Update(to, _, from) => vec![to, from],
                Kind::Call(call) => {
                    let Call { callee, arguments, .. } = call;
                    let name = if let Callee::Named(name) = callee { Some(name) } else { None };
                    let arguments = arguments.$iter().filter_map(|argument| match argument {
                        Argument::Reference(expr) | Argument::Content(expr) => Some(expr),
                        Argument::Value(expr) | Argument::Pointer(expr) => Some(expr),
                        Argument::Omitted => None,
                    });
                    name.into_iter().chain(arguments).collect()
                }
                _ => Vec::new(),
            }
        }
    };
}

impl Stmt {
    parts!(blocks, exprs, iter,);
    parts!(blocks_mut, exprs_mut, iter_mut, mut);

    /// Whether control can reach the statement after it, if every PERFORM comes back.
    pub fn completes(&self) -> bool {
        let is_left = |label: &Label, body: &Block| contains(body, |kind| *kind == Kind::Break(*label));
        match &self.kind {
            Kind::If(..) | Kind::Match(..) => self.blocks().into_iter().any(|block| completes(block)),
            Kind::Loop(label, Repeat::Forever, body) => is_left(label, body),
            Kind::Labelled(label, body) => completes(body) || is_left(label, body),
            Kind::Break(_) | Kind::Continue(_) | Kind::Return | Kind::StopRun | Kind::Goback => false,
            Kind::GoTo(_) | Kind::Finish(_) | Kind::Jump(_) | Kind::Yield(_) => false,
            _ => true,
        }
    }
}

pub fn completes(block: &[Stmt]) -> bool {
    block.iter().rev().all(Stmt::completes)
}

/// Whether a block does nothing.
pub fn is_idle(block: &[Stmt]) -> bool {
    block.iter().all(Stmt::is_comment)
}

/// Visits every statement of a block, at any depth.
pub fn walk<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt)) {
    for stmt in block {
        visit(stmt);
        stmt.blocks().into_iter().for_each(|block| walk(block, visit));
    }
}

pub fn walk_mut(block: &mut [Stmt], visit: &mut impl FnMut(&mut Stmt)) {
    for stmt in block {
        visit(stmt);
        stmt.blocks_mut().into_iter().for_each(|block| walk_mut(block, visit));
    }
}

/// Visits every expression of a block, at any depth.
pub fn walk_exprs<'a>(block: &'a [Stmt], visit: &mut impl FnMut(&'a Expr)) {
    walk(block, &mut |stmt| stmt.exprs().into_iter().for_each(|expr| expr.walk(visit)));
}

pub fn contains(block: &[Stmt], test: impl Fn(&Kind) -> bool + Copy) -> bool {
    block.iter().any(|stmt| test(&stmt.kind) || stmt.blocks().into_iter().any(|block| contains(block, test)))
}

/// Replaces each statement for which `replacement` gives a block, at any depth. What it gives is not searched.
pub fn substitute(block: &mut Block, replacement: &mut impl FnMut(&Kind) -> Option<Block>) {
    for mut stmt in std::mem::take(block) {
        match replacement(&stmt.kind) {
            Some(others) => block.extend(located(others, stmt.span)),
            None => {
                stmt.blocks_mut().into_iter().for_each(|inner| substitute(inner, replacement));
                block.push(stmt);
            }
        }
    }
}

/// Gives `span` to the statements that have none.
pub fn located(mut block: Block, span: Span) -> Block {
    for stmt in block.iter_mut().filter(|stmt| stmt.span == Span::default()) {
        stmt.span = span;
        stmt.blocks_mut().into_iter().for_each(|inner| *inner = located(std::mem::take(inner), span));
    }
    block
}

/// The comments of code that is dropped.
pub fn comments_of(block: &[Stmt]) -> Block {
    let mut comments = Vec::new();
    walk(block, &mut |stmt| comments.extend(stmt.is_comment().then(|| stmt.clone())));
    comments
}
