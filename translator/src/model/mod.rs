//! The checked program: what `semantics` gives, `analysis` refines and `emit` prints.
//!
//! Names are resolved, layouts are computed, and each COBOL statement has become the operations of the runtime that
//! it stands for. Nothing here knows a Rust name or a borrow.

mod data;
mod expr;
mod limits;
mod print;
mod sliding;
mod stmt;

pub use data::*;
pub use expr::*;
pub use limits::{Limit, Origin, vary};
pub use sliding::Slide;
pub use stmt::*;

use cobol_syntax::Span;

/// Comment lines, in order.
pub type Comments = Vec<String>;

/// An index into the programs of a whole system. A program comes before those that it contains.
pub type ProgramId = usize;

/// An index into [`Program::paragraphs`].
pub type ParagraphId = usize;

#[derive(Debug)]
pub struct Program {
    pub name: String,
    /// The name that CALL uses.
    pub external_name: String,
    pub alias: Option<Alias>,
    pub span: Span,
    /// An index into the sources.
    pub source: usize,
    pub parent: Option<ProgramId>,
    pub is_initial: bool,
    pub is_common: bool,
    pub is_recursive: bool,
    /// Whether it asks about its arguments at run time, and so needs them as a list.
    pub reads_call: bool,
    pub entries: Vec<Entry>,
    /// Whether it runs as a mainframe's job step does: with a PARM, abends and Language Environment.
    pub is_job_step: bool,
    pub comments: Comments,
    pub closing_comments: Comments,
    pub data: Data,
    pub parameters: Vec<Parameter>,
    /// The items of its own storage that a call's arguments are copied to, and back from.
    pub copied_parameters: Vec<Place>,
    /// What runs at each entry, before the first paragraph.
    pub prologue: Block,
    pub paragraphs: Vec<Paragraph>,
    /// The first paragraph after the declaratives.
    pub entry: ParagraphId,
}

/// An ENTRY statement.
#[derive(Clone, Debug)]
pub struct Entry {
    pub name: String,
    pub span: Span,
    /// The paragraph that it starts, which is the rest of the one before.
    pub paragraph: ParagraphId,
    pub parameter_count: usize,
}

/// What else a CALL finds a program by, if no program has that name and no other has this alias.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Alias {
    Whole(String),
    /// Any name that starts so.
    Prefix(String),
}

impl Alias {
    pub fn fits(&self, name: &str) -> bool {
        match self {
            Self::Whole(whole) => name == whole,
            Self::Prefix(prefix) => name.starts_with(prefix),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub area: AreaId,
}

/// A paragraph, or a section header with the sentences before its first paragraph.
#[derive(Clone, Debug, Default)]
pub struct Paragraph {
    pub name: Option<String>,
    /// The header of the section that it is in, which may be itself.
    pub section: Option<ParagraphId>,
    pub comments: Comments,
    pub body: Block,
    /// The first and the last token.
    pub extent: (Span, Span),
    /// Where its GO TO leads until an ALTER changes that.
    pub unaltered: Option<ParagraphId>,
    /// A declarative of a containing program.
    pub is_inherited: bool,
    /// The translator has added it.
    pub is_implied: bool,
}

impl Paragraph {
    /// Whether the output should show it even if control never reaches it.
    pub fn is_written_here(&self) -> bool {
        !self.is_inherited && !self.is_implied
    }
}

/// The paragraphs of a PERFORM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Range {
    pub first: ParagraphId,
    pub last: ParagraphId,
}
