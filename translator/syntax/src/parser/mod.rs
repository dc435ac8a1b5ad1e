//! From lexemes to programs.
//!
//! The code here finds the divisions, entries and statements. The LALRPOP grammars parse them one at a time, so a
//! fault in one does not hide those in the others.

mod cursor;
mod divisions;
mod faults;
mod inert;
mod old_verbs;
mod procedure;
mod reserving;
mod screens;
mod slips;
mod statements;
#[cfg(test)]
mod tests;
pub(crate) mod tokens;
mod types;
mod unsupported;
mod words;

use crate::Diagnostic;
use crate::ast::Program;
use crate::source::{Lexeme, Rules};
use cursor::Cursor;
pub use words::{VERBS, procedure_words, spelling};

mod grammar {
    lalrpop_util::lalrpop_mod!(#[allow(clippy::all, unused)] pub environment);
    lalrpop_util::lalrpop_mod!(#[allow(clippy::all, unused)] pub data);
    lalrpop_util::lalrpop_mod!(#[allow(clippy::all, unused)] pub procedure);
}

/// The outermost programs of a source file, and all of its syntax errors.
pub fn parse(lexemes: &[Lexeme], rules: Rules) -> (Vec<Program>, Vec<Diagnostic>) {
    let (mut words, comments) = cursor::split(lexemes);
    if let Some(reserved) = rules.reserved {
        reserving::release_declared(&mut words, reserved);
    }
    if rules.has(crate::Departure::OldVerbs) {
        old_verbs::read_as_synonyms(&mut words);
    }
    let mut cursor = Cursor::new(&words, comments, rules);
    let mut programs = Vec::new();
    while !cursor.is_done() {
        cursor.declared.clear();
        cursor.functions.clear();
        match cursor.program(0) {
            Some(mut program) => {
                types::write_out(&mut program, &[], &mut cursor.diagnostics);
                programs.push(program);
            }
            None => break,
        }
    }
    (programs, cursor.diagnostics)
}
