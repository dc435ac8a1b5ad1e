//! The syntax tree. It says what was written, and nothing about what the names mean.

mod data;
mod environment;
mod expression;
mod later;
mod older;
mod procedure;
mod screen;
mod system;

pub use cobol_picture::{Category, Usage};
pub use data::*;
pub use environment::*;
pub use expression::*;
pub use later::*;
pub use older::*;
pub use procedure::*;
pub use screen::*;
pub use system::*;

/// Comment lines, in order.
pub type Comments = Vec<String>;

#[derive(Debug)]
pub struct Program {
    pub name: Name,
    /// The name that CALL uses: as spelled, or as `AS` gives it.
    pub external_name: String,
    pub is_initial: bool,
    pub is_common: bool,
    pub is_recursive: bool,
    /// Whether it has FUNCTION-ID.
    pub is_function: bool,
    /// The comments before the first file or data item.
    pub comments: Comments,
    pub settings: Vec<Setting>,
    pub sections: Vec<DataSection>,
    pub screens: Vec<ScreenEntry>,
    pub procedure: ProcedureDivision,
    /// The EXEC blocks of the Data Division. Those among the statements are verbs.
    pub embedded: Vec<Embedded>,
    pub nested: Vec<Program>,
}

/// An `EXEC language ... END-EXEC` block.
#[derive(Debug)]
pub struct Embedded {
    pub span: crate::Span,
    pub language: String,
    pub text: String,
}
