//! A COBOL system, with a module for each program.

pub mod sales_report;
