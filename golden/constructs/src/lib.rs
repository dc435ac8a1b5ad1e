//! A COBOL system, with a module for each program.

pub mod constructs;

const _: () = assert!(!cobol_rt::IS_EBCDIC, "these programs need cobol-rt without its feature `ebcdic`");
