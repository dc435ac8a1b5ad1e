//! A COBOL system, with a module for each program.

pub mod order_form;
