//! Shows that a translation behaves as its COBOL does.
//!
//! `run` runs a program in a copy of its input, and `cobc` builds the COBOL to run beside it. `compare` explains the
//! differences, with what `files` knows of each file's records. `saved` turns a run into a test.

pub mod cobc;
pub mod compare;
pub mod files;
pub mod run;
pub mod saved;
