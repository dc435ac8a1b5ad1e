//! A COBOL system, with a module for each program.

pub mod billing;
pub mod copybooks;
pub mod pricing;
pub mod refusal;
