//! The front end of `cobol2rust`: from the bytes of a source file to a syntax tree.
//!
//! It is a crate of its own so that the generated parser tables stay out of everyday rebuilds. It has no stable API.

pub mod ast;
mod departure;
mod diagnostic;
mod parser;
pub mod source;

pub use departure::Departure;
pub use diagnostic::{Diagnostic, Severity, Span};
pub use parser::{VERBS, parse, procedure_words, spelling};
