//! A COBOL system, with a module for each program.

pub mod copybooks;
pub mod stock_ledger;
