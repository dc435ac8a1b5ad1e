//! The statements of COBOL-68 that later standards dropped.

use super::{Expression, Name, OpenMode, Reach};

#[derive(Debug)]
pub enum OlderVerb {
    Examine(Box<Examine>),
    Seek(Name),
}

#[derive(Debug)]
pub struct Examine {
    pub subject: Expression,
    pub tallies: bool,
    /// [`Reach::Characters`] stands for UNTIL FIRST.
    pub reach: Reach,
    pub character: Expression,
    pub by: Option<Expression>,
}

/// USE for the user labels of some files, or of those that are opened in a mode.
#[derive(Debug)]
pub struct LabelUse {
    pub is_ending: bool,
    pub files: Vec<Name>,
    pub mode: Option<OpenMode>,
}
