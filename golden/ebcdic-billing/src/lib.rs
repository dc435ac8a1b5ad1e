//! A COBOL system, with a module for each program.

pub mod copybooks;
pub mod waterbil;

const _: () = assert!(cobol_rt::IS_EBCDIC, "these programs need the feature `ebcdic` of cobol-rt");
