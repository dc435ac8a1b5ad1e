//! A COBOL system, with a module for each program.

pub mod fines;
pub mod overdue;
