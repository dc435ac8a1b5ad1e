//! Fields and records, and the rules by which COBOL moves and compares them.
//!
//! The generic types here are thin shells. Each hands its bytes and its constant description, as a `Datum` or a
//! `Slot`, to functions that are not generic, so a debug build compiles little for each field.

pub(crate) mod assign;
pub(crate) mod charset;
pub(crate) mod class;
pub(crate) mod compare;
pub(crate) mod editing;
pub(crate) mod encoding;
pub(crate) mod fields;
pub(crate) mod form;
pub(crate) mod hex_float;
pub(crate) mod initial;
pub(crate) mod invalid;
pub(crate) mod mainframe;
pub(crate) mod operand;
pub(crate) mod overpunch;
pub(crate) mod reach;
pub(crate) mod shape;
pub(crate) mod show;
pub(crate) mod slice;
pub(crate) mod sliding;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod traps;
